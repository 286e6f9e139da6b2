//! The subgames: do these cops capture that robber in time, and if not, where is a further cop needed?
//!
//! The cops' move is a covering problem. Each cop picks a step, and the steps together must win against every reply,
//! with a round less. So the search takes the reply that the fewest steps can help with, and tries those. Answers are
//! remembered by the orbit of the robber and the roles of the cops, so idle cops and the board's symmetry cost nothing.

use smallvec::SmallVec;

use super::arena::{Arena, Frame};
use super::cover::can_decide;
use super::level::{Alike, IDLE, Level, Rank, Robber};
use super::listed::Listed;
use super::memo::{Common, Key, Memo, Need};
use super::meter::{Halt, Meter};
use crate::method::set::{Place, Set};
use crate::settings::Instruments;
use crate::settings::tuning::{METER_STEPS, SEARCH_MEMORY, Technique};
use crate::{Bytes, Error};
use dragnet_base::Movers;

/// The deepest nest of choices, which the smallest stack of a thread holds.
const MAX_DEPTH: u64 = 600;

/// The vertices of some cops.
pub(super) type Team = SmallVec<[Place; 16]>;

pub(super) struct Subgames<'a, const W: usize> {
    pub arena: &'a Arena<W>,
    pub levels: &'a [Level<W>],
    pub instruments: &'a Instruments,
    meter: &'a Meter,
    pub memo: &'a mut Memo<W>,
    common: &'a Common<W>,
    /// The steps that the open choices have ruled out, to be given back.
    trail: Vec<Set<W>>,
    depth: u64,
}

impl<'a, const W: usize> Subgames<'a, W> {
    pub fn new(
        arena: &'a Arena<W>,
        levels: &'a [Level<W>],
        meter: &'a Meter,
        memo: &'a mut Memo<W>,
        common: &'a Common<W>,
    ) -> Self {
        Self {
            arena,
            levels,
            instruments: &meter.settings.instruments,
            meter,
            memo,
            common,
            trail: Vec::new(),
            depth: 0,
        }
    }

    /// Counts work.
    #[inline]
    pub fn charge(&mut self, steps: u64) -> Result<(), Halt> {
        self.memo.steps += steps;
        if self.memo.steps < METER_STEPS { Ok(()) } else { self.meter.charge(std::mem::take(&mut self.memo.steps)) }
    }

    /// Whether `cops`, to move, capture within `rounds`.
    pub fn wins(&mut self, rounds: usize, robber: Place, cops: &[Place]) -> Result<bool, Halt> {
        Ok(self.need(rounds, robber, cops, 0)?.is_none())
    }

    /// What `cops`, to move, lack to capture within `rounds`, if `further` cops may join them.
    pub fn need(&mut self, rounds: usize, robber: Place, cops: &[Place], further: usize) -> Result<Need<W>, Halt> {
        self.charge(1)?;
        let (level, centre) = (&self.levels[rounds], self.arena.frames[usize::from(robber)].centre);
        let decisive = level.decisive[usize::from(robber)];
        if cops.iter().any(|&cop| decisive.contains(cop)) {
            return Ok(None);
        } else if level.is_plain {
            return Ok(Some(if further == 0 { Set::EMPTY } else { decisive }));
        }
        let row = &level.ranks[usize::from(robber)][..];
        let ranks = cops.iter().map(|&cop| row[usize::from(cop)]);
        let need = match Key::new(rounds, centre, further, ranks.clone()) {
            Some(key) => match self.memo.get(&key) {
                Some(need) => need,
                None => self.learn(key, rounds, centre, further)?,
            },
            None => {
                let mut ranks: Vec<Rank> = ranks.filter(|&rank| rank != IDLE).collect();
                ranks.sort_unstable();
                self.work_out(rounds, centre, &ranks, further)?
            }
        };
        Ok(need.map(|set| self.arena.outward(robber, set)))
    }

