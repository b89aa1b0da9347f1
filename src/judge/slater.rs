//! The Slater margin ξ: the most slack that one policy can have in every constraint at once.
//!
//! It equals the least, over weights w, of max_π wᵀ(U − b). A mixture of known policies bounds it
//! from below, and the best answer to that mixture's weights bounds it from above. An upper bound
//! below zero proves that the problem is infeasible.

use std::sync::Arc;

use super::mixture::{Mixture, Source};
use super::shield::Shield;
use super::upper_bound::{BoundSearch, NearTies};
use crate::mdp::vector::dot;
use crate::mdp::{Chain, Cmdp, EndComponent, Occupancy, Plan, Planner};

const MOST_ROUNDS: usize = 20_000;
/// The search ends after so many rounds without a wider margin, for each row of the program.
const IDLE_ROUNDS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feasibility {
    Slack,
    /// The margin is zero, as far as rounding lets one tell.
    NoSlack,
    Impossible,
    /// The search ended before its bounds met.
    Unknown,
}

#[derive(Clone)]
pub struct Slater {
    /// What each slack is measured in.
    units: Vec<f64>,
    mixture: Option<Mixture>,
    verdict: Option<Feasibility>,
}

impl Slater {
    /// For the margin's sign, with each slack measured as its violation would be.
    pub fn new(model: &Cmdp) -> Self {
        Self::in_units(model.constraints.iter().map(|c| c.scale(0.0, 0.0)).collect())
    }

    pub fn in_units(units: Vec<f64>) -> Self {
        let verdict = units.is_empty().then_some(Feasibility::Slack);
        Self { units, mixture: None, verdict }
    }

    pub fn verdict(&self) -> Option<Feasibility> {
        self.verdict
    }

    /// Learns from a policy that was evaluated anyway.
    pub fn observe(&mut self, model: &Cmdp, of: &Occupancy, source: Source) {
        if self.verdict.is_none() {
            self.include(model, of, source);
            self.verdict = self.has_slack().then_some(Feasibility::Slack);
        }
    }

    fn include(&mut self, model: &Cmdp, of: &Occupancy, source: Source) -> bool {
        if let Some(mixture) = &mut self.mixture {
            return mixture.add(model, of, source);
        }
        self.mixture = Some(Mixture::new(model, &self.units, of, source));
        true
    }

    fn has_slack(&self) -> bool {
        self.mixture
            .as_ref()
            .is_some_and(|known| known.sure_margin() > 0.0 || known.unbounded_component().is_some())
    }

    /// Searches from the policy of `chain` until the margin's sign is known.
    pub async fn decide(&mut self, model: &Cmdp, chain: Chain) -> Feasibility {
        if let Some(verdict) = self.verdict {
            return verdict;
        }
        let verdict = match Shield::of(model) {
            Shield::Unneeded => self.search_for_sign(model, chain).await,
            Shield::Impossible => Feasibility::Impossible,
            // A budget of zero leaves no slack, so the only question is whether the others fit.
            Shield::Found(shielded) => {
                let others = shielded.model().loosened(shielded.constraints());
                match Self::new(&others).search_for_sign(&others, Chain::first(&others)).await {
                    Feasibility::Slack => Feasibility::NoSlack,
                    verdict => verdict,
                }
            }
        };
        *self.verdict.insert(verdict)
    }

    async fn search_for_sign(&mut self, model: &Cmdp, chain: Chain) -> Feasibility {
        let verdict = self.search(model, chain, false).await;
        if verdict != Feasibility::Unknown || !model.criterion().needs_proper_policy() {
            return verdict;
        }
        // Steps cost nothing here, so noise may have led to a policy that all but never ends.
        let mut afresh = Chain::first(model);
        afresh.system.go_direct();
        self.search(model, afresh, false).await
    }

    /// Searches until the margin itself is known.
    pub async fn widest(&mut self, model: &Cmdp) -> Feasibility {
        if model.constraints.is_empty() {
            return Feasibility::Slack;
        }
        self.search(model, Chain::first(model), true).await
    }

