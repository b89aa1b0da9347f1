//! A simulator for someone else's agent. The caller holds the state and the random numbers.

use super::draws::{Draw, Simulator};
use crate::error::{Error, Result};
use crate::problem::Problem;

pub struct Step {
    pub next: usize,
    pub reward: f64,
    /// In the order of their names.
    pub signals: Vec<f64>,
    pub is_end: bool,
}

pub struct Environment(Simulator);

impl Environment {
    pub fn new(problem: &Problem) -> Self {
        let world = &problem.stated.world;
        Self(Simulator::of_process(problem, world.process(world.signals()), 0))
    }

    pub fn first_state(&mut self, seed: u64) -> usize {
        self.0.reseed(seed);
        self.0.first_state()
    }

    /// By pair.
    pub fn available(&self) -> &[bool] {
        &self.0.outline().available
    }

    /// An action that is not available stays in place and pays nothing.
    pub fn step(&mut self, state: usize, action: usize, seed: u64) -> Result<Step> {
        let outline = self.0.outline();
        for (field, index, count) in
            [("state", state, outline.states), ("action", action, outline.actions)]
        {
            if index >= count {
                let reason = format!("is {index}. They are numbered from 0 to {}.", count - 1);
                return Err(Error::new(field, reason));
            }
        }
        let pair = state * outline.actions + action;
        self.0.reseed(seed);
        let Draw { next, paid } = self.0.draw(pair);
        let reward = paid[0];
        let signals = paid[1..].to_vec();
        Ok(Step { next, reward, signals, is_end: self.0.outline().ends[next] })
    }
}
