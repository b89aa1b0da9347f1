//! Any moment of learning can be replayed, since the seed fixes the run.

use super::moment::Moment;
use crate::learn::session::Session;
use crate::task::{Replay, Replayable};

/// About what a learner and its policy take for each pair.
const BYTES_A_PAIR: usize = 400;

pub type Recording = Replay<Session>;

impl Replayable for Session {
    /// A count of samples, and a step of the horizon. A learner that does not walk stops only at
    /// checkpoints.
    type Target = (u64, usize);
    type View = Moment;

    fn turns(&self) -> usize {
        self.checkpoints
    }

    fn bytes(&self) -> usize {
        BYTES_A_PAIR * self.problem.model.pairs()
    }

    fn can_reach(&self, (samples, _): Self::Target) -> bool {
        Moment::can_be_reached(self, samples)
    }

    async fn reach(mut self, (samples, step): Self::Target) -> (Self, Moment) {
        let moment = Moment::reach(&mut self, samples, step).await;
        (self, moment)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::learn::Learning;
    use crate::task::Step;
    use crate::{LearnSettings, Problem};

    fn recorded(
        problem: &str,
        settings: &str,
        budget: usize,
    ) -> (Recording, Vec<crate::Checkpoint>) {
        let problem = Problem::from_json(problem).unwrap();
        let settings = LearnSettings::from_json(settings).unwrap();
        let mut recording =
            Recording::new(Learning::new(&problem, &settings, true).unwrap(), budget);
        let mut checkpoints = Vec::new();
        loop {
            match recording.step() {
                Step::Reached(reached) => checkpoints.extend(reached),
                Step::Done(_) => return (recording, checkpoints),
                Step::Working => {}
            }
        }
    }

    fn moment(recording: &mut Recording, samples: u64) -> Moment {
        std::iter::repeat_with(|| recording.seek((samples, 0))).flatten().next().unwrap()
    }

    const CLIFF: &str = include_str!("../../../tests/cases/cliff.json");

    #[test]
    fn any_checkpoint_replays_bit_for_bit_from_few_keyframes() {
        for method in ["q-learning", "plug-in", "accelerated"] {
            let settings = format!(r#"{{ "method": "{method}", "samples": 9000 }}"#);
            let (mut recording, checkpoints) = recorded(CLIFF, &settings, 300_000);
            assert!(recording.keyframes() <= 4);
            for checkpoint in checkpoints.iter().rev().chain(&checkpoints) {
                let seen = moment(&mut recording, checkpoint.samples.into());
                assert_eq!(Some(&seen.lambda), checkpoint.lambda.as_ref(), "{method}");
                assert!(seen.walk.is_some() || seen.policy == checkpoint.policy.probabilities());
                let tries: f64 = seen.tries.iter().filter(|tries| !tries.is_nan()).sum();
                assert_eq!(
                    (tries, seen.samples),
                    (checkpoint.samples.into(), checkpoint.samples.into())
                );
            }
        }
    }

    /// Q starts at the best reward, 1. The first step's target is 0 + ½ × 1, and the second's 1 + 0.
    #[test]
    fn the_first_steps_of_a_walk_are_those_worked_out_by_hand() {
        let corridor = r#"{ "format": "tightrope/1", "gamma": 0.5, "tau": 0,
            "table": { "states": 3, "actions": 1, "start": [1, 0, 0], "reward": [[0], [1], [0]],
                       "transitions": [[0, 0, 1, 1], [1, 0, 2, 1], [2, 0, 2, 1]],
                       "signals": { "risk": [[2], [0], [0]] } },
            "constraints": [{ "signal": "risk", "at_most": 1 }] }"#;
        let (mut recording, _) =
            recorded(corridor, r#"{ "method": "q-learning", "samples": 9 }"#, 0);
        let [start, first, second, third] = [0, 1, 2, 3].map(|n| moment(&mut recording, n));
        assert_eq!((&start.tries[..2], start.walk.unwrap().trail), (&[0.0, 0.0][..], vec![0]));
        assert_eq!(first.values[..2], [0.5, 1.0]);
        assert_eq!(first.visits[..2], [1.0, 0.0]);
        let story =
            "It chooses “action 0” and gets risk 2. Its Q for that falls from 1.00 to 0.500.";
        assert_eq!(first.walk.unwrap().story, story);
        // AdaGrad's first step is a fifth of 0.1 reward ranges a signal range: 0.2 × 0.1 × ½.
        assert!((second.lambda[0] - 0.01).abs() < 1e-15);
        assert_eq!(second.walk.unwrap().trail, [0, 1, 2]);
        let walk = third.walk.unwrap();
        assert_eq!((walk.trail, walk.episode), (vec![0, 1], 2));
    }
}
