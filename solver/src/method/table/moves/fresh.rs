//! Keeps the halo and the head's moves to the planes that have news.
//!
//! The cops' move is an AND, and its result is ANDed into the table. So a plane that the robber's move leaves as it was
//! in the round before has nothing to add, and may be read as all ones. Only the others are *fresh*, and so is every
//! plane of a halo or slab that is made from a fresh one. In the first half of a game on a lattice they are few.
//!
//! Skipping the rest takes a lookup in a [`Directory`] for each plane that is read, unless its whole block or slab has no
//! fresh one. So it pays where planes are long and are looked up anyway, and only in a round with few fresh ones.

use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicUsize};

use crate::method::table::bits::{Buffer, Directory, Kernels};
use crate::method::table::layout::{Grain, Layout, Part, Pass, Schedule};
use crate::settings::tuning::{PERMUTED_PLANE, Technique};

/// It follows nothing by default.
#[derive(Debug, Default)]
pub struct Fresh {
    /// For each plane of the table, the bits that the robber's move last gave. Bits only go, so it is fresh if they are fewer.
    counts: Vec<AtomicU32>,
    /// One for each ring but the last, which the tail reads whole.
    directories: Vec<Directory>,
    /// The planes in this round so far that were stale, and those that were looked at.
    stale: AtomicUsize,
    seen: AtomicUsize,
    skips: bool,
}

impl Fresh {
    fn suits(layout: &Layout, schedule: &Schedule) -> bool {
        layout.blocks.instruments.allows(Technique::FreshPlanes)
            && layout.blocks.tail == 1
            && !layout.prefixes
            && Self::cost(layout) > schedule.grain.sifting
    }

    /// What it takes to read a plane, in bits.
    fn cost(layout: &Layout) -> usize {
        64 * layout.plane * if layout.blocks.group.is_vast() { PERMUTED_PLANE } else { 1 }
    }

    /// The blocks or slabs in each ring.
    fn items(layout: &Layout) -> impl Iterator<Item = usize> {
        [layout.blocks.len()].into_iter().chain(layout.stages.iter().map(|stage| stage.slabs.len()))
    }

    /// For play in `rings`, on a table that has been written or read back.
    ///
    /// If it `is_opened`, round 1 was written without play, which has taken in a robber's move that loses just the cops' vertices.
    pub fn new(layout: &Layout, schedule: &Schedule, is_opened: bool, rings: &mut [Buffer]) -> Self {
        if !Self::suits(layout, schedule) {
            return Self::default();
        }
        layout.blocks.instruments.count(Technique::FreshPlanes, 1);
        let (blocks, mut counts) = (&layout.blocks, Vec::with_capacity(layout.blocks.planes()));
        for (block, own) in blocks.own.iter().enumerate() {
            let head = blocks.heads.cops(block);
            let free = layout.graph.order() - (0..head.len()).filter(|&i| !head[..i].contains(&head[i])).count();
            let count = |cop: &u32| if is_opened { free as u32 - u32::from(!head.contains(cop)) } else { u32::MAX };
            counts.extend(own.iter().map(count).map(AtomicU32::new));
        }
        let rings = rings[..layout.stages.len()].iter_mut().zip(Self::items(layout));
        let directories = rings.map(|(ring, items)| Directory::new(ring, layout.plane, items)).collect();
        Self { counts, directories, ..Self::default() }
    }

    /// A bound on the memory that it takes.
    pub fn bytes(layout: &Layout, schedule: &Schedule) -> usize {
        let items = Self::items(layout).sum::<usize>();
        let planes = layout.blocks.planes() + schedule.rings().sum::<usize>();
        usize::from(Self::suits(layout, schedule)) * (4 * planes + items)
    }

    /// A bound on the memory that it takes in each thread's scratch, whose lists double as they grow.
    pub fn scratch_bytes(layout: &Layout, schedule: &Schedule) -> usize {
        let inputs = layout.stages.iter().flat_map(|stage| &stage.slabs).map(|slab| slab.inputs.len());
        let planes = schedule.stages.iter().chain([&schedule.robber]).map(Pass::longest_task);
        if Self::suits(layout, schedule) { 8 * (inputs.max().unwrap_or(0) + 3) * planes.max().unwrap_or(0) } else { 0 }
    }

    /// Decides whether this round skips planes, by whether that would have paid in the last.
    pub fn begin_round(&mut self, layout: &Layout, grain: Grain) {
        self.directories.iter_mut().for_each(Directory::clear);
        let saved = std::mem::take(self.stale.get_mut()) * Self::cost(layout);
        self.skips = saved >= grain.sifting * std::mem::take(self.seen.get_mut());
    }

    /// The directory of ring number `ring`, unless every plane of it is written in this round.
    pub fn directory(&self, ring: usize) -> Option<&Directory> {
        self.directories.get(ring).filter(|_| self.skips)
    }

    /// Whether every plane that a block is made from is all ones.
    pub fn is_idle(&self, layout: &Layout, block: usize) -> bool {
        let mut inputs = layout.slabs_of(block).flat_map(|slab| layout.last_stage().inputs_of(slab));
        self.directory(layout.stages.len() - 1)
            .is_some_and(|from| inputs.all(|input| !from.is_used(input.source as usize)))
    }

    /// Marks the blocks that have a fresh plane in these parts of the robber's ring, counted from plane `first`.
    pub fn mark<'a>(&self, parts: impl Iterator<Item = &'a Part>, first: usize) {
        if let Some(directory) = self.directory(0) {
            parts.for_each(|part| directory.mark(part.item, first + part.planes.start..first + part.planes.end));
        }
    }

    /// Looks at the robber's move from these planes of the table, which is `moved` and lies in its ring from `first` on.
    pub fn note(
        &self,
        kernels: &dyn Kernels,
        planes: Range<usize>,
        first: usize,
        moved: &[u64],
        counts: &mut Vec<u32>,
    ) {
        let Some(directory) = self.directories.first() else { return };
        let mut stale = 0;
        counts.resize(planes.len(), 0);
        kernels.count(moved, counts);
        for ((place, before), &count) in (first..).zip(&self.counts[planes]).zip(&*counts) {
            let is_fresh = before.load(Relaxed) != count;
            before.store(count, Relaxed);
            directory.set(place, is_fresh.then_some(place));
            stale += usize::from(!is_fresh);
        }
        self.stale.fetch_add(stale, Relaxed);
        self.seen.fetch_add(counts.len(), Relaxed);
    }
}
