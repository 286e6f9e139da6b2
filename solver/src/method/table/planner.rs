//! Chooses how many cops go in the head, one more at a time, within the memory and the time that it is given.
//!
//! A longer head uses more of a large group, so the table is smaller. But each cop of the head is a stage that looks
//! planes up and permutes them, where a cop of the tail only ANDs long runs. So heads grow while the cost falls.

use std::sync::Arc;

use super::engine::{Engine, peak};
use super::layout::heads::Heads;
use super::layout::indexing::Indexing;
use super::layout::{Blocks, Grain, Layout, Schedule, cost};
use crate::method::Task;
use crate::method::symmetric::Symmetric;
use crate::method::teams::positions;
use crate::settings::Settings;
use crate::settings::tuning::{self, Step, Technique};
use crate::{Board, Bytes, Error, Method, Plan, Progress};

/// A table of more bytes is never laid out, so that no count can overflow.
const MAX_BYTES: f64 = (1u64 << 48) as f64;

/// The most cops in a head: a word says which of them have moved.
const MAX_HEAD: usize = 64;

pub(crate) struct Planner<'a> {
    task: Task<'a>,
    pub board: Symmetric,
    /// The positions that the best use of the group would leave.
    fewest: f64,
    rounds: f64,
    /// The longest heads so far.
    heads: Option<(Arc<Indexing>, Arc<Heads>)>,
    /// The best layout so far.
    best: Option<Layout>,
    /// What a solve with that would take, or infinity.
    pub seconds: f64,
    /// The bytes of the largest layout so far.
    pub largest: usize,
    /// About the seconds that it takes to lay out a longer head, if that is worth doing.
    pub next: Option<f64>,
}

impl<'a> Planner<'a> {
    /// Finds the group, in no more than these seconds or a share of what a solve would take without one.
    pub fn new(task @ Task { game, settings, .. }: Task<'a>, patience: f64) -> Result<Self, Error> {
        if let Some(floor) = hopeless(task) {
            return Err(Error::memory(floor.memory, settings.memory));
        }
        let (graph, plain) = (game.board().graph()?, positions(game));
        let rounds = cost::likely_rounds(&graph, game);
        let worth = match cost::plain_round(&graph, game.cops(), plain) * rounds {
            seconds if seconds <= tuning::INSTANT_SECONDS => 0.0,
            _ if plain > settings.whole_memory.count() as f64 => tuning::GROUP_MOST_SECONDS,
            seconds => (tuning::GROUP_SHARE * seconds).min(tuning::GROUP_MOST_SECONDS),
        };
        let board = Symmetric::find(task, graph, worth.min(patience))?;
        let (order, symmetries) = (board.graph.order(), board.group.order() as f64);
        let (fewest, first) = (plain / symmetries, cost::laying_out(order as f64 / symmetries, order, 1));
        let largest = (settings.whole_memory.count() as f64).clamp(tuning::LARGE_TABLE_BYTES, MAX_BYTES);
        let next = (fewest / 8.0 <= largest).then_some(first);
        Ok(Self { task, board, fewest, rounds, heads: None, best: None, seconds: f64::INFINITY, largest: 0, next })
    }

    /// What a solve would take, as far as `work` lays it out. A game that is too large even to begin on gets a floor.
    pub fn estimate(task: Task<'a>, patience: f64, work: impl FnOnce(Self) -> Result<Plan, Error>) -> Plan {
        let plan = || Self::new(task, patience).and_then(work).unwrap_or_else(|_| floor(positions(task.game)));
        hopeless(task).unwrap_or_else(plan)
    }

    /// Whether the best use of the group would bring the table within the memory.
    pub fn could_fit(&self) -> bool {
        self.fewest / 8.0 <= self.task.settings.whole_memory.count() as f64
    }

    /// The memory that it holds.
    pub fn bytes(&self) -> usize {
        let heads = self.heads.as_ref().map_or(0, |(_, heads)| heads.bytes());
        self.best.as_ref().map_or(self.board.group.bytes() + heads, |best| best.bytes().max(heads))
    }

