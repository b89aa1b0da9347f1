//! Howard's policy iteration: the best deterministic policy for a Lagrangian reward, without
//! entropy.

use std::sync::Arc;

use super::chain::{Chain, Occupancy};
use super::end_components::EndComponent;
use super::lookahead::Lookahead;
use super::model::Cmdp;
use super::policy::Policy;
use super::rollback::Rollback;
use super::shortcut;
use super::ties::Ties;
use super::values::Values;
use super::vector::{dot, extremes, larger};
use crate::task::{apart, pause};

/// After an iterative solve, an action must be better by this share of the largest value.
const TIE: f64 = 1e-15;
/// Ties may hide no more than this share of the value at the start.
const RESOLUTION: f64 = 1e-10;
const ROUGH: f64 = 1e-2;
const FINE: f64 = 1e-8;
/// The accuracy in an episode: the usual one, and the one for a first policy or after a rollback.
const EPISODIC: f64 = 1e-4;
const EXACT: f64 = 1e-12;
const MOST_EVALUATIONS: usize = 30;
const MOST_STEPS: usize = 20_000;
/// Between two iterative evaluations.
const SWEEPS: usize = 2;
/// A sweep takes as long for each state as so many multiplications of a factorization.
const SWEEP_WORK: f64 = 10.0;
const MOST_LOOKAHEADS: usize = 300;
/// As a share of the largest payment. It is a hundred times the rounding of a value.
const STEP_COST: f64 = 1e-14;
const MOST_STEPS_AFTER_QUICK: usize = 200;
/// The judge's error grows with the square of the steps, and beyond this it is over any tolerance.
const MOST_RELIABLE_STEPS: f64 = 1e22;

/// The action in each state.
pub type Choices = Arc<[u32]>;

#[derive(Clone, Debug)]
pub enum Plan {
    Optimal,
    /// The policy has changed, and may improve further.
    Unfinished,
    /// There is no best policy: this loop pays for ever.
    Unbounded(Arc<EndComponent>),
}

/// Plans on a model with τ = 0.
#[derive(Clone)]
pub struct Planner {
    pub chain: Chain,
    pub values: Values,
    /// Empty until the first improvement.
    choices: Choices,
    visits: Vec<f64>,
    /// The table of advantages has been built afresh since the multipliers last moved.
    is_rebuilt: bool,
    /// The policy before the last improvement, until that has proved sound.
    rollback: Option<(Rollback, Choices)>,
    /// How often an improvement has been taken back since the multipliers last moved.
    rollbacks: usize,
    /// Only with a discount and no horizon.
    lookahead: Option<Arc<Lookahead>>,
}

impl Planner {
    /// Starts from the policy of `chain`.
    pub fn new(model: &Cmdp, chain: Chain) -> Self {
        let values = Values::new(model);
        Self {
            chain,
            values,
            choices: Arc::default(),
            visits: Vec::new(),
            is_rebuilt: false,
            rollback: None,
            rollbacks: 0,
            lookahead: None,
        }
    }

    pub fn choices(&self) -> Option<&Choices> {
        Some(&self.choices).filter(|choices| !choices.is_empty())
    }

    pub async fn solve(&mut self, model: &Cmdp, multipliers: &[f64]) -> Plan {
        let is_rewardless = model.reward.largest == 0.0 && model.criterion().needs_proper_policy();
        if (model.dynamics.has_free_steps || is_rewardless) && self.chain.system.go_direct() {
            return apart(self.solve_with_free_steps(model, multipliers)).await;
        }
        self.improve(model, multipliers, MOST_STEPS).await
    }

    /// Where steps are free, a greedy step tends to hide in the safest corner, and soon the policy
    /// takes 1e30 steps to end. So this first plans with a tiny cost on each step, and keeps that
    /// quick policy unless a slower one is really better.
    async fn solve_with_free_steps(&mut self, model: &Cmdp, multipliers: &[f64]) -> Plan {
        let hurried = model.with_step_cost(STEP_COST * payment_size(model, multipliers));
        self.evaluate_afresh(&hurried, multipliers);
        let is_planned =
            matches!(self.improve(&hurried, multipliers, MOST_STEPS).await, Plan::Optimal);
        let quick = self.choices.to_vec();
        let quick_value = self.evaluate_afresh(model, multipliers);
        let plan = self.improve(model, multipliers, MOST_STEPS_AFTER_QUICK).await;
        if !is_planned || matches!(plan, Plan::Unbounded(_)) {
            return plan;
        }
        let gain = dot(&model.start, self.values.state()) - quick_value;
        let steps: f64 = self.occupancy(model).visits.iter().sum();
        if gain <= RESOLUTION * quick_value.abs() || steps > MOST_RELIABLE_STEPS {
            self.adopt(model, quick);
            self.evaluate_afresh(model, multipliers);
            return Plan::Optimal;
        }
        plan
    }

