//! The page's run: solved once, and looked at again at any iteration.

use std::sync::Arc;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::package::no_policy;
use super::question::{Inquiry, Question};
use super::records::{Columns, Snapshot};
use super::{read, to_js};
use crate::solver::history::History;
use crate::solver::{Oracle, Run, Setup};
use crate::task::Task;
use crate::{Progress, Solution, Solver, Status};

const HISTORY_BYTES: usize = 64 << 20;
const PREVIEW_TOLERANCE: f64 = 1e-4;

#[wasm_bindgen]
pub struct Lab {
    setup: Arc<Setup>,
    history: History,
    unsent: Columns,
    solution: Option<Box<Solution>>,
    /// The latest answer to this or an earlier problem, to start a preview from.
    anchor: Option<Oracle>,
}

#[wasm_bindgen]
impl Lab {
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &str, settings: &str) -> Result<Self, JsValue> {
        let (problem, settings) = read(problem, settings)?;
        let setup = Arc::new(Setup::new(&problem, &settings)?);
        let history = History::new(Solver::start(setup.clone()), HISTORY_BYTES);
        Ok(Self { setup, history, unsent: Columns::default(), solution: None, anchor: None })
    }

    /// Takes over what an earlier problem's lab knows, and frees it.
    pub fn succeed(&mut self, earlier: Self) {
        self.anchor = earlier.anchor;
    }

    /// A quick answer by a warm start, which never enters the run's own trajectory.
    pub fn preview(&self) -> Option<Preview> {
        let setup = self.setup.warm(self.anchor.as_ref()?, PREVIEW_TOLERANCE)?;
        Some(Preview(Task::new(Run::complete(setup))))
    }

    /// Does one bounded piece of the solve, and tells whether there is more to do.
    pub fn step(&mut self) -> bool {
        match self.history.step() {
            Progress::Iterate(iterate) => self.unsent.push(&iterate),
            Progress::Done(solution) => {
                if let (Status::Solved, Some(run)) =
                    (solution.status, self.history.seek(usize::MAX))
                {
                    self.anchor = Some(run.oracle.clone());
                }
                self.solution = Some(solution);
            }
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
        to_js(&self.history.seek(iteration).map(|run| Snapshot::of(&run.oracle, run.iteration)))
    }

    pub fn ask(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Question")] question: JsValue,
    ) -> Result<Inquiry, JsValue> {
        let question: Question = serde_wasm_bindgen::from_value(question)?;
        let bookmark = self.history.bookmark(&self.setup, question.iteration());
        Ok(Inquiry::new(question, self.setup.clone(), bookmark))
    }
}

#[wasm_bindgen]
pub struct Preview(Task<(Run, Solution)>);

#[derive(Serialize, Tsify)]
pub struct Glimpse {
    totals: Vec<f64>,
    lambda: Vec<f64>,
    snapshot: Snapshot,
}

#[wasm_bindgen]
impl Preview {
    /// Undefined while it works, and then null if there is no answer to show.
    #[wasm_bindgen(unchecked_return_type = "Glimpse | null | undefined")]
    pub fn step(&mut self, lab: &mut Lab) -> Result<JsValue, JsValue> {
        let Some((run, solution)) = self.0.advance() else { return Ok(JsValue::UNDEFINED) };
        if solution.status != Status::Solved {
            return Ok(JsValue::NULL);
        }
        to_js(&Glimpse::of(lab.anchor.insert(run.oracle)))
    }
}

impl Glimpse {
    pub fn of(oracle: &Oracle) -> Self {
        let (totals, lambda) = (oracle.point.occupancy.totals.clone(), oracle.point.lambda.clone());
        Self { totals, lambda, snapshot: Snapshot::of(oracle, 0) }
    }
}
