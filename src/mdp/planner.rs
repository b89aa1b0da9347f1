//! Howard's policy iteration: the best deterministic policy for a priced reward, without entropy.

use std::sync::Arc;

use super::vector::{dot, extremes, larger, max_abs};
use super::{Chain, Cmdp, Occupancy, Policy, Values};
use crate::task::pause;

/// An action must be better by this share of the values to replace another, so ties never flip.
const TIE: f64 = 1e-15;
const MOST_STEPS: usize = 20_000;

#[derive(Clone)]
pub struct Planner {
    pub chain: Chain,
    pub values: Values,
    /// Empty until the first improvement.
    choices: Arc<[u32]>,
    visits: Vec<f64>,
    reward_size: f64,
}

impl Planner {
    /// Starts from the policy of `chain`.
    pub fn new(model: &Cmdp, reward: Arc<[f64]>, chain: Chain) -> Self {
        let (reward_size, visits) = (max_abs(&reward), vec![0.0; model.states]);
        let values = Values::of(model, reward, 0.0);
        Self { chain, values, choices: Arc::default(), visits, reward_size }
    }

    /// Plans for the priced signals alone.
    pub fn without_reward(model: &Cmdp, chain: Chain) -> Self {
        Self::new(model, vec![0.0; model.pairs()].into(), chain)
    }

    pub fn choices(&self) -> &Arc<[u32]> {
        &self.choices
    }

    pub async fn solve(&mut self, model: &Cmdp, prices: &[f64]) {
        self.improve(model, prices, MOST_STEPS).await;
    }

    /// Takes at most `steps` steps, and tells whether the policy is then optimal.
    pub async fn improve(&mut self, model: &Cmdp, prices: &[f64], steps: usize) -> bool {
        self.values.set_prices(model, prices);
        let mut accuracy = 1e-3;
        let (mut best, mut since_best) = (f64::INFINITY, 0);
        for _ in 0..steps.min(MOST_STEPS) {
            self.values.evaluate(model, &mut self.chain, accuracy);
            let tie = TIE * (self.values.magnitude(model) + self.reward_size);
            let (choices, unevaluated) = self.greedy(model, tie);
            if *choices != *self.choices {
                self.chain.follow(model, &Arc::new(Policy::deterministic(&choices, model.actions)));
                self.choices = choices.into();
                // Rough evaluations are cheap, but can cycle.
                let gain = extremes(self.values.advantage()).1;
                (best, since_best) =
                    if gain < 0.9 * best { (gain, 0) } else { (best, since_best + 1) };
                accuracy = if since_best < 8 { 1e-3 } else { 0.1 * accuracy };
            } else if unevaluated <= 4.0 * tie {
                return true;
            } else {
                accuracy = 1e-8;
            }
            pause().await;
        }
        false
    }

    /// The improved choices, and the largest Bellman residual of the present ones.
    fn greedy(&self, model: &Cmdp, tie: f64) -> (Vec<u32>, f64) {
        let mut unevaluated = 0.0;
        let choose = |(state, row): (usize, &[f64])| {
            let present = self.choices.get(state).map_or(0, |&action| action as usize);
            unevaluated = larger(unevaluated, row[present].abs());
            let best =
                (0..row.len()).fold(present, |b, a| if row[a] > row[b] + tie { a } else { b });
            best as u32
        };
        let rows = self.values.advantage().chunks_exact(model.actions);
        (rows.enumerate().map(choose).collect(), unevaluated)
    }

    pub fn occupancy(&mut self, model: &Cmdp) -> Occupancy {
        let occupancy = self.chain.occupancy(model, &self.visits, 0.0);
        self.visits.clone_from(&occupancy.visits);
        occupancy
    }

    /// The least and the most that any policy's total of one constraint's signal can be.
    pub async fn reach(model: &Cmdp, chain: &Chain, constraint: usize) -> [f64; 2] {
        let mut ends = [0.0; 2];
        for (end, direction) in ends.iter_mut().zip([-1.0, 1.0]) {
            let mut prices = vec![0.0; model.constraints.len()];
            prices[constraint] = direction * model.constraints[constraint].sign();
            let mut planner = Self::without_reward(model, chain.clone());
            planner.solve(model, &prices).await;
            let total = planner.occupancy(model).totals[constraint];
            let rounding = 1e-14 * model.constraints[constraint].size * model.horizon();
            *end = if total.abs() < rounding { 0.0 } else { total };
        }
        ends
    }

    /// No policy's priced value from the start exceeds this, however far the planning has come.
    pub fn ceiling(&self, model: &Cmdp) -> f64 {
        let mut fresh = self.values.clone();
        fresh.rebuild(model);
        let gain = extremes(fresh.advantage()).1;
        dot(&model.start, fresh.state()) + gain * model.horizon()
    }
}
