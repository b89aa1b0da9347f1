//! Gauss–Seidel sweeps of the optimality equation, outward from the rewards.
//!
//! A step of policy iteration changes only the neighbours of an improved state, so along a corridor
//! it gains one cell at a time. One sweep in the right order carries a gain to the far end.

use super::model::Cmdp;
use super::stencil::Stencil;
use super::values::{Values, best_advantages, lagrangian_reward};
use super::vector::extremes;
use crate::task::pause;

const FIRST_SWEEPS: usize = 4;

pub struct Lookahead {
    /// The states in the order of a sweep.
    order: Vec<u32>,
    /// Numbered in that order, so that a sweep runs straight through memory.
    stencil: Option<Stencil>,
    /// Far from any reward, a state is worth about this: the median payment for ever.
    remote_value: f64,
}

impl Lookahead {
    /// Needs τ = 0, a discount and no horizon.
    pub fn new(model: &Cmdp, multipliers: &[f64]) -> Self {
        let dynamics = &model.dynamics;
        let mut reward = lagrangian_reward(model, multipliers);
        dynamics.mask(&mut reward);
        let payments = best_advantages(model, &reward);
        let median = *payments.clone().select_nth_unstable_by(model.states / 2, f64::total_cmp).1;
        let high = 0.5 * (median + extremes(&payments).1);
        let rich = (0..model.states).filter(|&state| payments[state] > high);
        let ends = (0..model.states).filter(|&state| dynamics.ends[state]);
        let order = outward(model, [rich.collect(), ends.collect(), (0..model.states).collect()]);
        let stencil = dynamics.transitions.stencil().map(|stencil| stencil.renumbered(&order));
        Self { order, stencil, remote_value: median / (1.0 - dynamics.criterion.gamma()) }
    }

    /// A first guess at each state's best value, from a few sweeps and `more`.
    pub async fn guess(&self, model: &Cmdp, multipliers: &[f64], more: usize) -> Vec<f64> {
        let mut reward = lagrangian_reward(model, multipliers);
        model.dynamics.mask(&mut reward);
        let ends = model.dynamics.ends.iter();
        let first = ends.map(|&ends| if ends { 0.0 } else { self.remote_value }).collect();
        self.sweep(model, &reward, first, FIRST_SWEEPS + more).await
    }

    /// What so many sweeps add to each state's value.
    pub async fn gains(&self, model: &Cmdp, values: &Values, sweeps: usize) -> Vec<f64> {
        self.sweep(model, values.advantage(), vec![0.0; model.states], sweeps).await
    }

    /// Value iteration on a table of `payments`.
    async fn sweep(
        &self,
        model: &Cmdp,
        payments: &[f64],
        mut values: Vec<f64>,
        sweeps: usize,
    ) -> Vec<f64> {
        let gamma = model.criterion().gamma();
        let transitions = &model.dynamics.transitions;
        let Some(stencil) = &self.stencil else {
            for _ in 0..sweeps {
                transitions.sweep_best(&self.order, gamma, payments, &mut values);
                pause().await;
            }
            return values;
        };
        let states = || self.order.iter().map(|&state| state as usize);
        let rows: Vec<_> = states().map(|state| payments.as_chunks().0[state]).collect();
        let mut in_order: Vec<f64> = states().map(|state| values[state]).collect();
        for _ in 0..sweeps {
            stencil.sweep_best(gamma, &rows, &mut in_order);
            pause().await;
        }
        states().zip(in_order).for_each(|(state, value)| values[state] = value);
        values
    }
}

/// Breadth first against the transitions, from each group of `sources` in turn.
fn outward(model: &Cmdp, sources: [Vec<usize>; 3]) -> Vec<u32> {
    let pattern = model.pattern();
    let mut is_met = vec![false; model.states];
    let mut order: Vec<u32> = Vec::with_capacity(model.states);
    let mut meet = |state: usize, order: &mut Vec<u32>| {
        if !std::mem::replace(&mut is_met[state], true) {
            order.push(state as u32);
        }
    };
    for group in sources {
        let mut front = order.len();
        group.into_iter().for_each(|state| meet(state, &mut order));
        while let Some(&state) = order.get(front) {
            pattern.feeders(state as usize).for_each(|feeder| meet(feeder, &mut order));
            front += 1;
        }
    }
    order
}
