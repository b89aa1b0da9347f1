//! Budgets that leave no slack: zero, or the least that any policy can spend.

use serde_json::{Value, json};
use tightrope_cmdp::{Solution, Status};

use crate::support::*;

const SMOOTH: [&str; 4] = ["newton", "accelerated", "gradient", "frank-wolfe"];

/// One state, whose actions earn 1, 2 and 5 and spend these amounts.
fn bandit(gamma: f64, tau: f64, risks: [f64; 3], constraint: Value) -> Value {
    let world = json!({
        "states": 1, "actions": 3, "start": [1], "reward": [[1, 2, 5]], "signals": { "risk": [risks] },
        "transitions": [[0, 0, 0, 1], [0, 1, 0, 1], [0, 2, 0, 1]],
    });
    table(gamma, tau, world, json!([constraint]))
}

/// τ ln Σ exp(r/τ)
fn soft_maximum(tau: f64, rewards: &[f64]) -> f64 {
    tau * rewards.iter().map(|reward| (reward / tau).exp()).sum::<f64>().ln()
}

/// In state 0, waiting earns 0. Going earns 1, and leads with this `chance` to state 1, where every
/// step is risky. Otherwise it leads to the end.
fn gamble(gamma: f64, chance: f64, can_wait: bool) -> Value {
    let world = json!({
        "states": 3, "actions": 2, "start": [1, 0, 0],
        "reward": [[can_wait.then_some(0), 1], [0, null], [0, null]],
        "signals": { "risk": [[0, 0], [1, 0], [0, 0]] },
        "transitions": [[0, 0, 0, 1], [0, 1, 1, chance], [0, 1, 2, 1.0 - chance], [1, 0, 2, 1], [2, 0, 2, 1]],
    });
    table(gamma, 0.0, world, json!([{ "signal": "risk", "at_most": 0 }]))
}

fn warns_of_no_slack(solution: &Solution) -> bool {
    solution.warnings.iter().any(|warning| warning.contains("not unique"))
}

#[test]
fn a_budget_of_zero_takes_no_iterations_and_its_multiplier_closes_the_gap() {
    let at_most = ([0.0, 0.0, 0.25], json!({ "signal": "risk", "at_most": 0 }));
    let at_least = ([0.0, 0.0, -0.25], json!({ "signal": "risk", "at_least": 0 }));
    for (risks, constraint) in [at_most, at_least] {
        for method in SMOOTH {
            let problem = bandit(0.9, 0.5, risks, constraint.clone());
            let (iterates, solution) = trace(&problem, json!({ "method": method }));
            assert_eq!((solution.status, solution.iterations), (Status::Solved, 0), "{method}");
            assert_near(solution.value, 10.0 * soft_maximum(0.5, &[1.0, 2.0]), 1e-12);
            assert_eq!((solution.policy.row(0)[2], solution.totals[0]), (0.0, 0.0));
            let dual = 10.0 * soft_maximum(0.5, &[1.0, 2.0, 5.0 - 0.25 * lambda(&solution)[0]]);
            assert_near(dual, solution.value, 1e-12);
            assert_eq!((&iterates[0].lambda, iterates[0].gradient[0]), (&solution.lambda, 0.0));
            assert!(warns_of_no_slack(&solution));
        }
    }
}

#[test]
fn the_least_possible_budget_is_met_exactly() {
    for method in ["newton", "accelerated", "gradient"] {
        let problem = bandit(0.5, 0.5, [1.5, 1.5, 1.75], json!({ "signal": "risk", "at_most": 3 }));
        let solution = run(&problem, json!({ "method": method }));
        assert_eq!(solution.status, Status::Solved, "{method}");
        assert!(solution.iterations <= 11 && warns_of_no_slack(&solution), "{method}");
        assert_near(solution.value, 2.0 * soft_maximum(0.5, &[1.0, 2.0]), 1e-8);
    }
}

/// The risky action is barely riskier, so a budget that is barely above the least buys much of it.
#[test]
fn a_budget_near_the_least_is_not_taken_for_it() {
    let step = 0.5_f64.powi(30);
    let constraint = json!({ "signal": "risk", "at_most": 1.0 + 0.5 * step });
    let problem = bandit(0.0, 0.01, [1.0, 1.0, 1.0 + step], constraint);
    let solution = run(&problem, json!({ "method": "accelerated" }));
    assert!(solution.status != Status::Solved || solution.reward >= 3.5 - 1e-6, "{solution:?}");
}

#[test]
fn a_signal_of_both_signs_can_cancel_and_gets_no_shield() {
    let problem = bandit(0.0, 0.0, [-1.0, 0.0, 1.0], json!({ "signal": "risk", "at_most": 0 }));
    assert_near(solved(&problem).value, 0.5 * (1.0 + 5.0), 1e-12);
}

#[test]
fn a_risk_of_any_size_rules_an_action_out() {
    for chance in [0.5, 1e-30, 1e-300] {
        assert_eq!(solved(&gamble(0.9, chance, true)).value, 0.0);
        let forced = run(&gamble(0.9, chance, false), json!({}));
        assert_eq!(forced.status, Status::Infeasible);
        let repair = json!({ "/constraints/0/at_most": forced.conflicts[0].suggestion });
        assert_eq!(solved(&with(&gamble(0.9, chance, false), repair)).value, 1.0);
    }
}

#[test]
fn a_risk_counts_only_on_the_steps_that_count() {
    assert_eq!(solved(&gamble(0.0, 0.5, true)).value, 1.0);
    let limited = solved(&with(&gamble(0.9, 0.5, true), json!({ "/horizon": 3 })));
    assert_near(limited.value, 0.81, 1e-15);
    let goes: Vec<f64> = limited.policies.unwrap().iter().map(|step| step.row(0)[1]).collect();
    assert_eq!(goes, [0.0, 0.0, 1.0]);
}

#[test]
fn waiting_for_ever_does_not_meet_a_budget_of_zero_in_an_episode() {
    let solution = run(&gamble(1.0, 1e-30, true), json!({}));
    assert_eq!(solution.status, Status::Infeasible);
    assert!(solution.message.contains("sure to end"), "{}", solution.message);
}

#[test]
fn outside_the_shield_the_policy_spends_the_least() {
    let tiles =
        json!({ "S": { "start": 1 }, ".": {}, "^": { "reward": 1, "signals": { "risk": 1 } } });
    let problem = json!({
        "format": "tightrope/1", "gamma": 0.9, "tau": 0.1, "grid": { "rows": ["S.^^"], "tiles": tiles },
        "constraints": [{ "signal": "risk", "at_most": 0 }],
    });
    let policy = solved(&problem).policy;
    assert_eq!([policy.row(2), policy.row(3)], [[0.0, 0.0, 0.0, 1.0]; 2]);
}

#[test]
fn the_paper_and_the_baselines_run_the_problem_as_stated() {
    let problem = bandit(0.9, 0.5, [0.0, 0.0, 0.25], json!({ "signal": "risk", "at_most": 0 }));
    for settings in [json!({ "paper": true }), json!({ "method": "npg-pd", "max_iterations": 5 })] {
        assert!(trace(&problem, settings).0[0].totals[0] > 0.0);
    }
}
