//! The moves of the head's cops, one cop to a stage.
//!
//! The robber is safe against a team if it is safe against every team that one cop's move leads to, so a move is an AND
//! of planes. A stage has a *slab* for each head that the next stage reads, with some of its cops moved and some not.
//! A slab is the AND of a few slabs of the stage before, each seen through a symmetry. The stages are worked out
//! backwards from the table, so each holds just the slabs and the supports that are read.

use std::cmp::Reverse;
use std::ops::Range;

use rayon::prelude::*;
use smallvec::{SmallVec, smallvec};

use super::blocks::Blocks;
use super::cliques::{Cliques, TailCliques};
use super::heads::Found;
use super::list_bytes;
use super::steps::Steps;
use crate::method::table::workers::{GoOn, make_all};
use crate::settings::tuning::{LISTED_SYMMETRIES, SYMMETRY_SAMPLES, Technique};
use crate::symmetry::{Subgroup, Symmetry};
use crate::{Bytes, Error};

/// One source of a slab. The position (tail, robber) of the slab reads the position (by(tail), by(robber)) there.
#[derive(Clone, Copy, Debug)]
pub struct Input {
    pub source: u32,
    pub by: Symmetry,
    /// The number of the cop's step, among all [`Steps`].
    pub step: u32,
}

/// The planes of one head, part of the way through the cops' move.
#[derive(Debug)]
pub struct Slab {
    /// The vertices of its tails, by index.
    pub support: Vec<u32>,
    /// Its inputs within the stage. Those of one symmetry are together, the identity's first.
    pub inputs: Range<usize>,
}

pub type Inputs = SmallVec<[Input; 5]>;

#[derive(Debug)]
pub struct Stage {
    pub slabs: Vec<Slab>,
    pub inputs: Vec<Input>,
}

impl Stage {
    /// A slab for each support and list of inputs.
    pub fn new(support: impl IntoIterator<Item = Vec<u32>>, inputs: Vec<Inputs>) -> Self {
        let mut stage = Self { slabs: Vec::new(), inputs: Vec::with_capacity(inputs.iter().map(Inputs::len).sum()) };
        for (support, mut inputs) in support.into_iter().zip(inputs) {
            inputs.sort_unstable_by_key(|input| (input.by, input.source));
            stage.slabs.push(Slab { support, inputs: stage.inputs.len()..stage.inputs.len() + inputs.len() });
            stage.inputs.extend(inputs);
        }
        stage
    }

    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        self.slabs.iter().map(|slab| list_bytes(&slab.support)).sum::<usize>() + size_of_val(&self.inputs[..])
    }

    pub fn inputs_of(&self, slab: usize) -> &[Input] {
        &self.inputs[self.slabs[slab].inputs.clone()]
    }

    /// For each of `sources`, the slabs that read it, each with the number of its input.
    fn readers(&self, sources: usize) -> Vec<SmallVec<[(u32, u32); 5]>> {
        let mut readers = vec![SmallVec::new(); sources];
        for (slab, Slab { inputs, .. }) in self.slabs.iter().enumerate() {
            inputs
                .clone()
                .for_each(|input| readers[self.inputs[input].source as usize].push((slab as u32, input as u32)));
        }
        readers
    }
}

/// What a slab takes while its inputs are found, and what each of those does.
const DRAFT_BYTES: usize = 400;
const DRAFT_INPUT_BYTES: usize = 100;

/// A slab whose inputs are still to be found.
struct Draft {
    head: usize,
    /// The cops whose moves it has taken in. Its inputs move the last of them, or any one if only one cop may move.
    cops: SmallVec<[u32; 4]>,
    support: Vec<u32>,
}

pub struct Stager<'a> {
    pub blocks: &'a Blocks,
    pub steps: &'a Steps,
    /// Whether every support is filled up to a prefix of the vertices.
    pub prefixes: bool,
    /// The memory that the stages may take while they are worked out.
    pub room: Bytes,
    pub go_on: GoOn<'a>,
}

