//! The search, components and the siege bound, against the reference solver and the table.

use std::ops::ControlFlow;
use std::time::Duration;

use dragnet_solver::reference::Reference;
use dragnet_solver::{
    Board, Bytes, CaptureTime, Error, Game, Graph, Method, Quantity, Referee, Rules, Solver, Table, Vertex,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const SEARCHED: [&str; 11] = [
    "standard",
    "standard",
    "standard",
    "lazy",
    "zombies",
    "active",
    "radius=1",
    "lazy+radius=1",
    "zombies+active",
    "zombies+radius=1",
    "active+radius=1",
];

fn game(board: &str, cops: u32) -> Game {
    Game::new(board.parse().unwrap(), cops).unwrap()
}

fn by(method: Method) -> Solver {
    Solver::new().with_memory(Bytes::new(1 << 30)).with_method(method)
}

fn board(order: u32, edges: impl IntoIterator<Item = (u32, u32)>) -> Board {
    let edges: Vec<_> = edges.into_iter().map(|(u, v)| (Vertex::new(u), Vertex::new(v))).collect();
    Board::named("graph", Graph::new(order as usize, &edges).unwrap())
}

/// Random graphs and digraphs, which may be disconnected, and circulants with shuffled labels, which have many symmetries.
fn graphs(orders: std::ops::RangeInclusive<u32>) -> impl Strategy<Value = Board> {
    orders.prop_flat_map(|n| {
        let random = prop::collection::vec((0..n, 0..n), n as usize / 2..=2 * n as usize);
        let labels = Just(Vec::from_iter(0..n)).prop_shuffle();
        let circulant = (labels, prop::collection::vec(0..n, 1..=2)).prop_map(move |(labels, jumps)| {
            let edges = (0..n).flat_map(|v| jumps.iter().map(move |jump| (v, (v + jump) % n)));
            edges.map(|(u, v)| (labels[u as usize], labels[v as usize])).collect()
        });
        (prop_oneof![2 => random, 1 => circulant], prop::collection::vec(any::<bool>(), 0..4)).prop_map(
            move |(edges, both_ways)| {
                // A digraph keeps the reverses of some of its arcs, in a pattern that repeats.
                let turned = edges.iter().zip(both_ways.iter().cycle()).filter(|(_, both)| **both);
                let arcs = edges.iter().copied().chain(turned.map(|(&(u, v), _)| (v, u)));
                let arcs: Vec<_> = arcs.map(|(u, v)| (Vertex::new(u), Vertex::new(v))).collect();
                let digraph = Board::named("digraph", Graph::from_arcs(n as usize, &arcs).unwrap());
                if both_ways.len() < 2 { board(n, edges) } else { digraph }
            },
        )
    })
}

fn lattices(most: u32) -> impl Strategy<Value = Board> {
    let families = prop::sample::select(vec!["grid", "semitorus", "torus"]);
    (families, 1..=5u32, 2..=most)
        .prop_map(move |(family, m, n)| format!("{family}:{m}x{}", n.div_ceil(m)).parse().unwrap())
}

fn games(
    boards: impl Strategy<Value = Board>,
    cops: std::ops::RangeInclusive<usize>,
    rules: &'static [&'static str],
) -> impl Strategy<Value = Game> {
    let start = prop::collection::vec(any::<u32>(), cops);
    (boards, start, prop::sample::select(rules), 0..4).prop_map(|(board, start, rules, placed)| {
        let start: Vec<_> = start.into_iter().map(|v| Vertex::new(v % board.order() as u32)).collect();
        let game = Game::new(board, start.len() as u32).unwrap().with_rules(rules.parse().unwrap());
        if placed == 0 { game.with_start(start).unwrap() } else { game }
    })
}

