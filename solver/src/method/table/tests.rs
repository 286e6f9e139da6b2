//! The engine against the reference solver, position by position, under every setting that changes its path.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::Planner;
use super::engine::Engine;
use super::layout::heads::Heads;
use super::layout::indexing::{Course, Indexing};
use super::layout::{Blocks, Grain, Layout, Schedule};
use super::round::Winners;
use crate::method::Task;
use crate::reference::Reference;
use crate::settings::Settings;
use crate::symmetry::Group;
use crate::{Axis, Board, Bytes, CaptureTime, Error, Game, Graph, Lattice, Rule, Rules, Solver, Vectors, Vertex};

/// So small that tiny boards get many waves, tasks and chunks, rings that wrap, and rounds that skip planes, or are
/// sparse, beside ones that are not.
const FINE: Grain = Grain { chunk: 20, task: 8, wave: 1, sifting: 16, sparse: 4000 };

/// Every sorted team, and a spread of the other orders of the cops.
fn teams(order: usize, cops: u32) -> impl Iterator<Item = Vec<Vertex>> {
    let all = order.pow(cops);
    let team = move |index: usize| (0..cops).map(|cop| Vertex::new((index / order.pow(cop) % order) as u32)).collect();
    let wanted = move |(i, team): &(usize, Vec<Vertex>)| team.is_sorted() || i % (7 + all / 500) == 0;
    (0..all).map(team).enumerate().filter(wanted).map(|(_, team)| team)
}

/// The layout of `game` with this many cops in the head.
fn layout(game: &Game, settings: &Settings, course: Course, head: usize) -> Layout {
    let graph = game.board().graph().unwrap();
    let group = Arc::new(if settings.symmetry { Group::of(&graph, &|| true) } else { Group::trivial(graph.order()) });
    let indexing = Arc::new(Indexing::new(&graph, &group, course));
    let heads = (0..head).fold(Heads::empty(&group), |heads, _| {
        heads.grow(&group, &indexing, usize::MAX, &settings.instruments, &|| Ok(())).unwrap().unwrap()
    });
    Layout::new(
        graph,
        game.rules().parts(),
        Blocks::new(group, indexing, Arc::new(heads), game.cops() as usize - head, &settings.instruments, &|| Ok(()))
            .unwrap(),
        Bytes::new(u64::MAX),
        &|| Ok(()),
    )
    .unwrap()
}

