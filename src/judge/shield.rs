//! A budget of zero on a signal that is never negative is a question about the graph, with an exact
//! answer: a policy meets it if and only if it keeps to a certain set of pairs, the shield.

use crate::mdp::{Cmdp, Constraint, Criterion};

pub enum Shield {
    /// No constraint is a budget of zero.
    Unneeded,
    /// A start state is outside the shield, so the problem is infeasible.
    Impossible,
    Found(Box<Shielded>),
}

/// A model with the same feasible policies as the one that it was made from.
pub struct Shielded {
    model: Cmdp,
    constraints: Vec<usize>,
    is_inside: Vec<bool>,
}

impl Shielded {
    /// A state outside the shield cannot be reached here, and keeps all its actions.
    pub fn model(&self) -> &Cmdp {
        &self.model
    }

    /// The budgets of zero.
    pub fn constraints(&self) -> &[usize] {
        &self.constraints
    }

    pub fn contains(&self, state: usize) -> bool {
        self.is_inside[state]
    }
}

impl Shield {
    pub fn of(model: &Cmdp) -> Self {
        let constraints = zero_budgets(model);
        if constraints.is_empty() {
            return Self::Unneeded;
        }
        let mut allowed = model.usable();
        let safe = safe_pairs(model, &constraints, &allowed);
        let safe_rows = || safe.chunks_exact(model.actions);
        let is_inside: Vec<bool> = safe_rows().map(|row| row.contains(&true)).collect();
        if model.start.iter().zip(&is_inside).any(|(&weight, inside)| weight > 0.0 && !inside) {
            return Self::Impossible;
        }
        let rows = allowed.chunks_exact_mut(model.actions).zip(safe_rows());
        rows.filter(|(_, safe)| safe.contains(&true))
            .for_each(|(row, safe)| row.copy_from_slice(safe));
        let shielded = |model| Self::Found(Box::new(Shielded { model, constraints, is_inside }));
        model.restricted(allowed).map_or(Self::Impossible, shielded)
    }
}

pub fn zero_budgets(model: &Cmdp) -> Vec<usize> {
    (0..model.constraints.len()).filter(|&i| is_zero_budget(model, &model.constraints[i])).collect()
}

/// Its threshold is 0, and no pair that can be taken helps to meet it.
fn is_zero_budget(model: &Cmdp, constraint: &Constraint) -> bool {
    let helps = |(pair, usable): (usize, &bool)| {
        let is_reachable = model.dynamics.reachable[pair / model.actions];
        *usable && is_reachable && constraint.sign() * constraint.signal.by_pair[pair] > 0.0
    };
    constraint.threshold == 0.0 && !model.dynamics.usable().iter().enumerate().any(helps)
}

/// By pair: it is `usable`, and some policy that starts with it never pays one of these signals.
fn safe_pairs(model: &Cmdp, constraints: &[usize], usable: &[bool]) -> Vec<bool> {
    let signals = || constraints.iter().map(|&index| &model.constraints[index].signal.by_pair);
    let is_free = |pair: usize| usable[pair] && signals().all(|signal| signal[pair] == 0.0);
    let free: Vec<bool> = (0..model.pairs()).map(is_free).collect();
    match model.criterion() {
        // Only the first step counts.
        criterion if criterion.gamma() == 0.0 => free,
        Criterion::Discounted { .. } => model.paths(&free).without_dead_ends(),
        Criterion::Episodic => model.paths(&free).surely_leading_to(&model.dynamics.ends),
        Criterion::FiniteHorizon { .. } => safe_by_stage(model, free),
    }
}

/// Goes backward from the last stage, after which every state is safe.
fn safe_by_stage(model: &Cmdp, mut pairs: Vec<bool>) -> Vec<bool> {
    let dynamics = &model.dynamics;
    let mut is_safe_later = vec![true; dynamics.stage_size];
    for stage in pairs.chunks_exact_mut(dynamics.stage_size * model.actions).rev() {
        for (pair, is_safe) in stage.iter_mut().enumerate() {
            let outcomes = dynamics.transitions.row(pair).0;
            *is_safe &= outcomes.iter().all(|&next| is_safe_later[next as usize]);
        }
        is_safe_later = stage.chunks_exact(model.actions).map(|row| row.contains(&true)).collect();
    }
    pairs
}