impl Stager<'_> {
    /// The stages in the order of play. Every cop may go anywhere in a clique of `cover` that it is in.
    ///
    /// The last stage has a slab for each block, on the vertices that its tail can step to.
    pub fn all_move(&self, cover: &Cliques) -> Result<Vec<Stage>, Error> {
        if let Some(stages) = self.through_cliques(cover)? {
            return Ok(stages.into());
        }
        let mut drafts = make_all(self.blocks.len(), self.go_on, |block| self.draft(block, self.stepped_to(block)))?;
        let mut stages = Vec::new();
        for cop in (1..self.blocks.heads.size).rev() {
            let (stage, mut sources) = self.draft_sources(drafts, cop)?;
            stages.insert(0, stage);
            self.admit(&stages, sources.len())?;
            let support = self.supports_read(&stages[0], sources.len())?;
            sources.iter_mut().zip(support).for_each(|(source, support)| source.support = support);
            drafts = sources;
        }
        self.start_from_table(drafts, stages)
    }

    /// The same if only one cop may move. The one stage has two slabs for each block: a copy for the tail to move in,
    /// and the moves of the head's cops.
    pub fn one_moves(&self) -> Result<Vec<Stage>, Error> {
        let slabs = |block: usize| {
            let copy = Draft { cops: SmallVec::new(), ..self.draft(block, self.stepped_to(block)) };
            [copy, self.draft(block, self.blocks.own[block].clone())]
        };
        self.start_from_table(
            make_all(self.blocks.len(), self.go_on, slabs)?.into_iter().flatten().collect(),
            Vec::new(),
        )
    }

    /// A head of one cop on a dense graph moves in two stages: to a clique that it is in, and then to any vertex of that.
    /// The AND over a clique is then made once, and not once for each of its members.
    ///
    /// The two stages, if they have less than half the inputs of one.
    fn through_cliques(&self, cover: &Cliques) -> Result<Option<[Stage; 2]>, Error> {
        let (blocks, heads) = (self.blocks, &self.blocks.heads);
        if heads.size != 1 || blocks.tail == 0 || cover.cliques.is_empty() {
            return Ok(None);
        }
        // A clique stands for all its images. It is known by the indices of the first of them, from the last index down.
        let symmetries =
            if blocks.group.order() <= LISTED_SYMMETRIES { blocks.group.whole() } else { &Subgroup::TRIVIAL };
        let symmetries = symmetries.list(&blocks.group);
        let first_image = |clique: Vec<u32>| {
            let image = |&by: &Symmetry| {
                let mut indices: Vec<u32> =
                    clique.iter().map(|&vertex| blocks.indexing.of(blocks.group.image(by, vertex))).collect();
                indices.sort_unstable_by_key(|&index| Reverse(index));
                (indices, by)
            };
            symmetries.iter().map(image).min().expect("the identity is listed")
        };
        let wanted: Vec<Vec<_>> = (0..blocks.len())
            .map(|block| cover.of(heads.cops(block)[0]).into_iter().map(first_image).collect())
            .collect();
        let mut cliques: Vec<&Vec<u32>> = wanted.iter().flatten().map(|(indices, _)| indices).collect();
        cliques.sort_unstable();
        cliques.dedup();
        let inputs = cliques.iter().map(|clique| clique.len()).chain(wanted.iter().map(Vec::len)).sum::<usize>();
        if 2 * inputs > (0..blocks.len()).map(|block| self.steps.from(heads.cops(block)[0]).len()).sum() {
            return Ok(None);
        }

        let to_clique = |(indices, by): &(Vec<u32>, Symmetry)| {
            let source = cliques.binary_search(&indices).expect("every clique is listed") as u32;
            Input { source, by: *by, step: 0 }
        };
        let inputs: Vec<Inputs> = wanted.iter().map(|cliques| cliques.iter().map(to_clique).collect()).collect();
        let last = Stage::new((0..blocks.len()).map(|block| self.stepped_to(block)), inputs);
        let to_block = |&index: &u32| {
            let Found { orbit, by } = heads.find(&blocks.group, &[blocks.indexing.vertex[index as usize]]);
            Input { source: orbit, by, step: 0 }
        };
        let inputs = cliques.iter().map(|clique| clique.iter().map(to_block).collect()).collect();
        Ok(Some([Stage::new(self.supports_read(&last, cliques.len())?, inputs), last]))
    }

    /// Puts before `stages` one that moves the tail from cliques to their members, and makes every support the cliques.
    /// Gives the vertices on which each block is read.
    pub fn tail_through(&self, cliques: &TailCliques, stages: &mut Vec<Stage>) -> Vec<Vec<u32>> {
        let (all, blocks) = (Vec::from_iter(0..cliques.members.len() as u32), self.blocks.len());
        let copy = |block: u32| smallvec![Input { source: block, by: Symmetry::IDENTITY, step: 0 }];
        stages.iter_mut().flat_map(|stage| &mut stage.slabs).for_each(|slab| slab.support.clone_from(&all));
        stages.insert(0, Stage::new(vec![all; blocks], (0..blocks as u32).map(copy).collect()));
        vec![self.blocks.indexing.vertex.clone(); blocks]
    }

    /// Refuses a further stage of this many slabs if there is no room. A head of k cops can have up to 2^k of them.
    fn admit(&self, stages: &[Stage], slabs: usize) -> Result<(), Error> {
        let order = self.blocks.indexing.vertex.len();
        let support = if self.blocks.tail == 0 { 0 } else { 4 * order };
        let each = DRAFT_BYTES + support + DRAFT_INPUT_BYTES * self.steps.len().div_ceil(order);
        let held: usize = stages.iter().map(Stage::bytes).sum();
        let needed = Bytes::new((held as u64).saturating_add(slabs as u64 * each as u64));
        if needed > self.room { Err(Error::memory(needed, self.room)) } else { Ok(()) }
    }

    fn draft(&self, block: usize, support: Vec<u32>) -> Draft {
        Draft { head: block, cops: self.blocks.heads.cops(block).into(), support }
    }

    /// A block's own support, and the vertices one step away.
    fn stepped_to(&self, block: usize) -> Vec<u32> {
        let (own, indexing) = (&self.blocks.own[block], &self.blocks.indexing);
        let reached = own.iter().flat_map(|&vertex| self.steps.from(vertex)).chain(own).copied();
        match self.prefixes {
            true => indexing.prefix(reached),
            false => indexing.list(|taken| reached.for_each(|vertex| taken[vertex as usize] = true)),
        }
    }

    /// The heads that the steps of a draft's cop on `vertex` lead to. A slab without planes needs none.
    fn moves(&self, draft: &Draft, vertex: u32) -> impl Iterator<Item = Input> {
        let Blocks { group, heads, .. } = self.blocks;
        let place = heads.cops(draft.head).iter().position(|&cop| cop == vertex).expect("a slab's cops are its head's");
        let face = heads.faces(draft.head)[place];
        let wanted = self.blocks.tails(draft.support.len()) > 0;
        // Unlike a filter, this keeps the length known, so that a list of them wastes no room.
        self.steps.numbered(vertex).take(if wanted { usize::MAX } else { 0 }).map(move |(step, to)| {
            let Found { orbit, by } = heads.complete(group, face, to);
            Input { source: orbit, by, step }
        })
    }

    /// Moves cop number `cop` of each draft, and drafts the slabs that this reads.
    fn draft_sources(&self, drafts: Vec<Draft>, cop: usize) -> Result<(Stage, Vec<Draft>), Error> {
        let Blocks { group, heads, .. } = self.blocks;
        // A slab is known by its head and by which of the head's cops it has taken in.
        let key = |draft: &Draft, input: &Input| {
            let take = |taken: u64, &cop: &u32| {
                let (cop, head) = (group.image(input.by, cop), heads.cops(input.source as usize));
                let free = (0..head.len()).find(|&place| head[place] == cop && taken >> place & 1 == 0);
                taken | 1 << free.expect("the cops that did not move are still in the head")
            };
            (input.source, draft.cops[..cop].iter().fold(0, take))
        };
        let keyed =
            |draft: &Draft| self.moves(draft, draft.cops[cop]).map(|input| (key(draft, &input), input)).collect();
        let keyed: Vec<Vec<_>> = make_all(drafts.len(), self.go_on, |draft| keyed(&drafts[draft]))?;

        let mut keys = Vec::with_capacity(keyed.iter().map(Vec::len).sum());
        keys.extend(keyed.iter().flatten().map(|&(key, _)| key));
        keys.par_sort_unstable();
        keys.dedup();
        let renumber = |&(key, input): &((u32, u64), Input)| Input {
            source: keys.partition_point(|&other| other < key) as u32,
            ..input
        };
        let inputs = make_all(keyed.len(), self.go_on, |draft| keyed[draft].iter().map(renumber).collect())?;
        drop(keyed);
        let source = |&(head, taken): &(u32, u64)| {
            let cops = heads.cops(head as usize).iter().enumerate().filter(|(place, _)| taken >> place & 1 == 1);
            Draft { head: head as usize, cops: cops.map(|(_, &cop)| cop).collect(), support: Vec::new() }
        };
        let sources = keys.iter().map(source).collect();
        Ok((Stage::new(drafts.into_iter().map(|draft| draft.support), inputs), sources))
    }

    /// Puts before `stages` the one that makes `drafts` from the table.
    fn start_from_table(&self, drafts: Vec<Draft>, mut stages: Vec<Stage>) -> Result<Vec<Stage>, Error> {
        let inputs = |draft: &Draft| -> Inputs {
            if draft.cops.is_empty() {
                let copy = Input { source: draft.head as u32, by: Symmetry::IDENTITY, step: 0 };
                let is_read = !draft.support.is_empty()
                    || self.blocks.tail == 0 && self.steps.are_stuck(self.blocks.heads.cops(draft.head));
                return is_read.then_some(copy).into_iter().collect();
            }
            // That all stay is read only once.
            let moves = draft.cops.iter().enumerate().flat_map(|(place, &cop)| {
                let moves = self.moves(draft, cop).zip(self.steps.from(cop));
                moves.filter(move |&(_, &to)| place == 0 || to != cop).map(|(input, _)| input)
            });
            moves.map(|input| Input { by: self.cheapest_symmetry(&input, &draft.support), ..input }).collect()
        };
        let inputs = make_all(drafts.len(), self.go_on, |draft| inputs(&drafts[draft]))?;
        stages.insert(0, Stage::new(drafts.into_iter().map(|draft| draft.support), inputs));
        Ok(stages)
    }

    /// Of the symmetries that an input could use, one that reads the half of a folded block that is stored, and that moves
    /// the bits of a plane in few different ways.
    fn cheapest_symmetry(&self, input: &Input, support: &[u32]) -> Symmetry {
        let (group, stabiliser) = (&self.blocks.group, self.blocks.stabiliser(input.source as usize));
        if stabiliser.is_empty() || group.is_vast() || !self.blocks.instruments.fires(Technique::CheapSymmetries) {
            return input.by;
        }
        let sample = |by: Symmetry, vertices: &[u32]| -> [(u32, u32); SYMMETRY_SAMPLES] {
            let chosen: [u32; SYMMETRY_SAMPLES] =
                std::array::from_fn(|i| vertices[(2 * i + 1) * vertices.len() / (2 * SYMMETRY_SAMPLES)]);
            let mut images = chosen;
            group.apply(by, &mut images);
            std::array::from_fn(|i| (chosen[i], images[i]))
        };
        let lateness = |by: Symmetry| match self.blocks.folded {
            true => sample(by, support).iter().map(|&(_, image)| u64::from(self.blocks.indexing.of(image))).sum(),
            false => 0,
        };
        let distances = |&(by, _): &(Symmetry, u64)| {
            let mut distances =
                sample(by, &self.blocks.indexing.vertex).map(|(vertex, image)| image.wrapping_sub(vertex));
            distances.sort_unstable();
            (distances.chunk_by(|a, b| a == b).count(), by)
        };
        let choices = stabiliser.iter().map(|&symmetry| group.then(input.by, symmetry)).chain([input.by]);
        let choices: SmallVec<[(Symmetry, u64); 4]> = choices.map(|by| (by, lateness(by))).collect();
        let latest = choices.iter().map(|&(_, lateness)| lateness).max().unwrap_or(0);
        let good = choices.into_iter().filter(|&(_, lateness)| lateness >= latest - latest / 16);
        good.min_by_key(distances).map_or(input.by, |(by, _)| by)
    }

    /// For each source of a stage, the vertices that it is read on.
    pub fn supports_read(&self, stage: &Stage, sources: usize) -> Result<Vec<Vec<u32>>, Error> {
        if self.blocks.tail == 0 {
            return Ok(vec![Vec::new(); sources]);
        }
        let Blocks { group, indexing, .. } = self.blocks;
        let readers = stage.readers(sources);
        let list = |source: usize| {
            let reads = readers[source]
                .iter()
                .map(|&(slab, input)| (&stage.slabs[slab as usize].support, stage.inputs[input as usize].by));
            match self.prefixes {
                // A prefix is whole orbits, so every symmetry keeps it, and its last index says which it is.
                true => indexing.prefix(reads.flat_map(|(read, _)| read.last()).copied()),
                false => indexing.list(|taken| {
                    reads.for_each(|(read, by)| group.each_image(by, read, |_, image| taken[image as usize] = true));
                }),
            }
        };
        make_all(sources, self.go_on, list)
    }
}
