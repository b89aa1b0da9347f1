//! Algorithm 4: the dual function and its gradient at any λ, each time warm from the last.

use std::sync::Arc;

use super::npg::{Failure, Log, Npg};
use crate::mdp::vector::{dot, dot_abs, larger};
use crate::mdp::{Chain, Cmdp, Curvature, EndComponent, Lookahead, Values};
use crate::methods::point::Point;
use crate::methods::setting::{INNER_STEPS, INNER_TOLERANCE, POLICY_STEP};
use crate::methods::setup::Setup;

/// The automatic inner tolerance is this share of the relative gradient, within these limits.
const FORCING: f64 = 1e-3;
const LOOSEST: f64 = 1e-5;
const TIGHTEST: f64 = 1e-13;
/// The same while relaxed, as a share of the scaled gradient.
const RELAXED_FORCING: f64 = 0.2;
/// The inner tolerance of an estimate, and the accuracy of a linear solve far from the optimum.
const ROUGH_POLICY: f64 = 0.6;
const ROUGH_SOLVE: f64 = 1e-2;
/// Tries at first multipliers under which no loop pays.
const MOST_STARTS: usize = 60;

/// How far the inner loop runs.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    Automatic,
    Tolerance(f64),
    Steps(usize),
}

/// In an episode, D(λ) is infinite where some loop pays. The oracle then stays where it was.
pub type Evaluation = Result<Arc<Point>, Arc<EndComponent>>;

#[derive(Clone)]
pub struct Oracle {
    setup: Arc<Setup>,
    npg: Npg,
    /// The latest evaluation. Before the first, only its policy and visits mean anything.
    point: Arc<Point>,
    is_evaluated: bool,
    effort: Effort,
    /// The effort of the final policy recovery.
    recovery: Effort,
    /// The latest point has had that effort already.
    is_recovered: bool,
    gave_up: bool,
    is_relaxed: bool,
}

impl Oracle {
    /// Holds the model's first policy, or that of a warm start.
    pub fn new(setup: &Arc<Setup>) -> Self {
        let Setup { model, given, .. } = &**setup;
        let mut values = Values::new(model);
        let point = setup.warm.clone().unwrap_or_else(|| {
            let policy = Arc::new(model.first_policy());
            Arc::new(Point::unevaluated(model, &policy, &values))
        });
        if setup.warm.is_some() {
            values = Values::starting_at(model, &point.lambda, point.values.clone());
        }
        let fraction = given.number(&POLICY_STEP).unwrap_or(1.0);
        let npg = Npg {
            chain: Chain::new(model, Arc::clone(&point.policy)),
            values,
            fraction,
            takes_shortcuts: fraction == 1.0 && setup.allows_inexact(),
            steps: 0,
            log: setup.watched.map(Log::keeping),
        };
        let counted = given.number(&INNER_STEPS).map(|count| Effort::Steps(count as usize));
        let effort = counted.or(given.number(&INNER_TOLERANCE).map(Effort::Tolerance));
        Self {
            setup: Arc::clone(setup),
            npg,
            point,
            is_evaluated: false,
            effort: effort.unwrap_or(Effort::Automatic),
            recovery: Effort::Tolerance(setup.tolerance.clamp(TIGHTEST, LOOSEST)),
            is_recovered: false,
            gave_up: false,
            is_relaxed: false,
        }
    }

    /// Evaluates the present multipliers on another estimate of the problem.
    pub async fn retarget(&mut self, setup: &Arc<Setup>) {
        let lambda = self.point.lambda.clone();
        self.npg.chain.move_to(&setup.model);
        self.npg.values = Values::starting_at(&setup.model, &lambda, self.point.values.clone());
        self.setup = Arc::clone(setup);
        self.gave_up = false;
        let _ = self.start(lambda).await;
    }

    /// The same problem at another temperature, going on from the present policy.
    pub fn at_temperature(&self, tau: f64) -> Self {
        let setup = Setup::new(self.model().with_tau(tau), 1e-8, self.setup.max_iterations);
        let mut other = Self::new(&Arc::new(setup));
        other.take_policy(self);
        other
    }

    /// The same problem with multipliers counted from `origin`, where they have far more digits
    /// left: its reward is the table of advantages at that point.
    pub fn counted_from(&mut self, origin: &[f64]) -> Self {
        let mut model = self.model().clone();
        self.npg.values.set_lambda(&model, origin);
        model.reward.by_pair = self.npg.values.advantage().into();
        let setup = Setup::new(model, self.setup.tolerance, self.setup.max_iterations);
        let mut other = Self::new(&Arc::new(setup));
        other.take_policy(self);
        other
    }

    /// Takes over the answer of an oracle that [`Self::counted_from`] made.
    pub fn absorb(&mut self, refined: &Self) {
        self.take_policy(refined);
        self.npg.values.absorb(&refined.npg.values);
        self.record(0.0);
    }

    /// With the count of the work that went into it.
    pub fn take_policy(&mut self, other: &Self) {
        self.npg.chain = other.npg.chain.clone();
        self.npg.steps = other.npg.steps;
    }