/// Solves `game` with every length of head, with symmetry and without, and in turn under the other settings.
fn check(game: &Game) {
    let reference = Reference::solve(game).unwrap();
    let (graph, cops) = (game.board().graph().unwrap(), game.cops() as usize);
    let expected: Vec<(Vec<Vertex>, Vec<CaptureTime>)> = teams(graph.order(), game.cops())
        .map(|team| (team.clone(), graph.vertices().map(|robber| reference.value(&team, robber).unwrap()).collect()))
        .collect();
    assert_eq!(
        Planner::new(Task { game, deadline: None, settings: &Solver::new().settings }, f64::INFINITY)
            .unwrap()
            .finish()
            .unwrap()
            .solve(None)
            .unwrap(),
        reference.solution()
    );
    let choices = (1..=cops).map(|head| (head, true)).chain((1..=cops.min(2)).map(|head| (head, false)));
    let others = [(1, true, Course::Mingled), (1 + graph.order() % cops, true, Course::Backward)];
    let choices = choices.map(|(head, symmetry)| (head, symmetry, Course::Forward)).chain(others);
    for (turn, (head, symmetry, course)) in (graph.order() + game.rules().to_string().len()..).zip(choices) {
        let all = Vectors::available();
        let (vectors, course) = (all[turn % all.len()], if turn / 2 % 3 == 2 { Course::Mingled } else { course });
        let (grain, threads) = [(FINE, 3), (Grain::TUNED, 1), (FINE, 1)][turn % 3];
        // Every other turn switches off about half the techniques.
        let switches = (turn as u64 % 2 * (turn + graph.edges().count()) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let off = Solver::techniques().enumerate().filter(|(index, _)| switches >> (63 - index) & 1 == 1);
        let solver = off.fold(Solver::new(), |solver, (_, name)| solver.without(name).unwrap());
        let settings = solver.with_vectors(vectors).unwrap().with_symmetry(symmetry).settings;
        let layout = layout(game, &settings, course, head);
        let engine = Engine { game, settings: &settings, schedule: Schedule::new(&layout, grain, threads), layout };
        let context = format!(
            "{} {} {cops} cops, head {head}, {symmetry} {course:?} {vectors} {grain:?} {switches:x}",
            game.board(),
            game.rules()
        );
        assert_eq!(engine.solve(None).unwrap(), reference.solution(), "{context}");
        let (solution, values) = engine.tabulate().unwrap();
        assert_eq!(solution, reference.solution(), "{context}");
        for (team, row) in &expected {
            for (robber, &value) in graph.vertices().zip(row) {
                assert_eq!(values.get(team, robber), value, "{team:?} {robber} {context}");
            }
        }
    }
}

fn check_all(boards: &[&str], cops: u32) {
    for board in boards {
        for rules in [Rules::Standard, Rules::Lazy] {
            check(&Game::new(board.parse().unwrap(), cops).unwrap().with_rules(rules));
        }
    }
}

/// Every set of rules that may be combined.
fn all_rules() -> Vec<Rules> {
    let speeds = [2, 3, u32::MAX].map(Rule::RobberSpeed);
    let choices: [&[Rule]; 4] =
        [&[Rule::Lazy, Rule::Zombies], &[Rule::Active], &speeds, &[Rule::Radius(1), Rule::Radius(2), Rule::Surround]];
    choices.iter().fold(vec![Rules::Standard], |so_far, choices| {
        let with = |&rules: &Rules| choices.iter().filter_map(move |&rule| rules.with(rule).ok()).chain([rules]);
        so_far.iter().flat_map(with).collect()
    })
}

fn board_of(order: usize, edges: impl IntoIterator<Item = (u32, u32)>) -> Board {
    let edges: Vec<_> = edges.into_iter().map(|(u, v)| (Vertex::new(u), Vertex::new(v))).collect();
    Board::named("graph", Graph::new(order, &edges).unwrap())
}

fn digraph_of(order: usize, arcs: impl IntoIterator<Item = (u32, u32)>) -> Board {
    let arcs: Vec<_> = arcs.into_iter().map(|(u, v)| (Vertex::new(u), Vertex::new(v))).collect();
    Board::named("digraph", Graph::from_arcs(order, &arcs).unwrap())
}

/// The same graph with its vertices in another order.
fn shuffled(board: &str) -> Board {
    let graph = board.parse::<Board>().unwrap().graph().unwrap();
    let mut names: Vec<u32> = (0..graph.order() as u32).collect();
    names.sort_by_key(|&vertex| (vertex + 1).wrapping_mul(0x9E37_79B9).rotate_left(13).wrapping_mul(0x85EB_CA6B));
    board_of(graph.order(), graph.edges().map(|(u, v)| (names[u.index()], names[v.index()])))
}

#[test]
fn one_cop_on_both_sides_of_each_word_and_line() {
    for side in [1, 2, 3, 63, 64, 65, 127, 128, 129, 192, 193, 257, 321] {
        check_all(&[&format!("path:{side}"), &format!("cycle:{side}")], 1);
    }
    check_all(&["grid:20x20", "torus:16x32", "torus:19x27", "semitorus:8x65", "torus:28x29"], 1);
}

#[test]
fn two_cops_on_both_sides_of_a_word() {
    check_all(&["cycle:63", "grid:8x8", "semitorus:5x13", "torus:1x65", "grid:2x33"], 2);
}

#[test]
fn two_cops_on_odd_even_square_and_solid_boards() {
    check_all(&["grid:5x5", "grid:4x5", "semitorus:4x6", "semitorus:5x5", "torus:5x5", "torus:4x6", "torus:2x2"], 2);
    check_all(&["grid:3x3x3", "torus:3x3x3", "semitorus:3x3x4", "C4xP3xC4", "hypercube:5", "C3xP2xP1xP4"], 2);
}

#[test]
fn three_cops() {
    check_all(&["torus:5x5", "torus:4x4", "torus:3x6", "semitorus:3x6", "grid:4x4", "grid:3x5", "petersen"], 3);
}

#[test]
fn many_cops() {
    check_all(&["torus:3x4", "grid:2x6", "semitorus:3x4", "cycle:14", "hypercube:4", "petersen"], 4);
    check_all(&["path:11", "cycle:10", "grid:3x3"], 5);
    check_all(&["path:1", "cycle:4", "path:6"], 7);
}

#[test]
fn a_few_large_orbits_are_mingled() {
    let is_mingled = |board: &str, tail: u32| {
        let graph = board.parse::<Board>().unwrap().graph().unwrap();
        !Indexing::best(&graph, &Group::of(&graph, &|| true), tail, &Default::default()).keeps_orbits_together()
    };
    assert!(is_mingled("petersen:50x4", 3) && is_mingled("semitorus:3x30", 2));
    assert!(!is_mingled("petersen:50x4", 1) && !is_mingled("grid:8x12", 3) && !is_mingled("torus:9x13", 3));
}

#[test]
fn dense_graphs() {
    check_all(&["queen:6x6", "rook:6x6", "queen:5x7", "queen:8x9"], 2);
    check_all(&["queen:11x11"], 1);
    check(&Game::new(shuffled("rook:7x5"), 2).unwrap());
    // Two cliques that share a vertex, and a path between two others: only some edges lie in a clique.
    let clique = |first: u32| (first..first + 12).flat_map(move |u| (first..u).map(move |v| (u, v)));
    let game =
        Game::new(board_of(26, clique(0).chain(clique(11)).chain([(0, 23), (23, 24), (24, 25), (25, 22)])), 3).unwrap();
    assert_eq!(
        layout(&game, &Solver::new().with_symmetry(false).settings, Course::Forward, 1).stages.len(),
        3,
        "the head and the tail move through the cliques"
    );
    check(&game);
    let rooks = Game::new("rook:5x9".parse().unwrap(), 3).unwrap();
    for game in [&game, &rooks] {
        assert!(layout(game, &Solver::new().with_symmetry(false).settings, Course::Forward, 1).tail_cliques.is_some());
    }
    check(&rooks);
    check(&Game::new(game.board().clone(), 2).unwrap().with_rules(Rules::Standard.with(Rule::Surround).unwrap()));
    check(&Game::new("rook:8x8".parse().unwrap(), 2).unwrap().with_rules(Rules::Standard.with(Rule::Zombies).unwrap()));
}

#[test]
fn shuffled_graphs_with_large_groups() {
    for (board, cops) in
        [("torus:5x5", 3), ("hypercube:5", 2), ("petersen:10x3", 3), ("petersen:12x5", 3), ("rook:4x4", 3)]
    {
        check(&Game::new(shuffled(board), cops).unwrap());
    }
    // Twenty legs of two edges, which have more symmetries than are used.
    check(&Game::new(board_of(41, (1..=20).flat_map(|leg| [(0, leg), (leg, leg + 20)])), 2).unwrap());
}

#[test]
fn every_rule_and_combination() {
    // An isolated vertex, an edge, a triangle with a tail, and two cycles alike.
    let cycles = (0..10).map(|i| (7 + i, 7 + i / 5 * 5 + (i + 1) % 5));
    let apart = board_of(17, [(1, 2), (3, 4), (4, 5), (5, 3), (5, 6)].into_iter().chain(cycles));
    let named = [("torus:4x5", 2), ("grid:3x4", 3), ("petersen", 3), ("cycle:9", 3), ("path:7", 4), ("path:21", 1)];
    let boards = named.map(|(board, cops)| (board.parse().unwrap(), cops));
    for (board, cops) in
        boards.into_iter().chain([(apart, 2), (shuffled("semitorus:4x7"), 2), (board_of(3, [(0, 1)]), 2)])
    {
        all_rules().into_iter().for_each(|rules| check(&Game::new(board.clone(), cops).unwrap().with_rules(rules)));
    }
}

#[test]
fn every_rule_on_digraphs() {
    // Two sources, a directed triangle, an edge, two sinks alike, and an isolated vertex.
    let mixed = digraph_of(10, [(0, 2), (1, 3), (2, 3), (3, 4), (4, 2), (4, 5), (5, 6), (6, 5), (6, 7), (6, 8)]);
    let torus = digraph_of(12, (0..12).flat_map(|v| [(v, (v + 4) % 12), (v, v / 4 * 4 + (v + 1) % 4)]));
    // A directed cycle with a sink beside each vertex.
    let crown = digraph_of(10, (0..5).flat_map(|v| [(v, (v + 1) % 5), (v, v + 5)]));
    for (board, cops) in [(mixed, 3), (torus, 2), (crown, 2)] {
        all_rules().into_iter().for_each(|rules| check(&Game::new(board.clone(), cops).unwrap().with_rules(rules)));
    }
    // Two cliques, with arcs from the first to the second only.
    let joined = |&(u, v): &(u32, u32)| u / 13 == v / 13 || u < v && (u + v) % 3 == 0;
    let dense = digraph_of(26, (0..26).flat_map(|u| (0..26).map(move |v| (u, v))).filter(joined));
    check(&Game::new(dense.clone(), 2).unwrap());
    check(&Game::new(dense, 3).unwrap());
}

/// Boards too large for the reference solver, on which planes are long and most blocks are skipped for many rounds.
#[test]
fn symmetry_changes_no_value_on_large_boards() {
    let named =
        [("torus:11x11", 3), ("torus:4x29", 3), ("semitorus:14x23", 2), ("semitorus:23x24", 2), ("grid:15x15", 2)];
    let boards = named.map(|(board, cops)| (board.parse().unwrap(), cops));
    for (board, cops) in boards.into_iter().chain([(shuffled("semitorus:8x66"), 2), (shuffled("queen:9x9"), 3)]) {
        let game = Game::new(board, cops).unwrap();
        let tabulate = |symmetry: bool, head: usize| {
            let settings = Solver::new().with_symmetry(symmetry).settings;
            let layout = layout(&game, &settings, Course::Forward, head);
            Engine { game: &game, settings: &settings, schedule: Schedule::new(&layout, Grain::TUNED, 2), layout }
                .tabulate()
                .unwrap()
        };
        let (plain, order) = (tabulate(false, 1), game.board().order() as u32);
        for (solution, values) in (1..=2).map(|head| tabulate(true, head)) {
            assert_eq!(solution, plain.0, "{}", game.board());
            for seed in 0..600u32 {
                let cop = |cop: u32| Vertex::new((seed * cops + cop).wrapping_mul(0x9E37_79B9).rotate_left(16) % order);
                let team: Vec<Vertex> = (0..cops).map(cop).collect();
                for robber in (0..order).map(Vertex::new) {
                    assert_eq!(
                        values.get(&team, robber),
                        plain.1.get(&team, robber),
                        "{} {team:?} {robber}",
                        game.board()
                    );
                }
            }
        }
    }
}

fn game(board: Board, most_positions: u64) -> impl Strategy<Value = Game> {
    let order = board.order();
    let most = (1..5).take_while(|&cops| order.pow(cops + 1) <= most_positions).last().unwrap_or(1);
    let start = prop::collection::vec((0..order as u32).prop_map(Vertex::new), 1..=most as usize);
    let variants = if order < 70 { all_rules() } else { vec![Rules::Standard.with(Rule::Zombies).unwrap()] };
    let rules = prop_oneof![Just(Rules::Standard), Just(Rules::Lazy), prop::sample::select(variants)];
    (start, rules, any::<bool>()).prop_map(move |(start, rules, fixed)| {
        let game = Game::new(board.clone(), start.len() as u32).unwrap().with_rules(rules);
        if fixed { game.with_start(start).unwrap() } else { game }
    })
}

fn graphs() -> impl Strategy<Value = Board> {
    prop_oneof![1..14u32, 14..40u32, 60..70u32, 120..550u32].prop_flat_map(|order| {
        prop::collection::vec((0..order, 0..order), 0..3 * order as usize)
            .prop_map(move |edges| board_of(order as usize, edges))
    })
}

/// Copies of a random digraph, joined so that a cycle permutes them. Most have sources, sinks and several strong components.
fn digraphs() -> impl Strategy<Value = Board> {
    prop_oneof![(1..16u32, Just(1)), (60..70u32, Just(1)), (1..5u32, 2..7u32)].prop_flat_map(|(size, copies)| {
        prop::collection::vec((0..size, 0..size, 0..copies), 1..3 * size as usize + 1).prop_map(move |orbits| {
            let arc = |copy: u32, &(u, v, on): &(u32, u32, u32)| (copy * size + u, (copy + on) % copies * size + v);
            let arcs = (0..copies).flat_map(|copy| orbits.iter().map(move |orbit| arc(copy, orbit)));
            digraph_of((size * copies) as usize, arcs)
        })
    })
}

/// Copies of a random graph, each joined to the next in the same way, so that a cycle permutes them.
fn cyclic_graphs() -> impl Strategy<Value = Board> {
    (1..5u32, 2..9u32).prop_flat_map(|(size, copies)| {
        prop::collection::vec((0..size, 0..size, 0..copies), 1..7).prop_map(move |orbits| {
            let edge = |copy: u32, &(u, v, on): &(u32, u32, u32)| (copy * size + u, (copy + on) % copies * size + v);
            board_of(
                (size * copies) as usize,
                (0..copies).flat_map(|copy| orbits.iter().map(move |orbit| edge(copy, orbit))),
            )
        })
    })
}

fn lattices() -> impl Strategy<Value = Board> {
    let axis =
        (1..7u32, any::<bool>()).prop_map(|(side, wraps)| if wraps { Axis::cycle(side) } else { Axis::path(side) });
    prop::collection::vec(axis, 1..4).prop_map(|axes| Lattice::product(axes).unwrap().into())
}

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn random_graphs(game in graphs().prop_flat_map(|board| game(board, 200_000))) {
        check(&game);
    }

    #[test]
    fn random_cyclic_graphs(game in cyclic_graphs().prop_flat_map(|board| game(board, 200_000))) {
        check(&game);
    }

    #[test]
    fn random_digraphs(game in digraphs().prop_flat_map(|board| game(board, 50_000)), rules in prop::sample::select(all_rules())) {
        check(&game);
        check(&game.with_rules(rules));
    }

    #[test]
    fn random_lattices(game in lattices().prop_flat_map(|board| game(board, 100_000))) {
        check(&game);
    }
}

#[test]
fn collecting_many_winners_can_be_stopped() {
    let game = Game::new("complete:20".parse().unwrap(), 7).unwrap();
    let layout = layout(&game, &Solver::new().settings, Course::Forward, 1);
    let (planes, stop) = (layout.blocks.planes(), || Err(Error::Stopped));
    let collected = Winners::default().collect(&layout, 0..planes, &vec![0; planes * layout.plane], &stop);
    assert!(matches!(collected, Err(Error::Stopped)));
}
