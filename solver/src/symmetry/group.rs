//! A group of automorphisms, as a chain of stabilisers.

use super::cosets::Cosets;
use super::search::{Patience, Search, Stabiliser};
use super::subgroup::Subgroup;
use crate::Graph;
use crate::settings::tuning::FACTOR_CHOICES;

/// The most base vertices. A product costs their number squared.
const MAX_BASE: usize = 12;

/// The largest group. With [`MAX_BASE`] it keeps a [`Symmetry`] within a word.
const MAX_ORDER: u128 = 1 << 48;

/// The most memory for the chain, which a transitive graph reaches at about 60,000 vertices.
const MAX_BYTES: usize = 1 << 30;

/// An element of a [`Group`]: a coset from each link of the chain, packed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Symmetry(u64);

impl Symmetry {
    pub const IDENTITY: Self = Self(0);
}

#[derive(Debug)]
struct Level {
    cosets: Cosets,
    /// Where its place lies in a [`Symmetry`].
    shift: u32,
    mask: u64,
}

impl Level {
    #[inline]
    fn place(&self, symmetry: Symmetry) -> usize {
        (symmetry.0 >> self.shift & self.mask) as usize
    }
}

/// Automorphisms of one graph. Vertices are given by their numbers.
#[derive(Debug)]
pub(crate) struct Group {
    vertices: usize,
    /// Each link's maps fix the bases of those before it.
    chain: Vec<Level>,
    whole: Subgroup,
}

impl Group {
    /// The identity alone, on this many vertices.
    pub fn trivial(vertices: usize) -> Self {
        Self { vertices, chain: Vec::new(), whole: Subgroup::TRIVIAL }
    }

    /// The automorphisms of `graph`. `patience` is asked now and then; if it says no, the group is what has been found.
    pub fn of(graph: &Graph, patience: Patience) -> Self {
        Self::within(graph, MAX_BYTES, patience)
    }

    /// The same, or a subgroup that takes about `bytes` at most.
    pub fn within(graph: &Graph, bytes: usize, patience: Patience) -> Self {
        let mut needed = 0;
        let (mut search, mut stabilisers, mut order) = (Search::new(graph, patience), Vec::new(), 1);
        while let Some(next) =
            search.as_mut().filter(|_| stabilisers.len() < MAX_BASE).and_then(Search::next_stabiliser)
        {
            order *= next.orbit as u128;
            needed += Cosets::likely_bytes(next.orbit, graph.order());
            if order > MAX_ORDER || needed > bytes.min(MAX_BYTES) {
                break;
            }
            stabilisers.push(next);
        }
        let (mut group, mut shift) = (Self::trivial(graph.order()), 0);
        let found = search.as_ref().map_or(&[][..], Search::generators);
        for &Stabiliser { base, orbit, generators } in stabilisers.iter().rev() {
            let mask = orbit.next_power_of_two() as u64 - 1;
            group.chain.push(Level { cosets: Cosets::new(base, orbit, &found[..generators]), shift, mask });
            shift += mask.count_ones();
        }
        let generators = &found[..stabilisers.last().map_or(0, |whole| whole.generators)];
        let packed = |images: &Vec<u32>| group.element(|base| images[base as usize]);
        group.whole = Subgroup {
            generators: generators.iter().map(packed).collect(),
            order: group.chain.iter().map(|link| link.cosets.len() as u64).product(),
        };
        let images = group.whole.generators.iter().map(|&symmetry| group.images(symmetry));
        assert!(!cfg!(test) || images.eq(generators.to_vec()), "the chain holds the generators");
        group
    }

    /// How many symmetries it has.
    pub fn order(&self) -> u64 {
        self.whole.order
    }

    /// How many vertices it acts on.
    pub fn vertices(&self) -> usize {
        self.vertices
    }