    /// Fixed counts of inner steps, for each gradient and for the final policy.
    pub fn count_steps(&mut self, inner: usize, recovery: usize) {
        self.effort = Effort::Steps(inner);
        self.recovery = Effort::Steps(recovery);
    }

    pub fn setup(&self) -> &Arc<Setup> {
        &self.setup
    }

    pub fn model(&self) -> &Cmdp {
        &self.setup.model
    }

    pub fn point(&self) -> &Arc<Point> {
        &self.point
    }

    pub fn chain(&self) -> &Chain {
        &self.npg.chain
    }

    pub fn inner_steps(&self) -> usize {
        self.npg.steps
    }

    pub fn effort(&self) -> Effort {
        self.effort
    }

    pub fn is_stationary(&self) -> bool {
        self.point.is_stationary(self.model(), self.setup.tolerance)
    }

    /// Whether some inner loop has run out of steps.
    pub fn gave_up(&self) -> bool {
        self.gave_up
    }

    /// Starts or ends the log of the inner loop, and returns the one that was being kept.
    #[cfg(any(target_arch = "wasm32", test))]
    pub fn swap_log(&mut self, log: Option<Box<Log>>) -> Option<Box<Log>> {
        std::mem::replace(&mut self.npg.log, log)
    }

    /// On a cold start with a discount, puts in place of the uniform policy one that heads for the
    /// rewards. That spares the first few steps of the inner loop.
    pub async fn head_for_rewards(&mut self, lambda: &[f64]) {
        let model = Arc::clone(&self.setup.model);
        if self.setup.warm.is_some() || !model.criterion().is_contraction() {
            return;
        }
        let standard = model.with_tau(0.0);
        let mut guess = Lookahead::new(&standard, lambda).guess(&standard, lambda, 0).await;
        let bonus = model.tau * (model.actions as f64).ln() * model.dynamics.most_steps();
        guess.iter_mut().for_each(|value| *value += bonus);
        self.npg.values = Values::starting_at(&model, lambda, guess);
        self.npg.step_unevaluated(&model).await;
    }

    /// While relaxed, each gradient is found only to a digit or two. Returns the old setting.
    pub fn relax(&mut self, is_relaxed: bool) -> bool {
        std::mem::replace(&mut self.is_relaxed, is_relaxed)
    }

    /// The first evaluation: at `lambda`, or if a loop pays there, at multipliers that put a stop
    /// to it.
    pub async fn start(&mut self, mut lambda: Vec<f64>) -> Evaluation {
        let model = Arc::clone(&self.setup.model);
        let mut outcome = self.evaluate(&lambda).await;
        for _ in 0..MOST_STARTS {
            let Err(found) = &outcome else { break };
            if !found.raise_multipliers(&model, &mut lambda) {
                break;
            }
            outcome = self.evaluate(&lambda).await;
        }
        if outcome.is_err() {
            self.record(0.0);
        }
        outcome
    }

    pub async fn evaluate(&mut self, lambda: &[f64]) -> Evaluation {
        let model = Arc::clone(&self.setup.model);
        if self.effort != Effort::Automatic {
            return self.maximize(lambda, self.effort, 1).await;
        }
        let is_relaxed = self.is_relaxed;
        let loosest = if is_relaxed { ROUGH_POLICY } else { LOOSEST };
        let needed = |point: &Point| match is_relaxed {
            true => (RELAXED_FORCING * point.scaled_gradient(&model)).max(TIGHTEST),
            false => (FORCING * point.relative_gradient(&model)).max(TIGHTEST),
        };
        let mut tolerance =
            if self.is_evaluated { needed(&self.point).min(loosest) } else { loosest };
        let mut point = self.maximize(lambda, Effort::Tolerance(tolerance), 1).await?;
        // A gradient that came out much smaller than the last must be as accurate beside itself.
        while needed(&point) < 0.05 * tolerance && !self.gave_up && !self.is_exact() {
            tolerance = needed(&point).max(1e-4 * tolerance);
            point = self.maximize(lambda, Effort::Tolerance(tolerance), 0).await?;
        }
        Ok(point)
    }

    /// `evaluate`, at the tightest inner tolerance.
    pub async fn evaluate_fully(&mut self, lambda: &[f64]) -> Evaluation {
        self.maximize(lambda, Effort::Tolerance(TIGHTEST), 1).await
    }

    /// With a horizon, one backward pass leaves nothing to tighten.
    fn is_exact(&self) -> bool {
        self.model().criterion().horizon().is_some() && self.npg.fraction == 1.0
    }

