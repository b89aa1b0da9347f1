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
use crate::solver::{Oracle, Run, Setup};
use crate::task::Task;
use crate::{Iterate, Progress, Solution, Solver, Status};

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
        Ok(Inquiry::new(self.setup.clone(), serde_wasm_bindgen::from_value(question)?))
    }
}

#[wasm_bindgen]
pub struct Preview(Task<(Run, Solution)>);

#[derive(Serialize, Tsify)]
struct Glimpse {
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
        let (snapshot, lambda) = (Snapshot::of(&run.oracle, 0), run.oracle.point.lambda.clone());
        lab.anchor = Some(run.oracle);
        to_js(&Glimpse { totals: solution.totals, lambda, snapshot })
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
    pub(super) fn of(oracle: &Oracle, iteration: usize) -> Self {
        Self {
            iteration,
            policy: Numbers(oracle.policy().probabilities().to_vec()),
            visits: Numbers(oracle.point.occupancy.visits.clone()),
            values: Numbers(oracle.npg.values.state().to_vec()),
            entropy: Numbers(oracle.policy().entropies().to_vec()),
        }
    }
}
