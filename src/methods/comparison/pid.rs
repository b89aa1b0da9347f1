//! The PID Lagrangian (Stooke, Achiam and Abbeel, 2020): λ is a controller's response to the
//! violation. With only the integral term it is the usual gradient step.

use super::rule::{LEARNING_RATE, POLICY_STEP_LINE, Response, Rule};
use super::scales::{Scales, SignalScale, finite_gain};
use crate::methods::descriptor::{Descriptor, Line, Shows};
use crate::methods::setting::{NUMBER, SEED, START, Setting};
use crate::methods::setup::Setup;

pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "pid",
    title: "PID Lagrangian",
    settings: &[&LEARNING_RATE, &KP, &KI, &KD, &SEED, &START],
    lines: &[
        POLICY_STEP_LINE,
        Line::slack(r"-e \gets U(\pi) - b"),
        Line {
            words: "add up the violation",
            tex: r"I \gets [\,I + K_i\,e\,]_+,\quad I_0 = \text{start}",
            shows: Shows::Nothing,
        },
        Line {
            words: "set the price, unsmoothed",
            tex: r"\lambda \gets [\,K_p\,e + I + K_d\,(\Delta e)_+\,]_+",
            shows: Shows::MultiplierMove,
        },
    ],
    ..Descriptor::COMPARISON
};

const KP: Setting = Setting {
    name: "kp",
    label: "Proportional gain",
    help: "The proportional gain of pid",
    ..NUMBER
};
const KI: Setting =
    Setting { name: "ki", label: "Integral gain", help: "The integral gain of pid", ..NUMBER };
const KD: Setting =
    Setting { name: "kd", label: "Derivative gain", help: "The derivative gain of pid", ..NUMBER };

/// With less, the first violation draws a multiplier that the policy is slow to recover from.
const LEAST_AIM: f64 = 0.01;

#[derive(Clone)]
pub struct Pid(Vec<Controller>);

#[derive(Clone)]
struct Controller {
    proportional: f64,
    integral: f64,
    derivative: f64,
    accumulated: f64,
    last_excess: Option<f64>,
    ceiling: f64,
}

impl Rule for Pid {
    fn usual_rate(scales: &Scales) -> f64 {
        0.07 / scales.mean_reward
    }

    async fn new(setup: &Setup, scales: &Scales, rate: f64) -> Self {
        // The policy answers to η × λ, so a loop that settles has gains in proportion to 1/η.
        let gain = |setting, share: f64, signal: &SignalScale| {
            let usual = finite_gain(share * signal.corrective_gain(LEAST_AIM) / rate);
            setup.given.number(setting).unwrap_or(usual)
        };
        let rows = scales.signals.iter().zip(setup.first_lambda()).zip(setup.ceilings());
        let controller = |((signal, accumulated), ceiling)| Controller {
            proportional: gain(&KP, 0.7, signal),
            integral: gain(&KI, 0.3, signal),
            derivative: gain(&KD, 0.15, signal),
            accumulated,
            last_excess: None,
            ceiling,
        };
        Self(rows.map(controller).collect())
    }

    fn respond(&mut self, slacks: &[f64]) -> Response {
        let rows = self.0.iter_mut().zip(slacks);
        Response::Multipliers(rows.map(|(controller, slack)| controller.respond(-slack)).collect())
    }
}

impl Controller {
    fn respond(&mut self, excess: f64) -> f64 {
        let rise = self.last_excess.replace(excess).map_or(0.0, |last| (excess - last).max(0.0));
        self.accumulated = (self.accumulated + self.integral * excess).clamp(0.0, self.ceiling);
        let multiplier = self.proportional * excess + self.accumulated + self.derivative * rise;
        multiplier.clamp(0.0, self.ceiling)
    }
}
