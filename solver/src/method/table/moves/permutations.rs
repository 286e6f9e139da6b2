//! Symmetries as permutations of the bits of a plane. The most used are kept ready, and the rest made when needed.
//! For a few short planes it is quicker to go through the factors of the symmetry in turn, which are few.

use std::cmp::Reverse;

use hashbrown::HashMap;
use rayon::prelude::*;
use smallvec::SmallVec;

use super::context::Context;
use crate::method::table::bits::{Batch, LINE, Listed, ListedMut, Permutation};
use crate::method::table::layout::Layout;
use crate::settings::tuning::{FACTORED_WORDS, LAYOUT_TASK, PERMUTATION_BYTES, Technique};
use crate::symmetry::Symmetry;

const CONSECUTIVE: [u32; FACTORED_WORDS] = {
    let (mut planes, mut plane) = ([0; FACTORED_WORDS], 0);
    while plane < FACTORED_WORDS {
        (planes[plane], plane) = (plane as u32, plane + 1);
    }
    planes
};

/// A symmetry, and how many planes go through it together.
#[derive(Clone, Copy, Debug)]
pub struct Use {
    pub by: Symmetry,
    pub planes: usize,
}

/// The uses of one symmetry in a round, and the planes of them all.
#[derive(Clone, Copy, Debug)]
pub struct Tally {
    pub by: Symmetry,
    pub times: usize,
    pub planes: usize,
}

/// A bound on the memory that counting the uses of one symmetry takes.
const TALLY_BYTES: usize = 128;

fn most_tallies(layout: &Layout) -> usize {
    Permutations::room(layout) / TALLY_BYTES
}

/// Counts `uses`. Of a great many symmetries it takes the first to come up, which are more than can be kept ready.
pub fn tally(layout: &Layout, uses: impl Iterator<Item = Use>) -> Vec<Tally> {
    let (mut tallies, most) = (HashMap::new(), most_tallies(layout));
    for Use { by, planes } in uses {
        if tallies.len() < most || tallies.contains_key(&by) {
            let tally = tallies.entry(by).or_insert(Tally { by, times: 0, planes: 0 });
            (tally.times, tally.planes) = (tally.times + 1, tally.planes + planes);
        }
    }
    tallies.into_values().collect()
}

pub struct Permutations<'a> {
    context: Context<'a>,
    ready: HashMap<Symmetry, Permutation>,
    /// Whether every factor is ready.
    has_factors: bool,
}

impl<'a> Permutations<'a> {
    pub fn new(context @ Context { layout, .. }: Context<'a>, mut tallies: Vec<Tally>) -> Self {
        tallies.sort_unstable_by_key(|tally| (Reverse(tally.times), tally.by));
        let (mut ready, mut left, mut room) = (HashMap::new(), &tallies[..], Self::room(layout));
        // As many at a time as are sure to fit.
        while let Some(next) = left.split_off(..left.len().min(room / Permutation::most_bytes(layout.plane))) {
            let make = |&Tally { by, times, planes }: &Tally| (by, make(context, by, planes / times));
            let made: Vec<_> = next.par_iter().with_min_len(LAYOUT_TASK).map(make).collect();
            room -= made.iter().map(|(_, made)| made.bytes(layout.plane)).sum::<usize>();
            ready.extend(made);
            if next.is_empty() {
                break;
            }
        }
        let is_short = Permutation::is_short(context.kernels, layout.plane);
        let has_factors = !left.is_empty() && is_short && context.instruments().fires(Technique::Factors);
        let factors = layout.blocks.group.all_factors().filter(|_| has_factors);
        ready.extend(factors.map(|by| (by, make(context, by, 1))));
        Self { context, ready, has_factors }
    }

    /// The bytes for those kept ready: a quarter of the table's, within reason.
    fn room(layout: &Layout) -> usize {
        (2 * layout.blocks.planes() * layout.plane).clamp(*PERMUTATION_BYTES.start(), *PERMUTATION_BYTES.end())
    }

    /// A bound on the memory for this many uses.
    pub fn bytes(layout: &Layout, uses: usize) -> usize {
        let symmetries = uses.min(layout.blocks.group.order() as usize).min(most_tallies(layout));
        let all = symmetries * Permutation::most_bytes(layout.plane);
        let has_factors = all > Self::room(layout) && layout.plane <= LINE;
        let factors = if has_factors { layout.blocks.group.all_factors().count() } else { 0 };
        all.min(Self::room(layout))
            + factors * Permutation::most_bytes(layout.plane)
            + TALLY_BYTES * (symmetries + factors)
    }

    /// Writes planes in which each vertex has the bit of its image under `by`.
    pub fn apply(&self, by: Symmetry, batch: &mut Batch, from: Listed, to: ListedMut) {
        match self.ready.get(&by) {
            Some(ready) => ready.apply(self.context.kernels, batch, from, to),
            None if self.has_factors && to.planes.len() * self.context.layout.plane <= FACTORED_WORDS => {
                self.apply_factors(by, batch, from, to)
            }
            None => make(self.context, by, to.planes.len()).apply(self.context.kernels, batch, from, to),
        }
    }

    fn apply_factors(&self, by: Symmetry, batch: &mut Batch, from: Listed, to: ListedMut) {
        let Context { layout, kernels, .. } = self.context;
        let factors: SmallVec<[_; 4]> = layout.blocks.group.factors(by).map(|factor| &self.ready[&factor]).collect();
        // A lone factor is ready itself.
        let [first, middle @ .., last] = &factors[..] else { return kernels.copy(layout.plane, from, to) };
        let planes = &CONSECUTIVE[..to.planes.len()];
        let [mut done, mut next] = [&mut [0; FACTORED_WORDS], &mut [0; FACTORED_WORDS]];
        first.apply(kernels, batch, from, ListedMut { words: done, planes, keep: false });
        for factor in middle {
            factor.apply(
                kernels,
                batch,
                Listed { words: done, planes },
                ListedMut { words: next, planes, keep: false },
            );
            std::mem::swap(&mut done, &mut next);
        }
        last.apply(kernels, batch, Listed { words: done, planes }, to);
    }
}

/// `by` in the form that suits this many planes at a time.
pub fn make(context @ Context { layout, kernels, .. }: Context, by: Symmetry, together: usize) -> Permutation {
    match by {
        Symmetry::IDENTITY => Permutation::Identity,
        _ => Permutation::new(kernels, layout.plane, &layout.blocks.group.images(by), together, context.instruments()),
    }
}
