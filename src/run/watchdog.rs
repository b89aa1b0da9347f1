//! Notices a run that has stopped getting anywhere.

use super::ending::Ending;
use crate::mdp::vector::{dot, larger};
use crate::methods::dual::Progress;
use crate::methods::setting::PAPER;
use crate::methods::{Descriptor, Point, Setup};

/// An oscillation is judged at this iteration, and at each double of it.
const FIRST_VERDICT: usize = 128;
const LEAST_REVERSALS: usize = 4;
/// An oscillation that keeps this share of its size while the run doubles is not dying down.
const UNDAMPED: f64 = 0.9;
const ROUNDING: f64 = 1e-12;

#[derive(Clone)]
pub struct Watchdog {
    progress: Progress,
    last_gradient: Vec<f64>,
    earlier: Stretch,
    latest: Stretch,
}

/// The iterations between two powers of two.
#[derive(Clone, Default)]
struct Stretch {
    largest_gradient: f64,
    /// Each multiplier's least and most, in units of its typical size.
    ranges: Vec<(f64, f64)>,
    /// How often the gradient turned round.
    reversals: usize,
}

impl Stretch {
    fn swing(&self) -> f64 {
        self.ranges.iter().map(|(least, most)| most - least).fold(0.0, larger)
    }
}

impl Watchdog {
    pub fn new() -> Self {
        Self {
            progress: Progress::new(),
            last_gradient: Vec::new(),
            earlier: Stretch::default(),
            latest: Stretch::default(),
        }
    }

    pub fn check(
        &mut self,
        iteration: usize,
        point: &Point,
        setup: &Setup,
        method: &Descriptor,
    ) -> Option<Ending> {
        if setup.given.has(&PAPER) {
            None
        } else if setup.given.sets_dual_step() || setup.given.limits_inner_loop() {
            self.check_oscillation(iteration, point, setup)
        } else {
            self.progress.note(point, &setup.model);
            let idle = self.progress.idle();
            // Oscillations get longer as momentum builds, so the patience grows with the run.
            let patience = method.patience.unwrap_or(100 + iteration - idle);
            (idle >= patience).then_some(Ending::Stalled)
        }
    }

    /// Compares the worst iterates, since an oscillating run can pass near the optimum by chance.
    fn check_oscillation(
        &mut self,
        iteration: usize,
        point: &Point,
        setup: &Setup,
    ) -> Option<Ending> {
        let gradient = point.free_gradient();
        let latest = &mut self.latest;
        latest.reversals += usize::from(dot(&gradient, &self.last_gradient) < 0.0);
        self.last_gradient = gradient;
        latest.largest_gradient =
            larger(latest.largest_gradient, point.relative_gradient(&setup.model));
        latest.ranges.resize(point.lambda.len(), (f64::INFINITY, f64::NEG_INFINITY));
        for (range, (multiplier, typical)) in
            latest.ranges.iter_mut().zip(point.lambda.iter().zip(&setup.multipliers))
        {
            *range = (range.0.min(multiplier / typical), range.1.max(multiplier / typical));
        }
        if !iteration.is_power_of_two() {
            return None;
        }
        let before = std::mem::replace(&mut self.earlier, std::mem::take(latest));
        let now = &self.earlier;
        let undamped = iteration >= FIRST_VERDICT
            && now.reversals >= LEAST_REVERSALS
            && now.largest_gradient >= UNDAMPED * before.largest_gradient
            && now.swing() >= UNDAMPED * before.swing();
        undamped.then_some(if now.largest_gradient < ROUNDING {
            Ending::Stalled
        } else {
            Ending::Unstable
        })
    }
}
