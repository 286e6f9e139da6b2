//! About how long a layout takes on one core. The weights are in nanoseconds, fitted to the benchmark.

use super::{Layout, plane_words};
use crate::symmetry::Symmetry;
use crate::{Graph, Vertex};

/// A table this many times the least possible is not worth a longer head.
pub const TOLERABLE_WASTE: f64 = 1.5;

/// To AND one word of one source.
const WORD: f64 = 0.2;
/// To find a plane that is not the next one.
const LOOKUP: f64 = 1.5;
/// To permute one word.
const PERMUTED_WORD: f64 = 1.5;
/// To move the robber in one word, and write it back.
const TABLE_WORD: f64 = 2.0;
/// To start on a link.
const LINK: f64 = 30.0;
/// To find where a plane of the halo comes from, once.
const HALO_PLANE: f64 = 60.0;

/// A guess, for estimates only: games last about as long as the board is wide, and less with more cops.
pub fn likely_rounds(graph: &Graph, cops: u32) -> f64 {
    let width = graph.distances(Vertex::new(0)).into_iter().flatten().max().unwrap_or(0);
    2.0 + 1.5 * f64::from(width) / f64::from(cops.max(2))
}

/// Whether two cops should both go in the head, so that a block is one plane and a round skips every plane that it can.
///
/// With a group this large the board wraps, and two cops far apart catch nobody for most of the game. On long planes
/// that saves more than the work for each block costs.
pub fn skips_planes(cops: usize, order: usize, symmetries: u64) -> bool {
    const LONG_PLANE: usize = 48;
    cops == 2 && plane_words(order) >= LONG_PLANE && symmetries.saturating_mul(symmetries) >= order as u64
}

/// The seconds of a round with no symmetry.
pub fn plain_round(graph: &Graph, cops: u32, positions: f64) -> f64 {
    let order = graph.order() as f64;
    let moves = graph.vertices().map(|vertex| graph.moves(vertex).count()).sum::<usize>() as f64 / order;
    positions / order * plane_words(graph.order()) as f64 * (TABLE_WORD + 2.0 * f64::from(cops) * moves * WORD) * 1e-9
}

/// The seconds to lay out this many heads of `size` cops, and to map what they read.
pub fn laying_out(heads: f64, order: usize, size: usize) -> f64 {
    heads * size as f64 * (3000.0 + 30.0 * order as f64) * 1e-9
}

/// The seconds of a solve of this many rounds.
pub fn seconds(layout: &Layout, rounds: f64) -> f64 {
    let (blocks, words) = (&layout.blocks, layout.plane as f64);
    let permuted = LOOKUP + PERMUTED_WORD * words;
    let mut round = 0.0;
    for stage in &layout.stages {
        for (index, slab) in stage.slabs.iter().enumerate() {
            let (links, planes) = (stage.links_of(index), blocks.tails(slab.seats.len()) as f64);
            let looked_up = links.iter().filter(|link| !layout.prefixes || link.by != Symmetry::IDENTITY).count();
            let views = links.chunk_by(|a, b| a.by == b.by).filter(|links| links[0].by != Symmetry::IDENTITY).count();
            round += links.len() as f64 * (LINK + planes * words * WORD);
            round += planes * (looked_up as f64 * LOOKUP + views as f64 * permuted);
        }
    }
    let halo: f64 = (0..blocks.len()).map(|block| layout.halo_planes(block) as f64).sum();
    let moves = layout.steps.len() as f64 / layout.graph.order() as f64;
    // With t cops in the tail, its moves pass over about 2^t times the table.
    let tail = (2f64.powi(blocks.tail as i32).min(3.0 * blocks.tail as f64 + 1.0) - 1.0) * moves * (0.2 + words * WORD);
    round += halo * (2.0 * permuted) + blocks.planes() as f64 * (tail + words * TABLE_WORD);
    (round * rounds + halo * HALO_PLANE) * 1e-9
}
