//! The lower side: what a policy earns and spends, each figure with a bound on its error.
//!
//! For any V, a total is ρᵀV + xᵀe, with x the policy's true visits and e the residual of V in its
//! Bellman equation. So the error is what the visits are off by, times that residual. Three ways
//! are tried in turn: V = 0, a V that is solved for, and the same with a factorization.

use std::sync::Arc;

use crate::mdp::vector::{add_scaled, dot, dot_abs, larger, max_abs, precise_sum, sum_abs};
use crate::mdp::{Chain, Cmdp, Occupancy, Payment, Policy, Side, Values};
use crate::task::pause;

/// The rounding in a sum of a few products, as a share of their sizes.
const ROUNDING: f64 = 4.0 * f64::EPSILON;
/// The share of the tolerance that the judge's own errors should stay under.
const OWN_SHARE: f64 = 0.1;
/// The reward is reported to this share of itself, however small it is beside the value.
const REWARD_ACCURACY: f64 = 1e-6;
/// The value of each state is reported to about this share of itself, or of the start's.
const STATE_ACCURACY: f64 = 1e-7;
/// A factorization drops amounts below about this share of the largest.
pub const UNDERFLOW: f64 = 1e-260;
/// The bound on a value of exactly 0 is a difference of charges λ × total. It is measured against
/// this share of them, which at the default tolerance allows for their rounding and no more.
const CHARGE_SHARE: f64 = 1e-5;
const MOST_REFINEMENTS: usize = 6;

/// A method's own idea of a policy's values, with multipliers and without, and of its visits. Any
/// may be empty.
#[derive(Clone, Copy, Default)]
pub struct Guess<'a> {
    pub values: &'a [f64],
    pub without_multipliers: &'a [f64],
    pub visits: &'a [f64],
    /// Saves preparing the same matrix again.
    pub chain: Option<&'a Chain>,
}

/// Zeros in place of anything that is missing, not a number, or what underflow has left of a 0.
pub(super) fn usable_values(model: &Cmdp, guess: &[f64]) -> Vec<f64> {
    let usable =
        |state| guess.get(state).copied().filter(|v: &f64| v.is_normal() && v.abs() < 1e200);
    (0..model.states).map(|state| usable(state).unwrap_or(0.0)).collect()
}

impl Guess<'_> {
    fn visits(&self, model: &Cmdp) -> Vec<f64> {
        let reachable = model.dynamics.reachable.iter().cycle();
        let usable =
            |(&x, &reachable)| if reachable && (0.0..1e100).contains(&x) { x } else { 0.0 };
        self.visits.iter().zip(reachable).map(usable).collect()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub amount: f64,
    pub error: f64,
}

#[derive(Clone)]
pub struct Score {
    pub value: Estimate,
    pub reward: f64,
    pub entropy: f64,
    pub totals: Vec<Estimate>,
    /// What errors in the value and in each total are measured against.
    pub value_scale: f64,
    pub scales: Vec<f64>,
    pub gross_reward: f64,
    pub visits: Vec<f64>,
    /// Reward plus τ times entropy from each state, with no multipliers.
    pub state_values: Vec<f64>,
    /// Whether rounding alone limits the errors, and not an iterative solve.
    pub is_direct: bool,
}

impl Score {
    /// Aims at errors well under `tolerance`, also when the totals are weighted at `lambda`. In an
    /// episode the policy must end.
    pub async fn of(
        model: &Cmdp,
        chain: &mut Chain,
        lambda: &[f64],
        guess: Guess<'_>,
        tolerance: f64,
    ) -> Self {
        let mut first_visits = guess.visits(model);
        loop {
            let was_direct = chain.system.is_direct();
            let occupancy = chain.occupancy(model, &first_visits, 1e-3 * tolerance);
            pause().await;
            let error = VisitError::of(model, chain, &occupancy.visits);
            let mut audit = Audit { model, chain, occupancy, error, is_accurate: true };
            let score = audit.score(lambda, guess, OWN_SHARE * tolerance).await;
            if audit.is_accurate || was_direct || !chain.system.go_direct() {
                return score;
            }
            first_visits.clear();
        }
    }

