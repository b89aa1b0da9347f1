//! Constraint-rectified policy optimization (Xu, Liang and Lan, 2021): no multipliers. If some
//! constraint is violated by more than a tolerance, improve that one; otherwise improve the reward.

use super::rule::{LEARNING_RATE, POLICY_STEP_LINE, Response, Rule};
use super::scales::{Scales, SignalScale};
use crate::mdp::{Constraint, Units};
use crate::methods::descriptor::{Descriptor, Line, Shows};
use crate::methods::setting::{NUMBER, Setting};
use crate::methods::setup::Setup;

pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "crpo",
    title: "CRPO",
    settings: &[&LEARNING_RATE, &TOLERANCE],
    has_multipliers: false,
    lines: &[
        Line {
            words: "choose a goal",
            tex: r"Q \gets \text{the worst violated signal’s, or the reward’s}",
            shows: Shows::Nothing,
        },
        Line {
            words: "rescale a signal’s",
            tex: r"Q \gets \pm Q \times \text{reward range} / \text{signal range}",
            shows: Shows::Nothing,
        },
        POLICY_STEP_LINE,
        Line::SLACK,
    ],
    ..Descriptor::COMPARISON
};

const TOLERANCE: Setting = Setting {
    name: "crpo_tolerance",
    label: "Violation let pass",
    help: "The violation that crpo lets pass",
    ..NUMBER
};

/// A budget of 0 needs some tolerance, or no iterate would pass.
const LEAST_AIM: f64 = 0.01;
/// As a share of the threshold.
const MOST_LET_PASS: f64 = 0.04;

#[derive(Clone)]
pub struct Crpo {
    tolerances: Vec<f64>,
    signs: Vec<f64>,
    /// One step size serves reward and signals only once they share a range.
    units: Units,
}

impl Rule for Crpo {
    /// Where constraints pull apart, a step that mends one must be too short to break another.
    fn usual_rate(scales: &Scales) -> f64 {
        let harms = scales.signals.iter().map(|signal| signal.opposition * signal.sway);
        1.0 / (15.0 * scales.mean_reward + 1.7 * scales.reward_range * harms.fold(0.0, f64::max))
    }

    async fn new(setup: &Setup, scales: &Scales, rate: f64) -> Self {
        // The iterates that pass lie up to a step inside the tolerance, so it offsets their bias.
        let usual = |signal: &SignalScale| {
            let stride = rate * scales.reward_range * signal.sway;
            signal.aim(LEAST_AIM) * (0.1 * stride).min(MOST_LET_PASS)
        };
        let tolerance = |signal| setup.given.number(&TOLERANCE).unwrap_or(usual(signal));
        Self {
            tolerances: scales.signals.iter().map(tolerance).collect(),
            signs: setup.model.constraints.iter().map(Constraint::sign).collect(),
            units: Units::by_range(&setup.model),
        }
    }

    fn respond(&mut self, slacks: &[f64]) -> Response {
        let share = |&index: &usize| slacks[index] / self.units.signals[index];
        let violated = (0..slacks.len()).filter(|&index| -slacks[index] > self.tolerances[index]);
        violated.min_by(|a, b| share(a).total_cmp(&share(b))).map_or(Response::Reward, |worst| {
            let factor = self.signs[worst] * self.units.reward / self.units.signals[worst];
            Response::Rectify(worst, factor)
        })
    }
}
