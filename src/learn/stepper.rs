//! Learning from end to end, or a piece at a time.

use super::results::{Checkpoint, Learned};
use super::session::Session;
use super::settings::LearnSettings;
use crate::error::Result;
use crate::problem::Problem;
use crate::task::{Iterative, Step, Stepper};

/// Learns a policy for `problem` from samples. An error means bad settings.
///
/// ```
/// use tightrope_cmdp::{LearnSettings, Problem, learn};
///
/// let problem = Problem::from_json(include_str!("../../tests/cases/cliff.json"))?;
/// let learned = learn(&problem, &LearnSettings::default())?.last;
/// assert!((learned.value.unwrap() - learned.optimum.unwrap()).abs() < 0.01);
/// # Ok::<(), tightrope_cmdp::Error>(())
/// ```
pub fn learn(problem: &Problem, settings: &LearnSettings) -> Result<Learned> {
    let mut learning = Learning::new(problem, settings, false)?;
    loop {
        if let Step::Done(learned) = learning.step() {
            return Ok(*learned);
        }
    }
}

pub type Learning = Stepper<Session>;

impl Learning {
    /// Unless it `is_watched`, only the last checkpoint is scored and reported.
    pub fn new(problem: &Problem, settings: &LearnSettings, is_watched: bool) -> Result<Self> {
        let mut session = Session::new(problem, settings)?;
        session.is_watched = is_watched;
        Ok(Self::of(session))
    }
}

impl Iterative for Session {
    type Item = Option<Checkpoint>;
    type End = Box<Learned>;

    async fn turn(mut self) -> (Self, Self::Item, Option<Self::End>) {
        self.advance().await;
        let is_last = self.belief.is_last;
        let checkpoint = if self.is_watched || is_last { Some(self.score().await) } else { None };
        let last = checkpoint.as_ref().filter(|_| is_last);
        let learned = last.map(|last| Box::new(self.conclude(last.clone())));
        (self, checkpoint, learned)
    }
}
