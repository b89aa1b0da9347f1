//! The iterative solve's preconditioner: two Gauss–Seidel-like sweeps along the policy's flow.
//!
//! States are ranked so that most probability flows to lower ranks; one sweep then carries a value
//! all the way upstream. With I − γP_π = A − L − U (diagonal, downstream, upstream), the
//! preconditioner is (D − L) D⁻¹ (D − U), where D makes up what that adds to the diagonal and
//! part of what it adds to the rest of each row (relaxed incomplete LU).
//! Eisenstat's splitting applies matrix and preconditioner together for the cost of one.

use super::bicgstab;
use super::graph::{Edge, Graph, Side};
use crate::mdp::vector::{add_scaled, max_abs};

/// An edge counts for the ranking if it carries this share of what its state's likeliest does.
const STRONG: f64 = 0.5;
/// At 1, D would keep the row sums exact, which is unstable on irregular graphs as γ nears 1.
const RELAXATION: f64 = 0.3;
/// At 1, a loop that nothing leaves would have a pivot of zero.
const DIRECT_RELAXATION: f64 = 0.99;

/// An edge, with where to find its flow and that of the edge back.
#[derive(Clone, Copy, Default)]
struct Lookup {
    edge: Edge,
    slot: u32,
    reverse: u32,
}

/// Edges in the order that a sweep takes them. A flat list has no short inner loops to mispredict.
pub struct Schedule {
    /// Those that run downstream, and then those that run upstream.
    lookups: Vec<Lookup>,
    downstream: usize,
    /// The upstream flow of the policy that the schedule was made for.
    first_backflow: f64,
}

impl Schedule {
    #[inline(never)]
    pub fn along_flow(graph: &Graph, flows: &[f64]) -> Self {
        let mut ranked = vec![false; graph.states()];
        let mut lookups = vec![Lookup::default(); graph.edges().len()];
        // The list fills from both ends.
        let (mut downstream, mut free_end) = (0, lookups.len());
        for state in flow_order(graph, flows) {
            for slot in graph.row(state as usize) {
                let edge = graph.edges()[slot];
                let lookup = Lookup { edge, slot: slot as u32, reverse: graph.reverse(slot) };
                lookups[downstream] = lookup;
                lookups[free_end - 1] = lookup;
                let is_down = usize::from(ranked[edge.to as usize]);
                downstream += is_down;
                free_end -= 1 - is_down;
            }
            ranked[state as usize] = true;
        }
        let mut schedule = Self { lookups, downstream, first_backflow: 0.0 };
        schedule.first_backflow = schedule.decay(flows);
        schedule
    }

    /// How much more flow runs upstream now than when the schedule was made.
    #[inline(never)]
    pub fn decay(&self, flows: &[f64]) -> f64 {
        let upstream = &self.lookups[self.downstream..];
        let backflow: f64 = upstream.iter().map(|lookup| flows[lookup.slot as usize]).sum();
        (backflow - self.first_backflow).abs()
    }
}

/// Ranks states in waves that spread upstream from each sink or loop. Where the policy is decided
/// the waves follow its routes, and where it wanders they are even fronts, which suits diffusion.
#[inline(never)]
fn flow_order(graph: &Graph, flows: &[f64]) -> Vec<u32> {
    let states = graph.states();
    let likeliest: Vec<Option<usize>> = (0..states)
        .map(|state| {
            graph.row(state).reduce(|best, e| if flows[e] > flows[best] { e } else { best })
        })
        .collect();
    let is_strong = |slot: usize, from: usize| {
        likeliest[from].is_some_and(|best| slot == best || flows[slot] >= STRONG * flows[best])
    };

    let (mut ranked, mut walked) = (vec![false; states], vec![false; states]);
    let mut order: Vec<u32> = Vec::with_capacity(states);
    let sinks = (0..states).filter(|&state| likeliest[state].is_none());
    for mut root in sinks.chain(0..states) {
        if ranked[root] {
            continue;
        }
        while let (false, Some(edge)) =
            (std::mem::replace(&mut walked[root], true), likeliest[root])
        {
            root = graph.edges()[edge].to as usize;
        }
        let mut front = order.len();
        ranked[root] = true;
        order.push(root as u32);
        while let Some(&state) = order.get(front) {
            for (slot, feeder) in graph.incoming(state as usize) {
                if !ranked[feeder] && is_strong(slot, feeder) {
                    ranked[feeder] = true;
                    order.push(feeder as u32);
                }
            }
            front += 1;
        }
    }
    order
}

/// An edge with its entry of the matrix.
#[derive(Clone, Copy)]
struct Link {
    edge: Edge,
    entry: f64,
}