    /// That of the best layout so far. Without one it is a floor, and over the memory.
    pub fn plan(&self) -> Plan {
        let Some(layout) = &self.best else {
            let (floor, limit) = (floor(self.fewest), self.task.settings.whole_memory);
            let memory = if floor.memory > limit { floor.memory } else { Bytes::new(limit.count().saturating_mul(2)) };
            return Plan { memory, ..floor };
        };
        let positions = layout.blocks.planes() as f64 * layout.graph.order() as f64;
        let memory = needed(layout, self.task.settings);
        Plan { method: Method::Retrograde, positions, memory, seconds: self.seconds }
    }

    /// The same, if there is a layout and it fits.
    pub fn fitting(&self) -> Option<Plan> {
        self.best.as_ref().map(|_| self.plan()).filter(|plan| plan.memory <= self.task.settings.whole_memory)
    }

    /// Takes the steps that need no more than `seconds` each.
    pub fn advance_while(&mut self, seconds: f64) -> Result<(), Error> {
        while self.next.is_some_and(|next| next <= seconds) {
            self.advance(seconds)?;
        }
        Ok(())
    }

    /// Takes the quick steps, and then the slow ones while the table could fit and is not `settled`.
    pub fn complete(&mut self, is_settled: impl Fn(&Self) -> bool) -> Result<(), Error> {
        self.advance_while(tuning::PLAN_STEP_SECONDS)?;
        while self.next.is_some() && self.could_fit() && !is_settled(self) {
            self.advance(f64::INFINITY)?;
        }
        Ok(())
    }

    /// The engine for the best layout.
    pub fn finish(mut self) -> Result<Engine<'a>, Error> {
        self.complete(|_| false)?;
        let Task { game, settings, .. } = self.task;
        let Some(layout) = self.best.take() else { return Err(Error::memory(self.plan().memory, settings.memory)) };
        Ok(Engine { game, settings, schedule: schedule(&layout, settings), layout })
    }

    /// Lays out a head of one cop more. If that would take more than `seconds`, it only raises [`next`](Self::next).
    pub fn advance(&mut self, seconds: f64) -> Result<(), Error> {
        let instruments = &self.task.settings.instruments;
        self.next = instruments.time(Step::Layout, || self.lengthen(seconds))?;
        Ok(())
    }

    fn lengthen(&mut self, allowed: f64) -> Result<Option<f64>, Error> {
        let (Task { game, settings, .. }, Symmetric { graph, group }) = (self.task, self.board.clone());
        let (cops, order, instruments) = (game.cops() as usize, graph.order(), &settings.instruments);
        let go_on = || settings.report(|| Progress::of(Step::Layout, game.cops()));
        let none =
            || (Arc::new(Indexing::best(&graph, &group, game.cops() - 1, instruments)), Arc::new(Heads::empty(&group)));
        let (indexing, shorter) = self.heads.get_or_insert_with(none).clone();
        let size = shorter.size + 1;

        let held = Bytes::PROCESS.count() as f64 + (self.bytes() + shorter.growth_bytes(order)) as f64;
        let room = settings.memory.max(tuning::PLAN_LEAST_MEMORY).count() as f64 - held;
        let by_memory = room / cost::head_bytes(&graph, size, cops - size);
        let by_time = allowed / cost::laying_out(1.0, order, size);
        let by_size =
            if self.best.is_some() { (tuning::MOST_HEADS_TIMES_VERTICES / order) as f64 } else { f64::INFINITY };
        let most = by_memory.min(by_time).min(by_size);
        // A job that has only a share of the memory is tried again with more.
        let outgrown = || {
            if settings.memory.max(tuning::PLAN_LEAST_MEMORY) < settings.whole_memory {
                return Err(Error::memory(Bytes::new(2 * settings.memory.count()), settings.memory));
            }
            instruments.note(|| format!("head {size}: left out, since there is no memory to lay it out"));
            Ok(None)
        };
        let Some(heads) = shorter.grow(&group, &indexing, most as usize, instruments, &go_on)?.map(Arc::new) else {
            if most == by_time {
                return Ok(Some(2.0 * allowed));
            } else if most == by_memory {
                return outgrown();
            }
            instruments.note(|| format!("head {size}: left out, since there are more than {most:.0} heads to lay out"));
            return Ok(None);
        };
        self.heads = Some((Arc::clone(&indexing), Arc::clone(&heads)));
        let is_last = size == cops.min(MAX_HEAD) || !instruments.allows(Technique::LongHeads);
        if !is_last && cost::skips_planes(cops, order, group.order()) && instruments.fires(Technique::PairHeads) {
            return Ok(Some(0.0));
        }
        let blocks = Blocks::new(group, indexing, Arc::clone(&heads), cops - size, instruments, &go_on)?;
        let stored = blocks.planes() as f64 * order as f64;
        let waste = stored / self.fewest;
        // A second cop has no fewer orbits to choose from than the first had.
        let orbits = if size == 1 { heads.len() } else { 1 };
        let choices = (order as f64 / (waste / 2.0).max(1.0)).max(orbits as f64);
        let next = heads.len() as f64 * choices / (size + 1) as f64;
        let next = Some(cost::laying_out(next, order, size + 1)).filter(|_| !is_last);
        if stored / 8.0 > MAX_BYTES {
            return Ok(next);
        }
        let room = Bytes::new((room - blocks.bytes() as f64) as u64);
        let layout = match Layout::new(graph, game.rules().parts(), blocks, room, &go_on) {
            Err(Error::Memory { .. }) => return outgrown(),
            layout => layout?,
        };
        self.largest = self.largest.max(layout.bytes());
        let seconds = cost::seconds(&layout, self.rounds);
        instruments
            .note(|| format!("head {size}: {stored:.1e} positions, {waste:.1} times the least, about {seconds:.3} s"));
        let is_quicker = seconds < self.seconds;
        let may_gain = waste >= tuning::TOLERABLE_WASTE && (is_quicker || waste >= cops as f64);
        let next = next.filter(|&next| may_gain && next <= tuning::PLAN_SHARE * seconds);
        // In the end a slower layout that fits beats a quicker one that does not.
        let fits = |layout: &Layout| needed(layout, settings) <= settings.whole_memory;
        let is_final = next.is_none() && seconds.min(self.seconds) > tuning::QUICK_TO_SOLVE;
        let only_slower_fits = self.best.as_ref().filter(|_| is_final).is_some_and(|best| {
            let (quicker, slower) = if is_quicker { (&layout, best) } else { (best, &layout) };
            !fits(quicker) && fits(slower)
        });
        if is_quicker != only_slower_fits {
            (self.seconds, self.best) = (seconds, Some(layout));
        }
        Ok(next)
    }
}

