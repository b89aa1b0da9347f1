//! A run that can be looked at again at any iteration, within a memory budget.
//!
//! It keeps every `stride`-th state, and doubles the stride when they no longer fit. The states in
//! between are replayed, which is exact because a run is deterministic.

use std::sync::Arc;

use super::npg::Log;
use super::{Oracle, Progress, Run, Setup, Solver};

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
            let model = &run.oracle.setup.model;
            let bytes = run.oracle.npg.chain.bytes() + 16 * (model.pairs() + model.states);
            while self.keyframes.len() > (self.budget / bytes).clamp(2, MOST_KEYFRAMES) {
                self.stride *= 2;
                self.keyframes.retain(|kept| kept.iteration.is_multiple_of(self.stride));
            }
            self.latest = Some(run.clone());
        }
        progress
    }

    pub fn bookmark(&self, setup: &Arc<Setup>, iteration: usize) -> Bookmark {
        let iteration = iteration.min(self.latest.as_ref().map_or(0, |run| run.iteration));
        let from =
            iteration.checked_sub(1).map(|before| self.keyframes[before / self.stride].clone());
        Bookmark { setup: setup.clone(), from, iteration }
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
    setup: Arc<Setup>,
    /// An earlier state, unless the iteration is the first.
    from: Option<Run>,
    iteration: usize,
}

impl Bookmark {
    /// Where the iteration ends, and its inner loop with the state at the entry `wanted`.
    pub async fn watch(self, wanted: usize) -> (Oracle, Log) {
        let mut log = Box::<Log>::default();
        log.wanted = wanted;
        let mut oracle = if let Some(mut run) = self.from {
            while run.iteration + 1 < self.iteration {
                run = run.advance().await.run;
            }
            run.oracle.npg.log = Some(log);
            run.advance().await.run.oracle
        } else {
            let mut oracle = Oracle::new(self.setup);
            oracle.npg.log = Some(log);
            Run::begin_with(oracle).await.run.oracle
        };
        let log = oracle.npg.log.take().unwrap_or_default();
        (oracle, *log)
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
        let setup = Arc::new(Setup::new(&problem, &settings).unwrap());
        let mut history = History::new(Solver::start(setup.clone()), 0);
        while !matches!(history.step(), Progress::Done(_)) {}
        for iteration in [0, 1, 7] {
            let (oracle, log) = crate::task::finish(history.bookmark(&setup, iteration).watch(4));
            while history.seek(iteration).is_none() {}
            assert_eq!(oracle.policy(), history.seek(iteration).unwrap().oracle.policy());
            assert_eq!((log.errors.len(), log.restarts), (5, vec![0]));
            assert_eq!(log.kept.unwrap().chain.policy(), oracle.policy());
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
            let replayed = &history.seek(iteration).unwrap().oracle;
            assert_eq!(replayed.policy(), &seen[iteration].policy);
            assert_eq!(replayed.point.gradient, seen[iteration].gradient);
        }
    }
}
