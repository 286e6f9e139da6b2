//! A search whose cost follows the deadline, for games with many cops and few rounds.
//!
//! For each deadline in turn, [`tree`] places the cops one by one where the robber's refutations demand one, and
//! [`subgames`] plays the subgames, in which only the cops near the robber take part. A start that is found has been
//! played out against every path of the robber. A deadline is refuted only when the whole tree is.

mod arena;
mod cover;
mod driver;
mod frontier;
mod hitting;
mod level;
mod listed;
mod local;
mod memo;
mod meter;
mod play;
mod searcher;
mod subgames;
mod tree;

use self::arena::Arena;
use self::driver::Driver;
use self::meter::{Halt, Meter};
use self::searcher::Searcher;
use super::symmetric::Symmetric;
use super::table::Planner;
use super::teams::positions;
use super::{Approach, Method, Oracle, Order, Plan, Task, siege};
use crate::settings::Settings;
use crate::settings::tuning::{self, LONG_ODDS, SEARCH_MEMORY, SHORT, SIEGE_ROUNDS};
use crate::{Bytes, CaptureTime, Error, Game, Solution, Unsettled, Vertex};

/// The most vertices of a board.
const MAX_ORDER: usize = 1024;

/// Below this many positions, up to symmetry, the start is the first in dictionary order. That can take far longer than
/// the capture time, since every earlier start must be refuted.
const ORDERED_POSITIONS: f64 = 1e12;

/// Refuses a game that the search cannot play.
pub(super) fn check(game: &Game) -> Result<(), Error> {
    if !arena::supports(game.rules()) {
        return Err(Error::unsuited(Method::Search, game.rules()));
    }
    Error::limit("vertices for the search", game.board().order(), MAX_ORDER as u64)
}

/// What a search needs before it remembers anything: half for the board, and half for its first levels.
pub(super) fn least_memory(order: u64) -> Bytes {
    let order = order.min(MAX_ORDER as u64);
    Bytes::new(Bytes::PROCESS.count() + (2 << 20) + 40 * order * order)
}

/// About the seconds that a search takes before its first steps count.
pub(super) fn setup_seconds(order: usize) -> f64 {
    tuning::LEAST_TRIAL_SECONDS + (order * order) as f64 * tuning::SEARCH_PAIR_NANOSECONDS * 1e-9
}

/// The search, for as long as it takes or for so many steps of work.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub board: &'a Symmetric,
    pub budget: Option<u64>,
}

/// Why a search gave no answer: `None` if its budget ran out.
pub(super) type Shortfall = Option<Unsettled>;

/// The graph and the group of a game that the search can play.
fn board_of(task: Task, seconds: f64) -> Result<Symmetric, Error> {
    check(task.game)?;
    task.settings.admit(least_memory(task.game.board().order()))?;
    Symmetric::find(task, task.game.board().graph()?, seconds)
}

/// The deadlines to try, and which start each must give.
#[derive(Clone, Copy)]
struct Goal {
    first: u32,
    order: Order,
}

