//! The page's run of a learner, which can be replayed at any number of samples. The worker's scheduler
//! drives it through the interface `Recording` in `www/engine/scheduler.ts`.

use std::sync::Arc;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::learn::watch::{Moment, Recording, Walk};
use crate::learn::{Checkpoint, LearnMethod, LearnSettings, Learning};
use crate::mdp::Policy;
use crate::plot::Numbers;
use crate::problem::Problem;
use crate::task::Step;
use crate::wasm::boundary::to_js;

const RECORDING_BYTES: usize = 64 << 20;

/// A checkpoint without its policy.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
struct Report {
    checkpoint: Checkpoint,
    sentence: String,
    /// These two are those of the optimal policy, if there is one.
    best_lambda: Option<Vec<f64>>,
    best_totals: Option<Vec<f64>>,
}

#[derive(Serialize, Tsify)]
struct LearnerOutcome {
    warnings: Vec<String>,
}

/// The fields of a [`Moment`].
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
struct LearnerSnapshot {
    samples: f64,
    #[tsify(type = "Float64Array")]
    policy: Numbers,
    #[tsify(type = "Float64Array")]
    values: Numbers,
    #[tsify(type = "Float64Array")]
    visits: Numbers,
    #[tsify(type = "Float64Array")]
    tries: Numbers,
    lambda: Vec<f64>,
    walk: Option<Walk>,
}

#[wasm_bindgen]
pub struct LearnerRecording {
    recording: Recording,
    walks: bool,
    /// The samples used at each checkpoint so far.
    checkpoints: Vec<f64>,
    unsent: Vec<Report>,
    outcome: Option<LearnerOutcome>,
}

#[wasm_bindgen]
impl LearnerRecording {
    /// Only a run that `is_on_screen` keeps anything to replay from.
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &str, settings: &str, is_on_screen: bool) -> Result<Self, JsValue> {
        let problem = Problem::from_json(problem)?;
        let settings = LearnSettings::from_json(settings)?;
        let budget = if is_on_screen { RECORDING_BYTES } else { 0 };
        Ok(Self {
            recording: Recording::new(Learning::new(&problem, &settings, true)?, budget),
            walks: settings.method.is_some_and(LearnMethod::walks),
            checkpoints: Vec::new(),
            unsent: Vec::new(),
            outcome: None,
        })
    }

    /// Does one bounded piece of learning, and tells whether there is more to do.
    pub fn step(&mut self) -> bool {
        match (self.recording.step(), self.recording.latest()) {
            (Step::Reached(Some(checkpoint)), Some(session)) => {
                let best = session.optimum.as_ref().and_then(|optimum| optimum.solution());
                self.checkpoints.push(checkpoint.samples as f64);
                self.unsent.push(Report {
                    checkpoint: Checkpoint { policy: Arc::new(Policy::empty()), ..checkpoint },
                    sentence: session.summary.clone(),
                    best_lambda: best.and_then(|best| best.lambda.clone()),
                    best_totals: best.map(|best| best.totals.clone()),
                });
            }
            (Step::Done(learned), _) => {
                self.outcome = Some(LearnerOutcome { warnings: learned.warnings });
            }
            _ => {}
        }
        self.outcome.is_none()
    }

    /// The checkpoints since the last call.
    #[wasm_bindgen(js_name = takeRecords, unchecked_return_type = "Report[]")]
    pub fn take_records(&mut self) -> Result<JsValue, JsValue> {
        to_js(&std::mem::take(&mut self.unsent))
    }

    #[wasm_bindgen(unchecked_return_type = "LearnerOutcome | null")]
    pub fn outcome(&self) -> Result<JsValue, JsValue> {
        to_js(&self.outcome)
    }

    /// The most samples, up to `wanted`, at which the run so far can be shown. A learner that does
    /// not walk can be shown only at the start and at its checkpoints.
    pub fn nearest(&self, wanted: f64) -> Option<f64> {
        let reached = *self.checkpoints.last()?;
        if self.walks {
            return Some(wanted.min(reached));
        }
        Some(self.checkpoints.iter().copied().rfind(|&samples| samples <= wanted).unwrap_or(0.0))
    }

    /// Null until enough calls have replayed the way there.
    #[wasm_bindgen(unchecked_return_type = "LearnerSnapshot | null")]
    pub fn seek(&mut self, samples: f64, step: usize) -> Result<JsValue, JsValue> {
        let Some(Moment { samples, policy, values, visits, tries, lambda, walk }) =
            self.recording.seek((samples as u64, step))
        else {
            return Ok(JsValue::NULL);
        };
        let [policy, values, visits, tries] = [policy, values, visits, tries].map(Numbers);
        let samples = samples as f64;
        to_js(&LearnerSnapshot { samples, policy, values, visits, tries, lambda, walk })
    }
}
