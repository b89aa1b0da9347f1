//! One iteration of any method, and the decision whether it was the last.

use std::sync::Arc;

use super::bisection::Bisection;
use super::certificate::{is_stationary, residuals};
use super::comparison::Comparison;
use super::descent::Descent;
use super::exact::Exact;
use super::frank_wolfe::FrankWolfe;
use super::newton::Newton;
use super::oracle::{Effort, Oracle};
use super::watchdog::Watchdog;
use super::{Iterate, Method, Setup, Solution, Standard, Status, message};
use crate::analysis::{Clashes, Feasibility, Paper};

/// If no iterate has shown the problem feasible by now, the question is settled outright. By then
/// the climb of λ on an infeasible problem is plain to see.
const FEASIBILITY_CHECK: usize = 10;
const HANDOVER: usize = 1000;

/// Everything that the next iteration depends on, so a clone replays exactly.
#[derive(Clone)]
pub struct Run {
    pub oracle: Oracle,
    pub iteration: usize,
    stepper: Stepper,
    watchdog: Watchdog,
    /// Why the next iteration will be the last.
    closing: Option<Ending>,
    /// The iteration after which Newton took over from `accelerated`.
    handover: Option<usize>,
}

#[derive(Clone)]
enum Stepper {
    Descent(Descent),
    Bisection(Bisection),
    Newton(Newton),
    FrankWolfe(FrankWolfe),
    Exact(Box<Exact>),
    Comparison(Comparison),
    Refused,
}

/// What a method did, beyond moving the oracle.
#[derive(Default)]
pub struct Move {
    /// λ, where it is not the oracle's point.
    pub lambda: Option<Vec<f64>>,
    pub step: Option<f64>,
    pub update: Update,
    pub bracket: Option<[f64; 2]>,
    /// The method can do no more.
    pub stalled: bool,
}

/// The numbers of a gradient step on λ, for the page's formulas.
#[derive(Clone, Debug, Default)]
#[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page shows them"))]
pub struct Update {
    /// Each constraint's α, and the slope that it multiplied.
    pub steps: Vec<f64>,
    pub slopes: Vec<f64>,
    /// β
    pub momentum: f64,
}

impl Move {
    pub fn stalled() -> Self {
        Self { stalled: true, ..Self::default() }
    }
}

#[derive(Clone, PartialEq)]
pub enum Ending {
    Solved,
    Infeasible(Clashes),
    OutOfIterations,
    InnerLoopGaveUp,
    Unstable,
    Stalled,
    AssumptionFailed(String),
}

pub struct Turn {
    pub run: Run,
    pub iterate: Iterate,
    pub solution: Option<Solution>,
}

impl Run {
    pub async fn begin(setup: Arc<Setup>) -> Turn {
        Self::begin_with(Oracle::new(setup)).await
    }

    pub async fn begin_with(mut oracle: Oracle) -> Turn {
        let (stepper, closing) = match Stepper::begin(&mut oracle).await {
            Ok(stepper) => (stepper, None),
            Err(ending) => (Stepper::Refused, Some(ending)),
        };
        let run = Self {
            oracle,
            iteration: 0,
            stepper,
            watchdog: Watchdog::new(),
            closing,
            handover: None,
        };
        run.conclude(Move::default()).await
    }

    pub async fn advance(mut self) -> Turn {
        self.iteration += 1;
        let (closing, oracle) = (self.is_closing(), &mut self.oracle);
        oracle.npg.steps = 0;
        let moved = match &mut self.stepper {
            Stepper::Descent(method) => method.advance(oracle, closing).await,
            Stepper::Bisection(method) => method.advance(oracle).await,
            Stepper::Newton(method) => method.advance(oracle).await,
            Stepper::FrankWolfe(method) => method.advance(oracle).await,
            Stepper::Exact(method) => method.advance(oracle, closing).await,
            Stepper::Comparison(method) => method.advance(oracle).await,
            Stepper::Refused => Move::stalled(),
        };
        self.conclude(moved).await
    }

