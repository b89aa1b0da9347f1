//! The one list of methods.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use serde::Serialize;

use super::algorithm::{Algorithm, Average, Context, Current, Move};
use super::comparison::{Comparison, crpo, npg_pd, pid};
use super::descriptor::Descriptor;
use super::dual::Oracle;
use super::setting::{COMMON, Setting};
use super::setup::Setup;
use super::{
    bisection, custom, descent, exact, frank_wolfe, newton, policy_iteration, value_iteration,
};
use crate::error::Error;
use crate::task::apart;
use crate::words::{quoted, suggest};

/// Makes the public name of each method, and the state that a run holds.
macro_rules! methods {
    ($($(#[$doc:meta])* $variant:ident: $descriptor:expr, $algorithm:ty;)+) => {
        /// A way to solve. It parses from, and displays as, the name that the command takes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
        #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum Method { $($(#[$doc])* $variant),+ }

        impl Method {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),+];

            pub(crate) fn descriptor(self) -> &'static Descriptor {
                match self { $(Self::$variant => &$descriptor),+ }
            }
        }

        #[derive(Clone)]
        pub enum State { $($variant(Box<$algorithm>)),+ }

        impl State {
            pub async fn begin(method: Method, setup: &Arc<Setup>) -> (Self, Move) {
                match method { $(Method::$variant => {
                    let (state, first) = apart(<$algorithm>::begin(setup)).await;
                    (Self::$variant(Box::new(state)), first)
                })+ }
            }

            pub async fn advance(&mut self, context: Context<'_>) -> Move {
                match self { $(Self::$variant(state) => apart(state.advance(context)).await),+ }
            }

            pub async fn retarget(&mut self, setup: &Arc<Setup>) {
                match self { $(Self::$variant(state) => state.retarget(setup).await),+ }
            }

            pub fn method(&self) -> Method {
                match self { $(Self::$variant(_) => Method::$variant),+ }
            }

            pub fn current(&self) -> Current<'_> {
                match self { $(Self::$variant(state) => state.current()),+ }
            }

            pub fn oracle(&mut self) -> Option<&mut Oracle> {
                match self { $(Self::$variant(state) => state.oracle()),+ }
            }

            pub fn average(&self, with_policy: bool) -> Option<Average> {
                match self { $(Self::$variant(state) => state.average(with_policy)),+ }
            }
        }
    };
}

methods! {
    /// Accelerated projected descent on the dual: the paper's Algorithm 1.
    Accelerated: descent::ACCELERATED, descent::Descent<true>;
    /// The same without momentum.
    Gradient: descent::GRADIENT, descent::Descent<false>;
    /// The paper's Algorithm 3, for one constraint.
    Bisection: bisection::DESCRIPTOR, bisection::Bisection;
    /// Damped projected Newton on the dual. The default when τ > 0.
    Newton: newton::DESCRIPTOR, newton::Newton;
    /// Conditional gradient on the dual, within a box that holds the optimum.
    FrankWolfe: frank_wolfe::DESCRIPTOR, frank_wolfe::FrankWolfe;
    /// The standard CMDP by column generation. The default when τ = 0.
    Exact: exact::DESCRIPTOR, exact::Exact;
    /// Natural policy gradient primal-dual, for comparison.
    NpgPd: npg_pd::DESCRIPTOR, Comparison<npg_pd::NpgPd>;
    /// Constraint-rectified policy optimization, for comparison.
    Crpo: crpo::DESCRIPTOR, Comparison<crpo::Crpo>;
    /// A PID controller on the multiplier, for comparison.
    Pid: pid::DESCRIPTOR, Comparison<pid::Pid>;
    /// Sweeps of the Bellman equation, for a problem without constraints.
    ValueIteration: value_iteration::DESCRIPTOR, value_iteration::ValueIteration;
    /// Evaluation and improvement in turn, for a problem without constraints.
    PolicyIteration: policy_iteration::DESCRIPTOR, policy_iteration::PolicyIteration;
    /// Descent on the dual by the update in the setting `rule`.
    Custom: custom::DESCRIPTOR, custom::Custom;
}

impl State {
    /// For each constraint, the lines of a typed rule with the numbers of the latest iteration.
    #[cfg(target_arch = "wasm32")]
    pub fn calculations(&self) -> Vec<Vec<String>> {
        if let Self::Custom(custom) = self { custom.calculations() } else { Vec::new() }
    }

    /// Newton's method goes on from the point of a method on the smooth dual.
    pub fn hand_over_to_newton(&mut self) {
        if let Some(oracle) = self.oracle().cloned() {
            *self = Self::Newton(Box::new(newton::Newton::careful(oracle)));
        }
    }
}

impl Method {
    /// Every setting that some method takes.
    pub(crate) fn settings() -> Vec<&'static Setting> {
        let own = Self::ALL.iter().flat_map(|method| method.descriptor().settings);
        Setting::distinct(COMMON.iter().chain(own).copied())
    }

    pub(crate) fn names() -> impl Iterator<Item = &'static str> + Clone {
        Self::ALL.iter().map(|method| method.descriptor().name)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.descriptor().name)
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|known| known.descriptor().name == name).ok_or_else(|| {
            let advice = suggest(name, Self::names());
            Error::new("method", format!("there is no method {}. {advice}", quoted(name)))
        })
    }
}
