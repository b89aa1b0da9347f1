//! The page's run: solved once, and looked at again at any iteration.

use std::sync::Arc;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::package::no_policy;
use super::question::Inquiry;
use super::{read, to_js};
use crate::plot::Numbers;
use crate::solver::history::History;
use crate::solver::{Run, Setup};
use crate::{Iterate, Progress, Solution, Solver};

const HISTORY_BYTES: usize = 64 << 20;

#[wasm_bindgen]
pub struct Lab {
    setup: Arc<Setup>,
    history: History,
    unsent: Columns,
    solution: Option<Box<Solution>>,
}

/// The iterates' numbers, one array a quantity. NaN stands for one that a method does not have.
#[derive(Default, Serialize, Tsify)]
struct Columns {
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
    /// These have one entry for each constraint of each iterate.
    lambda: Numbers,
    extrapolated: Numbers,
    totals: Numbers,
    gradient: Numbers,
}

/// One iterate's policy by pair, and the rest by state.
#[derive(Serialize, Tsify)]
pub(super) struct Snapshot {
    iteration: usize,
    policy: Numbers,
    visits: Numbers,
    values: Numbers,
    entropy: Numbers,
}

#[wasm_bindgen(typescript_custom_section)]
const NUMBERS: &str = "export type Numbers = Float64Array;";

#[wasm_bindgen]
impl Lab {
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &str, settings: &str) -> Result<Self, JsValue> {
        let (problem, settings) = read(problem, settings)?;
        let setup = Arc::new(Setup::new(&problem, &settings)?);
        let history = History::new(Solver::start(setup.clone()), HISTORY_BYTES);
        Ok(Self { setup, history, unsent: Columns::default(), solution: None })
    }

    /// Does one bounded piece of the solve, and tells whether there is more to do.
    pub fn step(&mut self) -> bool {
        match self.history.step() {
            Progress::Iterate(iterate) => self.unsent.push(&iterate),
            Progress::Done(solution) => self.solution = Some(solution),
            Progress::Working => {}
        }
        self.solution.is_none()
    }

    /// The iterates since the last call.
    #[wasm_bindgen(js_name = takeColumns, unchecked_return_type = "Columns")]
    pub fn take_columns(&mut self) -> Result<JsValue, JsValue> {
        to_js(&std::mem::take(&mut self.unsent))
    }

    /// Without its policies, which `seek` gives.
    #[wasm_bindgen(unchecked_return_type = "Solution | null")]
    pub fn solution(&mut self) -> Result<JsValue, JsValue> {
        if let Some(solution) = &mut self.solution {
            solution.policy = no_policy();
            solution.average.iter_mut().for_each(|average| average.policy = None);
        }
        to_js(&self.solution)
    }

    /// Null until enough calls have replayed the way there.
    #[wasm_bindgen(unchecked_return_type = "Snapshot | null")]
    pub fn seek(&mut self, iteration: usize) -> Result<JsValue, JsValue> {
        to_js(&self.history.seek(iteration).map(Snapshot::of))
    }

    pub fn ask(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Question")] question: JsValue,
    ) -> Result<Inquiry, JsValue> {
        Ok(Inquiry::new(self.setup.clone(), serde_wasm_bindgen::from_value(question)?))
    }
}

impl Columns {
    fn push(&mut self, iterate: &Iterate) {
        let [low, high] = iterate.bracket.unwrap_or([f64::NAN; 2]);
        let scalars = [
            (&mut self.dual, iterate.dual.unwrap_or(f64::NAN)),
            (&mut self.value, iterate.value),
            (&mut self.reward, iterate.reward),
            (&mut self.entropy, iterate.entropy),
            (&mut self.step, iterate.step.unwrap_or(f64::NAN)),
            (&mut self.inner_steps, iterate.inner_steps as f64),
            (&mut self.evaluations, iterate.evaluations as f64),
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
    }
}

impl Snapshot {
    pub(super) fn of(run: &Run) -> Self {
        let oracle = &run.oracle;
        Self {
            iteration: run.iteration,
            policy: Numbers(oracle.policy().probabilities().to_vec()),
            visits: Numbers(oracle.point.occupancy.visits.clone()),
            values: Numbers(oracle.npg.values.state().to_vec()),
            entropy: Numbers(oracle.policy().entropies()),
        }
    }
}