    pub async fn complete(setup: Arc<Setup>) -> (Self, Solution) {
        let mut turn = Self::begin(setup).await;
        loop {
            match turn.solution {
                Some(solution) => return (turn.run, solution),
                None => turn = turn.run.advance().await,
            }
        }
    }

    fn is_closing(&self) -> bool {
        self.closing.is_some() || self.iteration >= self.oracle.setup.max_iterations
    }

    async fn conclude(mut self, moved: Move) -> Turn {
        let ending = self.ending(&moved).await;
        if ending.is_none() {
            let Oracle { point, setup, npg, .. } = &self.oracle;
            let gave_up = npg.gave_up.then_some(Ending::InnerLoopGaveUp);
            self.closing = gave_up.or(self.watchdog.check(self.iteration, point, setup));
            self.hand_over_if_slow();
        }
        let iterate = self.iterate(moved);
        let solution = ending.map(|ending| self.solution(ending, &iterate));
        Turn { run: self, iterate, solution }
    }

    /// Near the edge of feasibility with several constraints, the dual can be a canyon that no
    /// first-order method gets down in any time. Left to its defaults, `accelerated` lets Newton
    /// finish, and says so.
    fn hand_over_if_slow(&mut self) {
        let setup = &self.oracle.setup;
        let chosen = setup.settings.max_iterations.is_some() || setup.settings.dual_step.is_some();
        let automatic = !chosen && self.oracle.effort == Effort::Automatic;
        let slow = self.iteration >= HANDOVER || self.closing == Some(Ending::Stalled);
        let in_bounds = self.oracle.point.lambda.iter().all(|&price| price >= 0.0);
        if setup.method == Method::Accelerated
            && automatic
            && slow
            && in_bounds
            && self.handover.is_none()
        {
            (self.stepper, self.watchdog) =
                (Stepper::Newton(Newton::careful(&setup.model)), Watchdog::new());
            (self.handover, self.closing) = (Some(self.iteration), None);
        }
    }

    async fn ending(&mut self, moved: &Move) -> Option<Ending> {
        let setup = self.oracle.setup.clone();
        let last = moved.stalled || self.is_closing();
        let at_lambda = moved.lambda.as_ref().is_none_or(|l| *l == self.oracle.point.lambda);
        let mut ending = None;
        if last || (at_lambda && is_stationary(&self.oracle.point, &setup)) {
            let regularized = setup.method.is_regularized();
            if regularized && !self.oracle.npg.gave_up {
                self.oracle.recover().await;
            }
            let nothing_left = regularized && is_stationary(&self.oracle.point, &setup);
            ending = if residuals(&self.oracle).are_within(setup.tolerance) {
                Some(Ending::Solved)
            } else if self.oracle.npg.gave_up {
                Some(Ending::InnerLoopGaveUp)
            } else if self.closing.is_some() {
                self.closing.take()
            } else if moved.stalled || (nothing_left && !setup.settings.paper) {
                Some(Ending::Stalled)
            } else {
                last.then_some(Ending::OutOfIterations)
            };
        }
        if ending.is_some() || self.iteration == FEASIBILITY_CHECK {
            let Oracle { slater, npg, .. } = &mut self.oracle;
            if slater.decide(&setup.model, &npg.chain).await == Feasibility::Impossible {
                return Some(Ending::Infeasible(Clashes::find(&setup.model, &npg.chain).await));
            }
        }
        ending
    }

    fn iterate(&self, moved: Move) -> Iterate {
        let Oracle { point, setup, npg, .. } = &self.oracle;
        let priced = setup.method != Method::Crpo;
        let average = match &self.stepper {
            Stepper::Comparison(method) => Some(method.average(&self.oracle)),
            _ => None,
        };
        Iterate {
            iteration: self.iteration,
            lambda: priced.then(|| moved.lambda.unwrap_or_else(|| point.lambda.clone())),
            extrapolated: priced.then(|| point.lambda.clone()),
            dual: (!setup.method.is_comparison()).then_some(point.dual),
            gradient: point.gradient.clone(),
            value: point.value,
            reward: point.occupancy.reward,
            entropy: point.entropy,
            totals: point.occupancy.totals.clone(),
            violations: point.gradient.iter().map(|&g| if g < 0.0 { -g } else { 0.0 }).collect(),
            step: moved.step,
            update: moved.update,
            inner_steps: npg.steps,
            evaluations: npg.chain.evaluations(),
            bracket: moved.bracket,
            average,
            policy: self.oracle.policy().clone(),
        }
    }

