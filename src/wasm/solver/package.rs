//! What the JavaScript package is made of.

use std::sync::Arc;

use wasm_bindgen::prelude::*;

use super::{read, to_js};
use crate::{Policy, Progress, Solver};

#[wasm_bindgen]
pub struct Stepper {
    solver: Solver,
    policy: Arc<Policy>,
}

#[wasm_bindgen]
impl Stepper {
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &str, settings: &str) -> Result<Self, JsValue> {
        let (problem, settings) = read(problem, settings)?;
        Ok(Self { solver: Solver::new(&problem, &settings)?, policy: no_policy() })
    }

    /// The result has an empty policy; `policy` gives it in one piece, which is much faster.
    #[wasm_bindgen(unchecked_return_type = "Iterate | Solution | undefined")]
    pub fn step(&mut self, with_iterates: bool) -> Result<JsValue, JsValue> {
        match self.solver.step() {
            Progress::Iterate(mut iterate) if with_iterates => {
                self.policy = std::mem::replace(&mut iterate.policy, no_policy());
                to_js(&iterate)
            }
            Progress::Done(mut solution) => {
                self.policy = std::mem::replace(&mut solution.policy, no_policy());
                to_js(&solution)
            }
            _ => Ok(JsValue::UNDEFINED),
        }
    }

    /// Of the last result, state by state.
    pub fn policy(&self) -> js_sys::Float64Array {
        self.policy.probabilities().into()
    }

    pub fn states(&self) -> usize {
        self.policy.rows().len()
    }
}

pub(super) fn no_policy() -> Arc<Policy> {
    Arc::new(Policy::uniform(0, 1))
}

#[wasm_bindgen(unchecked_return_type = "Theory")]
pub fn theory(problem: &str, settings: &str) -> Result<JsValue, JsValue> {
    let (problem, settings) = read(problem, settings)?;
    to_js(&crate::theory(&problem, &settings)?)
}
