//! The move of one cop of the head: a slab is the AND of its inputs, each seen through its symmetry.

use std::cmp::Reverse;
use std::ops::Range;

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::context::Context;
use super::permutations::{Permutations, Tally, Use, tally};
use super::runs::Runs;
use super::scratch::{Room, Scratch};
use super::sources::{Lists, Numbered, Sources};
use super::zombies::Zombies;
use crate::Error;
use crate::method::table::bits::{Destinations, Directory, FAN, Join, Listed, ListedMut, Rows, Shifts, Sifted, Wanted};
use crate::method::table::layout::{Input, Layout, Part};
use crate::method::table::workers::take;
use crate::settings::tuning::{HEAD_SHIFTS, SHIFTED_SYMMETRIES, Technique};
use crate::symmetry::Symmetry;

pub struct HeadMoves<'a> {
    context: Context<'a>,
    /// For each stage.
    sources: Vec<Sources>,
    shifts: HashMap<Symmetry, Shifts>,
    permutations: Permutations<'a>,
}

/// What one stage reads in this round.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub stage: usize,
    /// That of the pass before.
    pub ring: &'a [u64],
    /// If that ring has a directory, only the fresh planes are made.
    pub from: Option<&'a Directory>,
    /// If the stage's own has one too, only they are written.
    pub to: Option<&'a Directory>,
    pub zombies: Option<&'a Zombies>,
}

impl<'a> HeadMoves<'a> {
    pub fn new(context @ Context { layout, .. }: Context<'a>) -> Result<Self, Error> {
        let sources = (0..layout.stages.len()).map(|stage| Sources::new(context, stage)).collect::<Result<_, _>>()?;
        let mut common = tally(layout, uses(layout));
        common.sort_unstable_by_key(|tally| (Reverse(tally.planes), tally.by));
        let shift = |&Tally { by, .. }: &Tally| {
            let moves = (0..layout.graph.order()).map(|to| (to, layout.blocks.group.image(by, to as u32) as usize));
            let shifts = Shifts::new(layout.plane, Join::And, HEAD_SHIFTS, moves)?;
            context.instruments().fires(Technique::HeadShifts).then_some((by, shifts))
        };
        let shifts: HashMap<_, _> = common.iter().take(SHIFTED_SYMMETRIES).filter_map(shift).collect();
        common.retain(|tally| !shifts.contains_key(&tally.by));
        let permutations = Permutations::new(context, common);
        Ok(Self { context, sources, shifts, permutations })
    }

    /// A bound on the memory that it takes.
    pub fn bytes(layout: &Layout) -> usize {
        let uses = tally(layout, uses(layout)).len();
        let shifts = uses.min(SHIFTED_SYMMETRIES) * Shifts::bytes(layout.plane, HEAD_SHIFTS);
        Sources::bytes(layout) + shifts + Permutations::bytes(layout, uses)
    }

    /// Fills `out` with one part of a slab.
    pub fn apply(&self, reading: Reading, part: &Part, out: &mut [u64], scratch: &mut Scratch) {
        let (Context { layout, schedule, kernels, .. }, Reading { ring, from, to, zombies, .. }) =
            (self.context, reading);
        let (stage, sources) = (&layout.stages[reading.stage], &self.sources[reading.stage]);
        let inputs = Numbered { first: stage.slabs[part.item].inputs.start, inputs: stage.inputs_of(part.item) };
        let is_read = |input: &Input| from.is_none_or(|from| from.is_used(input.source as usize));
        if !inputs.inputs.iter().any(is_read) {
            // A directory has the slab as unused already.
            if to.is_none() {
                out.fill(!0);
            }
            return;
        }
        if layout.in_place && reading.stage == 0 {
            // The number of a block is the index of its cop.
            let indices: SmallVec<[u32; 8]> = inputs.inputs.iter().map(|input| input.source).collect();
            let cop = Destinations {
                indices: &indices,
                spared: zombies.map(|zombies| zombies.spared(inputs.inputs[0].step)),
            };
            let table = Rows { words: ring, starts: &schedule.robber.starts };
            return Runs { layout, kernels }.join(table, cop, layout.blocks.tail, part.last.clone(), out);
        }
        let (Scratch { spare, room, sifted, .. }, ranks) = (scratch, layout.blocks.ending_in(&part.last));
        let all = Planes { moves: self, sources, ring, inputs, sifted: None, ranks };
        let Some(from) = from else { return all.make(zombies, out, room, spare) };
        let list = |(number, input)| if is_read(input) { sources.map(number, all.ranks.start) } else { &[] };
        let lists: SmallVec<[_; FAN]> = inputs.iter().map(list).collect();
        kernels.sift(sifted, Wanted { lists: &lists, planes: all.ranks.len(), from });
        Planes { sifted: Some(sifted), ranks: 0..sifted.len(), ..all }.make(zombies, out, room, spare);
        match to {
            Some(to) => {
                sifted.enter(to, part.planes.start);
                to.mark(part.item, part.planes.clone());
            }
            None => sifted.spread(out, layout.plane),
        }
    }
}

/// Each symmetry that a slab reads through, with the planes of that slab.
fn uses(layout: &Layout) -> impl Iterator<Item = Use> + '_ {
    let slabs = layout.stages.iter().flat_map(|stage| (0..stage.slabs.len()).map(move |slab| (stage, slab)));
    slabs.flat_map(|(stage, slab)| {
        let planes = layout.blocks.tails(stage.slabs[slab].support.len());
        let symmetries = stage.inputs_of(slab).chunk_by(|a, b| a.by == b.by).map(|alike| alike[0].by);
        symmetries.filter(|&by| by != Symmetry::IDENTITY).map(move |by| Use { by, planes })
    })
}

