//! A run that can be looked at again at any iteration, within a memory budget.
//!
//! It keeps every `stride`-th state, and doubles the stride when they no longer fit. The states in
//! between are replayed, which is exact because a run is deterministic.

use std::sync::Arc;

use super::job::Job;
use super::solver::{Progress, Solver};
use super::turn::Run;
use crate::methods::Setup;
use crate::methods::dual::Log;

const MOST_KEYFRAMES: usize = 256;

pub struct History {
    live: Solver,
    latest: Option<Run>,
    keyframes: Vec<Run>,
    stride: usize,
    budget: usize,
    /// The last state that was replayed, and the solver that goes on from it.
    cursor: Option<(Run, Solver)>,
}

impl History {
    pub fn new(live: Solver, budget: usize) -> Self {
        Self { live, latest: None, keyframes: Vec::new(), stride: 1, budget, cursor: None }
    }

    pub fn step(&mut self) -> Progress {
        let progress = self.live.step();
        if let (Progress::Iterate(_), Some(run)) = (&progress, self.live.resting()) {
            if run.iteration.is_multiple_of(self.stride) {
                self.keyframes.push(run.clone());
            }
            let model = run.job.model();
            let bytes = run.attempt.state.standing().chain.system.bytes()
                + 16 * model.pairs()
                + 32 * model.states;
            while self.keyframes.len() > (self.budget / bytes).clamp(2, MOST_KEYFRAMES) {
                self.stride *= 2;
                self.keyframes.retain(|kept| kept.iteration.is_multiple_of(self.stride));
            }
            self.latest = Some(run.clone());
        }
        progress
    }

    /// The iterates so far.
    pub fn length(&self) -> usize {
        self.latest.as_ref().map_or(0, |run| run.iteration + 1)
    }

    pub fn bookmark(&self, job: &Arc<Job>, iteration: usize) -> Bookmark {
        let iteration = iteration.min(self.length().saturating_sub(1));
        let from =
            iteration.checked_sub(1).map(|before| self.keyframes[before / self.stride].clone());
        Bookmark { job: Arc::clone(job), from, iteration }
    }

    /// The state after `iteration`, or the latest if that is yet to come. None means that one
    /// bounded piece of replay was done and more is needed, or that nothing is known yet.
    pub fn seek(&mut self, iteration: usize) -> Option<&Run> {
        if iteration >= self.latest.as_ref()?.iteration {
            return self.latest.as_ref();
        }
        let keyframe = &self.keyframes[iteration / self.stride];
        if keyframe.iteration == iteration {
            return Some(keyframe);
        }
        let on_the_way = keyframe.iteration..=iteration;
        self.cursor.take_if(|(run, _)| !on_the_way.contains(&run.iteration));
        let restart = || (keyframe.clone(), Solver::resume(keyframe.clone()));
        let (run, solver) = self.cursor.get_or_insert_with(restart);
        if run.iteration < iteration
            && let Progress::Iterate(_) = solver.step()
        {
            *run = solver.resting()?.clone();
        }
        (run.iteration == iteration).then_some(run)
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
        let mut run = if let Some(mut run) = self.from {
            while run.iteration + 1 < self.iteration {
                run = run.advance().await.run;
            }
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
    use crate::{Problem, Settings};

    #[test]
    fn a_watched_iteration_shows_each_inner_step_and_ends_where_the_run_did() {
        let problem = Problem::from_json(include_str!("../../tests/cases/cliff.json")).unwrap();
        let settings = Settings::from_json(r#"{ "dual_step": 0.01, "inner_steps": 4 }"#).unwrap();
        let job = Arc::new(Job::new(&problem, &settings).unwrap());
        let mut history = History::new(Solver::start(job.clone()), 0);
        while !matches!(history.step(), Progress::Done(_)) {}
        for iteration in [0, 1, 7] {
            let (run, log) = crate::task::finish(history.bookmark(&job, iteration).watch(4));
            while history.seek(iteration).is_none() {}
            assert_eq!(run.point.policy, history.seek(iteration).unwrap().point.policy);
            assert_eq!((log.errors.len(), log.restarts), (5, vec![0]));
            assert_eq!(log.kept.unwrap().0.policy(), &run.point.policy);
        }
    }

    #[test]
    fn any_iteration_replays_bit_for_bit_from_few_keyframes() {
        let problem =
            Problem::from_json(include_str!("../../tests/cases/open-12-8-constraints.json"));
        let settings = Settings::from_json(r#"{ "method": "accelerated" }"#).unwrap();
        let mut history = History::new(Solver::new(&problem.unwrap(), &settings).unwrap(), 250_000);
        let mut seen = Vec::new();
        loop {
            match history.step() {
                Progress::Iterate(iterate) => seen.push(iterate),
                Progress::Done(_) => break,
                Progress::Working => assert!(history.keyframes.len() <= 6),
            }
        }
        assert!(history.stride >= 4);
        for iteration in (0..seen.len()).rev().chain(0..seen.len()) {
            while history.seek(iteration).is_none() {}
            let replayed = &history.seek(iteration).unwrap().point;
            assert_eq!(replayed.policy, seen[iteration].policy);
            assert_eq!(replayed.gradient, seen[iteration].gradient);
        }
    }
}
