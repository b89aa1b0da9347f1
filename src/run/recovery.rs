//! The one step that decides, after each iteration, how a run goes on.

use super::attempt::Attempt;
use super::ending::Ending;
use super::job::Job;
use super::presolve::Presolved;
use crate::judge::{Feasibility, Infeasibility, Slater, Verdict};
use crate::mdp::Chain;
use crate::methods::Move;
use crate::methods::dual::Effort;
use crate::methods::setting::{MAX_ITERATIONS, PAPER};
use crate::task::apart;

/// If no iterate has shown the problem feasible at this age, the question is settled outright. By
/// then the climb of λ on an infeasible problem is plain to see.
const FEASIBILITY_CHECK: usize = 10;

#[derive(Clone)]
pub enum Decision {
    Continue,
    /// Newton's method goes on from the present point.
    Switch,
    /// The method starts again on this model.
    Restart(Presolved),
    /// One more iteration brings the method to rest, and then the run stops.
    Finish(Ending),
    Stop(Ending, Box<Verdict>),
}

/// What has been tried. Each remedy is used at most once, so every run comes to an end.
#[derive(Clone, Default)]
pub struct Recovery {
    has_sought_least_budgets: bool,
    /// The model to go back to, if removing those budgets leads nowhere.
    with_least_budgets: Option<Presolved>,
}

impl Recovery {
    /// `to_stop` is the ending of an earlier decision to finish.
    pub async fn decide(
        &mut self,
        job: &Job,
        attempt: &mut Attempt,
        moved: &Move,
        iteration: usize,
        to_stop: Option<Ending>,
    ) -> Decision {
        let is_out_of_iterations = iteration >= job.setup.max_iterations;
        let outcome = apart(attempt.review(moved, to_stop, is_out_of_iterations)).await;
        if outcome.is_none() && attempt.age != FEASIBILITY_CHECK {
            return watch(attempt, iteration);
        }
        let is_impossible = attempt.feasibility().await == Feasibility::Impossible;
        if is_impossible && is_impossible_as_stated(job, attempt).await {
            let verdict = match outcome {
                Some((_, verdict)) => verdict,
                None => attempt.judge().await,
            };
            let ending = Ending::Infeasible(apart(Infeasibility::find(job.model())).await);
            return Decision::Stop(ending, Box::new(verdict));
        }

        let is_stuck = outcome.as_ref().is_some_and(|(ending, _)| ending.is_stuck());
        if !is_out_of_iterations && (outcome.is_none() || is_stuck) {
            let mut restart = apart(self.remove_least_budgets(job, attempt)).await;
            if restart.is_none() && (is_stuck || is_impossible) {
                restart = with_factorization(attempt).or_else(|| self.with_least_budgets.take());
            }
            if let Some(presolved) = restart {
                return Decision::Restart(presolved);
            }
        }
        match outcome {
            Some((ending, verdict)) => Decision::Stop(ending, Box::new(verdict)),
            None => watch(attempt, iteration),
        }
    }

    /// Looks for least possible budgets at most once, and only if no policy has shown any slack.
    async fn remove_least_budgets(&mut self, job: &Job, attempt: &Attempt) -> Option<Presolved> {
        let tolerance = job.setup.tolerance;
        let may_be_least = job.may_presolve() && attempt.slater.margin() <= tolerance;
        if !may_be_least || std::mem::replace(&mut self.has_sought_least_budgets, true) {
            return None;
        }
        let reduced = attempt.presolved.without_least_budgets(tolerance).await?;
        self.with_least_budgets = Some(attempt.presolved.clone());
        Some(reduced)
    }
}

/// The attempt's own model is infeasible. If a presolve made that model, this checks the stated
/// problem too, since a presolve is not trusted to have kept every feasible policy.
async fn is_impossible_as_stated(job: &Job, attempt: &Attempt) -> bool {
    let model = job.model();
    !attempt.presolved.is_reduced()
        || Slater::new(model).decide(model, Chain::first(model)).await == Feasibility::Impossible
}

/// In a long episode with steps that cost next to nothing, the noise of an iterative solve can lead
/// to a policy that all but never ends. This is the same model without such solves, if it has had
/// them and can do without.
fn with_factorization(attempt: &Attempt) -> Option<Presolved> {
    let model = &attempt.setup.model;
    let given = &attempt.setup.given;
    if !model.criterion().needs_proper_policy() || given.has(&PAPER) || given.sets_dual_step() {
        return None;
    }
    let mut system = Chain::first(model).system;
    (!system.is_direct() && system.go_direct()).then(|| attempt.presolved.with_factorization())
}

/// Looks for signs that a method on the smooth dual will not get there.
fn watch(attempt: &mut Attempt, iteration: usize) -> Decision {
    let Attempt { state, watchdog, setup, age, .. } = attempt;
    let method = state.method().descriptor();
    let Some(oracle) = state.oracle() else { return Decision::Continue };
    let trouble = watchdog.check(*age, oracle.point(), setup, method);
    let trouble = oracle.gave_up().then_some(Ending::OutOfInnerSteps).or(trouble);

    let is_automatic = !(setup.given.has(&MAX_ITERATIONS) || setup.given.sets_dual_step())
        && oracle.effort() == Effort::Automatic;
    let is_slow = |limit| iteration >= limit || matches!(trouble, Some(Ending::Stalled));
    let is_in_bounds = oracle.point().lambda.iter().all(|&multiplier| multiplier >= 0.0);
    if is_automatic && is_in_bounds && method.hands_over_after.is_some_and(is_slow) {
        return Decision::Switch;
    }
    trouble.map_or(Decision::Continue, Decision::Finish)
}
