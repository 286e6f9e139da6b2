//! Makes the planes of one slab: the AND over its links, each seen through its symmetry.

use std::ops::Range;

use smallvec::SmallVec;

use super::chase::Chase;
use super::head::HeadMoves;
use super::sources::{Lists, Sources};
use crate::method::table::bits::{Batch, FAN, Kernels, Listed, ListedMut, Shifts, Sifted};
use crate::method::table::layout::{Layout, Link};
use crate::method::table::workers::take;
use crate::symmetry::Symmetry;

/// The parts of a [`Scratch`](super::Scratch) that one symmetry's links need.
pub struct Room<'a> {
    pub guarded: &'a mut [u64],
    pub batch: &'a mut Batch,
    pub lists: &'a mut Lists,
    pub consecutive: &'a [u32],
}

/// Some links, after the number of the first.
type Links<'a> = (usize, &'a [Link]);

/// Some planes of one slab, and all that they are made from.
pub struct Planes<'a> {
    pub moves: &'a HeadMoves,
    pub layout: &'a Layout,
    pub kernels: &'a dyn Kernels,
    pub sources: &'a Sources,
    pub ring: &'a [u64],
    pub links: Links<'a>,
    /// If only the fresh planes are made, their lists. `ranks` are then places in those.
    pub sifted: Option<&'a Sifted>,
    pub ranks: Range<usize>,
}

impl Planes<'_> {
    /// Writes them to the start of `out`, a chunk at a time. `spare` holds a chunk.
    pub fn make(&self, chase: Option<&Chase>, mut out: &mut [u64], room: &mut Room, spare: &mut [u64]) {
        let (&Self { moves, links: (first, links), .. }, mut ranks) = (self, self.ranks.clone());
        let transposes = |link: &Link| link.by != Symmetry::IDENTITY && !moves.shifts.contains_key(&link.by);
        let in_batches = ranks.len() > moves.chunk && links.iter().any(transposes);
        let most = if in_batches { room.consecutive.len() } else { moves.chunk };
        while !ranks.is_empty() {
            // A chunk ends where one of its links goes on into a halo, which cannot happen within one plane.
            let links = (first..).zip(links).take_while(|_| ranks.len() > 1);
            let runs = links.filter_map(|(index, link)| self.sources.run(index, link, ranks.start));
            let end = runs.fold(ranks.end.min(ranks.start + most), |end, (_, its_end)| end.min(its_end));
            let chunk = Planes { ranks: ranks.start..end, ..*self };
            let out = take(&mut out, chunk.ranks.len() * self.layout.plane);
            match chase {
                Some(chase) => chunk.and_chasing(chase, out, room, spare),
                None => chunk.and_all(out, room),
            }
            ranks.start = end;
        }
    }

    fn and_all(&self, out: &mut [u64], room: &mut Room) {
        let ((first, links), mut done) = (self.links, 0);
        for alike in links.chunk_by(|a, b| a.by == b.by) {
            self.and_view((first + done, alike), out, done > 0, room);
            done += alike.len();
        }
    }

    /// Each link counts only for the robbers that its step leads towards.
    fn and_chasing(&self, chase: &Chase, out: &mut [u64], room: &mut Room, spare: &mut [u64]) {
        let ((first, links), plane) = (self.links, self.layout.plane);
        for (index, link) in (first..).zip(links) {
            let moved = match self.sources.run(index, link, self.ranks.start).filter(|_| link.by == Symmetry::IDENTITY)
            {
                Some((start, _)) => &self.ring[start * plane..],
                None => {
                    self.and_view((index, std::slice::from_ref(link)), &mut spare[..out.len()], false, room);
                    &spare[..]
                }
            };
            self.kernels.and_sparing(out, moved, &chase.spared(link.step)[..plane], index > first);
        }
    }

    /// ANDs into `out` the planes of some links of one symmetry. They are combined first, and permuted once.
    fn and_view(&self, alike @ (_, links): Links, out: &mut [u64], keep: bool, room: &mut Room) {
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
    fn and_links(&self, (first, links): Links, out: &mut [u64], keep: bool, room: &mut Lists) {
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
    fn lists(&self, alike @ (first, links): Links, room: &mut Lists, mut take: impl FnMut(&[&[u32]], bool)) {
        let Some(sifted) = self.sifted else {
            return self.sources.lists((self.layout, self.kernels), alike, &self.ranks, room, take);
        };
        for start in (0..links.len()).step_by(FAN) {
            let list = |link: usize| sifted.list(first - self.links.0 + link, self.ranks.start);
            take(&(start..links.len().min(start + FAN)).map(list).collect::<SmallVec<[_; FAN]>>(), start > 0);
        }
    }
}
