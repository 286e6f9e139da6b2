//! A round that visits only the positions that the last one won, and those that lead to them.
//!
//! It does what the passes do, backwards and a bit at a time. A robber is cornered once it has no safe vertex to go to,
//! which can only come about beside a position that was just won. Each team that can move to corner it wins there.
//! Arcs are followed against their direction, so none needs a reverse. Nothing is written until all is found, so the
//! passes can still take over.
//!
//! It is for several lazy cops, whose teams have few moves and whose games are long; with others it did not pay. It needs
//! a robber that may stay and has speed 1, since the passes mask any other move.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use dragnet_base::Movers;
use rayon::prelude::*;

use super::active::Marks;
use super::{Safe, Watch};
use crate::method::table::layout::{Layout, Schedule, cost};
use crate::method::table::moves::Context;
use crate::method::table::workers::share;
use crate::settings::lock;
use crate::settings::tuning::{SPARSE_MOST, SPARSE_TASK, SPARSE_WORDS, Technique};
use crate::{Error, Vertex};

/// A list that threads add to, until it is too long to be of use.
pub struct Few<T> {
    items: Mutex<Vec<T>>,
    most: usize,
    is_full: AtomicBool,
}

impl<T> Few<T> {
    fn new(most: usize) -> Self {
        Self { items: Mutex::default(), most, is_full: AtomicBool::new(most == 0) }
    }

    /// Lets `find` add some, if there is room.
    fn add(&self, find: impl FnOnce(&mut dyn FnMut(T) -> bool)) {
        let mut found = Vec::new();
        let hand_in = |found: &mut Vec<T>| {
            let mut items = lock(&self.items);
            let fits = items.len() + found.len() <= self.most;
            items.extend(found.drain(..).filter(|_| fits));
            !self.is_full.fetch_or(!fits, Relaxed) && fits
        };
        if !self.is_full.load(Relaxed) {
            find(&mut |item| {
                found.push(item);
                found.len() < SPARSE_TASK || hand_in(&mut found)
            });
        }
        if !found.is_empty() {
            hand_in(&mut found);
        }
    }

    /// All of them, unless they were too many.
    pub fn finish(self) -> Option<Vec<T>> {
        (!self.is_full.into_inner()).then(|| std::mem::take(&mut *lock(&self.items)))
    }
}

impl Few<usize> {
    /// Takes in the bits that were `safe` and are not once the cops have `moved`, from word `first` of the table on.
    pub fn note(&self, first: usize, safe: &[u64], moved: &[u64]) {
        const RUN: usize = 32;
        self.add(|take| {
            for (run, (safe, moved)) in safe.chunks(RUN).zip(moved.chunks(RUN)).enumerate() {
                let won = safe.iter().zip(moved).map(|(safe, moved)| safe & !moved);
                if won.clone().fold(0, |any, bits| any | bits) == 0 {
                    continue;
                }
                for (word, mut bits) in (first + run * RUN..).zip(won) {
                    while bits != 0 {
                        if !take(64 * word + bits.trailing_zeros() as usize) {
                            return;
                        }
                        bits &= bits - 1;
                    }
                }
            }
        });
    }
}

/// A position is given by the number of its bit in the table.
pub struct Sparse<'a> {
    context: Context<'a>,
    /// How many teams can be located in the time that the passes take for a block,
    each_block: f64,
    /// and for the blocks that they last wrote.
    budget: f64,
    /// The longest list.
    most: usize,
}

impl<'a> Sparse<'a> {
    pub fn new(context @ Context { layout, schedule, .. }: Context<'a>) -> Self {
        let most = Self::most(layout, schedule);
        let located = || (cost::round(layout) / cost::locating(&layout.blocks)).max(schedule.grain.sparse as f64);
        let each_block = if most == 0 { 0.0 } else { located() / layout.blocks.len() as f64 };
        Self { context, each_block, budget: 0.0, most }
    }

    fn most(layout: &Layout, schedule: &Schedule) -> usize {
        let is_lazy = layout.rules.movers == Movers::One && layout.blocks.heads.size + layout.blocks.tail > 1;
        let suits = is_lazy && layout.rules.may_stay && layout.rules.speed == 1;
        let words = (layout.blocks.planes() + schedule.rings().sum::<usize>()) * layout.plane;
        let most = (words / SPARSE_WORDS).clamp(schedule.grain.sparse, SPARSE_MOST);
        if suits && layout.blocks.instruments.allows(Technique::SparseRounds) { most } else { 0 }
    }

    /// A bound on the memory that it takes: a list of bits and one of pairs, which double, and the news.
    pub fn bytes(layout: &Layout, schedule: &Schedule) -> usize {
        let most = Self::most(layout, schedule);
        64 * most + 32 * schedule.threads * most.min(SPARSE_TASK)
    }

