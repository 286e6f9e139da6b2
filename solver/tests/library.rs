//! The library as a program uses it: text in, best play, limits and errors.

use std::ops::ControlFlow;

use dragnet_solver::reference::Reference;
use dragnet_solver::{
    Board, BoardRange, Bytes, CaptureTime, CopRange, Error, Find, Game, Graph, Method, Quantity, Question, Rules,
    Solution, Solver, Vertex,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn game(board: &str, cops: u32) -> Game {
    Game::new(board.parse().unwrap(), cops).unwrap()
}

#[test]
fn boards_are_read_as_people_type_them() {
    for text in ["torus:7x15", "Torus:7X15", " torus: 7 × 15 ", "C7xC15"] {
        assert_eq!(text.parse::<Board>().unwrap().to_string(), "torus:7x15", "{text}");
    }
    let range: BoardRange = "cylinder:2..3x4..=5".parse().unwrap();
    let names: Vec<_> = range.iter().map(|board| board.to_string()).collect();
    assert_eq!(names, ["semitorus:2x4", "semitorus:2x5", "semitorus:3x4", "semitorus:3x5"]);
    assert_eq!("2..4".parse::<CopRange>().unwrap().iter().collect::<Vec<_>>(), [2, 3, 4]);
}

#[test]
fn bad_boards_name_their_cause() {
    for (text, cause) in [
        ("torus:0x5", "at least 1"),
        ("tours:5x5", "unknown family"),
        ("grid:5x", "whole number"),
        ("grid:9..3x4", "backwards"),
        ("grid:1..9999x1..9999", "too many boards"),
        ("grid:99999999999x2", "too many vertices"),
    ] {
        let error = text.parse::<BoardRange>().unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn sizes_are_binary_unless_they_say_otherwise() {
    for (text, count) in [("512", 512), ("2k", 2048), ("1.5 GiB", 3 << 29), ("8MB", 8_000_000)] {
        assert_eq!(text.parse::<Bytes>().unwrap().count(), count, "{text}");
    }
    assert!(["", "-1G", "lots", "3 GiBs"].iter().all(|text| text.parse::<Bytes>().is_err()));
}

#[test]
fn a_solve_is_refused_exactly_past_its_estimate() {
    let game = game("torus:12x12", 3);
    let needed = Solver::new().plan(&game).memory;
    assert!(Solver::new().with_memory(needed).solve(&game).is_ok());
    let error = Solver::new().with_memory(Bytes::new(needed.count() - 1)).solve(&game).unwrap_err();
    assert!(matches!(error, Error::Memory { needed: said, .. } if said == needed), "{error}");
}

#[test]
fn a_slower_table_is_used_if_only_that_fits() {
    let (game, solver) = (game("torus:5x5x5", 5), Solver::new().with_method(Method::Retrograde));
    let quickest = solver.plan(&game);
    let tight = solver.clone().with_memory(Bytes::new(quickest.memory.count() - 1));
    let slower = tight.plan(&game);
    assert!(slower.memory < quickest.memory && slower.positions > quickest.positions, "{slower:?}");
    assert_eq!(tight.solve(&game).unwrap(), solver.solve(&game).unwrap());
}

#[test]
fn lazy_cops_on_a_hypercube_fit_where_they_did_in_390a6ff() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    for (board, cops, mebibytes) in [("hypercube:7", 7, 364), ("hypercube:8", 6, 194)] {
        let game = game(board, cops).with_rules("lazy".parse().unwrap());
        let plan = pool.install(|| Solver::new().with_method(Method::Retrograde).plan(&game));
        assert!(plan.memory <= Bytes::new(mebibytes << 20), "{board}: {plan:?}");
    }
}

#[test]
fn some_techniques_pay_in_memory() {
    for (technique, board, symmetry) in [("in-place", "grid:7x9", false), ("backward-order", "grid:7x15", true)] {
        let solver = Solver::new().with_method(Method::Retrograde).with_symmetry(symmetry);
        let memory = |solver: Solver| solver.plan(&game(board, 5)).memory.count();
        assert!(10 * memory(solver.clone()) < 9 * memory(solver.without(technique).unwrap()), "{technique}");
    }
}

#[test]
fn hopeless_games_are_refused_without_overflow() {
    for (board, cops) in [("torus:100000x100000", 9), ("grid:4000000000x4000000000", 1), ("path:2000", 1024)] {
        let game = game(board, cops);
        assert!(Solver::new().solve(&game).unwrap_err().is_over_limit(), "{board}");
        assert!(Solver::new().table(&game).unwrap_err().is_over_limit(), "{board}");
    }
}

#[test]
fn a_watcher_can_stop_a_solve() {
    let stop = |round: u32| if round == 3 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    let solver = Solver::new().with_progress(move |progress| stop(progress.round));
    assert_eq!(solver.solve(&game("torus:9x9", 3)), Err(Error::Stopped));
}

#[test]
fn best_play_lasts_the_capture_time_and_is_legal() {
    for (board, cops, rules) in
        [("torus:6x8", 3, Rules::Standard), ("semitorus:5x9", 2, Rules::Standard), ("grid:4x5", 3, Rules::Lazy)]
    {
        let game = game(board, cops).with_rules(rules);
        let (table, graph) = (Solver::new().table(&game).unwrap(), game.board().graph().unwrap());
        let mut team = table.solution().start.clone().unwrap();
        let (mut robber, mut rounds) = (table.robber_start(&team).unwrap(), 0);
        while !team.contains(&robber) {
            let next = table.cops_move(&team, robber).unwrap();
            let moved: Vec<_> = team.iter().zip(&next).filter(|(from, to)| from != to).collect();
            assert!(moved.iter().all(|(from, to)| graph.neighbours(**from).contains(to)), "{board}");
            assert!(rules == Rules::Standard || moved.len() <= 1, "{board}");
            let reply = table.robber_move(&next, robber).unwrap();
            assert!(reply == robber || graph.neighbours(robber).contains(&reply), "{board}");
            (team, robber, rounds) = (next, reply, rounds + 1);
        }
        assert_eq!(CaptureTime::Rounds(rounds), table.solution().time, "{board}");
    }
}

#[test]
fn a_table_refuses_positions_that_are_not_in_its_game() {
    let (table, v) = (Solver::new().table(&game("grid:3x3", 2)).unwrap(), Vertex::new);
    assert!(matches!(table.value(&[v(0)], v(1)), Err(Error::WrongCount { .. })));
    assert!(matches!(table.value(&[v(0), v(9)], v(1)), Err(Error::NoSuchVertex { .. })));
    assert!(matches!(table.cops_move(&[v(0), v(1)], v(9)), Err(Error::NoSuchVertex { .. })));
}

/// One or two cops on up to 17 vertices: both sides of the limit of the solver that works on the stack.
fn tiny_games() -> impl Strategy<Value = Game> {
    (1..=17u32).prop_flat_map(|order| {
        let vertex = (0..order).prop_map(Vertex::new);
        let edges = prop::collection::vec((vertex.clone(), vertex.clone()), 0..3 * order as usize);
        (edges, prop::collection::vec(vertex, 1..=2), any::<bool>(), any::<bool>()).prop_map(
            move |(edges, start, lazy, fixed)| {
                let board = Board::named("random", Graph::new(order as usize, &edges).unwrap());
                let game = Game::new(board, start.len() as u32).unwrap();
                let game = game.with_rules(if lazy { Rules::Lazy } else { Rules::Standard });
                if fixed { game.with_start(start).unwrap() } else { game }
            },
        )
    })
}

proptest! {
    #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Config::default() })]

    #[test]
    fn tiny_graphs_agree_with_the_reference(game in tiny_games()) {
        prop_assert_eq!(Solver::new().solve(&game).unwrap(), Reference::solve(&game).unwrap().solution());
    }
}

/// The least score of any number of cops, and the fewest that attain it, with every game played to its end.
fn throttle_plainly(board: &Board, rules: Rules, score: fn(u32, u32) -> u32) -> (Option<u32>, Option<Solution>) {
    let mut best: Option<(u32, Solution)> = None;
    for cops in 1.. {
        if best.as_ref().is_some_and(|&(least, _)| cops >= least) {
            break;
        }
        let solution = Solver::new().solve(&Game::new(board.clone(), cops).unwrap().with_rules(rules)).unwrap();
        let value = solution.time.rounds().map(|rounds| score(cops, rounds));
        if let Some(value) = value.filter(|&value| best.as_ref().is_none_or(|&(least, _)| value < least)) {
            best = Some((value, solution));
        }
    }
    best.unzip()
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(26), failure_persistence: None, ..Config::default() })]

    #[test]
    fn throttling_is_the_best_of_all_numbers_of_cops_under_every_rule(
        order in 1u32..=6,
        pairs in prop::collection::vec((0u32..60, 0u32..60), 0..10),
        is_directed: bool,
        rules in prop::sample::select(&[
            "standard", "lazy", "zombies", "active", "lazy+active", "robber-speed=2", "radius=1", "active+radius=1",
            "surround", "visibility=0", "visibility=1+radius=1", "lazy+visibility=1", "locate",
        ][..]),
    ) {
        let links = pairs.iter().map(|&(u, v)| (Vertex::new(u % order), Vertex::new(v % order)));
        let links = Vec::from_iter(links.filter(|(u, v)| u != v));
        let graph = if is_directed { Graph::from_arcs(order as usize, &links) } else { Graph::new(order as usize, &links) };
        let (board, rules): (_, Rules) = (Board::named("graph", graph.unwrap()), rules.parse().unwrap());
        let ask = |find| Solver::new().answer(&board, &Question::new(find).with_rules(rules).value_only()).unwrap();
        let (sum, product) = (ask(Find::Throttling), ask(Find::ProductThrottling));
        prop_assert_eq!((sum.value, sum.solution()), throttle_plainly(&board, rules, |cops, rounds| cops + rounds));
        prop_assert_eq!((product.value, product.solution()), throttle_plainly(&board, rules, |k, t| k * (1 + t)));
        prop_assert_eq!(ask(Find::CopNumber).value, Some(Solver::new().fewest_cops(&board, rules, None).unwrap().cops));
    }
}

#[test]
fn throttling_has_its_published_values() {
    let value =
        |board: String, find| Solver::new().answer(&board.parse().unwrap(), &Question::new(find)).unwrap().value;
    for n in 4..=32 {
        let expected = Some((f64::from(2 * n).sqrt() - 0.5).ceil() as u32);
        assert_eq!(["path", "cycle"].map(|name| value(format!("{name}:{n}"), Find::Throttling)), [expected; 2], "{n}");
        assert_eq!(value(format!("path:{n}"), Find::ProductThrottling), Some(1 + n / 2), "{n}");
    }
}

#[test]
fn a_throttling_that_is_cut_short_has_true_bounds() {
    // It is 8, by 4 cops in 4 rounds; 2 cops take 7.
    let solver = Solver::new().with_progress(|progress| match progress.cops {
        ..=2 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    });
    let cut = solver.answer(&"grid:8x8".parse().unwrap(), &Question::new(Find::Throttling)).unwrap_err();
    assert_eq!((&cut.cause, cut.quantity), (&Error::Stopped, Quantity::Value(Find::Throttling)));
    assert!((5..=8).contains(&cut.at_least) && cut.at_most.is_none_or(|most| most >= 8), "{cut}");
}
