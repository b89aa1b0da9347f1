//! The greedy step of policy iteration.

use std::sync::Arc;

use super::end_components::{EndComponent, keep_proper};
use super::model::Cmdp;
use super::values::Values;
use super::vector::larger;

/// By how much one action must beat another to replace it, so that ties never flip.
pub enum Ties {
    Everywhere(f64),
    /// The rounding in each pair's advantage.
    ByPair(Vec<f64>),
}

impl Ties {
    pub fn at(&self, pair: usize) -> f64 {
        match self {
            Self::Everywhere(tie) => 0.5 * tie,
            Self::ByPair(rounding) => rounding[pair],
        }
    }

    /// The best action in each state, or the `present` one if none is clearly better. In an episode
    /// the result ends, provided that `present` does; it may be empty.
    pub fn greedy(
        &self,
        model: &Cmdp,
        values: &Values,
        present: &[u32],
    ) -> Result<Vec<u32>, Arc<EndComponent>> {
        let episodic = model.criterion().needs_proper_policy();
        let fallback = (episodic && present.is_empty()).then(|| model.shortest_ways());
        let present = fallback.as_deref().unwrap_or(present);
        let choose = |(state, row): (usize, &[f64])| {
            let tie = |action: usize| self.at(state * model.actions + action);
            let beats = |a: usize, best: usize| row[a] > row[best] + tie(a) + tie(best);
            let first = present.get(state).map_or(0, |&action| action as usize);
            // Most states keep their action, and this finds them without a branch to mispredict.
            if row.iter().copied().fold(f64::NEG_INFINITY, larger) <= row[first] + tie(first) {
                return first as u32;
            }
            (0..row.len()).fold(first, |best, a| if beats(a, best) { a } else { best }) as u32
        };
        let rows = values.advantage().chunks_exact(model.actions);
        let mut choices: Vec<u32> = rows.enumerate().map(choose).collect();
        if episodic && choices != present {
            keep_proper(model, values.lambda(), present, &mut choices)?;
        }
        Ok(choices)
    }
}
