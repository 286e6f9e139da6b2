//! The table of a solve, and the passes that take it from one round to the next.

mod active;
mod history;
mod sparse;
mod winners;

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use self::active::{Active, Marks};
pub use self::history::History;
use self::sparse::{Few, Sparse};
pub use self::winners::Winners;
use super::bits::{Buffer, Rows, Shifts};
use super::layout::{Layout, Part, Pass, Schedule};
use super::moves::{Catch, Context, Fresh, HaloFill, HeadMoves, Reading, RobberMove, Scratch, TailMoves, Zombies};
use super::workers::{Pool, carve, share};
use crate::Error;
use crate::settings::tuning::{Step, Technique};
use dragnet_base::End;

/// Runs the passes of a solve on the threads.
pub struct Passes<'a> {
    context: Context<'a>,
    scratch: Pool<Scratch>,
}

/// The tasks of a pass that are to be done, if they write a wanted item.
struct Tasks<'a> {
    step: Step,
    pass: &'a Pass,
    numbers: Range<usize>,
    wanted: &'a Marks,
}

impl<'a> Tasks<'a> {
    fn of_wave(step: Step, pass: &'a Pass, wave: usize, wanted: &'a Marks) -> Self {
        Self { step, pass, numbers: pass.waves[wave].clone(), wanted }
    }
}

impl<'a> Passes<'a> {
    pub fn new(context: Context<'a>) -> Self {
        Self { context, scratch: Pool::new() }
    }

    /// Writes the table in which the robber is safe unless `end` has come.
    pub fn write_first(&self, safe: &mut Safe, end: End, winners: Option<&Winners>) -> Result<(), Error> {
        let (layout, pass, all) = (self.context.layout, &self.context.schedule.tail, safe.changed.clone());
        let (catch, tasks) =
            (Catch::new(layout, end), Tasks { step: Step::FirstTable, pass, numbers: 0..pass.tasks(), wanted: &all });
        self.run(tasks, vec![safe.table()], |task, out, _| {
            catch.write_free(layout, pass.stretch(task), out[0]);
            winners.map_or(Ok(()), |winners| winners.collect(layout, pass.stretch(task), out[0], self.context.go_on))
        })
    }

    /// Each task gets its own stretch of every one of `buffers`.
    fn run(
        &self,
        Tasks { step, pass, numbers, wanted }: Tasks,
        buffers: Vec<&mut [u64]>,
        work: impl Fn(usize, &mut [&mut [u64]], &mut Scratch) -> Result<(), Error> + Sync,
    ) -> Result<(), Error> {
        let Context { layout, schedule, go_on, .. } = self.context;
        let mut tasks: Vec<usize> = numbers.filter(|&task| wanted.has_any(pass.items(task))).collect();
        tasks.sort_by_key(|&task| pass.stretch(task).start);
        let words = |&task: &usize| pass.stretch(task).start * layout.plane..pass.stretch(task).end * layout.plane;
        let mut buffers: Vec<_> = buffers.into_iter().map(|buffer| carve(buffer, tasks.iter().map(words))).collect();
        let tasks = tasks.iter().map(|&task| (task, buffers.iter_mut().flat_map(Iterator::next).collect())).collect();
        let work = |(task, mut outs): (usize, smallvec::SmallVec<[&mut [u64]; 1]>)| {
            go_on()?;
            self.scratch.lend(|| Scratch::new(layout, schedule), |scratch| work(task, &mut outs, scratch))?
        };
        self.context.instruments().time(step, || share(schedule.threads, tasks, work))
    }

    /// The `wanted` parts of a task, each with its words within the task.
    fn parts<'p>(
        &self,
        pass: &'p Pass,
        task: usize,
        wanted: &'p Marks,
    ) -> impl Iterator<Item = (&'p Part, Range<usize>)> {
        let (first, plane) = (pass.stretch(task).start, self.context.layout.plane);
        let words =
            move |part: &'p Part| (part, (part.planes.start - first) * plane..(part.planes.end - first) * plane);
        pass.parts(task).iter().filter(|part| wanted.has(part.item)).map(words)
    }
}

/// What a round reports to, besides the table.
pub struct Watch<'a> {
    pub round: u32,
    /// Collects the teams that leave the robber no safe vertex.
    pub winners: Option<&'a Winners>,
    /// Notes the round in which each position is won.
    pub history: Option<&'a mut History>,
}

/// What the passes of a round have changed.
struct Changes {
    /// For each block that the tail's pass may write.
    blocks: Vec<AtomicBool>,
    news: Few<usize>,
}

/// A bit for each position, set while the robber is safe there with the cops to move.
#[derive(Debug)]
pub struct Safe {
    /// The table between two guards, so that shifts can read it where it lies.
    guarded: Buffer,
    plane: usize,
    /// The blocks that the last round changed.
    changed: Marks,
    /// A bit for each position that it won, if they are few.
    news: Option<Vec<usize>>,
}

