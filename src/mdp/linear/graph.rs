use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::direct::Elimination;
use crate::mdp::{Cmdp, Policy};

#[derive(Clone, Copy, Debug, Default)]
pub struct Edge {
    pub from: u32,
    pub to: u32,
}

/// The pattern of P_π, which is the same for every policy. A vector of flows holds one number an
/// edge, and then one a state for staying in place.
pub struct Graph {
    edges: Vec<Edge>,
    row_starts: Vec<u32>,
    /// For each of the model's transitions, the flow that it adds to.
    slots: Vec<u32>,
    elimination: OnceLock<Option<Arc<Elimination>>>,
}

impl Graph {
    pub fn new(model: &Cmdp) -> Self {
        const STAYS: u32 = 1 << 31;
        let mut edges: Vec<Edge> = Vec::new();
        let mut row_starts = vec![0];
        let mut slots = Vec::with_capacity(model.transitions.next.len());
        let mut last_edge_to = vec![u32::MAX; model.states];
        for state in 0..model.states {
            let (from, first) = (state as u32, edges.len() as u32);
            let pairs = state * model.actions..(state + 1) * model.actions;
            for &to in &model.transitions.next[model.transitions.entries(pairs)] {
                let slot = &mut last_edge_to[to as usize];
                if to != from && !(first..edges.len() as u32).contains(slot) {
                    *slot = edges.len() as u32;
                    edges.push(Edge { from, to });
                }
                slots.push(if to == from { STAYS | from } else { *slot });
            }
            row_starts.push(edges.len() as u32);
        }
        for slot in slots.iter_mut().filter(|slot| **slot >= STAYS) {
            *slot = *slot - STAYS + edges.len() as u32;
        }
        Self { edges, row_starts, slots, elimination: OnceLock::new() }
    }

    pub fn states(&self) -> usize {
        self.row_starts.len() - 1
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The edges that leave `state`.
    #[inline]
    pub fn row(&self, state: usize) -> Range<usize> {
        self.row_starts[state] as usize..self.row_starts[state + 1] as usize
    }

    pub fn stays<'a>(&self, flows: &'a [f64]) -> &'a [f64] {
        &flows[self.edges.len()..]
    }

    /// γP_π
    pub fn flows(&self, model: &Cmdp, policy: &Policy) -> Vec<f64> {
        let mut flows = vec![0.0; self.edges.len() + model.states];
        model.transitions.spread(model.gamma, policy.probabilities(), &self.slots, &mut flows);
        flows
    }

    /// None if the factors would be too large.
    pub fn elimination(&self) -> Option<Arc<Elimination>> {
        self.elimination.get_or_init(|| Elimination::plan(self).map(Arc::new)).clone()
    }
}

/// Lists of numbers, one a key, in one allocation.
pub struct Buckets {
    pub starts: Vec<u32>,
    pub items: Vec<u32>,
}

impl Buckets {
    /// Each list keeps the order in which its items come.
    pub fn new(keys: usize, keyed: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut starts = vec![0; keys + 2];
        keyed.clone().for_each(|(key, _)| starts[key as usize + 2] += 1);
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut items = vec![0; starts[keys + 1] as usize];
        keyed.for_each(|(key, item)| {
            let free = &mut starts[key as usize + 1];
            items[*free as usize] = item;
            *free += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    #[inline]
    pub fn range(&self, key: usize) -> Range<usize> {
        self.starts[key] as usize..self.starts[key + 1] as usize
    }

    #[inline]
    pub fn get(&self, key: usize) -> &[u32] {
        &self.items[self.range(key)]
    }

    /// Each list must be sorted.
    pub fn without_repeats(&self) -> Self {
        let keys = self.starts.len() - 1;
        let distinct = |key| self.get(key).chunk_by(u32::eq).map(move |same| (key as u32, same[0]));
        Self::new(keys, (0..keys).flat_map(distinct))
    }

    /// For each item, the keys that hold it, ascending.
    pub fn transposed(&self) -> Self {
        let keys = self.starts.len() - 1;
        Self::new(keys, (0..keys).flat_map(|k| self.get(k).iter().map(move |&i| (i, k as u32))))
    }
}
