//! The methods, one a file, and the loop that drives any of them to a checked ending.

mod backtracking;
mod bisection;
mod certificate;
mod comparison;
mod descent;
mod exact;
mod frank_wolfe;
#[cfg(any(target_arch = "wasm32", test))]
pub(crate) mod history;
mod line_search;
mod message;
mod method;
mod newton;
mod npg;
mod oracle;
mod results;
mod run;
mod settings;
mod setup;
mod watchdog;

use std::sync::Arc;

use crate::error::Result;
use crate::problem::Problem;
use crate::task::Task;
pub use method::Method;
pub(crate) use oracle::Oracle;
pub use results::{Average, Iterate, Residuals, Solution, Standard, Status};
pub(crate) use run::Run;
use run::Turn;
pub use settings::Settings;
pub(crate) use setup::Setup;

/// Solves `problem`. An error means bad settings; how the run ended is in [`Solution::status`].
pub fn solve(problem: &Problem, settings: &Settings) -> Result<Solution> {
    let mut solver = Solver::new(problem, settings)?;
    loop {
        if let Progress::Done(solution) = solver.step() {
            return Ok(*solution);
        }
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
pub struct Solver(Phase);

enum Phase {
    Working(Task<Turn>),
    Resting(Box<Turn>),
}

impl Solver {
    /// Checks the settings against the problem. No work is done until the first step.
    pub fn new(problem: &Problem, settings: &Settings) -> Result<Self> {
        Ok(Self::start(Arc::new(Setup::new(problem, settings)?)))
    }

    pub(crate) fn start(setup: Arc<Setup>) -> Self {
        Self(Phase::Working(Task::new(async { Run::begin(setup).await.with_standard_gap().await })))
    }

    pub(crate) fn resume(run: Run) -> Self {
        Self(Phase::Working(Task::new(async { run.advance().await.with_standard_gap().await })))
    }

    /// Does about one policy evaluation's worth of work.
    pub fn step(&mut self) -> Progress {
        if let Phase::Resting(turn) = &self.0 {
            match &turn.solution {
                Some(solution) => return Progress::Done(Box::new(solution.clone())),
                None => *self = Self::resume(turn.run.clone()),
            }
        }
        let Phase::Working(task) = &mut self.0 else { return Progress::Working };
        task.advance().map_or(Progress::Working, |turn| {
            let iterate = Box::new(turn.iterate.clone());
            self.0 = Phase::Resting(Box::new(turn));
            Progress::Iterate(iterate)
        })
    }

    /// The state of the run, between an iterate and the next step.
    #[cfg(any(target_arch = "wasm32", test))]
    pub(crate) fn resting(&self) -> Option<&Run> {
        match &self.0 {
            Phase::Resting(turn) => Some(&turn.run),
            Phase::Working(_) => None,
        }
    }
}
