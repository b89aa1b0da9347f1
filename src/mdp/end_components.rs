//! In an episode only proper policies count. One that is not proper stays for ever in an end
//! component, which the messages call a loop.

use std::sync::Arc;

use super::chain::{Chain, Occupancy};
use super::linear::Side;
use super::model::Cmdp;
use super::policy::Policy;
use super::values::lagrangian_reward;
use super::vector::{dot, dot_abs, max_abs};

/// A loop that earns less than this share of what changes hands on it may owe that to rounding.
const LEAST_GAIN: f64 = 1e-12;
const RARE: f64 = 1e-9;

/// States that a policy never leaves.
#[derive(Clone, Debug)]
pub struct EndComponent {
    /// The share of the steps that each pair takes in the long run.
    pub frequencies: Vec<f64>,
    /// The same by state, and what one step pays on average.
    pub per_step: Occupancy,
    /// The reward of a step, with τ times its entropy.
    pub gain: f64,
}

impl EndComponent {
    pub fn states(&self) -> Vec<usize> {
        (0..self.per_step.visits.len()).filter(|&s| self.per_step.visits[s] > 0.0).collect()
    }

    /// What a step adds to each constraint's slack.
    pub fn utilities(&self, model: &Cmdp) -> Vec<f64> {
        model.constraints.iter().zip(&self.per_step.totals).map(|(c, x)| c.sign() * x).collect()
    }

    /// It pays by itself, and no constraint limits how often it is taken.
    pub fn is_unbounded(&self, model: &Cmdp) -> bool {
        self.gain > 0.0 && self.utilities(model).iter().all(|&utility| utility >= 0.0)
    }

    /// Changes `lambda` so that the loop no longer pays, and tells whether any multipliers can.
    pub fn raise_multipliers(&self, model: &Cmdp, lambda: &mut [f64]) -> bool {
        let utilities = self.utilities(model);
        let surplus = self.gain + dot(lambda, &utilities);
        let costs = utilities.iter().filter(|&&utility| utility < 0.0).count() as f64;
        for (multiplier, &utility) in lambda.iter_mut().zip(&utilities) {
            if utility < 0.0 {
                *multiplier += 2.0 * surplus / (costs * -utility);
            } else if utility > 0.0 {
                *multiplier *= 0.5;
            }
        }
        !self.is_unbounded(model)
    }
}

/// By pair: the policy may take it.
pub fn support(policy: &Policy) -> Vec<bool> {
    policy.probabilities().iter().map(|&p| p > 0.0).collect()
}

/// By pair: it is the choice of its state.
pub fn chosen_pairs(choices: &[u32], actions: usize) -> Vec<bool> {
    let mut chosen = vec![false; choices.len() * actions];
    choices
        .iter()
        .enumerate()
        .for_each(|(s, &action)| chosen[s * actions + action as usize] = true);
    chosen
}

/// By state: a policy with this `support` comes back to it for ever, and never stops.
pub fn recurrent_states(model: &Cmdp, support: &[bool]) -> Vec<bool> {
    let component = model.paths(support).components();
    let mut is_closed = vec![true; component.len()];
    for pair in (0..support.len()).filter(|&pair| support[pair]) {
        let state = pair / model.actions;
        let own = component[state];
        let next = model.dynamics.transitions.row(pair).0;
        if model.dynamics.stops_at(state) || next.iter().any(|&to| component[to as usize] != own) {
            is_closed[own as usize] = false;
        }
    }
    component.iter().map(|&own| is_closed[own as usize]).collect()
}

