use std::sync::Arc;

use fastrand::Rng;

use super::outline::Outline;
use crate::mdp::{Outcome, Payout, Process, select};
use crate::problem::Problem;

/// One step.
pub struct Draw<'a> {
    pub next: usize,
    /// Its reward, and then each constraint's signal.
    pub paid: &'a [f64],
}

/// The transitions are private to it, so whoever holds one can only draw.
#[derive(Clone)]
pub struct Simulator {
    outline: Arc<Outline>,
    process: Arc<Process>,
    /// By state, the running sum of the start's probabilities.
    cumulative_start: Arc<[f64]>,
    random: Rng,
    paid: Vec<f64>,
    used: u64,
}

impl Simulator {
    pub fn new(problem: &Problem, seed: u32) -> Self {
        Self::of_process(problem, problem.stated.process(), seed)
    }

    /// Its draws pay what `process` pays, which may include signals that are not constrained.
    pub fn of_process(problem: &Problem, process: Process, seed: u32) -> Self {
        let Problem { stated, model, .. } = problem;
        let outline = Outline {
            states: process.start.len(),
            actions: process.actions,
            criterion: stated.criterion,
            tau: model.tau,
            start: process.start.clone(),
            available: process.available.clone(),
            ends: model.dynamics.ends.clone(),
            constraints: stated.constraints.clone(),
            ranges: process.payouts.iter().map(|payout| range(&process, payout)).collect(),
        };
        let add = |sum: &mut f64, probability: &f64| {
            *sum += probability;
            Some(*sum)
        };
        Self {
            outline: Arc::new(outline),
            cumulative_start: process.start.iter().scan(0.0, add).collect(),
            random: Rng::with_seed(seed.into()),
            paid: vec![0.0; process.payouts.len()],
            process: Arc::new(process),
            used: 0,
        }
    }

    pub fn outline(&self) -> &Arc<Outline> {
        &self.outline
    }

    #[cfg(feature = "python")]
    pub fn reseed(&mut self, seed: u64) {
        self.random.seed(seed);
    }

    /// The steps drawn so far.
    pub fn used(&self) -> u64 {
        self.used
    }

    /// A place among `probabilities`. A learner's own random choices come from here too, so that
    /// one seed fixes the whole run.
    #[inline]
    pub fn choose(&mut self, probabilities: &[f64]) -> usize {
        select(probabilities, self.random.f64())
    }

    pub fn first_state(&mut self) -> usize {
        let sums = &self.cumulative_start;
        let drawn = self.random.f64() * sums[sums.len() - 1];
        sums.partition_point(|&sum| sum <= drawn).min(sums.len() - 1)
    }

    #[inline]
    pub fn draw(&mut self, pair: usize) -> Draw<'_> {
        let outcome = self.process.draw(pair, self.random.f64());
        for (paid, payout) in self.paid.iter_mut().zip(&self.process.payouts) {
            *paid = payout.amount(outcome);
        }
        self.used += 1;
        Draw { next: outcome.next, paid: &self.paid }
    }
}

/// The least and the most that an available pair can pay.
fn range(process: &Process, payout: &Payout) -> [f64; 2] {
    let paid = |outcome: Outcome| payout.amount(outcome);
    let pairs = (0..process.available.len()).filter(|&pair| process.available[pair]);
    let amounts = pairs.flat_map(|pair| process.outcomes(pair)).map(paid);
    let widen = |[least, most]: [f64; 2], amount| [least.min(amount), most.max(amount)];
    amounts.fold([f64::INFINITY, f64::NEG_INFINITY], widen)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn draws_have_the_chances_of_the_format_and_pay_for_the_cell_that_they_enter() {
        let problem = Problem::from_json(
            r##"{ "format": "tightrope/1", "gamma": 0.9, "tau": 0,
                 "grid": { "slip": 0.3, "rows": ["#H#", "TSG"], "tiles": { "#": { "wall": true },
                   "S": { "start": 3, "reward": -1 }, "T": { "start": 1 }, "G": { "reward": 5, "on_entry": true },
                   "H": { "on_entry": true, "signals": { "hole": 1 } } } },
                 "constraints": [{ "signal": "hole", "at_most": 1 }] }"##,
        );
        let mut simulator = Simulator::new(&problem.unwrap(), 1);
        const DRAWS: usize = 40_000;
        let mut landings = [0; 4];
        let mut starts = [0; 4];
        for _ in 0..DRAWS {
            // To the right from S, which is state 2.
            let Draw { next, paid } = simulator.draw(2 * 4 + 1);
            assert_eq!(paid, [if next == 3 { 4.0 } else { -1.0 }, f64::from(next == 0)]);
            landings[next] += 1;
            starts[simulator.first_state()] += 1;
        }
        let expected = [0.15, 0.0, 0.15, 0.7, 0.0, 0.25, 0.75, 0.0_f64];
        for (count, chance) in landings.into_iter().chain(starts).zip(expected) {
            let standard_error = (chance * (1.0 - chance) / DRAWS as f64).sqrt();
            assert!((f64::from(count) / DRAWS as f64 - chance).abs() <= 4.0 * standard_error);
        }
        assert_eq!(simulator.used(), DRAWS as u64);
    }

    #[test]
    fn two_rows_with_the_same_next_state_pay_their_own_amounts() {
        let problem = Problem::from_json(
            r#"{ "format": "tightrope/1", "gamma": 0.9, "tau": 0,
                 "table": { "states": 1, "actions": 2, "start": [1], "reward": [[7, 2]],
                   "transitions": [[0, 1, 0, 0.25], [0, 0, 0, 1], [0, 1, 0, 0], [0, 1, 0, 0.75]],
                   "on_transition": { "reward": [-4, null, 99, null], "signals": { "x": [1, null, 99, null] } } },
                 "constraints": [{ "signal": "x", "at_most": 1 }] }"#,
        );
        let mut simulator = Simulator::new(&problem.unwrap(), 1);
        assert_eq!(simulator.outline().ranges, [[-4.0, 7.0], [0.0, 1.0]]);
        assert_eq!(simulator.draw(0).paid, [7.0, 0.0]);
        let draws: Vec<Vec<f64>> = (0..4000).map(|_| simulator.draw(1).paid.to_vec()).collect();
        let count = |paid: [f64; 2]| draws.iter().filter(|drawn| **drawn == paid).count();
        assert_eq!(count([-4.0, 1.0]) + count([2.0, 0.0]), 4000);
        // The standard deviation is 27.
        assert!(count([-4.0, 1.0]).abs_diff(1000) < 110);
    }
}