    /// A quick `evaluate` for Newton's method, which itself corrects for an unfinished inner loop. `change` is the
    /// predicted change in V, and `error` the relative size of the gradient that is being removed.
    pub async fn estimate(
        &mut self,
        lambda: &[f64],
        change: Option<&[f64]>,
        error: f64,
    ) -> Evaluation {
        let model = Arc::clone(&self.setup.model);
        let before = self.checkpoint();
        self.npg.values.set_lambda(&model, lambda);
        if let Some(change) = change {
            self.npg.values.shift(&model, change);
        }
        // In an episode, a step on values that are only predicted may lead to a policy with no end.
        let least_steps = usize::from(change.is_some() && model.criterion().needs_proper_policy());
        if change.is_some() && least_steps == 0 {
            self.npg.step_unevaluated(&model).await;
        }
        let accuracy = (0.01 * error * error).min(1e-3);
        // What is likely to be the last estimate is taken all the way, so that it is not made twice.
        let is_last = error * error < self.setup.tolerance;
        let tolerance =
            if is_last { self.setup.tolerance.clamp(TIGHTEST, LOOSEST) } else { ROUGH_POLICY };
        let ended =
            self.npg.run_to(&model, tolerance, least_steps, error.clamp(1e-5, ROUGH_SOLVE)).await;
        let point = self.conclude(ended, before, if is_last { 1e-3 * tolerance } else { accuracy });
        self.is_recovered =
            is_last && point.is_ok() && self.recovery == Effort::Tolerance(tolerance);
        point
    }

    /// The last line of Algorithms 1 and 3: the policy for the present λ, to full accuracy.
    pub async fn recover(&mut self) {
        self.is_relaxed = false;
        if !(self.gave_up || self.is_recovered || self.is_exact()) {
            let lambda = self.point.lambda.clone();
            // A loop that shows only now leaves the point as it was, for the judge to reject.
            let _ = self.maximize(&lambda, self.recovery, 0).await;
        }
    }

    /// After the judge has disagreed with it: factorizes if it can, and starts from a fresh table.
    pub async fn refine(&mut self) {
        let model = Arc::clone(&self.setup.model);
        self.npg.chain.system.go_direct();
        self.npg.values.rebuild(&model);
        if let Effort::Tolerance(_) = self.recovery {
            self.recovery = Effort::Tolerance(TIGHTEST);
        }
        let lambda = self.point.lambda.clone();
        let _ = self.maximize(&lambda, self.recovery, 1).await;
    }

    async fn maximize(&mut self, lambda: &[f64], effort: Effort, least_steps: usize) -> Evaluation {
        let model = Arc::clone(&self.setup.model);
        let before = self.checkpoint();
        self.npg.values.set_lambda(&model, lambda);
        let (ended, accuracy) = match effort {
            Effort::Steps(count) => (self.npg.run_steps(&model, count).await, 0.0),
            Effort::Tolerance(tolerance) => {
                let ended = self.npg.run_to(&model, tolerance, least_steps, ROUGH_SOLVE).await;
                (
                    ended,
                    if self.is_relaxed { 1e-2 * tolerance } else { 1e-3 * tolerance.min(LOOSEST) },
                )
            }
            Effort::Automatic => (Ok(()), 0.0),
        };
        self.conclude(ended, before, accuracy)
    }

    /// The state to return to if a loop turns out to pay.
    fn checkpoint(&self) -> Option<Npg> {
        self.model().dynamics.has_paying_pairs().then(|| self.npg.clone())
    }

    fn conclude(
        &mut self,
        ended: Result<(), Failure>,
        before: Option<Npg>,
        accuracy: f64,
    ) -> Evaluation {
        if let (Err(Failure::Unbounded(found)), Some(before)) = (&ended, before) {
            self.npg = Npg { steps: self.npg.steps, log: self.npg.log.take(), ..before };
            return Err(Arc::clone(found));
        }
        self.gave_up |= ended.is_err();
        self.record(accuracy);
        Ok(Arc::clone(&self.point))
    }

    fn record(&mut self, accuracy: f64) {
        let Npg { chain, values, .. } = &mut self.npg;
        let model = &self.setup.model;
        let occupancy = chain.occupancy(model, &self.point.occupancy.visits, accuracy);
        self.point = Arc::new(Point::new(model, chain.policy(), values, occupancy));
        self.is_evaluated = true;
        self.is_recovered = false;
    }

    /// ∇²D at the latest point, and what ∇D would gain if the inner loop were finished.
    pub fn measure(
        &mut self,
        curvature: &mut Curvature,
        accuracy: f64,
    ) -> (Vec<Vec<f64>>, Vec<f64>) {
        let Npg { chain, values, .. } = &mut self.npg;
        curvature.measure(&self.setup.model, chain, values, &self.point.occupancy, accuracy)
    }

    pub fn hessian(&mut self, accuracy: f64) -> Vec<Vec<f64>> {
        self.measure(&mut Curvature::new(self.model()), accuracy).0
    }

    /// The residual that is left by the last digit of λ alone.
    pub fn resolution(&mut self) -> f64 {
        let hessian = self.hessian(1e-6);
        let point = &self.point;
        let model = self.model();
        let jumps: Vec<f64> =
            hessian.iter().map(|row| f64::EPSILON * dot_abs(&point.lambda, row).abs()).collect();
        let violations = jumps.iter().zip(point.occupancy.scales(model)).map(|(jump, s)| jump / s);
        violations.fold(dot(&point.lambda, &jumps) / point.value_scale(model), larger)
    }
}
