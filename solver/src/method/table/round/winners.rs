//! Finds the first winning start in dictionary order, among all the teams that the empty planes stand for.

use std::ops::Range;
use std::sync::Mutex;

use crate::Error;
use crate::method::table::layout::Layout;
use crate::method::table::workers::GoOn;
use crate::settings::lock;
use crate::settings::tuning::WINNERS_BATCH;

#[derive(Debug, Default)]
pub struct Winners(Mutex<Vec<Vec<u32>>>);

impl Winners {
    /// Takes in those of these planes of the table that leave the robber no safe vertex. They may be millions.
    pub fn collect(&self, layout: &Layout, planes: Range<usize>, words: &[u64], go_on: GoOn) -> Result<(), Error> {
        let is_empty = |(_, plane): &(usize, &[u64])| plane.iter().all(|&word| word == 0);
        let mut teams = Vec::new();
        for (number, _) in planes.zip(words.chunks_exact(layout.plane)).filter(is_empty) {
            teams.push(layout.blocks.team(number).into_vec());
            if teams.len() == WINNERS_BATCH {
                go_on()?;
                teams = layout.blocks.group.least_image(teams).into_iter().collect();
            }
        }
        if teams.is_empty() {
            return Ok(());
        }
        let mut all = lock(&self.0);
        all.append(&mut teams);
        if all.len() >= WINNERS_BATCH {
            teams = std::mem::take(&mut all);
            drop(all);
            let least = layout.blocks.group.least_image(teams);
            lock(&self.0).extend(least);
        }
        Ok(())
    }

    /// The first start that wins, if any plane was empty.
    pub fn first(&self, layout: &Layout) -> Option<Vec<u32>> {
        layout.blocks.group.least_image(std::mem::take(&mut lock(&self.0)))
    }
}
