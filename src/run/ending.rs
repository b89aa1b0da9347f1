use std::sync::Arc;

use crate::judge::{Certificate, Infeasibility};
use crate::mdp::EndComponent;
use crate::methods::theorem::Refusal;
use crate::methods::{RuleMistake, Stop};

/// Why a run is over.
#[derive(Clone)]
pub enum Ending {
    Solved(Certificate),
    Infeasible(Infeasibility),
    Unbounded(Arc<EndComponent>),
    /// A loop through these states pays at some multipliers, and the method has not got past that.
    Looping(Vec<usize>),
    OutOfIterations,
    OutOfInnerSteps,
    Unstable,
    /// The method finds no better point, and rounding is not why.
    Stalled,
    Rounding,
    Refused(Refusal),
    RuleFailed {
        constraint: usize,
        mistake: RuleMistake,
    },
}

impl Ending {
    /// Whether the method got no further, and might on another form of the problem.
    pub fn is_stuck(&self) -> bool {
        matches!(self, Self::Stalled | Self::Rounding | Self::OutOfInnerSteps | Self::Looping(_))
    }
}

impl From<Stop> for Ending {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Stalled => Self::Stalled,
            Stop::OutOfSteps => Self::OutOfInnerSteps,
            Stop::Unbounded(found) => Self::Unbounded(found),
            Stop::Looping(found) => Self::Looping(found.states()),
            Stop::Refused(refusal) => Self::Refused(refusal),
            Stop::RuleFailed { constraint, mistake } => Self::RuleFailed { constraint, mistake },
        }
    }
}
