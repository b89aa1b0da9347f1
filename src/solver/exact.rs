//! The standard CMDP by column generation (Dantzig and Wolfe, 1960).
//!
//! The optimum mixes at most one more deterministic policy than there are constraints. A small
//! linear program mixes those found so far and sets λ; policy iteration answers λ with a new one.

use std::sync::Arc;

use super::oracle::Oracle;
use super::run::Move;
use crate::analysis::{Feasibility, Mixture};
use crate::mdp::Planner;

/// With more constraints than this, λ jumps about, and pricing nearer the best λ so far pays.
const STEADY_CONSTRAINTS: usize = 2;
const SMOOTHING: f64 = 0.7;

#[derive(Clone)]
pub struct Exact {
    planner: Planner,
    /// None until a feasible mixture is known.
    mixture: Option<Mixture>,
    best_dual: f64,
    best_lambda: Vec<f64>,
    smooth: bool,
}

impl Exact {
    pub async fn begin(oracle: &mut Oracle) -> Self {
        let model = oracle.setup.model.clone();
        let mut planner = Planner::new(&model, model.reward.clone(), oracle.npg.chain.clone());
        let best_lambda = oracle.setup.first_lambda();
        planner.solve(&model, &best_lambda).await;
        oracle.adopt(&mut planner);
        Self { planner, mixture: None, best_dual: oracle.point.dual, best_lambda, smooth: false }
    }

    pub async fn advance(&mut self, oracle: &mut Oracle, closing: bool) -> Move {
        let model = oracle.setup.model.clone();
        if self.mixture.is_none()
            && oracle.slater.decide(&model, &self.planner.chain).await != Feasibility::Impossible
        {
            self.mixture = oracle.slater.mixture_for_reward();
        }
        let Some(mixture) = &mut self.mixture else { return Move::stalled() };

        let weight = if self.smooth { SMOOTHING } else { 0.0 };
        let pairs = mixture.prices().into_iter().zip(&self.best_lambda);
        let lambda: Vec<f64> = pairs.map(|(new, best)| new + weight * (best - new)).collect();
        self.planner.solve(&model, &lambda).await;
        oracle.adopt(&mut self.planner);
        let point = oracle.point.clone();
        if point.dual < self.best_dual {
            (self.best_dual, self.best_lambda) = (point.dual, lambda);
        }

        let enough = 0.01 * oracle.setup.tolerance * mixture.reward().abs().max(1.0);
        let proved = point.dual - mixture.reward() <= enough;
        let helped = !proved && mixture.add(&model, &point.occupancy, Some(self.planner.choices()));
        let finished = closing || !(helped || self.smooth);
        self.smooth = helped && model.constraints.len() > STEADY_CONSTRAINTS;
        if finished {
            let policy = mixture.policy(&model, &self.planner.chain).await;
            oracle.npg.chain.follow(&model, &Arc::new(policy));
            let occupancy = oracle.occupancy(0.0);
            oracle.record(occupancy, None);
        }
        Move { stalled: finished && !closing, ..Move::default() }
    }
}
