//! What a dialect makes of a map's symbols, and what it pays.

use super::census::Census;
use crate::import::defaults::DEFAULT_TAU;
use crate::import::role::Role;

pub struct Rules {
    /// The role of a symbol, which is given in capitals. None makes it a question.
    pub role: fn(&str, &Census) -> Option<Role>,
    /// The floor's character in the grid.
    pub floor: char,
    pub slip: f64,
    /// The reward of each step.
    pub step: f64,
    /// The reward for entering a goal, and the penalty for entering lava.
    pub goal_reward: f64,
    /// Small beside the rewards.
    pub tau: f64,
}

impl Rules {
    pub const PLAIN: Self = Self {
        role: |_, _| None,
        floor: '.',
        slip: 0.0,
        step: 0.0,
        goal_reward: 1.0,
        tau: DEFAULT_TAU,
    };
}
