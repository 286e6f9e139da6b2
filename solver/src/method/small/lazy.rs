//! Three lazy cops, whose rounds are many and change few teams.
//!
//! A round moves the robber only against the teams that have lost a safe vertex. Where that corners it, the news goes
//! backwards along each cop's arcs. `safe` and `fled` are as in [`rounds`](super::rounds), by the rank of the team.

use std::array::from_fn;

use super::moves::Moves;
use super::rounds::{Goal, Team};
use crate::{Graph, Vertex};

/// What a cop on each vertex adds to the rank of a team, if it is the least, the middle or the last one.
const WEIGHTS: [[u32; 3]; 64] = {
    let (mut weights, mut v) = ([[0; 3]; 64], 0);
    while v < 64 {
        weights[v as usize] = [v, v * (v + 1) / 2, v * (v + 1) * (v + 2) / 6];
        v += 1;
    }
    weights
};

/// The rank with a third cop on any vertex, for cops on `low` and `high`. No order weighs more than the ascending one.
#[inline]
fn ranks(low: usize, high: usize) -> impl Fn(usize) -> usize {
    let ([l0, l1, _], [_, h1, h2]) = (WEIGHTS[low % 64], WEIGHTS[high % 64]);
    move |third| {
        let [t0, t1, t2] = WEIGHTS[third % 64];
        (t0 + l1 + h2).max(l0 + t1 + h2).max(l0 + h1 + t2) as usize
    }
}

/// The round in which the `goal` is met, and the first team that meets it. A set takes `B` bytes.
#[inline(never)]
pub(super) fn first_win<const B: usize>(goal: &Goal, graph: &Graph) -> Option<(u32, Team)> {
    let moves = Moves::<u64, 64, B>::new(graph);
    let (order, far) = (moves.order(), &moves.far);
    let count = order * (order + 1) * (order + 2) / 6;
    let (mut safe, mut fled, mut teams) =
        (Vec::with_capacity(count), Vec::with_capacity(count), Vec::with_capacity(count));
    let others: [u64; 64] = from_fn(|v| u64::MAX >> (64 - order) & !(1 << v));
    for (b, c) in (0..order).flat_map(|c| (0..=c).map(move |b| (b, c))) {
        // Round 1 has taken in a robber's move that loses just the cops' vertices.
        let (both_far, neither, team) =
            (far[b] & far[c], others[b] & others[c], u32::from_le_bytes([0, b as u8, c as u8, 0]));
        safe.extend(far[..=b].iter().map(|&far| far & both_far));
        fled.extend(others[..=b].iter().map(|&others| others & neither));
        teams.extend((team..=team + b as u32).map(u32::to_le_bytes));
    }
    let team = |rank: usize| from_fn::<usize, 3, _>(|cop| teams[rank][cop].into());
    // A flag for each team that has lost a safe vertex, and a list of such teams.
    let (mut has_lost, mut listed) = (vec![1u8; count], vec![0u32; count]);
    has_lost.resize(count.next_multiple_of(64), 0);
    let (safe, fled) = (&mut safe[..count], &mut fled[..count]);
    for round in 1..=goal.deadline {
        let (lost, mut cornered, mut winner) = (take_flagged(&mut has_lost, &mut listed), 0, None::<Team>);
        for index in 0..lost {
            let rank = listed[index] as usize;
            if safe[rank] == 0 && goal.start.is_none_or(|start| start == team(rank)) {
                winner = Some(winner.map_or(team(rank), |winner| winner.min(team(rank))));
            }
            let set = moves.move_robber(safe[rank]);
            listed[cornered] = rank as u32;
            cornered += usize::from(std::mem::replace(&mut fled[rank], set) != set);
        }
        if winner.is_some() || cornered == 0 {
            return winner.map(|team| (round, team));
        }
        let has_lost = &mut has_lost[..count];
        for &rank in &listed[..cornered] {
            let ([a, b, c], set) = (team(rank as usize), fled[rank as usize]);
            let mut narrow = |rank: usize| {
                has_lost[rank] |= u8::from(safe[rank] & !set != 0);
                safe[rank] &= set;
            };
            narrow(rank as usize);
            for (to, rank) in [(a, ranks(b, c)), (b, ranks(a, c)), (c, ranks(a, b))] {
                graph.in_neighbours(Vertex::new(to as u32)).iter().for_each(|from| narrow(rank(from.index())));
            }
        }
    }
    None
}

/// Clears `flags`, lists the places of those that were 1, and says how many they were.
fn take_flagged(flags: &mut [u8], places: &mut [u32]) -> usize {
    /// Multiplying by this gathers the low bit of each byte in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut count = 0;
    for (first, flags) in (0..).step_by(64).zip(flags.as_chunks_mut::<64>().0) {
        let bytes = flags.as_chunks::<8>().0;
        let mut bits = u64::from_le_bytes(from_fn(|i| (u64::from_le_bytes(bytes[i]).wrapping_mul(GATHER) >> 56) as u8));
        *flags = [0; 64];
        while bits != 0 {
            (places[count], count, bits) = (first + bits.trailing_zeros(), count + 1, bits & (bits - 1));
        }
    }
    count
}
