//! Notices a run that has stopped getting anywhere.

use super::oracle::Point;
use super::run::Ending;
use super::{Method, Setup};
use crate::mdp::vector::dot;

#[derive(Clone)]
pub struct Watchdog {
    best_gradient: f64,
    best_dual: f64,
    last_progress: usize,
    /// Since the last progress, how often the gradient has turned round.
    reversals: usize,
    last_gradient: Vec<f64>,
}

impl Watchdog {
    pub fn new() -> Self {
        let (best_gradient, best_dual) = (f64::INFINITY, f64::INFINITY);
        Self { best_gradient, best_dual, last_progress: 0, reversals: 0, last_gradient: Vec::new() }
    }

    pub fn check(&mut self, iteration: usize, point: &Point, setup: &Setup) -> Option<Ending> {
        if !setup.method.is_regularized() || setup.settings.paper {
            return None;
        }
        let gradient = point.free_gradient();
        self.reversals += usize::from(dot(&gradient, &self.last_gradient) < 0.0);
        self.last_gradient = gradient;

        let size = point.relative_gradient(&setup.model);
        let smaller = size < 0.99 * self.best_gradient;
        if smaller {
            self.best_gradient = size;
        }
        let lower = point.dual < self.best_dual - point.noise(&setup.model);
        if lower {
            self.best_dual = point.dual;
        }
        if smaller || lower {
            (self.last_progress, self.reversals) = (iteration, 0);
        }

        // Momentum's ripples lengthen as it builds, so patience grows with the run.
        let patience = if setup.method == Method::Newton { 30 } else { 100 + self.last_progress };
        if iteration - self.last_progress < patience {
            return None;
        }
        let settings = &setup.settings;
        let inexact = settings.inner_steps.is_some() || settings.inner_tolerance.is_some();
        if settings.dual_step.is_none() && !inexact {
            Some(Ending::Stalled)
        } else if self.reversals < 2 {
            None
        } else if size < 1e-12 && self.best_gradient < 1e-12 {
            Some(Ending::Stalled)
        } else {
            Some(Ending::Unstable)
        }
    }
}