impl Safe {
    pub fn words(layout: &Layout) -> usize {
        layout.blocks.planes() * layout.plane + 2 * Shifts::guard(layout.plane)
    }

    /// A table that is still to be written.
    pub fn new(layout: &Layout) -> Result<Self, Error> {
        Ok(Self {
            guarded: Buffer::new(Self::words(layout))?,
            plane: layout.plane,
            changed: Marks::all(layout.blocks.len()),
            news: None,
        })
    }

    /// The planes, without the guards.
    pub fn table(&mut self) -> &mut [u64] {
        let (guard, words) = (Shifts::guard(self.plane), self.guarded.len());
        &mut self.guarded[guard..words - guard]
    }

    pub fn plane(&self, number: usize) -> &[u64] {
        &self.guarded[Shifts::guard(self.plane) + number * self.plane..][..self.plane]
    }

    /// Whether another round could change it.
    pub fn is_changing(&self) -> bool {
        !self.changed.span().is_empty()
    }
}

/// The moves, and the rings that they write.
pub struct Rounds<'a> {
    passes: &'a Passes<'a>,
    robber: RobberMove<'a>,
    halo: HaloFill<'a>,
    head: HeadMoves<'a>,
    tail: TailMoves<'a>,
    zombies: Option<Zombies>,
    catch: Option<Catch>,
    fresh: Fresh,
    sparse: Sparse<'a>,
    /// Each has one plane more than its passes write, for [`Fresh`].
    rings: Vec<Buffer>,
}

impl<'a> Rounds<'a> {
    /// The table `is_opened` if round 1 was written without play, and no other has been played.
    pub fn new(passes: &'a Passes<'a>, is_opened: bool) -> Result<Self, Error> {
        let context @ Context { layout, schedule, .. } = passes.context;
        let mut rings = Self::ring_words(layout, schedule).map(Buffer::new).collect::<Result<Vec<_>, _>>()?;
        let reading = || (HeadMoves::new(context), HaloFill::new(context));
        let others = || (Fresh::new(layout, schedule, is_opened, &mut rings), TailMoves::new(context));
        let ((head, halo), (fresh, tail)) = rayon::join(reading, others);
        let (robber, zombies, sparse) = (RobberMove::new(context), Zombies::new(context)?, Sparse::new(context));
        Ok(Self { passes, robber, halo: halo?, head: head?, tail, zombies, catch: None, fresh, sparse, rings })
    }

    fn ring_words(layout: &Layout, schedule: &Schedule) -> impl Iterator<Item = usize> {
        schedule.rings().map(|planes| (planes + 1) * layout.plane)
    }

    /// A bound on the memory of a solve, but for its history.
    pub fn bytes(layout: &Layout, schedule: &Schedule) -> usize {
        let buffers = Self::ring_words(layout, schedule).chain([Safe::words(layout)]).map(Buffer::footprint);
        let opening = match layout.rules.end {
            End::Within(radius) => End::Within(radius.max(1)),
            end => end,
        };
        let moves = [
            RobberMove::bytes(layout),
            HaloFill::bytes(layout, schedule),
            HeadMoves::bytes(layout),
            TailMoves::bytes(layout),
            Zombies::bytes(layout),
            Fresh::bytes(layout, schedule),
            Sparse::bytes(layout, schedule),
            Catch::bytes(layout, opening),
        ];
        buffers.chain(moves).chain([schedule.threads * Scratch::bytes(layout, schedule)]).sum()
    }

    /// Plays a round: the robber's move and then the cops', since the game is read backwards.
    pub fn play(&mut self, safe: &mut Safe, mut watch: Watch) -> Result<(), Error> {
        let Context { layout, schedule, .. } = self.passes.context;
        if self.sparse.play(safe, &mut watch)? {
            layout.blocks.instruments.count(Technique::SparseRounds, 1);
            return Ok(());
        }
        self.catch = RobberMove::must_check(layout, watch.round)
            .then(|| self.catch.take().unwrap_or_else(|| Catch::new(layout, layout.rules.end)));
        self.fresh.begin_round(layout, schedule.grain);
        let active = Active::after(layout, schedule, &safe.changed);
        let blocks = active.tail.span().map(|_| AtomicBool::new(false)).collect();
        let changed = Changes { blocks, news: self.sparse.news(&active.tail) };
        for wave in 0..schedule.tail.waves.len() {
            self.move_robber(wave, &active, &safe.guarded)?;
            for stage in 0..schedule.stages.len() {
                self.move_head(wave, &active, stage)?;
            }
            self.move_tail(wave, &active, &mut watch, safe.table(), &changed)?;
        }
        let span = active.tail.span();
        safe.changed = Marks::new(span.clone(), |block| changed.blocks[block - span.start].load(Ordering::Relaxed));
        safe.news = changed.news.finish();
        Ok(())
    }

