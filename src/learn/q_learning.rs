//! Lagrangian soft Q-learning, from episodes alone.
//!
//! λ follows each episode's slack, so it never rests, and nor does the policy. The answer is the
//! policy with the episodes' mean visits, the late ones weighing most. It has their mean totals,
//! which λ holds to the thresholds, and at τ = 0 it flips the coin that no greedy policy can.

use std::sync::Arc;

use super::learner::{Belief, LearnSetup, Learner};
use super::q_ledger::Ledger;
use super::q_table::{QTable, View};
use super::walker::{Experience, Walker, walk_with_pauses};
use crate::error::Result;
use crate::mdp::Policy;
use crate::mdp::vector::{add_scaled, dot, larger, ln_in_place};
use crate::methods::setting::START;
use crate::simulator::{Draw, Outline, Simulator};

/// An episode is cut off once a step counts for less than this.
const NEGLIGIBLE: f64 = 1e-3;
/// One episode in this many explores: at this share of its steps it takes the stalest action.
const EXPLORING_EPISODES: u32 = 4;
const EXPLORING_STEPS: f64 = 0.25;
/// How long Q remembers, in episodes. Longer is noisier, and shorter is slow to forget a guess.
const MEMORY: f64 = 0.5;
/// The least temperature at first, as a share of the reward's range.
const FIRST_WARMTH: f64 = 0.03;
/// The most that an episode moves a multiplier, as a share of it.
const LAMBDA_STEP: f64 = 0.2;
/// Added to a multiplier that sizes its own step, so that it can leave 0. In reward ranges a signal
/// range.
const LEAST_LAMBDA: f64 = 0.1;
const MOST_LAMBDA: f64 = 1e6;
const FIRST_CHECKPOINT: u64 = 10;

#[derive(Clone)]
pub struct QLearning {
    outline: Arc<Outline>,
    samples: u64,
    table: QTable,
    /// 1 for the reward, and then the sign that makes each signal a utility.
    signs: Vec<f64>,
    longest_episode: usize,
    /// The mean discounted length of an episode, which sets how long Q remembers.
    length: f64,
    /// For each constraint, the slacks' squares added up.
    squared_slacks: Vec<f64>,
    ledger: Ledger,
    episode: Episode,
}

/// The one under way, or the last.
#[derive(Clone, Default)]
struct Episode {
    state: usize,
    step: usize,
    is_over: bool,
    explores: bool,
    /// The value so far, and then each total.
    returns: Vec<f64>,
    view: View,
    /// In the answer.
    weight: f64,
    discount: f64,
    length: f64,
}

impl Learner for QLearning {
    const WALKS: bool = true;

    fn new(outline: &Arc<Outline>, setup: &LearnSetup) -> Result<Self> {
        let constraints = outline.constraints.len();
        let pairs = outline.available.len() * outline.criterion.stages();
        let mut table = QTable::new(outline, optimistic_value(outline));
        if let Some(lambda) = setup.given.numbers(START.name) {
            table.multipliers[1..].copy_from_slice(lambda);
        }
        let returns = vec![0.0; 1 + constraints];
        let view = table.blank_view();
        let mut learner = Self {
            samples: setup.samples,
            table,
            signs: [1.0]
                .into_iter()
                .chain(outline.constraints.iter().map(|stated| stated.sense.sign()))
                .collect(),
            longest_episode: outline.criterion.horizon().unwrap_or((20 * outline.states).max(1000)),
            length: 1.0,
            squared_slacks: vec![0.0; constraints],
            ledger: Ledger::new(pairs, constraints),
            episode: Episode { is_over: true, returns, view, ..Episode::default() },
            outline: Arc::clone(outline),
        };
        learner.table.temperature = learner.temperature(0);
        Ok(learner)
    }

    /// Each checkpoint has a sixth more steps than the last.
    async fn advance(&mut self, simulator: &mut Simulator) -> Belief {
        let more = (simulator.used() / 6).max(FIRST_CHECKPOINT);
        let until = self.samples.min(simulator.used() + more);
        walk_with_pauses(self, simulator, until).await;
        self.belief(simulator.used() == self.samples)
    }

    fn walker(&mut self) -> Option<&mut dyn Walker> {
        Some(self)
    }
}