    /// What collects the positions that are won in a round of passes over these blocks.
    pub fn news(&mut self, blocks: &Marks) -> Few<usize> {
        self.budget = self.each_block * blocks.len() as f64;
        Few::new(self.most.min(self.budget as usize))
    }

    /// Plays a round, unless the passes would be quicker.
    pub fn play(&self, safe: &mut Safe, watch: &mut Watch) -> Result<bool, Error> {
        let Context { layout: layout @ Layout { blocks, plane, .. }, .. } = self.context;
        let Some(won) = self.find(safe)? else { return Ok(false) };
        let mut digits: Vec<_> = watch.history.iter_mut().flat_map(|history| history.digits_of(watch.round)).collect();
        let (table, mut changed, mut block) = (safe.table(), vec![false; blocks.len()], 0);
        for &(bit, _) in &won {
            let (word, number) = (bit / 64, bit / 64 / plane);
            block += blocks.starts[block + 1..].iter().take_while(|&&start| start <= number).count();
            (table[word], changed[block]) = (table[word] & !(1 << (bit % 64)), true);
            digits.iter_mut().for_each(|digit| digit[word] |= 1 << (bit % 64));
            if let Some(winners) = watch.winners.filter(|_| table[word] == 0) {
                winners.collect(layout, number..number + 1, &table[number * plane..][..*plane], self.context.go_on)?;
            }
        }
        safe.changed = Marks::new(0..changed.len(), |block| changed[block]);
        safe.news = Some(won.into_iter().filter_map(|(bit, is_least)| is_least.then_some(bit)).collect());
        Ok(true)
    }

    /// Every bit that the round clears, in order, and whether it is the least that stands for its position.
    fn find(&self, safe: &mut Safe) -> Result<Option<Vec<(usize, bool)>>, Error> {
        let Context { layout: layout @ Layout { blocks, graph, plane, .. }, .. } = self.context;
        let (news, budget, bits) = (safe.news.take(), self.budget, 64 * plane);
        let table = &*safe.table();
        let is_safe = |bit: usize| table[bit / 64] >> (bit % 64) & 1 == 1;
        let pieces = |bit: usize| {
            let block = blocks.block_of(bit / bits);
            let mut pieces = blocks.team_in(block, bit / bits);
            pieces.push((bit % bits) as u32);
            (block, pieces)
        };
        let bit_of = |plane: usize, robber: u32| plane * bits + robber as usize;

        let cornered = self.gather(news, budget / cost::moves(layout), 1.0, |bit, take| {
            let (first, robber) = (bit - bit % bits, Vertex::new((bit % bits) as u32));
            for &from in [robber].iter().chain(graph.in_neighbours(robber)) {
                if !graph.moves(from).any(|to| is_safe(first + to.index())) {
                    take(first + from.index());
                }
            }
        })?;
        let won = self.gather(cornered, budget / cost::copying(blocks), cost::moves(layout), |bit, take| {
            let (block, pieces) = pieces(bit);
            let mut offer = |bit: usize| is_safe(bit) && take(bit);
            offer(bit);
            for (cop, &to) in pieces[..pieces.len() - 1].iter().enumerate() {
                let before = graph.in_neighbours(Vertex::new(to));
                blocks.each_moved(block, &pieces, cop, before, |plane, robber| _ = offer(bit_of(plane, robber)));
            }
        })?;
        self.gather(won, f64::INFINITY, cost::copying(blocks), |bit, take| {
            let mut least = bit;
            blocks.each_copy(&pieces(bit).1, |plane, robber| {
                let copy = bit_of(plane, robber);
                if copy != least {
                    take((least.max(copy), false));
                    least = least.min(copy);
                }
            });
            take((least, true));
        })
    }

    /// All that `find` makes of `bits`, in order, unless it is more than `most`. Each takes the `work` of locating so many.
    fn gather<T: Ord + Send>(
        &self,
        bits: Option<Vec<usize>>,
        most: f64,
        work: f64,
        find: impl Fn(usize, &mut dyn FnMut(T) -> bool) + Sync,
    ) -> Result<Option<Vec<T>>, Error> {
        let (Some(bits), Context { schedule, go_on, .. }) = (bits, self.context) else { return Ok(None) };
        let (found, each) = (Few::new(self.most.min(most as usize)), (SPARSE_TASK as f64 / work).ceil() as usize);
        share(schedule.threads, bits.chunks(each).collect(), |bits| {
            go_on().map(|()| found.add(|take| bits.iter().for_each(|&bit| find(bit, take))))
        })?;
        Ok(found.finish().map(|mut found| {
            if schedule.threads > 1 {
                found.par_sort_unstable()
            } else {
                found.sort_unstable()
            }
            found.dedup();
            found
        }))
    }
}