    /// Moves the robber from the table into its ring, and fills the halo from there.
    fn move_robber(&mut self, wave: usize, active: &Active, table: &[u64]) -> Result<(), Error> {
        let (passes, Context { layout, schedule, kernels, .. }) = (self.passes, self.passes.context);
        let (pass, fresh) = (&schedule.robber, &self.fresh);
        let (ring, halo) = self.rings[0].split_at_mut(pass.planes * layout.plane);
        passes.run(
            Tasks::of_wave(Step::RobberPass, pass, wave, &active.robber),
            vec![ring],
            |task, out, scratch| {
                // Blocks that follow each other are moved as one.
                let mut parts = passes.parts(pass, task, &active.robber).peekable();
                while let Some((part, mut words)) = parts.next() {
                    while let Some((_, next)) = parts.next_if(|(_, next)| next.start == words.end) {
                        words.end = next.end;
                    }
                    let first = layout.blocks.starts[part.item] + layout.blocks.ending_in(&part.last).start;
                    let (planes, out) = (first..first + words.len() / layout.plane, &mut out[0][words]);
                    self.robber.apply(self.catch.as_ref(), table, planes.clone(), out, scratch);
                    fresh.note(kernels, planes, part.planes.start, out, &mut scratch.counts);
                }
                fresh.mark(passes.parts(pass, task, &active.robber).map(|(part, _)| part), 0);
                Ok(())
            },
        )?;
        let tasks = Tasks::of_wave(Step::HaloPass, &schedule.halo, wave, &active.halo);
        passes.run(tasks, vec![halo], |task, out, scratch| {
            self.halo.apply(task, ring, fresh.directory(0), out[0], scratch);
            fresh.mark(schedule.halo.parts(task).iter(), pass.planes);
            Ok(())
        })
    }

    fn move_head(&mut self, wave: usize, active: &Active, stage: usize) -> Result<(), Error> {
        let (passes, Context { layout, schedule, .. }) = (self.passes, self.passes.context);
        let (pass, wanted) = (&schedule.stages[stage], &active.stages[stage]);
        let [from, to] = [stage, stage + 1].map(|ring| self.fresh.directory(ring));
        let (earlier, later) = self.rings.split_at_mut(stage + 1);
        let reading = Reading { stage, ring: &earlier[stage], from, to, zombies: self.zombies.as_ref() };
        let is_tail = layout.tail_cliques.is_some() && stage == 0;
        let step = if is_tail { Step::TailPass } else { Step::HeadPass };
        passes.run(Tasks::of_wave(step, pass, wave, wanted), vec![&mut later[0]], |task, out, scratch| {
            for (part, words) in passes.parts(pass, task, wanted) {
                if is_tail {
                    self.tail.to_members(reading.ring, part, &mut out[0][words], scratch);
                } else {
                    self.head.apply(reading, part, &mut out[0][words], scratch);
                }
            }
            Ok(())
        })
    }

    /// Moves the tail, and clears in the table the positions that are now won.
    fn move_tail(
        &self,
        wave: usize,
        active: &Active,
        watch: &mut Watch,
        table: &mut [u64],
        changed: &Changes,
    ) -> Result<(), Error> {
        let (passes, Context { layout, schedule, kernels, .. }) = (self.passes, self.passes.context);
        let (pass, last, &mut Watch { round, winners, .. }) = (&schedule.tail, schedule.stages.len(), &mut *watch);
        let slabs = Rows { words: &self.rings[last], starts: &schedule.stages[last - 1].starts };
        let (mut buffers, first) = (vec![table], active.tail.span().start);
        buffers.extend(watch.history.iter_mut().flat_map(|history| history.digits_of(round)));
        passes.run(Tasks::of_wave(Step::TailPass, pass, wave, &active.tail), buffers, |task, outs, scratch| {
            let parts = passes.parts(pass, task, &active.tail);
            for (part, words) in parts.filter(|(part, _)| !self.fresh.is_idle(layout, part.item)) {
                let moved = self.tail.apply(slabs, self.zombies.as_ref(), part, scratch);
                let (safe, digits) = outs.split_at_mut(1);
                let safe = &mut safe[0][words.clone()];
                digits.iter_mut().for_each(|digit| History::note(&mut digit[words.clone()], safe, moved));
                changed.news.note(part.planes.start * layout.plane, safe, moved);
                if kernels.narrow(safe, moved) {
                    changed.blocks[part.item - first].store(true, Ordering::Relaxed);
                    winners.map_or(Ok(()), |winners| {
                        winners.collect(layout, part.planes.clone(), safe, passes.context.go_on)
                    })?;
                }
            }
            Ok(())
        })
    }
}
