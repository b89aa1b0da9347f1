//! With a horizon, each step leads only to the next, so one pass over the steps solves the system.

use super::graph::Side;
use crate::mdp::dynamics::Dynamics;
use crate::mdp::policy::Policy;
use crate::mdp::vector::dot;

pub fn solve(dynamics: &Dynamics, policy: &Policy, side: Side, right: &[f64]) -> Vec<f64> {
    let Dynamics { stage_size: states, actions, criterion, ref transitions, .. } = *dynamics;
    let gamma = criterion.gamma();
    let steps = right.len() / states;
    let mut x = right.to_vec();
    let mut by_pair = vec![0.0; states * actions];
    for done in 1..steps {
        let step = if side == Side::Values { steps - 1 - done } else { done - 1 };
        let chosen = &policy.probabilities()[step * by_pair.len()..][..by_pair.len()];
        let (now, later) = x[step * states..][..2 * states].split_at_mut(states);
        if side == Side::Values {
            by_pair.fill(0.0);
            transitions.add_expectations(gamma, later, &mut by_pair);
            let rows = chosen.chunks_exact(actions).zip(by_pair.chunks_exact(actions));
            now.iter_mut().zip(rows).for_each(|(value, (p, onward))| *value += dot(p, onward));
        } else {
            by_pair.copy_from_slice(chosen);
            for (row, visits) in by_pair.chunks_exact_mut(actions).zip(now) {
                row.iter_mut().for_each(|p| *p *= *visits);
            }
            transitions.carry_forward(gamma, &by_pair, later);
        }
    }
    x
}