/// The longest game in which the cops follow `table` and the robber tries everything.
fn longest(table: &Table, referee: &Referee, cops: &[Vertex], robber: Vertex) -> u32 {
    if referee.is_caught(cops, robber) {
        return 0;
    }
    let moved = table.cops_move(cops, robber).unwrap();
    assert_eq!(referee.objection(cops, &moved, robber), None);
    let replies = if referee.is_caught(&moved, robber) { vec![] } else { referee.robber_moves(&moved, robber) };
    1 + replies.into_iter().map(|reply| longest(table, referee, &moved, reply)).max().unwrap_or(0)
}

fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn the_search_agrees_with_the_reference_at_every_deadline(
        game in games(prop_oneof![3 => graphs(1..=10), 1 => lattices(10)], 1..=3, &SEARCHED),
        symmetry in any::<bool>(),
    ) {
        let (reference, search) = (Reference::solve(&game).unwrap(), by(Method::Search).with_symmetry(symmetry));
        let (solution, graph) = (reference.solution(), game.board().graph().unwrap());
        prop_assert_eq!(&search.solve(&game).unwrap(), &solution);
        for deadline in 0..6 {
            let start = search.captures_within(&game, deadline).unwrap();
            prop_assert_eq!(start.is_some(), solution.time <= CaptureTime::Rounds(deadline));
            if let Some(start) = &start {
                prop_assert!(graph.vertices().all(|v| reference.value(start, v).unwrap() <= CaptureTime::Rounds(deadline)));
            }
        }
        if let (CaptureTime::Rounds(..=4), Some(start)) = (solution.time, &solution.start) {
            let (table, referee) = (search.best_play(&game).unwrap(), Referee::new(graph.clone(), game.rules()));
            for robber in graph.vertices() {
                let value = reference.value(start, robber).unwrap();
                prop_assert_eq!(table.value(start, robber).unwrap(), value);
                prop_assert_eq!(CaptureTime::Rounds(longest(&table, &referee, start, robber)), value);
            }
        }
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn the_search_agrees_with_the_table_on_many_cops(
        game in games(prop_oneof![graphs(14..=22), lattices(24)], 4..=6, &["standard", "standard", "lazy"]),
    ) {
        let solution = by(Method::Retrograde).solve(&game).unwrap();
        if solution.time <= CaptureTime::Rounds(6) {
            prop_assert_eq!(&by(Method::Search).solve(&game).unwrap(), &solution);
        } else {
            prop_assert_eq!(by(Method::Search).captures_within(&game, 4).unwrap(), None);
        }
        prop_assert_eq!(Solver::new().solve(&game).unwrap(), solution);
    }
}

#[test]
fn the_search_agrees_with_the_table_on_large_and_dense_boards() {
    let boards = [
        ("torus:7x9", 4),
        ("semitorus:5x9", 5),
        ("petersen:20x3", 4),
        ("queen:8x8", 3),
        ("rook:9x15", 2),
        ("rook:2x200", 2),
    ];
    for (board, cops) in boards {
        let game = game(board, cops);
        assert_eq!(by(Method::Search).solve(&game).unwrap(), by(Method::Retrograde).solve(&game).unwrap(), "{board}");
    }
}

#[test]
fn the_search_agrees_with_the_table_on_five_rounds_and_more() {
    let games = [
        ("grid:7x9", 3, "standard"),
        ("grid:8x9", 4, "active"),
        ("grid:9x9", 4, "zombies"),
        ("torus:9x11", 4, "standard"),
    ];
    for (board, cops, rules) in games {
        let game = game(board, cops).with_rules(rules.parse().unwrap());
        let solution = by(Method::Retrograde).solve(&game).unwrap();
        assert!(solution.time >= CaptureTime::Rounds(5), "{board}");
        assert_eq!(by(Method::Search).solve(&game).unwrap(), solution, "{board}");
    }
}

#[test]
fn lazy_cops_go_to_the_search_only_if_they_nearly_dominate() {
    let method = |board, cops| Solver::new().plan(&game(board, cops).with_rules("lazy".parse().unwrap())).method;
    assert_eq!(method("hypercube:6", 8), Method::Search);
    assert_eq!(method("petersen:20x3", 7), Method::Search);
    assert_eq!(method("hypercube:7", 6), Method::Retrograde);
}

