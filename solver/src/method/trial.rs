//! The search on trial before the table.
//!
//! Nobody knows beforehand what a search will take, and the time of a table is known only once it is laid out, which
//! may itself take longer than the search. So they take turns: before each costly step towards a table, the search
//! gets a share of what that step would cost. No step then spends much more than the cheaper way has spent so far.

use std::time::Instant;

use dragnet_base::Movers;

use super::retrograde::Tabular;
use super::search::{self, Search, Searching, Shortfall};
use super::table::{Planner, is_saved};
use super::{Approach, Oracle, Order, Plan, Task};
use crate::settings::Settings;
use crate::settings::tuning::{self, Technique};
use crate::{Bytes, Error, Graph, Method, Solution, Unsettled, Vertex};

pub(super) struct Trial {
    /// Whether the game looks short. If not, the search gets a small share, and none if no table fits.
    pub is_likely: bool,
}

enum Outcome<'a, T> {
    Found(T),
    Table(Box<Planner<'a>>),
}

/// Whether best play should come from a table.
pub(super) fn prefers_table(task: Task) -> bool {
    let is_quick = || {
        let mut planner = Planner::new(task, tuning::SEARCH_GROUP_SECONDS).ok().filter(Planner::could_fit)?;
        planner.advance_while(tuning::PLAN_SHARE * tuning::QUICK_TO_PLAY).ok()?;
        planner.fitting().filter(|table| table.seconds <= tuning::QUICK_TO_PLAY)
    };
    task.settings.method.map_or_else(|| is_quick().is_some(), |method| method == Method::Retrograde)
}

/// How many vertices lie within `radius` of the middle one of those that have the most neighbours.
pub(super) fn ball(graph: &Graph, radius: u32) -> u64 {
    let degree = |vertex: &Vertex| graph.neighbours(*vertex).len();
    let most = graph.vertices().map(|vertex| degree(&vertex)).max();
    let hubs: Vec<Vertex> = graph.vertices().filter(|vertex| Some(degree(vertex)) == most).collect();
    graph.distances(hubs[hubs.len() / 2]).into_iter().flatten().filter(|&far| far <= radius).count() as u64
}

/// Whether the game is likely to end within a few rounds, or is only followed that far.
pub(super) fn looks_short(Task { game, deadline, .. }: Task) -> bool {
    let Ok(graph) = game.board().graph() else { return false };
    let are_many = game.cops() >= tuning::MANY_COPS;
    let is_covered = || match game.start() {
        Some(start) => {
            let reach = Some(if are_many { tuning::SHORT + 1 } else { 1 });
            let distances: Vec<_> = start.iter().map(|&cop| graph.distances(cop)).collect();
            graph.vertices().all(|v| distances.iter().any(|far| (Some(0)..=reach).contains(&far[v.index()])))
        }
        None => {
            let each = if are_many { ball(&graph, 2).max(tuning::VERTICES_A_COP) } else { ball(&graph, 1) };
            game.board().order() <= u64::from(game.cops()) * each
        }
    };
    deadline.is_some_and(|deadline| deadline <= tuning::SHORT || ball(&graph, deadline) <= tuning::SMALL_BALL)
        || is_covered()
}

/// What is left of `memory` once so many bytes are `taken`.
fn less(memory: Bytes, taken: usize) -> Bytes {
    Bytes::new(memory.count().saturating_sub(taken as u64))
}

impl Trial {
    /// The search's share of the time of a table that takes `seconds`.
    fn share(&self, task: Task, seconds: f64) -> f64 {
        let are_few = task.game.cops() <= tuning::MANY_COPS && task.deadline.is_none();
        // Lazy cops take turns, so their game is long unless they nearly cover the board from the start.
        let is_drawn_out = |graph: &Graph| {
            graph.order() as u64 > tuning::NEARLY_COVERED * u64::from(task.game.cops()) * ball(graph, 1)
        };
        let is_lazy = task.game.rules().parts().movers == Movers::One && task.deadline.is_none();
        match seconds {
            ..=tuning::QUICK_TO_SOLVE => 0.0,
            _ if is_lazy && task.game.board().graph().is_ok_and(|graph| is_drawn_out(&graph)) => {
                tuning::LONG_SHOT_SHARE
            }
            ..=tuning::QUICK_WITH_FEW if are_few => tuning::LONG_SHOT_SHARE,
            _ if self.is_likely => tuning::TRIAL_SHARE,
            _ => tuning::LONG_SHOT_SHARE,
        }
    }

    /// A trial takes no more than the table would. A likely one may take what a search needs to get going.
    fn memory(task: Task, table: &Plan, share: f64) -> Bytes {
        let modest =
            if share == tuning::TRIAL_SHARE { 4 * search::least_memory(task.game.board().order()).count() } else { 0 };
        table.memory.max(Bytes::new(modest)).min(task.settings.whole_memory)
    }

    fn patience(&self) -> f64 {
        if self.is_likely { tuning::SEARCH_GROUP_SECONDS } else { f64::INFINITY }
    }