/// A reachable loop of `policy` on which r + λᵀg, with τ times entropy, adds up without limit.
pub fn paying_component(model: &Cmdp, policy: &Policy, lambda: &[f64]) -> Option<EndComponent> {
    let policy = &Arc::new(without_rare_actions(policy));
    let support = support(policy);
    let lagrangian = lagrangian_reward(model, lambda);
    let pays = policy.average(&lagrangian);
    let recurrent = recurrent_states(model, &support);
    let is_seed = |s: usize| recurrent[s] && model.dynamics.reachable[s] && pays[s] > 0.0;
    let seeds: Vec<f64> = (0..model.states).map(|state| f64::from(is_seed(state))).collect();
    let mut chain = Chain::new(model, Arc::clone(policy));
    if !seeds.contains(&1.0) || !chain.system.go_direct() {
        return None;
    }
    // On a loop, the visits are all but endless, and in the proportions of the long run.
    let visits = chain.system.solve(Side::Visits, &seeds, 0.0);
    let component = model.paths(&support).components();
    let entropies = model.entropies(policy);
    let gross: Vec<f64> = (policy.rows().zip(lagrangian.chunks_exact(model.actions)))
        .map(|(row, amounts)| dot_abs(row, amounts))
        .collect();
    let mut surplus = vec![0.0; model.states];
    for state in (0..model.states).filter(|&state| recurrent[state]) {
        let earned = pays[state] + model.tau * entropies[state] - LEAST_GAIN * gross[state];
        surplus[component[state] as usize] += visits[state] * earned;
    }
    let paying = surplus.iter().position(|&surplus| surplus > 0.0)? as u32;
    let members: Vec<f64> = component.iter().map(|&own| f64::from(own == paying)).collect();
    let steps = dot(&members, &visits);
    let shares: Vec<f64> = members.iter().zip(&visits).map(|(is, x)| is * x / steps).collect();
    let frequencies = policy.spread(&shares);
    let per_step = Occupancy::new(model, policy, shares, 0.0);
    let gain = per_step.reward + model.tau * dot(&per_step.visits, &entropies);
    Some(EndComponent { frequencies, per_step, gain })
}

/// The same for a soft policy that takes all but for ever to end from `state`. Its way out may be a
/// long run of unlikely steps, so this keeps only the pairs on which it spends its time.
pub fn paying_component_from(
    model: &Cmdp,
    chain: &Chain,
    state: usize,
    lambda: &[f64],
) -> Option<EndComponent> {
    /// Keeps even the longest stay below the limit on visits.
    const WEIGHT: f64 = 1e-150;
    let mut system = chain.system.clone();
    system.go_direct();
    let mut start = vec![0.0; model.states];
    start[state] = WEIGHT;
    let mut visits = chain.policy().spread(&system.solve(Side::Visits, &start, 1e-9));
    let least = RARE * max_abs(&visits);
    let mut common = model.dynamics.moving();
    common.iter_mut().zip(&visits).for_each(|(common, &visits)| *common &= visits >= least);
    let staying = model.paths(&common).repeatable();
    visits.iter_mut().zip(staying).for_each(|(visits, stays)| *visits *= f64::from(stays));
    paying_component(model, &Policy::from_visits(visits, chain.policy()), lambda)
}

/// A soft policy never quite shuts the way out of a loop.
fn without_rare_actions(policy: &Policy) -> Policy {
    let common = policy.probabilities().iter().map(|&p| if p < RARE { 0.0 } else { p });
    Policy::from_visits(common.collect(), policy)
}

/// Takes back those of the `new` choices that would keep the agent from ending, as the `old` ones
/// do not. The error is a loop that they close and that pays under the multipliers `lambda`.
pub fn keep_proper(
    model: &Cmdp,
    lambda: &[f64],
    old: &[u32],
    new: &mut [u32],
) -> Result<(), Arc<EndComponent>> {
    const SPARING_ROUNDS: usize = 4;
    for round in 0.. {
        let chosen = chosen_pairs(new, model.actions);
        let ending = model.paths(&chosen).leading_to(&model.dynamics.stops);
        if !ending.contains(&false) {
            break;
        }
        if round == 0 {
            let policy = Policy::deterministic(new, model.actions);
            paying_component(model, &policy, lambda)
                .map_or(Ok(()), |found| Err(Arc::new(found)))?;
        }
        // States that only lead into a loop may keep their choice, unless loops keep forming.
        let blamed = match round {
            ..SPARING_ROUNDS => recurrent_states(model, &chosen),
            _ => ending.iter().map(|ends| !ends).collect(),
        };
        (0..new.len()).filter(|&state| blamed[state]).for_each(|state| new[state] = old[state]);
        if round == SPARING_ROUNDS {
            break;
        }
    }
    Ok(())
}
