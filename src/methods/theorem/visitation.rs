//! The paper's d: the least share of the discounted visits that any state gets under any policy.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::mdp::vector::dot;
use crate::mdp::{Chain, Cmdp, Payment, Planner};

/// Each state takes one MDP solve; this many pairs' worth are spent before settling for a bound.
const BUDGET: usize = 1_000_000;
const LEAST_SOLVES: usize = 3;

pub struct Visitation {
    pub least: f64,
    /// Otherwise `least` is only a lower bound.
    pub exact: bool,
}

/// A state's start weight bounds its share from below, so states are tried from the lightest on.
pub async fn least_visitation(model: &Cmdp) -> Visitation {
    // Numbers that are not negative are in the order of their bits.
    let lightest_first = |state: usize| Reverse((model.start[state].abs().to_bits(), state));
    let mut states: BinaryHeap<_> = (0..model.states).map(lightest_first).collect();
    let mut least = f64::INFINITY;
    for (solved, Reverse((_, state))) in std::iter::from_fn(|| states.pop()).enumerate() {
        let floor = (1.0 - model.criterion().gamma()) * model.start[state];
        if least <= floor * (1.0 + 1e-12) {
            break;
        }
        if solved >= LEAST_SOLVES.max(BUDGET / model.pairs()) {
            return Visitation { least: floor, exact: false };
        }
        let penalty = (0..model.pairs()).map(|pair| -f64::from(pair / model.actions == state));
        let avoiding =
            model.paying(&Payment::new(&model.dynamics, &penalty.collect(), 1.0)).with_tau(0.0);
        let mut planner = Planner::new(&avoiding, Chain::first(&avoiding));
        planner.solve(&avoiding, &[]).await;
        let share = -(1.0 - model.criterion().gamma()) * dot(&model.start, planner.values.state());
        least = least.min(if share > 1e-14 { share.max(floor) } else { floor });
    }
    Visitation { least, exact: true }
}
