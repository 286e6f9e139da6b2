//! The orbits of a few cops, ranked.
//!
//! They are built one cop at a time. Every orbit of one size is an orbit of the size below and one more vertex, and two
//! such extensions are the same orbit exactly when dropping some other cop from one gives the other. So no group is
//! ever listed, and any multiset of cops is taken to its orbit by one lookup a cop.

use std::cmp::Reverse;

use rayon::prelude::*;
use smallvec::SmallVec;

use super::indexing::Indexing;
use crate::Error;
use crate::method::table::workers::{GoOn, make_all};
use crate::settings::Instruments;
use crate::settings::tuning::{LAYOUT_TASK, Technique};
use crate::symmetry::{Group, Subgroup, Symmetry};

/// The orbit of some cops, and a symmetry that takes them to the ones that stand for it.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    pub orbit: u32,
    pub by: Symmetry,
}

/// The orbits of the multisets of one size.
#[derive(Clone, Debug)]
pub struct Heads {
    /// The cops in a head.
    pub size: usize,
    /// The vertices of each head in turn. Every prefix of a head is a head of its size.
    cops: Vec<u32>,
    /// For each cop of each head, the head without it.
    faces: Vec<Found>,
    stabilisers: Vec<Subgroup>,
    /// For each size below, each head of that size and each vertex, the head with one more cop there.
    extensions: Vec<Vec<Vec<Found>>>,
}

