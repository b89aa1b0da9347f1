//! Q for the reward and for each utility, in tables of their own. Their weighted sum follows soft
//! Q-learning exactly, and a change of λ shows in the policy at once.

use std::sync::Arc;

use crate::mdp::Policy;
use crate::mdp::vector::{BARRED, exp_in_place, larger, ln_in_place, unrolled};
use crate::simulator::Outline;

/// With a horizon, each step has states of its own.
#[derive(Clone)]
pub struct QTable {
    outline: Arc<Outline>,
    /// For each pair: the reward's Q, entropy included, and then each utility's.
    pub entries: Vec<f64>,
    pub updates: Vec<f64>,
    /// For each pair, the count of all updates at its latest.
    updated_at: Vec<u32>,
    clock: u32,
    /// 1, and then λ.
    pub multipliers: Vec<f64>,
    pub temperature: f64,
    /// By state: the entropy that earns nothing.
    baselines: Vec<f64>,
}

/// A state as the table sees it.
#[derive(Clone, Default)]
pub struct View {
    pub policy: Vec<f64>,
    /// What counts toward the value.
    pub entropy: f64,
    /// Of the reward, and then of each utility.
    pub values: Vec<f64>,
}

impl QTable {
    pub fn new(outline: &Arc<Outline>, first_value: f64) -> Self {
        let width = outline.ranges.len();
        let pairs = outline.available.len() * outline.criterion.stages();
        let first_row: Vec<f64> =
            (0..width).map(|column| if column == 0 { first_value } else { 0.0 }).collect();
        let count = |row: &[bool]| row.iter().filter(|&&available| available).count() as f64;
        let mut baselines: Vec<f64> =
            outline.available.chunks_exact(outline.actions).map(count).collect();
        ln_in_place(&mut baselines);
        Self {
            outline: Arc::clone(outline),
            entries: first_row.repeat(pairs),
            updates: vec![0.0; pairs],
            updated_at: vec![0; pairs],
            clock: 0,
            multipliers: (0..width).map(|column| f64::from(column == 0)).collect(),
            temperature: outline.tau,
            baselines,
        }
    }

    pub fn blank_view(&self) -> View {
        View {
            policy: vec![0.0; self.outline.actions],
            entropy: 0.0,
            values: vec![0.0; self.multipliers.len()],
        }
    }

    /// ln|A(s)|
    pub fn most_entropy(&self, state: usize) -> f64 {
        self.baselines[state]
    }

    /// The policy ∝ exp(Q/τ) in `state`, and its values. `stage` is the first state of the step.
    #[inline]
    pub fn look(&self, stage: usize, state: usize, view: &mut View) {
        let actions = self.outline.actions;
        let width = self.multipliers.len();
        unrolled!(actions in 4 => {
            unrolled!(width in 2 => {
                self.look_at_size(stage, state, view, actions, width);
            });
        });
    }

    /// Nearly all of Q-learning's time goes here, and it is far faster for sizes that are known.
    #[inline(always)]
    fn look_at_size(
        &self,
        stage: usize,
        state: usize,
        view: &mut View,
        actions: usize,
        width: usize,
    ) {
        let policy = &mut view.policy[..actions];
        let values = &mut view.values[..width];
        let multipliers = &self.multipliers[..width];
        let rows = self.entries[(stage + state) * actions * width..][..actions * width]
            .chunks_exact(width);
        let available = &self.outline.available[state * actions..][..actions];
        let lagrangian = |row: &[f64]| {
            row.iter().zip(multipliers).fold(0.0, |sum, (q, multiplier)| sum + q * multiplier)
        };
        let mut best = BARRED;
        for ((logit, row), &is_available) in policy.iter_mut().zip(rows.clone()).zip(available) {
            *logit = if is_available { lagrangian(row) } else { BARRED };
            best = larger(best, *logit);
        }
        let coldness = 1.0 / self.temperature;
        policy.iter_mut().for_each(|logit| *logit = (*logit - best) * coldness);
        exp_in_place(policy);
        let mut sum = [policy.iter().sum::<f64>()];
        let share = 1.0 / sum[0];
        policy.iter_mut().for_each(|probability| *probability *= share);
        for (column, value) in values.iter_mut().enumerate() {
            *value = rows.clone().zip(&*policy).fold(0.0, |sum, (row, p)| sum + p * row[column]);
        }
        ln_in_place(&mut sum);
        let baseline =
            if self.outline.criterion.stops_at_end_states() { self.baselines[state] } else { 0.0 };
        view.entropy = sum[0] + (best - lagrangian(values)) * coldness - baseline;
        values[0] += self.temperature * view.entropy;
    }

