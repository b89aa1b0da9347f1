//! One iteration of any method.

use std::sync::Arc;

use super::attempt::Attempt;
use super::job::Job;
use super::presolve::Presolved;
use super::recovery::{Decision, Recovery};
use super::report::Report;
use super::results::{Iterate, Solution};
use super::watchdog::Watchdog;
use crate::methods::{Move, Point};
use crate::task::apart;

/// Everything that the next iteration depends on, so a clone replays exactly.
#[derive(Clone)]
pub struct Run {
    pub job: Arc<Job>,
    pub attempt: Attempt,
    pub iteration: usize,
    /// The latest point, on the problem as stated.
    pub point: Arc<Point>,
    /// As the latest iterate has it.
    pub lambda: Option<Vec<f64>>,
    recovery: Recovery,
    decision: Decision,
    /// The iteration after which Newton's method took over.
    handover: Option<usize>,
    /// The policies that earlier attempts evaluated.
    earlier_evaluations: usize,
}

pub struct Turn {
    pub run: Run,
    pub iterate: Iterate,
    pub solution: Option<Solution>,
}

impl Run {
    pub async fn begin(job: Arc<Job>) -> Turn {
        let presolved = match job.may_presolve() {
            true => apart(Presolved::of(&job.setup.model)).await,
            false => Presolved::as_stated(&job.setup.model),
        };
        let (attempt, first) = Attempt::begin(job.method, &job.setup, presolved).await;
        let run = Self {
            job,
            point: Arc::clone(attempt.point()),
            attempt,
            iteration: 0,
            lambda: None,
            recovery: Recovery::default(),
            decision: Decision::Continue,
            handover: None,
            earlier_evaluations: 0,
        };
        run.conclude(first, 0).await
    }

    pub async fn advance(mut self) -> Turn {
        self.iteration += 1;
        let current = self.attempt.state.current();
        if let Decision::Restart(presolved) = &self.decision {
            self.earlier_evaluations += current.chain.evaluations();
            self.handover = None;
            let first;
            (self.attempt, first) =
                Attempt::begin(self.job.method, &self.job.setup, presolved.clone()).await;
            return self.conclude(first, 0).await;
        }
        let earlier_steps = current.inner_steps;
        let is_last = matches!(self.decision, Decision::Finish(_))
            || self.iteration >= self.job.setup.max_iterations;
        let moved = self.attempt.advance(is_last).await;
        self.conclude(moved, earlier_steps).await
    }

    async fn conclude(mut self, mut moved: Move, earlier_steps: usize) -> Turn {
        let Self { ref job, ref mut attempt, iteration, .. } = self;
        let to_stop = match self.decision {
            Decision::Finish(ending) => Some(ending),
            _ => None,
        };
        self.decision = self.recovery.decide(job, attempt, &moved, iteration, to_stop).await;
        if let Decision::Switch = self.decision {
            attempt.state.hand_over_to_newton();
            attempt.watchdog = Watchdog::new();
            self.handover = Some(iteration);
        }

        self.point = attempt.presolved.postsolve(attempt.point(), job.setup.tolerance);
        attempt.presolved.postsolve_move(&mut moved, &self.point);
        let mut iterate =
            Iterate::new(job, &attempt.state, &self.point, iteration, moved, earlier_steps);
        iterate.evaluations += self.earlier_evaluations;
        self.lambda.clone_from(&iterate.lambda);
        let mut solution = None;
        if let Decision::Stop(ending, verdict) = &self.decision {
            let report = Report { job, attempt, last: &iterate, ending, verdict };
            solution = Some(apart(report.solution(self.handover)).await);
        }
        Turn { run: self, iterate, solution }
    }
}
