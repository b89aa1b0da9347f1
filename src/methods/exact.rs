//! The standard CMDP by column generation (Dantzig and Wolfe, 1960).
//!
//! The optimum mixes at most one more deterministic policy than there are constraints. A small
//! linear program mixes those found so far and sets λ; policy iteration answers λ with a new one.
//! A crossover then takes the best mixture to a vertex.

use std::sync::Arc;

use super::algorithm::{Algorithm, Context, Current, Move, Stop};
use super::crossover::{Mixed, NoVertex, cross_over};
use super::descriptor::{Descriptor, Line, Shows, Temperature};
use super::point::Point;
use super::setup::Setup;
use crate::judge::{Feasibility, Mixture, Source};
use crate::mdp::{Chain, Plan, Planner};
use crate::task::apart;

pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "exact",
    title: "Exact (τ = 0)",
    temperature: Temperature::Ignored,
    lines: &[
        Line {
            words: "best response",
            tex: r"\text{add the best policy for } r + \lambda^{\!\top} g",
            shows: Shows::Nothing,
        },
        Line {
            words: "mix them",
            tex: r"\lambda \gets \text{the best mixture’s prices}",
            shows: Shows::MultiplierMove,
        },
        Line::SLACK,
    ],
    ..Descriptor::DUAL
};

/// With more constraints than this, λ jumps about, and pricing nearer the best λ so far pays.
const STEADY_CONSTRAINTS: usize = 2;
const SMOOTHING: f64 = 0.7;
/// How often, and by what factor, the multipliers rise in search of a first feasible mixture.
const MOST_RISES: usize = 4;
const RISE: f64 = 4.0;

#[derive(Clone)]
pub struct Exact {
    setup: Arc<Setup>,
    planner: Planner,
    point: Arc<Point>,
    /// None until a feasible mixture is known.
    mixture: Option<Mixture>,
    /// Where the dual has been lowest.
    best: Option<(f64, Vec<f64>)>,
    is_smoothed: bool,
    rises: usize,
    /// Once the point is a vertex: the mixture that it came from, and why the search ended there.
    fallback: Option<(Arc<Point>, Stop)>,
    no_vertex: Option<NoVertex>,
}

impl Algorithm for Exact {
    async fn begin(setup: &Arc<Setup>) -> (Self, Move) {
        let model = &setup.model;
        let mut planner = Planner::new(model, Chain::first(model));
        let plan = planner.solve(model, &setup.first_lambda()).await;
        let point = Arc::new(Point::planned(model, &mut planner));
        let best = matches!(plan, Plan::Optimal).then(|| (point.dual, point.lambda.clone()));
        let stop = match plan {
            Plan::Unbounded(found) if found.is_unbounded(model) => Some(Stop::Unbounded(found)),
            Plan::Unfinished => Some(Stop::OutOfSteps),
            _ => None,
        };
        let first = Move { stop, is_unfinished: best.is_none(), ..Move::default() };
        let exact = Self {
            setup: Arc::clone(setup),
            planner,
            point,
            mixture: None,
            best,
            is_smoothed: false,
            rises: 0,
            fallback: None,
            no_vertex: None,
        };
        (exact, first)
    }

