//! The paper-exact setting: the theorems' step, box and counts for one problem.

use super::assumptions::{Assumptions, Refusal};
use crate::methods::dual::Oracle;
use crate::methods::setting::PAPER;
use crate::methods::setup::Setup;

const MOST_STEPS: f64 = 1e7;

/// The formulas for the counts can fall below 1.
pub fn whole_steps(count: f64) -> f64 {
    if count.is_finite() { count.ceil().max(1.0) } else { f64::NAN }
}

/// In the user's units.
pub struct Paper {
    /// The first constraint's α, and each constraint's share of it.
    pub step: f64,
    pub shares: Vec<f64>,
    pub upper: Vec<f64>,
}

impl Paper {
    pub fn descent_steps(found: &Assumptions, setup: &Setup) -> f64 {
        found.bounds.inner_steps(setup.max_iterations.max(1) as f64)
    }

    pub fn bisection_steps(found: &Assumptions, setup: &Setup) -> f64 {
        found.bounds.bisection_inner_steps(found.threshold(setup.tolerance))
    }

    /// If the setting is asked for, gives `oracle` its counts and returns the rest of it, or else
    /// the assumptions that fail.
    pub async fn apply(
        oracle: &mut Oracle,
        inner_steps: fn(&Assumptions, &Setup) -> f64,
    ) -> (Option<Self>, Option<Refusal>) {
        let setup = oracle.setup().clone();
        if !setup.given.has(&PAPER) {
            return (None, None);
        }
        let found = Assumptions::check(&setup.model).await;
        if !found.failures.is_empty() {
            let reason = found.failures.join(" ");
            let needs_exploration = found.needs_exploration() && found.failures.len() == 1;
            return (None, Some(Refusal { reason, needs_exploration }));
        }
        let steps = found.steps();
        let inner = whole_steps(inner_steps(&found, &setup));
        let recovery = whole_steps(found.bounds.recovery_steps(setup.tolerance));
        if !(inner <= MOST_STEPS && recovery <= MOST_STEPS && steps.iter().all(|s| s.is_normal())) {
            let reason = "The theorem's constants are too extreme to run with. Lower γ.";
            return (None, Some(Refusal::because(reason)));
        }
        oracle.count_steps(inner as usize, recovery as usize);
        let sides = found.to_multipliers(found.bounds.box_side()).into_iter().zip(setup.ceilings());
        let paper = Self {
            step: steps[0],
            shares: steps.iter().map(|step| step / steps[0]).collect(),
            upper: sides.map(|(side, ceiling)| side.min(ceiling)).collect(),
        };
        (Some(paper), None)
    }
}