    fn solution(&self, ending: Ending, last: &Iterate) -> Solution {
        let setup = &self.oracle.setup;
        let residuals = residuals(&self.oracle);
        let mut warnings = setup.warnings.clone();
        if self.oracle.slater.verdict() == Some(Feasibility::NoSlack) {
            warnings.push(message::NO_SLACK.to_owned());
        }
        warnings.extend(self.handover.map(message::describe_handover));
        let mut average = last.average.clone();
        if let (Some(average), Stepper::Comparison(method)) = (&mut average, &self.stepper) {
            average.policy = Some(method.average_policy(&self.oracle));
        }
        Solution {
            status: match ending {
                Ending::Solved => Status::Solved,
                Ending::Infeasible(_) => Status::Infeasible,
                Ending::OutOfIterations | Ending::InnerLoopGaveUp => Status::IterationLimit,
                Ending::Unstable => Status::Unstable,
                Ending::Stalled => Status::PrecisionLimit,
                Ending::AssumptionFailed(_) => Status::AssumptionFailed,
            },
            message: message::describe(&ending, last, &residuals, setup),
            method: setup.method,
            value: last.value,
            reward: last.reward,
            entropy: last.entropy,
            totals: last.totals.clone(),
            lambda: last.lambda.clone(),
            iterations: last.iteration,
            evaluations: last.evaluations,
            factorizations: self.oracle.npg.chain.factorizations(),
            residuals,
            warnings,
            action_names: setup.action_names.clone(),
            conflicts: if let Ending::Infeasible(clashes) = ending {
                clashes.conflicts
            } else {
                vec![]
            },
            average,
            standard: None,
            policy: last.policy.clone(),
        }
    }
}

impl Stepper {
    /// Leaves the oracle at the starting point, even if the method then refuses to go on.
    async fn begin(oracle: &mut Oracle) -> Result<Self, Ending> {
        let setup = oracle.setup.clone();
        let mut paper = None;
        if setup.settings.paper {
            match Paper::find(&setup, &oracle.npg.chain).await {
                Ok(found) => {
                    oracle.effort = Effort::Steps(found.inner_steps);
                    oracle.recovery = Effort::Steps(found.recovery_steps);
                    paper = Some(found);
                }
                Err(failures) => {
                    oracle.evaluate(&setup.first_lambda()).await;
                    return Err(Ending::AssumptionFailed(failures));
                }
            }
        }
        Ok(match setup.method {
            Method::Accelerated | Method::Gradient => {
                Self::Descent(Descent::begin(oracle, paper.as_ref()).await)
            }
            Method::Bisection => Self::Bisection(Bisection::begin(oracle, paper.as_ref()).await),
            Method::Newton => Self::Newton(Newton::begin(oracle).await),
            Method::FrankWolfe => Self::FrankWolfe(FrankWolfe::begin(oracle).await?),
            Method::Exact => Self::Exact(Box::new(Exact::begin(oracle).await)),
            Method::NpgPd | Method::Crpo | Method::Pid => {
                Self::Comparison(Comparison::begin(oracle).await)
            }
        })
    }
}

impl Turn {
    /// With `epsilon`, scores a finished run against the standard CMDP's exact optimum.
    pub async fn with_standard_gap(mut self) -> Self {
        let setup = &self.run.oracle.setup;
        if let (Some(solution), Some(_)) = (&mut self.solution, setup.settings.epsilon) {
            let exact = Setup::plain(setup.model.with_tau(0.0), setup.tolerance);
            let (_, exact) = Run::complete(exact).await;
            if exact.status == Status::Solved {
                let (tau, optimum) = (setup.model.tau, exact.reward);
                let standard = Standard { tau, optimum, gap: optimum - solution.reward };
                solution.message += &message::describe_standard(&standard);
                solution.standard = Some(standard);
            }
        }
        self
    }
}
