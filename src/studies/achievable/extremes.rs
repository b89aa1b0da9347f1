//! The deterministic policy that goes furthest in a direction of the plane.

use super::plane::Vector;
use super::set::Payoff;
use crate::error::{Error, Result};
use crate::mdp::{Chain, Cmdp, Constraint, Payment, Plan, Planner, Sense, StatedConstraint};
use crate::problem::{Problem, StatedProblem};
use crate::words::{listed, quoted};
#[cfg(target_arch = "wasm32")]
use crate::{mdp::Values, methods::Point};

/// A total is uncertain by this share of all that it sums,
const ROUNDING: f64 = 1e-11;
/// and by this share of a payment for each step.
const ROUNDING_OF_STEP: f64 = 1e-14;

/// What a policy pays, and by how much that may be off.
#[derive(Clone, Copy)]
pub struct Reached {
    pub at: Vector,
    pub noise: Vector,
}

pub enum Extreme {
    Furthest(Reached),
    /// The planner gave up, so another policy may go further.
    Unproved(Reached),
    /// There is no furthest: each step of some loop adds this.
    Endless(Vector),
}

/// Both axes are in `units` of about one payment, so that angles mean the same in any problem.
pub struct Extremes {
    /// It has no reward. The signal and the reward are its two constraints, so their multipliers
    /// are a direction.
    model: Cmdp,
    planner: Planner,
    pub(super) units: Vector,
}

impl Extremes {
    pub fn new(stated: &StatedProblem, signal: &str) -> Result<Self> {
        let signals = stated.world.signals();
        if !signals.contains(signal) {
            let known = match signals.is_empty() {
                true => "no signals".to_owned(),
                false => format!("only {}", listed(signals.iter().map(|name| quoted(name)))),
            };
            let reason = format!("there is none called {}. The world has {known}.", quoted(signal));
            return Err(Error::new("signal", reason));
        }
        let only =
            StatedConstraint { signal: signal.to_owned(), sense: Sense::AtLeast, threshold: 0.0 };
        let stated = StatedProblem { constraints: vec![only], ..stated.clone() };
        let own = Problem::compile(stated)?.model;

        let axis = |paid: &Payment, sense| Constraint {
            signal: paid.clone(),
            sense,
            ..own.constraints[0].clone()
        };
        let payments = [&own.constraints[0].signal, &own.reward];
        let axes = |sense| payments.map(|paid| axis(paid, sense));
        let mut model = own.without_reward();
        if model.criterion().needs_proper_policy() {
            // Any loop pays in some direction, so the model must be surveyed for both senses.
            model.constraints = [axes(Sense::AtLeast), axes(Sense::AtMost)].concat();
            model = model.restricted(model.usable()).unwrap_or(model);
        }
        model.constraints = axes(Sense::AtLeast).into();
        let [across, up] = payments.map(|paid| {
            Some(paid.ordinary.largest()).filter(|size| size.is_normal()).unwrap_or(1.0)
        });
        let planner = Planner::new(&model, Chain::first(&model));
        Ok(Self { model, planner, units: Vector(across, up) })
    }

    pub fn states(&self) -> usize {
        self.model.states
    }

    pub(super) async fn toward(&mut self, direction: Vector) -> Extreme {
        let per_unit = self.units.reciprocal();
        let in_units = |pair: &[f64]| Vector(pair[0], pair[1]).stretched(per_unit);
        let Vector(across, up) = direction.stretched(per_unit);
        let plan = self.planner.solve(&self.model, &[across, up]).await;
        if let Plan::Unbounded(found) = &plan {
            return Extreme::Endless(in_units(&found.per_step.totals));
        }
        let found = self.planner.occupancy(&self.model);
        let unaccounted = (ROUNDING_OF_STEP + found.residual) * self.model.dynamics.typical_steps();
        let noise = in_units(&found.gross_totals) * ROUNDING + Vector(unaccounted, unaccounted);
        let reached = Reached { at: in_units(&found.totals), noise };
        match plan {
            Plan::Optimal => Extreme::Furthest(reached),
            _ => Extreme::Unproved(reached),
        }
    }

    /// The policy that goes furthest along one of an outline's `directions`, and its total. It is
    /// evaluated on the reward alone, in the model that comes with it.
    #[cfg(target_arch = "wasm32")]
    pub async fn policy(mut self, [across, up]: [f64; 2]) -> Option<(Cmdp, Point, f64)> {
        let Extreme::Furthest(reached) = self.toward(Vector(across, up)).await else { return None };
        let model = self.model.paying(&self.model.constraints[1].signal);
        self.planner.values = Values::new(&model);
        self.planner.values.evaluate(&model, &mut self.planner.chain, 1e-10);
        let point = Point::planned(&model, &mut self.planner);
        Some((model, point, self.payoff(reached).total))
    }

    /// In the problem's own units. What is only rounding becomes 0.
    pub(super) fn payoff(&self, Reached { at, noise }: Reached) -> Payoff {
        let clean = |amount: f64, noise: f64| if amount.abs() <= noise { 0.0 } else { amount };
        let Vector(total, reward) =
            Vector(clean(at.0, noise.0), clean(at.1, noise.1)).stretched(self.units);
        Payoff { total, reward }
    }
}
