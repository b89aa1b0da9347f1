//! All that the run, the command and the page know about a method.

use serde::Serialize;

use super::setting::{COMMON, PAPER, Setting};

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Descriptor {
    /// As the command takes it.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Method"))]
    pub name: &'static str,
    pub title: &'static str,
    pub family: Family,
    pub temperature: Temperature,
    #[serde(skip)]
    pub most_constraints: usize,
    /// Beside those that every method takes.
    #[serde(skip)]
    pub settings: &'static [&'static Setting],
    #[serde(skip)]
    pub max_iterations: usize,
    /// It has stalled after so many iterations without progress. By default this grows with the run.
    #[serde(skip)]
    pub patience: Option<usize>,
    /// Left to its defaults, it lets Newton's method finish after so many iterations, or a stall.
    #[serde(skip)]
    pub hands_over_after: Option<usize>,
    pub has_multipliers: bool,
    /// A fixed step α cannot settle once α times the dual's curvature is above this.
    #[serde(skip)]
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page marks it"))]
    pub stable_step: Option<f64>,
    /// One iteration, for the page to step through.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Line[]"))]
    pub lines: &'static [Line],
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Family {
    /// It minimizes the dual function.
    Dual,
    /// It has no multipliers, since it takes no constraints.
    Planning,
    /// A baseline to compare with, which also reports the average of its iterates.
    Comparison,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Temperature {
    /// τ must be above 0.
    Needed,
    /// It solves the standard CMDP whatever τ is.
    Ignored,
    Any,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Line {
    pub words: &'static str,
    /// `\softmax` and `\softargmax` are over the actions, and are the plain ones at τ = 0.
    pub tex: &'static str,
    pub shows: Shows,
}

/// Which of an iterate's numbers go beside a line.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Shows {
    Nothing,
    DualStep,
    Momentum,
    MultiplierMove,
    Midpoint,
    KeptHalf,
    Slack,
    PolicyStep,
    /// The line stands for the whole inner loop.
    InnerLoop,
    Estimate,
    Value,
    /// The most that improving the policy gains in one step.
    Gain,
    Residual,
    /// The line stands for those of the user's rule.
    Rule,
}

impl Line {
    pub const NPG: Self = Self {
        words: "repeat NPG",
        tex: r"\pi \propto \pi^{1 - \eta\tau/(1-\gamma)} \exp(\eta\,Q/(1-\gamma))",
        shows: Shows::InnerLoop,
    };
    pub const GRADIENT: Self = Self::slack(r"\nabla D(\lambda) \gets U(\pi) - b");
    pub const SLACK: Self = Self::slack(r"\text{slack} \gets U(\pi) - b");

    pub const fn slack(tex: &'static str) -> Self {
        Self { words: "measure the slack", tex, shows: Shows::Slack }
    }

    pub const fn dual_step(tex: &'static str) -> Self {
        Self { words: "step downhill", tex, shows: Shows::DualStep }
    }
}

impl Descriptor {
    /// A method on the smooth dual, for others to differ from.
    pub const DUAL: Self = Self {
        name: "",
        title: "",
        family: Family::Dual,
        temperature: Temperature::Needed,
        most_constraints: usize::MAX,
        settings: &[],
        max_iterations: 10_000,
        patience: None,
        hands_over_after: None,
        has_multipliers: true,
        stable_step: None,
        lines: &[],
    };
    pub const PLANNING: Self = Self {
        family: Family::Planning,
        temperature: Temperature::Any,
        most_constraints: 0,
        ..Self::DUAL
    };
    pub const COMPARISON: Self = Self {
        family: Family::Comparison,
        temperature: Temperature::Ignored,
        max_iterations: 2000,
        ..Self::DUAL
    };

    /// Whether a setting has an effect, when `paper` is or is not asked for.
    pub fn takes(&self, setting: &Setting, paper: bool) -> bool {
        let is_listed = |setting: &Setting| {
            COMMON.iter().chain(self.settings).any(|own| own.name == setting.name)
        };
        is_listed(setting) && !(paper && setting.is_set_by_theorem && is_listed(&PAPER))
    }

    /// For a method that ignores the temperature, on a problem that has one.
    pub fn standard_warning(&self) -> String {
        format!("{} solves the standard CMDP, so it is scored at τ = 0.", self.title)
    }
}
