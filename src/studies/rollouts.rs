//! Episodes sampled from a policy.

use fastrand::Rng;

use super::ways::Way;
use crate::mdp::{Cmdp, Outcome, Payout, Policy, Process, select};
use crate::task::pause;

/// Once the discount has fallen to this, steps count for nothing. They matter only for how the
/// episode ends.
const NEGLIGIBLE: f64 = 1e-5;
/// With no horizon, an episode is cut off at this length.
pub const MOST_STEPS: usize = 20_000;
const PATHS: usize = 24;
const PATH_STEPS: usize = 400;

pub struct Rollouts {
    /// For each constraint, each episode's discounted total.
    pub totals: Vec<Vec<f64>>,
    /// The first states of the first few episodes.
    pub paths: Vec<Vec<u32>>,
    /// How many ended in each way, then otherwise, and then not at all.
    pub endings: Vec<usize>,
    /// How many were cut off while their steps still counted toward a total.
    pub incomplete: usize,
}

struct Walk {
    states: Vec<u32>,
    totals: Vec<f64>,
    /// A place in `Rollouts::endings`.
    ending: usize,
    is_incomplete: bool,
}

struct Walker<'a> {
    model: &'a Cmdp,
    process: &'a Process,
    policy: &'a Policy,
    ways: &'a [Way],
    /// For each constraint, the way of ending that it counts.
    counted: Vec<Option<usize>>,
    can_end: bool,
}

impl Walker<'_> {
    /// The chance that the episode has ended in this way, given the step's outcome. Where only the
    /// pair's chance is known, it is shared among the outcomes that lead to an end.
    fn chance_given(&self, way: &Way, outcome: Outcome) -> f64 {
        let chance = way.chance.amount(outcome);
        let Payout::PerPair(by_pair) = &way.chance else { return chance };
        let is_last = |outcome: &Outcome| self.model.dynamics.only_ends(by_pair, outcome.next);
        if chance == 0.0 || !is_last(&outcome) {
            return 0.0;
        }
        let last = self.process.outcomes(outcome.pair).filter(is_last);
        chance / last.map(|outcome| outcome.probability).sum::<f64>()
    }

    /// A table may send several ways of ending to one state. The random number `tie_break`, from 0
    /// to 1, chooses among them.
    fn walk(&self, random: &mut Rng, tie_break: f64) -> Walk {
        let Self { model, process, policy, ways, .. } = *self;
        let dynamics = &*model.dynamics;
        let mut state = select(&process.start, random.f64());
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
            let action = select(policy.row(step * dynamics.stage_size + state), random.f64());
            let outcome = process.draw(state * model.actions + action, random.f64());
            state = outcome.next;
            let mut left = tie_break;
            for (happened, way) in happened.iter_mut().zip(ways) {
                let chance = self.chance_given(way, outcome);
                *happened = left < chance;
                left += f64::from(*happened) - chance;
            }
            taken = taken.or_else(|| happened.iter().position(|&is| is));
            let signals = process.payouts[1..].iter().zip(&self.counted);
            for (total, (signal, way)) in totals.iter_mut().zip(signals) {
                let marked = way.map(|way| f64::from(happened[way]));
                *total += weight * marked.unwrap_or_else(|| signal.amount(outcome));
            }
            weight = if weight > NEGLIGIBLE { weight * dynamics.criterion.gamma() } else { 0.0 };
        }
        states.push(state as u32);
        let ending = taken.unwrap_or(ways.len() + usize::from(!dynamics.ends[state]));
        let is_cut_off = !dynamics.ends[state] && dynamics.criterion.horizon().is_none();
        Walk { states, totals, ending, is_incomplete: is_cut_off && weight > NEGLIGIBLE }
    }
}