/// Some planes of one slab, and all that they are made from.
struct Planes<'a> {
    moves: &'a HeadMoves<'a>,
    sources: &'a Sources,
    ring: &'a [u64],
    inputs: Numbered<'a>,
    /// If only the fresh planes are made, their lists. `ranks` are then places in those.
    sifted: Option<&'a Sifted>,
    ranks: Range<usize>,
}

impl Planes<'_> {
    /// Writes them to the start of `out`, a chunk at a time. `spare` holds a chunk.
    fn make(&self, zombies: Option<&Zombies>, mut out: &mut [u64], room: &mut Room, spare: &mut [u64]) {
        let (Context { layout, schedule, .. }, mut ranks) = (self.moves.context, self.ranks.clone());
        let transposes = |input: &Input| input.by != Symmetry::IDENTITY && !self.moves.shifts.contains_key(&input.by);
        let in_batches = ranks.len() > schedule.chunk && self.inputs.inputs.iter().any(transposes);
        let most = if in_batches { room.consecutive.len() } else { schedule.chunk };
        while !ranks.is_empty() {
            // A chunk ends where one of its inputs goes on into a halo, which cannot happen within one plane.
            let inputs = self.inputs.iter().take_while(|_| ranks.len() > 1);
            let runs = inputs.filter_map(|(number, input)| self.sources.run(number, input, ranks.start));
            let end = runs.fold(ranks.end.min(ranks.start + most), |end, run| end.min(run.end_rank));
            let chunk = Planes { ranks: ranks.start..end, ..*self };
            let out = take(&mut out, chunk.ranks.len() * layout.plane);
            match zombies {
                Some(zombies) => chunk.and_sparing(zombies, out, room, spare),
                None => chunk.and_all(out, room),
            }
            ranks.start = end;
        }
    }

    fn and_all(&self, out: &mut [u64], room: &mut Room) {
        let mut first = self.inputs.first;
        for inputs in self.inputs.inputs.chunk_by(|a, b| a.by == b.by) {
            self.and_permuted(Numbered { first, inputs }, out, first > self.inputs.first, room);
            first += inputs.len();
        }
    }

    /// Each input counts only for the robbers that its step leads towards.
    fn and_sparing(&self, zombies: &Zombies, out: &mut [u64], room: &mut Room, spare: &mut [u64]) {
        let Context { layout: &Layout { plane, .. }, kernels, .. } = self.moves.context;
        for (first, input) in self.inputs.iter() {
            let moved = match self.sources.run(first, input, self.ranks.start) {
                Some(run) if input.by == Symmetry::IDENTITY => &self.ring[run.plane * plane..],
                _ => {
                    let alone = Numbered { first, inputs: std::slice::from_ref(input) };
                    self.and_permuted(alone, &mut spare[..out.len()], false, room);
                    &spare[..]
                }
            };
            kernels.and_sparing(out, moved, &zombies.spared(input.step)[..plane], first > self.inputs.first);
        }
    }

    /// ANDs into `out` the planes of some inputs of one symmetry. They are combined first, and permuted once.
    fn and_permuted(&self, alike: Numbered, out: &mut [u64], keep: bool, room: &mut Room) {
        let (Context { layout, kernels, .. }, by) = (self.moves.context, alike.inputs[0].by);
        if by == Symmetry::IDENTITY {
            return self.and_inputs(alike, out, keep, &mut room.lists);
        }
        let (shifts, guard, planes) =
            (self.moves.shifts.get(&by), Shifts::guard(layout.plane), &room.consecutive[..self.ranks.len()]);
        let mut permute = |from: Listed, words: &mut [u64]| {
            self.moves.permutations.apply(by, &mut room.batch, from, ListedMut { words, planes, keep });
        };
        if alike.inputs.len() == 1 && shifts.is_none() {
            let straight = |lists: &[&[u32]], _| permute(Listed { words: self.ring, planes: lists[0] }, out);
            return self.lists(alike, &mut room.lists, straight);
        }
        self.and_inputs(alike, &mut room.guarded[guard..][..out.len()], false, &mut room.lists);
        let Some(shifts) = shifts else { return permute(Listed { words: &room.guarded[guard..], planes }, out) };
        if !keep {
            out.fill(!0);
        }
        kernels.shift(shifts, out, None, &room.guarded);
    }

    /// ANDs into `out` the planes of some inputs as they are.
    fn and_inputs(&self, inputs: Numbered, out: &mut [u64], keep: bool, room: &mut Lists) {
        let Context { layout: &Layout { plane, .. }, kernels, .. } = self.moves.context;
        // Either all of them read consecutive planes, or none does.
        let runs = inputs.iter().map_while(|(number, input)| self.sources.run(number, input, self.ranks.start));
        if !kernels.and_all(out, runs.map(|run| &self.ring[run.plane * plane..]), keep) {
            self.lists(inputs, room, |lists, later| kernels.and_listed(out, self.ring, plane, lists, keep || later));
        }
    }

    /// Gives `take` the planes that some inputs read, a few inputs at a time, and whether it has had some before.
    fn lists(&self, alike: Numbered, room: &mut Lists, mut take: impl FnMut(&[&[u32]], bool)) {
        let Some(sifted) = self.sifted else {
            return self.sources.lists(self.moves.context, alike, &self.ranks, room, take);
        };
        for start in (0..alike.inputs.len()).step_by(FAN) {
            let list = |input: usize| sifted.list(alike.first - self.inputs.first + input, self.ranks.start);
            take(&(start..alike.inputs.len().min(start + FAN)).map(list).collect::<SmallVec<[_; FAN]>>(), start > 0);
        }
    }
}