    /// What `search` finds, unless the table is to be used.
    fn attempt<'a, T>(
        &self,
        task @ Task { settings, .. }: Task<'a>,
        search: impl Fn(Search, Task) -> Result<T, Shortfall>,
    ) -> Result<Outcome<'a, T>, Unsettled> {
        let mut planner = Box::new(Planner::new(task, self.patience())?);
        let (board, instruments) = (planner.board.clone(), &settings.instruments);
        // A trial cannot be saved, so it must not use up a job that a table would survive.
        let longest =
            settings.checkpoints.as_ref().map_or(f64::INFINITY, |checkpoints| checkpoints.every.as_secs_f64());
        let mut searched =
            if is_saved(task, &board.graph) { f64::MAX } else { search::setup_seconds(board.graph.order()) };
        // A step can take many times its estimate, but seldom less than the last one did.
        let mut last_step = 0.0;
        loop {
            let (share, next) = (self.share(task, planner.seconds), planner.next.filter(|_| planner.could_fit()));
            let known = Some(planner.seconds).filter(|seconds| seconds.is_finite()).unwrap_or(0.0);
            let early =
                (tuning::EARLY_TRIAL_SHARE * known).min(tuning::EARLY_TRIAL_SECONDS) * share / tuning::TRIAL_SHARE;
            let before_step =
                next.map_or(f64::INFINITY, |next| early.max(share * next.max(last_step) / tuning::PLAN_SHARE));
            if let Some(next) = next.filter(|_| !self.is_likely || before_step <= searched) {
                let begun = Instant::now();
                planner.advance(if self.is_likely {
                    next.max(searched) / tuning::PLAN_SHARE
                } else {
                    f64::INFINITY
                })?;
                last_step = begun.elapsed().as_secs_f64();
                continue;
            }
            let before_table = (share * planner.seconds).min(longest);
            if !self.is_likely && before_table <= searched {
                return Ok(Outcome::Table(planner));
            }
            let table = planner.fitting();
            let (seconds, memory) = match &table {
                Some(_) if before_table <= searched => return Ok(Outcome::Table(planner)),
                Some(table) => (before_step.min(before_table), Self::memory(task, table, share)),
                None if !self.is_likely => return Ok(Outcome::Table(planner)),
                None if next.is_some() => (before_step, settings.whole_memory),
                None => {
                    // The allocator keeps about twice the largest layout, and the search can use little of that.
                    let (kept, least) = (2 * planner.largest, search::least_memory(task.game.board().order()));
                    drop(planner);
                    let left = |bytes: Bytes| less(bytes, kept).max(least.min(bytes));
                    let (memory, whole_memory) = (left(settings.memory), left(settings.whole_memory));
                    let task = Task { settings: &Settings { memory, whole_memory, ..settings.clone() }, ..task };
                    instruments.note(|| "method: search, since the game looks short and no table fits".to_owned());
                    return Ok(Outcome::Found(search::unbounded(search(
                        Search { board: &board, budget: None },
                        task,
                    ))?));
                }
            };
            let less_layout = |bytes: Bytes| less(bytes, planner.bytes());
            let (whole_memory, memory) = (less_layout(memory), less_layout(memory.min(settings.memory)));
            let task = Task { settings: &Settings { memory, whole_memory, ..settings.clone() }, ..task };
            let budget = Some((seconds * tuning::STEPS_A_SECOND) as u64);
            let outcome = instruments.time(Technique::Trial, || search(Search { board: &board, budget }, task));
            instruments.note(|| {
                let before = if seconds == before_step { "a longer head is laid out" } else { "the table" };
                let ending = if outcome.is_ok() { "it was enough" } else { "it was not enough" };
                format!("method: search, on trial for about {seconds:.3} s before {before}; {ending}")
            });
            match outcome {
                Ok(found) => return Ok(Outcome::Found(found)),
                Err(Some(stop)) if matches!(stop.cause, Error::Stopped | Error::Timeout { .. }) => return Err(stop),
                Err(_) => searched = seconds,
            }
        }
    }
}

impl Approach for Trial {
    fn plan(&self, task: Task) -> Plan {
        if !self.is_likely {
            return Tabular.plan(task);
        }
        Planner::estimate(task, self.patience(), |mut planner| {
            planner.advance_while(tuning::SEARCH_PLAN_SECONDS)?;
            let share = self.share(task, planner.seconds);
            Ok(match planner.fitting() {
                Some(table) if share < tuning::TRIAL_SHARE => table,
                Some(table) => Plan { method: Method::Search, memory: Self::memory(task, &table, share), ..table },
                None => Searching::in_place_of(task, &planner.plan()),
            })
        })
    }

    fn solve(&self, task: Task) -> Result<Solution, Unsettled> {
        match self.attempt(task, |search, task| search.try_solve(task))? {
            Outcome::Found(solution) => Ok(solution),
            Outcome::Table(planner) => planner.finish()?.solve(task.deadline),
        }
    }

    fn winning_start(&self, task: Task, order: Order) -> Result<Option<Vec<Vertex>>, Error> {
        match self.attempt(task, |search, task| search.try_winning_start(task, order))? {
            Outcome::Found(start) => Ok(start),
            Outcome::Table(planner) => {
                let solution = planner.finish()?.solve(task.deadline)?;
                super::start_from(solution, task, order)
            }
        }
    }

    /// A table for play takes several times the memory of one that only solves, so it may fail where that one fits.
    fn play(&self, task: Task) -> Result<(Solution, Box<dyn Oracle>), Error> {
        if !self.is_likely {
            return Tabular.play(task);
        }
        let tried = (!prefers_table(task)).then(|| self.attempt(task, |search, task| search.try_play(task)));
        if let Some(Outcome::Found(played)) = tried.transpose()? {
            return Ok(played);
        }
        match Tabular.play(task) {
            Err(Error::Memory { .. }) => Searching.play(task),
            played => played,
        }
    }
}
