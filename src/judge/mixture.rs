//! The best way to mix known policies, first for the widest margin and then for reward.
//!
//! Tossing a coin once, at the start, among policies mixes their totals linearly, and one
//! stationary policy has the same visits as the mixture. In an episode, any number of steps round a
//! loop may be added.

use std::sync::Arc;

use super::simplex::{Column, Simplex};
use crate::mdp::end_components::support;
use crate::mdp::vector::add_scaled;
use crate::mdp::{Chain, Choices, Cmdp, EndComponent, Occupancy, Policy};
use crate::task::pause;

/// Idle policies kept, for each row of the program.
const SPARE_POLICIES: usize = 12;
/// The rounding in a total, as a share of its terms.
const ROUNDING: f64 = 1e-13;
/// A change of less than this share of a gain is rounding.
const NEGLIGIBLE: f64 = 1e-3 * f64::EPSILON;
/// The weight of a detour to loops that none of the mixed policies reaches.
const DETOUR: f64 = 1e-11;

/// Where a column's visits come from.
#[derive(Clone, Default)]
pub enum Source {
    /// A policy that counts for the margin, and cannot be mixed into another.
    #[default]
    Forgotten,
    Deterministic(Choices),
    /// The policy that planning starts from. It stays if every improvement closes a loop that pays.
    Randomized(Arc<Policy>),
    EndComponent(Arc<EndComponent>),
}

#[derive(Clone, Default)]
struct Label {
    source: Source,
    reward: f64,
    /// What each slack may be off by, in its unit.
    errors: Vec<f64>,
}

/// A row for each constraint, Σ weight·slack − surplus − margin = floor, and one for Σ weight = 1.
/// The columns are the surpluses, the margin and then the policies.
#[derive(Clone)]
pub struct Mixture {
    program: Simplex<Label>,
    units: Vec<f64>,
    /// Otherwise the margin is the objective.
    seeks_reward: bool,
}

impl Mixture {
    /// Needs at least one constraint, and a policy to begin with.
    pub fn new(model: &Cmdp, units: &[f64], first: &Occupancy, source: Source) -> Self {
        let count = units.len();
        let unit =
            |i: usize, sign: f64| (0..=count).map(|j| if i == j { sign } else { 0.0 }).collect();
        let plain = |entries, gain| Column { entries, gain, label: Label::default() };
        let mut columns: Vec<_> = (0..count).map(|i| plain(unit(i, -1.0), 0.0)).collect();
        columns.push(plain((0..=count).map(|j| if j < count { -1.0 } else { 0.0 }).collect(), 1.0));
        let program = Simplex {
            columns,
            right: unit(count, 1.0),
            basis: Vec::new(),
            free: Some(count),
            levels: Vec::new(),
            prices: Vec::new(),
            unbounded: None,
        };
        let mut mixture = Self { program, units: units.to_vec(), seeks_reward: false };

        let column = mixture.column(model, first, source);
        let tightest = (0..count).min_by(|&a, &b| column.entries[a].total_cmp(&column.entries[b]));
        mixture.program.basis = (0..count + 2).filter(|&index| Some(index) != tightest).collect();
        mixture.program.columns.push(column);
        mixture.program.optimize();
        mixture
    }

    fn column(&self, model: &Cmdp, of: &Occupancy, source: Source) -> Column<Label> {
        let is_loop = matches!(source, Source::EndComponent(_));
        let unaccounted = of.residual * model.dynamics.typical_steps();
        let mut entries = Vec::new();
        let mut errors = Vec::new();
        for (i, (constraint, unit)) in model.constraints.iter().zip(&self.units).enumerate() {
            let total = of.totals[i];
            let slack = if is_loop { constraint.sign() * total } else { constraint.slack(total) };
            entries.push(slack / unit);
            let error = ROUNDING * of.gross_totals[i] + unaccounted * constraint.signal.largest;
            errors.push(error / unit);
        }
        entries.push(f64::from(!is_loop));
        let gain = if self.seeks_reward { of.reward } else { 0.0 };
        Column { entries, gain, label: Label { source, reward: of.reward, errors } }
    }

    /// Returns whether the new column changed the mixture.
    pub fn add(&mut self, model: &Cmdp, of: &Occupancy, source: Source) -> bool {
        if self.program.unbounded.is_some() {
            return false;
        }
        self.program.columns.push(self.column(model, of, source));
        let changed = self.program.optimize();
        let rows = self.units.len() + 1;
        self.program.prune(rows, SPARE_POLICIES * rows);
        changed
    }

    /// The least of the mixture's slacks, each in its unit.
    pub fn margin(&self) -> f64 {
        self.least(|column, i| column.entries[i])
    }

    /// The same with every error counted against it.
    pub fn sure_margin(&self) -> f64 {
        self.least(|column, i| column.entries[i] - column.label.errors[i])
    }

    fn least(&self, slack: impl Fn(&Column<Label>, usize) -> f64) -> f64 {
        let mixed = |i: usize| self.parts().map(|(weight, part)| weight * slack(part, i)).sum();
        (0..self.units.len()).map(mixed).fold(f64::INFINITY, f64::min)
    }

