//! Policy iteration improves a state only once a neighbour has improved, so along a chain it gains
//! one state at a time. A shortcut tries the whole chain at once.

use std::sync::Arc;

use super::chain::Chain;
use super::model::Cmdp;
use super::policy::Policy;
use super::values::{Values, best_advantages};
use super::vector::larger;

/// So many steps of policy iteration are a sign of such a chain.
const PERIOD: usize = 8;
const ACCURACY: f64 = 1e-3;

/// Whether to try a shortcut after so many steps. Without a discount, its policy might never end.
pub fn is_due(model: &Cmdp, steps: usize) -> bool {
    steps % PERIOD == PERIOD - 1 && model.criterion().is_contraction()
}

/// Evaluates a policy that sends every poorer state toward the states that are improving, and raises
/// `values` wherever it does better. Their greedy policy is then as good as either policy.
pub fn take(model: &Cmdp, chain: &mut Chain, values: &mut Values) {
    let gains = best_advantages(model, values.advantage());
    let most = model.dynamics.where_reachable(&gains).fold(0.0, larger);
    let is_improving: Vec<bool> = gains.iter().map(|&gain| gain >= 0.5 * most).collect();
    let improving = (0..model.states).filter(|&state| is_improving[state]);
    let level = improving.map(|s| values.state()[s] + gains[s]).fold(f64::NEG_INFINITY, larger);
    let ways = model.paths(&model.dynamics.usable()).shortest_ways(&is_improving);

    let mut probabilities = chain.policy().probabilities().to_vec();
    for (state, row) in probabilities.chunks_exact_mut(model.actions).enumerate() {
        let advantages = &values.advantage()[state * model.actions..][..model.actions];
        let best = || (0..row.len()).max_by(|&a, &b| advantages[a].total_cmp(&advantages[b]));
        let toward = || (values.state()[state] < level).then_some(ways[state] as usize);
        if let Some(action) = if is_improving[state] { best() } else { toward() } {
            row.fill(0.0);
            row[action] = 1.0;
        }
    }
    chain.follow(&Arc::new(Policy::from_probabilities(probabilities, model.actions)));
    let mut change = chain.values(model, values.residuals(model, chain.policy()), ACCURACY);
    change.iter_mut().for_each(|change| *change = larger(0.0, *change));
    values.shift(model, &change);
}