/// The most memory that a solve with `layout` takes.
fn needed(layout: &Layout, settings: &Settings) -> Bytes {
    peak(layout, &schedule(layout, settings), 0)
}

/// A table far past the memory gets longer tasks, so that listing them takes neither much of that nor long.
fn schedule(layout: &Layout, settings: &Settings) -> Schedule {
    let slabs = layout.stages.iter().flat_map(|stage| &stage.slabs);
    let planes: f64 = slabs.map(|slab| layout.blocks.tails(slab.support.len()) as f64).sum();
    let memory = settings.whole_memory.max(tuning::PLAN_LEAST_MEMORY).count();
    let tasks = (memory / tuning::MEMORY_A_TASK).min(tuning::MOST_TASKS);
    let task = Grain::TUNED.task.max((planes * layout.plane as f64 / tasks as f64) as usize);
    Schedule::new(layout, Grain { task, ..Grain::TUNED }, rayon::current_num_threads())
}

/// The least that a table of this many positions takes.
fn floor(positions: f64) -> Plan {
    let (memory, seconds) = (Bytes::new((positions / 8.0) as u64), positions * tuning::POSITION_NANOSECONDS * 1e-9);
    Plan { method: Method::Retrograde, positions, memory, seconds }
}

/// On many vertices even the graph and its group are costly, so they wait for a sign that the table might fit.
fn hopeless(Task { game, settings, .. }: Task) -> Option<Plan> {
    let least = || floor(positions(game) / if settings.symmetry { point_symmetries(game.board()) } else { 1.0 });
    let most = settings.whole_memory.min(Bytes::new(MAX_BYTES as u64));
    (game.board().order() > tuning::MANY_VERTICES).then(least).filter(|least| least.memory > most)
}

/// The reflections and exchanges of axes of a lattice.
fn point_symmetries(board: &Board) -> f64 {
    let axes = board.lattice().map_or(&[][..], |lattice| lattice.axes());
    let alike = |(i, axis)| axes[..=i].iter().filter(|&other| other == axis).count() as f64;
    axes.iter().enumerate().filter(|(_, axis)| axis.side > 1).map(|axis| 2.0 * alike(axis)).product()
}
