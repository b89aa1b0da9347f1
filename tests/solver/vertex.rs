//! At τ = 0 the answer is a vertex of the linear program. Each answer is checked with plain sweeps
//! that share no code with the solver: its policy is feasible, and earns the dual bound.

use serde_json::{Value, json};
use tightrope_cmdp::Solution;

use crate::dense::{Matrix, map, rows};
use crate::support::*;

/// The last state is the end. Each outcome is a next state and its probability.
struct World {
    gamma: f64,
    horizon: Option<usize>,
    outcomes: Vec<Vec<Vec<(usize, f64)>>>,
    reward: Matrix,
    costs: Vec<Matrix>,
}

impl World {
    /// With `ties`, payments are small whole numbers, and a cost may be a multiple of another. The
    /// reward is then made of the costs, or else there are loops, some of which cost nothing.
    fn random(seed: u64, states: usize, gamma: f64, horizon: Option<usize>, ties: bool) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let (actions, count) = (random.usize(2..5), random.usize(1..5));
        let may_loop = seed.is_multiple_of(3);
        let mut outcomes = vec![vec![vec![(states, 1.0)]; actions]; states + 1];
        for (index, own) in outcomes[..states].iter_mut().flatten().enumerate() {
            let ending = if index % actions == 0 || !may_loop { 0.25 } else { 0.0 };
            let share = (1.0 - ending) * if ties { 0.5 } else { random.f64() };
            *own = vec![
                (random.usize(..states), share),
                (random.usize(..states), 1.0 - ending - share),
            ];
            own.extend((ending > 0.0).then_some((states, ending)));
        }
        let mut draw = || -> Matrix {
            let mut amount = || if ties { f64::from(random.u8(..3)) } else { random.f64() };
            let rows = (0..states).map(|_| (0..actions).map(|_| amount()).collect());
            rows.chain([vec![0.0; actions]]).collect()
        };
        let mut costs: Vec<Matrix> = (0..count).map(|_| draw()).collect();
        let mut reward = draw();
        if ties && seed.is_multiple_of(5) {
            costs[count - 1] = map(&costs[0], |_, _, cost| 2.0 * cost);
        }
        if may_loop {
            reward = map(&reward, |_, _, amount| -amount);
        } else if ties {
            reward = map(&reward, |s, a, _| costs.iter().take(2).map(|cost| cost[s][a]).sum());
        }
        Self { gamma, horizon, outcomes, reward, costs }
    }

    fn problem(&self, budgets: &[f64]) -> Value {
        let mut transitions = Vec::new();
        for (s, row) in self.outcomes.iter().enumerate() {
            for (a, own) in row.iter().enumerate() {
                transitions.extend(own.iter().map(|(next, p)| json!([s, a, next, p])));
            }
        }
        let signals: serde_json::Map<_, _> =
            self.costs.iter().enumerate().map(|(i, cost)| (format!("c{i}"), json!(cost))).collect();
        let limit = |(i, budget)| json!({ "signal": format!("c{i}"), "at_most": budget });
        let start: Vec<u8> = (0..self.reward.len()).map(|s| u8::from(s == 0)).collect();
        let rows = json!({
            "states": start.len(), "actions": self.reward[0].len(), "start": start,
            "transitions": transitions, "reward": self.reward, "signals": signals,
        });
        let mut problem =
            table(self.gamma, 0.0, rows, budgets.iter().enumerate().map(limit).collect());
        self.horizon.iter().for_each(|steps| problem["horizon"] = json!(steps));
        problem
    }

    /// x(s, a): for each step of a horizon, or else for all steps together.
    fn occupancy(&self, policies: &[Matrix]) -> Vec<Matrix> {
        let end = self.reward.len() - 1;
        let mut sums = vec![map(&self.reward, |_, _, _| 0.0); policies.len()];
        let mut here: Vec<f64> = (0..=end).map(|s| f64::from(s == 0)).collect();
        for step in 0..self.horizon.unwrap_or(usize::MAX) {
            let stage = step % policies.len();
            let mut next = vec![0.0; end + 1];
            for (s, row) in policies[stage][..end].iter().enumerate() {
                for (a, p) in row.iter().enumerate() {
                    sums[stage][s][a] += here[s] * p;
                    let outcomes = self.outcomes[s][a].iter();
                    outcomes
                        .for_each(|&(to, chance)| next[to] += self.gamma * here[s] * p * chance);
                }
            }
            here = next;
            if here[..end].iter().sum::<f64>() < 1e-14 {
                break;
            }
            assert!(step < 1_000_000, "the policy does not end");
        }
        sums
    }

    /// D(λ) + λᵀb. The sweeps start from below, so that only policies that end count.
    fn best_total(&self, lambda: &[f64]) -> f64 {
        let end = self.reward.len() - 1;
        let charge = |s: usize, a: usize| {
            self.costs.iter().zip(lambda).map(|(c, l)| l * c[s][a]).sum::<f64>()
        };
        let paid = map(&self.reward, |s, a, reward| reward - charge(s, a));
        let first = if self.horizon.is_some() { 0.0 } else { -1e3 };
        let mut values: Vec<f64> = (0..=end).map(|s| if s < end { first } else { 0.0 }).collect();
        for _ in 0..self.horizon.unwrap_or(usize::MAX) {
            let onward = |s: usize, a: usize| {
                self.outcomes[s][a].iter().map(|&(to, p)| p * values[to]).sum::<f64>()
            };
            let q = map(&paid, |s, a, paid| paid + self.gamma * onward(s, a));
            let next: Vec<f64> =
                q.iter().map(|row| row.iter().copied().fold(f64::MIN, f64::max)).collect();
            let has_settled = next.iter().zip(&values).all(|(new, old)| (new - old).abs() < 1e-11);
            values = next;
            if has_settled {
                break;
            }
        }
        values[0]
    }
}