    pub fn reward(&self) -> f64 {
        self.parts().map(|(weight, part)| weight * part.label.reward).sum()
    }

    /// A loop with which the objective can rise without limit.
    pub fn unbounded_component(&self) -> Option<Arc<EndComponent>> {
        let involved = std::iter::once(self.program.unbounded?).chain(self.program.basis.clone());
        involved.into_iter().find_map(|index| match &self.program.columns[index].label.source {
            Source::EndComponent(found) => Some(Arc::clone(found)),
            _ => None,
        })
    }

    /// What a unit of each constraint's slack is worth to the objective.
    pub fn multipliers(&self) -> Vec<f64> {
        let multiplier = |(i, unit): (usize, &f64)| {
            let has_surplus = self.program.basis.contains(&i);
            let shadow = self.program.prices.get(i).copied().unwrap_or(0.0);
            let is_active = shadow < 0.0 && !has_surplus && self.matters(i, shadow);
            if is_active { -shadow / unit } else { 0.0 }
        };
        self.units.iter().enumerate().map(multiplier).collect()
    }

    /// A multiplier that changes no digit of any basic policy's gain is the rounding of a 0.
    fn matters(&self, row: usize, shadow: f64) -> bool {
        let basic = self.program.basis.iter().filter(|&&index| index > self.units.len());
        let mut policies = basic.map(|&index| &self.program.columns[index]).peekable();
        policies.peek().is_none()
            || policies.any(|of| (shadow * of.entries[row]).abs() >= NEGLIGIBLE * of.gain.abs())
    }

    /// From now on, maximizes reward among the mixtures that meet the constraints. A margin that is
    /// negative by rounding is accepted.
    pub fn for_reward(mut self) -> Self {
        let count = self.units.len();
        let floor = self.margin().min(0.0);
        self.program.right[..count].fill(floor);
        self.program.columns.iter_mut().for_each(|column| column.gain = column.label.reward);
        self.program.free = None;
        self.program.unbounded = None;
        self.seeks_reward = true;
        self.program.optimize();
        self
    }

    /// How many policies and loops it mixes.
    pub fn part_count(&self) -> usize {
        self.parts().count()
    }

    fn parts(&self) -> impl Iterator<Item = (f64, &Column<Label>)> {
        let basic = self.program.basis.iter().zip(&self.program.levels);
        let policies = basic.filter(|&(&index, &weight)| index > self.units.len() && weight > 0.0);
        policies.map(|(&index, &weight)| (weight, &self.program.columns[index]))
    }

    /// The stationary policy with the visits of the mixture, none of whose policies may be
    /// forgotten, and those visits. States that none of them visits follow the policy of `chain`.
    /// `guess` is near the visits of each, or empty.
    pub async fn policy(&self, model: &Cmdp, chain: &Chain, guess: &[f64]) -> (Policy, Vec<f64>) {
        let mut walker = chain.clone();
        let mut visits = vec![0.0; model.pairs()];
        let parts: Vec<_> = self.parts().map(|(w, part)| (w, part.label.source.clone())).collect();
        let mut loops = Vec::new();
        for (weight, source) in parts {
            let policy = match source {
                Source::Deterministic(choices) => {
                    Arc::new(Policy::deterministic(&choices, model.actions))
                }
                Source::Randomized(policy) => policy,
                Source::EndComponent(found) => {
                    loops.push((weight, found));
                    continue;
                }
                Source::Forgotten => continue,
            };
            add_scaled(&mut visits, weight, &visits_of(model, &mut walker, &policy, guess));
            pause().await;
        }
        let is_entered = |found: &EndComponent| {
            let rows =
                found.states().into_iter().map(|s| &visits[s * model.actions..][..model.actions]);
            rows.flatten().any(|&x| x > 0.0)
        };
        if !loops.iter().all(|(_, found)| is_entered(found)) {
            walker.follow(&Arc::new(model.uniform_policy()));
            walker.system.go_direct();
            let everywhere = walker.occupancy(model, &[], 0.0).visits;
            let share = DETOUR / everywhere.iter().sum::<f64>();
            add_scaled(&mut visits, share, &walker.policy().spread(&everywhere));
        }
        loops
            .iter()
            .for_each(|(weight, found)| add_scaled(&mut visits, *weight, &found.frequencies));
        let by_state = visits.chunks_exact(model.actions).map(|row| row.iter().sum()).collect();
        (Policy::from_visits(visits, chain.policy()), by_state)
    }
}

/// By pair.
fn visits_of(model: &Cmdp, walker: &mut Chain, policy: &Arc<Policy>, guess: &[f64]) -> Vec<f64> {
    walker.follow(policy);
    let mut visits = walker.occupancy(model, guess, 0.0).visits;
    if !walker.system.is_direct() {
        let reached = model.paths(&support(policy)).reached_from(&model.start);
        visits.iter_mut().zip(reached).for_each(|(x, reached)| *x *= f64::from(reached));
    }
    walker.policy().spread(&visits)
}