    /// All of it.
    pub fn whole(&self) -> &Subgroup {
        &self.whole
    }

    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        self.chain.iter().map(|link| link.cosets.bytes()).sum()
    }

    /// Only the identity fixes all of these.
    pub(super) fn bases(&self) -> impl Iterator<Item = u32> + '_ {
        self.chain.iter().map(|link| link.cosets.base)
    }

    /// Where `symmetry` takes `vertex`.
    #[inline]
    pub fn image(&self, symmetry: Symmetry, vertex: u32) -> u32 {
        self.chain.iter().rfold(vertex, |vertex, link| link.cosets.forward(link.place(symmetry), vertex))
    }

    /// Replaces each of `vertices` by its image.
    #[inline]
    pub fn apply(&self, symmetry: Symmetry, vertices: &mut [u32]) {
        for link in self.chain.iter().rev() {
            link.cosets.apply(link.place(symmetry), vertices);
        }
    }

    /// The stored maps whose product is `symmetry`, in order.
    #[inline]
    fn maps(&self, symmetry: Symmetry) -> impl Iterator<Item = &[u32]> {
        self.chain.iter().rev().flat_map(move |link| link.cosets.maps(link.place(symmetry)))
    }

    /// Gives `take` the place and the image of each of `vertices`. Few symmetries are a product of more than two maps.
    #[inline(always)]
    pub fn each_image(&self, symmetry: Symmetry, vertices: &[u32], mut take: impl FnMut(usize, u32)) {
        let mut maps = self.maps(symmetry);
        let each = vertices.iter().map(|&vertex| vertex as usize).enumerate();
        match (maps.next(), maps.next(), maps.next()) {
            (None, ..) => each.for_each(|(place, vertex)| take(place, vertex as u32)),
            (Some(only), None, _) => each.for_each(|(place, vertex)| take(place, only[vertex])),
            (Some(first), Some(last), None) => each.for_each(|(place, v)| take(place, last[first[v] as usize])),
            _ => {
                let mut images = vertices.to_vec();
                self.apply(symmetry, &mut images);
                images.into_iter().enumerate().for_each(|(place, image)| take(place, image));
            }
        }
    }

    /// Whether it so outnumbers the vertices that few symmetries come up twice, and hardly any is simple.
    pub fn is_vast(&self) -> bool {
        self.order() > (self.vertices as u64).pow(2)
    }

    /// The chain, cut into runs of links that have few products.
    #[inline]
    fn runs(&self) -> impl Iterator<Item = &[Level]> {
        let mut rest = &self.chain[..];
        std::iter::from_fn(move || {
            let products = rest.iter().scan(1, |products, link| {
                *products *= link.cosets.len();
                (*products <= FACTOR_CHOICES).then_some(())
            });
            rest.split_off(..products.count().max(1))
        })
    }

    /// The part of `symmetry` in each run, but the identity. A vertex goes through them from the last to the first.
    #[inline]
    pub fn factors(&self, symmetry: Symmetry) -> impl Iterator<Item = Symmetry> {
        let part = move |run: &[Level]| run.iter().map(|link| symmetry.0 & link.mask << link.shift).sum();
        self.runs().map(part).map(Symmetry).filter(|&factor| factor != Symmetry::IDENTITY)
    }

    /// Every symmetry that is a factor of some.
    pub fn all_factors(&self) -> impl Iterator<Item = Symmetry> {
        let longer = |parts: Vec<u64>, link: &Level| {
            let places = (0..link.cosets.len() as u64).map(|place| place << link.shift);
            places.flat_map(|place| parts.iter().map(move |part| part | place)).collect()
        };
        self.runs().flat_map(move |run| run.iter().fold(vec![0], longer).into_iter().skip(1).map(Symmetry))
    }

    /// The image of every vertex.
    pub fn images(&self, symmetry: Symmetry) -> Vec<u32> {
        let mut images: Vec<u32> = (0..self.vertices as u32).collect();
        self.apply(symmetry, &mut images);
        images
    }

    /// `first`, and then `second`.
    #[inline]
    pub fn then(&self, first: Symmetry, second: Symmetry) -> Symmetry {
        match (first, second) {
            (Symmetry::IDENTITY, other) | (other, Symmetry::IDENTITY) => other,
            _ => self.element(|base| self.image(second, self.image(first, base))),
        }
    }

    pub fn inverse(&self, symmetry: Symmetry) -> Symmetry {
        if symmetry == Symmetry::IDENTITY {
            return symmetry;
        }
        self.element(|base| undo(&self.chain, symmetry, base))
    }

    /// The symmetry that does to the base vertices what `map` does.
    #[inline]
    fn element(&self, map: impl Fn(u32) -> u32) -> Symmetry {
        self.chain.iter().enumerate().fold(Symmetry::IDENTITY, |so_far, (depth, link)| {
            let place = link.cosets.place(undo(&self.chain[..depth], so_far, map(link.cosets.base)));
            Symmetry(so_far.0 | (place as u64) << link.shift)
        })
    }
}

/// The vertex that the cosets of `symmetry` in these links take to `vertex`.
#[inline]
fn undo(links: &[Level], symmetry: Symmetry, vertex: u32) -> u32 {
    links.iter().fold(vertex, |vertex, link| link.cosets.backward(link.place(symmetry), vertex))
}
