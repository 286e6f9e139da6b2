//! Where each team lives in the table.
//!
//! A team is split into a head and a tail, so that no exchange of a cop between the two gives a head of higher rank.
//! The table has a *block* for each head. A block has a *plane* for each multiset of the vertices that its tail can be
//! on, and a plane has a bit for each vertex of the robber.

use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;
use smallvec::SmallVec;

use super::heads::{Found, Heads};
use super::multiset::Multisets;
use super::places::Places;
use super::seats::Seats;
use crate::Vertex;
use crate::symmetry::{Group, Symmetry};

/// The largest group whose symmetries are tried one by one.
pub const MOST_LISTED: u64 = 48;

/// The plane that stands for a team, and a symmetry that takes the team to it.
#[derive(Clone, Copy, Debug)]
pub struct Location {
    pub block: usize,
    pub rank: usize,
    pub by: Symmetry,
}

/// A step towards the plane of a team: one cop of its tail is replaced by `cop`, and `by` takes that tail to `block`.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub block: usize,
    pub cop: u32,
    pub by: Symmetry,
}

#[derive(Debug)]
pub struct Blocks {
    pub group: Arc<Group>,
    pub seats: Arc<Seats>,
    pub heads: Arc<Heads>,
    pub multisets: Multisets,
    /// The cops in the tail.
    pub tail: usize,
    /// For each block, the vertices that its tail can be on, by seat.
    pub own: Vec<Vec<u32>>,
    /// The same by seat, to find places in.
    places: Places,
    /// For each block, the symmetries other than the identity that keep its head. None if they are too many.
    mirrors: Vec<Vec<Symmetry>>,
    /// Whether a block keeps only the last seat of the images of a tail under its mirrors.
    pub folded: bool,
    /// The first plane of each block, then the number of planes.
    pub starts: Vec<usize>,
}

impl Blocks {
    pub fn new(group: Arc<Group>, seats: Arc<Seats>, heads: Arc<Heads>, tail: usize) -> Self {
        let listed = |head: usize| match heads.stabiliser(head) {
            fixing if (2..=MOST_LISTED).contains(&fixing.order) => fixing.list(&group).split_off(1),
            _ => Vec::new(),
        };
        let mirrors: Vec<Vec<Symmetry>> = (0..heads.len()).map(listed).collect();
        // Where few heads have a mirror, folding would save little and break up long runs of planes.
        let folded = tail == 1 && 2 * mirrors.iter().filter(|mirrors| !mirrors.is_empty()).count() > heads.len();
        let multisets = Multisets::new(seats.vertex.len(), tail + 1);
        let mut blocks = Self {
            group,
            seats,
            heads,
            multisets,
            tail,
            own: Vec::new(),
            places: Places::default(),
            mirrors,
            folded,
            starts: vec![0],
        };
        blocks.own = (0..blocks.len()).into_par_iter().with_min_len(16).map(|block| blocks.tail_seats(block)).collect();
        blocks.places = Places::new(&blocks.seats, if tail == 0 { &[] } else { &blocks.own });
        for block in 0..blocks.len() {
            blocks.starts.push(blocks.starts[block].saturating_add(blocks.tails(blocks.own[block].len())));
        }
        blocks
    }

    fn tail_seats(&self, block: usize) -> Vec<u32> {
        if self.tail == 0 {
            return Vec::new();
        }
        let ranks = self.exchanges(block, &self.seats.vertex);
        let fits = self.seats.vertex.iter().zip(ranks).filter(|&(_, rank)| rank as usize <= block);
        let mut own: Vec<u32> = fits.map(|(&vertex, _)| vertex).collect();
        for &mirror in self.mirrors[block].iter().filter(|_| self.folded) {
            own.retain(|&vertex| self.seats.of(self.group.image(mirror, vertex)) <= self.seats.of(vertex));
        }
        own.shrink_to_fit();
        own
    }

    /// For each of `vertices`, the highest rank that the head gets if one of its cops is exchanged for a cop there.
    pub fn exchanges(&self, block: usize, vertices: &[u32]) -> Vec<u32> {
        let mut ranks = vec![0; vertices.len()];
        for &face in self.heads.faces(block) {
            let (heads, ranks) = (self.heads.completions(face), &mut ranks[..]);
            self.group.each_image(face.by, vertices, |i, image| ranks[i] = ranks[i].max(heads[image as usize].orbit));
        }
        ranks
    }

