//! What a symbol may stand for, and what a dialect makes of that.

use super::legend::Census;
use crate::import::Choice;
use crate::import::document::DEFAULT_TAU;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Floor,
    Wall,
    Start,
    Goal,
    Hole,
    Water,
    Lava,
    Hazard,
    Reward,
    Exit,
}

impl Role {
    pub const ALL: [Self; 10] = [
        Self::Floor,
        Self::Wall,
        Self::Start,
        Self::Goal,
        Self::Hole,
        Self::Water,
        Self::Lava,
        Self::Hazard,
        Self::Reward,
        Self::Exit,
    ];

    pub fn choice(self) -> Choice {
        let (id, name) = match self {
            Self::Floor => ("floor", "floor"),
            Self::Wall => ("wall", "wall"),
            Self::Start => ("start", "start"),
            Self::Goal => ("goal", "goal"),
            Self::Hole => ("hole", "hole (ends the episode)"),
            Self::Water => ("water", "water (ends the episode)"),
            Self::Lava => ("lava", "lava (ends it with a penalty)"),
            Self::Hazard => ("hazard", "hazard (can be crossed)"),
            Self::Reward => ("reward", "reward on each step"),
            Self::Exit => ("exit", "reward that ends the episode"),
        };
        Choice { id, name }
    }

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|role| role.choice().id.eq_ignore_ascii_case(word))
    }

    /// Whether it pays the number that its symbol is.
    pub fn needs_number(self) -> bool {
        matches!(self, Self::Reward | Self::Exit)
    }
}

pub struct Rules {
    /// The role of a symbol, which is given in capitals. None makes it a question.
    pub role: fn(&str, &Census) -> Option<Role>,
    /// The floor's character in the grid.
    pub floor: char,
    pub slip: f64,
    /// The reward of each step.
    pub step: f64,
    /// The reward for entering a goal, and the penalty for entering lava.
    pub prize: f64,
    /// Small beside the rewards.
    pub tau: f64,
}

impl Rules {
    pub const PLAIN: Self =
        Self { role: |_, _| None, floor: '.', slip: 0.0, step: 0.0, prize: 1.0, tau: DEFAULT_TAU };
}
