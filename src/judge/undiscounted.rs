//! Any policy over a whole episode, whether or not it ends.

use std::sync::Arc;

use serde::Serialize;

use super::score::{Guess, Score};
use crate::mdp::end_components::{recurrent_states, support};
use crate::mdp::vector::dot;
use crate::mdp::{Chain, Cmdp, Constraint, Dynamics, Payment, Policy};

/// A policy's figures with no discount. Each is None where it is not finite.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Episode {
    /// The chance of reaching an end state; with a horizon, of reaching one in time.
    pub ends: f64,
    /// The expected steps until then, or until the horizon.
    pub steps: Option<f64>,
    /// The expected reward.
    pub reward: Option<f64>,
    /// Each constraint's expected total.
    pub totals: Vec<Option<f64>>,
}

pub fn is_proper(model: &Cmdp, policy: &Policy) -> bool {
    let support = support(policy);
    let paths = model.paths(&support);
    let ending = paths.leading_to(&model.dynamics.ends);
    paths.reached_from(&model.start).into_iter().zip(ending).all(|(reached, ends)| ends || !reached)
}

/// The problem at γ = 1, where counting stops at the ends and on the loops that the policy never
/// leaves. What those loops pay is then either nothing or not finite.
pub struct Undiscounted {
    pub score: Score,
    model: Cmdp,
    policy: Arc<Policy>,
    support: Vec<bool>,
    /// By state: it is on such a loop.
    looping: Vec<bool>,
}

impl Undiscounted {
    pub async fn of(original: &Cmdp, policy: &Arc<Policy>, tolerance: f64) -> Self {
        let criterion = original.criterion().undiscounted();
        let mut dynamics = Dynamics::clone(&original.dynamics);
        dynamics.criterion = criterion;
        dynamics.stops.clone_from(&dynamics.ends);
        dynamics.allow_only(&original.dynamics.available);
        let mut support = dynamics.available.clone();
        let mut looping = vec![false; dynamics.stage_size];
        if criterion.needs_proper_policy() {
            support = self::support(policy);
            looping = recurrent_states(&on(original, dynamics.clone()), &support);
            dynamics.stops.iter_mut().zip(&looping).for_each(|(stops, loops)| *stops |= loops);
        }
        dynamics.reachable = original.paths(&support).reached_from(&original.start);
        let model = on(original, dynamics);
        let mut chain = Chain::new(&model, Arc::clone(policy));
        let score = Score::of(&model, &mut chain, &[], Guess::default(), tolerance).await;
        Self { score, model, policy: Arc::clone(policy), support, looping }
    }

    /// By state: it leads to a loop with a pair that is `paid`.
    fn endless(&self, paid: impl Fn(usize) -> bool) -> Vec<bool> {
        let actions = self.model.actions;
        let pays = |state: usize| {
            self.looping[state]
                && (state * actions..(state + 1) * actions).any(|p| self.support[p] && paid(p))
        };
        let paying: Vec<bool> = (0..self.looping.len()).map(pays).collect();
        self.model.paths(&self.support).leading_to(&paying)
    }

    fn unless_endless(&self, amount: f64, paid: impl Fn(usize) -> bool) -> Option<f64> {
        let mut starts = self.endless(paid).into_iter().zip(self.model.start.iter());
        starts.all(|(endless, &weight)| !endless || weight == 0.0).then_some(amount)
    }

    fn total(&self, amount: f64, payment: &Payment) -> Option<f64> {
        self.unless_endless(amount, |pair| payment.by_pair[pair] != 0.0)
    }

    /// Whether a pair costs entropy against the uniform policy.
    fn is_uneven(&self) -> impl Fn(usize) -> bool {
        let entropies = self.policy.entropies();
        let Dynamics { actions, ref available, .. } = *self.model.dynamics;
        move |pair| {
            let state = pair / actions;
            let count = available[state * actions..][..actions].iter().filter(|&&is| is).count();
            (count as f64).ln() - entropies[state] > 1e-12
        }
    }

    fn has_value(&self) -> impl Fn(usize) -> bool {
        let is_uneven = self.is_uneven();
        move |pair| {
            self.model.reward.by_pair[pair] != 0.0 || (self.model.tau > 0.0 && is_uneven(pair))
        }
    }

    pub fn value(&self) -> Option<f64> {
        self.unless_endless(self.score.value.amount, self.has_value())
    }

    pub fn entropy(&self) -> Option<f64> {
        self.unless_endless(self.score.entropy, self.is_uneven())
    }

    /// Of the first step.
    pub fn state_values(&self) -> Vec<Option<f64>> {
        let states = self.endless(self.has_value()).into_iter().zip(&self.score.state_values);
        states.map(|(endless, &value)| (!endless).then_some(value)).collect()
    }

    /// By state of one step: the policy can get there, and then comes back for ever.
    pub fn trapped(&self) -> impl Iterator<Item = bool> {
        self.looping.iter().zip(&self.model.dynamics.reachable).map(|(loops, is)| *loops && *is)
    }

    pub fn episode(&self) -> Episode {
        let dynamics = &self.model.dynamics;
        let is_end: Vec<f64> = dynamics.ends.iter().map(|&is| f64::from(is)).collect();
        let goes_on: Vec<f64> = is_end.iter().map(|is| 1.0 - is).collect();
        let by_step = || self.score.visits.chunks_exact(dynamics.stage_size);
        let last = by_step().last().unwrap_or_default();
        let ends = if dynamics.criterion.horizon().is_some() {
            let mut ending = vec![0.0; dynamics.stage_size * dynamics.actions];
            dynamics.transitions.add_expectations(1.0, &is_end, &mut ending);
            let final_step = self.policy.slice(self.model.states - last.len()..self.model.states);
            dot(&final_step.spread(last), &ending)
        } else if self.trapped().any(|trapped| trapped) {
            dot(last, &is_end)
        } else {
            1.0
        };
        let totals = self.model.constraints.iter().zip(&self.score.totals);
        Episode {
            ends: ends.clamp(0.0, 1.0),
            steps: self.unless_endless(by_step().map(|x| dot(x, &goes_on)).sum(), |_| true),
            reward: self.total(self.score.reward, &self.model.reward),
            totals: totals.map(|(c, total)| self.total(total.amount, &c.signal)).collect(),
        }
    }
}

/// The payments of `original` on other dynamics.
fn on(original: &Cmdp, dynamics: Dynamics) -> Cmdp {
    let pairs = dynamics.stage_size * dynamics.actions;
    let measured =
        |paid: &Payment, sign| Payment::new(&dynamics, &paid.by_pair[..pairs].into(), sign);
    let reward = measured(&original.reward, 1.0);
    let constraint =
        |c: &Constraint| Constraint { signal: measured(&c.signal, c.sign()), ..c.clone() };
    let constraints = original.constraints.iter().map(constraint).collect();
    let start = original.start[..dynamics.stage_size].to_vec();
    Cmdp::new(dynamics, start, original.tau, reward, constraints)
}
