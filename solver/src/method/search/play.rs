//! Best play from the search: a position is valued when it is asked for.

use std::sync::Mutex;

use super::arena::{place, vertex};
use super::driver::Driver;
use super::level::{Alike, DECISIVE, IDLE};
use super::meter::{Halt, Meter};
use super::subgames::{Subgames, Team};
use crate::method::Oracle;
use crate::settings::lock;
use crate::settings::tuning::PLAY_STEPS;
use crate::{CaptureTime, Error, Referee, Vertex};
use dragnet_base::Movers;

#[derive(Debug)]
pub(super) struct Player<const W: usize> {
    driver: Mutex<Driver<W>>,
    /// The capture time of the game.
    rounds: usize,
}

impl<const W: usize> Player<W> {
    pub fn new(driver: Driver<W>, rounds: u32) -> Self {
        Self { driver: Mutex::new(driver), rounds: rounds as usize }
    }

    /// Asks a question about a position that is won within `rounds` or not at all, with a timeout of its own.
    fn ask<R>(&self, rounds: usize, question: impl FnOnce(&mut Subgames<W>) -> Result<R, Halt>) -> Result<R, Error> {
        let mut driver = lock(&self.driver);
        let cops = driver.meter.progress().cops;
        let budget = if rounds > self.rounds { PLAY_STEPS } else { u64::MAX };
        driver.meter = Meter::new(driver.meter.settings.started().into_owned(), cops, budget);
        driver.deepen(rounds).and_then(|()| driver.with_subgames(question)).map_err(|halt| match halt {
            Halt::Failed(error) => *error,
            Halt::Spent => Error::too_large("rounds for the search from this position", rounds as u64 - 1),
        })
    }
}

impl<const W: usize> Oracle for Player<W> {
    fn value(&self, cops: &[Vertex], robber: Vertex) -> Result<CaptureTime, Error> {
        let mut rounds = 0;
        while !self.is_within(cops, robber, rounds)? {
            rounds += 1;
        }
        Ok(CaptureTime::Rounds(rounds))
    }

    fn is_within(&self, cops: &[Vertex], robber: Vertex, rounds: u32) -> Result<bool, Error> {
        let cops = Vec::from_iter(cops.iter().copied().map(place));
        self.ask(rounds as usize, |subgames| subgames.wins(rounds as usize, place(robber), &cops))
    }

    fn best_move(
        &self,
        referee: &Referee,
        cops: &[Vertex],
        robber: Vertex,
        value: CaptureTime,
    ) -> Result<Vec<Vertex>, Error> {
        let rounds = value.rounds().expect("the search values no escape") as usize;
        let best = self.ask(rounds, |subgames| {
            if subgames.arena.movers == Movers::One {
                return first(referee.cop_moves(cops, robber), |team| completes(subgames, rounds, robber, team, &[]));
            }
            // Each cop in turn takes its first step that leaves the others a winning move.
            let mut team = Vec::new();
            for cop in 0..cops.len() {
                let longer = referee.cop_moves(&cops[cop..=cop], robber).map(|step| [&team[..], &step].concat());
                let Some(longer) = first(longer, |team| completes(subgames, rounds, robber, team, &cops[cop + 1..]))?
                else {
                    return Ok(None);
                };
                team = longer;
            }
            Ok(Some(team))
        })?;
        Ok(best.expect("a position that is won has a move that gains a round"))
    }
}

fn first(
    teams: impl Iterator<Item = Vec<Vertex>>,
    mut wins: impl FnMut(&[Vertex]) -> Result<bool, Halt>,
) -> Result<Option<Vec<Vertex>>, Halt> {
    for team in teams {
        if wins(&team)? {
            return Ok(Some(team));
        }
    }
    Ok(None)
}

/// Whether the cops that are `waiting` can step so that, with those that have `moved`, they capture within `rounds`.
fn completes<const W: usize>(
    subgames: &mut Subgames<W>,
    rounds: usize,
    robber: Vertex,
    moved: &[Vertex],
    waiting: &[Vertex],
) -> Result<bool, Halt> {
    let (level, frame) = (&subgames.levels[rounds], &subgames.arena.frames[robber.index()]);
    let centre = vertex(frame.centre).index();
    let mut moved: Team = moved.iter().map(|cop| frame.inward[cop.index()]).collect();
    let ranks = waiting.iter().map(|cop| level.ranks[robber.index()][cop.index()]).filter(|&rank| rank != IDLE);
    if moved.iter().any(|&cop| subgames.arena.captors[centre].contains(cop))
        || ranks.clone().any(|rank| rank == DECISIVE)
    {
        return Ok(true);
    }
    let against = &level.robbers[centre];
    let mut team: Vec<_> = ranks.map(|rank| Alike::of(&against.roles[usize::from(rank)], 1)).collect();
    subgames.cover(rounds - 1, against.replies, &mut moved, &mut team)
}
