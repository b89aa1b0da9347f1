use std::fmt;
use std::str::FromStr;

use serde::Serialize;

use crate::error::Error;
use crate::words::{quoted, suggest};

/// A way to solve. It parses from, and displays as, the name that the command takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Accelerated projected descent on the dual: the paper's Algorithm 1.
    Accelerated,
    /// The same without momentum.
    Gradient,
    /// The paper's Algorithm 3, for one constraint.
    Bisection,
    /// Damped projected Newton on the dual. The default when τ > 0.
    Newton,
    /// Conditional gradient on the dual, within a box that holds the optimum.
    FrankWolfe,
    /// The standard CMDP by column generation. The default when τ = 0.
    Exact,
    /// Natural policy gradient primal-dual, for comparison.
    NpgPd,
    /// Constraint-rectified policy optimization, for comparison.
    Crpo,
    /// A PID controller on the multiplier, for comparison.
    Pid,
}

const NAMES: [(Method, &str); 9] = [
    (Method::Accelerated, "accelerated"),
    (Method::Gradient, "gradient"),
    (Method::Bisection, "bisection"),
    (Method::Newton, "newton"),
    (Method::FrankWolfe, "frank-wolfe"),
    (Method::Exact, "exact"),
    (Method::NpgPd, "npg-pd"),
    (Method::Crpo, "crpo"),
    (Method::Pid, "pid"),
];

impl Method {
    /// Whether it solves the problem with its entropy bonus, by way of the smooth dual.
    pub(crate) fn is_regularized(self) -> bool {
        self != Self::Exact && !self.is_comparison()
    }

    pub(crate) fn is_comparison(self) -> bool {
        matches!(self, Self::NpgPd | Self::Crpo | Self::Pid)
    }

    pub(crate) fn is_descent(self) -> bool {
        matches!(self, Self::Accelerated | Self::Gradient)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(NAMES[*self as usize].1)
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        NAMES.iter().find(|known| known.1 == name).map(|known| known.0).ok_or_else(|| {
            let advice = suggest(name, NAMES.iter().map(|known| known.1));
            Error::new("method", format!("there is no method {}. {advice}", quoted(name)))
        })
    }
}