    pub fn len(&self) -> usize {
        self.heads.len()
    }

    /// The planes in the table.
    pub fn planes(&self) -> usize {
        self.starts[self.len()]
    }

    /// How many tails this many seats have.
    #[inline]
    pub fn tails(&self, seats: usize) -> usize {
        self.multisets.count(self.tail, seats)
    }

    /// The ranks of the tails that end in one of these seats.
    #[inline]
    pub fn ending_in(&self, last: &Range<usize>) -> Range<usize> {
        self.multisets.ending_in(self.tail, last)
    }

    /// Cuts a range of planes of the table at the ends of blocks: each block met, with the ranks of its tails.
    pub fn within(&self, planes: Range<usize>) -> impl Iterator<Item = (usize, Range<usize>)> + '_ {
        let first = self.starts.partition_point(|&start| start <= planes.start) - 1;
        (first..self.len()).take_while(move |&block| self.starts[block] < planes.end).map(move |block| {
            let (start, end) = (self.starts[block], self.starts[block + 1]);
            (block, planes.start.max(start) - start..planes.end.min(end) - start)
        })
    }

    /// The symmetries other than the identity that keep a block's head, or none.
    pub fn mirrors(&self, block: usize) -> &[Symmetry] {
        &self.mirrors[block]
    }

    /// Whether one exchange always brings a team to its block.
    pub fn one_exchange_suffices(&self) -> bool {
        self.heads.size == 1 || self.tail <= 1
    }

    /// The plane of any team.
    pub fn locate(&self, team: &[Vertex]) -> Location {
        let mut team: SmallVec<[u32; 8]> = team.iter().map(|cop| cop.number()).collect();
        let (head, tail) = team.split_at_mut(self.heads.size);
        let Found { orbit, by } = self.heads.find(&self.group, head);
        self.group.apply(by, tail);
        let location = self.relocate(orbit as usize, tail);
        Location { by: self.group.then(by, location.by), ..location }
    }

    /// The plane of the head of `block` with cops on `tail`, which is left as scratch.
    #[inline]
    pub fn relocate(&self, mut block: usize, tail: &mut [u32]) -> Location {
        let mut by = Symmetry::IDENTITY;
        let place = |block: usize, cop: u32| self.places.of(block, self.seats.of(cop));
        while let Some(stray) = tail.iter().rposition(|&cop| place(block, cop).is_none()) {
            let step = self.step(block, tail[stray]);
            tail[stray] = step.cop;
            self.group.apply(step.by, tail);
            (block, by) = (step.block, self.group.then(by, step.by));
        }
        tail.iter_mut().for_each(|cop| *cop = place(block, *cop).expect("no cop is astray"));
        Location { block, rank: self.multisets.rank(tail), by }
    }

    /// For a cop of the tail that is not on a seat of its block: the best exchange with a cop of the head, or else the fold.
    #[inline]
    pub fn step(&self, block: usize, cop: u32) -> Step {
        let (group, faces) = (&*self.group, self.heads.faces(block));
        let (mut best, mut leaving) = (Found { orbit: block as u32, by: Symmetry::IDENTITY }, None);
        for (place, &face) in faces.iter().enumerate() {
            let head = self.heads.completions(face)[group.image(face.by, cop) as usize];
            if head.orbit > best.orbit {
                (best, leaving) = (head, Some(place));
            }
        }
        let Some(leaving) = leaving else {
            let last = self.mirrors[block].iter().max_by_key(|&&mirror| self.seats.of(group.image(mirror, cop)));
            return Step { block, cop, by: *last.expect("only a fold takes away a seat that no exchange does") };
        };
        let by = group.then(faces[leaving].by, best.by);
        Step { block: best.orbit as usize, cop: self.heads.cops(block)[leaving], by }
    }

    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        self.places.bytes() + self.heads.bytes() + self.group.bytes()
    }

    /// The vertices of the cops in a plane.
    pub fn team(&self, block: usize, rank: usize) -> Vec<u32> {
        let tail = self.multisets.unrank(self.tail, rank).into_iter().map(|place| self.own[block][place as usize]);
        self.heads.cops(block).iter().copied().chain(tail).collect()
    }
}
