//! The shortcuts that come before every method, against the reference solver under every rule.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::components::Components;
use super::{Approach, Task, choose, next_team, search, siege};
use crate::reference::Reference;
use crate::settings::tuning::Technique;
use crate::{Board, CaptureTime, Find, Game, Graph, Method, Question, Referee, Solution, Solver, Vectors, Vertex};

const RULES: [&str; 15] = [
    "zombies+active",
    "zombies+surround",
    "lazy+radius=2",
    "standard",
    "standard",
    "lazy",
    "zombies",
    "active",
    "lazy+active",
    "robber-speed=2",
    "radius=1",
    "radius=1+robber-speed=inf",
    "surround",
    "lazy+surround",
    "active+surround",
];

/// Games on graphs and digraphs with up to this many edges to a vertex.
fn games(density: usize, most_cops: usize) -> impl Strategy<Value = Game> {
    (1..=9u32).prop_flat_map(move |order| {
        let vertex = (0..order).prop_map(Vertex::new);
        let edges = prop::collection::vec((vertex.clone(), vertex.clone()), 0..=density * order as usize);
        let start = prop::collection::vec(vertex, 1..=most_cops);
        (edges, start, prop::sample::select(&RULES[..]), 0..4, any::<bool>()).prop_map(
            move |(edges, start, rules, placed, directed)| {
                let board = Board::named(
                    "random",
                    if directed { Graph::from_arcs } else { Graph::new }(order as usize, &edges).unwrap(),
                );
                let game = Game::new(board, start.len() as u32).unwrap().with_rules(rules.parse().unwrap());
                if placed == 0 { game.with_start(start).unwrap() } else { game }
            },
        )
    })
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(14), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_verdict_without_play_is_right(game in games(3, 3)) {
        let (solution, early) = (Reference::solve(&game).unwrap().solution(), Solution::before_play(&game));
        let task = Task { game: &game, deadline: None, settings: &Solver::new().settings };
        let is_hopeless = siege::is_hopeless(task).unwrap() || siege::has_core(task).unwrap();
        prop_assert!(!is_hopeless || solution.time == CaptureTime::Escape);
        prop_assert!(early.time == CaptureTime::Escape || early == solution);
    }

    #[test]
    fn components_give_the_solution_of_the_whole(game in games(1, 4), deadline in prop::option::of(0..3u32)) {
        let task = Task { game: &game, deadline, settings: &Solver::new().settings };
        if Components::suits(task) {
            let mut expected = Reference::solve(&game).unwrap().solution();
            if expected.time > deadline.into() {
                (expected.time, expected.start) = (CaptureTime::Escape, game.start().map(<[_]>::to_vec));
            }
            let solution = Components { choose }.solve(task);
            prop_assert_eq!(solution.unwrap(), expected);
        }
    }
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(14), failure_persistence: None, ..Config::default() })]

    #[test]
    fn no_switch_changes_a_solution(game in games(3, 3), switches in any::<u64>(), searches in any::<bool>()) {
        let off = Solver::techniques().enumerate().filter(|(index, _)| switches >> index & 1 == 1);
        let solver = off.fold(Solver::new(), |solver, (_, name)| solver.without(name).unwrap());
        let solver = if searches && search::check(&game).is_ok() { solver.with_method(Method::Search) } else { solver };
        prop_assert_eq!(solver.solve(&game).unwrap(), Reference::solve(&game).unwrap().solution());
    }

    #[test]
    fn a_word_for_each_team_agrees_with_the_reference(game in games(3, 4), deadline in prop::option::of(0..4u32)) {
        let mut expected = Reference::solve(&game).unwrap().solution();
        if expected.time > deadline.into() {
            (expected.time, expected.start) = (CaptureTime::Escape, game.start().map(<[_]>::to_vec));
        }
        let task = Task { game: &game, deadline, settings: &Solver::new().without("small").unwrap().settings };
        prop_assert_eq!(choose(task).solve(task).unwrap(), expected);
    }

    #[test]
    fn the_referee_plays_out_the_values(game in games(2, 2)) {
        let (table, graph) = (Solver::new().table(&game).unwrap(), game.board().graph().unwrap());
        let (referee, mut cops) = (Referee::new(graph.clone(), game.rules()), vec![Vertex::new(0); game.cops() as usize]);
        let value = |cops: &[Vertex], robber| table.value(cops, robber).unwrap().rounds().unwrap_or(u32::MAX);
        loop {
            for robber in graph.vertices().filter(|&robber| !cops.contains(&robber)) {
                let after = |moved: Vec<Vertex>| {
                    let replies = referee.robber_moves(&moved, robber).into_iter().map(|reply| value(&moved, reply));
                    replies.max().filter(|_| !referee.is_caught(&moved, robber)).unwrap_or(0).saturating_add(1)
                };
                let best = referee.cop_moves(&cops, robber).map(after).min().unwrap();
                prop_assert_eq!(value(&cops, robber), if referee.is_caught(&cops, robber) { 0 } else { best });
                prop_assert_eq!(referee.objection(&cops, &referee.pursuit(&cops, robber), robber), None);
            }
            if !next_team(&mut cops, graph.order()) {
                break;
            }
        }
    }
}