fn total(occupancy: &[Matrix], paid: &Matrix) -> f64 {
    let pairs =
        occupancy.iter().flat_map(|stage| stage.iter().flatten().zip(paid.iter().flatten()));
    pairs.map(|(x, paid)| x * paid).sum()
}

fn policies(solution: &Solution) -> Vec<Matrix> {
    let steps = solution.policies.clone().unwrap_or(vec![solution.policy.clone()]);
    steps.iter().map(|policy| rows(policy)).collect()
}

/// Returns the number of extra actions.
fn check(world: &World, seed: u64) -> usize {
    let actions = world.reward[0].len() as f64;
    let uniform = vec![map(&world.reward, |_, _, _| 1.0 / actions); world.horizon.unwrap_or(1)];
    let usual = world.occupancy(&uniform);
    let room = |i: usize| [1.0, 1.0, 1.05, 3.0][(seed as usize + i * i) % 4];
    let budgets: Vec<f64> =
        world.costs.iter().enumerate().map(|(i, cost)| room(i) * total(&usual, cost)).collect();
    let solution = solved(&world.problem(&budgets));

    let occupancy = world.occupancy(&policies(&solution));
    let slacks: Vec<f64> =
        world.costs.iter().zip(&budgets).map(|(cost, b)| b - total(&occupancy, cost)).collect();
    assert!(slacks.iter().all(|&slack| slack > -1e-8), "seed {seed}: {slacks:?}");
    let prices = lambda(&solution);
    let bound =
        world.best_total(prices) + prices.iter().zip(&budgets).map(|(l, b)| l * b).sum::<f64>();
    assert_near(total(&occupancy, &world.reward), solution.value, 1e-9);
    assert_near(solution.value, bound, 1e-8);

    let extra = |row: &Vec<f64>| row.iter().filter(|&&x| x > 0.0).count().saturating_sub(1);
    let extras: usize = occupancy.iter().flatten().map(extra).sum();
    let tight = slacks.iter().filter(|&&slack| slack < 1e-8).count();
    assert!(extras <= tight, "seed {seed}: {extras} extra actions, {tight} tight constraints");
    let randomized =
        (0..world.reward.len()).filter(|&s| occupancy.iter().any(|x| extra(&x[s]) > 0));
    assert_eq!(solution.randomized_states, Some(randomized.collect()), "seed {seed}");
    extras
}