    /// Returns the value at the start.
    fn evaluate_afresh(&mut self, model: &Cmdp, multipliers: &[f64]) -> f64 {
        self.values = Values::starting_at(model, multipliers, vec![0.0; model.states]);
        self.values.evaluate(model, &mut self.chain, EXACT);
        dot(&model.start, self.values.state())
    }

    /// Takes at most `steps` steps.
    pub async fn improve(&mut self, model: &Cmdp, multipliers: &[f64], steps: usize) -> Plan {
        self.values.set_lambda(model, multipliers);
        self.is_rebuilt = false;
        self.rollback = None;
        self.rollbacks = 0;
        if model.criterion().horizon().is_some() {
            self.values.induct_backward(model);
            self.act_greedily(model);
            pause().await;
            return Plan::Optimal;
        }
        let is_cold = self.choices.is_empty();
        if is_cold && model.criterion().is_contraction() {
            self.lookahead = Some(Arc::new(Lookahead::new(model, multipliers)));
            self.head_for_rewards(model, 0).await;
        }
        let mut accuracy = ROUGH;
        let mut least_gain = f64::INFINITY;
        let mut since_least = 0;
        for taken in 0..steps.min(MOST_STEPS) {
            // Find out early whether factorization is needed, so as to waste no iterative solves.
            if taken == 1
                && self.lookahead.is_some()
                && !self.chain.system.is_direct()
                && self.sharpen(model, &self.ties(model))
                && is_cold
            {
                self.head_for_rewards(model, self.sweeps()).await;
            }
            let plan = self.step(model, accuracy).await;
            if !matches!(plan, Plan::Unfinished) {
                return plan;
            }
            if self.lookahead.is_some() && shortcut::is_due(model, taken) {
                self.take_shortcut(model);
            }
            // Plain steps are sure to end, whatever the rounding.
            self.lookahead.take_if(|_| taken == MOST_LOOKAHEADS);
            // Rough evaluations are cheap, but can cycle.
            let gain = extremes(self.values.advantage()).1;
            since_least += 1;
            if gain < 0.9 * least_gain {
                least_gain = gain;
                since_least = 0;
            }
            accuracy = if since_least < 8 { ROUGH } else { 0.1 * accuracy };
        }
        Plan::Unfinished
    }

    /// Evaluates the policy, at first only to `accuracy`, and improves it once.
    pub async fn step(&mut self, model: &Cmdp, mut accuracy: f64) -> Plan {
        for _ in 0..MOST_EVALUATIONS {
            if model.criterion().needs_proper_policy() {
                accuracy = accuracy.min(if self.rollbacks == 0 && self.choices().is_some() {
                    EPISODIC
                } else {
                    EXACT
                });
            }
            self.values.evaluate(model, &mut self.chain, accuracy);
            pause().await;
            if let Some((rollback, choices)) = self.rollback.take()
                && rollback.restore_if_worse(model, &mut self.chain, &mut self.values)
            {
                self.choices = choices;
                self.rollbacks += 1;
                continue;
            }
            let ties = self.ties(model);
            let choices = match ties.greedy(model, &self.values, &self.choices) {
                Ok(choices) => choices,
                Err(paying) => return Plan::Unbounded(paying),
            };
            if *choices != *self.choices {
                let rollback = Rollback::keep(model, &self.chain, &self.values);
                self.rollback = rollback.zip(self.choices().cloned());
                let further = self.look_ahead(model).await;
                self.adopt(model, further.unwrap_or(choices));
                return Plan::Unfinished;
            }
            if self.is_evaluated(model, &ties) && !self.sharpen(model, &ties) {
                break;
            }
            accuracy = FINE;
        }
        Plan::Optimal
    }

    /// Moves the values on by some sweeps, and returns their greedy choices if those are new.
    async fn look_ahead(&mut self, model: &Cmdp) -> Option<Vec<u32>> {
        let lookahead = self.lookahead.as_ref()?;
        let gains = lookahead.gains(model, &self.values, self.sweeps()).await;
        self.values.shift(model, &gains);
        let choices = self.ties(model).greedy(model, &self.values, &self.choices).ok()?;
        (*choices != *self.choices).then_some(choices)
    }

    fn take_shortcut(&mut self, model: &Cmdp) {
        self.values.evaluate(model, &mut self.chain, ROUGH);
        shortcut::take(model, &mut self.chain, &mut self.values);
        self.act_greedily(model);
    }

    fn act_greedily(&mut self, model: &Cmdp) {
        let best = self.ties(model).greedy(model, &self.values, &self.choices);
        best.into_iter().for_each(|choices| self.adopt(model, choices));
    }

