use super::scales::Scales;
use crate::methods::algorithm::Update;
use crate::methods::descriptor::{Line, Shows};
use crate::methods::setting::{NUMBER, Setting};
use crate::methods::setup::Setup;

pub const LEARNING_RATE: Setting = Setting {
    name: "learning_rate",
    label: "Policy step η",
    help: "The policy step of npg-pd, crpo and pid",
    range: [1e-100, 1e100],
    ..NUMBER
};

pub const POLICY_STEP_LINE: Line = Line {
    words: "one policy step",
    tex: r"\pi \propto \pi\,\exp(\eta\,Q)",
    shows: Shows::PolicyStep,
};

/// How a comparison method answers a policy's slacks.
pub trait Rule: Clone + Send {
    /// The default policy step.
    fn usual_rate(scales: &Scales) -> f64;

    /// `rate` is the policy step that will be taken.
    async fn new(setup: &Setup, scales: &Scales, rate: f64) -> Self;

    fn respond(&mut self, slacks: &[f64]) -> Response;

    /// Called as the policy steps on from these slacks.
    fn step(&mut self, _slacks: &[f64]) -> Update {
        Update::default()
    }
}

pub enum Response {
    /// Improve the reward at these multipliers.
    Multipliers(Vec<f64>),
    /// Improve the reward alone.
    Reward,
    /// Improve this constraint's signal, times the factor. The iterate is left out of the average.
    Rectify(usize, f64),
}
