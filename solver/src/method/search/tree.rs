//! Branch and bound over the cops' starts, for one deadline.
//!
//! A node has some cops placed. Each start of the robber that they lose to names a set in which one of the others must
//! stand. The node dies if the others are too few to hit all those sets, and otherwise tries each vertex of the smallest.
//!
//! Once every start that has some cop, or some two, has been tried, so has each of its images under a symmetry. Later
//! branches therefore leave out that vertex's whole orbit, or that pair's.

use std::cmp::Reverse;
use std::sync::Arc;

use super::arena::Arena;
use super::hitting::{may_hit, usable};
use super::level::Level;
use super::meter::Halt;
use super::subgames::Subgames;
use crate::method::set::{Place, Set};
use crate::settings::Instruments;
use crate::settings::tuning::{EXACT_HITTING, NEEDS_A_COP, SHORT, Technique};

/// A robber's start is ranked by a number that has its vertex in this many low bits, and the cops' weight above them.
const VERTEX_BITS: u32 = super::MAX_ORDER.ilog2();
const WHOLE_WEIGHT: u32 = 1 << (2 * VERTEX_BITS);
/// The rank of a start that needs no more thought.
const CLOSED: u32 = u32::MAX;

/// The starts that begin with `team`, and have their other cops in `allowed`.
#[derive(Clone, Debug)]
pub(super) struct Node<const W: usize> {
    pub team: Vec<Place>,
    pub allowed: Set<W>,
    /// For each vertex, those that need not be tried together with it.
    apart: Arc<Vec<Set<W>>>,
    /// Its part of the whole search, as a guess.
    pub share: f64,
}

impl<const W: usize> Node<W> {
    /// Every start.
    pub fn root(arena: &Arena<W>) -> Self {
        Self { team: Vec::new(), allowed: arena.all, apart: Arc::new(vec![Set::EMPTY; arena.order()]), share: 1.0 }
    }

    /// The starts that have a further cop on `cop`.
    pub fn with(&self, cop: Place) -> Self {
        let allowed = self.allowed - self.apart[usize::from(cop)];
        Self { team: [&self.team[..], &[cop]].concat(), allowed, apart: Arc::clone(&self.apart), ..*self }
    }

    /// Leaves out the starts that have a further cop on `cop`, and some images of them.
    pub fn rule_out(&mut self, arena: &Arena<W>, cop: Place, instruments: &Instruments) {
        self.allowed.remove(cop);
        match self.team[..] {
            [] => self.allowed -= arena.orbit(cop),
            [first] if !arena.generators.is_empty() && instruments.fires(Technique::PairOrbits) => {
                let (apart, mut pairs) = (Arc::make_mut(&mut self.apart), vec![[first, cop]]);
                while let Some([a, b]) = pairs.pop() {
                    if !apart[usize::from(a)].contains(b) {
                        apart[usize::from(a)].insert(b);
                        apart[usize::from(b)].insert(a);
                        pairs.extend(arena.generators.iter().map(|map| [a, b].map(|v| map[usize::from(v)])));
                    }
                }
                self.allowed -= apart[usize::from(first)];
            }
            _ => {}
        }
    }
}

/// The question whether so many cops have a start that captures within so many rounds.
pub(super) struct Tree {
    pub cops: usize,
    pub rounds: usize,
    /// For each vertex of a cop, what it adds to the rank of each start of the robber.
    weights: Vec<Vec<u32>>,
}

impl Tree {
    pub fn new<const W: usize>(arena: &Arena<W>, level: &Level<W>, cops: usize, rounds: usize) -> Self {
        let weight = |cop: Place, robber: Place| match level.decisive[usize::from(robber)].contains(cop) {
            true => CLOSED,
            false => (level.weight(arena, robber, cop) * WHOLE_WEIGHT as f32) as u32 >> VERTEX_BITS << VERTEX_BITS,
        };
        let weights =
            arena.all.iter().map(|cop| arena.all.iter().map(|robber| weight(cop, robber)).collect()).collect();
        Self { cops, rounds, weights }
    }

