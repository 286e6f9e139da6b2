//! Finds the plane that stands for a team, by exchanging cops between its tail and its head while that raises the head.

use smallvec::SmallVec;

use super::blocks::Blocks;
use super::heads::Found;
use crate::Vertex;
use crate::symmetry::Symmetry;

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

    /// For a cop of the tail that is not on a seat of its block: its `best` exchange with a cop of the head, or else the fold.
    #[inline]
    pub fn step(&self, block: usize, cop: u32, best: Exchange) -> Step {
        let group = &*self.group;
        if best.block() <= block {
            let last = self.mirrors(block).iter().max_by_key(|&&mirror| self.seats.of(group.image(mirror, cop)));
            return Step { block, cop, by: *last.expect("only a fold takes away a seat that no exchange does") };
        }
        let face = self.heads.faces(block)[best.leaving()];
        let by = self.heads.complete(group, face, cop).by;
        Step { block: best.block(), cop: self.heads.cops(block)[best.leaving()], by }
    }
}
