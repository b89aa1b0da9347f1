//! What a method is given: a model, and settings that are known to fit it.

use std::sync::Arc;

use super::point::Point;
use super::setting::{Given, SEED, START};
use crate::mdp::{Cmdp, Units};

/// λ stays under this many typical multipliers, and its charge for one step under the second figure,
/// which keeps every value finite.
const LAMBDA_CEILING: f64 = 1e40;
const CHARGE_CEILING: f64 = 1e150;

/// Smaller problems take no time anyway, so their iterates may as well be exact.
const INEXACT_STATES: usize = 150;

#[derive(Clone)]
pub struct Setup {
    /// With the temperature that the method works at.
    pub model: Arc<Cmdp>,
    /// Only those that the method takes.
    pub given: Given,
    pub tolerance: f64,
    pub max_iterations: usize,
    /// The model's typical multipliers.
    pub multipliers: Vec<f64>,
    /// The constraints that a presolve has met by removing pairs. Their thresholds have been loosened.
    pub presolved: Vec<usize>,
    /// Where a run on a similar problem ended.
    pub warm: Option<Arc<Point>>,
    /// Log the first inner loop, and keep its state at this entry.
    pub watched: Option<usize>,
}

impl Setup {
    /// With no setting given.
    pub fn new(model: Cmdp, tolerance: f64, max_iterations: usize) -> Self {
        Self {
            multipliers: model.typical_multipliers(),
            model: Arc::new(model),
            given: Given::default(),
            tolerance,
            max_iterations,
            presolved: Vec::new(),
            warm: None,
            watched: None,
        }
    }

    /// Whether the early iterates may be rough, to save time.
    pub fn allows_inexact(&self) -> bool {
        let dynamics = &self.model.dynamics;
        let is_plain = dynamics.criterion.horizon().is_none() && !dynamics.has_paying_pairs();
        is_plain && self.model.states >= INEXACT_STATES
    }

    pub fn first_lambda(&self) -> Vec<f64> {
        let warm = self.warm.as_ref().map(|point| &point.lambda[..]);
        let lambda = match (self.given.numbers(START.name).or(warm), self.given.number(&SEED)) {
            (Some(start), _) => start.to_vec(),
            (None, Some(seed)) => {
                let mut random = fastrand::Rng::with_seed(seed as u64);
                let units = Units::by_range(&self.model);
                let draw = |unit: &f64| random.f64() * units.reward / unit;
                units.signals.iter().map(draw).collect()
            }
            (None, None) => vec![0.0; self.multipliers.len()],
        };
        project(lambda, &self.ceilings())
    }

    pub fn ceilings(&self) -> Vec<f64> {
        let rows = self.multipliers.iter().zip(&self.model.constraints);
        rows.map(|(p, c)| (LAMBDA_CEILING * p).min(CHARGE_CEILING / c.signal.largest_anywhere))
            .collect()
    }

    /// A step that suits the smallest signal, and each constraint's share of it. The share is 1
    /// unless signals differ tenfold or more in size, when one α cannot serve them all.
    pub fn step_scale(&self) -> (f64, Vec<f64>) {
        let dearest = self.multipliers.iter().copied().fold(0.0, f64::max);
        let share = |&multiplier: &f64| {
            let tenths = std::iter::successors(Some(1.0), |share| Some(share * 0.1));
            let share = tenths.take_while(|share| multiplier <= share * dearest * 1.000_001).last();
            share.map_or(1.0, |share: f64| share * share)
        };
        let rows = self.model.constraints.iter().zip(&self.multipliers);
        let steps = rows.map(|(c, multiplier)| multiplier / c.signal.ordinary.largest());
        let step = steps.filter(|step| step.is_normal()).reduce(f64::max).unwrap_or(1.0);
        (step, self.multipliers.iter().map(share).collect())
    }
}

/// Onto the box from 0 to `upper`.
pub fn project(mut lambda: Vec<f64>, upper: &[f64]) -> Vec<f64> {
    for (multiplier, &most) in lambda.iter_mut().zip(upper) {
        *multiplier = if *multiplier > 0.0 { multiplier.min(most) } else { 0.0 };
    }
    lambda
}