    /// Gives the node's team if that wins. Otherwise pushes the children that may, the likeliest last.
    pub fn expand<const W: usize>(
        &self,
        subgames: &mut Subgames<W>,
        mut node: Node<W>,
        stack: &mut Vec<Node<W>>,
    ) -> Result<Option<Vec<Place>>, Halt> {
        let further = self.cops - node.team.len();
        let Some(mut needs) = self.needs(subgames, &mut node)? else { return Ok(None) };
        if needs.is_empty() {
            return Ok(Some(node.team));
        }
        subgames.charge(8 + 2 * needs.len() as u64)?;
        needs.sort_by_cached_key(Set::len);
        if further > EXACT_HITTING && subgames.instruments.fires(Technique::FractionalBound) {
            node.allowed = usable(&needs, node.allowed, further);
        }
        let smallest = needs.iter().map(|&need| need & node.allowed).min_by_key(Set::len).unwrap_or(Set::EMPTY);
        let mut choices: Vec<Place> = smallest.iter().collect();
        choices.sort_by_cached_key(|&cop| Reverse(needs.iter().filter(|need| need.contains(cop)).count()));

        let (before, mut missed) = (stack.len(), Vec::new());
        for cop in choices {
            if !node.allowed.contains(cop) {
                continue;
            }
            missed.clear();
            missed.extend(needs.iter().filter(|need| !need.contains(cop)));
            if may_hit(&missed, node.allowed - node.apart[usize::from(cop)], further - 1) {
                let mut child = node.with(cop);
                if further == 2 {
                    missed.iter().for_each(|&need| child.allowed &= need);
                }
                stack.push(child);
            }
            node.rule_out(subgames.arena, cop, subgames.instruments);
        }
        let children = &mut stack[before..];
        let share = node.share / children.len() as f64;
        children.iter_mut().for_each(|child| child.share = share);
        children.reverse();
        Ok(None)
    }

    /// Some sets that the further cops must hit, and at least one unless the team wins. `None` if they cannot.
    ///
    /// The robber's starts are taken where the cops are weakest, and away from each other.
    fn needs<const W: usize>(
        &self,
        subgames: &mut Subgames<W>,
        node: &mut Node<W>,
    ) -> Result<Option<Vec<Set<W>>>, Halt> {
        let further = self.cops - node.team.len();
        let mut ranks: Vec<u32> = (0..self.weights.len() as u32).collect();
        let add = |ranks: &mut [u32], cop: Place, most: u32| {
            let weights = &self.weights[usize::from(cop)];
            ranks.iter_mut().zip(weights).for_each(|(rank, &weight)| *rank = rank.saturating_add(weight.min(most)));
        };
        node.team.iter().for_each(|&cop| add(&mut ranks, cop, CLOSED));
        let mut needs = Vec::new();
        // In the last round a need costs next to nothing, so all are taken.
        let is_cheap = self.rounds <= 1;
        // On a long deadline, trying the places of the last few cops costs less than more needs would.
        let are_costly = further <= EXACT_HITTING && self.rounds >= SHORT as usize;
        let enough = 1 + further * if are_costly { 1 } else { NEEDS_A_COP };
        let mut open = (0..).zip(ranks.clone()).filter(|&(_, rank)| rank != CLOSED).map(|(robber, _)| robber);
        let weakest = |ranks: &[u32]| {
            let least = ranks.iter().fold(CLOSED, |least, &rank| least.min(rank));
            (least != CLOSED).then_some((least % (1 << VERTEX_BITS)) as Place)
        };
        while let Some(robber) = if is_cheap { open.next() } else { weakest(&ranks) } {
            ranks[usize::from(robber)] = CLOSED;
            let Some(need) = subgames.need(self.rounds, robber, &node.team, further)? else { continue };
            let need = need & node.allowed;
            needs.push(need);
            if further == 1 {
                node.allowed = need;
            }
            if need.is_empty() {
                return Ok(None);
            } else if !is_cheap {
                if further <= EXACT_HITTING && needs.len() > further && !may_hit(&needs, node.allowed, further) {
                    return Ok(None);
                } else if needs.len() >= enough {
                    break;
                }
                add(&mut ranks, robber, WHOLE_WEIGHT / 2);
            }
        }
        Ok(Some(needs))
    }
}
