//! Methods to compare with. Each solves the standard CMDP, and updates π ∝ π·exp(step × Q) once an
//! iteration; they differ in which Q that is.

mod crpo;
mod npg_pd;
mod pid;

use std::sync::Arc;

use super::oracle::Oracle;
use super::run::{Move, Update};
use super::{Average, Method};
use crate::mdp::Policy;
use crate::mdp::vector::{add_scaled, sum_abs};
use crate::task::pause;
use crpo::Crpo;
use npg_pd::NpgPd;
use pid::Pid;

const ACCURACY: f64 = 1e-12;

#[derive(Clone)]
pub struct Comparison {
    rule: Rule,
    learning_rate: f64,
    sums: Sums,
}

#[derive(Clone)]
enum Rule {
    NpgPd(NpgPd),
    Crpo(Crpo),
    Pid(Pid),
}

/// Policies do not average, since a state's weight depends on the policy; their visits do.
#[derive(Clone)]
struct Sums {
    count: f64,
    visits: Vec<f64>,
    reward: f64,
    totals: Vec<f64>,
    lambda: Vec<f64>,
}

impl Comparison {
    pub async fn begin(oracle: &mut Oracle) -> Self {
        let setup = oracle.setup.clone();
        let model = &setup.model;
        let rule = match setup.method {
            Method::NpgPd => Rule::NpgPd(NpgPd::new(&setup, &oracle.npg.chain).await),
            Method::Crpo => Rule::Crpo(Crpo::new(&setup)),
            _ => Rule::Pid(Pid::new(&setup)),
        };
        let typical = sum_abs(&model.reward) / model.pairs() as f64;
        // Without a multiplier to steady it, CRPO needs smaller steps, the more so on a long horizon.
        let share =
            if setup.method == Method::Crpo { 0.05_f64.min(1.0 - model.gamma) } else { 0.1 };
        let usual = if typical.is_normal() { share / typical } else { share };
        let zeros = vec![0.0; model.constraints.len()];
        let visits = vec![0.0; model.pairs()];
        let sums = Sums { count: 0.0, visits, reward: 0.0, totals: zeros.clone(), lambda: zeros };
        let learning_rate = setup.settings.learning_rate.unwrap_or(usual);
        let mut method = Self { rule, learning_rate, sums };
        method.evaluate(oracle);
        method
    }

    pub async fn advance(&mut self, oracle: &mut Oracle) -> Move {
        let model = oracle.setup.model.clone();
        let mut logits = oracle.policy().logs().to_vec();
        let mut update = Update::default();
        let rectified = match &mut self.rule {
            Rule::Crpo(rule) => rule.rectify(oracle, ACCURACY),
            Rule::NpgPd(rule) => {
                update = rule.observe(&oracle.point.gradient);
                None
            }
            Rule::Pid(_) => None,
        };
        let advantage = rectified.as_deref().unwrap_or(oracle.npg.values.advantage());
        add_scaled(&mut logits, self.learning_rate, advantage);
        oracle.npg.chain.follow(&model, &Arc::new(Policy::softmax(logits, model.actions).0));
        oracle.npg.steps += 1;
        pause().await;
        self.evaluate(oracle);
        Move { step: Some(self.learning_rate), update, ..Move::default() }
    }

    fn evaluate(&mut self, oracle: &mut Oracle) {
        let model = oracle.setup.model.clone();
        let occupancy = oracle.occupancy(ACCURACY);
        let slacks = model.slacks(&occupancy.totals);
        let (lambda, counts) = match &mut self.rule {
            Rule::NpgPd(rule) => (rule.lambda.clone(), true),
            Rule::Crpo(rule) => (vec![0.0; slacks.len()], rule.most_violated(&slacks).is_none()),
            Rule::Pid(rule) => (rule.respond(&slacks), true),
        };
        if counts {
            let sums = &mut self.sums;
            sums.count += 1.0;
            sums.reward += occupancy.reward;
            add_scaled(&mut sums.visits, 1.0, &occupancy.of_pairs(oracle.policy()));
            add_scaled(&mut sums.totals, 1.0, &occupancy.totals);
            add_scaled(&mut sums.lambda, 1.0, &lambda);
        }
        oracle.npg.values.set_prices(&model, &lambda);
        oracle.npg.values.evaluate(&model, &mut oracle.npg.chain, ACCURACY);
        oracle.record(occupancy, None);
    }

    /// CRPO averages only the iterates that it let pass; until there is one, the latest stands in.
    pub fn average(&self, oracle: &Oracle) -> Average {
        let (sums, latest) = (&self.sums, &oracle.point.occupancy);
        let mean = |sum: &[f64]| sum.iter().map(|x| x / sums.count).collect();
        let (reward, totals) = match sums.count {
            0.0 => (latest.reward, latest.totals.clone()),
            count => (sums.reward / count, mean(&sums.totals)),
        };
        let lambda = (!matches!(self.rule, Rule::Crpo(_))).then(|| mean(&sums.lambda));
        Average { value: reward, reward, totals, lambda, policy: None }
    }

    pub fn average_policy(&self, oracle: &Oracle) -> Policy {
        Policy::from_visits(self.sums.visits.clone(), oracle.policy())
    }
}
