//! What the JavaScript package is made of. Long lists of numbers cross in one piece each, which is
//! much faster than as part of a result.

use std::sync::Arc;

use js_sys::Float64Array;
use wasm_bindgen::prelude::*;

use crate::error::Result as Checked;
use crate::mdp::Policy;
use crate::problem::Problem;
use crate::problem::policy::policy_from_json;
use crate::run::{Evaluation, Progress, Settings, Solver, evaluation};
use crate::studies::achievable::{Achievable, outlining};
use crate::studies::{BestResponse, lambda_from_json, responding};
use crate::task::Task;
use crate::wasm::boundary::to_js;

#[wasm_bindgen]
pub struct Solving {
    solver: Solver,
    /// Of the last result: one for each step of a horizon, and otherwise one.
    policies: Vec<Arc<Policy>>,
    state_values: Vec<Option<f64>>,
    visits: Vec<Option<f64>>,
}

#[wasm_bindgen]
impl Solving {
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &str, settings: &str) -> Result<Self, JsValue> {
        let solver = Solver::new(&Problem::from_json(problem)?, &Settings::from_json(settings)?)?;
        Ok(Self { solver, policies: Vec::new(), state_values: Vec::new(), visits: Vec::new() })
    }

    /// The result's long lists are empty, and are to be had from the other methods.
    #[wasm_bindgen(unchecked_return_type = "Iterate | Solution | undefined")]
    pub fn step(&mut self, with_iterates: bool) -> Result<JsValue, JsValue> {
        let empty = || Arc::new(Policy::empty());
        match self.solver.step() {
            Progress::Iterate(mut iterate) if with_iterates => {
                self.policies = vec![std::mem::replace(&mut iterate.policy, empty())];
                to_js(&iterate)
            }
            Progress::Done(mut solution) => {
                let first = std::mem::replace(&mut solution.policy, empty());
                self.policies = solution.policies.as_mut().map_or(vec![first], std::mem::take);
                self.state_values = std::mem::take(&mut solution.state_values);
                self.visits = std::mem::take(&mut solution.visits);
                to_js(&solution)
            }
            _ => Ok(JsValue::UNDEFINED),
        }
    }

    pub fn steps(&self) -> usize {
        self.policies.len()
    }

    pub fn actions(&self) -> usize {
        self.policies.first().map_or(1, |policy| policy.actions())
    }

    /// State by state.
    pub fn policy(&self, step: usize) -> Float64Array {
        self.policies.get(step).map_or(&[][..], |policy| policy.probabilities()).into()
    }

    /// NaN stands for null.
    #[wasm_bindgen(js_name = stateValues)]
    pub fn state_values(&self) -> Vec<f64> {
        or_nan(&self.state_values)
    }

    pub fn visits(&self) -> Vec<f64> {
        or_nan(&self.visits)
    }
}

fn or_nan(numbers: &[Option<f64>]) -> Vec<f64> {
    numbers.iter().map(|number| number.unwrap_or(f64::NAN)).collect()
}

#[wasm_bindgen]
pub struct Evaluating(Task<Checked<Evaluation>>);

#[wasm_bindgen]
impl Evaluating {
    /// `policy` is JSON text.
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &str, policy: &str) -> Result<Self, JsValue> {
        let problem = Problem::from_json(problem)?;
        let policy = policy_from_json(&problem, policy)?;
        Ok(Self(Task::new(evaluation(problem, policy))))
    }

    /// Undefined until it is done, after which it must not be stepped again.
    #[wasm_bindgen(unchecked_return_type = "Evaluation | undefined")]
    pub fn step(&mut self) -> Result<JsValue, JsValue> {
        self.0.advance().map_or(Ok(JsValue::UNDEFINED), |done| to_js(&done?))
    }
}

#[wasm_bindgen]
pub struct Responding(Task<Checked<BestResponse>>);

#[wasm_bindgen]
impl Responding {
    /// `lambda` is JSON text.
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &str, lambda: &str) -> Result<Self, JsValue> {
        Ok(Self(Task::new(responding(Problem::from_json(problem)?, lambda_from_json(lambda)?))))
    }

    /// Undefined until it is done, after which it must not be stepped again.
    #[wasm_bindgen(unchecked_return_type = "BestResponse | undefined")]
    pub fn step(&mut self) -> Result<JsValue, JsValue> {
        self.0.advance().map_or(Ok(JsValue::UNDEFINED), |done| to_js(&done?))
    }
}

#[wasm_bindgen]
pub struct Outlining(Task<Achievable>);

#[wasm_bindgen]
impl Outlining {
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &str, signal: &str) -> Result<Self, JsValue> {
        Ok(Self(Task::new(outlining(&Problem::from_json(problem)?, signal)?)))
    }

    /// Undefined until it is done, after which it must not be stepped again.
    #[wasm_bindgen(unchecked_return_type = "Achievable | undefined")]
    pub fn step(&mut self) -> Result<JsValue, JsValue> {
        self.0.advance().map_or(Ok(JsValue::UNDEFINED), |done| to_js(&done))
    }
}

#[wasm_bindgen(unchecked_return_type = "Theory")]
pub fn theory(problem: &str, settings: &str) -> Result<JsValue, JsValue> {
    to_js(&crate::studies::theory(&Problem::from_json(problem)?, &Settings::from_json(settings)?)?)
}
