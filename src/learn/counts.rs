//! What the draws from each pair have shown, and the model that they make.

use std::sync::Arc;

use super::learner::{Belief, Believed};
use crate::mdp::{Blueprint, Cmdp, Policy, Transitions};
use crate::simulator::{Draw, Outline, Simulator};
use crate::task::pause;

const DRAWS_BETWEEN_PAUSES: u64 = 200_000;

pub const NEVER_ENDS: &str = "In the samples so far, no policy is sure to reach an end, so this is \
                              the last policy that could be planned. More samples may change that.";
pub const INFEASIBLE: &str = "In the samples so far, no policy meets the constraints, so this is the \
                              nearest that was found. More samples may change that.";
pub const UNSOLVED: &str = "The model estimated from the samples could not be solved, so this is the \
                            last policy that could be planned. More samples may change that.";

#[derive(Clone)]
pub struct Outcome {
    pub next: u32,
    pub count: f64,
    /// The reward, and then each signal. A draw that pays otherwise is another outcome.
    pub paid: Box<[f64]>,
}

#[derive(Clone)]
pub struct Counts {
    outline: Arc<Outline>,
    by_pair: Vec<Vec<Outcome>>,
    /// From each unknown pair.
    draws: u64,
}

impl Counts {
    pub fn new(outline: &Arc<Outline>) -> Self {
        Self {
            outline: Arc::clone(outline),
            by_pair: vec![Vec::new(); outline.available.len()],
            draws: 0,
        }
    }

    pub fn draws(&self) -> u64 {
        self.draws
    }

    pub fn outcomes(&self, pair: usize) -> &[Outcome] {
        &self.by_pair[pair]
    }

    pub fn clear(&mut self) {
        self.by_pair.iter_mut().for_each(Vec::clear);
        self.draws = 0;
    }

    /// Draws `more` times from each pair.
    pub async fn draw(&mut self, simulator: &mut Simulator, more: u64) {
        let outline = Arc::clone(&self.outline);
        for pair in outline.unknown_pairs() {
            for _ in 0..more {
                let Draw { next, paid } = simulator.draw(pair);
                let seen = &mut self.by_pair[pair];
                let is_same = |old: &&mut Outcome| old.next as usize == next && *old.paid == *paid;
                match seen.iter_mut().find(is_same) {
                    Some(outcome) => outcome.count += 1.0,
                    None => seen.push(Outcome { next: next as u32, count: 1.0, paid: paid.into() }),
                }
                if simulator.used().is_multiple_of(DRAWS_BETWEEN_PAUSES) {
                    pause().await;
                }
            }
        }
        self.draws += more;
    }

    /// None if it never ends.
    pub fn estimate(&self) -> Option<Cmdp> {
        let outline = &self.outline;
        let share = |outcome: &Outcome| outcome.count / self.draws as f64;
        let mut transitions = Transitions::with_capacity(self.by_pair.len(), 0);
        for (pair, seen) in self.by_pair.iter().enumerate() {
            let stays = seen.is_empty().then_some(((pair / outline.actions) as u32, 1.0));
            transitions
                .push_row(seen.iter().map(|outcome| (outcome.next, share(outcome))).chain(stays));
        }
        let mean = |payment: usize| {
            let of_pair = |seen: &Vec<Outcome>| {
                seen.iter().fold(0.0, |sum, o| sum + share(o) * o.paid[payment])
            };
            self.by_pair.iter().map(of_pair).collect()
        };
        let blueprint = Blueprint {
            actions: outline.actions,
            criterion: outline.criterion,
            tau: outline.tau,
            start: outline.start.clone(),
            available: outline.available.clone(),
            transitions,
            reward: mean(0),
            constraints: outline.constraints.iter().cloned().zip((1..).map(mean)).collect(),
        };
        blueprint.build().ok()
    }
}

/// Before anything is known: the uniform policy.
pub fn blank_belief(outline: &Outline) -> Belief {
    let rows = outline.available.chunks_exact(outline.actions);
    let even = rows.flat_map(|row| {
        let count = row.iter().filter(|&&available| available).count() as f64;
        row.iter().map(move |&available| f64::from(available) / count)
    });
    let probabilities = even.collect::<Vec<_>>().repeat(outline.criterion.stages());
    Belief {
        policy: Arc::new(Policy::from_probabilities(probabilities, outline.actions)),
        lambda: Some(vec![0.0; outline.constraints.len()]),
        believed: Believed::default(),
        training: None,
        remark: None,
        is_last: false,
    }
}