    /// Answers a subgame that is new to this thread, and remembers it.
    #[inline(never)]
    fn learn(&mut self, key: Key, rounds: usize, robber: Place, further: usize) -> Result<Need<W>, Halt> {
        let level = &self.levels[rounds];
        let (roles, row) = (&level.robbers[usize::from(robber)].roles, &level.ranks[usize::from(robber)][..]);
        let cops: Team =
            key.ranks().iter().filter_map(|&rank| roles[usize::from(rank)].members.iter().next()).collect();
        let mapped = |symmetry: &'a Frame| cops.iter().map(|&cop| symmetry.inward[usize::from(cop)]);
        let image = |symmetry| {
            Some((Key::new(rounds, robber, further, mapped(symmetry).map(|cop| row[usize::from(cop)]))?, symmetry))
        };
        let least = self.arena.stabilisers[usize::from(robber)]
            .iter()
            .filter(|_| self.instruments.allows(Technique::Stabilisers))
            .filter_map(image)
            .min_by_key(|&(image, _)| image);
        // Only the least image under the symmetries that fix the robber is worked out, unless another thread has done so.
        let need = if let Some((_, symmetry)) =
            least.filter(|&(image, _)| image < key && self.instruments.fires(Technique::Stabilisers))
        {
            self.need(rounds, robber, &Team::from_iter(mapped(symmetry)), further)?
                .map(|set| set.image(&symmetry.outward))
        } else if let Some(need) = self.common.part(&key).and_then(|part| part.get(&key)) {
            need
        } else {
            let need = self.work_out(rounds, robber, key.ranks(), further)?;
            if let Some(mut part) = self.common.part(&key) {
                part.insert(key, need);
            }
            need
        };
        let (available, whole) = (self.meter.settings.memory, self.meter.settings.whole_memory);
        // A search that outgrows a share of the memory does better alone.
        if self.memo.insert(key, need) && available < whole.min(SEARCH_MEMORY) {
            return Err(Error::memory(Bytes::new(2 * available.count()), available).into());
        }
        Ok(need)
    }

    /// Admits the weakest roles first, while the further cops still lose with all of them to choose from. One of those
    /// cops must then have a role that is left.
    fn work_out(&mut self, rounds: usize, robber: Place, ranks: &[Rank], further: usize) -> Result<Need<W>, Halt> {
        self.charge(4)?;
        let level = &self.levels[rounds];
        let against = &level.robbers[usize::from(robber)];
        let alike = |same: &[Rank]| Alike::of(&against.roles[usize::from(same[0])], same.len());
        let team = || ranks.chunk_by(|a, b| a == b).rev().map(alike);
        let may_list = self.arena.movers != Movers::One && self.instruments.allows(Technique::ListedMoves);
        let mut listed = if may_list { Listed::new(against, ranks, rounds - 1, further) } else { None };
        self.instruments.count(Technique::ListedMoves, listed.is_some().into());
        let winning = match &mut listed {
            Some(listed) => listed.winning_steps(self)?,
            None => (!self.have_move(rounds, against, team().collect())?).then_some(Set::EMPTY),
        };
        let Some(winning) = winning.filter(|_| further > 0) else { return Ok(winning) };
        let mut need = level.decisive[usize::from(robber)];
        if further == 1 && listed.is_some() {
            let roles = against.roles.iter().filter(|role| role.steps.meets(winning));
            return Ok(Some(roles.fold(need, |need, role| need | role.members)));
        }
        let (mut harmless, mut beaten) =
            (Alike { steps: Set::EMPTY, stay: Set::EMPTY, count: further - 1 }, Set::EMPTY);
        for role in &against.roles {
            let new = role.steps - harmless.steps - beaten;
            if role.members.meets(need) || (new | (role.stay - harmless.stay)).is_empty() {
                continue;
            }
            let steps = (harmless.steps | role.steps) - beaten - role.beaten;
            let wider = Alike { steps, stay: harmless.stay | role.stay, ..harmless };
            let wins = match &mut listed {
                Some(listed) => listed.wins_with(self, new, steps)?,
                None => self.have_move(rounds, against, team().chain([Alike::of(role, 1), wider]).collect())?,
            };
            if wins {
                need |= role.betters;
            } else {
                (harmless, beaten) = (wider, beaten | role.beaten);
            }
        }
        Ok(Some(need))
    }