    pub fn amounts(&self) -> Vec<f64> {
        self.totals.iter().map(|total| total.amount).collect()
    }
}

/// A bound on how far the visits are from the true ones.
enum VisitError {
    InAll(f64),
    ByState(Vec<f64>),
}

impl VisitError {
    fn of(model: &Cmdp, chain: &mut Chain, visits: &[f64]) -> Self {
        let system = &chain.system;
        let (Some(imbalance), Some(leaving)) =
            (system.imbalance(&model.start, visits), system.diagonal())
        else {
            // A forward pass only adds and multiplies, so each step adds its rounding and no more.
            let share = ROUNDING * model.criterion().stages() as f64;
            return Self::ByState(visits.iter().map(|x| share * x).collect());
        };
        let rows = imbalance.iter().zip(leaving).zip(visits);
        let unexplained: Vec<f64> = rows.map(|((e, p), x)| e.abs() + ROUNDING * p * x).collect();
        if chain.system.is_direct() {
            let errors = chain.system.solve(Side::Visits, &unexplained, 0.0);
            return Self::ByState(errors.iter().map(|error| 2.0 * error).collect());
        }
        Self::InAll(sum_abs(&unexplained) * longest_stay(model, chain))
    }

    /// The most that the errors can be worth, at these amounts by state.
    fn weigh(&self, model: &Cmdp, amounts: &[f64]) -> f64 {
        match self {
            Self::InAll(error) => error * model.dynamics.where_reachable(amounts).fold(0.0, larger),
            Self::ByState(errors) => dot(errors, amounts),
        }
    }
}

/// A bound on the policy's expected discounted steps from any state.
fn longest_stay(model: &Cmdp, chain: &mut Chain) -> f64 {
    if !model.criterion().needs_proper_policy() {
        return model.dynamics.most_steps();
    }
    let mut steps = vec![0.0; model.states];
    for _ in 0..MOST_REFINEMENTS {
        let advantage = chain.advantage(model, &vec![1.0; model.pairs()], &mut steps, 1e-3);
        let uncounted = max_abs(&chain.policy().average(&advantage));
        if uncounted < 0.5 {
            return 1.0 + max_abs(&steps) / (1.0 - uncounted);
        }
    }
    f64::MAX.sqrt()
}

struct Audit<'a> {
    model: &'a Cmdp,
    chain: &'a mut Chain,
    occupancy: Occupancy,
    error: VisitError,
    /// Every figure so far has been as accurate as was wanted.
    is_accurate: bool,
}

