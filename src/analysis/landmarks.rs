//! What the page marks on its sliders and charts.

use std::sync::Arc;

use serde::Serialize;
use tsify::Tsify;

use crate::mdp::dense::largest_eigenvalue;
use crate::mdp::vector::{difference, norm};
use crate::mdp::{Cmdp, Planner};
use crate::solver::{Method, Oracle, Run, Setup, Status};

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Optimum {
    pub value: f64,
    pub lambda: Vec<f64>,
    /// Fixed steps above this cannot settle at the optimum.
    pub unstable_step: Option<f64>,
}

/// Of the problem that the setup's method solves. None if that has no known optimum.
pub async fn optimum(setup: &Setup) -> Option<Optimum> {
    let (mut run, solution) = Run::complete(Setup::plain((*setup.model).clone(), 1e-10)).await;
    let nearly = solution.status == Status::PrecisionLimit && solution.residuals.worst() < 1e-7;
    let lambda = solution.lambda.filter(|_| solution.status == Status::Solved || nearly)?;
    let mut unstable_step = None;
    if setup.method.is_descent() {
        // Multipliers that rest at zero take no part in an oscillation.
        let priced = || (0..lambda.len()).filter(|&index| lambda[index] > 0.0);
        let hessian = run.oracle.hessian(1e-6);
        let block: Vec<Vec<f64>> =
            priced().map(|i| priced().map(|j| hessian[i][j]).collect()).collect();
        // A step α multiplies the error by 1 − αL; with momentum near 1 that must stay above −1/3.
        let limit = if setup.method == Method::Accelerated { 4.0 / 3.0 } else { 2.0 };
        unstable_step = Some(limit / largest_eigenvalue(&block)).filter(|step| step.is_finite());
    }
    Some(Optimum { value: solution.value, lambda, unstable_step })
}

/// Each iterate's distance from the optimal policy. Empty where that is unknown or not unique.
pub async fn policy_distances(setup: &Arc<Setup>) -> Vec<f64> {
    let (_, best) = Run::complete(Setup::plain((*setup.model).clone(), 1e-11)).await;
    let mut distances = Vec::new();
    if setup.model.tau == 0.0 || best.residuals.worst() > 1e-8 {
        return distances;
    }
    let mut turn = Run::begin(setup.clone()).await;
    loop {
        distances.push(norm(&difference(
            turn.iterate.policy.probabilities(),
            best.policy.probabilities(),
        )));
        if turn.solution.is_some() {
            return distances;
        }
        turn = turn.run.advance().await;
    }
}

/// The least and the most that the constraint's total can be.
pub async fn reach(model: &Cmdp, constraint: usize) -> [f64; 2] {
    let oracle = Oracle::new(Setup::plain(model.clone(), 1e-8));
    Planner::reach(model, &oracle.npg.chain, constraint).await
}

/// The threshold past which the constraint stops binding: its total at the optimum without it.
pub async fn unbound_total(model: &Cmdp, constraint: usize) -> Option<f64> {
    let mut thresholds: Vec<f64> = model.constraints.iter().map(|c| c.threshold).collect();
    let loosened = &model.constraints[constraint];
    thresholds[constraint] = -2.0 * loosened.sign() * (loosened.size + 1.0) * model.horizon();
    let (_, solution) = Run::complete(Setup::plain(model.with_thresholds(&thresholds), 1e-6)).await;
    (solution.status == Status::Solved).then(|| solution.totals[constraint])
}
