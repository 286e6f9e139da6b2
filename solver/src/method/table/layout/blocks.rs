//! Which teams the table holds, and in what order.
//!
//! A team is split into a head and a tail, so that no exchange of a cop between the two gives a head of higher rank.
//! The table has a *block* for each head. A block has a *plane* for each multiset of the vertices that its tail can be
//! on, and a plane has a bit for each vertex of the robber.

use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashSet;
use smallvec::SmallVec;

use super::heads::{Found, Heads};
use super::indexing::Indexing;
use super::places::Places;
use crate::Error;
use crate::Vertex;
use crate::method::table::bits::multiset::Multisets;
use crate::method::table::workers::{GoOn, make_all};
use crate::settings::Instruments;
use crate::settings::tuning::{LISTED_SYMMETRIES, Technique};
use crate::symmetry::{Group, Symmetry};

#[derive(Debug)]
pub struct Blocks {
    pub instruments: Instruments,
    pub group: Arc<Group>,
    pub indexing: Arc<Indexing>,
    pub heads: Arc<Heads>,
    pub multisets: Multisets,
    /// The cops in the tail.
    pub tail: usize,
    /// For each block, the vertices that its tail can be on, by index.
    pub own: Vec<Vec<u32>>,
    /// The same by index, to find places in.
    places: Places,
    /// For each block, the symmetries other than the identity that keep its head. None if they are too many.
    stabilisers: Vec<Vec<Symmetry>>,
    /// Whether a block keeps only the last index of the images of a tail under its stabiliser.
    pub folded: bool,
    /// The first plane of each block, then the number of planes.
    pub starts: Vec<usize>,
}

impl Blocks {
    pub fn new(
        group: Arc<Group>,
        indexing: Arc<Indexing>,
        heads: Arc<Heads>,
        tail: usize,
        instruments: &Instruments,
        go_on: GoOn,
    ) -> Result<Self, Error> {
        let listed = |head: usize| match heads.stabiliser(head) {
            fixing if (2..=LISTED_SYMMETRIES).contains(&fixing.order) => fixing.list(&group).split_off(1),
            _ => Vec::new(),
        };
        let stabilisers: Vec<Vec<Symmetry>> = (0..heads.len()).map(listed).collect();
        // Where few heads have a symmetry, folding would save little and break up long runs of planes.
        let folded = tail == 1
            && instruments.allows(Technique::Folding)
            && 2 * stabilisers.iter().filter(|stabiliser| !stabiliser.is_empty()).count() > heads.len();
        let multisets = Multisets::new(indexing.vertex.len(), tail + 1);
        let mut blocks = Self {
            instruments: instruments.clone(),
            group,
            indexing,
            heads,
            multisets,
            tail,
            own: Vec::new(),
            places: Places::default(),
            stabilisers,
            folded,
            starts: vec![0],
        };
        blocks.own = make_all(blocks.len(), go_on, |block| blocks.own_support(block))?;
        blocks.places = Places::new(&blocks.indexing, if tail == 0 { &[] } else { &blocks.own });
        for block in 0..blocks.len() {
            blocks.starts.push(blocks.starts[block].saturating_add(blocks.tails(blocks.own[block].len())));
        }
        Ok(blocks)
    }

    fn own_support(&self, block: usize) -> Vec<u32> {
        if self.tail == 0 {
            return Vec::new();
        }
        let exchanges = self.exchanges(block, &self.indexing.vertex);
        let fits = self.indexing.vertex.iter().zip(exchanges).filter(|&(_, best)| best.block() <= block);
        let mut own: Vec<u32> = fits.map(|(&vertex, _)| vertex).collect();
        for &symmetry in self.stabilisers[block].iter().filter(|_| self.folded) {
            own.retain(|&vertex| self.indexing.of(self.group.image(symmetry, vertex)) <= self.indexing.of(vertex));
        }
        own.shrink_to_fit();
        own
    }

    pub fn len(&self) -> usize {
        self.heads.len()
    }

    /// The planes in the table.
    pub fn planes(&self) -> usize {
        self.starts[self.len()]
    }

    /// How many tails this many indices have.
    #[inline]
    pub fn tails(&self, indices: usize) -> usize {
        self.multisets.count(self.tail, indices)
    }

