//! The best way to mix known policies, first for the widest margin and then for reward.
//!
//! Tossing a coin once, at the start, among policies mixes their totals linearly, and one
//! stationary policy has the same visits as the mixture.

use std::sync::Arc;

use super::simplex::{Column, Simplex};
use crate::mdp::vector::add_scaled;
use crate::mdp::{Chain, Cmdp, Occupancy, Policy};
use crate::task::pause;

/// Idle policies kept, for each row of the program.
const SPARE_POLICIES: usize = 12;

/// The action in each state, where the policy is deterministic.
type Choices = Arc<[u32]>;

#[derive(Clone, Default)]
struct Source {
    reward: f64,
    choices: Option<Choices>,
}

/// A row for each constraint, Σ weight·slack − surplus − margin = floor, and one for Σ weight = 1.
/// The columns are the surpluses, the margin and then the policies.
#[derive(Clone)]
pub struct Mixture {
    program: Simplex<Source>,
    units: Vec<f64>,
    /// None while the margin is the objective.
    reward_unit: Option<f64>,
}

impl Mixture {
    /// Needs at least one constraint.
    pub fn new(model: &Cmdp, units: &[f64], first: &Occupancy, choices: Option<&Choices>) -> Self {
        let count = units.len();
        let unit =
            |i: usize, sign: f64| (0..=count).map(|j| if i == j { sign } else { 0.0 }).collect();
        let plain = |entries, gain| Column { entries, gain, label: Source::default() };
        let mut columns: Vec<_> = (0..count).map(|i| plain(unit(i, -1.0), 0.0)).collect();
        columns.push(plain((0..=count).map(|j| if j < count { -1.0 } else { 0.0 }).collect(), 1.0));
        let (right, levels, prices) = (unit(count, 1.0), Vec::new(), Vec::new());
        let program = Simplex { columns, right, basis: vec![], free: Some(count), levels, prices };
        let mut mixture = Self { program, units: units.to_vec(), reward_unit: None };

        let column = mixture.column(model, first, choices);
        let tightest = (0..count).min_by(|&a, &b| column.entries[a].total_cmp(&column.entries[b]));
        mixture.program.basis = (0..count + 2).filter(|&index| Some(index) != tightest).collect();
        mixture.program.columns.push(column);
        mixture.program.optimize();
        mixture
    }

    fn column(&self, model: &Cmdp, of: &Occupancy, choices: Option<&Choices>) -> Column<Source> {
        // Totals differ by at most one horizon, so a slack beyond this has one sign for all policies.
        let far = 1e3 * model.horizon();
        let slacks = model.slacks(&of.totals).into_iter().zip(&self.units);
        Column {
            entries: slacks
                .map(|(slack, unit)| (slack / unit).clamp(-far, far))
                .chain([1.0])
                .collect(),
            gain: self.reward_unit.map_or(0.0, |unit| of.reward / unit),
            label: Source { reward: of.reward, choices: choices.cloned() },
        }
    }

    /// Returns whether the new policy changed the mixture.
    pub fn add(&mut self, model: &Cmdp, of: &Occupancy, choices: Option<&Choices>) -> bool {
        self.program.columns.push(self.column(model, of, choices));
        let changed = self.program.optimize();
        let rows = self.units.len() + 1;
        self.program.prune(rows, SPARE_POLICIES * rows);
        changed
    }

    /// The least of the mixture's slacks, each in its signal's unit.
    pub fn margin(&self) -> f64 {
        let slack = |i: usize| self.parts().map(|(weight, part)| weight * part.entries[i]).sum();
        (0..self.units.len()).map(slack).fold(f64::INFINITY, f64::min)
    }

    pub fn reward(&self) -> f64 {
        self.parts().map(|(weight, part)| weight * part.label.reward).sum()
    }

    /// What a unit of each constraint's slack is worth to the objective.
    pub fn prices(&self) -> Vec<f64> {
        let worth = self.reward_unit.unwrap_or(1.0);
        let rows = self.program.prices.iter().zip(&self.units);
        rows.map(|(&price, unit)| if price < 0.0 { -price * worth / unit } else { 0.0 }).collect()
    }

    /// From now on, maximizes reward among the mixtures that meet the constraints. A margin that is
    /// negative by rounding is let stand.
    pub fn for_reward(mut self, unit: f64) -> Self {
        let (count, floor) = (self.units.len(), self.margin().min(0.0));
        self.program.right[..count].fill(floor);
        self.program.columns.iter_mut().for_each(|column| column.gain = column.label.reward / unit);
        (self.program.free, self.reward_unit) = (None, Some(unit));
        self.program.optimize();
        self
    }

    fn parts(&self) -> impl Iterator<Item = (f64, &Column<Source>)> {
        let basic = self.program.basis.iter().zip(&self.program.levels);
        let policies = basic.filter(|&(&index, &weight)| index > self.units.len() && weight > 0.0);
        policies.map(|(&index, &weight)| (weight, &self.program.columns[index]))
    }

    /// The stationary policy with the visits of the mixture, which must be of deterministic
    /// policies. States that none of them visits follow the policy of `chain`.
    pub async fn policy(&self, model: &Cmdp, chain: &Chain) -> Policy {
        let (mut walker, mut visits) = (chain.clone(), vec![0.0; model.pairs()]);
        let parts: Vec<_> = self.parts().map(|(w, part)| (w, part.label.choices.clone())).collect();
        for (weight, choices) in parts {
            let Some(choices) = choices else { continue };
            let policy = Arc::new(Policy::deterministic(&choices, model.actions));
            walker.follow(model, &policy);
            let occupancy = walker.occupancy(model, &vec![0.0; model.states], 0.0);
            let mut pairs = occupancy.of_pairs(&policy);
            let reached = model.reached_by(&choices);
            for (row, _) in pairs.chunks_exact_mut(model.actions).zip(reached).filter(|row| !row.1)
            {
                row.fill(0.0);
            }
            add_scaled(&mut visits, weight, &pairs);
            pause().await;
        }
        Policy::from_visits(visits, chain.policy())
    }
}
