//! Howard's (1960) policy iteration, soft if τ > 0. It starts from the uniform policy.

use std::sync::Arc;

use super::algorithm::{Algorithm, Context, Current, Move, Stop};
use super::descriptor::{Descriptor, Line, Shows};
use super::point::Point;
use super::setup::Setup;
use crate::mdp::end_components::paying_component;
use crate::mdp::{Chain, Cmdp, Plan, Planner};
use crate::task::pause;

pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "policy-iteration",
    title: "Policy iteration",
    lines: &[
        Line {
            words: "improve the policy",
            tex: r"\pi \gets \softargmax (r + \gamma\,P\,V)",
            shows: Shows::Gain,
        },
        Line { words: "evaluate it", tex: r"V \gets V^\pi", shows: Shows::Value },
        Line {
            words: "see what is left",
            tex: r"\lVert\,\softmax (r + \gamma\,P\,V) - V\,\rVert_\infty",
            shows: Shows::Residual,
        },
    ],
    ..Descriptor::PLANNING
};

const ACCURACY: f64 = 1e-12;

#[derive(Clone)]
pub struct PolicyIteration {
    setup: Arc<Setup>,
    planner: Planner,
    point: Arc<Point>,
}

impl Algorithm for PolicyIteration {
    async fn begin(setup: &Arc<Setup>) -> (Self, Move) {
        let model = &setup.model;
        let planner = Planner::new(model, Chain::uniform(model));
        let point = Arc::new(Point::unevaluated(model, planner.chain.policy(), &planner.values));
        let mut method = Self { setup: Arc::clone(setup), planner, point };
        let first = method.evaluate().await;
        (method, first)
    }

    async fn advance(&mut self, _: Context<'_>) -> Move {
        let model = Arc::clone(&self.setup.model);
        let plan = if model.tau > 0.0 {
            self.improve_softly(&model)
        } else {
            self.planner.step(&model, ACCURACY).await
        };
        let stop = match plan {
            Plan::Optimal => Some(Stop::Stalled),
            Plan::Unfinished => None,
            Plan::Unbounded(found) => Some(Stop::Unbounded(found)),
        };
        Move { stop, ..self.evaluate().await }
    }

    fn current(&self) -> Current<'_> {
        Current::new(&self.point, &self.planner.chain, 0)
    }
}

impl PolicyIteration {
    fn improve_softly(&mut self, model: &Cmdp) -> Plan {
        let policy = Arc::new(self.planner.values.soft_greedy(model).0);
        let paying =
            model.dynamics.has_paying_pairs().then(|| paying_component(model, &policy, &[]));
        if let Some(found) = paying.flatten() {
            return Plan::Unbounded(Arc::new(found));
        }
        let has_moved = policy.distance(self.planner.chain.policy()) > 1e-14;
        self.planner.chain.follow(&policy);
        if has_moved { Plan::Unfinished } else { Plan::Optimal }
    }

    async fn evaluate(&mut self) -> Move {
        let model = &self.setup.model;
        self.planner.values.evaluate(model, &mut self.planner.chain, ACCURACY);
        self.point = Arc::new(Point::planned(model, &mut self.planner));
        pause().await;
        let residual = self.planner.values.optimality_residual(model);
        // A soft policy is off by the root of its residual, and its reward with it.
        let allowed = match model.tau {
            0.0 => self.setup.tolerance * self.point.value_scale(model),
            tau => 1e-6 * self.setup.tolerance * tau,
        };
        Move { residual: Some(residual), is_unfinished: residual > allowed, ..Move::default() }
    }
}
