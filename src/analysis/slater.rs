//! The Slater margin ξ: the most slack that one policy can have in every constraint at once.
//!
//! It equals the least, over weights w, of max_π wᵀ(U − b). A mixture of known policies bounds it
//! from below, and the best answer to that mixture's weights bounds it from above. An upper bound
//! below zero proves that the problem is infeasible.

use std::sync::Arc;

use super::{Mixture, Units};
use crate::mdp::vector::dot;
use crate::mdp::{Chain, Cmdp, Occupancy, Planner};

const MOST_ROUNDS: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feasibility {
    Slack,
    /// The margin is zero, as far as rounding lets one tell.
    NoSlack,
    Impossible,
}

#[derive(Clone)]
pub struct Slater {
    units: Units,
    mixture: Option<Mixture>,
    verdict: Option<Feasibility>,
    /// Each signal's rounding error in a total, in its own unit.
    noise: f64,
}

impl Slater {
    pub fn by_range(model: &Cmdp) -> Self {
        Self::new(model, Units::by_range(model))
    }

    pub fn new(model: &Cmdp, units: Units) -> Self {
        let sizes = model.constraints.iter().zip(&units.signals).map(|(c, unit)| c.size / unit);
        let noise = sizes.fold(1.0, f64::max) * model.horizon() * (1e-13 + 1e-15 * model.horizon());
        let verdict = model.constraints.is_empty().then_some(Feasibility::Slack);
        Self { units, mixture: None, verdict, noise }
    }

    pub fn verdict(&self) -> Option<Feasibility> {
        self.verdict
    }

    /// Learns from a policy that was evaluated anyway.
    pub fn observe(&mut self, model: &Cmdp, of: &Occupancy, choices: Option<&Arc<[u32]>>) {
        if self.verdict.is_none() {
            // Roughly counted visits must not pass for slack, so they are charged their error.
            let mut cautious =
                Occupancy { totals: of.totals.clone(), reward: of.reward, ..Occupancy::default() };
            if choices.is_none() {
                for (total, c) in cautious.totals.iter_mut().zip(&model.constraints) {
                    *total -= c.sign() * c.size * of.residual * model.horizon();
                }
            }
            self.include(model, &cautious, choices);
            self.verdict = (self.margin() > self.noise).then_some(Feasibility::Slack);
        }
    }

    fn include(&mut self, model: &Cmdp, of: &Occupancy, choices: Option<&Arc<[u32]>>) -> bool {
        if let Some(mixture) = &mut self.mixture {
            return mixture.add(model, of, choices);
        }
        self.mixture = Some(Mixture::new(model, &self.units.signals, of, choices));
        true
    }

    /// Searches until the margin's sign is known.
    pub async fn decide(&mut self, model: &Cmdp, chain: &Chain) -> Feasibility {
        match self.verdict {
            Some(verdict) => verdict,
            None => self.search(model, chain, false).await,
        }
    }

    /// Searches until the margin itself is known.
    pub async fn widest(&mut self, model: &Cmdp, chain: &Chain) -> Feasibility {
        if model.constraints.is_empty() {
            return Feasibility::Slack;
        }
        self.search(model, chain, true).await
    }

    async fn search(&mut self, model: &Cmdp, chain: &Chain, to_the_end: bool) -> Feasibility {
        let mut planner = Planner::without_reward(model, chain.clone());
        let mut ceiling = f64::INFINITY;
        // A step or two of improvement usually finds some slack, so the steps start few and double.
        let mut steps = if to_the_end { usize::MAX } else { 1 };
        for _ in 0..MOST_ROUNDS {
            let weights = self.weights();
            let optimal = planner.improve(model, &weights, steps).await;
            let helped = self.include(model, &planner.occupancy(model), Some(planner.choices()));
            ceiling = ceiling.min(planner.ceiling(model) - model.priced_thresholds(&weights));
            let signed = self.margin() > self.noise || ceiling < -self.noise;
            if (signed && !to_the_end) || (!helped && (optimal || steps == usize::MAX)) {
                break;
            }
            steps = if steps < 1024 { 2 * steps } else { usize::MAX };
        }
        *self.verdict.insert(if self.margin() > self.noise {
            Feasibility::Slack
        } else if ceiling < -self.noise {
            Feasibility::Impossible
        } else {
            Feasibility::NoSlack
        })
    }

    /// The best margin found, with each slack in its signal's unit.
    pub fn margin(&self) -> f64 {
        self.mixture.as_ref().map_or(f64::NEG_INFINITY, Mixture::margin)
    }

    /// The margin in each constraint's own units.
    pub fn margins(&self) -> Vec<f64> {
        self.units.signals.iter().map(|unit| self.margin() * unit).collect()
    }

    /// Prices on the slacks, under which no known policy beats the margin.
    pub fn weights(&self) -> Vec<f64> {
        let count = self.units.signals.len() as f64;
        let even = || self.units.signals.iter().map(|unit| 1.0 / (count * unit)).collect();
        self.mixture.as_ref().map_or_else(even, Mixture::prices)
    }

    /// None without constraints.
    pub fn mixture_for_reward(&self) -> Option<Mixture> {
        self.mixture.clone().map(|mixture| mixture.for_reward(self.units.reward))
    }

    /// Reward plus τ times entropy of the policy that has the margin, after `widest` alone.
    pub async fn value(&self, model: &Cmdp, chain: &Chain) -> f64 {
        let mut chain = chain.clone();
        if let Some(mixture) = &self.mixture {
            let policy = Arc::new(mixture.policy(model, &chain).await);
            chain.follow(model, &policy);
        }
        let occupancy = chain.occupancy(model, &vec![0.0; model.states], 0.0);
        occupancy.reward + model.tau * dot(&occupancy.visits, chain.policy().entropies())
    }
}
