//! What the page marks on its sliders and charts.

use std::sync::Arc;

use serde::Serialize;
use tsify::Tsify;

use crate::mdp::Cmdp;
use crate::mdp::dense::largest_eigenvalue;
use crate::mdp::vector::{difference, dot, norm};
use crate::run::{Job, Run, Solution, Status, complete};

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Optimum {
    pub value: f64,
    pub reward: f64,
    pub totals: Vec<f64>,
    pub lambda: Vec<f64>,
    /// Fixed steps above this cannot settle at the optimum.
    pub unstable_step: Option<f64>,
}

/// Of the problem that the job's method solves. None if that has no known optimum.
pub async fn optimum(job: &Job) -> Option<Optimum> {
    let (mut run, solution) = complete(Job::plain(job.model().clone(), 1e-10)).await;
    let nearly = matches!(solution.status, Status::PrecisionLimit | Status::Stalled)
        && solution.residuals.worst() < 1e-7;
    let lambda = solution.lambda.filter(|_| solution.status == Status::Solved || nearly)?;
    let mut unstable_step = None;
    if let (Some(limit), Some(oracle)) = (job.descriptor().stable_step, run.attempt.state.oracle())
    {
        // Multipliers that rest at zero take no part in an oscillation.
        let active = || (0..lambda.len()).filter(|&index| lambda[index] > 0.0);
        let hessian = oracle.hessian(1e-6);
        let block: Vec<Vec<f64>> =
            active().map(|i| active().map(|j| hessian[i][j]).collect()).collect();
        unstable_step = Some(limit / largest_eigenvalue(&block)).filter(|step| step.is_finite());
    }
    let Solution { value, reward, totals, .. } = solution;
    Some(Optimum { value, reward, totals, lambda, unstable_step })
}

/// Each iterate's distance from the optimal policy. Empty where that is unknown or not unique.
pub async fn policy_distances(job: &Arc<Job>) -> Vec<f64> {
    let (best, solution) = complete(Job::plain(job.model().clone(), 1e-11)).await;
    let mut distances = Vec::new();
    if job.model().tau == 0.0 || solution.residuals.worst() > 1e-8 {
        return distances;
    }
    let mut turn = Run::begin(Arc::new(Job { has_reader: false, ..(**job).clone() })).await;
    loop {
        distances.push(norm(&difference(
            turn.run.point.policy.probabilities(),
            best.point.policy.probabilities(),
        )));
        if turn.solution.is_some() {
            return distances;
        }
        turn = turn.run.advance().await;
    }
}

/// The threshold past which the constraint stops binding: its total at the optimum without it.
pub async fn unbound_total(model: &Cmdp, constraint: usize) -> Option<f64> {
    let mut others = model.clone();
    let loosened = others.constraints.remove(constraint);
    let (run, solution) = complete(Job::plain(others, 1e-6)).await;
    let point = &run.point;
    let visits = point.policy.spread(&point.occupancy.visits);
    (solution.status == Status::Solved).then(|| dot(&visits, &loosened.signal.by_pair))
}
