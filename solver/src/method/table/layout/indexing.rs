//! The order in which the table lists the vertices.
//!
//! A vertex's place in that order is its index. Neighbours get close indices, so that a move reads only a little past the
//! part of the table that it writes. The indices of one orbit are consecutive, unless that would put neighbours far apart.

use crate::settings::Instruments;
use crate::settings::tuning::{Technique, WORTH_MINGLING};
use crate::symmetry::Group;
use crate::{Graph, Vertex};

#[derive(Debug)]
pub struct Indexing {
    /// The vertex with each index.
    pub vertex: Vec<u32>,
    /// The index of each vertex.
    pub index: Vec<u32>,
    /// For each index, the first index after its orbit. Empty if the orbits are mingled.
    orbit_end: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Course {
    /// The orbits breadth first from an end of the graph, and the vertices of each by their distance from the first.
    Forward,
    /// The same from the other end.
    Backward,
    /// All the vertices by their distance from the last, whatever their orbits.
    Mingled,
}

impl Indexing {
    /// The best order for a head of one cop and a tail of this many.
    pub fn best(graph: &Graph, group: &Group, tail: u32, instruments: &Instruments) -> Self {
        let forward = Self::new(graph, group, Course::Forward);
        let backward = (tail > 0).then(|| Self::new(graph, group, Course::Backward));
        let reads_less = |backward: &Self| backward.planes_read(graph, tail) < forward.planes_read(graph, tail);
        let backward = backward.filter(|backward| reads_less(backward) && instruments.fires(Technique::BackwardOrder));
        let together = backward.unwrap_or(forward);
        let work = |indexing: &Self| indexing.reaches(graph).map(|reach| f64::from(reach).powi(2)).sum::<f64>();
        let mingled = (tail > 1 && group.order() > 1).then(|| Self::new(graph, group, Course::Mingled));
        let pays = |mingled: &Self| work(mingled) < (1.0 - WORTH_MINGLING) * work(&together);
        mingled.filter(|mingled| pays(mingled) && instruments.fires(Technique::MingledOrder)).unwrap_or(together)
    }

    pub fn new(graph: &Graph, group: &Group, course: Course) -> Self {
        let all = || 0..graph.order() as u32;
        let least: Vec<u32> = group.whole().orbits(group, all()).into_iter().map(|(least, _)| least).collect();
        let mut orbits = breadth_first(graph, &least, all(), FROM_A_FAR_END);
        if course == Course::Backward {
            orbits.reverse();
        }
        let mut vertex = breadth_first(graph, &all().collect::<Vec<_>>(), orbits.iter().copied().chain(all()), 1);
        if course == Course::Mingled {
            vertex.reverse();
            return Self { index: places(&vertex, graph.order()), vertex, orbit_end: Vec::new() };
        }
        let rank = places(&orbits, graph.order());
        let orbit = |vertex: &u32| rank[least[*vertex as usize] as usize];
        vertex.sort_by_key(orbit);
        let mut orbit_end = Vec::with_capacity(vertex.len());
        for members in vertex.chunk_by(|u, v| orbit(u) == orbit(v)) {
            let end = orbit_end.len() + members.len();
            orbit_end.resize(end, end as u32);
        }
        Self { index: places(&vertex, graph.order()), vertex, orbit_end }
    }

    #[inline]
    pub fn of(&self, vertex: u32) -> u32 {
        self.index[vertex as usize]
    }

    pub fn keeps_orbits_together(&self) -> bool {
        !self.orbit_end.is_empty()
    }

    /// The vertices, from the one that the order sets out from.
    pub fn outwards(&self) -> Vec<u32> {
        let mut vertices = self.vertex.clone();
        if !self.keeps_orbits_together() {
            vertices.reverse();
        }
        vertices
    }

    /// For each index, the last one that a move from it or from an earlier one leads to.
    fn reaches(&self, graph: &Graph) -> impl Iterator<Item = u32> {
        self.vertex.iter().scan(0, |reach, &vertex| {
            *reach = graph.moves(Vertex::new(vertex)).map(|to| self.of(to.number())).fold(*reach, u32::max);
            Some(*reach)
        })
    }

    /// In proportion to the planes that are read with a head of one cop and a tail of this many.
    fn planes_read(&self, graph: &Graph, tail: u32) -> f64 {
        let lasts = self.reaches(graph).zip(1..).zip(&self.orbit_end).filter(|&((_, next), &end)| next == end);
        let share = |reach: u32| f64::from(self.orbit_end[reach as usize]) / self.vertex.len() as f64;
        lasts.map(|((reach, _), _)| share(reach).powi(tail as i32)).sum()
    }

    /// The indices up to the end of the orbit of the last of these vertices.
    pub fn prefix(&self, vertices: impl Iterator<Item = u32>) -> Vec<u32> {
        let last = vertices.map(|vertex| self.of(vertex)).max();
        self.vertex[..last.map_or(0, |last| self.orbit_end[last as usize] as usize)].to_vec()
    }

    /// By index, the vertices that `mark` marks.
    pub fn list(&self, mark: impl FnOnce(&mut [bool])) -> Vec<u32> {
        let mut taken = vec![false; self.vertex.len()];
        mark(&mut taken);
        // Every vertex is written, and only those taken are passed, so one place more is needed.
        let (mut list, mut len) = (vec![0; 1 + taken.iter().filter(|&&is_taken| is_taken).count()], 0);
        for &vertex in &self.vertex {
            list[len] = vertex;
            len += usize::from(taken[vertex as usize]);
        }
        list.truncate(len);
        list
    }
}

/// For each of `order` vertices, its place in `list`.
pub fn places<'a>(list: impl IntoIterator<Item = &'a u32>, order: usize) -> Vec<u32> {
    let mut places = vec![u32::MAX; order];
    (0..).zip(list).for_each(|(place, &vertex)| places[vertex as usize] = place);
    places
}

/// Each search starts where the one before ended, and three of them find an end of the graph.
const FROM_A_FAR_END: u8 = 3;

/// The least vertex of each orbit, in Cuthill-McKee order: each component breadth first, from the first of `seeds` in it.
fn breadth_first(graph: &Graph, least: &[u32], seeds: impl Iterator<Item = u32>, searches: u8) -> Vec<u32> {
    let degree = |v: u32| graph.adjacent(Vertex::new(v)).len();
    let mut visits = vec![0u8; least.len()];
    let mut queue = Vec::new();
    for seed in seeds {
        if least[seed as usize] != seed || visits[seed as usize] > 0 {
            continue;
        }
        let (component, mut root) = (queue.len(), seed);
        for visit in 1..=searches {
            queue.truncate(component);
            queue.push(root);
            visits[root as usize] = visit;
            let mut next = component;
            while let Some(&from) = queue.get(next) {
                let known = queue.len();
                for to in graph.adjacent(Vertex::new(from)).iter().map(|to| least[to.index()]) {
                    if std::mem::replace(&mut visits[to as usize], visit) != visit {
                        queue.push(to);
                    }
                }
                queue[known..].sort_by_key(|&v| degree(v));
                (root, next) = (from, next + 1);
            }
        }
    }
    queue
}
