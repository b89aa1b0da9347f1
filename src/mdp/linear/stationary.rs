//! The system of a policy that is the same at every step.
//!
//! Small systems are factorized. Large ones are solved iteratively, which is far cheaper while the
//! policy has somewhere to go and is the only way for tables whose factors fill in. If the
//! iteration struggles, as on a long random walk with γ near 1, factorization takes over.

use std::sync::{Arc, OnceLock};

use super::direct::Factors;
use super::elimination::Elimination;
use super::graph::{Graph, Side};
use super::sweeps::{Schedule, Sweeps};
use crate::mdp::dynamics::Dynamics;
use crate::mdp::policy::Policy;

/// Up to this many states a factorization costs no more than a few iterations.
const DIRECT_STATES: usize = 120;
/// About the cost of one factorization of a large grid.
const KRYLOV_ITERATIONS: usize = 150;
/// Where factors do not fit in memory there is nothing better to switch to.
const LAST_RESORT_ITERATIONS: usize = 2000;
/// A schedule is kept until the flow that runs against it has grown by this share of the states.
const RESCHEDULE_SHARE: f64 = 0.02;

/// What the systems of all policies have in common.
pub struct Pattern {
    graph: Graph,
    stop_chances: Vec<f64>,
    elimination: OnceLock<Option<Elimination>>,
}

impl Pattern {
    #[inline(never)]
    pub fn new(dynamics: &Dynamics) -> Self {
        let stop_chance =
            |state| if dynamics.stops_at(state) { 1.0 } else { 1.0 - dynamics.criterion.gamma() };
        let stop_chances = (0..dynamics.stage_size).map(stop_chance).collect();
        Self { graph: Graph::new(dynamics), stop_chances, elimination: OnceLock::new() }
    }

    /// The other states that can lead to `state`.
    #[inline]
    pub fn feeders(&self, state: usize) -> impl Iterator<Item = usize> {
        self.graph.incoming(state).map(|(_, from)| from)
    }

    /// None if the factors would be too large.
    fn elimination(&self) -> Option<&Elimination> {
        self.elimination.get_or_init(|| Elimination::plan(&self.graph)).as_ref()
    }
}

/// The factors and the sweeps are made when the first solve needs them.
#[derive(Clone)]
pub struct Stationary {
    pattern: Arc<Pattern>,
    /// Laid out as [`Graph`] describes.
    flows: Arc<Vec<f64>>,
    is_direct: bool,
    factors: Option<Arc<Factors>>,
    schedule: Option<Arc<Schedule>>,
    sweeps: Option<Arc<Sweeps>>,
    pub factorizations: usize,
}

impl Stationary {
    pub fn new(pattern: Arc<Pattern>, dynamics: &Dynamics, policy: &Policy) -> Self {
        let is_direct = dynamics.stage_size <= DIRECT_STATES && pattern.elimination().is_some();
        let flows = Arc::new(pattern.graph.flows(dynamics, policy, &pattern.stop_chances));
        Self {
            pattern,
            flows,
            is_direct,
            factors: None,
            schedule: None,
            sweeps: None,
            factorizations: 0,
        }
    }

    pub fn assemble(&mut self, dynamics: &Dynamics, policy: &Policy) {
        let Pattern { graph, stop_chances, .. } = &*self.pattern;
        self.flows = Arc::new(graph.flows(dynamics, policy, stop_chances));
        self.factors = None;
        self.sweeps = None;
    }

    pub fn is_direct(&self) -> bool {
        self.is_direct
    }

    pub fn has_iterated(&self) -> bool {
        self.schedule.is_some()
    }

    /// Factorizes from now on, and tells whether the factors fit in memory.
    pub fn go_direct(&mut self) -> bool {
        self.is_direct = self.pattern.elimination().is_some();
        self.is_direct
    }

    pub fn factorization_work(&self) -> f64 {
        self.is_direct.then(|| self.pattern.elimination()).flatten().map_or(0.0, |plan| plan.work)
    }

    pub fn solve(&mut self, side: Side, right: &[f64], accuracy: f64) -> Vec<f64> {
        let pattern = Arc::clone(&self.pattern);
        if let Some(elimination) = self.is_direct.then(|| pattern.elimination()).flatten() {
            let factors = self.factors.get_or_insert_with(|| {
                self.factorizations += 1;
                Arc::new(elimination.factorize(&pattern.graph, &self.flows, &pattern.stop_chances))
            });
            return elimination.solve(factors, side, right);
        }
        let sweeps = self.preconditioner();
        let attempt = |limit| sweeps.solve(side, right, accuracy, limit);
        match attempt(KRYLOV_ITERATIONS) {
            Ok(solution) => solution,
            Err(_) if self.go_direct() => self.solve(side, right, accuracy),
            // The caller's own residual shows how far the best try falls short.
            Err(_) => attempt(LAST_RESORT_ITERATIONS).unwrap_or_else(|best| best),
        }
    }

    fn preconditioner(&mut self) -> Arc<Sweeps> {
        let Self { pattern, flows, schedule, sweeps, .. } = self;
        let graph = &pattern.graph;
        Arc::clone(sweeps.get_or_insert_with(|| {
            let allowance = RESCHEDULE_SHARE * graph.states() as f64;
            schedule.take_if(|known| known.decay(flows) > allowance);
            let schedule =
                schedule.get_or_insert_with(|| Arc::new(Schedule::along_flow(graph, flows)));
            Arc::new(Sweeps::new(schedule, graph, flows))
        }))
    }

    /// The memory that this policy's numbers take, apart from what all policies share.
    #[cfg(any(target_arch = "wasm32", test))]
    pub fn bytes(&self) -> usize {
        match self.is_direct.then(|| self.pattern.elimination()).flatten() {
            Some(elimination) => 8 * self.flows.len() + 16 * elimination.fill(),
            None => 32 * self.flows.len(),
        }
    }

    /// What `x` leaves of `right`.
    pub fn residual(&self, side: Side, right: &[f64], x: &[f64]) -> Vec<f64> {
        self.pattern.graph.residual(&self.flows, side, right, x)
    }

    pub fn diagonal(&self) -> &[f64] {
        self.pattern.graph.diagonal(&self.flows)
    }
}

#[cfg(test)]
mod tests;
