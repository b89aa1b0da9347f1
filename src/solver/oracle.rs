//! Algorithm 4: the dual function and its gradient at any λ, each time warm from the last.

use std::sync::Arc;

use super::Setup;
use super::npg::Npg;
use crate::analysis::Slater;
use crate::mdp::vector::{dot, larger};
use crate::mdp::{Chain, Cmdp, Curvature, Occupancy, Planner, Policy, Values};

/// The automatic inner tolerance is this share of the relative gradient, within these limits.
const FORCING: f64 = 1e-3;
const LOOSEST: f64 = 1e-5;
const TIGHTEST: f64 = 1e-13;
/// The inner tolerance of an estimate, and the accuracy of a linear solve far from the optimum.
const ROUGH_POLICY: f64 = 0.3;
const ROUGH_SOLVE: f64 = 1e-2;

/// A policy and its figures under the prices `lambda`.
#[derive(Clone, Default)]
pub struct Point {
    pub lambda: Vec<f64>,
    /// The Lagrangian, which is D(λ) once the policy maximizes it.
    pub dual: f64,
    /// U − b
    pub gradient: Vec<f64>,
    pub value: f64,
    pub entropy: f64,
    pub occupancy: Occupancy,
}

impl Point {
    /// The gradient without the entries that only push λ against zero.
    pub fn free_gradient(&self) -> Vec<f64> {
        let entries = self.lambda.iter().zip(&self.gradient);
        entries.map(|(&price, &slack)| if price > 0.0 { slack } else { slack.min(0.0) }).collect()
    }

    /// The largest entry of the free gradient, as a share of what its signal could add up to.
    pub fn relative_gradient(&self, model: &Cmdp) -> f64 {
        let entries = self.free_gradient().into_iter().zip(&model.constraints);
        let shares = entries.map(|(slack, c)| slack.abs() / (c.size * model.horizon()));
        shares.fold(0.0, larger)
    }

    /// How much of `dual` may be rounding.
    pub fn noise(&self, model: &Cmdp) -> f64 {
        let charges = self.lambda.iter().zip(&self.occupancy.totals).map(|(l, t)| (l * t).abs());
        1e-14 * model.horizon() * (self.value.abs() + self.dual.abs() + charges.sum::<f64>())
    }
}

/// How far the inner loop runs.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    Automatic,
    Tolerance(f64),
    Steps(usize),
}

#[derive(Clone)]
pub struct Oracle {
    pub setup: Arc<Setup>,
    pub npg: Npg,
    /// The latest evaluation.
    pub point: Arc<Point>,
    /// Sees every policy, which usually proves the problem feasible for free.
    pub slater: Slater,
    pub effort: Effort,
    /// The effort of the final policy recovery.
    pub recovery: Effort,
}

impl Oracle {
    /// Holds the uniform policy, or that of a warm start, not yet evaluated.
    pub fn new(setup: Arc<Setup>) -> Self {
        let (model, settings) = (&setup.model, &setup.settings);
        let (mut values, mut visits) = (Values::new(model), vec![0.0; model.states]);
        if let Some(warm) = &setup.warm {
            values.shift(model, &warm.values);
            visits.clone_from(&warm.visits);
        }
        let uniform = || Arc::new(Policy::uniform(model.states, model.actions));
        let npg = Npg {
            chain: Chain::new(
                model,
                setup.warm.as_ref().map_or_else(uniform, |warm| warm.policy.clone()),
            ),
            values,
            fraction: settings.policy_step.unwrap_or(1.0),
            steps: 0,
            gave_up: false,
            log: None,
        };
        let counted = settings.inner_steps.map(|count| Effort::Steps(count as usize));
        let effort = counted.or(settings.inner_tolerance.map(Effort::Tolerance));
        let occupancy = Occupancy { visits, ..Occupancy::default() };
        Self {
            npg,
            point: Arc::new(Point { occupancy, ..Point::default() }),
            slater: Slater::by_range(model),
            effort: effort.unwrap_or(Effort::Automatic),
            recovery: Effort::Tolerance(setup.tolerance.clamp(TIGHTEST, LOOSEST)),
            setup,
        }
    }

    pub fn policy(&self) -> &Arc<Policy> {
        self.npg.chain.policy()
    }

