//! What is reported of each state.

use std::sync::Arc;

use crate::judge::{Score, Undiscounted};
use crate::mdp::vector::add_scaled;
use crate::mdp::{Cmdp, Policy};

pub struct ByState {
    pub values: Vec<Option<f64>>,
    pub visits: Vec<Option<f64>>,
}

impl ByState {
    /// Of a policy that is discounted, has a horizon, or ends from every state.
    #[inline(never)]
    pub fn of(model: &Cmdp, score: &Score) -> Self {
        let dynamics = &model.dynamics;
        let mut visits = vec![0.0; dynamics.states];
        score
            .visits
            .chunks_exact(dynamics.states)
            .for_each(|step| add_scaled(&mut visits, 1.0, step));
        let counted = |(visits, &is_end): (f64, &bool)| {
            (!(is_end && dynamics.criterion.stops_at_end_states())).then_some(visits)
        };
        Self {
            values: score.state_values[..dynamics.states]
                .iter()
                .map(|&value| Some(value + 0.0))
                .collect(),
            visits: visits.into_iter().zip(&dynamics.ends).map(counted).collect(),
        }
    }

    /// Of any policy in an episode.
    pub fn of_episode(model: &Cmdp, whole: &Undiscounted) -> Self {
        let visits = Self::of(model, &whole.score).visits.into_iter().zip(whole.trapped());
        let visits = visits.map(|(visits, is_trapped)| visits.filter(|_| !is_trapped)).collect();
        Self { values: whole.state_values(), visits }
    }
}

/// With a horizon, the policy of one step. Without one, the whole.
pub fn at_step(model: &Cmdp, policy: &Arc<Policy>, step: usize) -> Arc<Policy> {
    let states = model.dynamics.states;
    match model.criterion().horizon() {
        Some(_) => Arc::new(policy.slice(step * states..(step + 1) * states)),
        None => Arc::clone(policy),
    }
}

/// With a horizon, the policy of each step.
pub fn by_step(model: &Cmdp, policy: &Arc<Policy>) -> Option<Vec<Arc<Policy>>> {
    Some((0..model.criterion().horizon()?).map(|step| at_step(model, policy, step)).collect())
}
