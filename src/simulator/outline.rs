use crate::mdp::{Criterion, StatedConstraint};

/// What a learner is told before its first draw. No probability of a transition is in it.
#[derive(Clone)]
pub struct Outline {
    pub states: usize,
    pub actions: usize,
    pub criterion: Criterion,
    pub tau: f64,
    pub start: Vec<f64>,
    /// By pair.
    pub available: Vec<bool>,
    /// By state.
    pub ends: Vec<bool>,
    pub constraints: Vec<StatedConstraint>,
    /// The least and the most that a step pays: of reward, and then of each constraint's signal.
    pub ranges: Vec<[f64; 2]>,
}

impl Outline {
    /// The pairs that there is something to learn about.
    pub fn unknown_pairs(&self) -> impl Iterator<Item = usize> {
        (0..self.available.len())
            .filter(|&pair| self.available[pair] && !self.ends[pair / self.actions])
    }

    /// The width of a range, or failing that its size, or 1.
    pub fn span(&self, payment: usize) -> f64 {
        let [least, most] = self.ranges[payment];
        [most - least, most.abs()].into_iter().find(|&span| span > 0.0).unwrap_or(1.0)
    }
}
