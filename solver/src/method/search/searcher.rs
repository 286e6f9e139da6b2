//! What is asked of a search about one deadline, whatever the size of its sets.

use super::arena::{place, vertex};
use super::driver::Driver;
use super::local::LocalSearch;
use super::meter::{Halt, Meter};
use super::play::Player;
use super::tree::Node;
use crate::method::set::Place;
use crate::method::teams::{next_team, positions};
use crate::method::{Oracle, Order};
use crate::settings::tuning::{BOUND_MOVES, EXHAUSTED_POSITIONS, FIRST_START_ODDS, Step};
use crate::{Game, Progress, Vertex};

/// A [`Driver`] on a board of any size.
pub(super) trait Searcher {
    fn meter(&mut self) -> &mut Meter;

    /// A start that captures within `rounds`: the game's own if it has one.
    fn start_within(&mut self, game: &Game, rounds: u32, order: Order) -> Result<Option<Vec<Vertex>>, Halt>;

    /// Whether it is shown that a position that is not won within `rounds`, which is not 0, is never won.
    fn is_exhausted(&mut self, game: &Game, rounds: u32) -> Result<bool, Halt>;

    /// Whether a short local search shows that `cops` capture within `rounds`.
    fn finds_locally(&mut self, cops: u32, rounds: u32) -> Result<bool, Halt>;

    /// Best play in a game whose capture time is `rounds`.
    fn into_oracle(self: Box<Self>, rounds: u32) -> Box<dyn Oracle>;
}

impl<const W: usize> Searcher for Driver<W> {
    fn meter(&mut self) -> &mut Meter {
        &mut self.meter
    }

    fn start_within(&mut self, game: &Game, rounds: u32, order: Order) -> Result<Option<Vec<Vertex>>, Halt> {
        *self.meter.progress() = Progress { round: rounds, ..Progress::of(Step::Search, game.cops()) };
        let tree = self.tree(game.cops() as usize, rounds as usize)?;
        let mut root = Node::root(&self.arena);
        if let Some(start) = game.start() {
            root.team = start.iter().copied().map(place).collect();
            return Ok(self.find(&tree, root)?.map(|_| start.to_vec()));
        }
        let instruments = &self.meter.settings.instruments.clone();
        let Some(mut team) = instruments.time(Step::Search, || self.find(&tree, root))? else { return Ok(None) };
        self.meter.enough = Some(rounds);
        self.meter.budget = self.meter.budget.saturating_mul(FIRST_START_ODDS);
        self.meter.progress().step = Step::FirstStart.name();
        if order == Order::First {
            team = instruments.time(Step::FirstStart, || self.first(&tree, team))?;
        }
        Ok(Some(team.into_iter().map(vertex).collect()))
    }

    fn is_exhausted(&mut self, game: &Game, rounds: u32) -> Result<bool, Halt> {
        if positions(game) > EXHAUSTED_POSITIONS {
            return Ok(false);
        }
        let (rounds, mut team) = (rounds as usize, vec![Vertex::new(0); game.cops() as usize]);
        self.deepen(rounds)?;
        self.with_subgames(|subgames| {
            loop {
                let cops: Vec<Place> = team.iter().copied().map(place).collect();
                for (robber, _) in (0..).zip(&self.arena.frames).filter(|(robber, frame)| frame.centre == *robber) {
                    if subgames.wins(rounds, robber, &cops)? && !subgames.wins(rounds - 1, robber, &cops)? {
                        return Ok(false);
                    }
                }
                if !next_team(&mut team, self.arena.order()) {
                    return Ok(true);
                }
            }
        })
    }

    fn finds_locally(&mut self, cops: u32, rounds: u32) -> Result<bool, Halt> {
        self.deepen(rounds as usize)?;
        let mut local = LocalSearch::new(&[], self.arena.all, cops as usize, rounds as usize, 0);
        Ok(self.with_subgames(|subgames| local.improve(subgames, BOUND_MOVES))?.is_some())
    }

    fn into_oracle(self: Box<Self>, rounds: u32) -> Box<dyn Oracle> {
        Box::new(Player::new(*self, rounds))
    }
}
