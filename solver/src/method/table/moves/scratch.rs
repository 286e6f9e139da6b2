//! What one thread works in.

use super::fresh::Fresh;
use super::sources::Lists;
use crate::Error;
use crate::method::table::bits::{Batch, Buffer, FAN, Shifts, Sifted};
use crate::method::table::layout::{Layout, Schedule};

#[derive(Debug)]
pub struct Scratch {
    /// The most planes that a move works on at a time.
    pub(super) chunk: usize,
    /// A chunk of planes between the guards that shifts need.
    pub(super) guarded: Buffer,
    /// Another chunk.
    pub(super) spare: Buffer,
    pub(super) batch: Batch,
    /// Numbers of planes.
    pub(super) lists: Lists,
    pub(super) sifted: Sifted,
    /// The bits in each of some planes.
    pub(super) counts: Vec<u32>,
    /// 0, 1, 2 and so on, for a chunk.
    pub(super) consecutive: Vec<u32>,
    /// A slab after each cop of the tail but the last has moved.
    pub(super) levels: Vec<Buffer>,
    /// The planes of a task after every cop has moved.
    pub moved: Buffer,
}

impl Scratch {
    pub fn new(layout: &Layout, schedule: &Schedule) -> Result<Self, Error> {
        let (chunk, [guarded, spare, moved], levels) = sizes(layout, schedule);
        Ok(Self {
            chunk,
            guarded: Buffer::new(guarded)?,
            spare: Buffer::new(spare)?,
            batch: Batch::new(layout.plane)?,
            lists: Default::default(),
            sifted: Sifted::default(),
            counts: Vec::new(),
            consecutive: (0..chunk as u32).collect(),
            levels: levels.into_iter().map(Buffer::new).collect::<Result<_, _>>()?,
            moved: Buffer::new(moved)?,
        })
    }

    pub fn bytes(layout: &Layout, schedule: &Schedule) -> usize {
        let (chunk, buffers, levels) = sizes(layout, schedule);
        let buffers = buffers.into_iter().chain(levels).chain([Batch::words(layout.plane); 2]);
        let lists = 4 * ((FAN + 2) * chunk + FAN * layout.graph.order()) + Fresh::scratch_bytes(layout, schedule);
        buffers.map(Buffer::footprint).sum::<usize>() + lists + 96 * schedule.halo.longest_task()
    }
}

/// The planes in a chunk, and the words of each buffer. A chunk is whole batches, for the moves that transpose.
fn sizes(layout: &Layout, schedule: &Schedule) -> (usize, [usize; 3], Vec<usize>) {
    let (plane, blocks) = (layout.plane, &layout.blocks);
    let chunk = schedule.grain.planes(plane).next_multiple_of(Batch::planes(plane));
    let seats = layout.last_stage().slabs.iter().map(|slab| slab.seats.len()).max().unwrap_or(0);
    let levels = (1..blocks.tail).rev().map(|size| blocks.multisets.count(size, seats) * plane).collect();
    (chunk, [chunk * plane + 2 * Shifts::guard(plane), chunk * plane, schedule.tail.longest_task() * plane], levels)
}
