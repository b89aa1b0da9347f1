//! Bulk numbers for the page.

use std::sync::Arc;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::mdp::values::lagrangian_reward;
use crate::mdp::{Cmdp, Policy};
use crate::methods::{Method, Point, RuleMistake};
use crate::plot::Numbers;
use crate::run::message::progress;
use crate::run::{Iterate, Remedy, Run, Solution, Wording};

/// How a run ended. The lists by state are empty, since a snapshot has them.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Outcome {
    solution: Solution,
    wording: Wording,
    remedy: Option<Remedy>,
    rule_mistake: Option<RuleMistake>,
}

impl Outcome {
    pub fn of(solution: Solution) -> Self {
        let solution = Solution {
            policy: Arc::new(Policy::empty()),
            policies: None,
            average: None,
            randomized_states: None,
            state_names: None,
            state_values: Vec::new(),
            visits: Vec::new(),
            ..solution
        };
        Self {
            wording: solution.wording.clone(),
            remedy: solution.remedy,
            rule_mistake: solution.rule_mistake.clone(),
            solution,
        }
    }
}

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
    estimate: Numbers,
    residual: Numbers,
    /// These have one entry for each constraint of each iterate.
    lambda: Numbers,
    extrapolated: Numbers,
    totals: Numbers,
    gradient: Numbers,
    average_totals: Numbers,
    dual_step: Numbers,
    slope: Numbers,
}

/// One iterate's policy by pair, and the rest by state. With a horizon, of one step.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Snapshot {
    iteration: usize,
    /// From 0, if there is a horizon.
    step: Option<usize>,
    /// The constrained signals whose totals are probabilities.
    chances: Vec<String>,
    /// Those that mark a way of ending. With no discount, their totals would be probabilities.
    ending_signals: Vec<String>,
    /// In words: each constraint's total and multiplier, or with none the policy's value.
    sentence: String,
    /// The temperature that is solved for, which the method or its settings may have chosen.
    tau: f64,
    reward: f64,
    /// The Lagrangian, which is D(λ) if the policy is the best response.
    lagrangian: f64,
    totals: Vec<f64>,
    lambda: Vec<f64>,
    /// The constraints whose multipliers the presolve sets in place of the method, if any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[tsify(optional)]
    presolved: Vec<usize>,
    /// For each constraint, the lines of a typed rule with the numbers that led here.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[tsify(optional)]
    calculations: Vec<Vec<String>>,
    /// Where the policy takes more than one action, at any step. Only for `exact`, since the other
    /// methods may do so nearly everywhere.
    randomized: Option<Vec<Randomized>>,
    policy: Numbers,
    /// Over all steps.
    visits: Numbers,
    visits_now: Option<Numbers>,
    /// By pair: the occupancy measure at the step before, if there is one.
    occupancy_before: Option<Numbers>,
    values: Numbers,
    entropy: Numbers,
    /// r + λᵀg
    rewards: Numbers,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Randomized {
    state: usize,
    /// From 0, if there is a horizon.
    step: Option<usize>,
}

/// The same for every step of a horizon, one step after another.
#[derive(Serialize, Tsify)]
pub struct Schedule {
    policy: Numbers,
    visits: Numbers,
    values: Numbers,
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
            (&mut self.estimate, iterate.estimate.unwrap_or(f64::NAN)),
            (&mut self.residual, iterate.residual.unwrap_or(f64::NAN)),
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

/// NaN where counting stops at an end state.
fn counted_visits(model: &Cmdp, visits: &[f64]) -> Numbers {
    Numbers(model.counted_visits(visits).into_iter().map(|x| x.unwrap_or(f64::NAN)).collect())
}

impl Snapshot {
    /// A step past the horizon stands for the last.
    pub fn of(model: &Cmdp, point: &Point, step: usize) -> Self {
        let totals = &point.occupancy.totals;
        let visits = &point.occupancy.visits;
        let map = model.state_map();
        let policy = map.policy_at_step(&point.policy, step);
        let chances = model.constraints.iter().filter(|constraint| model.is_chance(constraint));
        let endings = model.constraints.iter().filter(|constraint| constraint.marks_ending);
        let rewards = point.policy.average(&lagrangian_reward(model, &point.lambda));
        let occupancy_at =
            |step| map.policy_at_step(&point.policy, step).spread(map.at_step(visits, step));
        let step_before = map.nearest_step(step).and_then(|step| step.checked_sub(1));
        Self {
            iteration: 0,
            step: map.nearest_step(step),
            sentence: progress(model, point.value, totals, Some(&point.lambda)),
            chances: chances.map(|constraint| constraint.name.clone()).collect(),
            ending_signals: endings.map(|constraint| constraint.name.clone()).collect(),
            tau: model.tau,
            reward: point.occupancy.reward,
            lagrangian: point.dual,
            totals: totals.clone(),
            lambda: point.lambda.clone(),
            presolved: Vec::new(),
            calculations: Vec::new(),
            randomized: None,
            policy: Numbers(policy.probabilities().to_vec()),
            visits: counted_visits(model, &map.summed(visits)),
            visits_now: map
                .nearest_step(step)
                .map(|step| counted_visits(model, map.at_step(visits, step))),
            occupancy_before: step_before.map(occupancy_at).map(Numbers),
            values: Numbers(map.at_step(&point.values, step).to_vec()),
            rewards: Numbers(map.at_step(&rewards, step).to_vec()),
            entropy: Numbers(policy.entropies().to_vec()),
        }
    }

    pub fn of_run(run: &Run, step: usize) -> Self {
        let model = run.job.model();
        let point = &run.point;
        let sentence = progress(model, point.value, &point.occupancy.totals, run.lambda.as_deref());
        Self {
            iteration: run.iteration,
            sentence,
            presolved: run.attempt.setup.presolved.clone(),
            calculations: run.attempt.state.calculations(),
            randomized: (run.job.method == Method::Exact).then(|| Randomized::of_run(run)),
            ..Self::of(model, point, step)
        }
    }
}

impl Randomized {
    fn of_run(run: &Run) -> Vec<Self> {
        let model = run.job.model();
        let map = model.state_map();
        let states = model.randomized_states(&run.point.policy, &run.point.occupancy.visits);
        let place = |state| Self { state: map.stated_state(state), step: map.step_of(state) };
        states.into_iter().map(place).collect()
    }
}

impl Schedule {
    pub fn of(model: &Cmdp, point: &Point) -> Self {
        Self {
            policy: Numbers(point.policy.probabilities().to_vec()),
            visits: counted_visits(model, &point.occupancy.visits),
            values: Numbers(point.values.clone()),
        }
    }
}
