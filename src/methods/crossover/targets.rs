//! What a policy must keep of the mixture's figures.

use super::candidate::Direction;
use crate::mdp::vector::larger;
use crate::mdp::{Cmdp, Occupancy};

/// The share of the reward that may be lost is a hundredth of the tolerance, within these limits.
const LEAST_LOSS: f64 = 1e-13;
const MOST_LOSS: f64 = 1e-10;
/// The rounding in a total, as a share of its terms.
const ROUNDING: f64 = 1e-14;
/// Where steps are free, a policy can be as good and yet too slow for the judge to evaluate.
const MOST_SLOWDOWN: f64 = 1e3;

pub struct Targets {
    reward: f64,
    allowed_loss: f64,
    most_steps: f64,
    /// For each constraint: the slack to keep if it is tight, and what its slack may be off by.
    slacks: Vec<Option<f64>>,
    allowed: Vec<f64>,
}

impl Targets {
    pub fn new(model: &Cmdp, mixture: &Occupancy, lambda: &[f64], tolerance: f64) -> Self {
        let share = (0.01 * tolerance).clamp(LEAST_LOSS, MOST_LOSS);
        let value_scale = model.value_scale(mixture.reward, mixture.gross_reward);
        let (mut slacks, mut allowed) = (Vec::new(), Vec::new());
        let rows = model.slacks(&mixture.totals).into_iter().zip(mixture.scales(model));
        for (i, (slack, scale)) in rows.enumerate() {
            // The judge charges λ for each unit of slack.
            let scale = if lambda[i] > 0.0 { scale.min(value_scale / lambda[i]) } else { scale };
            allowed.push(larger(0.1 * share * scale, ROUNDING * mixture.gross_totals[i]));
            slacks.push((lambda[i] > 0.0 || slack <= allowed[i]).then_some(slack));
        }
        Self {
            reward: mixture.reward,
            allowed_loss: larger(share * value_scale, ROUNDING * mixture.gross_reward),
            most_steps: MOST_SLOWDOWN * steps(mixture),
            slacks,
            allowed,
        }
    }

    /// The indices of the tight constraints.
    pub fn tight(&self) -> Vec<usize> {
        (0..self.slacks.len()).filter(|&i| self.slacks[i].is_some()).collect()
    }

    /// A constraint that has become tight stays so.
    pub fn tighten(&mut self, rows: &[usize]) {
        rows.iter().for_each(|&i| self.slacks[i] = self.slacks[i].or(Some(0.0)));
    }

    /// The constraints that are tight or broken, and the slack that each lacks.
    pub fn shortfalls(&self, model: &Cmdp, of: &Occupancy) -> (Vec<usize>, Vec<f64>) {
        let shortfall = |(i, slack): (usize, f64)| {
            let target = self.slacks[i].or((slack <= self.allowed[i]).then_some(0.0))?;
            Some((i, target - slack))
        };
        model.slacks(&of.totals).into_iter().enumerate().filter_map(shortfall).unzip()
    }

    /// The worst of those shortfalls, as a multiple of what is allowed.
    pub fn miss(&self, rows: &[usize], shortfalls: &[f64]) -> f64 {
        let misses = rows.iter().zip(shortfalls).map(|(&i, lack)| lack.abs() / self.allowed[i]);
        misses.fold(0.0, f64::max)
    }

    /// Whether it loses no more than this `share` of the reward that may be lost.
    pub fn is_as_good(&self, of: &Occupancy, share: f64) -> bool {
        of.reward >= self.reward - share * self.allowed_loss && steps(of) <= self.most_steps
    }

    /// The step at which another constraint becomes tight. It may be infinite.
    pub fn longest_step(&self, model: &Cmdp, from: &Occupancy, direction: &Direction) -> f64 {
        let slacks = model.slacks(&from.totals);
        let shrinking =
            (0..slacks.len()).filter(|&i| self.slacks[i].is_none() && direction.effect(i) < 0.0);
        shrinking.map(|i| slacks[i] / -direction.effect(i)).fold(f64::INFINITY, f64::min)
    }
}

fn steps(of: &Occupancy) -> f64 {
    of.visits.iter().sum()
}
