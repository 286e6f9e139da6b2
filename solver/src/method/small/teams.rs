//! Any number of cops under nearly any rule, while the teams are few: a word for each team, by its rank as a multiset.
//!
//! The cops move one at a time, the least first. Fixing one and ANDing over its steps leaves the same problem with one
//! cop fewer, so the teams come out in dictionary order, and the first to win ends the solve.

use std::ops::ControlFlow;

use dragnet_base::{End, Movers, Variant};

use crate::method::teams::next_team;
use crate::{Graph, Vertex};

/// The work of a round, in words: each team with some of its cops moved.
pub(super) fn work(order: u64, cops: u32) -> f64 {
    (0..cops).map(f64::from).fold(1.0, |count, i| count * (2.0 * order as f64 + i) / (i + 1.0))
}

/// A cop's step, and the vertices of the robber against which it may not be taken.
#[derive(Clone, Copy)]
struct Step {
    to: usize,
    spared: u64,
}

/// What depends only on the graph, the rules and the number of cops.
struct Game {
    order: usize,
    cops: usize,
    rules: Variant,
    /// The steps from vertex `v` are those from `starts[v]` to `starts[v + 1]`.
    steps: Vec<Step>,
    starts: Vec<usize>,
    /// For each value of each four bits of a set, the vertices with an arc to one that it names.
    tails: Vec<[u64; 16]>,
    /// Where the robber may stay.
    rests: u64,
    /// For each size below that of a team, how many multisets there are.
    counts: Vec<usize>,
    /// For each such size: for each vertex, and in it for each multiset, the rank with that vertex added.
    added: Vec<Vec<u32>>,
    /// For each team, where the robber is not caught.
    free: Vec<u64>,
}

fn set(vertices: impl IntoIterator<Item = Vertex>) -> u64 {
    vertices.into_iter().fold(0, |set, vertex| set | 1 << vertex.index())
}

/// The first round up to `deadline` in which `start` wins, or any team if there is none, and the first such team.
///
/// Lazy cops must be allowed to stay.
pub(super) fn first_win(
    graph: &Graph,
    rules: Variant,
    cops: usize,
    start: Option<&[Vertex]>,
    deadline: u32,
) -> Option<(u32, Vec<Vertex>)> {
    let (game, mut safe) = Game::new(graph, rules, cops);
    let (mut fled, mut round) = (vec![!0; safe.len()], 0);
    let mut levels: Vec<_> = game.counts.iter().map(|count| vec![0; count * (game.order + 1)]).collect();
    let (start, mut team) = (start.map(|start| game.rank(start)), Vec::with_capacity(cops));
    loop {
        match start {
            Some(start) if safe[start] == 0 => return Some((round, Vec::new())),
            None if safe.contains(&0) => {
                team.resize(cops, Vertex::new(0));
                while safe[game.rank(&team)] != 0 {
                    next_team(&mut team, game.order);
                }
                return Some((round, team));
            }
            _ if round == deadline || !game.move_robber(&safe, &mut fled) => return None,
            _ => round += 1,
        }
        if rules.movers == Movers::One {
            game.move_one(&fled, &mut safe);
        } else {
            let _ = game.move_all(&fled, Moved { rank: 0, last: 0 }, &mut levels, &mut safe, start.is_none());
        }
    }
}

/// The cops whose moves have been taken in.
#[derive(Clone, Copy)]
struct Moved {
    rank: usize,
    last: usize,
}

impl Game {
    /// Also, for each team, where the robber is safe before the first round.
    fn new(graph: &Graph, rules: Variant, cops: usize) -> (Self, Vec<u64>) {
        let (order, all) = (graph.order(), set(graph.vertices()));
        let mut tails = vec![[0; 16]; order.div_ceil(4)];
        for vertex in graph.vertices() {
            let (without, with) = tails[vertex.index() / 4].split_at_mut(1 << (vertex.index() % 4));
            let its = set(graph.in_neighbours(vertex).iter().copied());
            with.iter_mut().zip(without).for_each(|(with, without)| *with = *without | its);
        }
        let rests = set(graph.vertices().filter(|&vertex| rules.may_stay || graph.neighbours(vertex).is_empty()));
        let moves = graph.vertices().map(|vertex| graph.neighbours(vertex).len() + 1).sum();
        let (starts, steps) = (vec![0; order + 1], Vec::with_capacity(moves));
        let (counts, added, free) = Default::default();
        let mut game = Self { order, cops, rules, steps, starts, tails, rests, counts, added, free };
        game.list_steps(graph);

        // Multisets are ranked by their last vertex, then the one before, and so on. `ends` has the first rank of each.
        let balls = balls(graph, if let End::Within(radius) = rules.end { radius } else { 0 });
        let reach = &balls[balls.len() - order..];
        let (mut ends, mut covered) = (vec![1; order + 1], vec![0]);
        for size in 0..cops {
            let mut longer = vec![0; order + 1];
            (0..order).for_each(|last| longer[last + 1] = longer[last] + ends[last + 1]);
            let mut added = Vec::with_capacity(order * covered.len());
            for vertex in 0..order {
                added.extend((0..ends[vertex + 1]).map(|rank| (longer[vertex] + rank) as u32));
                // A multiset with a later vertex keeps that, and takes the new one among the rest.
                for last in (vertex + 1..order).filter(|_| size > 0) {
                    let rest = &game.with(size - 1, vertex)[..ends[last + 1] - ends[last]];
                    added.extend(rest.iter().map(|&rank| longer[last] as u32 + rank));
                }
            }
            game.added.push(added);
            game.counts.push(covered.len());
            let mut next = Vec::with_capacity(longer[order]);
            (0..order).for_each(|last| next.extend(covered[..ends[last + 1]].iter().map(|set| set | reach[last])));
            (ends, covered) = (longer, next);
        }
        covered.iter_mut().for_each(|set| *set = all & !*set);
        let free = |&open: &u64| if rules.end == End::Surrounded { game.tails_of(open) } else { open };
        game.free = covered.iter().map(free).collect();
        covered.iter_mut().zip(&game.free).for_each(|(open, free)| *open &= free);
        (game, covered)
    }

