//! The one table of what can be tuned: the steps of a solve, a switch for each fast path, and the constants.
//!
//! Nothing here changes a value. Seconds are estimates for one core, never readings of a clock, so every machine makes
//! the same choices. Limits on what can be asked stay beside the code that has them.

use std::ops::RangeInclusive;
use std::time::Duration;

use crate::Bytes;

/// Defines an enum whose variants have a name each.
macro_rules! named {
    ($(#[$doc:meta])* $kind:ident { $($(#[$its_doc:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $kind {
            $($(#[$its_doc])* $variant,)*
        }

        impl $kind {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

named! {
    /// A part of a solve that cannot be left out. It is timed, and the progress line names it.
    Step {
        Symmetry = "symmetry",
        Layout = "layout",
        FirstTable = "first table",
        /// Building the lists and buffers that every round uses.
        Setup = "setup",
        Round = "round",
        RobberPass = "robber pass",
        HaloPass = "halo pass",
        HeadPass = "head pass",
        TailPass = "tail pass",
        Checkpoint = "checkpoint",
        /// Looking for any start that meets one deadline.
        Search = "search",
        /// Refuting the starts that come before the one found.
        FirstStart = "first start",
        Sets = "sets",
        Damage = "damage",
    }
}

named! {
    /// A fast path. Each has a switch and a counter.
    Technique {
        /// Up to three standard or lazy cops on a small graph, in matrices of words.
        Small = "small",
        /// Three lazy cops on more vertices, following only the teams that change.
        ChangedTeams = "changed-teams",
        /// Any other game on a small graph, in a word for each team.
        FewTeams = "few-teams",
        /// A disconnected board is solved a component at a time.
        Components = "components",
        /// Too few cops are ruled out without play.
        Siege = "siege",
        /// Too few cops to surround the robber are ruled out without play.
        Degeneracy = "degeneracy",
        /// The search is tried before the table.
        Trial = "trial",
        /// More than one cop in the head.
        LongHeads = "long-heads",
        /// Both of two cops in the head.
        PairHeads = "pair-heads",
        /// A block keeps one of the tails that the stabiliser of its head exchanges.
        Folding = "folding",
        /// Of the symmetries that lead to a block, the cheapest is chosen.
        CheapSymmetries = "cheap-symmetries",
        /// The vertices are indexed from the other end of the graph, if the table is then smaller.
        BackwardOrder = "backward-order",
        /// The vertices are indexed breadth first, across a few large orbits.
        MingledOrder = "mingled-order",
        /// Of heads of three cops the tightest rank highest.
        TightTriples = "tight-triples",
        /// On a dense graph the robber and the head move through cliques.
        Cliques = "cliques",
        /// So does a tail of several cops.
        TailCliques = "tail-cliques",
        /// Every support is a prefix of the vertices, so planes are read in long runs.
        Prefixes = "prefixes",
        /// With no symmetry there is no halo, which saves up to two thirds of the memory.
        InPlace = "in-place",
        /// Round 1 is written without play.
        Opening = "opening",
        /// A round computes only the blocks that are made from one that changed.
        SkippedBlocks = "skipped-blocks",
        /// A round reads only the planes that the robber's move changed.
        FreshPlanes = "fresh-planes",
        /// A round of lazy cops visits only the positions that lead to those that the last one won.
        SparseRounds = "sparse-rounds",
        /// The robber moves by masked shifts.
        RobberShifts = "robber-shifts",
        /// A translation permutes a plane by masked shifts.
        HeadShifts = "head-shifts",
        /// A short plane is permuted by the processor's lookup of bytes.
        ByteLookup = "byte-lookup",
        /// A few short planes go through the factors of a symmetry that is not kept ready.
        Factors = "factors",
        /// A long plane is permuted by copying stretches of bits.
        Stretches = "stretches",
        /// Half the halo's symmetries share one transposition.
        Turn = "turn",
        /// The tails of a halo are ranked many at a time.
        RankedTails = "ranked-tails",
        /// Local search looks for a start beside the tree.
        LocalSearch = "local-search",
        /// Subgames that a symmetry about the robber exchanges are solved once.
        Stabilisers = "stabilisers",
        /// The few moves of a team are listed, and each is tried with every role of a further cop at once.
        ListedMoves = "listed-moves",
        /// A fractional bound on hitting sets prunes the tree.
        FractionalBound = "fractional-bound",
        /// The last move but one is solved as a set cover.
        SetCover = "set-cover",
        /// On a narrow board, a deadline of one round is refuted by dynamic programming.
        Frontier = "frontier",
        /// The tree leaves out the whole orbit of a pair of cops that it has tried.
        PairOrbits = "pair-orbits",
        /// A set of vertices is dropped when one that is no worse is known.
        Dominance = "dominance",
        /// The least growth of a set of each size bounds the rounds that cops need if they see nothing.
        Isoperimetry = "isoperimetry",
        /// A search that keeps only the most promising sets finds a win, which bounds the least time.
        Beam = "beam",
        /// A set that the probes cannot locate in time is shrunk to a least one, which refutes more probes.
        Cores = "cores",
    }
}

// Choosing a method

/// A table of this many positions is done before anything else could be set up.
pub const FEW_POSITIONS: f64 = (1 << 22) as f64;
/// A larger lattice is not left to the methods for small graphs.
pub const SMALL_LATTICE: u64 = 16;
/// From this order on, three lazy cops change few teams in a round. Tests reach it on small boards.
pub const LAZY_ORDER: u64 = if cfg!(test) { 4 } else { 33 };
/// The most words in a round for which a word for each team beats a table.
pub const SMALL_WORK: f64 = 1.2e5;
/// A table that takes this many seconds is not worth avoiding.
pub const QUICK_TO_SOLVE: f64 = 0.02;
/// The same for play, where a table also knows more.
pub const QUICK_TO_PLAY: f64 = 2.0;
/// Against a table this quick, the search is a long shot if the cops are only just many and there is no deadline.
pub const QUICK_WITH_FEW: f64 = 1.0;
/// The search's share of the time of a table that fits, in a game that looks short.
pub const TRIAL_SHARE: f64 = 0.5;
/// Its share in any other game.
pub const LONG_SHOT_SHARE: f64 = 0.04;
/// Under a large group the steps cost more than their estimates. So once a table is known to be slow, a game that looks
/// short gets this share of its time before any further step,
pub const EARLY_TRIAL_SHARE: f64 = 1e-3;
/// up to this long.
pub const EARLY_TRIAL_SECONDS: f64 = 0.025;
/// A shorter trial is not begun.
pub const LEAST_TRIAL_SECONDS: f64 = 0.002;
/// With fewer cops the table is small, or the game long.
pub const MANY_COPS: u32 = 4;
/// With more vertices to a cop, a game on a sparse board lasts too long for the search.
pub const VERTICES_A_COP: u64 = 25;
/// Lazy cops may be quick if the board is no more than this many times what they can step to.
pub const NEARLY_COVERED: u64 = 2;
/// A longer deadline still suits the search if a cop reaches no more vertices by then, as in four rounds on a grid.
pub const SMALL_BALL: u64 = 41;
/// The siege bound may take one step for this many positions, a small part of the time of a table.
pub const SIEGE_POSITIONS_A_STEP: f64 = 16.0;
/// But it may always take these,
pub const SIEGE_FEWEST_STEPS: f64 = 1e5;
/// and never more than these.
pub const SIEGE_MOST_STEPS: f64 = 4e9;

// Finding the group

/// A solve of fewer seconds is over before a group has paid for itself.
pub const INSTANT_SECONDS: f64 = 1e-3;
/// The share of the time of a table without symmetry that finding the group may take.
pub const GROUP_SHARE: f64 = 0.15;
/// The most that it may take before a table,
pub const GROUP_MOST_SECONDS: f64 = 120.0;
/// before a search,
pub const SEARCH_GROUP_SECONDS: f64 = 2.0;
/// and before a mere upper bound.
pub const BOUND_GROUP_SECONDS: f64 = 0.1;
/// The work between two of its calls for patience.
pub const GROUP_STINT_SECONDS: f64 = 2e-4;
/// The work between two calls of the patience of a search for symmetries, a fraction of a millisecond.
pub const SYMMETRY_STINT: usize = 1 << 16;
/// Up to this many images, every map of a stabiliser chain is stored whole.
pub const DIRECT_IMAGES: usize = 1 << 18;

// The search

/// The deadlines up to this one are what the search is good at.
pub const SHORT: u32 = 3;
/// Further on it beats a table ever less often, so a budget is divided by the rounds past that, up to this many.
pub const LONG_ODDS: u64 = 4;
/// Once it has the capture time and lacks only the first start, it is likely to finish, and a budget is multiplied by this.
pub const FIRST_START_ODDS: u64 = 2;
/// The first deadline that costs more than asking whether the cops can lay a siege at all.
pub const SIEGE_ROUNDS: u32 = 2;
/// It remembers no more than fits in this much.
pub const SEARCH_MEMORY: Bytes = Bytes::new(2 << 30);
/// Its steps of work in a second. A step is one look at a subgame.
pub const STEPS_A_SECOND: f64 = 5e6;
/// What it takes to set out, for each pair of vertices.
pub const SEARCH_PAIR_NANOSECONDS: f64 = 30.0;
/// An escape is shown by looking at every position, in games of at most this many.
pub const EXHAUSTED_POSITIONS: f64 = 2e7;
/// The work spent on an upper bound when a question is cut short.
pub const BOUND_STEPS: u64 = (0.6 * STEPS_A_SECOND) as u64;
/// The moves of each attempt at one.
pub const BOUND_MOVES: usize = 1000;
/// The most that it may add to a timeout.
pub const BOUND_TIME: Duration = Duration::from_millis(400);
/// The largest stabiliser whose symmetries are tried one by one, here and in the table: that of a cube.
pub const LISTED_SYMMETRIES: u64 = 48;
/// The steps of work between two visits to the meter.
pub const METER_STEPS: u64 = 1 << 12;
/// One move of the local search in this many is a jump to meet a winning start of the robber. The others are steps.
pub const LOCAL_JUMPS: u32 = 8;
/// Its moves without a gain, for each cop, after which the weights grow.
pub const LOCAL_PATIENCE: usize = 2;
/// The turns after which a local search joins, unless so few cops are to be placed that the tree is small.
pub const LOCAL_JOINS: [usize; 3] = [2, 4, 8];
/// The turn after which a frontier joins (at once in tests, whose boards are small),
pub const FRONTIER_JOINS: usize = if cfg!(test) { 0 } else { 4 };
/// if no more vertices wait at once in a breadth-first order.
pub const WIDEST_FRONTIER: usize = 26;
/// The sets that it follows for each node of one of the tree's queues.
pub const FRONTIER_SETS: usize = 1 << 10;
/// The work queues that the tree is cut into.
pub const MOST_QUEUES: usize = 32;
/// The most nodes that a queue expands in one turn. Turns start short, since most questions are easy.
pub const TURN_NODES: usize = 2048;
/// The work spent on a position that lasts longer than the game, before it is given up. The robber may escape from it.
pub const PLAY_STEPS: u64 = (20.0 * STEPS_A_SECOND) as u64;
/// Up to this many cops a hitting set is settled by trying.
pub const EXACT_HITTING: usize = 3;
/// The most moves of a team that are listed.
pub const LISTED_MOVES: usize = 128;
/// A node collects up to this many needs for each further cop. More prune better, but each may be a new subgame.
pub const NEEDS_A_COP: usize = 5;

// Laying out a table

/// A longer head is laid out only if that takes less than this share of a solve with the last.
pub const PLAN_SHARE: f64 = 0.25;
/// The longest step towards a layout for an estimate, or for a table that cannot fit.
pub const PLAN_STEP_SECONDS: f64 = 1.5;
/// The same where the search comes first.
pub const SEARCH_PLAN_SECONDS: f64 = 0.2;
/// Finding the group and laying out may use this much under any limit, so that a refusal can say what is needed.
pub const PLAN_LEAST_MEMORY: Bytes = Bytes::new(32 << 20);
/// A table of more bytes is laid out only if it might fit.
pub const LARGE_TABLE_BYTES: f64 = (1u64 << 34) as f64;
/// On more vertices the graph and its group wait for a sign that the table might fit.
pub const MANY_VERTICES: u64 = 1 << 16;
/// The most heads times vertices to look through for a better layout.
pub const MOST_HEADS_TIMES_VERTICES: usize = 1 << 26;
/// The fewest heads or slabs worth handing to a thread, and the most between two looks at the time.
pub const LAYOUT_TASK: usize = 32;
/// Mingling orbits breaks up runs of planes, so it must spare a tail's first move this share of its work.
pub const WORTH_MINGLING: f64 = 1.0 / 3.0;
/// A smaller clique saves less than it costs.
pub const SMALLEST_CLIQUE: usize = 5;
/// On more vertices no cliques are sought: the adjacency matrix is not worth building.
pub const CLIQUE_VERTICES: usize = 1 << 12;
/// A table this many times the least possible is not worth a longer head.
pub const TOLERABLE_WASTE: f64 = 1.5;
/// On planes of this many words, two cops may both go in the head.
pub const PAIR_HEAD_WORDS: usize = 80;
/// The vertices on which symmetries are compared, to choose one.
pub const SYMMETRY_SAMPLES: usize = 16;

// The cost of a layout, in nanoseconds, fitted to the benchmark

/// To AND one word of one source.
pub const WORD_COST: f64 = 0.2;
/// To find a plane that is not the next one.
pub const LOOKUP_COST: f64 = 1.5;
/// To permute one word.
pub const PERMUTED_WORD_COST: f64 = 1.5;
/// To move the robber in one word, and write it back.
pub const TABLE_WORD_COST: f64 = 2.0;
/// To start on an input.
pub const INPUT_COST: f64 = 30.0;
/// To find where a plane of the halo comes from, once.
pub const HALO_PLANE_COST: f64 = 60.0;
/// To find a plane, for each cop of the head and each bit of the order of the group.
pub const LOCATING_COST: f64 = 3.0;
/// To solve one position of a table that is too large to lay out.
pub const POSITION_NANOSECONDS: f64 = 2.0;

// A round

/// What a move works on at a time: it and its scratch fit the first-level cache.
pub const CHUNK_WORDS: usize = 3 << 10;
/// What a thread is handed at a time.
pub const TASK_WORDS: usize = 1 << 14;
/// The stages of a round have a task for so many bytes of the memory,
pub const MEMORY_A_TASK: u64 = 1 << 12;
/// and no more than about these.
pub const MOST_TASKS: u64 = 1 << 20;
/// The part of the table that each thread finishes between two waits for all threads.
pub const WAVE_WORDS: usize = 1 << 18;
/// A plane so long costs as much to read as it does to ask whether it is fresh.
pub const FRESH_PLANE_BITS: usize = 256;
/// Under a vast group every plane that is read is permuted, and costs this many times as much.
pub const PERMUTED_PLANE: usize = 16;
/// The lists of a sparse round have a place for so many words of the table and the rings,
pub const SPARSE_WORDS: usize = 96;
/// and no more places than these.
pub const SPARSE_MOST: usize = 1 << 20;
/// The teams that a thread locates, or the positions that it finds, at a time.
pub const SPARSE_TASK: usize = 1 << 10;
/// Blocks are skipped only if one in this many did not change.
pub const SKIPPED_PART: usize = 16;
/// A symmetry that moves bits by no more different distances is applied as shifts. A translation of a torus has four.
pub const HEAD_SHIFTS: usize = 4;
/// The most symmetries that are tried as shifts.
pub const SHIFTED_SYMMETRIES: usize = 32;
/// The least and the most memory for permutations that are kept ready. Tests run out of it on small boards.
pub const PERMUTATION_BYTES: RangeInclusive<usize> = if cfg!(test) { 1 << 13 } else { 2 << 20 }..=96 << 20;
/// The most words that go through the factors of a symmetry.
pub const FACTORED_WORDS: usize = 128;
/// A factor is one of at most so many, unless an orbit is larger. With fewer, tests get more factors.
pub const FACTOR_CHOICES: usize = if cfg!(test) { 32 } else { 1024 };
/// The most shifts worth making for the robber's move. A graph that needs more is transposed instead.
pub const ROBBER_SHIFTS: usize = 24;
/// The pairs of bits that tell whether a symmetry keeps stretches.
pub const STRETCH_SAMPLES: u32 = 12;
/// With fewer symmetries each fills its own batches, so the halo needs no common turn.
pub const TURN_SYMMETRIES: u64 = 32;
/// From this many items on, threads share the marking. Tests reach that on small boards.
pub const SHARED_MARKS: usize = if cfg!(test) { 16 } else { 1 << 12 };
/// So many winners are cut down to the first of their images, which costs a pass over the vertices for each cop.
pub const WINNERS_BATCH: usize = 1 << 11;
/// How long a thread stays awake between two passes.
pub const LINGER: Duration = Duration::from_millis(1);

// The inner loops

/// The share of a batch that must be filled for transposing to beat stretches.
pub const BATCH_FILL: f64 = 0.75;
/// How many planes ahead a list is fetched: of under four words, of up to a line, and longer.
pub const PLANES_AHEAD: [usize; 3] = [192, 64, 8];
/// The fewest bits in a stretch, on average, for which copying stretches pays.
pub const SHORTEST_STRETCH: usize = 6;
/// Buffers of this many bytes come straight from the system, in huge pages where it has them.
pub const HUGE_PAGE: usize = 2 << 20;
/// How many planes ahead a byte lookup fetches those that it writes.
pub const WRITE_AHEAD: usize = 16;
/// How far ahead in a list the entries of a directory are fetched. The list itself is fetched twice as far.
pub const ENTRIES_AHEAD: usize = 768;
/// Entries that are read together lie close, so one in a few is fetched.
pub const ENTRIES_A_FETCH: usize = 4;
/// How far ahead a list of long planes is fetched.
pub const LIST_AHEAD: usize = 512;
/// The lines of a plane that are fetched. The processor follows on by itself.
pub const LINES_FETCHED: usize = 8;

// Reports and checkpoints

/// How often the share of settled positions is measured again,
pub const PROGRESS_EVERY: Duration = Duration::from_millis(50);
/// and on how many planes.
pub const PROGRESS_PLANES: usize = 512;
/// The most notes that `--stats` keeps.
pub const MOST_NOTES: usize = 40;
/// The largest share of the time that saving may take.
pub const CHECKPOINT_SHARE: f64 = 0.04;
/// The words that are read or written at a time.
pub const CHECKPOINT_CHUNK: usize = 1 << 17;

/// The games on sets of vertices.
pub mod sets {
    /// A game of fewer positions is over before its symmetries would be found.
    pub const WORTH_SYMMETRY: f64 = 200.0;
    /// A game of fewer positions is not worth handing to other threads.
    pub const WORTH_THREADS: f64 = 50_000.0;
    /// A thread looks at the clock and the memory after this many units of work, each some tens of nanoseconds.
    pub const WORK_A_POLL: usize = 1 << 13;
    /// With more positions, the other methods are first asked whether the cops allow no damage at all.
    pub const MANY_POSITIONS: f64 = 1e7;
    /// The width of the first beam, and the factor by which each next one is wider.
    pub const NARROW: usize = 1 << 5;
    pub const WIDENING: usize = 8;
    /// With so few teams a run seldom has more sets than this, so it is not cut to fewer, but for a first try at any win.
    pub const NARROW_TEAMS: f64 = 1000.0;
    pub const WIDE: usize = 1 << 14;
    /// So many parts keep threads apart, and keep a map that grows from doubling much at once.
    pub const TEAM_SHARDS: usize = 256;
    /// A game with fewer teams has one part.
    pub const SHARDED_TEAMS: f64 = 20_000.0;
    /// The least boundaries are sought in this many steps for each team of the game, and with no more colourings at once.
    pub const STEPS_A_TEAM: f64 = 16.0;
    pub const MOST_COLOURINGS: usize = 1 << 18;
    /// With fewer teams the game is over sooner.
    pub const WORTH_BOUNDARIES: f64 = 200.0;
    /// A larger class is seldom met again in another image, and its least image may take long.
    pub const MOST_TO_MAP: usize = 8;
    /// The branches of a search with this many probes left are shared among the threads.
    pub const SHARED_PROBES: usize = 3;
    /// The nodes that one search for probes may have, in each run.
    pub const EFFORTS: [usize; 4] = [1 << 6, 1 << 10, 1 << 14, usize::MAX];
    /// The parts of the memo of classes.
    pub const CLASS_SHARDS: usize = 64;
    /// So many starts are handed to the threads at once.
    pub const STARTS_AT_ONCE: usize = 256;
    /// Past this total, the starts of the robber are handed to the threads too.
    pub const SHARED_TOTAL: usize = 10;
    /// So many of the newest proofs of each kind are tried on a set that is not known.
    pub const RECENT: usize = 256;
}
