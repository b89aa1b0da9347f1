//! Episodes sampled from a policy.

use fastrand::Rng;

use super::ways::Way;
use crate::mdp::{Cmdp, Constraint, Dynamics, Payment, Policy};
use crate::task::pause;

/// Later steps than one of this weight count for nothing, and matter only for how the episode ends.
const NEGLIGIBLE: f64 = 1e-5;
const MOST_STEPS: usize = 20_000;
const PATHS: usize = 24;
const PATH_STEPS: usize = 400;

pub struct Rollouts {
    /// For each constraint, each episode's discounted total.
    pub totals: Vec<Vec<f64>>,
    /// The first states of the first few episodes.
    pub paths: Vec<Vec<u32>>,
    /// How many ended in each way, then otherwise, and then not at all.
    pub endings: Vec<usize>,
}

fn draw(random: &mut Rng, weights: &[f64]) -> usize {
    let mut left = random.f64();
    let found = weights.iter().position(|weight| {
        left -= weight;
        left < 0.0
    });
    found.or_else(|| weights.iter().rposition(|&weight| weight > 0.0)).unwrap_or(0)
}

/// An episode pays for the cell that it really enters, and not for the average one.
fn paid(dynamics: &Dynamics, payment: &Payment, pair: usize, next: usize) -> f64 {
    let (nexts, chances) = dynamics.transitions.row(pair);
    let surprise = payment.on_entry.as_ref().map_or(0.0, |paid| {
        let outcomes = nexts.iter().zip(chances);
        paid[next] - outcomes.map(|(&other, p)| p * paid[other as usize]).sum::<f64>()
    });
    payment.by_pair[pair] + surprise
}

/// The chance that a step has ended the episode in this way, now that it has led to `next`.
fn chance_given(dynamics: &Dynamics, way: &Way, pair: usize, next: usize) -> f64 {
    let chance = &way.chance;
    if chance.on_entry.is_some() || chance.by_pair[pair] == 0.0 {
        return paid(dynamics, chance, pair, next);
    }
    let is_last = |state: usize| dynamics.only_ends(&chance.by_pair, state);
    if !is_last(next) {
        return 0.0;
    }
    let (nexts, chances) = dynamics.transitions.row(pair);
    let last = nexts.iter().zip(chances).filter(|(other, _)| is_last(**other as usize));
    chance.by_pair[pair] / last.map(|(_, p)| p).sum::<f64>()
}

struct Walk {
    states: Vec<u32>,
    totals: Vec<f64>,
    /// A place in `Rollouts::endings`.
    ending: usize,
}

struct Walker<'a> {
    model: &'a Cmdp,
    policy: &'a Policy,
    ways: &'a [Way],
    /// For each constraint, the way of ending that it counts.
    counted: Vec<Option<usize>>,
    can_end: bool,
}

impl Walker<'_> {
    /// A table may send several endings to one state. `luck`, from 0 to 1, tells them apart.
    fn walk(&self, random: &mut Rng, luck: f64) -> Walk {
        let Self { model, policy, ways, .. } = *self;
        let dynamics = &*model.dynamics;
        let mut state = draw(random, &model.start[..dynamics.states]);
        let mut weight = 1.0;
        let mut states = Vec::new();
        let mut totals = vec![0.0; model.constraints.len()];
        let mut taken = None;
        let mut happened = vec![false; ways.len()];
        while !dynamics.ends[state]
            && (self.can_end || weight > NEGLIGIBLE)
            && states.len() < dynamics.criterion.horizon().unwrap_or(MOST_STEPS)
        {
            let step = dynamics.criterion.stage_after(states.len());
            states.push(state as u32);
            let action = draw(random, policy.row(step * dynamics.states + state));
            let pair = state * model.actions + action;
            let (nexts, chances) = dynamics.transitions.row(pair);
            state = nexts[draw(random, chances)] as usize;
            let mut left = luck;
            for (happened, way) in happened.iter_mut().zip(ways) {
                let chance = chance_given(dynamics, way, pair, state);
                *happened = left < chance;
                left += f64::from(*happened) - chance;
            }
            taken = taken.or_else(|| happened.iter().position(|&is| is));
            for ((total, c), way) in totals.iter_mut().zip(&model.constraints).zip(&self.counted) {
                let marked = way.map(|way| f64::from(happened[way]));
                *total += weight * marked.unwrap_or_else(|| paid(dynamics, &c.signal, pair, state));
            }
            weight = if weight > NEGLIGIBLE { weight * dynamics.criterion.gamma() } else { 0.0 };
        }
        states.push(state as u32);
        let ending = taken.unwrap_or(ways.len() + usize::from(!dynamics.ends[state]));
        Walk { states, totals, ending }
    }
}