    /// Whether `team` has a move that wins against every reply.
    fn have_move(&mut self, rounds: usize, against: &Robber<W>, mut team: Vec<Alike<W>>) -> Result<bool, Halt> {
        if self.arena.movers != Movers::One {
            return self.cover(rounds - 1, against.replies, &mut Team::new(), &mut team);
        }
        for (index, &mover) in team.iter().enumerate().filter(|(_, alike)| alike.count > 0) {
            let mut team: Vec<_> = team.iter().map(|&alike| Alike { steps: alike.stay, ..alike }).collect();
            team[index].count -= 1;
            team.push(Alike { count: 1, ..mover });
            if self.cover(rounds - 1, against.replies, &mut Team::new(), &mut team)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether `team` can step so that, with the cops that have `moved`, it wins within `rounds` against all `replies`.
    /// Both are left as they were only if it cannot.
    pub fn cover(
        &mut self,
        rounds: usize,
        mut replies: Set<W>,
        moved: &mut Team,
        team: &mut [Alike<W>],
    ) -> Result<bool, Halt> {
        let level = &self.levels[rounds];
        if level.is_plain && self.instruments.fires(Technique::SetCover) {
            let open = moved.iter().fold(replies, |open, &cop| open - level.decided[usize::from(cop)]);
            return can_decide(level, open, team, &mut |steps| self.charge(steps));
        }
        // A cop with one step takes it, and the others are chosen around it.
        if let Some(index) = team.iter().position(|alike| alike.count > 0 && alike.steps.len() == 1) {
            let (before, count) = (moved.len(), std::mem::take(&mut team[index].count));
            team[index].steps.iter().for_each(|step| moved.resize(before + count, step));
            let wins = self.cover(rounds, replies, moved, team)?;
            moved.truncate(before);
            team[index].count = count;
            return Ok(wins);
        }
        // The choice with the fewest branches: how many, the kinds that take part, and the steps that they try.
        let lone = (0..team.len()).filter(|&index| team[index].count == 1 && !team[index].steps.is_empty());
        let mut best =
            lone.map(|index| (team[index].steps.len(), index..index + 1, self.arena.all)).min_by_key(|choice| choice.0);
        for reply in replies.iter() {
            let relevant = level.relevant[usize::from(reply)];
            let further: usize = team.iter().filter(|alike| alike.steps.meets(relevant)).map(|alike| alike.count).sum();
            let Some(need) = self.need(rounds, reply, moved, further)? else {
                replies.remove(reply);
                continue;
            };
            let branches: usize =
                team.iter().filter(|alike| alike.count > 0).map(|alike| (alike.steps & need).len()).sum();
            if branches == 0 {
                return Ok(false);
            } else if best.as_ref().is_none_or(|best| branches < best.0) {
                best = Some((branches, 0..team.len(), need));
                if branches == 1 {
                    break;
                }
            }
        }
        let Some((_, kinds, need)) = best.filter(|_| !replies.is_empty()) else { return Ok(true) };

        self.depth += 1;
        Error::limit("nested choices in a search", self.depth, MAX_DEPTH)?;
        let (before, mut wins) = (self.trail.len(), false);
        'kinds: for index in kinds.clone() {
            let tried = if team[index].count == 0 { Set::EMPTY } else { team[index].steps & need };
            self.trail.push(tried);
            for step in tried.iter() {
                team[index].count -= 1;
                moved.push(step);
                wins = self.cover(rounds, replies, moved, team)?;
                if wins {
                    break 'kinds;
                }
                moved.pop();
                team[index].count += 1;
                team[index].steps.remove(step);
            }
        }
        team[kinds].iter_mut().zip(self.trail.drain(before..)).for_each(|(alike, tried)| alike.steps |= tried);
        self.depth -= 1;
        Ok(wins)
    }
}
