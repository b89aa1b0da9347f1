//! Bellman's (1957) value iteration, soft if τ > 0. Each sweep updates every state from the values
//! of the sweep before, so what a reward is worth spreads by one step a sweep.

use std::sync::Arc;

use super::algorithm::{Algorithm, Context, Current, Move, Stop};
use super::descriptor::{Descriptor, Line, Shows};
use super::point::Point;
use super::setup::Setup;
use crate::mdp::end_components::paying_component;
use crate::mdp::values::best_advantages;
use crate::mdp::vector::dot;
use crate::mdp::{Chain, Cmdp, EndComponent, Policy, Ties, Values};
use crate::task::pause;

pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "value-iteration",
    title: "Value iteration",
    max_iterations: 100_000,
    lines: &[
        Line {
            words: "sweep the states",
            tex: r"V \gets \softmax (r + \gamma\,P\,V)",
            shows: Shows::Estimate,
        },
        Line {
            words: "act greedily",
            tex: r"\pi \gets \softargmax (r + \gamma\,P\,V)",
            shows: Shows::Value,
        },
        Line {
            words: "see what is left",
            tex: r"\lVert\,\softmax (r + \gamma\,P\,V) - V\,\rVert_\infty",
            shows: Shows::Residual,
        },
    ],
    ..Descriptor::PLANNING
};

/// The greedy policy is often the best long before V settles. From this sweep on it is offered to
/// the judge at each doubling.
const EARLY_REVIEW: usize = 1024;

#[derive(Clone)]
pub struct ValueIteration {
    setup: Arc<Setup>,
    values: Values,
    /// The greedy policy is evaluated only to be shown and judged.
    chain: Chain,
    choices: Vec<u32>,
    point: Arc<Point>,
    sweeps: usize,
}

impl Algorithm for ValueIteration {
    async fn begin(setup: &Arc<Setup>) -> (Self, Move) {
        let model = &setup.model;
        let mut chain = Chain::uniform(model);
        let mut values = Values::new(model);
        if has_free_loop_and_losses(model) {
            values.evaluate(model, &mut chain, 1e-13);
        }
        let point = Arc::new(Point::unevaluated(model, chain.policy(), &values));
        let setup = Arc::clone(setup);
        let mut method = Self { setup, values, chain, choices: Vec::new(), point, sweeps: 0 };
        let first = method.act_greedily().await;
        (method, first)
    }

    async fn advance(&mut self, _: Context<'_>) -> Move {
        let model = &self.setup.model;
        if model.criterion().horizon().is_some() {
            self.values.induct_backward(model);
        } else {
            self.values.shift(model, &best_advantages(model, self.values.advantage()));
        }
        self.sweeps += 1;
        self.act_greedily().await
    }

    fn current(&self) -> Current<'_> {
        Current::new(&self.point, &self.chain, 0)
    }
}

impl ValueIteration {
    async fn act_greedily(&mut self) -> Move {
        let model = Arc::clone(&self.setup.model);
        let paying = self.follow_greedy_policy(&model).err();
        let occupancy = self.chain.occupancy(&model, &self.point.occupancy.visits, 1e-9);
        self.point = Arc::new(Point::new(&model, self.chain.policy(), &self.values, occupancy));
        pause().await;

        let residual = self.values.optimality_residual(&model);
        let allowed = self.setup.tolerance * self.point.value_scale(&model);
        let is_settled = residual * model.dynamics.typical_steps() <= allowed;
        let is_early_review = self.sweeps >= EARLY_REVIEW && self.sweeps.is_power_of_two();
        Move {
            estimate: Some(dot(&model.start, self.values.state())),
            residual: Some(residual),
            is_unfinished: !(is_settled || is_early_review),
            stop: paying.map(Stop::Unbounded).or((residual == 0.0).then_some(Stop::Stalled)),
            ..Move::default()
        }
    }

    fn follow_greedy_policy(&mut self, model: &Cmdp) -> Result<(), Arc<EndComponent>> {
        if model.tau > 0.0 {
            let policy = Arc::new(self.values.soft_greedy(model).0);
            if model.dynamics.has_paying_pairs() {
                paying_component(model, &policy, &[])
                    .map_or(Ok(()), |found| Err(Arc::new(found)))?;
            }
            self.chain.follow(&policy);
            return Ok(());
        }
        let ties = Ties::ByPair(self.values.rounding(model));
        let choices = ties.greedy(model, &self.values, &self.choices)?;
        if choices != self.choices {
            self.chain.follow(&Arc::new(Policy::deterministic(&choices, model.actions)));
            self.choices = choices;
        }
        Ok(())
    }
}

/// From V = 0, sweeps would then settle on pacing for ever, which is no way to end an episode.
/// From the values of a policy that ends, they rise to the best of those that do.
fn has_free_loop_and_losses(model: &Cmdp) -> bool {
    if !model.criterion().needs_proper_policy()
        || model.tau > 0.0
        || model.reward.by_pair.iter().all(|&r| r >= 0.0)
    {
        return false;
    }
    let repeatable = model.paths(&model.dynamics.moving()).repeatable();
    repeatable
        .iter()
        .zip(&*model.reward.by_pair)
        .any(|(&repeats, &reward)| repeats && reward >= 0.0)
}