/// `process` pays the signals of the model's constraints.
pub async fn sample(
    model: &Cmdp,
    process: &Process,
    policy: &Policy,
    ways: &[Way],
    episodes: usize,
    seed: u32,
) -> Rollouts {
    let mut random = Rng::with_seed(seed.into());
    let mut tie_break = Rng::with_seed(!u64::from(seed));
    let way_of = |signal: &Payout| ways.iter().position(|way| way.chance == *signal);
    let counted = process.payouts[1..].iter().map(way_of).collect();
    let walker = Walker { model, process, policy, ways, counted, can_end: can_end(model) };
    let mut found = Rollouts {
        totals: vec![Vec::new(); model.constraints.len()],
        paths: Vec::new(),
        endings: vec![0; ways.len() + 2],
        incomplete: 0,
    };
    for episode in 0..episodes {
        let Walk { mut states, totals, ending, is_incomplete } =
            walker.walk(&mut random, tie_break.f64());
        found.totals.iter_mut().zip(totals).for_each(|(all, total)| all.push(total));
        found.endings[ending] += 1;
        found.incomplete += usize::from(is_incomplete);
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

    fn sampled(of: &Problem, policy: &Policy, ways: &[Way], count: usize, seed: u32) -> Rollouts {
        finish(sample(&of.model, &of.stated.process(), policy, ways, count, seed))
    }

    fn ways_of(problem: &Problem) -> Vec<Way> {
        ways_to_end(&problem.model, &problem.stated.world, &problem.stated.process())
    }

    #[test]
    fn an_episode_falls_into_a_hole_or_does_not() {
        let problem = Problem::from_json(
            r#"{ "format": "tightrope/1", "gamma": 0, "tau": 1,
                 "grid": { "slip": 0.5, "rows": ["SH"], "tiles": { "S": { "start": 1 },
                   "H": { "terminal": true, "on_entry": true, "signals": { "hole": 1 } } } },
                 "constraints": [{ "signal": "hole", "at_most": 1 }] }"#,
        )
        .unwrap();
        let falls =
            sampled(&problem, &problem.model.uniform_policy(), &[], 4000, 1).totals.remove(0);
        assert!(falls.iter().all(|&fell| fell == 0.0 || fell == 1.0));
        assert!((falls.iter().sum::<f64>() / 4000.0 - 0.25).abs() < 0.03);
    }

    #[test]
    #[cfg(feature = "import")]
    fn an_imported_outcome_pays_its_own_amount() {
        let list = "s,a,to,p,r,loss\nup,bet,up,0.25,1,8\nup,bet,up,0.75,1,0";
        let options =
            crate::ImportOptions::from_json(r#"{ "gamma": 0, "at_most": { "loss": 9 } }"#);
        let problem =
            crate::import(list.as_bytes(), &options.unwrap()).unwrap().into_problem().unwrap();
        let losses =
            sampled(&problem, &problem.model.uniform_policy(), &[], 100, 1).totals.remove(0);
        assert!(losses.contains(&8.0) && losses.iter().all(|loss| [0.0, 8.0].contains(loss)));
    }

    #[test]
    fn an_episode_is_incomplete_only_if_it_is_cut_off_while_its_steps_count() {
        let incomplete = |criterion: &str| {
            let text = format!(
                r#"{{ "format": "tightrope/1", {criterion}, "tau": 1,
                      "grid": {{ "rows": ["S"], "tiles": {{ "S": {{ "start": 1, "reward": 1 }} }} }} }}"#
            );
            let problem = Problem::from_json(&text).unwrap();
            sampled(&problem, &problem.model.uniform_policy(), &[], 3, 1).incomplete
        };
        // After 20,000 steps, the first discount is at 0.14 and the second at 2e-9.
        assert_eq!(incomplete(r#""gamma": 0.9999"#), 3);
        assert_eq!(incomplete(r#""gamma": 0.999"#), 0);
        assert_eq!(incomplete(r#""gamma": 1, "horizon": 5"#), 0);
    }

    #[test]
    fn only_a_signal_that_pays_1_as_an_episode_ends_is_a_way_to_end() {
        // Each step is the last with probability 1/2. By their means, all three look like chances.
        let problem = Problem::from_json(
            r#"{ "format": "tightrope/1", "gamma": 1, "tau": 0,
                 "table": { "states": 2, "actions": 1, "start": [1, 0], "reward": [[0], [0]],
                   "transitions": [[0, 0, 0, 0.5], [0, 0, 1, 0.25], [0, 0, 1, 0.25], [1, 0, 1, 1]],
                   "on_transition": { "signals": {
                     "crash": [0, 1, 0, 0], "fine": [0, 2, 0, 0], "wait": [1, 0, 0, 0] } } },
                 "constraints": [{ "signal": "crash", "at_most": 9 }, { "signal": "fine", "at_most": 9 },
                                 { "signal": "wait", "at_most": 9 }] }"#,
        )
        .unwrap();
        let ways = ways_of(&problem);
        assert_eq!(finishes(&ways)[..2], [Finish::Signal("crash".to_owned()), Finish::Other]);
        let Rollouts { totals, endings, .. } =
            sampled(&problem, &problem.model.uniform_policy(), &ways, 4000, 1);
        assert!(totals[0].iter().zip(&totals[1]).all(|(crash, fine)| *fine == 2.0 * crash));
        assert_eq!(totals[0].iter().sum::<f64>(), endings[0] as f64);
        // The standard deviation is 32.
        assert!(endings[0].abs_diff(2000) < 130);
        assert!(totals[2].contains(&3.0));
    }

    #[test]
    fn the_budget_holds_on_average_and_not_in_each_episode() {
        let problem = Problem::from_json(include_str!("../../tests/cases/cliff.json")).unwrap();
        let policy = solve(&problem, &Settings::default()).unwrap().policy;
        let risks = |seed| sampled(&problem, &policy, &[], 20_000, seed).totals.remove(0);
        let first = risks(1);
        // The standard deviation is about 0.55, so this is four standard errors.
        assert!((first.iter().sum::<f64>() / 20_000.0 - 0.3).abs() < 0.016);
        assert!(first.iter().filter(|&&risk| risk > 0.3).count() > 2000);
        assert!(first == risks(1) && first != risks(2));
        assert!(sampled(&problem, &policy, &[], 30, 1).paths.iter().all(|path| path[0] == 40));
    }

    #[test]
    fn a_table_s_episodes_end_in_one_way_each_and_as_often_as_they_should() {
        let text = include_str!("../../tests/episodic/lake-40-steps-careful.json");
        let problem = Problem::from_json(text).unwrap();
        let model = &problem.model;
        let policy = std::sync::Arc::new(model.uniform_policy());
        let ways = ways_of(&problem);
        assert_eq!(finishes(&ways)[..2], [Finish::Signal("hole".to_owned()), Finish::Goal]);
        let found = sampled(&problem, &policy, &ways, 20_000, 1);
        assert!(found.totals[0].iter().all(|&fell| fell == 0.0 || fell == 1.0));
        assert_eq!(found.totals[0].iter().sum::<f64>(), found.endings[0] as f64);
        let chances = finish(exact_chances(model, &ways, &policy));
        for (&count, chance) in found.endings.iter().zip(chances) {
            let deviation = (20_000.0 * chance * (1.0 - chance)).sqrt();
            assert!((count as f64 - 20_000.0 * chance).abs() <= 4.0 * deviation + 1e-3);
        }
    }
}
