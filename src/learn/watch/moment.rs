//! What a learner knows after some number of samples.

use super::narration::narrate_step;
use crate::learn::list::State;
use crate::learn::q_learning::QLearning;
use crate::learn::session::Session;
use crate::mdp::vector::dot;
use crate::run::scoring::Figures;

/// The most steps of the agent's way that a moment has.
const TRAIL: u64 = 16;

/// The policy is by pair, and the rest by state. With a horizon, policy and values are of one step.
#[derive(Clone, Debug)]
pub struct Moment {
    pub samples: u64,
    /// The one that a walking learner follows now, and otherwise the answer so far.
    pub policy: Vec<f64>,
    /// A walking learner's own, and otherwise the policy's true ones. NaN if not finite.
    pub values: Vec<f64>,
    /// A walking learner's steps, and otherwise the policy's true visits.
    pub visits: Vec<f64>,
    /// The draws so far. NaN for an end state, where there is nothing to learn.
    pub tries: Vec<f64>,
    pub lambda: Vec<f64>,
    pub walk: Option<Walk>,
}

#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Walk {
    /// The latest states of the episode, the agent's own last.
    pub trail: Vec<usize>,
    /// From 1.
    pub episode: u32,
    /// The last step and its update, in words.
    pub story: String,
}

impl Moment {
    /// A walk is told from some steps before, so that it has its trail.
    pub fn can_be_reached(from: &Session, samples: u64) -> bool {
        let run_up = if from.walks_at(samples) { TRAIL } else { 0 };
        from.simulator.used() + run_up <= samples
    }

    /// Leaves `session` where later moments can be reached from.
    pub async fn reach(session: &mut Session, samples: u64, step: usize) -> Self {
        let model = &session.problem.model;
        let step = step.min(model.criterion().stages() - 1);
        if session.walks_at(samples)
            && let State::QLearning(learner) = &mut session.learner
        {
            learner.walk(&mut session.simulator, samples.saturating_sub(TRAIL)).await;
            let learner = QLearning::clone(learner);
            return Self::of_walk(session, learner, samples, step);
        }
        while session.simulator.used() < samples && !session.belief.is_last {
            session.advance().await;
        }
        Self::of_answer(session, step).await
    }

    fn of_walk(session: &Session, mut learner: QLearning, samples: u64, step: usize) -> Self {
        let mut simulator = session.simulator.clone();
        let mut walk = Walk { trail: Vec::new(), episode: 1, story: String::new() };
        if samples == 0 {
            learner.begin_if_over(&mut simulator);
            walk.trail.push(learner.episode.state);
        }
        while simulator.used() < samples {
            if learner.episode.is_over || walk.trail.is_empty() {
                learner.begin_if_over(&mut simulator);
                walk.trail = vec![learner.episode.state];
            }
            walk.story = narrate_step(&mut learner, &mut simulator, &session.problem);
            walk.trail.push(learner.episode.state);
        }
        walk.episode = learner.ledger.episodes;

        let states = simulator.outline().states;
        let table = &learner.table;
        let mut view = table.blank_view();
        let mut policy = Vec::new();
        let mut values = Vec::new();
        for state in 0..states {
            table.look(step * states, state, &mut view);
            policy.extend(&view.policy);
            values.push(dot(&view.values, &table.prices));
        }
        let tries = tries(session, Some(&learner));
        let lambda = table.prices[1..].to_vec();
        Self { samples, policy, values, visits: tries.clone(), tries, lambda, walk: Some(walk) }
    }

    async fn of_answer(session: &Session, step: usize) -> Self {
        let Session { problem, belief, .. } = session;
        let by_state = Figures::of(&problem.model, &belief.policy, false).await.by_state;
        let or_nan =
            |numbers: Vec<Option<f64>>| numbers.iter().map(|n| n.unwrap_or(f64::NAN)).collect();
        Self {
            samples: session.simulator.used(),
            policy: problem
                .model
                .state_map()
                .policy_at_step(&belief.policy, step)
                .probabilities()
                .to_vec(),
            values: or_nan(by_state.values),
            visits: or_nan(by_state.visits),
            tries: tries(session, session.walker()),
            lambda: belief.lambda.clone().unwrap_or_default(),
            walk: None,
        }
    }
}

/// A learner that does not walk draws equally from each pair.
fn tries(session: &Session, walker: Option<&QLearning>) -> Vec<f64> {
    let outline = session.simulator.outline();
    let pairs = outline.available.len();
    let each = session.simulator.used() as f64 / outline.unknown_pairs().count() as f64;
    let mut tries: Vec<f64> =
        outline.ends.iter().map(|&is_end| if is_end { f64::NAN } else { 0.0 }).collect();
    for pair in outline.unknown_pairs() {
        let steps = |walker: &QLearning| walker.table.updates[pair..].iter().step_by(pairs).sum();
        tries[pair / outline.actions] += walker.map_or(each, steps);
    }
    tries
}

impl Session {
    fn walker(&self) -> Option<&QLearning> {
        if let State::QLearning(learner) = &self.learner { Some(learner) } else { None }
    }

    /// At the last sample the walk is over, and the answer is what there is to see.
    fn walks_at(&self, samples: u64) -> bool {
        self.walker().is_some_and(|learner| samples < learner.samples)
    }
}