    /// A zombie steps towards the robbers that are a step nearer from there, and stays for those it has no path to.
    fn list_steps(&mut self, graph: &Graph) {
        let is_chasing = self.rules.movers == Movers::Chasing;
        let (order, balls) = (self.order, if is_chasing { balls(graph, u32::MAX) } else { Vec::new() });
        let balls = balls.chunks_exact(order);
        for from in graph.vertices() {
            let reached = balls.clone().next_back().map_or(0, |ball| ball[from.index()]);
            let stays =
                if is_chasing { reached.count_ones() < order as u32 } else { self.rests >> from.index() & 1 == 1 };
            if stays {
                self.steps.push(Step { to: from.index(), spared: reached });
            }
            for to in graph.neighbours(from).iter().map(|to| to.index()) {
                let nearer = balls.clone().fold(0, |nearer, ball| nearer | ball[to] & !ball[from.index()]);
                self.steps.push(Step { to, spared: if is_chasing { !nearer } else { 0 } });
            }
            self.starts[from.index() + 1] = self.steps.len();
        }
    }

    fn steps(&self, from: usize) -> &[Step] {
        &self.steps[self.starts[from]..self.starts[from + 1]]
    }

    /// For each multiset of `size`, its rank with `vertex` added.
    fn with(&self, size: usize, vertex: usize) -> &[u32] {
        &self.added[size][vertex * self.counts[size]..][..self.counts[size]]
    }

    fn rank(&self, team: &[Vertex]) -> usize {
        team.iter().enumerate().fold(0, |rank, (size, cop)| self.with(size, cop.index())[rank] as usize)
    }

    #[inline]
    fn tails_of(&self, set: u64) -> u64 {
        self.tails.iter().fold((0, set), |(found, set), tails| (found | tails[set as usize % 16], set >> 4)).0
    }

    /// Makes `fled` the vertices from which the robber can reach safety, and says whether that changed any.
    fn move_robber(&self, safe: &[u64], fled: &mut [u64]) -> bool {
        let mut has_changed = false;
        for ((fled, &safe), &free) in fled.iter_mut().zip(safe).zip(&self.free) {
            let step = |set: u64| (self.tails_of(set) | set & self.rests) & free;
            let (mut before, mut after) = (safe, step(safe));
            for _ in 1..self.rules.speed {
                if before == after {
                    break;
                }
                (before, after) = (after, step(after));
            }
            has_changed |= std::mem::replace(fled, after) != after;
        }
        has_changed
    }

    fn move_one(&self, fled: &[u64], safe: &mut [u64]) {
        for from in 0..self.order {
            for step in self.steps(from) {
                for (&before, &after) in self.with(self.cops - 1, from).iter().zip(self.with(self.cops - 1, step.to)) {
                    safe[before as usize] &= fled[after as usize];
                }
            }
        }
    }

    /// `table` has a word for each placement of as many cops as there are `levels`. It may stop at a team that wins.
    fn move_all(
        &self,
        table: &[u64],
        moved: Moved,
        levels: &mut [Vec<u64>],
        safe: &mut [u64],
        may_stop: bool,
    ) -> ControlFlow<()> {
        let Some((level, deeper)) = levels.split_last_mut() else { return ControlFlow::Continue(()) };
        let (size, count) = (deeper.len(), self.counts[deeper.len()]);
        let (added, stride) = (&self.added[self.cops - 1 - size][moved.rank..], self.counts[self.cops - 1 - size]);
        let rank = |from: usize| added[from * stride] as usize;
        if size == 0 {
            for from in moved.last..self.order {
                let safe = &mut safe[rank(from)];
                *safe = self.steps(from).iter().fold(*safe, |safe, step| safe & (table[step.to] | step.spared));
                if may_stop && *safe == 0 {
                    return ControlFlow::Break(());
                }
            }
            return ControlFlow::Continue(());
        }
        let (next, rows) = level.split_at_mut(count);
        rows.iter_mut().zip(&self.added[size]).for_each(|(word, &rank)| *word = table[rank as usize]);
        for from in moved.last..self.order {
            next.fill(!0);
            for step in self.steps(from) {
                next.iter_mut().zip(&rows[step.to * count..]).for_each(|(word, there)| *word &= there | step.spared);
            }
            self.move_all(next, Moved { rank: rank(from), last: from }, deeper, safe, may_stop)?;
        }
        ControlFlow::Continue(())
    }
}

/// For each radius in turn, up to `most` or until they stop growing, the vertices within it of each vertex.
fn balls(graph: &Graph, most: u32) -> Vec<u64> {
    let (order, mut balls) = (graph.order(), Vec::with_capacity(8 * graph.order()));
    balls.extend(graph.vertices().map(|vertex| set([vertex])));
    for first in (0..most as usize).map(|radius| radius * order) {
        balls.extend_from_within(first..);
        let (narrow, wider) = balls[first..].split_at_mut(order);
        for (vertex, ball) in graph.vertices().zip(&mut *wider) {
            *ball = graph.neighbours(vertex).iter().fold(*ball, |ball, to| ball | narrow[to.index()]);
        }
        if narrow == wider {
            balls.truncate(first + order);
            break;
        }
    }
    balls
}