impl Audit<'_> {
    async fn score(&mut self, lambda: &[f64], guess: Guess<'_>, accuracy: f64) -> Score {
        let model = self.model;
        let Occupancy { reward, gross_reward, .. } = self.occupancy;
        let entropy = dot(&self.occupancy.visits, &model.entropies(self.chain.policy()));
        let mut nothing = UNDERFLOW * model.reward.largest;
        if gross_reward == 0.0 {
            let charges = dot_abs(lambda, &self.occupancy.gross_totals[..lambda.len()]);
            nothing = larger(nothing, (CHARGE_SHARE * charges).min(model.reward.smallest));
        }
        let scale_of = |value: f64| larger(nothing, model.value_scale(value, gross_reward));

        let without_multipliers = model.paying(&model.reward);
        let wanted = accuracy * scale_of(reward + model.tau * entropy);
        let (value, state_values) = self
            .by_values(
                &without_multipliers,
                usable_values(model, guess.without_multipliers),
                wanted,
            )
            .await;
        let value_scale = scale_of(value.amount);

        let mut reward = value.amount;
        if model.tau > 0.0 {
            let wanted = larger(nothing, REWARD_ACCURACY * gross_reward);
            reward = self.total(&model.reward, wanted).await.amount;
        }
        let scales = self.occupancy.scales(model);
        let mut totals = Vec::new();
        for (index, constraint) in model.constraints.iter().enumerate() {
            let lagrangian = lambda
                .get(index)
                .map_or(f64::INFINITY, |multiplier| value_scale / multiplier.abs());
            // A total that is far from its threshold need not be known any better than itself.
            let size = larger(scales[index], self.occupancy.totals[index].abs());
            totals.push(self.total(&constraint.signal, accuracy * size.min(lagrangian)).await);
        }
        Score {
            value,
            reward,
            entropy,
            totals,
            value_scale,
            scales,
            gross_reward,
            visits: self.occupancy.visits.clone(),
            state_values,
            is_direct: matches!(self.error, VisitError::ByState(_)),
        }
    }

    async fn total(&mut self, payment: &Payment, wanted: f64) -> Estimate {
        let policy = Arc::clone(self.chain.policy());
        let by_state = policy.average(&payment.by_pair);
        let sizes = if payment.has_both_signs {
            average_size(&policy, &payment.by_pair)
        } else {
            by_state.iter().map(|paid| paid.abs()).collect()
        };
        let visits = &self.occupancy.visits;
        let paid = visits.iter().zip(by_state).map(|(x, paid)| x * paid);
        let error = ROUNDING * dot(visits, &sizes) + self.error.weigh(self.model, &sizes);
        let by_visits = Estimate { amount: precise_sum(paid), error };
        if error <= wanted {
            return by_visits;
        }
        let alone = self.model.paying(payment).with_tau(0.0);
        let (by_values, _) = self.by_values(&alone, vec![0.0; alone.states], wanted).await;
        if by_values.error < error { by_values } else { by_visits }
    }

    /// The value on a model without constraints, and that of each state.
    async fn by_values(
        &mut self,
        model: &Cmdp,
        guess: Vec<f64>,
        wanted: f64,
    ) -> (Estimate, Vec<f64>) {
        let is_direct = self.chain.system.is_direct();
        let first = if is_direct { vec![0.0; model.states] } else { guess };
        let mut values = Values::starting_at(model, &[], first);
        let policy = Arc::clone(self.chain.policy());
        let mut refinement = 0;
        loop {
            let residuals = values.residuals(model, &policy);
            let shrinkage = needed_shrinkage(model, &values, &residuals);
            let is_close = shrinkage >= 1.0 && (refinement > 0 || !is_direct);
            if is_close || refinement == MOST_REFINEMENTS {
                let estimate = self.estimate(model, &values, &residuals);
                if estimate.error <= wanted || refinement >= MOST_REFINEMENTS {
                    self.is_accurate &= estimate.error <= wanted;
                    return (estimate, values.state().to_vec());
                }
            }
            if refinement > 0 {
                values.rebuild(model);
            }
            values.evaluate(model, self.chain, if is_close { 1e-6 } else { 0.1 * shrinkage });
            refinement += 1;
            pause().await;
        }
    }

    fn estimate(&self, model: &Cmdp, values: &Values, residuals: &[f64]) -> Estimate {
        let visits = &self.occupancy.visits;
        let rounding = self.chain.policy().average(&values.rounding(model));
        let mut unknown: Vec<f64> = residuals.iter().map(|residual| residual.abs()).collect();
        add_scaled(&mut unknown, 1.0, &rounding);
        let at_start = model.start.iter().zip(values.state()).map(|(weight, v)| weight * v);
        Estimate {
            amount: precise_sum(at_start) + dot(visits, residuals),
            error: ROUNDING * dot_abs(&model.start, values.state())
                + dot(visits, &rounding)
                + self.error.weigh(model, &unknown),
        }
    }
}

/// The factor by which the `residuals` must shrink for the value of each state to be reported.
fn needed_shrinkage(model: &Cmdp, values: &Values, residuals: &[f64]) -> f64 {
    let share = STATE_ACCURACY / model.dynamics.typical_steps();
    let at_start = dot_abs(&model.start, values.state());
    let states = values.state().iter().zip(residuals);
    let excesses = states.map(|(value, e)| e.abs() / (share * (value.abs() + at_start + e.abs())));
    1.0 / excesses.fold(0.0, larger)
}

/// Each state's expected magnitude of a table over pairs.
fn average_size(policy: &Policy, table: &[f64]) -> Vec<f64> {
    let rows = policy.rows().zip(table.chunks_exact(policy.actions()));
    rows.map(|(probabilities, amounts)| dot_abs(probabilities, amounts)).collect()
}
