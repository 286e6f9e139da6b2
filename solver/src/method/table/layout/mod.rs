//! Where every plane lives and what it is made from, worked out before any is allocated.
//!
//! docs/internals.md has the picture.

mod blocks;
mod cliques;
pub mod cost;
pub mod heads;
pub mod indexing;
mod places;
mod schedule;
mod stages;
mod steps;

use std::sync::Arc;

pub use self::blocks::Blocks;
use self::blocks::Exchange;
pub use self::blocks::Location;
pub use self::cliques::{Cliques, TailCliques};
pub use self::schedule::{Grain, Part, Pass, Schedule};
use self::stages::Stager;
pub use self::stages::{Input, Stage};
pub use self::steps::Steps;
use crate::method::table::workers::{GoOn, make_all};
use crate::settings::tuning::Technique;
use crate::{Bytes, Error, Graph};
use dragnet_base::{Movers, Variant};

/// The tails that a move reads with one head and that its block does not hold.
#[derive(Debug)]
pub struct Halo {
    /// The vertices that follow the block's own. The halo is the tails that end in one of them.
    pub support: Vec<u32>,
    /// Those teams are in the blocks from this one up to `end`.
    pub end: usize,
}

#[derive(Debug)]
pub struct Layout {
    pub graph: Arc<Graph>,
    pub rules: Variant,
    pub steps: Steps,
    /// Cliques within which every player may go anywhere. None unless the graph is dense and players may stay.
    pub cover: Cliques,
    /// If the tail moves through cliques, the first stage is half of its move, and every slab holds tails of cliques.
    pub tail_cliques: Option<TailCliques>,
    pub blocks: Blocks,
    pub halos: Vec<Halo>,
    pub stages: Vec<Stage>,
    /// The words in a plane.
    pub plane: usize,
    /// Whether every support is a prefix of the vertices. An input with no symmetry then reads consecutive planes.
    pub prefixes: bool,
    /// Whether the first stage reads the blocks where they lie. With no symmetry a halo is a plain copy, of several tables.
    pub in_place: bool,
}

impl Layout {
    /// Its stages may take this much `room`.
    pub fn new(graph: Arc<Graph>, rules: Variant, blocks: Blocks, room: Bytes, go_on: GoOn) -> Result<Self, Error> {
        let steps = Steps::new(&graph, rules, &blocks.indexing);
        let own_prefixes = blocks.heads.size == 1 && !blocks.folded && blocks.indexing.keeps_orbits_together();
        let prefixes = blocks.tail == 0 || own_prefixes && blocks.instruments.fires(Technique::Prefixes);
        let stager = Stager { blocks: &blocks, steps: &steps, prefixes, room, go_on };
        let cover = if rules.may_stay && blocks.instruments.allows(Technique::Cliques) {
            Cliques::cover(&graph)
        } else {
            Cliques::none(&graph)
        };
        let mut stages = match rules.movers {
            Movers::All => stager.all_move(&cover),
            Movers::Chasing => stager.all_move(&Cliques::none(&graph)),
            Movers::One => stager.one_moves(),
        }?;
        let may_pay = prefixes && blocks.tail > 1 && rules.movers == Movers::All && !cover.cliques.is_empty();
        let tail_cliques = may_pay.then(|| TailCliques::new(&cover, &blocks, steps.len())).flatten();
        let tail_cliques = tail_cliques.filter(|_| blocks.instruments.fires(Technique::TailCliques));
        let read = match &tail_cliques {
            Some(cliques) => stager.tail_through(cliques, &mut stages),
            None => stager.supports_read(&stages[0], blocks.len())?,
        };
        let halos = make_all(blocks.len(), go_on, |block| Halo::new(&blocks, block, read[block].clone()))?;
        let (plane, is_plain) = (plane_words(graph.order()), prefixes && blocks.tail > 0 && blocks.group.order() == 1);
        let in_place = is_plain && tail_cliques.is_none() && blocks.instruments.fires(Technique::InPlace);
        Ok(Self { plane, graph, rules, steps, cover, tail_cliques, blocks, halos, stages, prefixes, in_place })
    }

    /// The indices of a block and its halo that the halo's tails end in.
    pub fn halo_indices(&self, block: usize) -> std::ops::Range<usize> {
        let own = self.blocks.own[block].len();
        own..own + if self.in_place { 0 } else { self.halos[block].support.len() }
    }

    /// The planes in the halo of a block.
    pub fn halo_planes(&self, block: usize) -> usize {
        let indices = self.halo_indices(block);
        self.blocks.tails(indices.end) - self.blocks.tails(indices.start)
    }

    pub fn last_stage(&self) -> &Stage {
        &self.stages[self.stages.len() - 1]
    }

    /// The slabs of the last stage that a block is made from. The tail moves in the first.
    pub fn slabs_of(&self, block: usize) -> std::ops::Range<usize> {
        let each = self.last_stage().slabs.len() / self.blocks.len();
        each * block..each * (block + 1)
    }

    /// The memory that the layout itself takes.
    pub fn bytes(&self) -> usize {
        let lists = self.blocks.own.iter().chain(self.halos.iter().map(|halo| &halo.support));
        let lists: usize = lists.map(|list| list_bytes(list)).sum();
        let stages: usize = self.stages.iter().map(Stage::bytes).sum();
        let graph = self.graph.order() * (24 + LIST + 8 * (self.blocks.tail + 2)) + 12 * self.steps.len();
        lists + stages + graph + LIST * self.blocks.len() + self.blocks.bytes()
    }
}

impl Halo {
    /// For a block that is read on this support.
    fn new(blocks: &Blocks, block: usize, mut support: Vec<u32>) -> Self {
        let mut own = blocks.own[block].iter().map(|&vertex| blocks.indexing.of(vertex)).peekable();
        support.retain(|&vertex| {
            let index = blocks.indexing.of(vertex);
            while own.next_if(|&other| other < index).is_some() {}
            own.peek() != Some(&index)
        });
        support.shrink_to_fit();
        let last = match blocks.exchanges(block, &support).into_iter().max() {
            Some(_) if !blocks.one_exchange_suffices() => blocks.len() - 1,
            last => block.max(last.map_or(0, Exchange::block)),
        };
        Self { support, end: last + 1 }
    }
}

/// What a list costs besides its items.
const LIST: usize = 48;

fn list_bytes(list: &[u32]) -> usize {
    LIST + size_of_val(list)
}

/// Whole words, and whole cache lines where that wastes no more than an eighth.
pub fn plane_words(order: usize) -> usize {
    let words = order.div_ceil(64);
    let lines = words.next_multiple_of(8);
    if lines * 7 <= words * 8 { lines } else { words }
}
