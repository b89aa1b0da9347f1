//! Checks the paper's assumptions on a problem, and derives the paper-exact setting from them.

use super::bounds::Bounds;
use super::visitation::{Visitation, least_visitation};
use super::{Feasibility, Slater, Units};
use crate::mdp::{Chain, Cmdp};
use crate::solver::{Method, Setup};

pub struct Assumptions {
    pub units: Units,
    pub bounds: Bounds,
    pub slater: Slater,
    pub visitation: Visitation,
    /// A sentence for each assumption that fails.
    pub failures: Vec<String>,
}

impl Assumptions {
    pub async fn check(model: &Cmdp, chain: &Chain) -> Self {
        let units = Units::of_paper(model);
        let mut slater = Slater::new(model, units.clone());
        let feasibility = slater.widest(model, chain).await;
        let visitation = least_visitation(model, chain).await;
        let failures = [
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
                visitation.least == 0.0 && !visitation.exact,
                "The exploration assumption cannot be confirmed: too many states have no start \
                 weight to check each. Give every state a start weight.",
            ),
        ];
        let bounds = Bounds {
            states: model.states as f64,
            actions: model.actions as f64,
            constraints: model.constraints.len() as f64,
            gamma: model.gamma,
            tau: model.tau / units.reward,
            visitation: visitation.least,
            margin: if feasibility == Feasibility::Slack { slater.margin().max(0.0) } else { 0.0 },
        };
        let failures = failures.into_iter().filter(|f| f.0).map(|f| f.1.to_owned()).collect();
        Self { units, bounds, slater, visitation, failures }
    }

    /// A multiplier of the paper's in each constraint's own units.
    pub fn to_prices(&self, multiplier: f64) -> Vec<f64> {
        self.units.signals.iter().map(|unit| multiplier * self.units.reward / unit).collect()
    }

    /// α = 1/ℓ in each constraint's own units.
    pub fn steps(&self) -> Vec<f64> {
        let prices = self.to_prices(1.0 / self.bounds.smoothness());
        prices.iter().zip(&self.units.signals).map(|(price, unit)| price / unit).collect()
    }

    /// The run's tolerance as bisection's threshold ε on the paper's gradient.
    pub fn threshold(&self, tolerance: f64) -> f64 {
        tolerance / self.units.signals.first().unwrap_or(&1.0)
    }
}

/// The formulas for the counts can fall below 1.
pub fn whole_steps(count: f64) -> f64 {
    if count.is_finite() { count.ceil().max(1.0) } else { f64::NAN }
}

/// The theorems' parameters, in the user's units.
pub struct Paper {
    /// The first constraint's α, and each constraint's share of it.
    pub step: f64,
    pub shares: Vec<f64>,
    pub upper: Vec<f64>,
    pub inner_steps: usize,
    pub recovery_steps: usize,
}

impl Paper {
    /// The error says which assumptions fail.
    pub async fn find(setup: &Setup, chain: &Chain) -> Result<Self, String> {
        let found = Assumptions::check(&setup.model, chain).await;
        if !found.failures.is_empty() {
            return Err(found.failures.join(" "));
        }
        let (bounds, steps) = (&found.bounds, found.steps());
        let inner_steps = match setup.method {
            Method::Bisection => bounds.bisection_inner_steps(found.threshold(setup.tolerance)),
            _ => bounds.inner_steps(setup.max_iterations.max(1) as f64),
        };
        let counts = [inner_steps, bounds.recovery_steps(setup.tolerance)].map(whole_steps);
        if !(counts.iter().all(|&count| count <= 1e7) && steps.iter().all(|s| s.is_normal())) {
            return Err("The theorem's constants are too extreme to run with. Lower γ.".to_owned());
        }
        let upper = found.to_prices(bounds.box_side()).into_iter().zip(setup.ceilings());
        Ok(Self {
            step: steps[0],
            shares: steps.iter().map(|step| step / steps[0]).collect(),
            upper: upper.map(|(side, ceiling)| side.min(ceiling)).collect(),
            inner_steps: counts[0] as usize,
            recovery_steps: counts[1] as usize,
        })
    }
}