#[test]
fn many_cops_that_dominate_need_no_table() {
    let solver = Solver::new().with_memory(Bytes::new(64 << 20));
    let solution = solver.solve(&game("path:30", 10)).unwrap();
    assert_eq!(solution.start.unwrap(), Vec::from_iter((0..10).map(|cop| Vertex::new(3 * cop + 1))));
    assert_eq!(solver.plan(&game("grid:8x8", 16)).method, Method::Search);
    assert_eq!(solver.solve(&game("grid:8x8", 16)).unwrap().time, CaptureTime::Rounds(1));
    assert_eq!(solver.fewest_cops(&"grid:7x7".parse().unwrap(), Rules::Standard, Some(1)).unwrap().cops, 12);
}

#[test]
fn a_huge_game_has_the_same_start_on_any_threads_and_memory() {
    let solve = |threads, memory| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| Solver::new().with_memory(Bytes::new(memory)).solve(&game("grid:9x9", 16))).unwrap()
    };
    assert_eq!(solve(1, 1 << 30), solve(3, 11 << 20));
}

#[test]
fn components_share_out_the_cops() {
    let (edges, solver) = (board(24, (0..12).map(|v| (v, v + 12))), Solver::new().with_memory(Bytes::new(16 << 20)));
    let solution = solver.fewest_cops(&edges, Rules::Standard, None).unwrap();
    assert_eq!((solution.time, solution.start), (CaptureTime::Rounds(1), Some((0..12).map(Vertex::new).collect())));
    let game = Game::new(edges, 12).unwrap();
    assert!(solver.plan(&game).memory <= solver.memory());
    let (table, start) = (solver.best_play(&game).unwrap(), Vec::from_iter((0..12).map(Vertex::new)));
    assert!(table.cops_move(&start, Vertex::new(17)).unwrap().contains(&Vertex::new(17)));
}

#[test]
fn a_deadline_on_a_thin_board_needs_no_table() {
    let solver = Solver::new().with_memory(Bytes::new(64 << 20));
    assert_eq!(solver.fewest_cops(&"path:80".parse().unwrap(), Rules::Standard, Some(5)).unwrap().cops, 8);
}

#[test]
fn cops_that_cannot_besiege_need_no_table() {
    let stop = Solver::new().with_memory(Bytes::new(9 << 20)).settle_cops(
        &"torus:300x300".parse().unwrap(),
        Rules::Standard,
        None,
    );
    let stop = stop.unwrap_err();
    assert_eq!((stop.quantity, stop.at_least, stop.at_most), (Quantity::Cops, 3, None));
    assert!(stop.to_string().ends_with("is available; 2 cops do not suffice"), "{stop}");
}

#[test]
fn a_question_cut_short_says_only_what_is_true() {
    let late = Solver::new().with_memory(Bytes::new(1 << 28)).with_timeout(Duration::ZERO);
    let stop = late.settle_cops(&"grid:7x7".parse().unwrap(), Rules::Standard, Some(1)).unwrap_err();
    assert!(matches!(stop.cause, Error::Timeout { .. }), "{stop}");
    assert!(stop.at_least <= 12 && stop.at_most.is_none_or(|enough| enough >= 12), "{stop}");

    let stop_in = |round| if round == 3 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    let stop = Solver::new().with_progress(move |now| stop_in(now.round)).settle(&game("grid:6x16", 8)).unwrap_err();
    assert_eq!((stop.cause, stop.quantity, stop.at_least), (Error::Stopped, Quantity::Rounds, 3));
}

#[test]
fn the_search_refuses_by_name_what_it_cannot_play() {
    for rules in ["surround", "robber-speed=2", "lazy+active"] {
        let error = by(Method::Search).solve(&game("grid:3x3", 2).with_rules(rules.parse().unwrap())).unwrap_err();
        assert_eq!(error.to_string(), format!("the search method cannot play by the rules {rules}"));
    }
}

