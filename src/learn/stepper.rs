//! Learning in bounded pieces, for a caller that shows it as it goes.

use super::results::{Checkpoint, Learned};
use super::session::Session;
use super::settings::LearnSettings;
use crate::error::Result;
use crate::problem::Problem;
use crate::task::{Iterative, Stepper};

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
