//! Fills the halo: the teams that a move reads with one head, and that the table keeps under another.
//!
//! Its planes come through many symmetries, each used for a few. That is quick on short planes, and on long ones if the
//! symmetry keeps the bits in stretches. On a square lattice half of them do not, but each of those is one *turn*, the
//! same for all and so done in full batches, followed by one that does.

use hashbrown::HashMap;
use rayon::prelude::*;

use super::scratch::Scratch;
use super::views::Views;
use crate::Error;
use crate::method::table::bits::{Batch, Directory, Kernels, Listed, ListedMut, Permutation};
use crate::method::table::layout::multiset::step;
use crate::method::table::layout::{Layout, Schedule};
use crate::method::table::workers::Checkpoint;
use crate::symmetry::{Group, Symmetry};

/// Where the planes of one task come from.
#[derive(Debug)]
struct Copies {
    /// For each plane that is copied, its number in the robber's ring and its place in the task.
    sources: Vec<u32>,
    places: Vec<u32>,
    /// Each symmetry, and how many of the planes in order go through it.
    runs: Vec<(Symmetry, usize)>,
    /// How many of the runs, from the first, go through the turn before their own symmetry.
    turned: usize,
}

#[derive(Debug)]
pub struct HaloFill {
    tasks: Vec<Copies>,
    views: Views,
    turn: Option<Permutation>,
}

impl HaloFill {
    pub fn new(layout: &Layout, schedule: &Schedule, kernels: &dyn Kernels, go_on: Checkpoint) -> Result<Self, Error> {
        let (group, plane) = (&layout.blocks.group, layout.plane);
        let turn = find_turn(group).filter(|_| !Permutation::is_short(kernels, plane));
        let copies = |task: usize| go_on().map(|()| Copies::new(layout, schedule, task, turn));
        let tasks: Vec<Copies> = (0..schedule.halo.tasks()).into_par_iter().map(copies).collect::<Result<_, _>>()?;
        let views = Views::new(layout, kernels, tasks.iter().flat_map(|task| task.runs.iter().copied()));
        let turn = turn.map(|turn| Permutation::new(kernels, plane, group.images(turn), Batch::planes(plane)));
        Ok(Self { tasks, views, turn })
    }

    /// A bound on the memory that it takes.
    pub fn bytes(layout: &Layout, schedule: &Schedule) -> usize {
        let planes = || (0..schedule.halo.tasks()).map(|task| schedule.halo.stretch(task).len());
        let runs: usize = planes().map(|planes| planes.min(layout.blocks.group.order() as usize)).sum();
        8 * planes().sum::<usize>() + 16 * runs + 128 * schedule.halo.tasks() + Views::bytes(layout, runs)
    }

    /// Fills the planes of one task from the robber's ring.
    pub fn apply(
        &self,
        on: (&Layout, &dyn Kernels),
        (task, first): (usize, usize),
        (ring, directory): (&[u64], Option<&Directory>),
        out: &mut [u64],
        scratch: &mut Scratch,
    ) {
        let sifted = directory.map(|directory| self.tasks[task].sift(directory, first));
        let (Copies { sources, places, runs, turned }, Scratch { batch, spare, consecutive, .. }) =
            (sifted.as_ref().unwrap_or(&self.tasks[task]), scratch);
        if let Some(turn) = &self.turn {
            let planes = &places[..runs[..*turned].iter().map(|&(_, count)| count).sum()];
            turn.apply(
                on.1,
                batch,
                Listed { words: ring, planes: sources },
                ListedMut { words: out, planes, keep: false },
            );
        }
        let mut done = 0;
        for (run, &(by, count)) in runs.iter().enumerate() {
            let from = Listed { words: ring, planes: &sources[done..] };
            let to = ListedMut { words: out, planes: &places[done..][..count], keep: false };
            if run >= *turned {
                self.views.apply(on, by, batch, from, to);
            } else if by != Symmetry::IDENTITY {
                for planes in to.planes.chunks(consecutive.len()) {
                    on.1.and_listed(&mut spare[..planes.len() * on.0.plane], to.words, on.0.plane, &[planes], false);
                    let from = Listed { words: spare, planes: &consecutive[..planes.len()] };
                    self.views.apply(on, by, batch, from, ListedMut { words: to.words, planes, keep: false });
                }
            }
            done += count;
        }
    }
}

/// Whether `by` keeps most of some spread of neighbouring bits together.
fn seems_to_keep_stretches(group: &Group, by: Symmetry) -> bool {
    const SAMPLES: u32 = 12;
    let pairs = group.vertices() as u32 - 1;
    let together = |vertex: &u32| group.image(by, *vertex).abs_diff(group.image(by, vertex + 1)) == 1;
    pairs > 0
        && (1..=SAMPLES).map(|i| i.wrapping_mul(0x9E37_79B9) % pairs).filter(together).count() as u32 > SAMPLES / 2
}

