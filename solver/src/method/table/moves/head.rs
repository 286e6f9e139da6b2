//! The move of one cop of the head: a slab is the AND of the slabs that it is linked to.

use std::cmp::Reverse;
use std::ops::Range;

use hashbrown::{HashMap, HashSet};
use smallvec::SmallVec;

use super::chase::Chase;
use super::runs::{Destinations, Runs};
use super::scratch::Scratch;
use super::sources::{Lists, Sources};
use super::views::Views;
use crate::Error;
use crate::method::table::bits::{
    Batch, Directory, FAN, Join, Kernels, Listed, ListedMut, Rows, Shifts, Sifted, Wanted,
};
use crate::method::table::layout::{Layout, Link, Part, Schedule};
use crate::method::table::workers::take;
use crate::symmetry::Symmetry;

/// A symmetry that moves bits by no more than this many different distances is applied as shifts. A translation of a
/// torus has four.
const MOST_SHIFTS: usize = 4;

/// The most symmetries that are tried as shifts.
const MOST_SHIFTED: usize = 32;

#[derive(Debug)]
pub struct HeadMoves {
    /// For each stage, unless it reads the table in place.
    sources: Vec<Option<Sources>>,
    shifts: HashMap<Symmetry, Shifts>,
    views: Views,
    /// The planes to take at a time where nothing is transposed.
    chunk: usize,
}

impl HeadMoves {
    pub fn new(layout: &Layout, schedule: &Schedule, kernels: &dyn Kernels) -> Result<Self, Error> {
        let sources =
            |stage: usize| (stage > 0 || !layout.reads_in_place()).then(|| Sources::new(layout, schedule, stage));
        let sources = (0..layout.stages.len()).map(|stage| sources(stage).transpose()).collect::<Result<_, _>>()?;
        let mut counts: HashMap<Symmetry, usize> = HashMap::new();
        uses(layout).for_each(|(by, planes)| *counts.entry(by).or_default() += planes);
        let mut common: Vec<_> = counts.into_iter().collect();
        common.sort_unstable_by_key(|&(by, planes)| (Reverse(planes), by));
        let shift = |&(by, _): &(Symmetry, usize)| {
            let moves = (0..layout.graph.order()).map(|to| (to, layout.blocks.group.image(by, to as u32) as usize));
            Some((by, Shifts::new(layout.plane, Join::And, MOST_SHIFTS, moves)?))
        };
        let shifts: HashMap<_, _> = common.iter().take(MOST_SHIFTED).filter_map(shift).collect();
        let views = Views::new(layout, kernels, uses(layout).filter(|(by, _)| !shifts.contains_key(by)));
        Ok(Self { sources, shifts, views, chunk: schedule.grain.planes(layout.plane) })
    }

    /// A bound on the memory that it takes.
    pub fn bytes(layout: &Layout) -> usize {
        let uses = uses(layout).map(|(by, _)| by).collect::<HashSet<_>>().len();
        let shifts = uses.min(MOST_SHIFTED) * Shifts::bytes(layout.plane, MOST_SHIFTS);
        Sources::bytes(layout) + shifts + Views::bytes(layout, uses)
    }

    /// Fills `out` with one part of a slab, from the `ring` of the pass before its stage.
    ///
    /// If that ring has a directory, only the fresh planes are made. If this one has too, only they are written.
    pub fn apply(
        &self,
        (layout, kernels, chase): (&Layout, &dyn Kernels, Option<&Chase>),
        (stage, ring): (usize, Rows),
        [from, to]: [Option<&Directory>; 2],
        part: &Part,
        out: &mut [u64],
        scratch: &mut Scratch,
    ) {
        let slab @ (first, links) =
            (layout.stages[stage].slabs[part.item].links.start, layout.stages[stage].links_of(part.item));
        if links.is_empty() {
            to.inspect(|to| part.planes.clone().for_each(|plane| to.set(plane, None)));
            return out.fill(!0);
        }
        let Some(sources) = &self.sources[stage] else {
            let seats: SmallVec<[u32; 8]> = links.iter().map(|link| link.source).collect();
            let cop = Destinations { seats: &seats, spared: chase.map(|chase| chase.spared(links[0].step)) };
            return Runs { layout, kernels }.join(ring, cop, layout.blocks.tail, part.last.clone(), out);
        };
        let Scratch { guarded, spare, batch, lists, sifted, consecutive, chunk: batches, .. } = scratch;
        let mut room = Room { guarded, batch, lists, consecutive };
        let ranks = layout.blocks.ending_in(&part.last);
        let whole = Chunk { moves: self, layout, kernels, sources, sifted: None, ring: ring.words, ranks };
        let Some(from) = from else { return whole.and_slab(slab, chase, out, (&mut room, spare, *batches)) };
        let maps = (first..first + links.len()).map(|index| sources.map(index, whole.ranks.start));
        let lists: SmallVec<[_; FAN]> = maps.collect();
        kernels.sift(sifted, Wanted { lists: &lists, planes: whole.ranks.len(), from });
        let fresh = Chunk { sifted: Some((first, sifted)), ranks: 0..sifted.len(), ..whole };
        fresh.and_slab(slab, chase, out, (&mut room, spare, *batches));
        match to {
            Some(to) => sifted.enter(to, part.planes.start),
            None => sifted.spread(out, layout.plane),
        }
    }
}

/// The parts of a [`Scratch`] that one symmetry's links need.
struct Room<'a> {
    guarded: &'a mut [u64],
    batch: &'a mut Batch,
    lists: &'a mut Lists,
    consecutive: &'a [u32],
}

