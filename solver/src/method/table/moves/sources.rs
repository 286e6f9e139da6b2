//! Finds the planes that a link reads, in the ring of the pass before.

use std::ops::Range;

use bytemuck::{cast_slice, cast_slice_mut};
use rayon::prelude::*;
use smallvec::SmallVec;

use crate::Error;
use crate::method::table::bits::multiset::{Images, LANES, Span};
use crate::method::table::bits::{Buffer, FAN, Kernels};
use crate::method::table::layout::{Blocks, Layout, Link, Schedule, Stage};
use crate::method::table::workers::take;
use crate::symmetry::Symmetry;

/// Room for the lists of planes of a few links.
pub type Lists = [Vec<u32>; FAN];

/// The planes that the links of one stage read.
#[derive(Debug)]
pub struct Sources {
    /// Where each source lies: a slab, or a block and then its halo.
    spans: Vec<Span>,
    /// For each link, what each seat of its slab is in the source: a plane for a tail of one cop, or else the weights of
    /// its place among the seats. They lie in the order in which a round reads them.
    maps: Buffer,
    /// Where each link's map starts, and then where the last ends. A link that reads consecutive planes has none, and if all
    /// do then this is empty.
    starts: Vec<usize>,
}

impl Sources {
    /// For stage number `index`.
    pub fn new(layout: &Layout, schedule: &Schedule, index: usize) -> Result<Self, Error> {
        let ring = schedule.rings().nth(index).expect("each stage reads a ring");
        Error::limit("teams of cops in use at once", ring as u64, u32::MAX.into())?;
        let (stage, blocks) = (&layout.stages[index], &layout.blocks);
        let block = |block: usize| Span {
            first: schedule.robber.starts[block] as u32,
            split: (blocks.starts[block + 1] - blocks.starts[block]) as u32,
            rest: (schedule.robber.planes + schedule.halo.starts[block]) as u32,
        };
        let spans: Vec<Span> = match index {
            0 => (0..blocks.len()).map(block).collect(),
            _ => schedule.stages[index - 1].starts.iter().copied().map(Span::whole).collect(),
        };
        let mut starts = vec![0];
        map_lengths(layout, stage).for_each(|len| starts.push(starts[starts.len() - 1] + len));
        let mut maps = Buffer::new((starts[stage.links.len()] + LANES).div_ceil(2))?;
        // The maps into one source are filled together.
        let (mut rest, mut readers) = (cast_slice_mut(&mut maps), Vec::new());
        readers.resize_with(spans.len(), SmallVec::<[_; 5]>::new);
        for slab in &stage.slabs {
            for link in slab.links.clone().filter(|&link| starts[link] < starts[link + 1]) {
                let (Link { source, by, .. }, map) =
                    (stage.links[link], take(&mut rest, starts[link + 1] - starts[link]));
                readers[source as usize].push((&slab.seats, by, map));
            }
        }
        let readers = readers.into_par_iter().enumerate().with_min_len(16).filter(|(_, readers)| !readers.is_empty());
        let room = || vec![0; layout.graph.order()];
        readers.for_each_init(room, |places, (source, readers)| {
            let seats = match index {
                0 => [&blocks.own[source][..], &layout.halos[source].seats],
                _ => [&layout.stages[index - 1].slabs[source].seats[..], &[]],
            };
            for (place, &vertex) in (0..).zip(seats[0].iter().chain(seats[1])) {
                places[vertex as usize] = if blocks.tail == 1 { spans[source].plane(place) } else { place };
            }
            let is_seated = |&vertex: &u32| {
                let seat = |&vertex: &u32| blocks.seats.of(vertex);
                seats.iter().any(|seats| seats.binary_search_by_key(&seat(&vertex), seat).is_ok())
            };
            for (read, by, map) in readers {
                let (map, places) = (&mut map[..], &places[..]);
                blocks.group.each_image(by, read, |seat, image| {
                    debug_assert!(is_seated(&image), "a source has every seat that is read");
                    map[seat] = places[image as usize];
                });
                blocks.multisets.weigh(read.len(), map);
            }
        });
        let starts = if starts[stage.links.len()] == 0 { Vec::new() } else { starts };
        Ok(Self { spans, maps, starts })
    }

    /// A bound on the memory for every stage.
    pub fn bytes(layout: &Layout) -> usize {
        let maps = |stage: &Stage| Buffer::footprint((map_lengths(layout, stage).sum::<usize>() + LANES).div_ceil(2));
        let stage = |stage: &Stage| 12 * stage.slabs.len() + 40 * stage.links.len() + maps(stage);
        64 * layout.blocks.len() + layout.stages.iter().map(stage).sum::<usize>()
    }

    /// If link number `index` reads consecutive planes: the plane of this rank, and the rank at which they end.
    #[inline]
    pub fn run(&self, index: usize, link: &Link, rank: usize) -> Option<(usize, usize)> {
        if self.starts.get(index + 1).is_some_and(|&end| self.starts[index] < end) {
            return None;
        }
        let (span, rank) = (self.spans[link.source as usize], rank as u32);
        let end = if rank < span.split { span.split as usize } else { usize::MAX };
        Some((span.plane(rank) as usize, end))
    }

    /// The map of link number `index`, from this seat on. It runs on into the later links', to be fetched ahead.
    #[inline]
    pub fn map(&self, index: usize, seat: usize) -> &[u32] {
        &cast_slice(&self.maps)[self.starts[index] + seat..]
    }

    /// Lists the planes that links of one symmetry read for these ranks. They follow link number `first`.
    ///
    /// `take` gets the lists of a few links at a time, and whether it has had some before.
    #[inline]
    pub fn lists(
        &self,
        (layout, kernels): (&Layout, &dyn Kernels),
        (first, links): (usize, &[Link]),
        ranks: &Range<usize>,
        room: &mut Lists,
        mut take: impl FnMut(&[&[u32]], bool),
    ) {
        let Blocks { tail, multisets, .. } = &layout.blocks;
        let first_tail = if *tail > 1 { multisets.unrank(*tail, ranks.start) } else { Vec::new() };
        for (start, links) in (first..).step_by(FAN).zip(links.chunks(FAN)) {
            let mut lists: [&[u32]; FAN] = [&[]; FAN];
            for (((index, link), list), room) in (start..).zip(links).zip(&mut lists).zip(&mut *room) {
                let span = &self.spans[link.source as usize];
                *list = match tail {
                    0 => std::slice::from_ref(&span.first),
                    1 => self.map(index, ranks.start),
                    _ => {
                        let (weights, seats) =
                            (self.map(index, 0), (self.starts[index + 1] - self.starts[index]) / tail);
                        kernels.list(Images { first: &first_tail, count: ranks.len(), weights, seats }, *span, room);
                        room
                    }
                };
            }
            take(&lists[..links.len()], start > first);
        }
    }
}

/// The length of the map of each link of a stage.
fn map_lengths<'a>(layout: &'a Layout, stage: &'a Stage) -> impl Iterator<Item = usize> + 'a {
    stage.slabs.iter().flat_map(move |slab| {
        let is_mapped = |link: &Link| !layout.prefixes || link.by != Symmetry::IDENTITY;
        let len = layout.blocks.tail * slab.seats.len();
        stage.links[slab.links.clone()].iter().map(move |link| if is_mapped(link) { len } else { 0 })
    })
}
