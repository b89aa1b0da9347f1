//! Side work for the page's views, done a piece at a time so that it never holds up the solve.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::program::WrittenProgram;
use super::records::{Columns, Outcome, Schedule, Snapshot};
use super::table::{Row, rows_of_state};
use crate::mdp::{Planner, Policy};
use crate::methods::Point;
use crate::plot::Numbers;
use crate::problem::{Problem, World};
use crate::run::history::Bookmark;
use crate::run::{Job, Run, Settings};
use crate::studies::achievable::{Achievable, Extremes, Outline};
use crate::studies::frontier::{Tangent, frontier};
use crate::studies::landmarks::{self, Optimum};
use crate::studies::landscape::Landscape;
use crate::studies::ways::{Finish, exact_chances, finishes, ways_to_end};
use crate::studies::{Theory, rollouts, study};
use crate::task::Task;
use crate::wasm::boundary::to_js;

const EPISODES: usize = 2000;

/// A `step` says which step of a horizon the answer's snapshot is of.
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
    /// The best response to these multipliers.
    Response {
        lambda: Numbers,
        step: usize,
    },
    /// The achievable set, from at most so many solves.
    Outline {
        signal: String,
        solves: usize,
    },
    /// The policy of the corner that has this one of the outline's directions.
    Corner {
        signal: String,
        direction: [f64; 2],
        step: usize,
    },
    /// The curve that the line of slope λ supports, with the other multipliers held.
    Frontier {
        constraint: usize,
        held: Vec<f64>,
        solves: usize,
    },
    /// An iteration's inner loop, and the policy at one moment of it.
    Inner {
        iteration: usize,
        moment: usize,
        step: usize,
    },
    /// That iteration's policy at every step.
    Schedule(usize),
    Episodes {
        iteration: usize,
        seed: u32,
    },
    /// The rows of one state of a table, with their formulas evaluated.
    Rows(usize),
    /// The linear program. If it is large, with only the flow equation of this state.
    Program {
        #[tsify(optional)]
        state: Option<usize>,
    },
    /// Another run, on any problem. If `scored`, with its iterates and its problem's optimum.
    Run {
        problem: String,
        settings: String,
        scored: bool,
        step: usize,
    },
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[tsify(missing_as_null)]
enum Answer {
    Optimum(Option<Optimum>),
    Theory {
        theory: Box<Theory>,
        needs_exploration: bool,
    },
    Distances(Numbers),
    Reach([f64; 2]),
    Unbound(Option<f64>),
    Dual(Numbers),
    Response(Option<Box<Snapshot>>),
    /// None if no policy is proper once the signal counts.
    Outline(Option<CornerList>),
    Corner {
        total: f64,
        snapshot: Box<Snapshot>,
    },
    Frontier(Vec<Tangent>),
    /// For each evaluation in the loop: the policy's error, and whether λ had just changed.
    Inner {
        errors: Numbers,
        restarts: Vec<usize>,
        snapshot: Option<Box<Snapshot>>,
    },
    Schedule(Schedule),
    Episodes {
        totals: Vec<Numbers>,
        paths: Vec<Numbers>,
        /// Empty if the world has no end.
        endings: Vec<EndingShare>,
        /// With no horizon, an episode is cut off at this length.
        most_steps: usize,
        /// The share that were cut off while their steps still counted toward a total.
        incomplete: f64,
    },
    Rows(Vec<Row>),
    Program(Box<WrittenProgram>),
    Run(Option<Box<OtherRun>>),
    /// The question no longer fits the problem.
    Void(()),
}

#[derive(Serialize, Tsify)]
struct CornerList {
    set: Achievable,
    directions: Vec<[f64; 2]>,
}

#[derive(Serialize, Tsify)]
struct EndingShare {
    finish: Finish,
    sampled: f64,
    exact: f64,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
struct OtherRun {
    outcome: Outcome,
    snapshot: Snapshot,
    columns: Columns,
    optimum: Option<f64>,
    /// A temperature costs at most this times itself in reward, if this run is at τ = 0.
    most_entropy: f64,
}

#[wasm_bindgen]
pub struct Answering(Task<Answer>);

impl Question {
    /// The iteration whose state must be replayed first.
    pub fn iteration(&self) -> usize {
        match *self {
            Self::Inner { iteration, .. }
            | Self::Episodes { iteration, .. }
            | Self::Schedule(iteration) => iteration,
            _ => 0,
        }
    }