impl Search<'_> {
    fn begin(self, Task { game, settings, .. }: Task) -> Result<Box<dyn Searcher>, Error> {
        settings.admit(least_memory(game.board().order()))?;
        let (Symmetric { graph, group }, rules) = (self.board, game.rules());
        let meter = Meter::new(settings.clone(), game.cops(), self.budget.unwrap_or(u64::MAX));
        Ok(match graph.order().div_ceil(64) {
            ..=2 => Box::new(Driver::<2>::new(Arena::new(graph, rules, group), meter)),
            3..=6 => Box::new(Driver::<6>::new(Arena::new(graph, rules, group), meter)),
            _ => Box::new(Driver::<{ MAX_ORDER / 64 }>::new(Arena::new(graph, rules, group), meter)),
        })
    }

    /// Which start a solution must give. That goes by the group even if it is not used.
    fn order(self, task: Task) -> Result<Order, Error> {
        let are_few = |board: &Symmetric| positions(task.game) / (board.group.order() as f64) < ORDERED_POSITIONS;
        let with_symmetry = || {
            let settings = &Settings { symmetry: true, ..task.settings.clone() };
            board_of(Task { settings, ..task }, tuning::SEARCH_GROUP_SECONDS)
        };
        let is_ordered = are_few(self.board) || !task.settings.symmetry && are_few(&with_symmetry()?);
        Ok(if is_ordered { Order::First } else { Order::Any })
    }

    /// Tries the deadlines from `first` to the task's own, until a start `will_do`. Gives the last start that it found.
    fn deepen(
        self,
        task: Task,
        searcher: &mut dyn Searcher,
        Goal { first, order }: Goal,
        will_do: impl Fn(&[Vertex]) -> bool,
    ) -> Result<Option<(u32, Vec<Vertex>)>, Shortfall> {
        let (game, last, mut found) = (task.game, task.deadline.unwrap_or(u32::MAX), None);
        for rounds in first..=last {
            if let Some(budget) = self.budget {
                searcher.meter().budget = budget / u64::from(rounds.saturating_sub(SHORT)).clamp(1, LONG_ODDS);
            }
            let mut is_final = || {
                if rounds == first.max(SIEGE_ROUNDS) && siege::is_hopeless(task)? {
                    return Ok(true);
                }
                found = searcher.start_within(game, rounds, order)?.map(|start| (rounds, start));
                let may_be_exhausted = rounds > SHORT && rounds < last && rounds % 2 == 0;
                let is_done = found.as_ref().is_some_and(|(_, start)| will_do(start));
                Ok(is_done || may_be_exhausted && searcher.is_exhausted(game, rounds)?)
            };
            match is_final() {
                Ok(true) => break,
                Ok(false) => {}
                Err(Halt::Spent) => return Err(None),
                Err(Halt::Failed(cause)) => return Err(Some(Unsettled { at_least: rounds, ..(*cause).into() })),
            }
        }
        Ok(found)
    }

    /// The solution, and the searcher that found it.
    fn run(self, task: Task) -> Result<(Solution, Box<dyn Searcher>), Shortfall> {
        let (game, order) = (task.game, self.order(task).map_err(Unsettled::from)?);
        let mut searcher = self.begin(task).map_err(Unsettled::from)?;
        let mut found = self.deepen(task, &mut *searcher, Goal { first: 0, order }, |_| true);
        if let Err(Some(stop)) = &mut found {
            stop.at_most = searcher.meter().enough;
            let is_open = stop.at_most.is_none() && task.deadline.is_none() && game.start().is_none();
            if is_open && matches!(stop.cause, Error::Timeout { .. }) {
                *searcher.meter() = Meter::brief(task.settings);
                let tries = (stop.at_least + 1..)
                    .map(|rounds| Some((rounds, searcher.finds_locally(game.cops(), rounds).ok()?)));
                stop.at_most = tries.map_while(|outcome| outcome).find_map(|(rounds, wins)| wins.then_some(rounds));
            }
        }
        let (rounds, start) = found?.unzip();
        Ok((
            Solution { cops: game.cops(), time: rounds.into(), start: start.or(game.start().map(Vec::from)) },
            searcher,
        ))
    }

    pub fn try_solve(self, task: Task) -> Result<Solution, Shortfall> {
        Ok(self.run(task)?.0)
    }

    /// A long deadline costs more than all the short ones, so those come first. They may give a start that will do.
    pub fn try_winning_start(self, task: Task, wanted: Order) -> Result<Option<Vec<Vertex>>, Shortfall> {
        let (order, mut searcher) =
            (self.order(task).map_err(Unsettled::from)?, self.begin(task).map_err(Unsettled::from)?);
        let (first, order) = (task.deadline.map_or(SHORT, |last| last.min(SHORT)), order.min(wanted));
        let will_do = |start: &[Vertex]| order == Order::Any || start.iter().all(|cop| cop.index() == 0);
        Ok(self.deepen(task, &mut *searcher, Goal { first, order }, will_do)?.map(|(_, start)| start))
    }

    /// Only a table can play a robber that escapes.
    pub fn try_play(self, task: Task) -> Result<(Solution, Box<dyn Oracle>), Shortfall> {
        let (solution, searcher) = self.run(task)?;
        match solution.time {
            CaptureTime::Rounds(rounds) => Ok((solution, searcher.into_oracle(rounds))),
            CaptureTime::Escape => super::tabulate(task).map_err(|error| Some(error.into())),
        }
    }

    /// Best play in a game whose capture time is known to be `rounds`.
    pub fn oracle(task: Task, rounds: u32) -> Result<Box<dyn Oracle>, Error> {
        Ok(Search { board: &board_of(task, tuning::SEARCH_GROUP_SECONDS)?, budget: None }
            .begin(task)?
            .into_oracle(rounds))
    }

    /// A number of cops, no less than the task's, that a moment's local search shows to capture by its deadline.
    pub fn enough_cops(task: Task) -> Option<u32> {
        let meter = Meter::brief(task.settings);
        let task = Task { settings: &meter.settings.clone(), ..task };
        let mut searcher =
            Search { board: &board_of(task, tuning::BOUND_GROUP_SECONDS).ok()?, budget: None }.begin(task).ok()?;
        *searcher.meter() = meter;
        let rounds = task.deadline.map_or(SHORT, |deadline| deadline.min(SHORT));
        let (mut few, mut enough) = (task.game.cops() - 1, None);
        // Double the number until it suffices, and then halve the gap.
        while few < Game::MAX_COPS && enough != Some(few + 1) {
            let cops = enough.map_or((2 * few + 1).min(Game::MAX_COPS), |enough| few.midpoint(enough));
            match searcher.finds_locally(cops, rounds) {
                Ok(true) => enough = Some(cops),
                Ok(false) => few = cops,
                Err(_) => break,
            }
        }
        enough
    }
}

