//! Side work for the page's views, done a piece at a time so that it never holds up the solve.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::lab::Glimpse;
use super::package::no_policy;
use super::records::{Columns, Snapshot};
use crate::analysis::landmarks::{self, Optimum};
use crate::analysis::landscape::Landscape;
use crate::analysis::{rollouts, study};
use crate::plot::Numbers;
use crate::solver::history::Bookmark;
use crate::solver::{Run, Setup};
use crate::task::Task;
use crate::{Solution, Theory};

const EPISODES: usize = 2000;

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Question {
    Optimum,
    Theory,
    /// How far each iterate's policy is from the optimal one, in the 2-norm.
    Distances,
    /// Each of these two is about the constraint with that index.
    Reach(usize),
    Unbound(usize),
    /// D at a row of points, laid end to end; `cold` leaves out the entropy.
    Dual {
        points: Numbers,
        cold: bool,
    },
    /// The best response to these prices.
    Response(Numbers),
    /// An iteration's inner loop, and the policy at one moment of it.
    Inner {
        iteration: usize,
        moment: usize,
    },
    Episodes {
        iteration: usize,
        seed: u32,
    },
    /// Another run, on any problem. If `scored`, with its iterates and its problem's optimum.
    Run {
        problem: String,
        settings: String,
        scored: bool,
    },
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[tsify(missing_as_null)]
enum Answer {
    Optimum(Option<Optimum>),
    Theory(Box<Theory>),
    Distances(Numbers),
    Reach([f64; 2]),
    Unbound(Option<f64>),
    Dual(Numbers),
    Response(Box<Glimpse>),
    /// For each evaluation in the loop: the policy's error, and whether λ had just changed.
    Inner {
        errors: Numbers,
        restarts: Vec<usize>,
        snapshot: Option<Box<Snapshot>>,
    },
    Episodes {
        totals: Vec<Numbers>,
        paths: Vec<Numbers>,
    },
    Run(Option<Box<OtherRun>>),
    /// The question no longer fits the problem.
    Void(()),
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
struct OtherRun {
    solution: Solution,
    snapshot: Snapshot,
    columns: Columns,
    optimum: Option<f64>,
    /// ln|A|/(1 − γ)
    most_entropy: f64,
}

#[wasm_bindgen]
pub struct Inquiry(Task<Answer>);

impl Question {
    /// The iteration whose state must be replayed first.
    pub fn iteration(&self) -> usize {
        match *self {
            Self::Inner { iteration, .. } | Self::Episodes { iteration, .. } => iteration,
            _ => 0,
        }
    }

    async fn answer(self, setup: Arc<Setup>, bookmark: Bookmark) -> Answer {
        let (model, count) = (&*setup.model, setup.model.constraints.len());
        match self {
            Self::Optimum => Answer::Optimum(landmarks::optimum(&setup).await),
            Self::Theory => Answer::Theory(Box::new(study(setup.clone()).await)),
            Self::Distances => {
                Answer::Distances(Numbers(landmarks::policy_distances(&setup).await))
            }
            Self::Reach(index) if index < count => {
                Answer::Reach(landmarks::reach(model, index).await)
            }
            Self::Unbound(index) if index < count => {
                Answer::Unbound(landmarks::unbound_total(model, index).await)
            }
            Self::Dual { points, cold } if count > 0 => {
                let mut landscape =
                    Landscape::new(model.with_tau(if cold { 0.0 } else { model.tau }));
                let mut values = Vec::new();
                for lambda in points.0.chunks_exact(count) {
                    values.push(landscape.at(lambda).await);
                }
                Answer::Dual(Numbers(values))
            }
            Self::Response(lambda) if lambda.0.len() == count => {
                let mut landscape = Landscape::new(model.clone());
                landscape.at(&lambda.0).await;
                Answer::Response(Box::new(Glimpse::of(&landscape.oracle)))
            }
            Self::Inner { moment, .. } => {
                let (mut oracle, log) = bookmark.watch(moment).await;
                let snapshot = log.kept.map(|npg| {
                    oracle.npg = npg;
                    let occupancy = oracle.occupancy(1e-6);
                    oracle.record(occupancy, None);
                    Box::new(Snapshot::of(&oracle, 0))
                });
                Answer::Inner { errors: Numbers(log.errors), restarts: log.restarts, snapshot }
            }
            Self::Episodes { seed, .. } => {
                let policy = bookmark.watch(usize::MAX).await.0.policy().clone();
                let found = rollouts::sample(model, &policy, EPISODES, seed).await;
                let path = |states: Vec<u32>| Numbers(states.into_iter().map(f64::from).collect());
                let totals = found.totals.into_iter().map(Numbers).collect();
                Answer::Episodes { totals, paths: found.paths.into_iter().map(path).collect() }
            }
            Self::Run { problem, settings, scored } => {
                Answer::Run(run(&problem, &settings, scored).await)
            }
            _ => Answer::Void(()),
        }
    }
}

/// None if the settings do not suit the problem.
async fn run(problem: &str, settings: &str, scored: bool) -> Option<Box<OtherRun>> {
    let (problem, settings) = super::read(problem, settings).ok()?;
    let setup = Arc::new(Setup::new(&problem, &settings).ok()?);
    let mut columns = Columns::default();
    let mut turn = Run::begin(setup.clone()).await;
    let mut solution = loop {
        if scored {
            columns.push(&turn.iterate);
        }
        match turn.solution {
            Some(solution) => break solution,
            None => turn = turn.run.advance().await,
        }
    };
    (solution.policy, solution.average) = (no_policy(), None);
    let optimum =
        if scored { landmarks::optimum(&setup).await.map(|best| best.value) } else { None };
    let most_entropy = (setup.model.actions as f64).ln() * setup.model.horizon();
    Some(Box::new(OtherRun {
        solution,
        snapshot: Snapshot::of(&turn.run.oracle, 0),
        columns,
        optimum,
        most_entropy,
    }))
}

impl Inquiry {
    pub(super) fn new(question: Question, setup: Arc<Setup>, bookmark: Bookmark) -> Self {
        Self(Task::new(question.answer(setup, bookmark)))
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
