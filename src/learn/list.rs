//! The one list of learners.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use serde::Serialize;

use super::learner::{Belief, LearnSetup, Learner, SAMPLES, SEED};
use super::plug_in::{CONFIDENCE, PlugIn};
use super::q_learning::QLearning;
use super::sampled::{BATCH, POOL, Sampled};
use super::walker::Walker;
use crate::error::{Error, Result};
use crate::methods::Method;
use crate::methods::setting::{START, Setting};
use crate::simulator::{Outline, Simulator};
use crate::words::{quoted, suggest};

/// The settings of a solving method that still mean something on samples.
const INHERITED: [&str; 7] =
    ["dual_step", "start", "learning_rate", "crpo_tolerance", "kp", "ki", "kd"];

/// Makes the public name of each learner, and the state that a session holds.
macro_rules! learners {
    ($($(#[$doc:meta])* $variant:ident: $name:literal, $title:literal, $learner:ty, $settings:expr;)+) => {
        /// A way to learn. It parses from, and displays as, the name that the command takes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
        #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum LearnMethod { $($(#[$doc])* $variant),+ }

        impl LearnMethod {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),+];

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),+ }
            }

            #[cfg(feature = "wasm-learn")]
            pub(crate) fn title(self) -> &'static str {
                match self { $(Self::$variant => $title),+ }
            }

            #[cfg_attr(not(feature = "wasm-learn"), allow(dead_code, reason = "only the page asks"))]
            pub(crate) fn walks(self) -> bool {
                match self { $(Self::$variant => <$learner>::WALKS),+ }
            }

            fn own_settings(self) -> &'static [&'static Setting] {
                match self { $(Self::$variant => &$settings),+ }
            }
        }

        #[derive(Clone)]
        pub enum State { $($variant(Box<$learner>)),+ }

        impl State {
            pub fn new(method: LearnMethod, outline: &Arc<Outline>, setup: &LearnSetup) -> Result<Self> {
                Ok(match method {
                    $(LearnMethod::$variant => Self::$variant(Box::new(<$learner>::new(outline, setup)?))),+
                })
            }

            pub async fn advance(&mut self, simulator: &mut Simulator) -> Belief {
                match self { $(Self::$variant(learner) => learner.advance(simulator).await),+ }
            }

            #[cfg_attr(not(feature = "wasm-learn"), allow(dead_code, reason = "only the page asks"))]
            pub fn walker(&mut self) -> Option<&mut dyn Walker> {
                match self { $(Self::$variant(learner) => learner.walker()),+ }
            }
        }
    };
}

learners! {
    /// Counts, and solves the estimated model. The default.
    PlugIn: "plug-in", "Count and solve", PlugIn, [&CONFIDENCE];
    /// Lagrangian soft Q-learning, from episodes alone.
    QLearning: "q-learning", "Q-learning", QLearning, [&START];
    /// The paper's Algorithm 1, on sampled estimates.
    Accelerated: "accelerated", "Accelerated descent", Sampled<{ Method::Accelerated as usize }>, [&BATCH, &POOL];
    /// The same without momentum.
    Gradient: "gradient", "Plain descent", Sampled<{ Method::Gradient as usize }>, [&BATCH, &POOL];
    /// Natural policy gradient primal-dual, on sampled estimates.
    NpgPd: "npg-pd", "NPG primal-dual", Sampled<{ Method::NpgPd as usize }>, [&BATCH, &POOL];
    /// Constraint-rectified policy optimization, on sampled estimates.
    Crpo: "crpo", "CRPO", Sampled<{ Method::Crpo as usize }>, [&BATCH, &POOL];
    /// A PID controller on the multiplier, on sampled estimates.
    Pid: "pid", "PID Lagrangian", Sampled<{ Method::Pid as usize }>, [&BATCH, &POOL];
}

impl LearnMethod {
    /// The solving method that it runs on samples, if it is one.
    pub(crate) fn solver(self) -> Option<Method> {
        self.name().parse().ok()
    }

    /// Those that have an effect on it.
    pub(crate) fn own_and_common_settings(self) -> impl Iterator<Item = &'static Setting> {
        let solver = self.solver().map_or(&[][..], |method| method.descriptor().settings);
        let inherited = solver.iter().filter(|setting| INHERITED.contains(&setting.name));
        [&SAMPLES, &SEED].into_iter().chain(self.own_settings().iter().chain(inherited).copied())
    }

    /// Every setting that some learner takes.
    pub(crate) fn settings() -> Vec<&'static Setting> {
        Setting::distinct(Self::ALL.iter().flat_map(|method| method.own_and_common_settings()))
    }

    pub(crate) fn names() -> impl Iterator<Item = &'static str> + Clone {
        Self::ALL.iter().map(|method| method.name())
    }
}

impl fmt::Display for LearnMethod {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for LearnMethod {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|known| known.name() == name).ok_or_else(|| {
            let advice = suggest(name, Self::names());
            Error::new("method", format!("there is no learner {}. {advice}", quoted(name)))
        })
    }
}
