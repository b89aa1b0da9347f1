//! Bulk numbers for the page.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::Iterate;
use crate::plot::Numbers;
use crate::solver::Oracle;

/// The iterates' numbers, one array a quantity. NaN stands for one that a method does not have.
#[derive(Default, Serialize, Tsify)]
pub struct Columns {
    dual: Numbers,
    value: Numbers,
    reward: Numbers,
    entropy: Numbers,
    step: Numbers,
    inner_steps: Numbers,
    evaluations: Numbers,
    bracket_low: Numbers,
    bracket_high: Numbers,
    average_reward: Numbers,
    momentum: Numbers,
    /// These have one entry for each constraint of each iterate.
    lambda: Numbers,
    extrapolated: Numbers,
    totals: Numbers,
    gradient: Numbers,
    average_totals: Numbers,
    dual_step: Numbers,
    slope: Numbers,
}

/// One iterate's policy by pair, and the rest by state.
#[derive(Serialize, Tsify)]
pub struct Snapshot {
    iteration: usize,
    policy: Numbers,
    visits: Numbers,
    values: Numbers,
    entropy: Numbers,
    /// r + λᵀg
    rewards: Numbers,
}

#[wasm_bindgen(typescript_custom_section)]
const NUMBERS: &str = "export type Numbers = Float64Array;";

impl Columns {
    pub fn push(&mut self, iterate: &Iterate) {
        let [low, high] = iterate.bracket.unwrap_or([f64::NAN; 2]);
        let scalars = [
            (&mut self.dual, iterate.dual.unwrap_or(f64::NAN)),
            (&mut self.value, iterate.value),
            (&mut self.reward, iterate.reward),
            (&mut self.entropy, iterate.entropy),
            (&mut self.step, iterate.step.unwrap_or(f64::NAN)),
            (&mut self.inner_steps, iterate.inner_steps as f64),
            (&mut self.evaluations, iterate.evaluations as f64),
            (&mut self.momentum, iterate.update.momentum),
            (&mut self.bracket_low, low),
            (&mut self.bracket_high, high),
            (&mut self.average_reward, iterate.average.as_ref().map_or(f64::NAN, |a| a.reward)),
        ];
        scalars.into_iter().for_each(|(column, number)| column.0.push(number));
        let none = vec![f64::NAN; iterate.totals.len()];
        self.lambda.0.extend(iterate.lambda.as_ref().unwrap_or(&none));
        self.extrapolated.0.extend(iterate.extrapolated.as_ref().unwrap_or(&none));
        self.totals.0.extend(&iterate.totals);
        self.gradient.0.extend(&iterate.gradient);
        self.average_totals.0.extend(iterate.average.as_ref().map_or(&none, |a| &a.totals));
        let stepped = !iterate.update.steps.is_empty();
        self.dual_step.0.extend(if stepped { &iterate.update.steps } else { &none });
        self.slope.0.extend(if stepped { &iterate.update.slopes } else { &none });
    }
}

impl Snapshot {
    pub fn of(oracle: &Oracle, iteration: usize) -> Self {
        Self {
            iteration,
            policy: Numbers(oracle.policy().probabilities().to_vec()),
            visits: Numbers(oracle.point.occupancy.visits.clone()),
            values: Numbers(oracle.npg.values.state().to_vec()),
            rewards: Numbers(
                oracle.policy().average(&oracle.npg.values.priced_reward(&oracle.setup.model)),
            ),
            entropy: Numbers(oracle.policy().entropies().to_vec()),
        }
    }
}
