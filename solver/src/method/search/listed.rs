//! The moves of cops that have few, in a list.
//!
//! What a further cop must do is then asked once for each move and reply, and not once more for each of its roles. On a
//! sparse board a role has one or two best steps, so most teams are of this kind.

use smallvec::{SmallVec, smallvec};

use super::level::{Alike, Rank, Robber};
use super::memo::Need;
use super::meter::Halt;
use super::subgames::{Subgames, Team};
use crate::method::set::Set;
use crate::settings::tuning::LISTED_MOVES;

pub(super) struct Listed<const W: usize> {
    /// The rounds that are left after the move, and the cops that may join.
    rounds: usize,
    further: usize,
    /// Where the cops stand after each move.
    moves: SmallVec<[Team; 8]>,
    replies: Team,
    /// For each move and each reply, what the cops lack, once that has been asked.
    needs: Vec<Option<Need<W>>>,
}

impl<const W: usize> Listed<W> {
    /// For cops of these ascending `ranks` that all move, unless they have too many moves.
    #[inline]
    pub fn new(against: &Robber<W>, ranks: &[Rank], rounds: usize, further: usize) -> Option<Self> {
        let steps = |rank: Rank| against.roles[usize::from(rank)].steps;
        ranks.iter().try_fold(1, |count, &rank| Some(count * steps(rank).len()).filter(|&all| all <= LISTED_MOVES))?;
        let mut moves: SmallVec<[Team; 8]> = smallvec![Team::new()];
        for (cop, &rank) in ranks.iter().enumerate() {
            let (mut steps, shorter) = (steps(rank).iter(), moves.len());
            let first = steps.next()?;
            for (step, index) in steps.flat_map(|step| (0..shorter).map(move |index| (step, index))) {
                // Cops of one role take their steps in descending order.
                if cop == 0 || ranks[cop - 1] != rank || moves[index][cop - 1] >= step {
                    let mut team = Team::from_slice(&moves[index]);
                    team.push(step);
                    moves.push(team);
                }
            }
            moves[..shorter].iter_mut().for_each(|team| team.push(first));
        }
        Some(Self { rounds, further, moves, replies: against.replies.iter().collect(), needs: Vec::new() })
    }

    /// `None` if a move wins as it is. Otherwise the steps with which a further cop wins, if there is just one such cop.
    pub fn winning_steps(&mut self, subgames: &mut Subgames<W>) -> Result<Need<W>, Halt> {
        let (wanted, mut winning) = (if self.further == 1 { subgames.arena.all } else { Set::EMPTY }, Set::EMPTY);
        for team in &self.moves {
            let (mut open, mut is_won) = (wanted - winning, true);
            for index in 0..self.replies.len() {
                let Some(need) = subgames.need(self.rounds, self.replies[index], team, self.further)? else { continue };
                (open, is_won) = (open & need, false);
                if open.is_empty() {
                    // The reply that refutes one move is likely to refute the next.
                    self.replies.swap(0, index);
                    break;
                }
            }
            if is_won {
                return Ok(None);
            }
            winning |= open;
        }
        Ok(Some(winning))
    }

    /// Whether a move wins if one further cop goes to a vertex of `new`, and the others to `steps`, which include those.
    pub fn wins_with(&mut self, subgames: &mut Subgames<W>, new: Set<W>, steps: Set<W>) -> Result<bool, Halt> {
        self.needs.resize(self.moves.len() * self.replies.len(), None);
        'moves: for (team, needs) in self.moves.iter().zip(self.needs.chunks_mut(self.replies.len())) {
            let mut open = Set::EMPTY;
            for (&reply, known) in self.replies.iter().zip(needs) {
                let need = match *known {
                    Some(need) => need,
                    None => *known.insert(subgames.need(self.rounds, reply, team, self.further)?),
                };
                match need {
                    Some(need) if need.meets(steps) => open.insert(reply),
                    Some(_) => continue 'moves,
                    None => {}
                }
            }
            let alike = |steps, count| Alike { steps, stay: Set::EMPTY, count };
            let further = &mut [alike(new, 1), alike(steps, self.further - 1)];
            if subgames.cover(self.rounds, open, &mut Team::from_slice(team), further)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