    /// Starts afresh from the lookahead's guess, with so many `more_sweeps` spent on it.
    async fn head_for_rewards(&mut self, model: &Cmdp, more_sweeps: usize) {
        let Some(lookahead) = &self.lookahead else { return };
        let guess = lookahead.guess(model, self.values.lambda(), more_sweeps).await;
        self.values = Values::starting_at(model, self.values.lambda(), guess);
        self.act_greedily(model);
    }

    /// About as much work as the evaluation that they may save.
    fn sweeps(&self) -> usize {
        SWEEPS + (self.chain.system.factorization_work() / SWEEP_WORK) as usize
    }

    fn adopt(&mut self, model: &Cmdp, choices: Vec<u32>) {
        self.chain.follow(&Arc::new(Policy::deterministic(&choices, model.actions)));
        self.choices = choices.into();
    }

    #[inline(never)]
    pub fn ties(&self, model: &Cmdp) -> Ties {
        if self.chain.system.is_direct() && self.rollbacks < 2 {
            return Ties::ByPair(self.values.rounding(model));
        }
        let reachable = model.dynamics.where_reachable(self.values.state());
        let largest_value = reachable.fold(0.0, |most, value| larger(most, value.abs()));
        let size = largest_value + payment_size(model, self.values.lambda());
        // Chasing gains that are only noise causes rollbacks, so each one widens the ties.
        Ties::Everywhere((1..self.rollbacks).fold(TIE * size, |tie, _| 10.0 * tie))
    }

    #[inline(never)]
    fn is_evaluated(&self, model: &Cmdp, ties: &Ties) -> bool {
        let pairs = self.choices.iter().enumerate().map(|(s, &a)| s * model.actions + a as usize);
        pairs.into_iter().all(|pair| self.values.advantage()[pair].abs() <= 8.0 * ties.at(pair))
    }

    /// Narrows the ties if they could hide something that matters, and tells whether it did.
    fn sharpen(&mut self, model: &Cmdp, ties: &Ties) -> bool {
        if let Ties::Everywhere(tie) = ties {
            let rows = model.constraints.iter().zip(self.values.lambda());
            let budgets: f64 =
                rows.map(|(c, multiplier)| c.scale(0.0, 0.0) * multiplier.abs()).sum();
            let at_stake = dot(&model.start, self.values.state()).abs() + budgets;
            let matters = tie * model.dynamics.typical_steps() > RESOLUTION * at_stake;
            if !(matters && self.rollbacks < 2 && self.chain.system.go_direct()) {
                return false;
            }
            self.values = Values::starting_at(model, self.values.lambda(), vec![0.0; model.states]);
            return true;
        }
        let was_rebuilt = std::mem::replace(&mut self.is_rebuilt, true);
        if !was_rebuilt {
            self.values.rebuild(model);
        }
        !was_rebuilt
    }

    pub fn occupancy(&mut self, model: &Cmdp) -> Occupancy {
        let occupancy = self.chain.occupancy(model, &self.visits, 0.0);
        self.visits.clone_from(&occupancy.visits);
        occupancy
    }

    /// The least and the most that any policy's total of one constraint's signal can be. In an
    /// episode either may be infinite.
    pub async fn reach(model: &Cmdp, constraint: usize) -> [f64; 2] {
        let least = Self::extreme_total(model, constraint, -1.0).await;
        [least, Self::extreme_total(model, constraint, 1.0).await]
    }

    /// The most if `direction` is 1, and the least if it is −1.
    pub async fn extreme_total(model: &Cmdp, constraint: usize, direction: f64) -> f64 {
        let mut model = model.without_reward();
        model.constraints = vec![model.constraints.swap_remove(constraint)];
        let mut planner = Self::new(&model, Chain::first(&model));
        let multiplier = direction * model.constraints[0].sign();
        if let Plan::Unbounded(_) = planner.solve(&model, &[multiplier]).await {
            return direction * f64::INFINITY;
        }
        let found = planner.occupancy(&model);
        let unaccounted = found.residual * model.dynamics.typical_steps();
        let noise =
            1e-14 * found.gross_totals[0] + unaccounted * model.constraints[0].signal.largest;
        if found.totals[0].abs() <= noise { 0.0 } else { found.totals[0] }
    }
}

/// About the most that one step pays in the Lagrangian.
fn payment_size(model: &Cmdp, multipliers: &[f64]) -> f64 {
    let rows = model.constraints.iter().zip(multipliers);
    let charges: f64 =
        rows.map(|(c, multiplier)| c.signal.ordinary.largest() * multiplier.abs()).sum();
    model.reward.ordinary.largest() + charges
}
