//! A run that can be looked at again at any iteration, within a memory budget.
//!
//! It keeps every `stride`-th state, and doubles the stride when they no longer fit. The states in
//! between are replayed, which is exact because a run is deterministic.

use super::{Progress, Run, Solver};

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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Problem, Settings};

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