/// A symmetry that breaks up stretches, if it is the only thing that does so in the generators of a large group.
fn find_turn(group: &Group) -> Option<Symmetry> {
    /// With fewer symmetries each fills its own batches.
    const MANY: u64 = 32;
    let keeps = |by: Symmetry| seems_to_keep_stretches(group, by);
    let generators = &group.whole().generators;
    let turn = *generators.iter().find(|&&by| group.order() > MANY && !keeps(by))?;
    let back = group.inverse(turn);
    generators.iter().all(|&by| keeps(by) || keeps(group.then(by, back))).then_some(turn)
}

impl Copies {
    fn new(layout: &Layout, schedule: &Schedule, task: usize, turn: Option<Symmetry>) -> Self {
        let (blocks, mut team) = (&layout.blocks, vec![0; layout.blocks.tail]);
        let planes = schedule.halo.stretch(task).len();
        let (mut numbers, mut runs, mut found) = (HashMap::new(), Vec::new(), Vec::with_capacity(planes));
        // The last two symmetries that were composed, and their run.
        let (mut latest, mut images, mut others) = ((None, 0), Vec::new(), vec![0; blocks.tail]);
        let others = &mut others[1..];
        for part in schedule.halo.parts(task) {
            let halo = &layout.halos[part.item];
            let seats = [&blocks.own[part.item][..], &halo.seats].concat();
            for last in part.last.clone() {
                // All the tails that end in one seat of the halo set out with the same step.
                let first = blocks.step(part.item, seats[last]);
                images.clear();
                images.extend(seats[..if blocks.tail > 1 { last + 1 } else { 0 }].iter().chain([&first.cop]));
                blocks.group.apply(first.by, &mut images);
                others.fill(0);
                for _ in blocks.ending_in(&(last..last + 1)) {
                    team.iter_mut().zip(&*others).for_each(|(cop, &place)| *cop = images[place as usize]);
                    team[others.len()] = images[images.len() - 1];
                    let at = blocks.relocate(first.block, &mut team);
                    assert!(
                        (part.item..halo.end).contains(&at.block),
                        "a halo reads only the blocks that it waits for"
                    );
                    if latest.0 != Some((first.by, at.by)) {
                        let by = blocks.group.then(first.by, at.by);
                        latest = (Some((first.by, at.by)), *numbers.entry(by).or_insert(runs.len() as u32));
                        runs.extend((latest.1 as usize == runs.len()).then_some((false, by, 0)));
                    }
                    let run = latest.1;
                    runs[run as usize].2 += 1;
                    found.push((run, (schedule.robber.starts[at.block] + at.rank) as u32));
                    step(others);
                }
            }
        }
        if let Some(back) = turn.map(|turn| blocks.group.inverse(turn)) {
            for (turned, by, _) in runs.iter_mut().filter(|(_, by, _)| !seems_to_keep_stretches(&blocks.group, *by)) {
                let rest = blocks.group.then(*by, back);
                if seems_to_keep_stretches(&blocks.group, rest) {
                    (*turned, *by) = (true, rest);
                }
            }
        }
        let mut order: Vec<usize> = (0..runs.len()).collect();
        order.sort_by_key(|&run| !runs[run].0);
        let mut next = vec![0; runs.len()];
        order.windows(2).for_each(|pair| next[pair[1]] = next[pair[0]] + runs[pair[0]].2);
        let (mut sources, mut places) = (vec![0; planes], vec![0; planes]);
        for (place, (run, source)) in (0..).zip(found) {
            (sources[next[run as usize]], places[next[run as usize]]) = (source, place);
            next[run as usize] += 1;
        }
        let turned = runs.iter().filter(|run| run.0).count();
        Self { sources, places, runs: order.into_iter().map(|run| (runs[run].1, runs[run].2)).collect(), turned }
    }

    /// Those from fresh planes. The task starts at plane `first` of the ring.
    fn sift(&self, directory: &Directory, first: usize) -> Self {
        let (mut sources, mut places) = (self.sources.clone(), self.places.clone());
        let (mut runs, mut turned, mut done, mut kept) = (Vec::with_capacity(self.runs.len()), 0, 0, 0);
        for (run, &(by, count)) in self.runs.iter().enumerate() {
            let before = kept;
            for (&source, &place) in self.sources[done..][..count].iter().zip(&self.places[done..]) {
                let is_fresh = directory.has(source);
                directory.set(first + place as usize, is_fresh.then_some(first + place as usize));
                (sources[kept], places[kept]) = (source, place);
                kept += usize::from(is_fresh);
            }
            if kept > before {
                runs.push((by, kept - before));
                turned += usize::from(run < self.turned);
            }
            done += count;
        }
        sources.truncate(kept);
        Self { sources, places, runs, turned }
    }
}