#[test]
fn a_plan_fits_exactly_when_the_solve_does() {
    for (game, memory) in [1, 8 << 20, 9 << 20, 12 << 20].into_iter().flat_map(|memory| {
        [("path:5", 1), ("path:3", 7), ("path:30", 10), ("grid:6x6", 6)]
            .map(|(board, cops)| (game(board, cops), Bytes::new(memory)))
    }) {
        for solver in
            [Solver::new(), by(Method::Search), by(Method::Retrograde)].map(|solver| solver.with_memory(memory))
        {
            assert_eq!(solver.plan(&game).memory <= memory, solver.solve(&game).is_ok(), "{game:?} {solver:?}");
        }
    }
}

/// The lines of `--stats` that name a layout.
fn layouts(solver: &Solver) -> usize {
    solver.stats().lines().filter(|line| line.starts_with("head ")).count()
}

#[test]
fn a_short_game_is_searched_before_a_costly_table_is_laid_out() {
    let solver = || Solver::new().with_memory(Bytes::new(200 << 20)).with_stats();
    let (rooks, cube) = (solver(), solver());
    assert_eq!(rooks.solve(&game("rook:12x12", 6)).unwrap().time, CaptureTime::Rounds(2));
    assert!(layouts(&rooks) <= 3 && !rooks.stats().contains("method: table"), "{}", rooks.stats());
    assert_eq!(cube.fewest_cops(&"hypercube:6".parse().unwrap(), Rules::Standard, Some(1)).unwrap().cops, 12);
}

#[test]
fn a_trial_that_has_the_capture_time_goes_on_to_the_first_start() {
    let (game, solver) = (game("torus:8x9", 5), Solver::new().with_stats());
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    assert_eq!(pool.install(|| solver.solve(&game)).unwrap(), by(Method::Retrograde).solve(&game).unwrap());
    assert!(!solver.stats().contains("method: table"), "{}", solver.stats());
}

#[test]
fn few_cops_that_dominate_need_no_table() {
    let edges = (3..600).flat_map(|v| [(v % 3, v), (v, 3 + (v * v + 7) % 597)]);
    let solver = Solver::new().with_memory(Bytes::new(64 << 20));
    assert_eq!(solver.solve(&Game::new(board(600, edges), 3).unwrap()).unwrap().time, CaptureTime::Rounds(1));
}

#[test]
fn a_head_is_left_out_if_its_stages_outgrow_the_memory() {
    let solver = by(Method::Retrograde).with_memory(Bytes::new(100 << 20)).with_stats();
    assert!(solver.solve(&game("kneser:9x2", 8)).unwrap_err().is_over_limit());
    assert!(solver.stats().contains("head 8: left out, since there is no memory"), "{}", solver.stats());
}

#[test]
fn a_long_head_is_laid_out_within_its_own_estimate() {
    for game in [game("hypercube:9", 5), game("hypercube:7", 6), game("rook:7x7", 7)] {
        let needed = by(Method::Retrograde).plan(&game).memory;
        assert!(by(Method::Retrograde).with_memory(needed).plan(&game).memory <= needed, "{game:?}");
    }
}

#[test]
fn laying_out_heeds_the_memory_and_names_its_step() {
    let tree = Game::new(board(365, (1..365).map(|v| ((v - 1) / 3, v))), 4).unwrap();
    let solver = Solver::new().with_memory(Bytes::new(40 << 20)).with_stats();
    assert!(solver.plan(&tree).memory > solver.memory() && layouts(&solver) <= 3, "{}", solver.stats());
    for step in ["symmetry", "layout", "first table", "setup", "round"] {
        let stop_in = move |now| if now == step { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        let solver = by(Method::Retrograde).with_progress(move |now| stop_in(now.step));
        assert_eq!(solver.solve(&game("torus:12x12", 3)), Err(Error::Stopped), "{step}");
    }
}
