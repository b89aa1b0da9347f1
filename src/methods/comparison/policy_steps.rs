//! What the comparison methods share: the policy's step, and the average of the iterates.

use std::sync::Arc;

use super::rule::{LEARNING_RATE, Response, Rule};
use super::scales::Scales;
use crate::mdp::vector::add_scaled;
use crate::mdp::{Chain, Cmdp, Occupancy, Plan, Planner, Policy, Values};
use crate::methods::algorithm::{Algorithm, Average, Context, Current, Move, Stop};
use crate::methods::point::Point;
use crate::methods::setup::Setup;
use crate::task::pause;

const ACCURACY: f64 = 1e-12;

#[derive(Clone)]
pub struct Comparison<R> {
    rule: R,
    ascent: Ascent,
}

impl<R: Rule> Algorithm for Comparison<R> {
    async fn begin(setup: &Arc<Setup>) -> (Self, Move) {
        let scales = Scales::measure(&setup.model).await;
        let rate = setup.given.number(&LEARNING_RATE).unwrap_or_else(|| R::usual_rate(&scales));
        let rule = R::new(setup, &scales, rate).await;
        let mut method = Self { rule, ascent: Ascent::new(setup, rate) };
        let first = method.respond();
        (method, Move { stop: unbounded_component(setup).await, ..first })
    }

    async fn advance(&mut self, _: Context<'_>) -> Move {
        let update = self.rule.step(&self.ascent.point.gradient);
        self.ascent.step();
        pause().await;
        Move { step: Some(self.ascent.rate), update, ..self.respond() }
    }

    async fn retarget(&mut self, setup: &Arc<Setup>) {
        let Ascent { chain, values, point, .. } = &mut self.ascent;
        let model = &setup.model;
        chain.move_to(model);
        *values = Values::starting_at(model, &point.lambda, point.values.clone());
        values.evaluate(model, chain, ACCURACY);
        let occupancy = chain.occupancy(model, &point.occupancy.visits, ACCURACY);
        *point = Arc::new(Point::new(model, chain.policy(), values, occupancy));
        self.ascent.setup = Arc::clone(setup);
    }

    fn current(&self) -> Current<'_> {
        let Ascent { point, chain, steps, .. } = &self.ascent;
        Current::new(point, chain, *steps)
    }

    fn average(&self, with_policy: bool) -> Option<Average> {
        Some(self.ascent.average(with_policy))
    }
}

impl<R: Rule> Comparison<R> {
    fn respond(&mut self) -> Move {
        let Ascent { setup, chain, point, .. } = &mut self.ascent;
        let occupancy = chain.occupancy(&setup.model, &point.occupancy.visits, ACCURACY);
        let response = self.rule.respond(&setup.model.slacks(&occupancy.totals));
        self.ascent.evaluate(occupancy, response)
    }
}

/// Small steps would only creep round such a loop, and never name it.
async fn unbounded_component(setup: &Setup) -> Option<Stop> {
    let model = &setup.model;
    if !model.dynamics.has_paying_pairs() {
        return None;
    }
    let mut planner = Planner::new(model, Chain::first(model));
    match planner.solve(model, &vec![0.0; setup.multipliers.len()]).await {
        Plan::Unbounded(found) if found.is_unbounded(model) => Some(Stop::Unbounded(found)),
        _ => None,
    }
}

#[derive(Clone)]
struct Ascent {
    setup: Arc<Setup>,
    rate: f64,
    chain: Chain,
    values: Values,
    point: Arc<Point>,
    /// The constraint to improve in place of the reward, and its factor.
    rectified: Option<(usize, f64)>,
    steps: usize,
    sums: Sums,
}

/// Policies do not average, since a state's weight depends on the policy; their visits do.
#[derive(Clone)]
struct Sums {
    count: usize,
    visits: Vec<f64>,
    reward: f64,
    totals: Vec<f64>,
    /// None while the rule has set no multipliers.
    lambda: Option<Vec<f64>>,
}

impl Ascent {
    fn new(setup: &Arc<Setup>, rate: f64) -> Self {
        let model = &setup.model;
        let chain = Chain::uniform(model);
        let values = Values::new(model);
        let visits = vec![0.0; model.pairs()];
        let totals = vec![0.0; model.constraints.len()];
        Self {
            setup: Arc::clone(setup),
            rate,
            point: Arc::new(Point::unevaluated(model, chain.policy(), &values)),
            chain,
            values,
            rectified: None,
            steps: 0,
            sums: Sums { count: 0, visits, reward: 0.0, totals, lambda: None },
        }
    }

    fn step(&mut self) {
        let model = &self.setup.model;
        let mut logits = self.chain.policy().logs().to_vec();
        if let Some((index, factor)) = self.rectified {
            let signal = &model.constraints[index].signal.by_pair;
            let advantage =
                self.chain.advantage(model, signal, &mut vec![0.0; model.states], ACCURACY);
            add_scaled(&mut logits, self.rate * factor, &advantage);
        } else {
            add_scaled(&mut logits, self.rate, self.values.advantage());
        }
        model.dynamics.mask(&mut logits);
        self.chain.follow(&Arc::new(Policy::softmax(logits, model.actions).0));
        self.steps += 1;
    }

    fn evaluate(&mut self, occupancy: Occupancy, response: Response) -> Move {
        let model = Arc::clone(&self.setup.model);
        self.rectified = None;
        match response {
            Response::Rectify(index, factor) => self.rectified = Some((index, factor)),
            Response::Reward => self.sums.add(&occupancy, self.chain.policy()),
            Response::Multipliers(lambda) => {
                self.sums.add(&occupancy, self.chain.policy());
                add_scaled(self.sums.lambda.get_or_insert(vec![0.0; lambda.len()]), 1.0, &lambda);
                self.values.set_lambda(&model, &lambda);
            }
        }
        self.values.evaluate(&model, &mut self.chain, ACCURACY);
        self.point = Arc::new(Point::new(&model, self.chain.policy(), &self.values, occupancy));
        Move { is_unfinished: self.can_improve(&model), ..Move::default() }
    }

    fn can_improve(&self, model: &Cmdp) -> bool {
        self.values.optimality_residual(model)
            > self.setup.tolerance * self.point.value_scale(model)
    }

    /// Until some iterate counts, the latest stands in.
    fn average(&self, with_policy: bool) -> Average {
        let sums = &self.sums;
        let latest = &self.point.occupancy;
        let mean = |sum: &Vec<f64>| sum.iter().map(|x| x / sums.count as f64).collect();
        let (reward, totals) = match sums.count {
            0 => (latest.reward, latest.totals.clone()),
            count => (sums.reward / count as f64, mean(&sums.totals)),
        };
        let policy =
            with_policy.then(|| Policy::from_visits(sums.visits.clone(), self.chain.policy()));
        let lambda = sums.lambda.as_ref().map(mean);
        Average { iterates: sums.count, value: reward, reward, totals, lambda, policy }
    }
}

impl Sums {
    fn add(&mut self, occupancy: &Occupancy, policy: &Policy) {
        self.count += 1;
        self.reward += occupancy.reward;
        add_scaled(&mut self.visits, 1.0, &policy.spread(&occupancy.visits));
        add_scaled(&mut self.totals, 1.0, &occupancy.totals);
    }
}