#[test]
fn a_frontier_refutes_just_what_the_tree_does() {
    let (mut random, counting) = (fastrand::Rng::with_seed(24), Solver::new().with_method(Method::Search).with_stats());
    for case in 0..150 {
        let order = random.u32(12..36);
        let near = |v: u32| (Vertex::new(v % order), Vertex::new((v + random.u32(1..6)) % order));
        let edges = Vec::from_iter((0..order + case % 3 * order / 2).map(near));
        let graph = if case % 2 == 0 { Graph::new } else { Graph::from_arcs }(order as usize, &edges).unwrap();
        let (board, rules) = (Board::named("ring", graph), ["standard", "lazy", "radius=1"][case as usize % 5 % 3]);
        let fewest = |solver: &Solver| solver.fewest_cops(&board, rules.parse().unwrap(), Some(1)).unwrap();
        assert_eq!(fewest(&counting), fewest(&counting.clone().without("frontier").unwrap()), "{edges:?} {rules}");
    }
    assert!(counting.settings.instruments.counted(Technique::Frontier) > 100);
}

fn game(board: &str, cops: u32, rules: &str) -> Game {
    Game::new(board.parse().unwrap(), cops).unwrap().with_rules(rules.parse().unwrap())
}

#[test]
fn every_technique_fires_and_changes_no_answer() {
    use Technique::*;
    let (table, search) = (Some(Method::Retrograde), Some(Method::Search));
    let cycles: Vec<_> = (0..80).map(|v| (Vertex::new(v), Vertex::new(v / 40 * 40 + (v + 1) % 40))).collect();
    let cycles = Game::new(Board::named("cycles", Graph::new(80, &cycles).unwrap()), 4).unwrap();
    // Its legs have different lengths, so it has no symmetry.
    let legs = (1..70).map(|v| (Vertex::new(if [11, 31].contains(&v) { 0 } else { v - 1 }), Vertex::new(v)));
    let spider = Board::named("spider", Graph::new(70, &Vec::from_iter(legs)).unwrap());
    let time = |game: Game| (game.board().clone(), Question::from(&game));
    let fewest = |game: Game| (game.board().clone(), Question::new(Find::CopNumber).with_rules(game.rules()));
    let within_one = |game: Game| (game.board().clone(), Question::from(&game).with_deadline(1));
    let cases: [(_, _, &[Technique]); 21] = [
        (fewest(game("petersen", 1, "standard")), None, &[Small]),
        (fewest(game("petersen", 1, "surround")), None, &[FewTeams, Degeneracy]),
        (time(game("petersen:17x4", 3, "lazy")), None, &[ChangedTeams]),
        (time(cycles), None, &[Components]),
        (fewest(game("torus:15x15", 1, "standard")), None, &[Siege]),
        (time(game("grid:6x6", 7, "standard")), None, &[Trial]),
        (time(game("torus:11x11", 3, "standard")), table, &[LongHeads, Folding, CheapSymmetries, Opening, HeadShifts]),
        (time(game("torus:24x24", 3, "standard")), table, &[FreshPlanes, Stretches, Turn]),
        (time(game("hypercube:7", 5, "standard")), table, &[Factors, TightTriples]),
        (time(game("cycle:5200", 2, "radius=1290")), table, &[PairHeads, RobberShifts]),
        (time(Game::new(spider, 3).unwrap()), table, &[InPlace]),
        (time(game("king:10x10", 3, "standard")), table, &[BackwardOrder]),
        (time(game("path:400", 1, "robber-speed=2")), table, &[SkippedBlocks]),
        (time(game("queen:12x12", 3, "standard")), table, &[TailCliques]),
        (time(game("torus:16x16", 3, "lazy")), table, &[SparseRounds]),
        (time(game("petersen:40x4", 4, "standard")), table, &[MingledOrder]),
        (time(game("queen:9x9", 3, "standard")), table, &[Cliques, Prefixes, RankedTails, ByteLookup]),
        (time(game("grid:7x7", 4, "standard")), search, &[Stabilisers, SetCover, PairOrbits]),
        (time(game("grid:4x9", 3, "standard")), search, &[ListedMoves]),
        (time(game("grid:6x6", 7, "standard")), search, &[LocalSearch, FractionalBound]),
        (within_one(game("grid:9x9", 19, "standard")), search, &[Frontier]),
    ];
    // Those of games with an unseen robber fire in the tests of that method.
    let mut fired = vec![Dominance, Isoperimetry, Beam, Cores];
    let mut idle = Vec::new();
    for ((board, question), method, techniques) in cases {
        let solver = method.into_iter().fold(Solver::new(), Solver::with_method);
        let counting = solver.clone().with_stats();
        let answer = counting.answer(&board, &question).unwrap();
        let off =
            techniques.iter().fold(solver, |solver, technique| solver.without(technique.name()).unwrap()).with_stats();
        assert_eq!(off.answer(&board, &question).unwrap(), answer, "{board}");
        for &technique in techniques {
            let can_fire = ![ByteLookup, Factors].contains(&technique) || Vectors::available().len() > 1;
            idle.extend((can_fire && counting.settings.instruments.counted(technique) == 0).then_some(technique));
            assert_eq!(off.settings.instruments.counted(technique), 0, "{technique:?} is off");
        }
        fired.extend(techniques);
    }
    idle.extend(Technique::ALL.iter().filter(|technique| !fired.contains(technique)));
    assert_eq!(idle, []);
}