fn check_criterion(gamma: f64, horizon: Option<usize>) {
    let seeds = std::env::var("SEEDS").map_or(60, |count| count.parse().unwrap());
    let mut extras = 0;
    for seed in 0..seeds {
        // The largest are solved iteratively.
        let states = if seed % 20 == 19 { 160 } else { 2 + seed as usize % 29 };
        extras += check(
            &World::random(seed, states, gamma, horizon, seed % 2 == 1 || seed % 4 == 0),
            seed,
        );
    }
    assert!(extras as u64 > seeds / 2, "too few of the answers randomize to show anything");
}

#[test]
fn a_discounted_answer_is_a_vertex() {
    check_criterion(0.9, None);
}

#[test]
fn an_episodic_answer_is_a_vertex() {
    check_criterion(1.0, None);
}

#[test]
fn an_answer_with_a_horizon_is_a_vertex_over_all_steps() {
    check_criterion(1.0, Some(7));
    check_criterion(0.8, Some(4));
}

#[test]
fn fire_or_mud_randomizes_in_no_more_states_than_it_has_constraints() {
    let preset = read_json("www/presets/two-hazards.json");
    let solution = solved(&with(&preset, json!({ "/tau": 0 })));
    assert_eq!(solution.randomized_states.unwrap().len(), 2);
    assert_eq!(solution.warnings, [""; 0]);
    assert_eq!(solved(&preset).randomized_states, None);
}

/// The program's vertex goes round the loop without paying to enter it, which no policy can do.
#[test]
fn a_vertex_that_is_no_policy_gets_a_warning() {
    let rows = json!({
        "states": 3, "actions": 2, "start": [1, 0, 0],
        "transitions": [[0, 0, 2, 1], [0, 1, 1, 1], [1, 0, 2, 1], [1, 1, 1, 1], [2, 0, 2, 1], [2, 1, 2, 1]],
        "reward": [[0, -1], [0, 1], [0, 0]], "signals": { "laps": [[0, 0], [0, 1], [0, 0]] },
    });
    let solution = solved(&table(1.0, 0.0, rows, json!([{ "signal": "laps", "at_most": 5 }])));
    assert_near(solution.value, 5.0, 1e-8);
    assert_eq!(solution.randomized_states, Some(vec![0, 1]));
    assert!(solution.warnings.iter().any(|warning| warning.contains("not a vertex")));
}

/// In each state one action earns what it costs, and the other nothing. So all of them tie.
fn one_step_ties(states: usize) -> Value {
    let paid: Vec<_> = (0..states).map(|state| [0, 1 + state % 7]).collect();
    let transitions: Vec<_> =
        (0..2 * states).map(|pair| [pair / 2, pair % 2, pair / 2, 1]).collect();
    let rows = json!({
        "states": states, "actions": 2, "start": vec![1; states], "transitions": transitions,
        "reward": paid, "signals": { "cost": paid },
    });
    table(0.0, 0.0, rows, json!([{ "signal": "cost", "at_most": 1.2345 }]))
}

#[test]
fn only_a_large_problem_may_stay_a_mixture_and_then_it_says_so() {
    let [small, large] = [4096, 4097].map(|states| solved(&one_step_ties(states)));
    assert_all_near(&[small.value, large.value], &[1.2345; 2], 1e-10);
    assert_eq!((small.randomized_states.unwrap().len(), small.warnings.len()), (1, 0));
    assert!(large.randomized_states.unwrap().len() > 1);
    assert!(large.warnings[0].contains("more than double the work"), "{:?}", large.warnings);
}

/// Every improvement of the first policy closes the loop, so that policy is the only one to mix.
#[test]
fn a_loop_that_pays_at_the_start_is_taken_as_often_as_the_budget_allows() {
    let rows = json!({
        "states": 2, "actions": 2, "start": [1, 0],
        "transitions": [[0, 0, 1, 1], [0, 1, 0, 1], [1, 0, 1, 1], [1, 1, 1, 1]],
        "reward": [[0, 1], [0, 0]], "signals": { "laps": [[0, 1], [0, 0]] },
    });
    let solution = solved(&table(1.0, 0.0, rows, json!([{ "signal": "laps", "at_most": 5 }])));
    assert_all_near(solution.policy.row(0), &[1.0 / 6.0, 5.0 / 6.0], 1e-9);
    assert_eq!(solution.randomized_states, Some(vec![0]));
}
