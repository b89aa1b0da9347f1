//! What a learner knows after some number of samples.

use super::narration::narrate;
use crate::learn::session::Session;
use crate::learn::walker::{Walker, walk_with_pauses};
use crate::problem::Problem;
use crate::run::scoring::Figures;
use crate::simulator::Simulator;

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
        let step = step.min(session.problem.model.criterion().stages() - 1);
        if session.walks_at(samples)
            && let Some(walker) = session.learner.walker()
        {
            walk_with_pauses(walker, &mut session.simulator, samples.saturating_sub(TRAIL)).await;
            let Session { learner, simulator, problem, .. } = &mut session.clone();
            if let Some(walker) = learner.walker() {
                return Self::of_walk(walker, simulator, problem, samples, step);
            }
        }
        while session.simulator.used() < samples && !session.belief.is_last {
            session.advance().await;
        }
        Self::of_answer(session, step).await
    }

    fn of_walk(
        walker: &mut dyn Walker,
        simulator: &mut Simulator,
        problem: &Problem,
        samples: u64,
        step: usize,
    ) -> Self {
        let (episode, state) = walker.position(simulator);
        let mut walk = Walk { trail: vec![state], episode, story: String::new() };
        while simulator.used() < samples {
            let (episode, state) = walker.position(simulator);
            if episode != walk.episode {
                walk = Walk { trail: vec![state], episode, ..walk };
            }
            let earlier_lambda = walker.lambda().to_vec();
            let experience = walker.step(simulator);
            walk.story = narrate(&experience, [&earlier_lambda, walker.lambda()], problem);
            walk.trail.push(experience.next);
        }
        let estimates = (0..simulator.outline().states).map(|state| walker.estimate(step, state));
        let (rows, values): (Vec<_>, _) = estimates.unzip();
        let tries = tries(simulator, Some(walker));
        let lambda = walker.lambda().to_vec();
        Self {
            samples,
            policy: rows.concat(),
            values,
            visits: tries.clone(),
            tries,
            lambda,
            walk: Some(walk),
        }
    }

    async fn of_answer(session: &mut Session, step: usize) -> Self {
        let Session { problem, belief, learner, simulator, .. } = session;
        let policy = problem.model.state_map().policy_at_step(&belief.policy, step);
        let by_state = Figures::of(&problem.model, &belief.policy, false).await.by_state;
        let or_nan =
            |numbers: Vec<Option<f64>>| numbers.iter().map(|n| n.unwrap_or(f64::NAN)).collect();
        Self {
            samples: simulator.used(),
            policy: policy.probabilities().to_vec(),
            values: or_nan(by_state.values),
            visits: or_nan(by_state.visits),
            tries: tries(simulator, learner.walker().as_deref()),
            lambda: belief.lambda.clone().unwrap_or_default(),
            walk: None,
        }
    }
}

/// A learner that does not walk draws equally from each pair.
fn tries(simulator: &Simulator, walker: Option<&dyn Walker>) -> Vec<f64> {
    let outline = simulator.outline();
    let each = simulator.used() as f64 / outline.unknown_pairs().count() as f64;
    let mut tries: Vec<f64> =
        outline.ends.iter().map(|&is_end| if is_end { f64::NAN } else { 0.0 }).collect();
    for pair in outline.unknown_pairs() {
        tries[pair / outline.actions] += walker.map_or(each, |walker| walker.tries(pair));
    }
    tries
}

impl Session {
    /// At the last sample the walk is over, and the answer is what there is to see.
    fn walks_at(&self, samples: u64) -> bool {
        self.method.walks() && samples < self.sample_limit
    }
}
