//! What passes between a learner and the session that scores it.

use std::sync::Arc;

use serde::Serialize;

use super::walker::Walker;
use crate::error::{Error, Result};
use crate::mdp::Policy;
use crate::methods::setting::{Given, Kind, NUMBER, Setting};
use crate::simulator::{Outline, Simulator};
use crate::words::counted;

pub const SAMPLES: Setting = Setting {
    name: "samples",
    label: "Samples",
    help: "The steps of the simulator that may be used in all",
    otherwise: "1000000",
    kind: Kind::Whole,
    range: [1.0, 4e9],
    ..NUMBER
};
pub const SEED: Setting = Setting {
    name: "seed",
    label: "Seed",
    help: "The same seed gives the same run",
    otherwise: "1",
    kind: Kind::Whole,
    ..NUMBER
};

pub struct LearnSetup {
    pub samples: u64,
    /// Only the settings that the learner takes.
    pub given: Given,
}

impl LearnSetup {
    /// How many draws each pair can have, which must be at least one.
    pub fn draws_for_each_pair(&self, outline: &Outline) -> Result<u64> {
        let pairs = outline.unknown_pairs().count();
        if self.samples < pairs as u64 {
            let reason = format!(
                "{} is too few to draw once from each of {}. Allow at least that many, or use q-learning.",
                self.samples,
                counted(pairs, "state-action pair")
            );
            return Err(Error::new("samples", reason));
        }
        Ok(self.samples / pairs.max(1) as u64)
    }
}

pub trait Learner: Sized {
    /// It learns from episodes and is a [`Walker`], where the others draw from any pair they like.
    const WALKS: bool = false;

    fn new(outline: &Arc<Outline>, setup: &LearnSetup) -> Result<Self>;

    /// Draws and learns up to its next checkpoint.
    async fn advance(&mut self, simulator: &mut Simulator) -> Belief;

    fn walker(&mut self) -> Option<&mut dyn Walker> {
        None
    }
}

/// Where a learner has got to.
#[derive(Clone)]
pub struct Belief {
    /// With a horizon, for every step.
    pub policy: Arc<Policy>,
    pub lambda: Option<Vec<f64>>,
    pub believed: Believed,
    pub training: Option<Training>,
    /// What is amiss with its own estimate, if anything.
    pub remark: Option<&'static str>,
    pub is_last: bool,
}

/// A policy's figures as its learner estimates them. Each is None until it has an estimate.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Believed {
    /// Reward plus τ times entropy.
    pub value: Option<f64>,
    /// Each constraint's total.
    pub totals: Option<Vec<f64>>,
}

/// What was run up while learning from episodes.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Training {
    /// The episodes begun, exploring ones included.
    pub episodes: u32,
    /// For each constraint, the episodes' discounted totals added up.
    pub totals: Vec<f64>,
    /// By how much each of those is on the wrong side of its threshold times the episodes, or 0.
    pub excess: Vec<f64>,
}
