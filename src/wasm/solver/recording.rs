//! The page's run of a method, which can be replayed at any iteration. The worker's scheduler drives
//! it through the interface `Recording` in `www/engine/scheduler.ts`.

use std::sync::Arc;

use wasm_bindgen::prelude::*;

use super::question::{Answering, Question};
use super::records::{Columns, Outcome, Snapshot};
use crate::methods::Point;
use crate::problem::Problem;
use crate::run::history::History;
use crate::run::{Job, Settings, Status};
use crate::studies::preview::{preview, warm_setup};
use crate::task::{Step, Task};
use crate::wasm::boundary::to_js;

const HISTORY_BYTES: usize = 64 << 20;

#[wasm_bindgen]
pub struct SolverRecording {
    job: Arc<Job>,
    history: History,
    unsent: Columns,
    outcome: Option<Outcome>,
    /// The latest answer to this or an earlier problem, to start a preview from.
    latest_answer: Option<Arc<Point>>,
}

#[wasm_bindgen]
impl SolverRecording {
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &str, settings: &str) -> Result<Self, JsValue> {
        let job =
            Arc::new(Job::new(&Problem::from_json(problem)?, &Settings::from_json(settings)?)?);
        let history = History::of(&job, HISTORY_BYTES);
        Ok(Self { job, history, unsent: Columns::default(), outcome: None, latest_answer: None })
    }

    /// Takes over the answer of an earlier problem's recording.
    #[wasm_bindgen(js_name = warmStartFrom)]
    pub fn warm_start_from(&mut self, earlier: &Self) {
        self.latest_answer.clone_from(&earlier.latest_answer);
    }

    /// A quick answer by a warm start, which never enters the run's own trajectory.
    pub fn preview(&self) -> Option<Previewing> {
        let setup = warm_setup(self.job.model(), self.latest_answer.as_ref()?)?;
        Some(Previewing(Task::new(preview(setup))))
    }

    /// Does one bounded piece of the solve, and tells whether there is more to do.
    pub fn step(&mut self) -> bool {
        match self.history.step() {
            Step::Reached(iterate) => self.unsent.push(&iterate),
            Step::Done(solution) => {
                if let (Status::Solved, Some(run)) = (solution.status, self.history.latest()) {
                    self.latest_answer = Some(Arc::clone(&run.point));
                }
                self.outcome = Some(Outcome::of(*solution));
            }
            Step::Working => {}
        }
        self.outcome.is_none()
    }

    /// The iterates since the last call.
    #[wasm_bindgen(js_name = takeRecords, unchecked_return_type = "Columns")]
    pub fn take_records(&mut self) -> Result<JsValue, JsValue> {
        to_js(&std::mem::take(&mut self.unsent))
    }

    #[wasm_bindgen(unchecked_return_type = "Outcome | null")]
    pub fn outcome(&self) -> Result<JsValue, JsValue> {
        to_js(&self.outcome)
    }

    /// The last iteration so far that is no later than `wanted`.
    pub fn nearest(&self, wanted: f64) -> Option<usize> {
        self.history.latest().map(|run| run.iteration.min(wanted as usize))
    }

    /// Null until enough calls have replayed the way there.
    #[wasm_bindgen(unchecked_return_type = "Snapshot | null")]
    pub fn seek(&mut self, iteration: usize, step: usize) -> Result<JsValue, JsValue> {
        let run = self.history.seek(self.history.known(iteration));
        to_js(&run.map(|run| Snapshot::of_run(&run, step)))
    }

    pub fn ask(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Question")] question: JsValue,
    ) -> Result<Answering, JsValue> {
        let question: Question = serde_wasm_bindgen::from_value(question)?;
        let bookmark = self.history.bookmark(&self.job, question.iteration());
        Ok(Answering::new(question, Arc::clone(&self.job), bookmark))
    }
}

#[wasm_bindgen]
pub struct Previewing(Task<Option<Arc<Point>>>);

#[wasm_bindgen]
impl Previewing {
    /// Undefined while it works, and then null if there is no answer to show.
    #[wasm_bindgen(unchecked_return_type = "Snapshot | null | undefined")]
    pub fn step(
        &mut self,
        recording: &mut SolverRecording,
        step: usize,
    ) -> Result<JsValue, JsValue> {
        let Some(found) = self.0.advance() else { return Ok(JsValue::UNDEFINED) };
        let Some(point) = found else { return Ok(JsValue::NULL) };
        to_js(&Snapshot::of(recording.job.model(), recording.latest_answer.insert(point), step))
    }
}
