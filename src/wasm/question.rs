//! Side work about the page's problem, done a piece at a time so that it never holds up the solve.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::Theory;
use crate::analysis::landmarks::{self, Optimum};
use crate::analysis::study;
use crate::solver::Setup;
use crate::task::Task;

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Question {
    Optimum,
    Theory,
    /// Each of these is about the constraint with that index.
    Reach(usize),
    Unbound(usize),
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[tsify(missing_as_null)]
enum Answer {
    Optimum(Option<Optimum>),
    Theory(Box<Theory>),
    Reach([f64; 2]),
    Unbound(Option<f64>),
}

#[wasm_bindgen]
pub struct Inquiry(Task<Answer>);

impl Inquiry {
    pub(super) fn new(setup: Arc<Setup>, question: Question) -> Self {
        Self(Task::new(async move {
            let model = &setup.model;
            match question {
                // The page may ask just as the constraint is being removed.
                Question::Reach(index) | Question::Unbound(index)
                    if index >= model.constraints.len() =>
                {
                    Answer::Unbound(None)
                }
                Question::Optimum => Answer::Optimum(landmarks::optimum(&setup).await),
                Question::Theory => Answer::Theory(Box::new(study(setup).await)),
                Question::Reach(index) => Answer::Reach(landmarks::reach(model, index).await),
                Question::Unbound(index) => {
                    Answer::Unbound(landmarks::unbound_total(model, index).await)
                }
            }
        }))
    }
}

#[wasm_bindgen]
impl Inquiry {
    /// Null until it is answered, after which it must not be stepped again.
    #[wasm_bindgen(unchecked_return_type = "Answer | null")]
    pub fn step(&mut self) -> Result<JsValue, JsValue> {
        super::to_js(&self.0.advance())
    }
}
