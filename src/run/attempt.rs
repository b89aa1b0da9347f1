//! One method at work on one model, and what the judge makes of its answers. A run has more than
//! one attempt only if it restarts.

use std::sync::Arc;

use super::ending::Ending;
use super::presolve::Presolved;
use super::watchdog::Watchdog;
use crate::judge::{Feasibility, Guess, Slater, Verdict, judge};
use crate::mdp::vector::difference;
use crate::methods::setting::PAPER;
use crate::methods::{Context, Method, Move, Point, Setup, State};

/// A method on the dual whose answer has been rejected this often has nothing more to offer.
const MOST_REJECTIONS: u32 = 4;
/// A residual within this factor of what rounding leaves is put down to rounding.
const ROUNDING_REACH: f64 = 100.0;

#[derive(Clone)]
pub struct Attempt {
    pub presolved: Presolved,
    /// With the model that the method works on.
    pub setup: Arc<Setup>,
    pub state: State,
    pub slater: Slater,
    pub watchdog: Watchdog,
    /// The iterations since it began.
    pub age: usize,
    rejections: u32,
    /// The judge is not asked again before this age, unless the run must end.
    next_review: usize,
}

impl Attempt {
    pub async fn begin(method: Method, setup: &Setup, presolved: Presolved) -> (Self, Move) {
        let model = Arc::clone(&presolved.model);
        let removed = (0..model.constraints.len()).filter(|&index| presolved.has_removed(index));
        let setup = Arc::new(Setup { presolved: removed.collect(), model, ..setup.clone() });
        let (state, first) = State::begin(method, &setup).await;
        let mut attempt = Self {
            presolved,
            slater: Slater::new(&setup.model),
            setup,
            state,
            watchdog: Watchdog::new(),
            age: 0,
            rejections: 0,
            next_review: 0,
        };
        attempt.observe();
        (attempt, first)
    }

    pub async fn advance(&mut self, is_last: bool) -> Move {
        self.age += 1;
        let moved = self.state.advance(Context { is_last, slater: &mut self.slater }).await;
        self.observe();
        moved
    }

    fn observe(&mut self) {
        let point = self.state.current().point;
        self.slater.observe(&self.setup.model, &point.occupancy, point.source.clone());
    }

    /// The method's own, on its own model.
    pub fn point(&self) -> &Arc<Point> {
        self.state.current().point
    }

    /// Of the model that the method works on.
    pub async fn feasibility(&mut self) -> Feasibility {
        self.slater.decide(&self.setup.model, self.state.current().chain.clone()).await
    }

    /// Takes the policy to the judge if the method believes in it, or if there is a reason
    /// `to_stop`. None if the method can go on.
    pub async fn review(
        &mut self,
        moved: &Move,
        to_stop: Option<Ending>,
        is_out_of_iterations: bool,
    ) -> Option<(Ending, Verdict)> {
        let is_last = to_stop.is_some() || is_out_of_iterations;
        let mut ending = to_stop.or(moved.stop.clone().map(Ending::from));
        let must_judge = is_last || ending.is_some();
        let is_at_lambda =
            moved.lambda.as_ref().is_none_or(|lambda| *lambda == self.point().lambda);
        let is_due = is_at_lambda && !moved.is_unfinished && self.age >= self.next_review;
        if !(must_judge || is_due && self.is_stationary()) {
            return None;
        }
        if let Some(oracle) = self.state.oracle() {
            oracle.recover().await;
            ending = oracle.gave_up().then_some(Ending::OutOfInnerSteps).or(ending);
        }
        if !must_judge && !self.is_stationary() {
            return None;
        }

        let mut verdict = self.judge().await;
        let can_refine = !self.setup.given.has(&PAPER) && self.state.oracle().is_some();
        let has_settled = matches!(ending, Some(Ending::Stalled)) || self.is_stationary();
        if verdict.certificate.is_none() && can_refine && has_settled && self.rejections == 0 {
            self.state.oracle()?.refine().await;
            verdict = self.judge().await;
            ending.take_if(|ending| !is_last && matches!(ending, Ending::Stalled));
        }
        if let Some(certificate) = verdict.certificate {
            return Some((Ending::Solved(certificate), verdict));
        }

        self.rejections += 1;
        self.next_review = self.age + (1 << self.rejections.min(20)) / 2;
        // The multipliers of the least budgets are not the method's, so it cannot improve on them.
        let is_spent = (can_refine && self.rejections >= MOST_REJECTIONS)
            || self.presolved.has_least_budgets() && self.rejections > 1;
        let ending = ending
            .or(is_out_of_iterations.then_some(Ending::OutOfIterations))
            .or(is_spent.then_some(Ending::Stalled))?;
        Some((self.diagnose(ending, &verdict), verdict))
    }

    pub async fn judge(&self) -> Verdict {
        let current = self.state.current();
        let Point { values, lambda, .. } = &**current.point;
        let charges = current.curvature.map(|known| known.predict(&self.setup.model, lambda));
        let without_multipliers = charges.map(|charges| difference(values, &charges));
        let point = self.presolved.for_judge(current.point, self.setup.tolerance);
        let guess = Guess {
            values: &point.values,
            without_multipliers: without_multipliers.as_ref().unwrap_or(values),
            visits: &point.occupancy.visits,
            chain: Some(current.chain),
        };
        let model = self.presolved.judged_model();
        judge(model, &point.policy, &point.lambda, guess, self.setup.tolerance).await
    }

    fn is_stationary(&self) -> bool {
        self.point().is_stationary(&self.setup.model, self.setup.tolerance)
    }

    /// The cause behind an attempt that got no further, where one is known.
    fn diagnose(&mut self, ending: Ending, verdict: &Verdict) -> Ending {
        let paying_states = self.setup.model.dynamics.paying_states.clone();
        match ending {
            Ending::Stalled | Ending::OutOfIterations if self.is_rounding(verdict) => {
                Ending::Rounding
            }
            Ending::Stalled | Ending::OutOfInnerSteps if !paying_states.is_empty() => {
                Ending::Looping(paying_states)
            }
            other => other,
        }
    }

    fn is_rounding(&mut self, verdict: &Verdict) -> bool {
        let resolution = self.state.oracle().map_or(0.0, |oracle| oracle.resolution());
        verdict.residuals.worst() <= ROUNDING_REACH * (verdict.rounding + resolution + f64::EPSILON)
    }
}