    async fn advance(&mut self, context: Context<'_>) -> Move {
        // The judge has not accepted the vertex. It may yet accept the mixture.
        if let Some((mixed, stop)) = self.fallback.take() {
            self.point = mixed;
            self.no_vertex = Some(NoVertex::NotFound);
            return Move { stop: (!context.is_last).then_some(stop), ..Move::default() };
        }
        let model = Arc::clone(&self.setup.model);
        let may_be_inexact = self.setup.allows_inexact() && !context.is_last;
        let may_rise = self.rises < MOST_RISES && !model.dynamics.has_free_steps;
        if may_be_inexact && may_rise && context.slater.verdict().is_none() {
            self.raise_multipliers().await;
            return Move { is_unfinished: true, ..Move::default() };
        }
        if self.mixture.is_none() {
            let feasibility = context.slater.decide(&model, self.planner.chain.clone()).await;
            if feasibility != Feasibility::Impossible {
                self.mixture = context.slater.mixture_for_reward();
            }
        }
        let Some(mixture) = &mut self.mixture else { return Move::stop(Stop::Stalled) };

        let mut lambda = mixture.multipliers();
        if let (Some((_, best)), true) = (&self.best, self.is_smoothed) {
            lambda.iter_mut().zip(best).for_each(|(new, best)| *new += SMOOTHING * (best - *new));
        }
        let has_many = model.constraints.len() > STEADY_CONSTRAINTS;
        // Any policy that improves the mixture will do. Only the last must be the best response.
        if may_be_inexact && model.criterion().is_contraction() {
            self.planner.improve(&model, &lambda, 1).await;
            self.point = Arc::new(Point::planned(&model, &mut self.planner));
            let point = &self.point;
            let gain = point.dual - mixture.reward();
            if gain > self.setup.tolerance * mixture.reward().abs()
                && mixture.add(&model, &point.occupancy, point.source.clone())
            {
                keep_lowest(&mut self.best, point);
                self.is_smoothed = has_many;
                return Move { is_unfinished: true, ..Move::default() };
            }
        }
        let plan = self.planner.solve(&model, &lambda).await;
        self.point = Arc::new(Point::planned(&model, &mut self.planner));
        let point = &self.point;
        let helped = match &plan {
            Plan::Unbounded(found) => {
                mixture.add(&model, &found.per_step, Source::EndComponent(found.clone()))
            }
            _ => {
                keep_lowest(&mut self.best, point);
                let enough = 0.01 * self.setup.tolerance * mixture.reward().abs();
                let is_proved = point.dual - mixture.reward() <= enough;
                !is_proved && mixture.add(&model, &point.occupancy, point.source.clone())
            }
        };
        if let Some(found) = mixture.unbounded_component() {
            return Move::stop(Stop::Unbounded(found));
        }

        let is_finished = context.is_last || !(helped || self.is_smoothed);
        self.is_smoothed = helped && has_many;
        let is_unfinished = !matches!(plan, Plan::Optimal);
        if !is_finished {
            return Move { is_unfinished, ..Move::default() };
        }
        let stop = match plan {
            Plan::Optimal => Stop::Stalled,
            Plan::Unfinished => Stop::OutOfSteps,
            Plan::Unbounded(found) => Stop::Looping(found),
        };
        if let Some(mixed) = apart(self.finish()).await {
            self.fallback = Some((mixed, stop));
            return Move::default();
        }
        Move { stop: (!context.is_last).then_some(stop), is_unfinished, ..Move::default() }
    }

    fn current(&self) -> Current<'_> {
        Current { no_vertex: self.no_vertex, ..Current::new(&self.point, &self.planner.chain, 0) }
    }
}

impl Exact {
    /// Goes to the mixture's policy, and from there to a vertex. Returns the mixture if it
    /// has left it.
    async fn finish(&mut self) -> Option<Arc<Point>> {
        let Self { setup, planner, point, mixture: Some(mixture), .. } = self else { return None };
        let model = &setup.model;
        let mut chain = planner.chain.clone();
        let (policy, visits) = mixture.policy(model, &chain, &point.occupancy.visits).await;
        chain.follow(&Arc::new(policy));
        let occupancy = chain.occupancy(model, &visits, 0.0);
        *point = Arc::new(Point::new(model, chain.policy(), &planner.values, occupancy.clone()));
        let mixed = Mixed {
            chain,
            occupancy,
            parts: mixture.part_count(),
            lambda: planner.values.lambda(),
            greedy: planner.chain.policy(),
            evaluations: planner.chain.evaluations(),
        };
        let crossed = cross_over(setup, mixed).await?;
        self.no_vertex = crossed.obstacle;
        let vertex = Point::new(model, &crossed.policy, &planner.values, crossed.occupancy);
        Some(std::mem::replace(point, Arc::new(vertex)))
    }

    /// Charges more for each broken constraint. Unlike the policies that a search for slack alone
    /// finds, those that answer these multipliers are near the optimum, and worth mixing into it.
    async fn raise_multipliers(&mut self) {
        let Setup { model, multipliers: modest, .. } = &*self.setup;
        let rows = self.point.lambda.iter().zip(&self.point.gradient).zip(modest);
        let raised = |((&multiplier, &slack), &modest): ((&f64, &f64), &f64)| {
            if slack < 0.0 { modest.max(RISE * multiplier) } else { multiplier }
        };
        let lambda: Vec<f64> = rows.map(raised).collect();
        // In an episode, only the step after it shows that a step was sound.
        let steps = if model.criterion().needs_proper_policy() { usize::MAX } else { 1 };
        self.planner.improve(model, &lambda, steps).await;
        self.point = Arc::new(Point::planned(model, &mut self.planner));
        keep_lowest(&mut self.best, &self.point);
        self.rises += 1;
    }
}

fn keep_lowest(best: &mut Option<(f64, Vec<f64>)>, point: &Point) {
    if best.as_ref().is_none_or(|(dual, _)| point.dual < *dual) {
        *best = Some((point.dual, point.lambda.clone()));
    }
}
