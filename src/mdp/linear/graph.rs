use std::ops::Range;

use crate::mdp::buckets::Buckets;
use crate::mdp::dynamics::Dynamics;
use crate::mdp::policy::Policy;
use crate::mdp::stencil::Stencil;
use crate::mdp::vector::larger;

/// Without a discount, a policy that never ends has a singular matrix. It is given this chance of
/// ending, so that its values are huge and not infinite.
pub const LEAST_PIVOT: f64 = 1e-40;
const NO_EDGE: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Side {
    /// (I − γP_π) x = b
    Values,
    /// (I − γP_π)ᵀ x = b
    Visits,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Edge {
    pub from: u32,
    pub to: u32,
}

/// The pattern of P_π, which is the same for every policy. A vector of flows holds γP_π for each
/// edge, and then the diagonal of I − γP_π.
pub struct Graph {
    edges: Vec<Edge>,
    row_starts: Vec<u32>,
    /// For each of the model's transitions, the flow that it adds to. A stencil needs none.
    slots: Vec<u32>,
    /// The edges into each state.
    incoming: Buckets,
    /// For each edge, the one that leads back, or `NO_EDGE`.
    reverse: Vec<u32>,
}

impl Graph {
    pub fn new(dynamics: &Dynamics) -> Self {
        const STAYS: u32 = 1 << 31;
        let Dynamics { stage_size: states, actions, ref transitions, .. } = *dynamics;
        let mut edges: Vec<Edge> = Vec::with_capacity(4 * states);
        let mut row_starts = Vec::with_capacity(states + 1);
        let mut slots = Vec::new();
        let mut last_edge_to = vec![NO_EDGE; states];
        for state in 0..states {
            let from = state as u32;
            let first = edges.len() as u32;
            row_starts.push(first);
            let stops = dynamics.stops_at(state);
            if let Some(stencil) = transitions.stencil() {
                let neighbours = stencil.neighbours(state).filter(|_| !stops);
                neighbours.for_each(|to| edges.push(Edge { from, to }));
                continue;
            }
            let pairs = state * actions..(state + 1) * actions;
            for &to in &transitions.next[transitions.entries(pairs)] {
                if to == from || stops {
                    slots.push(STAYS | from);
                    continue;
                }
                let slot = &mut last_edge_to[to as usize];
                if !(first..edges.len() as u32).contains(slot) {
                    *slot = edges.len() as u32;
                    edges.push(Edge { from, to });
                }
                slots.push(*slot);
            }
        }
        row_starts.push(edges.len() as u32);
        for slot in slots.iter_mut().filter(|slot| **slot >= STAYS) {
            *slot = *slot - STAYS + edges.len() as u32;
        }
        let incoming = Buckets::new(states, edges.iter().map(|edge| edge.to).zip(0..));
        let graph = Self { edges, row_starts, slots, incoming, reverse: Vec::new() };
        Self { reverse: graph.find_reverse(), ..graph }
    }

    fn find_reverse(&self) -> Vec<u32> {
        let mut reverse = Vec::with_capacity(self.edges.len());
        // For each state, where its latest edge so far leads, and which that is.
        let mut latest = vec![(u32::MAX, NO_EDGE); self.states()];
        for state in 0..self.states() {
            for (slot, from) in self.incoming(state) {
                latest[from] = (state as u32, slot as u32);
            }
            reverse.extend(self.edges[self.row(state)].iter().map(|edge| {
                let (to, slot) = latest[edge.to as usize];
                if to == edge.from { slot } else { NO_EDGE }
            }));
        }
        reverse
    }

    /// The edges that enter `state`, each with the state that it leaves.
    #[inline]
    pub fn incoming(&self, state: usize) -> impl Iterator<Item = (usize, usize)> {
        let slots = self.incoming.get(state).iter().map(|&slot| slot as usize);
        slots.map(|slot| (slot, self.edges[slot].from as usize))
    }

    /// The edge that leads straight back, or a slot past all flows.
    #[inline]
    pub fn reverse(&self, slot: usize) -> u32 {
        self.reverse[slot]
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

    pub fn diagonal<'a>(&self, flows: &'a [f64]) -> &'a [f64] {
        &flows[self.edges.len()..]
    }

    pub fn flows(&self, dynamics: &Dynamics, policy: &Policy, stop_chances: &[f64]) -> Vec<f64> {
        let Dynamics { criterion, stage_size: states, ref transitions, .. } = *dynamics;
        let gamma = criterion.gamma();
        if let Some(stencil) = transitions.stencil() {
            return self.stencil_flows(stencil, gamma, policy, stop_chances);
        }
        let mut flows = vec![0.0; self.edges.len() + states];
        transitions.spread(gamma, policy.probabilities(), &self.slots, &mut flows);
        // One less the chance of staying would lose the digits of a small chance of leaving.
        let (along_edges, diagonal) = flows.split_at_mut(self.edges.len());
        for (state, (entry, &stop)) in diagonal.iter_mut().zip(stop_chances).enumerate() {
            let leaving = along_edges[self.row(state)].iter().fold(stop, |sum, flow| sum + flow);
            *entry = larger(LEAST_PIVOT, leaving);
        }
        flows
    }

    fn stencil_flows(
        &self,
        stencil: &Stencil,
        gamma: f64,
        policy: &Policy,
        stop_chances: &[f64],
    ) -> Vec<f64> {
        // Each state writes four flows, and the next writes over those that are not edges.
        let mut flows = vec![0.0; self.edges.len() + self.states().max(4)];
        let leaving = |(state, (ends, &stop)): (usize, (&[u32], &f64))| {
            let [a, b, c, d, _] = stencil.outflows(state, policy.probabilities());
            let own = [gamma * a.1, gamma * b.1, gamma * c.1, gamma * d.1];
            flows[ends[0] as usize..][..4].copy_from_slice(&own);
            let moving =
                if ends[0] == ends[1] { 0.0 } else { (own[0] + own[1]) + (own[2] + own[3]) };
            larger(LEAST_PIVOT, stop + moving)
        };
        let rows = self.row_starts.windows(2).zip(stop_chances);
        let diagonal: Vec<f64> = rows.enumerate().map(leaving).collect();
        flows.truncate(self.edges.len());
        flows.extend(diagonal);
        flows
    }

    /// What `x` leaves of `right`.
    pub fn residual(&self, flows: &[f64], side: Side, right: &[f64], x: &[f64]) -> Vec<f64> {
        let states = right.iter().zip(x).zip(self.diagonal(flows));
        let mut residual: Vec<f64> = states.map(|((b, x), diagonal)| b - diagonal * x).collect();
        let edges = self.edges.iter().zip(flows);
        match side {
            Side::Values => {
                edges.for_each(|(e, flow)| residual[e.from as usize] += flow * x[e.to as usize]);
            }
            Side::Visits => {
                edges.for_each(|(e, flow)| residual[e.to as usize] += flow * x[e.from as usize]);
            }
        }
        residual
    }
}
