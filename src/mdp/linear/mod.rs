//! Solves with I − γP_π and its transpose.
//!
//! Small systems are factorized. Large ones are solved iteratively, which is far cheaper while the
//! policy has somewhere to go and is the only way for tables whose factors fill in. If the
//! iteration struggles, as on a long random walk with γ near 1, factorization takes over.

mod bicgstab;
mod direct;
mod graph;
mod sweeps;

use std::sync::Arc;

use super::{Cmdp, Policy};
use direct::{Elimination, Factors};
use graph::Graph;
use sweeps::{Schedule, Sweeps};

/// Up to this many states a factorization costs no more than a few iterations.
const DIRECT_STATES: usize = 120;
/// About the price of one factorization of a large grid.
const KRYLOV_ITERATIONS: usize = 150;
/// Where factors do not fit in memory there is nothing better to switch to.
const LAST_RESORT_ITERATIONS: usize = 2000;
/// A schedule is kept until the flow that runs against it has grown by this share of the states.
const RESCHEDULE_SHARE: f64 = 0.02;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Side {
    /// (I − γP_π) x = b
    Values,
    /// (I − γP_π)ᵀ x = b
    Visits,
}

#[derive(Clone)]
enum Strategy {
    Direct(Arc<Elimination>, Arc<Factors>),
    Iterative(Arc<Schedule>, Arc<Sweeps>),
}

#[derive(Clone)]
pub struct System {
    graph: Arc<Graph>,
    /// γP_π, laid out as [`Graph`] describes.
    flows: Arc<Vec<f64>>,
    /// None before the first assembly.
    strategy: Option<Strategy>,
    pub factorizations: usize,
}

impl System {
    pub fn new(model: &Cmdp) -> Self {
        Self {
            graph: Arc::new(Graph::new(model)),
            flows: Arc::default(),
            strategy: None,
            factorizations: 0,
        }
    }

    pub fn assemble(&mut self, model: &Cmdp, policy: &Policy) {
        self.flows = Arc::new(self.graph.flows(model, policy));
        self.strategy = Some(match self.strategy.take() {
            Some(Strategy::Direct(elimination, _)) => self.direct(elimination),
            Some(Strategy::Iterative(schedule, _)) => self.iterative(Some(schedule)),
            None if model.states <= DIRECT_STATES => {
                self.try_direct().unwrap_or_else(|| self.iterative(None))
            }
            None => self.iterative(None),
        });
    }

    fn direct(&mut self, elimination: Arc<Elimination>) -> Strategy {
        self.factorizations += 1;
        let factors = elimination.factorize(&self.graph, &self.flows);
        Strategy::Direct(elimination, Arc::new(factors))
    }

    fn try_direct(&mut self) -> Option<Strategy> {
        self.graph.elimination().map(|elimination| self.direct(elimination))
    }

    fn iterative(&self, known: Option<Arc<Schedule>>) -> Strategy {
        let allowance = RESCHEDULE_SHARE * self.graph.states() as f64;
        let schedule = known
            .filter(|schedule| schedule.decay(&self.flows) <= allowance)
            .unwrap_or_else(|| Arc::new(Schedule::along_flow(&self.graph, &self.flows)));
        let sweeps = Sweeps::new(&schedule, &self.graph, &self.flows);
        Strategy::Iterative(schedule, Arc::new(sweeps))
    }

    pub fn solve(&mut self, side: Side, right: &[f64], accuracy: f64) -> Vec<f64> {
        match self.strategy.clone().expect("the system is assembled when its chain is made") {
            Strategy::Direct(elimination, factors) => elimination.solve(&factors, side, right),
            Strategy::Iterative(schedule, sweeps) => {
                let attempt = |limit| sweeps.solve(&schedule, side, right, accuracy, limit);
                attempt(KRYLOV_ITERATIONS).unwrap_or_else(|_| match self.try_direct() {
                    Some(direct) => {
                        self.strategy = Some(direct);
                        self.solve(side, right, accuracy)
                    }
                    // The caller's own residual shows how far the best try falls short.
                    None => attempt(LAST_RESORT_ITERATIONS).unwrap_or_else(|best| best),
                })
            }
        }
    }

    /// The memory that this policy's numbers take, apart from what all policies share.
    #[cfg(any(target_arch = "wasm32", test))]
    pub fn bytes(&self) -> usize {
        match &self.strategy {
            Some(Strategy::Direct(elimination, _)) => {
                8 * self.flows.len() + 16 * elimination.fill()
            }
            _ => 32 * self.flows.len(),
        }
    }

    /// What `x` leaves of `right`.
    pub fn residual(&self, side: Side, right: &[f64], x: &[f64]) -> Vec<f64> {
        let states = right.iter().zip(x).zip(self.graph.stays(&self.flows));
        let mut residual: Vec<f64> = states.map(|((b, x), stay)| b - (1.0 - stay) * x).collect();
        for (edge, flow) in self.graph.edges().iter().zip(self.flows.iter()) {
            let (row, column) =
                if side == Side::Values { (edge.from, edge.to) } else { (edge.to, edge.from) };
            residual[row as usize] += flow * x[column as usize];
        }
        residual
    }
}

#[cfg(test)]
mod tests;
