//! Fills the halo: the teams that a move reads with one head, and that the table keeps under another.

use rayon::prelude::*;

use super::context::Context;
use super::copies::{Copies, find_turn};
use super::permutations::{Permutations, Use, make, tally};
use super::scratch::Scratch;
use crate::Error;
use crate::method::table::bits::{Batch, Directory, Listed, ListedMut, Permutation};
use crate::method::table::layout::{Layout, Schedule};
use crate::settings::tuning::Technique;
use crate::symmetry::Symmetry;

pub struct HaloFill<'a> {
    context: Context<'a>,
    tasks: Vec<Copies>,
    permutations: Permutations<'a>,
    turn: Option<Permutation>,
}

impl<'a> HaloFill<'a> {
    pub fn new(context @ Context { layout, schedule, kernels, go_on }: Context<'a>) -> Result<Self, Error> {
        let pays = |_: &Symmetry| {
            !Permutation::is_short(kernels, layout.plane) && context.instruments().fires(Technique::Turn)
        };
        let turn = find_turn(&layout.blocks.group).filter(pays);
        let copies = |task: usize| go_on().map(|()| Copies::new(context, task, turn));
        let tasks: Vec<Copies> = (0..schedule.halo.tasks()).into_par_iter().map(copies).collect::<Result<_, _>>()?;
        let uses = tasks.iter().flat_map(|task| task.runs.iter().copied());
        let permutations = Permutations::new(context, tally(layout, uses));
        Ok(Self {
            context,
            tasks,
            permutations,
            turn: turn.map(|turn| make(context, turn, Batch::planes(layout.plane))),
        })
    }

    /// A bound on the memory that it takes.
    pub fn bytes(layout: &Layout, schedule: &Schedule) -> usize {
        let planes = || (0..schedule.halo.tasks()).map(|task| schedule.halo.stretch(task).len());
        let runs: usize = planes().map(|planes| planes.min(layout.blocks.group.order() as usize)).sum();
        8 * planes().sum::<usize>() + 16 * runs + 128 * schedule.halo.tasks() + Permutations::bytes(layout, runs)
    }

    /// Fills the planes of one task from the robber's `ring`. If that has a directory, it fills only the fresh ones.
    pub fn apply(
        &self,
        task: usize,
        ring: &[u64],
        directory: Option<&Directory>,
        out: &mut [u64],
        scratch: &mut Scratch,
    ) {
        let Context { layout: &Layout { plane, .. }, schedule, kernels, .. } = self.context;
        let first = schedule.robber.planes + schedule.halo.stretch(task).start;
        let sifted = directory.map(|directory| self.tasks[task].sift(directory, first));
        let Copies { sources, places, runs, turned } = sifted.as_ref().unwrap_or(&self.tasks[task]);
        let Scratch { spare, room, .. } = scratch;
        if let Some(turn) = &self.turn {
            let planes = &places[..runs[..*turned].iter().map(|run| run.planes).sum()];
            let (from, to) = (Listed { words: ring, planes: sources }, ListedMut { words: out, planes, keep: false });
            turn.apply(kernels, &mut room.batch, from, to);
        }
        let mut done = 0;
        for (run, &Use { by, planes: count }) in runs.iter().enumerate() {
            let from = Listed { words: ring, planes: &sources[done..] };
            let to = ListedMut { words: out, planes: &places[done..][..count], keep: false };
            if run >= *turned {
                self.permutations.apply(by, &mut room.batch, from, to);
            } else if by != Symmetry::IDENTITY {
                for planes in to.planes.chunks(room.consecutive.len()) {
                    kernels.and_listed(&mut spare[..planes.len() * plane], to.words, plane, &[planes], false);
                    let from = Listed { words: spare, planes: &room.consecutive[..planes.len()] };
                    self.permutations.apply(
                        by,
                        &mut room.batch,
                        from,
                        ListedMut { words: to.words, planes, keep: false },
                    );
                }
            }
            done += count;
        }
    }
}