    pub async fn evaluate(&mut self, lambda: &[f64]) -> Arc<Point> {
        let model = Arc::clone(&self.setup.model);
        self.npg.values.set_prices(&model, lambda);
        if self.effort == Effort::Automatic {
            let needed = |point: &Point| (FORCING * point.relative_gradient(&model)).max(TIGHTEST);
            let first = self.point.lambda.is_empty();
            let mut tolerance = if first { LOOSEST } else { needed(&self.point).min(LOOSEST) };
            self.maximize(Effort::Tolerance(tolerance), 1).await;
            // A gradient that came out much smaller than the last must be as accurate beside itself.
            while needed(&self.point) < 0.05 * tolerance && !self.npg.gave_up {
                tolerance = needed(&self.point).max(1e-4 * tolerance);
                self.maximize(Effort::Tolerance(tolerance), 0).await;
            }
        } else {
            self.maximize(self.effort, 1).await;
        }
        Arc::clone(&self.point)
    }

    /// A quick `evaluate` for Newton, which corrects for an unfinished inner loop. `change` is the
    /// predicted change in V, and `error` the relative size of the gradient that is being removed.
    pub async fn estimate(
        &mut self,
        lambda: &[f64],
        change: Option<&[f64]>,
        error: f64,
    ) -> Arc<Point> {
        let model = Arc::clone(&self.setup.model);
        self.npg.values.set_prices(&model, lambda);
        if let Some(change) = change {
            self.npg.values.shift(&model, change);
            self.npg.leap(&model).await;
        }
        self.npg.run_to(&model, ROUGH_POLICY, 0, error.clamp(1e-5, ROUGH_SOLVE)).await;
        let enough = 0.01 * self.setup.tolerance;
        let occupancy = self.occupancy((0.01 * error * error).min(1e-3).max(enough));
        self.record(occupancy, None);
        Arc::clone(&self.point)
    }

    /// The last line of Algorithms 1 and 3: the policy for the present λ, to full accuracy.
    pub async fn recover(&mut self) {
        self.maximize(self.recovery, 0).await;
    }

    async fn maximize(&mut self, effort: Effort, least_steps: usize) {
        let model = Arc::clone(&self.setup.model);
        let mut accuracy = 0.0;
        if let Effort::Steps(count) = effort {
            self.npg.run_steps(&model, count).await;
        } else if let Effort::Tolerance(tolerance) = effort {
            self.npg.run_to(&model, tolerance, least_steps, ROUGH_SOLVE).await;
            accuracy = 0.01 * tolerance.min(LOOSEST);
        }
        let occupancy = self.occupancy(accuracy);
        self.record(occupancy, None);
    }

    pub fn occupancy(&mut self, accuracy: f64) -> Occupancy {
        self.npg.chain.occupancy(&self.setup.model, &self.point.occupancy.visits, accuracy)
    }

    /// Takes over a planner's policy and values.
    pub fn adopt(&mut self, planner: &mut Planner) {
        let occupancy = planner.occupancy(&self.setup.model);
        (self.npg.chain, self.npg.values) = (planner.chain.clone(), planner.values.clone());
        self.record(occupancy, Some(planner.choices()));
    }

    /// Makes the present policy, which has this `occupancy`, the latest point.
    pub fn record(&mut self, occupancy: Occupancy, choices: Option<&Arc<[u32]>>) {
        let (model, values) = (&self.setup.model, &self.npg.values);
        let entropy = dot(&occupancy.visits, self.policy().entropies());
        // With this correction the error is the product of those in the values and in the visits.
        let correction = dot(&occupancy.visits, &values.residuals(self.policy()));
        let priced = dot(&model.start, values.state()) + correction;
        self.slater.observe(model, &occupancy, choices);
        self.point = Arc::new(Point {
            lambda: values.lambda().to_vec(),
            dual: priced - model.priced_thresholds(values.lambda()),
            gradient: model.slacks(&occupancy.totals),
            value: occupancy.reward + model.tau * entropy,
            entropy,
            occupancy,
        });
    }

    /// ∇²D at the latest point.
    pub fn hessian(&mut self, accuracy: f64) -> Vec<Vec<f64>> {
        let (model, npg) = (&self.setup.model, &mut self.npg);
        Curvature::new(model)
            .measure(model, &mut npg.chain, &npg.values, &self.point.occupancy, accuracy)
            .0
    }
}
