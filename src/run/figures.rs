//! What is reported of each stated state.

use crate::judge::{Score, Undiscounted};
use crate::mdp::Cmdp;

pub struct ByState {
    pub values: Vec<Option<f64>>,
    pub visits: Vec<Option<f64>>,
}

impl ByState {
    /// Of a policy that is discounted, has a horizon, or ends from every state.
    pub fn of(model: &Cmdp, score: &Score) -> Self {
        let map = model.state_map();
        Self {
            values: map.at_step(&score.state_values, 0).iter().map(|v| Some(v + 0.0)).collect(),
            visits: model.counted_visits(&map.summed(&score.visits)),
        }
    }

    /// Of any policy in an episode.
    pub fn of_episode(model: &Cmdp, whole: &Undiscounted) -> Self {
        let visits = Self::of(model, &whole.score).visits.into_iter().zip(whole.trapped());
        let visits = visits.map(|(visits, is_trapped)| visits.filter(|_| !is_trapped)).collect();
        Self { values: whole.state_values(), visits }
    }
}
