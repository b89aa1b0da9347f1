use std::sync::Arc;

use crate::judge::Source;
use crate::mdp::vector::{dot, larger};
use crate::mdp::{Cmdp, Occupancy, Planner, Policy, Values};

/// A policy, and what its method believes of it under the multipliers `lambda`.
#[derive(Clone)]
pub struct Point {
    pub policy: Arc<Policy>,
    pub source: Source,
    pub lambda: Vec<f64>,
    /// Each state's value on the Lagrangian reward.
    pub values: Vec<f64>,
    /// The Lagrangian, which is D(λ) once the policy maximizes it.
    pub dual: f64,
    /// U − b
    pub gradient: Vec<f64>,
    pub value: f64,
    pub entropy: f64,
    pub occupancy: Occupancy,
}

impl Point {
    pub fn new(model: &Cmdp, policy: &Arc<Policy>, values: &Values, occupancy: Occupancy) -> Self {
        let entropy = dot(&occupancy.visits, &model.entropies(policy));
        // With this correction the error is the product of those in the values and in the visits.
        let correction = dot(&occupancy.visits, &values.residuals(model, policy));
        let lagrangian = dot(&model.start, values.state()) + correction;
        Self {
            policy: Arc::clone(policy),
            source: Source::Forgotten,
            lambda: values.lambda().to_vec(),
            values: values.state().to_vec(),
            dual: lagrangian - model.weighted_thresholds(values.lambda()),
            gradient: model.slacks(&occupancy.totals),
            value: occupancy.reward + model.tau * entropy,
            entropy,
            occupancy,
        }
    }

    /// A place to start from, of which only the policy means anything.
    pub fn unevaluated(model: &Cmdp, policy: &Arc<Policy>, values: &Values) -> Self {
        Self {
            policy: Arc::clone(policy),
            source: Source::Forgotten,
            lambda: values.lambda().to_vec(),
            values: Vec::new(),
            dual: 0.0,
            gradient: vec![0.0; model.constraints.len()],
            value: 0.0,
            entropy: 0.0,
            occupancy: Occupancy::default(),
        }
    }

    /// The planner's present policy.
    pub fn planned(model: &Cmdp, planner: &mut Planner) -> Self {
        let occupancy = planner.occupancy(model);
        let first = || Source::Randomized(Arc::clone(planner.chain.policy()));
        let source = planner.choices().cloned().map_or_else(first, Source::Deterministic);
        Self { source, ..Self::new(model, planner.chain.policy(), &planner.values, occupancy) }
    }

    pub fn value_scale(&self, model: &Cmdp) -> f64 {
        model.value_scale(self.value, self.occupancy.gross_reward)
    }

    /// Whether λ is near enough to stationary to be worth judging.
    pub fn is_stationary(&self, model: &Cmdp, tolerance: f64) -> bool {
        let budget = 0.5 * tolerance * self.value_scale(model);
        let rows = self.lambda.iter().zip(&self.gradient);
        let scales = self.occupancy.scales(model);
        let is_settled = |(index, (&multiplier, &slack)): (usize, (&f64, &f64))| {
            let allowed = 0.8 * tolerance * scales[index];
            let sways_policy = model.tau > 0.0
                && multiplier * model.constraints[index].signal.largest > tolerance * model.tau;
            let is_inactive = multiplier * slack <= tolerance * budget && !sways_policy;
            multiplier >= 0.0 && slack >= -allowed && (slack <= allowed || is_inactive)
        };
        rows.clone().enumerate().all(is_settled)
            && rows.map(|(multiplier, slack)| (multiplier * slack).abs()).sum::<f64>() <= budget
    }

    /// The gradient without the entries that only push λ against zero.
    pub fn free_gradient(&self) -> Vec<f64> {
        let entries = self.lambda.iter().zip(&self.gradient);
        entries
            .map(|(&multiplier, &slack)| if multiplier > 0.0 { slack } else { slack.min(0.0) })
            .collect()
    }

    /// The largest entry of the free gradient, as a share of what its signal could add up to.
    pub fn relative_gradient(&self, model: &Cmdp) -> f64 {
        let steps = model.dynamics.typical_steps();
        let entries = self.free_gradient().into_iter().zip(&model.constraints);
        let shares = entries.map(|(slack, c)| {
            slack.abs() / larger(c.signal.ordinary.largest() * steps, c.threshold.abs())
        });
        shares.fold(0.0, larger)
    }

    /// The same as a share of what its violation is measured against.
    pub fn scaled_gradient(&self, model: &Cmdp) -> f64 {
        let entries = self.free_gradient().into_iter().zip(self.occupancy.scales(model));
        entries.map(|(slack, scale)| slack.abs() / scale).fold(0.0, larger)
    }

    /// How much of `dual` may be rounding.
    pub fn noise(&self, model: &Cmdp) -> f64 {
        let charges = dot(&self.lambda, &self.occupancy.gross_totals).abs();
        let size = self.value.abs() + self.dual.abs() + charges;
        1e-14 * model.dynamics.typical_steps().min(1e3) * size
    }
}
