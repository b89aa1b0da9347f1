use super::oracle::Oracle;
use crate::mdp::vector::max_abs;
use crate::methods::point::Point;
use crate::methods::setup::project;

/// The box that λ is kept in, and each constraint's share of the step.
#[derive(Clone)]
pub struct Projection {
    pub shares: Vec<f64>,
    pub upper: Vec<f64>,
}

impl Projection {
    /// P(μ − α∇D(μ))
    pub fn step(&self, from: &Point, alpha: f64) -> Vec<f64> {
        let entries = from.lambda.iter().zip(&from.gradient).zip(&self.shares);
        project(entries.map(|((mu, g), share)| mu - alpha * share * g).collect(), &self.upper)
    }

    /// Makes each share inverse to its constraint's own curvature, which is the same as stating
    /// the signal in other units. Returns the α that goes with them.
    pub fn follow_curvature(&mut self, oracle: &mut Oracle) -> Option<f64> {
        let hessian = oracle.hessian(1e-2);
        let Point { lambda, gradient, .. } = &**oracle.point();
        // Where the dual is flat, a step moves a multiplier by no more than its own size.
        let step = |(i, modest): (usize, &f64)| {
            1.0 / (hessian[i][i] + gradient[i].abs() / (lambda[i].abs() + modest))
        };
        let steps: Vec<f64> = oracle.setup().multipliers.iter().enumerate().map(step).collect();
        let alpha = max_abs(&steps);
        let shares: Vec<f64> = steps.iter().map(|step| step / alpha).collect();
        shares.iter().all(|share| share.is_normal()).then(|| {
            self.shares = shares;
            alpha
        })
    }
}
