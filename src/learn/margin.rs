//! How far a total on the estimated model may be from the true one.

use super::counts::Counts;
use crate::mdp::vector::exp_in_place;
use crate::mdp::{Chain, Cmdp, Constraint};
use crate::methods::Point;

/// The standard error of each constraint's total under the policy of `point`, to first order. It
/// is blind to an outcome that was never drawn.
pub fn standard_errors(model: &Cmdp, counts: &Counts, point: &Point) -> Vec<f64> {
    let dynamics = &model.dynamics;
    let pairs = dynamics.stage_size * model.actions;
    let visits = point.policy.spread(&point.occupancy.visits);
    let draws = counts.draws() as f64;
    let mut chain = Chain::new(model, point.policy.clone());
    let error = |(index, constraint): (usize, &Constraint)| {
        let values = chain.values(model, point.policy.average(&constraint.signal.by_pair), 1e-8);
        let later = |step: usize, next: u32| {
            let following = dynamics.criterion.stage_after(step + 1);
            values.get(following * dynamics.stage_size + next as usize).copied().unwrap_or(0.0)
        };
        let variance_of = |pair: usize| {
            // With a horizon, the same draws serve the pair at every step.
            let weights = || visits[pair..].iter().step_by(pairs).enumerate();
            let mut mean = 0.0;
            let mut mean_square = 0.0;
            for outcome in counts.outcomes(pair) {
                let onward = |step| {
                    outcome.paid[1 + index] + dynamics.criterion.gamma() * later(step, outcome.next)
                };
                let effect: f64 = weights().map(|(step, weight)| weight * onward(step)).sum();
                mean += outcome.count / draws * effect;
                mean_square += outcome.count / draws * effect * effect;
            }
            (mean_square - mean * mean).max(0.0) / draws
        };
        (0..pairs).map(variance_of).sum::<f64>().sqrt()
    };
    model.constraints.iter().enumerate().map(error).collect()
}

/// The z that a standard normal number stays under with this `probability`, from one half up.
pub fn normal_quantile(probability: f64) -> f64 {
    let mut low = 0.0;
    let mut high = 6.0;
    for _ in 0..50 {
        let middle = 0.5 * (low + high);
        *(if normal_distribution(middle) < probability { &mut low } else { &mut high }) = middle;
    }
    low
}

/// By the series of Marsaglia (2004).
fn normal_distribution(z: f64) -> f64 {
    let terms = (1..100)
        .scan(z, |term, n| Some(std::mem::replace(term, *term * z * z / f64::from(2 * n + 1))));
    let mut bell = [-0.5 * z * z];
    exp_in_place(&mut bell);
    0.5 + bell[0] / std::f64::consts::TAU.sqrt() * terms.sum::<f64>()
}

#[cfg(test)]
mod tests {
    use super::normal_quantile;

    #[test]
    fn quantiles_are_those_of_the_tables() {
        for (probability, z) in [(0.5, 0.0), (0.95, 1.644_853_6), (0.999, 3.090_232_3)] {
            assert!((normal_quantile(probability) - z).abs() < 1e-7);
        }
    }
}