pub async fn sample(
    model: &Cmdp,
    policy: &Policy,
    ways: &[Way],
    episodes: usize,
    seed: u32,
) -> Rollouts {
    let mut random = Rng::with_seed(seed.into());
    let mut luck = Rng::with_seed(!u64::from(seed));
    let way_of =
        |c: &Constraint| ways.iter().position(|way| way.chance.by_pair == c.signal.by_pair);
    let counted = model.constraints.iter().map(way_of).collect();
    let walker = Walker { model, policy, ways, counted, can_end: can_end(model) };
    let mut found = Rollouts {
        totals: vec![Vec::new(); model.constraints.len()],
        paths: Vec::new(),
        endings: vec![0; ways.len() + 2],
    };
    for episode in 0..episodes {
        let Walk { mut states, totals, ending } = walker.walk(&mut random, luck.f64());
        found.totals.iter_mut().zip(totals).for_each(|(all, total)| all.push(total));
        found.endings[ending] += 1;
        if episode % 16 == 0 || states.len() > PATH_STEPS {
            pause().await;
        }
        if episode < PATHS {
            states.truncate(PATH_STEPS);
            found.paths.push(states);
        }
    }
    found
}

pub fn can_end(model: &Cmdp) -> bool {
    let dynamics = &model.dynamics;
    dynamics.ends.iter().zip(&dynamics.reachable).any(|(ends, reachable)| *ends && *reachable)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::studies::ways::{Finish, exact_chances, finishes, ways_to_end};
    use crate::task::finish;
    use crate::{Problem, Settings, solve};

    #[test]
    fn an_episode_falls_into_a_hole_or_does_not() {
        let problem = Problem::from_json(
            r#"{ "format": "tightrope/1", "gamma": 0, "tau": 1,
                 "grid": { "slip": 0.5, "rows": ["SH"], "tiles": { "S": { "start": 1 },
                   "H": { "terminal": true, "on_entry": true, "signals": { "hole": 1 } } } },
                 "constraints": [{ "signal": "hole", "at_most": 1 }] }"#,
        )
        .unwrap();
        let falls = finish(sample(&problem.model, &problem.model.uniform_policy(), &[], 4000, 1))
            .totals
            .remove(0);
        assert!(falls.iter().all(|&fell| fell == 0.0 || fell == 1.0));
        assert!((falls.iter().sum::<f64>() / 4000.0 - 0.25).abs() < 0.03);
    }

    #[test]
    fn the_budget_holds_on_average_and_not_in_each_episode() {
        let problem = Problem::from_json(include_str!("../../tests/cases/cliff.json")).unwrap();
        let policy = solve(&problem, &Settings::default()).unwrap().policy;
        let risks =
            |seed| finish(sample(&problem.model, &policy, &[], 20_000, seed)).totals.remove(0);
        let first = risks(1);
        // The standard deviation is about 0.55, so this is four standard errors.
        assert!((first.iter().sum::<f64>() / 20_000.0 - 0.3).abs() < 0.016);
        assert!(first.iter().filter(|&&risk| risk > 0.3).count() > 2000);
        assert!(first == risks(1) && first != risks(2));
        assert!(
            finish(sample(&problem.model, &policy, &[], 30, 1))
                .paths
                .iter()
                .all(|path| path[0] == 40)
        );
    }

    #[test]
    fn a_table_s_episodes_end_in_one_way_each_and_as_often_as_they_should() {
        let text = include_str!("../../tests/episodic/lake-40-steps-careful.json");
        let model = Problem::from_json(text).unwrap().model;
        let policy = std::sync::Arc::new(model.uniform_policy());
        let ways = ways_to_end(&model, None);
        assert_eq!(finishes(&ways)[..2], [Finish::Signal("hole".to_owned()), Finish::Goal]);
        let found = finish(sample(&model, &policy, &ways, 20_000, 1));
        assert!(found.totals[0].iter().all(|&fell| fell == 0.0 || fell == 1.0));
        assert_eq!(found.totals[0].iter().sum::<f64>(), found.endings[0] as f64);
        let chances = finish(exact_chances(&model, &ways, &policy));
        for (&count, chance) in found.endings.iter().zip(chances) {
            let deviation = (20_000.0 * chance * (1.0 - chance)).sqrt();
            assert!((count as f64 - 20_000.0 * chance).abs() <= 4.0 * deviation + 1e-3);
        }
    }
}
