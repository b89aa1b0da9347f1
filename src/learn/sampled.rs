//! An iterative method on samples: each iteration draws a batch, and takes its usual step on the
//! model that the draws make. Backtracking compares two gradients of one such model, so the noise
//! between batches does not mislead it.

use std::sync::Arc;

use super::counts::{Counts, INFEASIBLE, NEVER_ENDS, blank_belief};
use super::learner::{Belief, Believed, LearnSetup, Learner};
use crate::error::{Error, Result};
use crate::judge::{Feasibility, Slater, Source};
use crate::mdp::Cmdp;
use crate::methods::setting::{Given, Kind, NUMBER, Setting};
use crate::methods::{Context, Family, Method, Setup, State};
use crate::simulator::{Outline, Simulator};

pub const BATCH: Setting = Setting {
    name: "batch",
    label: "Draws a pair and iteration",
    help: "The iterative methods' draws from each pair in an iteration",
    kind: Kind::Whole,
    range: [1.0, 4e9],
    ..NUMBER
};
pub const POOL: Setting = Setting {
    name: "pool",
    label: "Keep earlier draws",
    help: "Whether the iterative methods keep earlier draws",
    otherwise: "true",
    kind: Kind::Boolean,
    ..NUMBER
};

const MOST_ITERATIONS: u64 = 2000;
const LATE_CHECKPOINTS: u64 = 200;
const TOLERANCE: f64 = 1e-8;

/// `METHOD` is a place in the list of methods.
#[derive(Clone)]
pub struct Sampled<const METHOD: usize> {
    counts: Counts,
    given: Given,
    pools: bool,
    batch: u64,
    iterations: u64,
    iteration: u64,
    /// None until some estimate can be planned on.
    state: Option<State>,
    belief: Belief,
}

impl<const METHOD: usize> Learner for Sampled<METHOD> {
    fn new(outline: &Arc<Outline>, setup: &LearnSetup) -> Result<Self> {
        let descriptor = Self::METHOD.descriptor();
        let draws = setup.draws_for_each_pair(outline)?;
        let is_dual = descriptor.family == Family::Dual;
        // A dual method needs fewer iterations, so they grow with the samples as its batches do.
        let usual =
            if is_dual { (2 * draws.isqrt()).min(MOST_ITERATIONS) } else { MOST_ITERATIONS };
        let batch = setup.given.number(&BATCH).map_or((draws / usual).max(1), |batch| batch as u64);
        if batch > draws {
            let reason = format!(
                "is {batch}, but the samples allow {draws} for each pair in all. Lower it, or raise samples."
            );
            return Err(Error::new("batch", reason));
        }
        Ok(Self {
            counts: Counts::new(outline),
            given: setup.given.clone(),
            pools: setup.given.number(&POOL) != Some(0.0),
            batch,
            iterations: draws / batch,
            iteration: 0,
            state: None,
            belief: blank_belief(outline),
        })
    }

    async fn advance(&mut self, simulator: &mut Simulator) -> Belief {
        // Early checkpoints are closer, since most of the change is there.
        let stride = self.iterations.div_ceil(LATE_CHECKPOINTS).min(1 + self.iteration / 6);
        for _ in 0..stride.min(self.iterations - self.iteration) {
            if !self.pools {
                self.counts.clear();
            }
            self.counts.draw(simulator, self.batch).await;
            self.iteration += 1;
            self.belief.is_last = self.iteration == self.iterations;
            self.belief.remark = match self.counts.estimate() {
                Some(model) => self.iterate(model).await,
                None => Some(NEVER_ENDS),
            };
        }
        self.report();
        self.belief.clone()
    }
}

impl<const METHOD: usize> Sampled<METHOD> {
    const METHOD: Method = Method::ALL[METHOD];

    async fn iterate(&mut self, model: Cmdp) -> Option<&'static str> {
        let setup = Arc::new(Setup {
            given: self.given.clone(),
            ..Setup::new(model, TOLERANCE, usize::MAX)
        });
        let state = match &mut self.state {
            Some(state) => {
                state.retarget(&setup).await;
                state
            }
            None => self.state.insert(State::begin(Self::METHOD, &setup).await.0),
        };
        let is_last = self.belief.is_last;
        let mut slater = Slater::new(&setup.model);
        let mut is_infeasible = false;
        // On an infeasible estimate, a step that sizes itself would send λ off to no purpose.
        let sizes_itself = state.oracle().is_some() && self.given.numbers("dual_step").is_none();
        if sizes_itself || is_last {
            let current = state.current();
            slater.observe(&setup.model, &current.point.occupancy, Source::Forgotten);
            is_infeasible =
                slater.decide(&setup.model, current.chain.clone()).await == Feasibility::Impossible;
        }
        let has_run_away =
            state.current().point.lambda.iter().zip(&setup.multipliers).any(|(l, p)| *l > 1e3 * p);
        if !(is_infeasible && sizes_itself && has_run_away) {
            let moved = state.advance(Context { is_last, slater: &mut slater }).await;
            let lambda = moved.lambda.unwrap_or_else(|| state.current().point.lambda.clone());
            self.belief.lambda = Self::METHOD.descriptor().has_multipliers.then_some(lambda);
        }
        is_infeasible.then_some(INFEASIBLE)
    }

    /// NPG-PD and CRPO make their claim for the average of their iterates, and the rest for the
    /// last.
    fn report(&mut self) {
        let Some(state) = &self.state else { return };
        let point = state.current().point;
        let average = (Self::METHOD != Method::Pid).then(|| state.average(true)).flatten();
        let (value, totals, policy) = match average {
            Some(mean) => (mean.value, mean.totals, mean.policy.map(Arc::new)),
            None => (point.value, point.occupancy.totals.clone(), None),
        };
        self.belief.policy = policy.unwrap_or_else(|| Arc::clone(&point.policy));
        self.belief.believed = Believed { value: Some(value), totals: Some(totals) };
    }
}