    async fn answer(self, job: Arc<Job>, bookmark: Bookmark) -> Answer {
        let model = job.model();
        let count = model.constraints.len();
        match self {
            Self::Optimum => Answer::Optimum(landmarks::optimum(&job).await),
            Self::Theory => {
                let theory = Box::new(study(Arc::clone(&job.setup)).await);
                Answer::Theory { needs_exploration: theory.needs_exploration, theory }
            }
            Self::Distances => Answer::Distances(Numbers(landmarks::policy_distances(&job).await)),
            Self::Reach(index) if index < count => {
                Answer::Reach(Planner::reach(model, index).await)
            }
            Self::Unbound(index) if index < count => {
                Answer::Unbound(landmarks::unbound_total(model, index).await)
            }
            Self::Dual { points, cold } if count > 0 => {
                let mut landscape =
                    Landscape::new(model.with_tau(if cold { 0.0 } else { model.tau }));
                let mut values = Vec::new();
                for lambda in points.0.chunks_exact(count) {
                    values.push(landscape.at(lambda).await.map_or(f64::NAN, |point| point.dual));
                }
                Answer::Dual(Numbers(values))
            }
            Self::Response { lambda, step } if lambda.0.len() == count => {
                let found = Landscape::new(model.clone()).at(&lambda.0).await;
                Answer::Response(found.map(|point| Box::new(Snapshot::of(model, &point, step))))
            }
            Self::Outline { signal, solves } => {
                Answer::Outline(outline(&job, &signal, solves).await)
            }
            Self::Corner { signal, direction, step } => {
                corner(&job, &signal, direction, step).await.unwrap_or(Answer::Void(()))
            }
            Self::Frontier { constraint, held, solves }
                if constraint < count && held.len() == count =>
            {
                Answer::Frontier(frontier(model, constraint, held, solves).await)
            }
            Self::Inner { moment, step, .. } => {
                let (_, log) = bookmark.watch(moment).await;
                let snapshot = log.kept.map(|(mut chain, values)| {
                    let occupancy = chain.occupancy(model, &[], 1e-6);
                    let point = Point::new(model, chain.policy(), &values, occupancy);
                    Box::new(Snapshot::of(model, &point, step))
                });
                Answer::Inner { errors: Numbers(log.errors), restarts: log.restarts, snapshot }
            }
            Self::Episodes { seed, .. } => {
                let policy = bookmark.watch(usize::MAX).await.0.point.policy.clone();
                episodes(&job, &policy, seed).await
            }
            Self::Schedule(_) => {
                Answer::Schedule(Schedule::of(model, &bookmark.watch(usize::MAX).await.0.point))
            }
            Self::Rows(state) => match job.labels.stated.as_ref().map(|stated| &stated.world) {
                Some(World::Table(table)) => Answer::Rows(rows_of_state(table, state)),
                _ => Answer::Void(()),
            },
            Self::Program { state } => Answer::Program(Box::new(WrittenProgram::of(model, state))),
            Self::Run { problem, settings, scored, step } => {
                Answer::Run(run(&problem, &settings, scored, step).await)
            }
            _ => Answer::Void(()),
        }
    }
}

fn extremes(job: &Job, signal: &str) -> Option<Extremes> {
    Extremes::new(job.labels.stated.as_ref()?, signal).ok()
}

async fn outline(job: &Job, signal: &str, solves: usize) -> Option<CornerList> {
    let outline = Outline::find(extremes(job, signal)?, solves).await;
    Some(CornerList { set: outline.set(), directions: outline.directions() })
}

async fn corner(job: &Job, signal: &str, direction: [f64; 2], step: usize) -> Option<Answer> {
    let (model, point, total) = extremes(job, signal)?.policy(direction).await?;
    Some(Answer::Corner { total, snapshot: Box::new(Snapshot::of(&model, &point, step)) })
}

async fn episodes(job: &Job, policy: &Arc<Policy>, seed: u32) -> Answer {
    let model = job.model();
    let Some(stated) = &job.labels.stated else { return Answer::Void(()) };
    let process = stated.process();
    let ways = ways_to_end(model, &stated.world, &process);
    let found = rollouts::sample(model, &process, policy, &ways, EPISODES, seed).await;
    let mut endings = Vec::new();
    if rollouts::can_end(model) {
        let chances = exact_chances(model, &ways, policy).await;
        for ((finish, count), exact) in finishes(&ways).into_iter().zip(found.endings).zip(chances)
        {
            endings.push(EndingShare { finish, sampled: count as f64 / EPISODES as f64, exact });
        }
    }
    let path = |states: Vec<u32>| Numbers(states.into_iter().map(f64::from).collect());
    let totals = found.totals.into_iter().map(Numbers).collect();
    Answer::Episodes {
        totals,
        paths: found.paths.into_iter().map(path).collect(),
        endings,
        most_steps: rollouts::MOST_STEPS,
        incomplete: found.incomplete as f64 / EPISODES as f64,
    }
}

/// None if the settings do not suit the problem.
async fn run(problem: &str, settings: &str, scored: bool, step: usize) -> Option<Box<OtherRun>> {
    let job = Job::new(&Problem::from_json(problem).ok()?, &Settings::from_json(settings).ok()?);
    let job = Arc::new(Job { has_reader: false, ..job.ok()? });
    let mut columns = Columns::default();
    let mut turn = Run::begin(Arc::clone(&job)).await;
    let solution = loop {
        if scored {
            columns.push(&turn.iterate);
        }
        match turn.solution {
            Some(solution) => break solution,
            None => turn = turn.run.advance().await,
        }
    };
    let optimum = if scored { landmarks::optimum(&job).await.map(|best| best.value) } else { None };
    let dynamics = &job.model().dynamics;
    // An episode has no longest length, but this policy stays on offer at every temperature.
    let most_entropy = dynamics
        .criterion
        .step_bound()
        .map_or(-solution.entropy, |steps| (dynamics.actions as f64).ln() * steps);
    Some(Box::new(OtherRun {
        outcome: Outcome::of(solution),
        snapshot: Snapshot::of_run(&turn.run, step),
        columns,
        optimum,
        most_entropy,
    }))
}

impl Answering {
    pub(super) fn new(question: Question, job: Arc<Job>, bookmark: Bookmark) -> Self {
        Self(Task::new(question.answer(job, bookmark)))
    }
}

#[wasm_bindgen]
impl Answering {
    /// Null until it is answered, after which it must not be stepped again.
    #[wasm_bindgen(unchecked_return_type = "Answer | null")]
    pub fn step(&mut self) -> Result<JsValue, JsValue> {
        to_js(&self.0.advance())
    }
}
