//! A run from end to end, or a piece at a time.

use std::sync::Arc;

use super::job::Job;
use super::message::describe_standard;
use super::results::{Iterate, Solution, Standard, Status};
use super::settings::Settings;
use super::turn::{Run, Turn};
use crate::error::Result;
use crate::methods::setting::EPSILON;
use crate::problem::Problem;
use crate::task::{Iterative, Step, Stepper, finish};

/// Solves `problem`. An error means bad settings; how the run ended is in [`Solution::status`].
pub fn solve(problem: &Problem, settings: &Settings) -> Result<Solution> {
    let job = Arc::new(Job::new(problem, settings)?);
    let (run, mut solution) = finish(complete(job));
    finish(add_standard_gap(&run.job, &mut solution));
    Ok(solution)
}

pub(crate) async fn complete(job: Arc<Job>) -> (Run, Solution) {
    let mut turn = Run::begin(job).await;
    loop {
        match turn.solution {
            Some(solution) => return (turn.run, solution),
            None => turn = turn.run.advance().await,
        }
    }
}

/// With `epsilon`, scores a finished run against the standard CMDP's exact optimum.
async fn add_standard_gap(job: &Job, solution: &mut Solution) {
    if !job.setup.given.has(&EPSILON) {
        return;
    }
    let (_, exact) = complete(Job::plain(job.model().with_tau(0.0), job.setup.tolerance)).await;
    if exact.status == Status::Solved {
        let gap = exact.reward - solution.reward;
        let standard = Standard { tau: job.model().tau, optimum: exact.reward, gap };
        solution.wording.detail += &describe_standard(&standard);
        solution.message = solution.wording.to_string();
        solution.standard = Some(standard);
    }
}

/// What one call of [`Solver::step`] led to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Progress {
    /// The iteration under way needs more steps.
    Working,
    /// An iteration is complete.
    Iterate(Box<Iterate>),
    /// The run is over. Every later step says so again.
    Done(Box<Solution>),
}

/// A run that its caller drives, and may abandon, one bounded piece of work at a time.
pub struct Solver(Stepper<Run>);

impl Solver {
    /// Checks the settings against the problem. No work is done until the first step.
    pub fn new(problem: &Problem, settings: &Settings) -> Result<Self> {
        Ok(Self(stepper(Arc::new(Job::new(problem, settings)?))))
    }

    /// Does about one policy evaluation's worth of work.
    pub fn step(&mut self) -> Progress {
        match self.0.step() {
            Step::Working => Progress::Working,
            Step::Reached(iterate) => Progress::Iterate(iterate),
            Step::Done(solution) => Progress::Done(solution),
        }
    }
}

pub(crate) fn stepper(job: Arc<Job>) -> Stepper<Run> {
    Stepper::beginning_with(async { reported(Run::begin(job).await).await })
}

impl Iterative for Run {
    type Item = Box<Iterate>;
    type End = Box<Solution>;

    async fn turn(self) -> (Self, Self::Item, Option<Self::End>) {
        reported(self.advance().await).await
    }
}

async fn reported(mut turn: Turn) -> (Run, Box<Iterate>, Option<Box<Solution>>) {
    if let Some(solution) = &mut turn.solution {
        add_standard_gap(&turn.run.job, solution).await;
    }
    (turn.run, Box::new(turn.iterate), turn.solution.map(Box::new))
}