/// A few planes of one slab.
struct Chunk<'a> {
    moves: &'a HeadMoves,
    layout: &'a Layout,
    kernels: &'a dyn Kernels,
    sources: &'a Sources,
    /// If only the fresh planes are made: the number of the slab's first link, and the lists that `ranks` are places in.
    sifted: Option<(usize, &'a Sifted)>,
    ring: &'a [u64],
    ranks: Range<usize>,
}

/// Links of one symmetry, after the number of the first.
type Alike<'a> = (usize, &'a [Link]);

impl Chunk<'_> {
    /// Fills the start of `out` from all the links of a slab, a few planes at a time.
    fn and_slab(
        &self,
        (first, links): Alike,
        chase: Option<&Chase>,
        mut out: &mut [u64],
        (room, spare, batches): (&mut Room, &mut [u64], usize),
    ) {
        let (&Self { moves, layout, kernels, sources, ring, .. }, mut ranks) = (self, self.ranks.clone());
        let transposes = |link: &Link| link.by != Symmetry::IDENTITY && !moves.shifts.contains_key(&link.by);
        let most = if ranks.len() > moves.chunk && links.iter().any(transposes) { batches } else { moves.chunk };
        while !ranks.is_empty() {
            let runs = (first..).zip(links).filter_map(|(index, link)| sources.run(index, link, ranks.start));
            let end = runs.fold(ranks.end.min(ranks.start + most), |end, (_, its_end)| end.min(its_end));
            let out = take(&mut out, (end - ranks.start) * layout.plane);
            let chunk = Chunk { ranks: ranks.start..end, ..*self };
            if let Some(chase) = chase {
                // Each link counts only for the robbers that its step leads towards.
                for (index, link) in (first..).zip(links) {
                    let moved = match sources.run(index, link, ranks.start).filter(|_| link.by == Symmetry::IDENTITY) {
                        Some((start, _)) => &ring[start * layout.plane..],
                        None => {
                            chunk.and_view((index, std::slice::from_ref(link)), &mut spare[..out.len()], false, room);
                            &spare[..]
                        }
                    };
                    kernels.and_sparing(out, moved, &chase.spared(link.step)[..layout.plane], index > first);
                }
            } else {
                let mut index = first;
                for alike in links.chunk_by(|a, b| a.by == b.by) {
                    chunk.and_view((index, alike), out, index > first, room);
                    index += alike.len();
                }
            }
            ranks.start = end;
        }
    }

    /// ANDs into `out` the planes of some links. They are combined first, and permuted once.
    fn and_view(&self, alike @ (_, links): Alike, out: &mut [u64], keep: bool, room: &mut Room) {
        let (by, guard, planes) =
            (links[0].by, Shifts::guard(self.layout.plane), &room.consecutive[..self.ranks.len()]);
        if by == Symmetry::IDENTITY {
            return self.and_links(alike, out, keep, room.lists);
        }
        let shifts = self.moves.shifts.get(&by);
        let mut permute = |from: Listed, out: &mut [u64]| {
            self.moves.views.apply(
                (self.layout, self.kernels),
                by,
                room.batch,
                from,
                ListedMut { words: out, planes, keep },
            );
        };
        if links.len() == 1 && shifts.is_none() {
            let straight = |lists: &[&[u32]], _| permute(Listed { words: self.ring, planes: lists[0] }, out);
            return self.lists(alike, room.lists, straight);
        }
        self.and_links(alike, &mut room.guarded[guard..][..out.len()], false, room.lists);
        let Some(shifts) = shifts else { return permute(Listed { words: &room.guarded[guard..], planes }, out) };
        if !keep {
            out.fill(!0);
        }
        self.kernels.shift(shifts, out, None, room.guarded);
    }

    /// ANDs into `out` the planes of some links as they are.
    fn and_links(&self, (first, links): Alike, out: &mut [u64], keep: bool, room: &mut Lists) {
        let plane = self.layout.plane;
        // Either all of them read consecutive planes, or none does.
        let runs = (first..).zip(links).map_while(|(index, link)| self.sources.run(index, link, self.ranks.start));
        if self.kernels.and_all(out, runs.map(|(start, _)| &self.ring[start * plane..]), keep) {
            return;
        }
        self.lists((first, links), room, |lists, later| {
            self.kernels.and_listed(out, self.ring, plane, lists, keep || later);
        });
    }

    /// Gives `take` the planes that some links read, a few links at a time, and whether it has had some before.
    fn lists(&self, alike @ (first, links): Alike, room: &mut Lists, mut take: impl FnMut(&[&[u32]], bool)) {
        let Some((slabs_first, sifted)) = self.sifted else {
            return self.sources.lists(self.layout, alike, &self.ranks, room, take);
        };
        for start in (0..links.len()).step_by(FAN) {
            let list = |link: usize| sifted.list(first - slabs_first + link, self.ranks.start);
            take(&(start..links.len().min(start + FAN)).map(list).collect::<SmallVec<[_; FAN]>>(), start > 0);
        }
    }
}

/// Each symmetry that a slab reads through, with the planes of that slab.
fn uses(layout: &Layout) -> impl Iterator<Item = (Symmetry, usize)> + '_ {
    let slabs = layout.stages.iter().flat_map(|stage| (0..stage.slabs.len()).map(move |slab| (stage, slab)));
    slabs.flat_map(|(stage, slab)| {
        let planes = layout.blocks.tails(stage.slabs[slab].seats.len());
        let views = stage.links_of(slab).chunk_by(|a, b| a.by == b.by).map(|alike| alike[0].by);
        views.filter(|&by| by != Symmetry::IDENTITY).map(move |by| (by, planes))
    })
}