    /// The ranks of the tails that end in one of these indices.
    #[inline]
    pub fn ending_in(&self, last: &Range<usize>) -> Range<usize> {
        self.multisets.ending_in(self.tail, last)
    }

    /// Cuts a range of planes of the table at the ends of blocks: each block met, with the ranks of its tails.
    pub fn within(&self, planes: Range<usize>) -> impl Iterator<Item = (usize, Range<usize>)> + '_ {
        (self.block_of(planes.start)..self.len()).take_while(move |&block| self.starts[block] < planes.end).map(
            move |block| {
                let (start, end) = (self.starts[block], self.starts[block + 1]);
                (block, planes.start.max(start) - start..planes.end.min(end) - start)
            },
        )
    }

    /// The symmetries other than the identity that keep a block's head, or none.
    pub fn stabiliser(&self, block: usize) -> &[Symmetry] {
        &self.stabilisers[block]
    }

    /// The place of `vertex` in a block's own support.
    #[inline]
    pub fn place(&self, block: usize, vertex: u32) -> Option<u32> {
        self.places.of(block, self.indexing.of(vertex))
    }

    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        self.places.bytes() + self.heads.bytes() + self.group.bytes()
    }

    pub fn block_of(&self, plane: usize) -> usize {
        self.starts.partition_point(|&start| start <= plane) - 1
    }

    /// The vertices of the cops in a plane.
    pub fn team(&self, plane: usize) -> Team {
        self.team_in(self.block_of(plane), plane)
    }

    /// The same for a plane of `block`.
    #[inline]
    pub fn team_in(&self, block: usize, plane: usize) -> Team {
        let rank = plane - self.starts[block];
        let tail = self.multisets.unrank(self.tail, rank).into_iter().map(|place| self.own[block][place as usize]);
        self.heads.cops(block).iter().copied().chain(tail).collect()
    }
}

/// The vertices of some cops, and perhaps of the robber.
pub type Team = SmallVec<[u32; 8]>;

/// The plane that stands for a team, and a symmetry that takes the team to it.
#[derive(Clone, Copy, Debug)]
pub struct Location {
    pub block: usize,
    pub rank: usize,
    pub by: Symmetry,
}

/// The block of the head that an exchange makes, and the place of the cop that leaves. The higher block is the better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Exchange(u64);

impl Exchange {
    /// Of two that make the same head, the earlier cop's is the better.
    #[inline]
    fn new(head: Found, leaving: usize) -> Self {
        Self(u64::from(head.orbit) << 32 | u64::from(!(leaving as u32)))
    }

    #[inline]
    pub fn block(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline]
    fn leaving(self) -> usize {
        !(self.0 as u32) as usize
    }
}

/// A step towards the plane of a team: one cop of its tail is replaced by `cop`, and `by` takes that tail to `block`.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub block: usize,
    pub cop: u32,
    pub by: Symmetry,
}

/// A team finds its plane by exchanging cops between its tail and its head while that raises the head.
impl Blocks {
    /// For each of `vertices`, the best exchange of a cop of the head for a cop there.
    pub fn exchanges(&self, block: usize, vertices: &[u32]) -> Vec<Exchange> {
        let mut best = vec![Exchange(0); vertices.len()];
        for (leaving, &face) in self.heads.faces(block).iter().enumerate() {
            let (heads, best) = (self.heads.completions(face), &mut best[..]);
            self.group.each_image(face.by, vertices, |i, image| {
                best[i] = best[i].max(Exchange::new(heads[image as usize], leaving))
            });
        }
        best
    }

    /// Whether one exchange always brings a team to its block.
    pub fn one_exchange_suffices(&self) -> bool {
        self.heads.size == 1 || self.tail <= 1
    }

    /// The plane of any team.
    pub fn locate(&self, team: &[Vertex]) -> Location {
        let mut team: Team = team.iter().map(|cop| cop.number()).collect();
        let (head, tail) = team.split_at_mut(self.heads.size);
        let Found { orbit, by } = self.heads.find(&self.group, head);
        self.group.apply(by, tail);
        let location = self.relocate(orbit as usize, tail);
        Location { by: self.group.then(by, location.by), ..location }
    }