    async fn search(&mut self, model: &Cmdp, chain: Chain, to_the_end: bool) -> Feasibility {
        let signals = model.without_reward();
        let mut planner = Planner::new(&signals, chain);
        if model.criterion().needs_proper_policy() {
            // With no multipliers there is no paying loop, so this gives a policy for loops to join.
            planner.improve(&signals, &vec![0.0; self.units.len()], 1).await;
            self.include_policy(model, &mut planner);
        }
        // A step or two of improvement usually finds some slack, so the steps start few and double.
        let mut steps = if to_the_end { usize::MAX } else { 1 };
        let mut verdict = Feasibility::Unknown;
        let mut best_margin = f64::NEG_INFINITY;
        let mut idle_rounds = 0;
        for _ in 0..MOST_ROUNDS {
            let weights = self.weights();
            let plan = match steps {
                usize::MAX => planner.solve(&signals, &weights).await,
                _ => planner.improve(&signals, &weights, steps).await,
            };
            let mut helped = self.include_policy(model, &mut planner);
            if let Plan::Unbounded(found) = &plan {
                let reward = dot(&found.frequencies, &model.reward.by_pair);
                let per_step = Occupancy { reward, ..found.per_step.clone() };
                let found = Arc::new(EndComponent { per_step, gain: reward, ..(**found).clone() });
                helped |=
                    self.include(model, &found.per_step, Source::EndComponent(Arc::clone(&found)));
            }
            // Where the margin is zero, rounding can swap tied policies in and out for ever.
            idle_rounds = if self.margin() > best_margin { 0 } else { idle_rounds + 1 };
            best_margin = best_margin.max(self.margin());
            helped &= idle_rounds < IDLE_ROUNDS * (1 + self.units.len());
            let is_optimal = matches!(plan, Plan::Optimal);
            if self.has_slack() {
                verdict = Feasibility::Slack;
            } else if is_optimal && verdict != Feasibility::Impossible {
                verdict = self.bound(&signals, &planner, &weights, !helped).await;
            }
            let is_signed = matches!(verdict, Feasibility::Slack | Feasibility::Impossible);
            let is_exhausted = !helped && (is_optimal || steps == usize::MAX);
            if (is_signed && !to_the_end) || is_exhausted {
                break;
            }
            steps = if steps < 1024 { 2 * steps } else { usize::MAX };
        }
        *self.verdict.insert(verdict)
    }

    fn include_policy(&mut self, model: &Cmdp, planner: &mut Planner) -> bool {
        let Some(choices) = planner.choices().cloned() else { return false };
        self.include(model, &planner.occupancy(model), Source::Deterministic(choices))
    }

    /// What the judge's upper bound says of the best policy for these weights.
    async fn bound(
        &self,
        signals: &Cmdp,
        planner: &Planner,
        weights: &[f64],
        is_last: bool,
    ) -> Feasibility {
        let scales: Vec<f64> = signals.constraints.iter().map(|c| c.scale(0.0, 0.0)).collect();
        // γ itself is rounded, so a threshold such as 1/(1 − γ) is met only to about this.
        let share = 1e-12 + (1e-15 * signals.dynamics.typical_steps()).min(1e-9);
        let noise = share * dot(weights, &scales);
        let needed = signals.weighted_thresholds(weights);
        let believed = dot(&signals.start, planner.values.state());
        let looks_impossible = believed < needed - noise;
        if !looks_impossible {
            let is_zero = is_last && believed <= needed + 1e3 * noise;
            return if is_zero { Feasibility::NoSlack } else { Feasibility::Unknown };
        }
        let goal = needed - noise;
        let search = BoundSearch {
            lambda: weights,
            near_ties: NearTies::Charged,
            goal,
            precision: 0.1 * noise,
        };
        let guess = planner.values.state().to_vec();
        let bound = search.answer(signals, &mut planner.chain.clone(), guess).await;
        if bound.value <= goal { Feasibility::Impossible } else { Feasibility::Unknown }
    }

    /// The best margin found, with each slack in its unit.
    pub fn margin(&self) -> f64 {
        self.mixture.as_ref().map_or(f64::NEG_INFINITY, Mixture::margin)
    }

    /// The margin in each constraint's own units.
    pub fn margins(&self) -> Vec<f64> {
        self.units.iter().map(|unit| self.margin() * unit).collect()
    }

    /// Multipliers on the slacks, under which no known policy beats the margin.
    pub fn weights(&self) -> Vec<f64> {
        let count = self.units.len() as f64;
        let even = || self.units.iter().map(|unit| 1.0 / (count * unit)).collect();
        self.mixture.as_ref().map_or_else(even, Mixture::multipliers)
    }

    /// None without constraints.
    pub fn mixture_for_reward(&self) -> Option<Mixture> {
        self.mixture.clone().map(Mixture::for_reward)
    }

    /// Reward plus τ times entropy of the policy that has the margin, after `widest` alone.
    pub async fn value(&self, model: &Cmdp) -> f64 {
        let mut chain = Chain::first(model);
        if let Some(mixture) = &self.mixture {
            let policy = Arc::new(mixture.policy(model, &chain, &[]).await.0);
            chain.follow(&policy);
        }
        let occupancy = chain.occupancy(model, &[], 0.0);
        occupancy.reward + model.tau * dot(&occupancy.visits, &model.entropies(chain.policy()))
    }
}
