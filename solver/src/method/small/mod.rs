//! Graphs of up to 64 vertices, with a set of vertices in one machine word.
//!
//! Streams of millions of such graphs would otherwise spend all their time laying out tables. It uses no symmetry and
//! one thread, and stops at the first start that wins, so the last round is rarely played to its end.
//!
//! [`teams`] plays the general game. [`rounds`] is quicker for up to three cops, but sound only where every player may
//! stay and the game ends on contact. A robber that is safe after a round is then where no cop can step. It cannot have
//! come from under a cop, which has the same arc to follow, so no step needs a mask for capture.
//! [`lazy`] rests on the same.

mod lazy;
mod moves;
mod rounds;
mod teams;

use dragnet_base::{End, Movers, Variant};

use self::rounds::{Goal, Team};
use super::Task;
use crate::settings::tuning::{LAZY_ORDER, SMALL_LATTICE, SMALL_WORK, Technique};
use crate::{CaptureTime, Game, Graph, Solution, Vertex};

/// The way that can solve the game and is quicker than a table, if there is one.
pub(super) fn technique(Task { game, settings, .. }: Task) -> Option<Technique> {
    let (rules, order, cops) = (game.rules().parts(), game.board().order(), game.cops());
    let is_plain =
        matches!(rules, Variant { movers: Movers::All | Movers::One, may_stay: true, speed: 1, end: End::Within(0) });
    // A lattice's table gains from its symmetry at no cost.
    let (most_vertices, most_cops) =
        if game.board().lattice().is_some() { (SMALL_LATTICE, 2) } else { (u64::BITS.into(), 3) };
    if order > most_vertices {
        None
    } else if is_plain && cops <= most_cops && settings.instruments.allows(Technique::Small) {
        let is_long = rules.movers == Movers::One && cops == 3 && order >= LAZY_ORDER;
        Some(if is_long && settings.instruments.allows(Technique::ChangedTeams) {
            Technique::ChangedTeams
        } else {
            Technique::Small
        })
    } else {
        let is_sound = rules.may_stay || rules.movers != Movers::One;
        let suits = is_sound && cops < u64::BITS && teams::work(order, cops) <= SMALL_WORK;
        (suits && settings.instruments.allows(Technique::FewTeams)).then_some(Technique::FewTeams)
    }
}

/// Solves a game by its [`technique`], if the cops do not cover the board. With a deadline that passes first, the
/// robber counts as escaped.
pub(super) fn solve(Task { game, deadline, .. }: Task, graph: &Graph, technique: Technique) -> Solution {
    let (mut solution, deadline) = (Solution::before_play(game), deadline.unwrap_or(u32::MAX));
    let win = match technique {
        Technique::Small | Technique::ChangedTeams => first_plain_win(game, graph, deadline, technique),
        _ => teams::first_win(graph, game.rules().parts(), game.cops() as usize, game.start(), deadline),
    };
    if let Some((round, team)) = win {
        solution.time = CaptureTime::Rounds(round);
        solution.start.get_or_insert(team);
    }
    solution
}

fn first_plain_win(game: &Game, graph: &Graph, deadline: u32, technique: Technique) -> Option<(u32, Vec<Vertex>)> {
    let cops = game.cops() as usize;
    let start = game.start().map(|start| {
        let mut team = Team::default();
        team[3 - cops..].iter_mut().zip(start).for_each(|(place, cop)| *place = cop.index());
        team.sort_unstable();
        team
    });
    let goal = Goal { cops, movers: game.rules().parts().movers, start, deadline };
    let (round, team) = match graph.order() {
        ..=48 if technique == Technique::ChangedTeams => lazy::first_win::<6>(&goal, graph),
        _ if technique == Technique::ChangedTeams => lazy::first_win::<8>(&goal, graph),
        ..=16 => goal.first_win::<u16, 16, 2>(graph),
        17..=24 => goal.first_win::<u32, 24, 3>(graph),
        25..=32 => goal.first_win::<u32, 32, 4>(graph),
        33..=48 => goal.first_win::<u64, 48, 6>(graph),
        _ => goal.first_win::<u64, 64, 8>(graph),
    }?;
    Some((round, team[3 - cops..].iter().map(|&cop| Vertex::new(cop as u32)).collect()))
}