    /// Gives `take` the plane and the bit of each position that has cop number `cop` on one of `vertices` instead.
    ///
    /// `pieces` are the vertices of a [`team`](Self::team) of `block`, and then the robber's.
    #[inline]
    pub fn each_moved(
        &self,
        block: usize,
        pieces: &[u32],
        cop: usize,
        vertices: &[Vertex],
        mut take: impl FnMut(usize, u32),
    ) {
        let (group, face) = (&*self.group, self.heads.faces(block).get(cop));
        let mut others = Team::from_slice(&pieces[self.heads.size..]);
        face.inspect(|face| group.apply(face.by, &mut others));
        let mut moved = others.clone();
        for vertex in vertices {
            moved.iter_mut().zip(&others).for_each(|(moved, &other)| *moved = other);
            let block = if let Some(&face) = face {
                let Found { orbit, by } = self.heads.completions(face)[group.image(face.by, vertex.number()) as usize];
                group.apply(by, &mut moved);
                orbit as usize
            } else {
                moved[cop - self.heads.size] = vertex.number();
                block
            };
            let Location { block, rank, by } = self.relocate(block, &mut moved[..self.tail]);
            take(self.starts[block] + rank, group.image(by, moved[self.tail]));
        }
    }

    /// Gives `take` every plane and bit that stand for the position of such `pieces`. Some may come twice.
    ///
    /// There is more than one if several choices of the head rank alike, or if the head has a stabiliser.
    pub fn each_copy(&self, pieces: &[u32], mut take: impl FnMut(usize, u32)) {
        self.heads.each_choice(&self.group, pieces, &mut |block, first| {
            let mut offer = |pieces: &[u32]| {
                let mut places = Team::new();
                pieces[..self.tail].iter().try_for_each(|&cop| self.place(block, cop).map(|at| places.push(at)))?;
                take(self.starts[block] + self.multisets.rank(&mut places), pieces[self.tail]);
                Some(())
            };
            // The stabiliser keeps the support of a block, unless that is folded.
            let (fixing, listed) = (self.heads.stabiliser(block), self.stabiliser(block));
            if offer(first).is_none() && !self.folded || fixing.order == 1 {
                return;
            }
            let image = |pieces: &[u32], by: Symmetry| {
                let mut image = Team::from_slice(pieces);
                self.group.apply(by, &mut image);
                image[..self.tail].sort_unstable();
                image
            };
            if !listed.is_empty() {
                return listed.iter().for_each(|&by| _ = offer(&image(first, by)));
            }
            let (mut seen, mut open) = (HashSet::<Team>::new(), vec![Team::from_slice(first)]);
            while let Some(pieces) = open.pop() {
                let images = fixing.generators.iter().map(|&by| image(&pieces, by));
                open.extend(images.filter(|image| seen.insert(image.clone())).inspect(|image| _ = offer(image)));
            }
        });
    }

    /// The plane of the head of `block` with cops on `tail`, which is left as scratch.
    #[inline]
    pub fn relocate(&self, mut block: usize, tail: &mut [u32]) -> Location {
        let mut by = Symmetry::IDENTITY;
        while let Some(stray) = tail.iter().rposition(|&cop| self.place(block, cop).is_none()) {
            let (faces, cop) = (self.heads.faces(block).iter().enumerate(), tail[stray]);
            let exchanges = faces.map(|(leaving, &face)| {
                Exchange::new(self.heads.completions(face)[self.group.image(face.by, cop) as usize], leaving)
            });
            let step = self.step(block, cop, exchanges.max().expect("a head has a cop"));
            tail[stray] = step.cop;
            self.group.apply(step.by, tail);
            (block, by) = (step.block, self.group.then(by, step.by));
        }
        tail.iter_mut().for_each(|cop| *cop = self.place(block, *cop).expect("no cop is astray"));
        Location { block, rank: self.multisets.rank(tail), by }
    }

    /// For a cop of the tail that is outside the support of its block: its `best` exchange with a cop of the head, or else the fold.
    #[inline]
    pub fn step(&self, block: usize, cop: u32, best: Exchange) -> Step {
        let group = &*self.group;
        if best.block() <= block {
            let last =
                self.stabiliser(block).iter().max_by_key(|&&symmetry| self.indexing.of(group.image(symmetry, cop)));
            return Step { block, cop, by: *last.expect("only a fold takes away an index that no exchange does") };
        }
        let face = self.heads.faces(block)[best.leaving()];
        let by = self.heads.complete(group, face, cop).by;
        Step { block: best.block(), cop: self.heads.cops(block)[best.leaving()], by }
    }
}
