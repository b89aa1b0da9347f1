use std::sync::Arc;

use fastrand::Rng;

use super::outline::Outline;
use crate::mdp::vector::extremes;
use crate::mdp::{Cmdp, Constraint, Limit, Payment, Transitions};

/// One step.
pub struct Draw<'a> {
    pub next: usize,
    /// Its reward, and then each constraint's signal.
    pub paid: &'a [f64],
}

/// The model is private to it, so whoever holds one can only draw.
#[derive(Clone)]
pub struct Simulator {
    outline: Arc<Outline>,
    hidden: Arc<Hidden>,
    random: Rng,
    paid: Vec<f64>,
    used: u64,
}

/// Each list of payments has the reward and then the signals, side by side.
struct Hidden {
    transitions: Arc<Transitions>,
    /// By pair, whatever the next state.
    on_leaving: Vec<f64>,
    /// By next state.
    on_entry: Vec<f64>,
    /// By state, the start's probabilities added up.
    start_ladder: Vec<f64>,
}

impl Simulator {
    pub fn new(model: &Cmdp, seed: u32) -> Self {
        Self::reporting(model, model.constraints.iter().map(|c| &c.signal).collect(), seed)
    }

    /// Its draws pay these `signals`, whether or not they are constrained.
    pub(super) fn reporting(model: &Cmdp, signals: Vec<&Payment>, seed: u32) -> Self {
        let dynamics = &model.dynamics;
        let start = &model.start[..dynamics.states];
        let payments: Vec<&Payment> = [&model.reward].into_iter().chain(signals).collect();
        let on_leaving: Vec<_> =
            payments.iter().map(|paid| on_leaving(&dynamics.transitions, paid)).collect();
        let zeros = vec![0.0; dynamics.states];
        let on_entry: Vec<_> =
            payments.iter().map(|paid| paid.on_entry.as_deref().unwrap_or(&zeros)).collect();
        let range = |(leaving, entering): (&Vec<f64>, &&[f64])| {
            let pairs = (0..leaving.len()).filter(|&pair| dynamics.available[pair]);
            let steps = pairs.flat_map(|pair| {
                dynamics.transitions.row(pair).0.iter().map(move |&to| (pair, to))
            });
            let paid: Vec<f64> =
                steps.map(|(pair, to)| leaving[pair] + entering[to as usize]).collect();
            extremes(&paid).into()
        };
        let limit = |c: &Constraint| Limit {
            signal: c.name.clone(),
            sense: c.sense,
            threshold: c.threshold,
        };
        let outline = Outline {
            states: dynamics.states,
            actions: model.actions,
            criterion: dynamics.criterion,
            tau: model.tau,
            start: start.to_vec(),
            available: dynamics.available.clone(),
            ends: dynamics.ends.clone(),
            limits: model.constraints.iter().map(limit).collect(),
            ranges: on_leaving.iter().zip(&on_entry).map(range).collect(),
        };
        let climb = |sum: &mut f64, weight: &f64| {
            *sum += weight;
            Some(*sum)
        };
        let hidden = Hidden {
            transitions: Arc::clone(&dynamics.transitions),
            on_leaving: side_by_side(&on_leaving),
            on_entry: side_by_side(&on_entry),
            start_ladder: start.iter().scan(0.0, climb).collect(),
        };
        Self {
            outline: Arc::new(outline),
            hidden: Arc::new(hidden),
            random: Rng::with_seed(seed.into()),
            paid: vec![0.0; payments.len()],
            used: 0,
        }
    }

    pub fn outline(&self) -> &Arc<Outline> {
        &self.outline
    }

    #[cfg(feature = "python")]
    pub(super) fn reseed(&mut self, seed: u64) {
        self.random.seed(seed);
    }

    /// The steps drawn so far.
    pub fn used(&self) -> u64 {
        self.used
    }

    /// A place in `weights`, which add up to 1, with those chances. A learner's coins come from
    /// here too, so that one seed fixes the whole run.
    #[inline]
    pub fn choose(&mut self, weights: &[f64]) -> usize {
        let mut left = self.random.f64();
        let found = weights.iter().position(|weight| {
            left -= weight;
            left < 0.0
        });
        found.or_else(|| weights.iter().rposition(|&weight| weight > 0.0)).unwrap_or(0)
    }

    pub fn first_state(&mut self) -> usize {
        let ladder = &self.hidden.start_ladder;
        let height = self.random.f64() * ladder[ladder.len() - 1];
        ladder.partition_point(|&rung| rung <= height).min(ladder.len() - 1)
    }

    #[inline]
    pub fn draw(&mut self, pair: usize) -> Draw<'_> {
        let Hidden { transitions, on_leaving, on_entry, .. } = &*self.hidden;
        let (outcomes, chances) = transitions.row(pair);
        let mut left = self.random.f64();
        let found = chances.iter().position(|chance| {
            left -= chance;
            left < 0.0
        });
        let next = outcomes[found.unwrap_or(outcomes.len() - 1)] as usize;
        let width = self.paid.len();
        let parts = on_leaving[pair * width..].iter().zip(&on_entry[next * width..]);
        self.paid
            .iter_mut()
            .zip(parts)
            .for_each(|(paid, (leaving, entering))| *paid = leaving + entering);
        self.used += 1;
        Draw { next, paid: &self.paid }
    }
}

/// What is left of each pair's expected payment without the part that is paid on entry.
fn on_leaving(transitions: &Transitions, payment: &Payment) -> Vec<f64> {
    let mut amounts = payment.by_pair[..transitions.pairs()].to_vec();
    if let Some(on_entry) = &payment.on_entry {
        transitions.add_expectations(-1.0, on_entry, &mut amounts);
    }
    amounts
}

fn side_by_side(lists: &[impl AsRef<[f64]>]) -> Vec<f64> {
    let places = 0..lists[0].as_ref().len();
    places.flat_map(|place| lists.iter().map(move |list| list.as_ref()[place])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Problem;

    #[test]
    fn draws_have_the_chances_of_the_format_and_pay_for_the_cell_that_they_enter() {
        let problem = Problem::from_json(
            r##"{ "format": "tightrope/1", "gamma": 0.9, "tau": 0,
                 "grid": { "slip": 0.3, "rows": ["#H#", "TSG"], "tiles": { "#": { "wall": true },
                   "S": { "start": 3, "reward": -1 }, "T": { "start": 1 }, "G": { "reward": 5, "on_entry": true },
                   "H": { "on_entry": true, "signals": { "hole": 1 } } } },
                 "constraints": [{ "signal": "hole", "at_most": 1 }] }"##,
        );
        let mut simulator = Simulator::new(&problem.unwrap().model, 1);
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
}
