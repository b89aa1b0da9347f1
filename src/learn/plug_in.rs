//! Count, and solve the estimated model as if it were true.

use std::sync::Arc;

use super::counts::{Counts, INFEASIBLE, NEVER_ENDS, UNSOLVED, blank_belief};
use super::learner::{Belief, Believed, LearnSetup, Learner};
use super::margin::{normal_quantile, standard_errors};
use crate::error::Result;
use crate::mdp::Cmdp;
use crate::methods::Point;
use crate::methods::setting::{NUMBER, Setting};
use crate::run::{Job, Status, complete};
use crate::simulator::{Outline, Simulator};

pub const CONFIDENCE: Setting = Setting {
    name: "confidence",
    label: "Confidence",
    help: "For plug-in: keep to each true threshold with this probability",
    otherwise: "no margin",
    range: [0.5, 0.999_999],
    ..NUMBER
};

const TOLERANCE: f64 = 1e-7;
/// A margin changes the policy, and so the error. The larger error counts.
const MARGIN_ROUNDS: usize = 2;
/// After each infeasible solve, the thresholds move this share of the way from the edge to the
/// suggestion. A small share is nearer to what was asked, but only a whole one is sure to be enough.
const LOOSENINGS: [f64; 4] = [0.01, 0.01, 1.0, 1.0];

#[derive(Clone)]
pub struct PlugIn {
    counts: Counts,
    most_draws: u64,
    /// The margin, in standard errors.
    z: Option<f64>,
    belief: Belief,
}

impl Learner for PlugIn {
    fn new(outline: &Arc<Outline>, setup: &LearnSetup) -> Result<Self> {
        Ok(Self {
            counts: Counts::new(outline),
            most_draws: setup.draws_for_each_pair(outline)?,
            z: setup.given.number(&CONFIDENCE).map(normal_quantile),
            belief: blank_belief(outline),
        })
    }

    /// Each checkpoint has about half as many draws again as the last.
    async fn advance(&mut self, simulator: &mut Simulator) -> Belief {
        let drawn = self.counts.draws();
        self.counts.draw(simulator, (drawn / 2).clamp(1, self.most_draws - drawn)).await;
        self.belief.is_last = self.counts.draws() == self.most_draws;
        self.belief.remark = match self.counts.estimate() {
            Some(model) => self.plan(model).await,
            None => Some(NEVER_ENDS),
        };
        self.belief.clone()
    }
}

impl PlugIn {
    async fn plan(&mut self, model: Cmdp) -> Option<&'static str> {
        let Some((mut point, mut remark)) = nearest_answer(model.clone()).await else {
            return Some(UNSOLVED);
        };
        let mut errors = vec![0.0; model.constraints.len()];
        for z in self.z.into_iter().flat_map(|z| [z; MARGIN_ROUNDS]) {
            let latest = standard_errors(&model, &self.counts, &point);
            errors.iter_mut().zip(latest).for_each(|(error, new)| *error = new.max(*error));
            let rows = model.constraints.iter().zip(&errors);
            let thresholds: Vec<f64> =
                rows.map(|(c, error)| c.threshold + c.sign() * z * error).collect();
            let Some(careful) = nearest_answer(model.with_thresholds(&thresholds)).await else {
                break;
            };
            point = careful.0;
            remark = remark.or(careful.1.map(|_| NO_MARGIN));
        }
        self.belief.policy = Arc::clone(&point.policy);
        self.belief.lambda = Some(point.lambda.clone());
        self.belief.believed =
            Believed { value: Some(point.value), totals: Some(point.occupancy.totals.clone()) };
        remark
    }
}

const NO_MARGIN: &str = "In the samples so far, no policy meets the constraints with the margin that \
                         the confidence asks for, so this is the nearest that was found.";

/// If the model is infeasible, the answer with its thresholds loosened just enough, and a remark.
async fn nearest_answer(model: Cmdp) -> Option<(Arc<Point>, Option<&'static str>)> {
    let mut thresholds: Vec<f64> = model.constraints.iter().map(|c| c.threshold).collect();
    let mut remark = None;
    for share in LOOSENINGS {
        let (run, solution) =
            complete(Job::plain(model.with_thresholds(&thresholds), TOLERANCE)).await;
        if solution.status == Status::Solved {
            return Some((run.point, remark));
        }
        remark = Some(INFEASIBLE);
        for conflict in Some(solution.conflicts).filter(|conflicts| !conflicts.is_empty())? {
            thresholds[conflict.constraint] =
                conflict.edge + share * (conflict.suggestion - conflict.edge);
        }
    }
    None
}