/// The search alone.
pub(super) struct Searching;

/// The outcome of a search that had no budget.
pub(super) fn unbounded<T>(outcome: Result<T, Shortfall>) -> Result<T, Unsettled> {
    outcome.map_err(|shortfall| shortfall.expect("a search without a budget does not run out of it"))
}

impl Searching {
    /// The plan of a search, given that of the table.
    pub fn in_place_of(task: Task, table: &Plan) -> Plan {
        let memory = task.settings.whole_memory.min(SEARCH_MEMORY).max(least_memory(task.game.board().order()));
        Plan { method: Method::Search, memory, ..*table }
    }

    fn run<T>(task: Task, search: impl FnOnce(Search) -> Result<T, Shortfall>) -> Result<T, Unsettled> {
        let board = &board_of(task, tuning::SEARCH_GROUP_SECONDS)?;
        task.settings.instruments.note(|| "method: search, since it was asked for or no table fits".to_owned());
        unbounded(search(Search { board, budget: None }))
    }
}

impl Approach for Searching {
    fn plan(&self, task: Task) -> Plan {
        let table = Planner::estimate(task, tuning::SEARCH_GROUP_SECONDS, |mut planner| {
            planner.advance_while(tuning::SEARCH_PLAN_SECONDS).map(|()| planner.plan())
        });
        Self::in_place_of(task, &table)
    }

    fn solve(&self, task: Task) -> Result<Solution, Unsettled> {
        Self::run(task, |search| search.try_solve(task))
    }

    fn winning_start(&self, task: Task, order: Order) -> Result<Option<Vec<Vertex>>, Error> {
        Ok(Self::run(task, |search| search.try_winning_start(task, order))?)
    }

    fn play(&self, task: Task) -> Result<(Solution, Box<dyn Oracle>), Error> {
        Ok(Self::run(task, |search| search.try_play(task))?)
    }
}