impl Heads {
    /// The one head without cops.
    pub fn empty(group: &Group) -> Self {
        let stabilisers = vec![group.whole().clone()];
        Self { size: 0, cops: Vec::new(), faces: Vec::new(), stabilisers, extensions: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.stabilisers.len()
    }

    #[inline]
    pub fn cops(&self, head: usize) -> &[u32] {
        &self.cops[head * self.size..][..self.size]
    }

    /// The head without each of its cops.
    #[inline]
    pub fn faces(&self, head: usize) -> &[Found] {
        &self.faces[head * self.size..][..self.size]
    }

    /// The symmetries that take a head to itself.
    pub fn stabiliser(&self, head: usize) -> &Subgroup {
        &self.stabilisers[head]
    }

    pub fn bytes(&self) -> usize {
        let extensions: usize = self.extensions.iter().flatten().map(Vec::len).sum();
        (extensions + self.faces.len()) * size_of::<Found>() + self.cops.len() * 4 + self.len() * size_of::<Subgroup>()
    }

    /// For each vertex, the head that a cop there makes of this face, which has been taken to its own orbit.
    #[inline]
    pub fn completions(&self, face: Found) -> &[Found] {
        &self.extensions[self.size - 1][face.orbit as usize]
    }

    /// The head that `face` and a cop on `vertex` make.
    #[inline]
    pub fn complete(&self, group: &Group, face: Found, vertex: u32) -> Found {
        extend(group, self.completions(face), face.by, vertex)
    }

    /// The orbit of any `size` cops.
    pub fn find(&self, group: &Group, cops: &[u32]) -> Found {
        let none = Found { orbit: 0, by: Symmetry::IDENTITY };
        let add = |so_far: Found, (&cop, extensions): (&u32, &Vec<Vec<Found>>)| {
            extend(group, &extensions[so_far.orbit as usize], so_far.by, cop)
        };
        cops.iter().zip(&self.extensions).fold(none, add)
    }

    /// Gives `take` the orbit of each choice of `size` of `pieces` but the last, and the images of the others.
    pub fn each_choice(&self, group: &Group, pieces: &[u32], take: &mut impl FnMut(usize, &mut [u32])) {
        let mut room = SmallVec::<[u32; 64]>::from_elem(0, self.size * pieces.len());
        choose(group, &self.extensions, (0, 0), pieces, &mut room, take);
    }

    /// The memory that [`grow`](Self::grow) takes on this many vertices, besides the new heads.
    pub fn growth_bytes(&self, vertices: usize) -> usize {
        self.bytes() + 2 * self.len() * vertices * size_of::<Found>()
    }

    /// The heads of one cop more, in the order that [`sort`](Self::sort) gives them, unless there are more than `most`.
    pub fn grow(
        &self,
        group: &Group,
        indexing: &Indexing,
        most: usize,
        instruments: &Instruments,
        go_on: GoOn,
    ) -> Result<Option<Self>, Error> {
        // Each head has an extension, and each extension is of few heads.
        if self.len() > most.saturating_mul(self.size + 1) {
            return Ok(None);
        }
        const UNKNOWN: Found = Found { orbit: u32::MAX, by: Symmetry::IDENTITY };
        // The first cop takes the innermost vertex of its orbit, and later cops the outermost. Those so chosen lie together.
        let mut preferred = indexing.outwards();
        if self.size > 0 {
            preferred.reverse();
        }
        let orbits =
            make_all(self.len(), go_on, |head| self.stabilisers[head].orbits(group, preferred.iter().copied()))?;
        let mut extensions = vec![vec![UNKNOWN; indexing.vertex.len()]; self.len()];
        let size = self.size + 1;
        let mut grown = Self { size, stabilisers: Vec::new(), ..Self::empty(group) };

        for parent in (0..self.len()).rev() {
            for vertex in
                (0..indexing.vertex.len() as u32).filter(|&vertex| orbits[parent][vertex as usize].0 == vertex)
            {
                if extensions[parent][vertex as usize].orbit != UNKNOWN.orbit {
                    continue;
                }
                if grown.len() == most {
                    return Ok(None);
                } else if grown.len().is_multiple_of(LAYOUT_TASK) {
                    go_on()?;
                }
                let orbit = grown.len() as u32;
                extensions[parent][vertex as usize] = Found { orbit, by: Symmetry::IDENTITY };
                let (mut fixing, mut alike) = (self.stabilisers[parent].stabiliser(group, vertex), 1);
                let cops = self.cops(parent);
                for (place, (&dropped, &face)) in cops.iter().zip(self.faces(parent)).enumerate() {
                    let face = self.complete(group, face, vertex);
                    grown.faces.push(face);
                    let (added, onto) = orbits[face.orbit as usize][group.image(face.by, dropped) as usize];
                    let (by, same) = (group.then(face.by, onto), &mut extensions[face.orbit as usize][added as usize]);
                    if same.orbit == UNKNOWN.orbit {
                        *same = Found { orbit, by: group.inverse(by) };
                    } else if (face.orbit as usize, added) == (parent, vertex)
                        && dropped != vertex
                        && !cops[..place].contains(&dropped)
                    {
                        fixing.generators.push(by);
                        alike += 1;
                    }
                }
                fixing.order *= alike;
                grown.faces.push(Found { orbit: parent as u32, by: Symmetry::IDENTITY });
                grown.cops.extend(cops.iter().chain([&vertex]));
                grown.stabilisers.push(fixing);
            }
        }

        let ranks = grown.sort(indexing, instruments);
        extensions.par_iter_mut().with_min_len(LAYOUT_TASK).zip(orbits).for_each(|(extensions, orbits)| {
            let found = |(chosen, onto): (u32, Symmetry)| {
                let Found { orbit, by } = extensions[chosen as usize];
                Found { orbit: ranks[orbit as usize], by: group.then(onto, by) }
            };
            *extensions = orbits.into_iter().map(found).collect();
        });
        grown.extensions = self.extensions.iter().cloned().chain([extensions]).collect();
        Ok(Some(grown))
    }

    /// Puts the heads in order, and gives the new place of each.
    ///
    /// Any order is sound. By their faces, pairs that are far apart rank high. Of three cops the tightest rank highest.
    /// Longer heads inherit that through their faces, and their halos shrink by up to half.
    fn sort(&mut self, indexing: &Indexing, instruments: &Instruments) -> Vec<u32> {
        let mut keys = Vec::with_capacity(self.len() * (self.size + 1));
        for head in 0..self.len() {
            let first = keys.len();
            keys.extend(self.faces(head).iter().map(|face| face.orbit));
            keys[first..].sort_unstable_by_key(|&rank| Reverse(rank));
            keys.push(indexing.of(self.cops(head)[self.size - 1]));
        }
        let mut order: Vec<u32> = (0..self.len() as u32).collect();
        order.sort_unstable_by_key(|&head| &keys[head as usize * (self.size + 1)..][..=self.size]);
        if self.size == 3 && instruments.fires(Technique::TightTriples) {
            let spread = |head: u32| self.faces(head as usize).iter().map(|face| u64::from(face.orbit)).sum::<u64>();
            order.sort_by_cached_key(|&head| spread(head));
            order.reverse();
        }
        let old = || order.iter().map(|&head| head as usize);
        self.cops = old().flat_map(|head| self.cops(head)).copied().collect();
        self.faces = old().flat_map(|head| self.faces(head)).copied().collect();
        self.stabilisers =
            old().map(|head| std::mem::replace(&mut self.stabilisers[head], Subgroup::TRIVIAL)).collect();
        super::indexing::places(&order, order.len())
    }
}

/// Adds to the head of `orbit` a cop for each of `extensions`, from the `pieces` that have not been `passed` over.
fn choose(
    group: &Group,
    extensions: &[Vec<Vec<Found>>],
    (orbit, passed): (usize, usize),
    pieces: &[u32],
    room: &mut [u32],
    take: &mut impl FnMut(usize, &mut [u32]),
) {
    let ((rest, room), later) = (room.split_at_mut(pieces.len() - 1), &extensions[1..]);
    for chosen in passed..rest.len() - later.len() {
        let Found { orbit, by } = extensions[0][orbit][pieces[chosen] as usize];
        (0..rest.len()).for_each(|i| rest[i] = pieces[i + usize::from(i >= chosen)]);
        group.apply(by, rest);
        match later {
            [] => take(orbit as usize, rest),
            _ => choose(group, later, (orbit as usize, chosen), rest, room, take),
        }
    }
}

/// Adds a cop on `vertex` to cops that `by` takes to the head with these extensions.
#[inline]
fn extend(group: &Group, extensions: &[Found], by: Symmetry, vertex: u32) -> Found {
    let found = extensions[group.image(by, vertex) as usize];
    Found { orbit: found.orbit, by: group.then(by, found.by) }
}
