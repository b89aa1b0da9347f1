//! Checks the paper's assumptions on a problem.

use super::bounds::Bounds;
use super::visitation::{Visitation, least_visitation};
use crate::judge::{Feasibility, Slater};
use crate::mdp::{Cmdp, Units};

/// An assumption that the problem breaks.
#[derive(Clone)]
pub struct Refusal {
    pub reason: String,
    /// A start weight on every state would help.
    pub needs_exploration: bool,
}

impl Refusal {
    pub fn because(reason: &str) -> Self {
        Self { reason: reason.to_owned(), needs_exploration: false }
    }
}

pub struct Assumptions {
    pub units: Units,
    pub bounds: Bounds,
    pub slater: Slater,
    pub visitation: Visitation,
    /// A sentence for each assumption that fails.
    pub failures: Vec<String>,
    /// The model is the paper's: discounted without end, with every action in every state.
    pub is_covered: bool,
}

impl Assumptions {
    pub async fn check(model: &Cmdp) -> Self {
        let units = Units::of_paper(model);
        let mut slater = Slater::in_units(units.signals.clone());
        let feasibility = slater.widest(model).await;
        let dynamics = &model.dynamics;
        let is_discounted = dynamics.criterion.is_contraction();
        let is_covered = is_discounted && !dynamics.has_barred_pairs();
        let mut visitation = Visitation { least: 0.0, exact: false };
        if is_covered {
            visitation = least_visitation(model).await;
        }
        let failures = [
            (
                !is_discounted,
                "The paper's constants and bounds need a discount γ below 1 and no horizon.",
            ),
            (
                is_discounted && !is_covered,
                "The paper's constants and bounds need every action in every state.",
            ),
            (model.tau == 0.0, "The paper needs a temperature τ above 0."),
            (model.constraints.is_empty(), "The paper needs at least one constraint."),
            (
                feasibility != Feasibility::Slack,
                "Slater's condition fails: no policy meets every constraint with room to spare, so \
                 λ has no box. Loosen a threshold.",
            ),
            (
                visitation.least == 0.0 && visitation.exact,
                "The exploration assumption fails: some policy never visits some state, so d = 0 \
                 and the smoothness ℓ does not exist. Give every state a start weight.",
            ),
            (
                is_covered && visitation.least == 0.0 && !visitation.exact,
                "The exploration assumption cannot be confirmed: too many states have no start \
                 weight to check each. Give every state a start weight.",
            ),
        ];
        let bounds = Bounds {
            states: model.states as f64,
            actions: model.actions as f64,
            constraints: model.constraints.len() as f64,
            gamma: if is_covered { dynamics.criterion.gamma() } else { f64::NAN },
            tau: model.tau / units.reward,
            visitation: visitation.least,
            margin: if feasibility == Feasibility::Slack { slater.margin().max(0.0) } else { 0.0 },
        };
        let failures = failures.into_iter().filter(|f| f.0).map(|f| f.1.to_owned()).collect();
        Self { units, bounds, slater, visitation, failures, is_covered }
    }

    pub fn needs_exploration(&self) -> bool {
        self.is_covered && self.visitation.least == 0.0
    }

    /// A multiplier of the paper's in each constraint's own units.
    pub fn to_multipliers(&self, multiplier: f64) -> Vec<f64> {
        self.units.signals.iter().map(|unit| multiplier * self.units.reward / unit).collect()
    }

    /// α = 1/ℓ in each constraint's own units.
    pub fn steps(&self) -> Vec<f64> {
        let multipliers = self.to_multipliers(1.0 / self.bounds.smoothness());
        multipliers
            .iter()
            .zip(&self.units.signals)
            .map(|(multiplier, unit)| multiplier / unit)
            .collect()
    }

    /// The run's tolerance as bisection's threshold ε on the paper's gradient.
    pub fn threshold(&self, tolerance: f64) -> f64 {
        tolerance / self.units.signals.first().unwrap_or(&1.0)
    }
}
