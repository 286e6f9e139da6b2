//! Moves the bits of planes in any pattern, many planes at a time.
//!
//! Transposing 64 planes gives a word for each vertex. Whole words are then moved, and transposed back.

use super::buffer::Buffer;
use super::simd::{LINE, Simd};
use super::transpose::transpose;
use super::words::{Listed, ListedMut, copy, prefetch};
use crate::Error;

/// The shape of a batch: 64 rows of whole lines, with as many planes in a row as fill them well.
///
/// The planes of a row are interleaved word by word. So once transposed, a vertex has one *cell* of adjacent words.
#[derive(Clone, Copy, Debug)]
struct Shape {
    plane: usize,
    /// The planes in a row, and the words in a cell: 1, 2, 4 or 8.
    abreast: usize,
    row: usize,
}

impl Shape {
    fn new(plane: usize) -> Self {
        let row = |abreast: usize| (abreast * plane).next_multiple_of(LINE);
        let abreast = [1, 2, 4].into_iter().find(|&abreast| row(abreast) * 4 <= abreast * plane * 5).unwrap_or(LINE);
        Self { plane, abreast, row: row(abreast) }
    }

    /// The cell for bit `bit`, once transposed.
    fn cell(self, bit: usize) -> u32 {
        (bit % 64 * (self.row / self.abreast) + bit / 64) as u32
    }
}

/// For each bit of a plane, the bits whose OR it becomes.
#[derive(Debug)]
pub struct Shuffle {
    /// The first source of each cell.
    sources: Vec<u32>,
    /// The other sources, as `(to, from)`.
    extra: Vec<(u32, u32)>,
    cliques: Vec<Vec<u32>>,
}

impl Shuffle {
    /// Bit `to` becomes bit `first[to]`, ORed with bit `from` for each `(to, from)` of `extra`, and with every bit of each
    /// of `cliques` that it is in.
    pub fn new(plane: usize, first: &[u32], extra: impl Iterator<Item = (usize, usize)>, cliques: &[Vec<u32>]) -> Self {
        let shape = Shape::new(plane);
        let mut sources: Vec<u32> = (0..(64 * shape.row / shape.abreast) as u32).collect();
        for (to, &from) in first.iter().enumerate() {
            sources[shape.cell(to) as usize] = shape.cell(from as usize);
        }
        let cells = |clique: &Vec<u32>| clique.iter().map(|&bit| shape.cell(bit as usize)).collect();
        let extra = extra.map(|(to, from)| (shape.cell(to), shape.cell(from))).collect();
        Self { sources, extra, cliques: cliques.iter().map(cells).collect() }
    }

    /// Fills the cells `after` from those `before`.
    #[inline(always)]
    fn apply<const CELL: usize>(&self, before: &[[u64; CELL]], after: &mut [[u64; CELL]]) {
        let or = |mut cell: [u64; CELL], other: [u64; CELL]| {
            (0..CELL).for_each(|i| cell[i] |= other[i]);
            cell
        };
        after.iter_mut().zip(&self.sources).for_each(|(cell, &source)| *cell = before[source as usize]);
        for &(to, from) in &self.extra {
            after[to as usize] = or(after[to as usize], before[from as usize]);
        }
        for clique in &self.cliques {
            let mut any = [0; CELL];
            for &from in clique {
                any = or(any, before[from as usize]);
            }
            for &to in clique {
                after[to as usize] = or(after[to as usize], any);
            }
        }
    }
}

/// Scratch for a [`Shuffle`].
#[derive(Debug)]
pub struct Batch {
    shape: Shape,
    before: Buffer,
    after: Buffer,
}

impl Batch {
    pub fn new(plane: usize) -> Result<Self, Error> {
        let words = Self::words(plane);
        Ok(Self { shape: Shape::new(plane), before: Buffer::new(words)?, after: Buffer::new(words)? })
    }

    /// The planes in a batch.
    pub fn planes(plane: usize) -> usize {
        64 * Shape::new(plane).abreast
    }

    /// The words in each of its two buffers.
    pub fn words(plane: usize) -> usize {
        64 * Shape::new(plane).row
    }

    /// Scratch for 64 planes.
    pub fn room(&mut self) -> &mut [u64] {
        &mut self.before
    }

    /// The words in a plane.
    pub fn plane(&self) -> usize {
        self.shape.plane
    }

    /// Writes as many planes as `to` lists.
    #[inline(always)]
    pub fn apply<S: Simd>(&mut self, simd: S, shuffle: &Shuffle, from: Listed, to: ListedMut) {
        match (self.shape.abreast, self.shape.plane) {
            (1, _) => self.apply_to::<S, 1, 0>(simd, shuffle, from, to),
            (2, 4) => self.apply_to::<S, 2, 4>(simd, shuffle, from, to),
            (2, _) => self.apply_to::<S, 2, 0>(simd, shuffle, from, to),
            (4, 2) => self.apply_to::<S, 4, 2>(simd, shuffle, from, to),
            (4, _) => self.apply_to::<S, 4, 0>(simd, shuffle, from, to),
            (_, 1) => self.apply_to::<S, LINE, 1>(simd, shuffle, from, to),
            _ => self.apply_to::<S, LINE, 0>(simd, shuffle, from, to),
        }
    }

    /// For planes of `W` words, unless that is 0.
    #[inline(always)]
    fn apply_to<S: Simd, const CELL: usize, const W: usize>(
        &mut self,
        simd: S,
        shuffle: &Shuffle,
        from: Listed,
        to: ListedMut,
    ) {
        let (Shape { plane, row, .. }, before, after) = (self.shape, &mut self.before[..], &mut self.after[..]);
        let plane = if W == 0 { plane } else { W };
        for (first, numbers) in (0..).step_by(64 * CELL).zip(to.planes.chunks(64 * CELL)) {
            let sources = &from.planes[first..];
            for (i, &source) in sources[..numbers.len()].iter().enumerate() {
                if let Some(&later) = sources.get(i + numbers.len()) {
                    prefetch(simd, from.words, later as usize, plane);
                }
                let (source, row) = (&from.words[source as usize * plane..][..plane], &mut before[i / CELL * row..]);
                if CELL == 1 {
                    copy::<S, 0>(simd, &mut row[..plane], source, false);
                    continue;
                }
                for (cell, &word) in row.as_chunks_mut::<CELL>().0[..plane].iter_mut().zip(source) {
                    cell[i % CELL] = word;
                }
            }
            transpose(simd.register(), before, row);
            shuffle.apply::<CELL>(before.as_chunks().0, after.as_chunks_mut().0);
            transpose(simd.register(), after, row);
            for (i, &number) in numbers.iter().enumerate() {
                let (out, row) = (&mut to.words[number as usize * plane..][..plane], &after[i / CELL * row..]);
                if CELL == 1 {
                    copy::<S, 0>(simd, out, row, to.keep);
                    continue;
                }
                for (word, cell) in out.iter_mut().zip(&row.as_chunks::<CELL>().0[..plane]) {
                    *word = cell[i % CELL] & if to.keep { *word } else { !0 };
                }
            }
        }
    }
}
