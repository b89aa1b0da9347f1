//! A run that can be looked at again at any iteration.

use std::sync::Arc;

use super::job::Job;
use super::solver::stepper;
use super::turn::Run;
use crate::methods::Setup;
use crate::methods::dual::Log;
use crate::task::{Replay, Replayable};

pub type History = Replay<Run>;

impl Replayable for Run {
    /// An iteration, which the run must have got to.
    type Target = usize;
    type View = Self;

    fn turns(&self) -> usize {
        self.iteration
    }

    fn bytes(&self) -> usize {
        let model = self.job.model();
        self.attempt.state.current().chain.system.bytes() + 16 * model.pairs() + 32 * model.states
    }

    fn can_reach(&self, iteration: usize) -> bool {
        self.iteration <= iteration
    }

    async fn reach(mut self, iteration: usize) -> (Self, Self) {
        while self.iteration < iteration {
            self = self.advance().await.run;
        }
        (self.clone(), self)
    }
}

impl History {
    pub fn of(job: &Arc<Job>, budget: usize) -> Self {
        Self::new(stepper(Arc::clone(job)), budget)
    }

    /// `iteration`, or the latest if that is yet to come.
    pub fn known(&self, iteration: usize) -> usize {
        self.latest().map_or(0, |run| run.iteration.min(iteration))
    }

    pub fn bookmark(&self, job: &Arc<Job>, iteration: usize) -> Bookmark {
        let iteration = self.known(iteration);
        let from = iteration.checked_sub(1).and_then(|before| self.start_for(before).cloned());
        Bookmark { job: Arc::clone(job), from, iteration }
    }
}

/// All that it takes to go through one iteration again, apart from the history.
pub struct Bookmark {
    job: Arc<Job>,
    /// An earlier state, unless the iteration is the first.
    from: Option<Run>,
    iteration: usize,
}

impl Bookmark {
    /// Where the iteration ends, and its inner loop with the state at the entry `wanted`.
    pub async fn watch(self, wanted: usize) -> (Run, Log) {
        let mut run = if let Some(from) = self.from {
            let (mut run, _) = from.reach(self.iteration - 1).await;
            run.attempt.state.oracle().map(|oracle| oracle.swap_log(Some(Log::keeping(wanted))));
            run.advance().await.run
        } else {
            let setup = Arc::new(Setup { watched: Some(wanted), ..(*self.job.setup).clone() });
            Run::begin(Arc::new(Job { setup, ..(*self.job).clone() })).await.run
        };
        let log = run.attempt.state.oracle().and_then(|oracle| oracle.swap_log(None));
        (run, *log.unwrap_or_default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::task::Step;
    use crate::{Problem, Settings};

    fn seek(history: &mut History, iteration: usize) -> Run {
        std::iter::repeat_with(|| history.seek(iteration)).flatten().next().unwrap()
    }

    #[test]
    fn a_watched_iteration_shows_each_inner_step_and_ends_where_the_run_did() {
        let problem = Problem::from_json(include_str!("../../tests/cases/cliff.json")).unwrap();
        let settings = Settings::from_json(r#"{ "dual_step": 0.01, "inner_steps": 4 }"#).unwrap();
        let job = Arc::new(Job::new(&problem, &settings).unwrap());
        let mut history = History::of(&job, 0);
        while !matches!(history.step(), Step::Done(_)) {}
        for iteration in [0, 1, 7] {
            let (run, log) = crate::task::finish(history.bookmark(&job, iteration).watch(4));
            assert_eq!(run.point.policy, seek(&mut history, iteration).point.policy);
            assert_eq!((log.errors.len(), log.restarts), (5, vec![0]));
            assert_eq!(log.kept.unwrap().0.policy(), &run.point.policy);
        }
    }

    #[test]
    fn any_iteration_replays_bit_for_bit_from_few_keyframes() {
        let problem =
            Problem::from_json(include_str!("../../tests/cases/open-12-8-constraints.json"));
        let settings = Settings::from_json(r#"{ "method": "accelerated" }"#).unwrap();
        let job = Arc::new(Job::new(&problem.unwrap(), &settings).unwrap());
        let mut history = History::of(&job, 250_000);
        let mut seen = Vec::new();
        loop {
            match history.step() {
                Step::Reached(iterate) => seen.push(iterate),
                Step::Done(_) => break,
                Step::Working => assert!(history.keyframes() <= 6),
            }
        }
        assert!(seen.len() >= 4 * history.keyframes());
        for iteration in (0..seen.len()).rev().chain(0..seen.len()) {
            let replayed = &seek(&mut history, iteration).point;
            assert_eq!(replayed.policy, seen[iteration].policy);
            assert_eq!(replayed.gradient, seen[iteration].gradient);
        }
    }
}