impl Walker for QLearning {
    #[inline(never)]
    fn walk(&mut self, simulator: &mut Simulator, samples: u64) {
        while simulator.used() < samples {
            self.begin_if_over(simulator);
            let explores = self.explores(simulator);
            let action = self.choose(simulator, explores);
            self.act(simulator, action);
        }
    }

    fn position(&mut self, simulator: &mut Simulator) -> (u32, usize) {
        self.begin_if_over(simulator);
        (self.ledger.episodes, self.episode.state)
    }

    fn step(&mut self, simulator: &mut Simulator) -> Experience {
        let explores = self.explores(simulator);
        let action = self.choose(simulator, explores);
        let pair = (self.stage() + self.episode.state) * self.outline.actions + action;
        let multipliers = self.table.multipliers.clone();
        let q = |table: &QTable| {
            dot(&table.entries[pair * multipliers.len()..][..multipliers.len()], &multipliers)
        };
        let before = q(&self.table);
        let paid = self.act(simulator, action).to_vec();
        let Episode { state: next, is_over: ends_episode, .. } = self.episode;
        Experience { action, explores, paid, q: [before, q(&self.table)], next, ends_episode }
    }

    fn lambda(&self) -> &[f64] {
        &self.table.multipliers[1..]
    }

    fn estimate(&self, step: usize, state: usize) -> (Vec<f64>, f64) {
        let mut view = self.table.blank_view();
        self.table.look(step * self.outline.states, state, &mut view);
        (view.policy, dot(&view.values, &self.table.multipliers))
    }

    fn tries(&self, pair: usize) -> f64 {
        self.table.updates[pair..].iter().step_by(self.outline.available.len()).sum()
    }
}

impl QLearning {
    #[inline]
    fn begin_if_over(&mut self, simulator: &mut Simulator) {
        if !self.episode.is_over {
            return;
        }
        self.ledger.episodes += 1;
        self.table.temperature = self.temperature(simulator.used());
        let explores = self.ledger.episodes.is_multiple_of(EXPLORING_EPISODES);
        let lateness = (simulator.used() + 1) as f64 / self.samples as f64;
        let Episode { mut returns, view, .. } = std::mem::take(&mut self.episode);
        returns.fill(0.0);
        self.episode = Episode {
            state: simulator.first_state(),
            explores,
            returns,
            view,
            weight: if explores { 0.0 } else { lateness * lateness },
            discount: 1.0,
            ..Episode::default()
        };
        self.look();
    }

    /// Whether this step leaves the policy, to explore.
    #[inline]
    fn explores(&self, simulator: &mut Simulator) -> bool {
        self.episode.explores && simulator.choose(&[EXPLORING_STEPS, 1.0]) == 0
    }

    #[inline]
    fn choose(&self, simulator: &mut Simulator, explores: bool) -> usize {
        if explores || self.outline.ends[self.episode.state] {
            self.table.stalest(self.stage(), self.episode.state)
        } else {
            simulator.choose(&self.episode.view.policy)
        }
    }

