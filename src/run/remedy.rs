//! The one change that the page offers when a run is not solved.

use serde::Serialize;

use super::ending::Ending;
use super::job::{DEFAULT_TOLERANCE, Job};
use crate::methods::setting::{DUAL_STEP, EPSILON};
use crate::methods::{Family, Method};

/// A change to the problem or the settings that would fix a failed run.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Remedy {
    /// Take the suggestions in `conflicts`.
    LoosenThresholds,
    /// Give every open cell of the grid a start weight.
    StartAnywhere,
    AutomaticStep,
    AutomaticInnerLoop,
    /// Either of the two may be the cause, so lifting one alone may not do.
    AutomaticStepAndInnerLoop,
    /// Leave out every setting, and the method too. This is what is left when a narrower remedy has
    /// only uncovered another fault.
    DefaultSettings,
}

impl Remedy {
    pub fn find(job: &Job, ending: &Ending) -> Option<Self> {
        let given = &job.setup.given;
        match ending {
            Ending::Infeasible(infeasibility) => {
                (!infeasibility.conflicts.is_empty()).then_some(Self::LoosenThresholds)
            }
            Ending::Refused(refusal)
                if refusal.needs_exploration && job.labels.grid().is_some() =>
            {
                Some(Self::StartAnywhere)
            }
            Ending::Unstable | Ending::Stalled if given.limits_inner_loop() => {
                Some(if given.has(&DUAL_STEP) {
                    Self::AutomaticStepAndInnerLoop
                } else {
                    Self::AutomaticInnerLoop
                })
            }
            Ending::Unstable if given.has(&DUAL_STEP) => Some(Self::AutomaticStep),
            _ => is_caused_by_settings(job, ending).then_some(Self::DefaultSettings),
        }
    }
}

fn is_caused_by_settings(job: &Job, ending: &Ending) -> bool {
    let is_a_default = matches!(
        job.method,
        Method::Accelerated | Method::Newton | Method::Exact | Method::PolicyIteration
    );
    let has_choices = !(is_a_default && job.setup.given.0.is_empty());
    match ending {
        Ending::Solved(_)
        | Ending::Infeasible(_)
        | Ending::Unbounded(_)
        | Ending::Looping(_)
        | Ending::RuleFailed { .. } => false,
        // The way forward is to change the rule, and not to give it up.
        _ if job.method == Method::Custom => false,
        // These are there to be watched, and running to the limit is how they end.
        _ if job.descriptor().family == Family::Comparison => false,
        Ending::Rounding => {
            job.setup.tolerance < DEFAULT_TOLERANCE || job.setup.given.has(&EPSILON)
        }
        Ending::OutOfIterations
        | Ending::OutOfInnerSteps
        | Ending::Unstable
        | Ending::Stalled
        | Ending::Refused(_) => has_choices,
    }
}
