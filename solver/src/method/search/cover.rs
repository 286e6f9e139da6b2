//! The cops' last move but one, where each reply of the robber is either met by a single cop or not at all.
//!
//! That is a plain set cover, so counting bounds it. On a dense board nothing else does.

use super::level::{Alike, Level};
use super::meter::Halt;
use crate::method::set::{Place, Set};

/// Whether `team` can step so that a cop is decisive on `level` against each of `replies`. It tells of its `work`.
pub(super) fn can_decide<const W: usize>(
    level: &Level<W>,
    replies: Set<W>,
    team: &[Alike<W>],
    work: &mut impl FnMut(u64) -> Result<(), Halt>,
) -> Result<bool, Halt> {
    if replies.is_empty() {
        return Ok(true);
    }
    let gain = |step: Place| (level.decided[usize::from(step)] & replies).len();
    let kinds = team.iter().filter(|alike| alike.count > 0);
    let team: Vec<_> = kinds.map(|alike| (*alike, alike.steps.iter().map(gain).max().unwrap_or(0))).collect();
    work(3 + team.iter().map(|(alike, _)| alike.steps.len() * W).sum::<usize>() as u64 / 64)?;
    let Some(spare) = team.iter().map(|(alike, most)| alike.count * most).sum::<usize>().checked_sub(replies.len())
    else {
        return Ok(false);
    };
    // A step is of use only if the other cops can make up the rest.
    let useful = |(alike, most): (Alike<W>, usize)| {
        let least = most.saturating_sub(spare).max(1);
        Alike { steps: alike.steps.iter().filter(|&step| gain(step) >= least).collect(), ..alike }
    };
    let mut team: Vec<Alike<W>> = team.into_iter().map(useful).collect();
    let needs = replies.iter().map(|reply| level.decisive[usize::from(reply)]);
    let need = needs
        .min_by_key(|&need| team.iter().map(|alike| (alike.steps & need).len()).sum::<usize>())
        .unwrap_or(Set::EMPTY);
    for index in 0..team.len() {
        team[index].count -= 1;
        for step in (team[index].steps & need).iter() {
            team[index].steps.remove(step);
            if can_decide(level, replies - level.decided[usize::from(step)], &team, work)? {
                return Ok(true);
            }
        }
        team[index].count += 1;
    }
    Ok(false)
}