    /// Takes one step and learns from it. Returns what the step paid.
    #[inline]
    fn act<'a>(&mut self, simulator: &'a mut Simulator, action: usize) -> &'a [f64] {
        let Outline { actions, criterion, tau, .. } = *self.outline;
        let gamma = criterion.gamma();
        let Episode { state, weight, discount, .. } = self.episode;
        let first_pair = (self.stage() + state) * actions;
        let Draw { next, paid } = simulator.draw(state * actions + action);
        // An episode that begins at an end uses up a step too, or learning might never stop.
        if !self.outline.ends[state] {
            let visits = &mut self.ledger.visits[first_pair..][..actions];
            add_scaled(visits, weight * discount, &self.episode.view.policy);
            self.episode.returns[0] += discount * tau * self.episode.view.entropy;
            add_scaled(&mut self.episode.returns, discount, paid);
            self.episode.length += discount;
            self.episode.discount *= gamma;
            self.episode.state = next;
            self.episode.step += 1;
            self.look();

            let parts = paid.iter().zip(&self.signs).zip(&self.episode.view.values);
            let targets = parts.map(|((paid, sign), later)| sign * paid + gamma * later);
            self.table.update(first_pair + action, targets, MEMORY * self.length);
        }
        let is_cut_off =
            self.episode.step == self.longest_episode || self.episode.discount <= NEGLIGIBLE;
        if is_cut_off || self.outline.ends[self.episode.state] {
            self.end_episode();
        }
        paid
    }

    fn end_episode(&mut self) {
        let Episode { state, step, discount, length, weight, explores, .. } = self.episode;
        if self.outline.ends[state] {
            self.episode.returns[0] += discount * self.end_value(step, state, self.outline.tau);
        }
        self.episode.is_over = true;
        self.length += (length - self.length) / f64::from(self.ledger.episodes).min(100.0);
        self.ledger.close_episode(weight, &self.episode.returns);
        if !explores {
            self.step_lambda();
        }
    }

    /// Where the table has the first state of the episode's present step.
    fn stage(&self) -> usize {
        self.outline.criterion.stage_after(self.episode.step) * self.outline.states
    }

    /// The values of an end state, and those after the horizon, are known.
    #[inline]
    fn look(&mut self) {
        let Episode { state, step, .. } = self.episode;
        if self.outline.ends[state] || self.outline.criterion.horizon() == Some(step) {
            self.episode.view.values.fill(0.0);
            self.episode.view.values[0] = self.end_value(step, state, self.table.temperature);
        } else {
            self.table.look(self.stage(), state, &mut self.episode.view);
        }
    }

    /// With a discount, an end state goes on earning its entropy.
    fn end_value(&self, step: usize, state: usize, tau: f64) -> f64 {
        let criterion = self.outline.criterion;
        let gamma = criterion.gamma();
        if criterion.stops_at_end_states() {
            return 0.0;
        }
        let beyond = criterion.horizon().map_or(0.0, |steps| power(gamma, steps - step));
        tau * self.table.most_entropy(state) * (1.0 - beyond) / (1.0 - gamma)
    }

    /// While Q is rough, the policy is kept warmer than a cold problem asks.
    fn temperature(&self, steps: u64) -> f64 {
        let steps_a_pair = steps as f64 / self.ledger.visits.len() as f64;
        larger(self.outline.tau, FIRST_WARMTH * self.outline.span(0) / (1.0 + steps_a_pair).sqrt())
    }

    /// AdaGrad's step, in proportion to the multiplier, so that no unit has to be guessed well.
    fn step_lambda(&mut self) {
        let totals = &self.episode.returns[1..];
        for (index, (stated, total)) in self.outline.constraints.iter().zip(totals).enumerate() {
            let slack = stated.sense.sign() * (total - stated.threshold);
            self.squared_slacks[index] += slack * slack;
            let unit = self.outline.span(0) / self.outline.span(1 + index);
            let multiplier = &mut self.table.multipliers[1 + index];
            if slack != 0.0 {
                let share = LAMBDA_STEP * slack / self.squared_slacks[index].sqrt();
                *multiplier = (*multiplier - share * (*multiplier + LEAST_LAMBDA * unit))
                    .clamp(0.0, MOST_LAMBDA * unit);
            }
        }
    }

    fn belief(&self, is_last: bool) -> Belief {
        let policy = Policy::from_visits(self.ledger.visits.clone(), &self.table.policy());
        let under_way = (!self.episode.is_over).then(|| &self.episode.returns[1..]);
        Belief {
            policy: Arc::new(policy),
            lambda: Some(self.lambda().to_vec()),
            believed: self.ledger.believed(),
            training: Some(self.ledger.training(&self.outline.constraints, under_way)),
            remark: None,
            is_last,
        }
    }
}

/// So that what has not been tried looks worth trying: the best reward once if episodes can end,
/// and otherwise at every step, with the most entropy.
fn optimistic_value(outline: &Outline) -> f64 {
    let most = outline.ranges[0][1];
    let steps = outline.criterion.step_bound().unwrap_or(f64::INFINITY);
    let mut entropy = [outline.actions as f64];
    ln_in_place(&mut entropy);
    let bonus = if outline.criterion.stops_at_end_states() {
        0.0
    } else {
        outline.tau * entropy[0] * steps
    };
    bonus + if outline.ends.contains(&true) { most.max(0.0) } else { most * steps }
}

/// By squaring, which gives the same bits on every machine.
fn power(base: f64, exponent: usize) -> f64 {
    let half = if exponent > 1 { power(base * base, exponent / 2) } else { 1.0 };
    if exponent % 2 == 1 { base * half } else { half }
}