    /// In every state, and at every step of a horizon.
    pub fn policy(&self) -> Policy {
        let Outline { states, actions, .. } = *self.outline;
        let mut view = self.blank_view();
        let mut probabilities = Vec::with_capacity(self.updates.len());
        for place in 0..self.updates.len() / actions {
            self.look(place - place % states, place % states, &mut view);
            probabilities.extend(&view.policy);
        }
        Policy::from_probabilities(probabilities, actions)
    }

    /// Moves the pair's entries toward `targets`, by the share (memory + 1)/(memory + n) at its n-th
    /// update (Jin, Allen-Zhu, Bubeck and Jordan, 2018).
    #[inline]
    pub fn update(&mut self, pair: usize, targets: impl Iterator<Item = f64>, memory: f64) {
        self.updates[pair] += 1.0;
        self.clock = self.clock.saturating_add(1);
        self.updated_at[pair] = self.clock;
        let share = (memory + 1.0) / (memory + self.updates[pair]);
        let width = self.multipliers.len();
        let row = &mut self.entries[pair * width..][..width];
        row.iter_mut().zip(targets).for_each(|(q, target)| *q += share * (target - *q));
    }

    /// The available action that was tried longest ago. The one tried least would not do: a good
    /// action that was dropped after a run of bad luck would never get another chance.
    pub fn stalest(&self, stage: usize, state: usize) -> usize {
        let actions = self.outline.actions;
        let available =
            (0..actions).filter(|action| self.outline.available[state * actions + action]);
        available
            .min_by_key(|action| self.updated_at[(stage + state) * actions + action])
            .unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mdp::vector::dot;
    use crate::problem::Problem;
    use crate::simulator::Simulator;

    #[test]
    fn first_updates_are_those_worked_out_by_hand() {
        let problem = Problem::from_json(
            r#"{ "format": "tightrope/1", "gamma": 0.5, "tau": 1,
                 "table": { "states": 1, "actions": 2, "start": [1], "reward": [[0, 1]],
                            "transitions": [[0, 0, 0, 1], [0, 1, 0, 1]], "signals": { "use": [[0, 1]] } },
                 "constraints": [{ "signal": "use", "at_least": 1 }] }"#,
        );
        let mut table = QTable::new(Simulator::new(&problem.unwrap(), 1).outline(), 1.0);
        table.multipliers[1] = 2.0;
        // The first update forgets the guess, and with a memory of 2 the second moves by 3/4.
        table.update(1, [3.0, 1.0].into_iter(), 2.0);
        table.update(1, [-1.0, 1.0].into_iter(), 2.0);
        assert_eq!(table.entries, [1.0, 0.0, 0.0, 1.0]);
        assert_eq!(table.stalest(0, 0), 0);

        // The weighted Q is (1, 2), so the soft value is ln(e + e²).
        let mut view = table.blank_view();
        table.look(0, 0, &mut view);
        let e = std::f64::consts::E;
        assert!((view.policy[1] - e / (1.0 + e)).abs() < 1e-14);
        assert!((view.values[1] - e / (1.0 + e)).abs() < 1e-14);
        assert!((dot(&view.values, &table.multipliers) - (e + e * e).ln()).abs() < 1e-14);
    }
}
