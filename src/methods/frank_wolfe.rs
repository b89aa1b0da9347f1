//! Frank and Wolfe's (1956) method on the dual: head for the corner of a box that the gradient
//! points away from, and stop at the lowest point on the way.

use std::sync::Arc;

use super::algorithm::{Algorithm, Context, Current, Move, Stop};
use super::descriptor::{Descriptor, Line, Shows};
use super::dual::{Oracle, line_search};
use super::setting::{EPSILON, POLICY_STEP};
use super::setup::{Setup, project};
use super::theorem::Refusal;
use crate::judge::{Feasibility, Slater};
use crate::mdp::Units;

pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "frank-wolfe",
    title: "Frank–Wolfe",
    settings: &[&POLICY_STEP, &EPSILON],
    lines: &[
        Line {
            words: "head for a corner",
            tex: r"\lambda \gets \lambda + \alpha\,(s - \lambda)",
            shows: Shows::MultiplierMove,
        },
        Line::NPG,
        Line::GRADIENT,
    ],
    ..Descriptor::DUAL
};

const FLATNESS: f64 = 0.01;
const NO_BOX: &str = "Frank-Wolfe needs a box for λ, and there is none when no policy meets the \
                      constraints with room to spare. Loosen a threshold, or use newton.";

#[derive(Clone)]
pub struct FrankWolfe {
    oracle: Oracle,
    /// (D(0) − V(π̄))/ξ: the paper's Λ with D(0) in place of the unknown optimum.
    upper: Vec<f64>,
}

impl Algorithm for FrankWolfe {
    async fn begin(setup: &Arc<Setup>) -> (Self, Move) {
        let mut oracle = Oracle::new(setup);
        let mut slater = Slater::in_units(Units::by_range(&setup.model).signals);
        let has_box =
            slater.widest(&setup.model).await == Feasibility::Slack && slater.margin() > 0.0;
        let refusal = (!has_box).then(|| Refusal::because(NO_BOX));
        let first = Move::starting(&mut oracle, setup.first_lambda(), refusal).await;
        let mut upper = Vec::new();
        if first.stop.is_none() {
            let loss = (oracle.point().dual - slater.value(&setup.model).await).max(0.0);
            upper.extend(slater.margins().iter().map(|margin| loss / margin));
        }
        (Self { oracle, upper: project(upper, &setup.ceilings()) }, first)
    }

    async fn advance(&mut self, _: Context<'_>) -> Move {
        let sides = self.oracle.point().gradient.iter().zip(&self.upper);
        let corner: Vec<f64> = sides.map(|(&g, &most)| if g < 0.0 { most } else { 0.0 }).collect();
        match line_search::toward(&mut self.oracle, &corner, FLATNESS).await {
            Some(share) => Move { step: Some(share), ..Move::default() },
            None => Move::stop(Stop::Stalled),
        }
    }

    fn current(&self) -> Current<'_> {
        Current::of(&self.oracle)
    }

    fn oracle(&mut self) -> Option<&mut Oracle> {
        Some(&mut self.oracle)
    }
}