/// Divides each link by its row's pivot, and drops those that carry nothing.
fn scaled(mut links: Vec<Link>, inverse_pivots: &[f64]) -> Vec<Link> {
    let mut kept = 0;
    for index in 0..links.len() {
        let Link { edge, entry } = links[index];
        links[kept] = Link { edge, entry: entry * inverse_pivots[edge.from as usize] };
        kept += usize::from(entry.to_bits() != 0);
    }
    links.truncate(kept);
    links
}

/// The numbers of one policy, with each row divided by its entry of D.
pub struct Sweeps {
    downstream: Vec<Link>,
    upstream: Vec<Link>,
    inverse_pivots: Vec<f64>,
    /// A/D − 2
    excess: Vec<f64>,
}

impl Sweeps {
    #[inline(never)]
    pub fn new(schedule: &Schedule, graph: &Graph, flows: &[f64]) -> Self {
        let (downstream, upstream) = schedule.lookups.split_at(schedule.downstream);
        // What each state sends upstream, and so comes back to those above it.
        let mut returning = vec![0.0; graph.states()];
        let send_up = |&Lookup { edge, slot, .. }: &Lookup| {
            let entry = flows[slot as usize];
            returning[edge.from as usize] += entry;
            Link { edge, entry }
        };
        let upstream = upstream.iter().map(send_up).collect();

        let diagonal = graph.diagonal(flows);
        let mut pivots = diagonal.to_vec();
        let send_down = |&Lookup { edge, slot, reverse }: &Lookup| {
            let entry = flows[slot as usize];
            let direct = flows.get(reverse as usize).copied().unwrap_or(0.0);
            let aside = returning[edge.to as usize] - direct;
            let returned = DIRECT_RELAXATION * direct + RELAXATION * aside;
            pivots[edge.from as usize] -= entry * returned / pivots[edge.to as usize];
            Link { edge, entry }
        };
        let downstream = downstream.iter().map(send_down).collect();

        let inverse_pivots: Vec<f64> = pivots.into_iter().map(|pivot| 1.0 / pivot).collect();
        let downstream = scaled(downstream, &inverse_pivots);
        let upstream = scaled(upstream, &inverse_pivots);
        let excess = diagonal.iter().zip(&inverse_pivots).map(|(a, d)| a * d - 2.0).collect();
        Self { downstream, upstream, inverse_pivots, excess }
    }

    /// The solution, or as an error the best try within `limit` iterations.
    #[inline(never)]
    pub fn solve(
        &self,
        side: Side,
        right: &[f64],
        accuracy: f64,
        limit: usize,
    ) -> Result<Vec<f64>, Vec<f64>> {
        let down = |x: &mut [f64]| sweep(&self.downstream, side, x);
        let up = |x: &mut [f64]| sweep(&self.upstream, side, x);
        let left_half = |x: &mut [f64]| if side == Side::Values { down(x) } else { up(x) };
        let right_half = |x: &mut [f64]| if side == Side::Values { up(x) } else { down(x) };
        let divide =
            |x: &mut [f64]| x.iter_mut().zip(&self.inverse_pivots).for_each(|(x, d)| *x *= d);

        // Unit scale keeps the squares in the iteration from overflowing or vanishing.
        let scale = max_abs(right);
        if !scale.is_normal() {
            return Ok(vec![0.0; right.len()]);
        }
        let mut target: Vec<f64> = right.iter().map(|x| x / scale).collect();
        if side == Side::Values {
            divide(&mut target);
        }
        left_half(&mut target);

        let mut inner = vec![0.0; right.len()];
        let apply = |x: &[f64], product: &mut [f64]| {
            inner.copy_from_slice(x);
            right_half(&mut inner);
            for (((p, x), t), excess) in product.iter_mut().zip(x).zip(&inner).zip(&self.excess) {
                *p = x + excess * t;
            }
            left_half(product);
            add_scaled(product, 1.0, &inner);
        };
        let finish = |mut x: Vec<f64>| {
            right_half(&mut x);
            if side == Side::Visits {
                divide(&mut x);
            }
            x.iter_mut().for_each(|x| *x *= scale);
            x
        };
        bicgstab::solve(apply, target, accuracy, limit).map(finish).map_err(finish)
    }
}

/// Solves in place with I minus one triangle, or with the transpose of that.
fn sweep(links: &[Link], side: Side, x: &mut [f64]) {
    let links =
        links.iter().map(|link| (link.edge.from as usize, link.edge.to as usize, link.entry));
    match side {
        Side::Values => links.for_each(|(from, to, entry)| x[from] += entry * x[to]),
        Side::Visits => links.rev().for_each(|(from, to, entry)| x[to] += entry * x[from]),
    }
}
