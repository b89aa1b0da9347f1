//! The JavaScript package's `learn`. Policies cross in one piece each, as in solving.

use std::sync::Arc;

use js_sys::Float64Array;
use wasm_bindgen::prelude::*;

use crate::learn::{self, LearnSettings};
use crate::mdp::Policy;
use crate::problem::Problem;
use crate::task::Step;
use crate::wasm::boundary::to_js;

#[wasm_bindgen]
pub struct Learning {
    learning: learn::Learning,
    is_watched: bool,
    /// Of the last result: one for each step of a horizon, and otherwise one.
    policies: Vec<Arc<Policy>>,
}

#[wasm_bindgen]
impl Learning {
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &str, settings: &str, is_watched: bool) -> Result<Self, JsValue> {
        let problem = Problem::from_json(problem)?;
        let learning =
            learn::Learning::new(&problem, &LearnSettings::from_json(settings)?, is_watched)?;
        Ok(Self { learning, is_watched, policies: Vec::new() })
    }

    /// The result's policies are empty, and are to be had from `policy`.
    #[wasm_bindgen(unchecked_return_type = "Checkpoint | Learned | undefined")]
    pub fn step(&mut self) -> Result<JsValue, JsValue> {
        let empty = || Arc::new(Policy::empty());
        match self.learning.step() {
            Step::Reached(Some(mut checkpoint)) if self.is_watched => {
                self.policies = vec![std::mem::replace(&mut checkpoint.policy, empty())];
                to_js(&checkpoint)
            }
            Step::Done(mut learned) => {
                let first = std::mem::replace(&mut learned.last.policy, empty());
                self.policies = learned.policies.as_mut().map_or(vec![first], std::mem::take);
                to_js(&learned)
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
}
