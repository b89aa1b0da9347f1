//! One test for each way that a run can end.

use serde_json::{Value, json};
use tightrope_cmdp::{Solution, Status};

use crate::support::*;

#[track_caller]
fn assert_ends(solution: &Solution, status: Status, words: &str) {
    assert_eq!(solution.status, status, "{}", solution.message);
    assert!(solution.message.contains(words), "{}", solution.message);
    assert_eq!(solution.message.contains("Solved"), status == Status::Solved);
}

/// One state, and one action for each list of signals.
fn bandit(signals: Value, constraints: Value) -> Value {
    let actions = signals["a"][0].as_array().unwrap().len();
    let transitions: Vec<_> = (0..actions).map(|action| json!([0, action, 0, 1])).collect();
    let reward = [vec![0; actions]];
    let rows = json!({ "states": 1, "actions": actions, "start": [1], "transitions": transitions, "reward": reward, "signals": signals });
    table(0.5, 0.1, rows, constraints)
}

#[test]
fn solved_says_what_was_spent_and_its_price() {
    let sentence = "Risk 0.300 of 0.300 allowed, at a price of λ = 0.136.";
    assert_ends(&solved(&case("cliff")), Status::Solved, sentence);
}

#[test]
fn the_iteration_limit_is_kept() {
    let solution = run(&case("cliff"), json!({ "method": "accelerated", "max_iterations": 3 }));
    assert_ends(&solution, Status::IterationLimit, "limit of 3 iterations");
    assert!(solution.iterations == 3 && solution.residuals.violation > 1e-3);
}

#[test]
fn a_step_too_large_is_drawn_to_the_end_and_named() {
    for (method, step) in [("accelerated", 3.0), ("gradient", 5.0), ("accelerated", 1e100)] {
        let (iterates, solution) =
            trace(&case("cliff"), json!({ "method": method, "dual_step": step }));
        assert_ends(&solution, Status::Unstable, "too large: lower it");
        assert!(iterates.len() > 100);
        assert!(iterates.iter().all(|i| i.dual.unwrap().is_finite() && i.value.is_finite()));
    }
}

#[test]
fn ripples_that_die_down_are_not_called_unstable() {
    for step in [0.001, 0.002, 0.003, 0.005, 0.01, 0.03, 0.1] {
        let safe = run(&case("cliff"), json!({ "method": "accelerated", "dual_step": step }));
        assert_eq!(safe.status, Status::Solved, "{step}");
    }
}

#[test]
fn a_starved_inner_loop_is_named() {
    let starved =
        json!({ "method": "accelerated", "dual_step": 0.01, "policy_step": 0.1, "inner_steps": 1 });
    assert_ends(&run(&case("cliff"), starved), Status::Unstable, "lengthen the inner loop");
}

#[test]
fn a_tolerance_below_rounding_is_not_claimed() {
    for method in ["newton", "accelerated", "bisection"] {
        let solution = run(&case("cliff-patient"), json!({ "method": method, "tolerance": 1e-16 }));
        assert_ends(&solution, Status::PrecisionLimit, "rounding");
    }
}

#[test]
fn a_broken_assumption_is_named() {
    assert_ends(&run(&case("cliff"), json!({ "paper": true })), Status::AssumptionFailed, "d = 0");
    assert_ends(
        &run(&case("zero-budget"), json!({ "paper": true })),
        Status::AssumptionFailed,
        "Slater",
    );
    // Neither threshold is extreme by itself, so no presolve gives the problem any slack.
    let mut pinned = case("cliff");
    pinned["constraints"] =
        json!([{ "signal": "risk", "at_most": 0.3 }, { "signal": "risk", "at_least": 0.3 }]);
    assert_ends(&run(&pinned, json!({ "method": "frank-wolfe" })), Status::AssumptionFailed, "box");
}

#[test]
fn one_unreachable_threshold_gets_its_edge_and_a_way_in() {
    // Totals run from 2 to 6.
    let problem = bandit(json!({ "a": [[1, 3]] }), json!([{ "signal": "a", "at_most": 1.5 }]));
    let solution = run(&problem, json!({}));
    assert_ends(&solution, Status::Infeasible, "a ≤ 1.5: the least that can be reached is 2.00");
    assert_eq!((solution.conflicts[0].edge, solution.conflicts[0].suggestion), (2.0, 2.04));
}

#[test]
fn a_clash_names_only_those_who_take_part() {
    // The totals of a and b add up to 2, whatever c does.
    let signals = json!({ "a": [[1, 0, 1]], "b": [[0, 1, 0]], "c": [[0, 0, 1]] });
    let limits = json!([{ "signal": "a", "at_most": 0.4 }, { "signal": "c", "at_most": 1 }, { "signal": "b", "at_most": 1 }]);
    let solution = run(&bandit(signals, limits), json!({}));
    assert_ends(
        &solution,
        Status::Infeasible,
        "a ≤ 0.4 and b ≤ 1 together: the edge of feasibility is at 0.700 and 1.30",
    );
    let offers: Vec<_> = solution.conflicts.iter().map(|c| (c.constraint, c.suggestion)).collect();
    assert_eq!(offers, [(0, 0.72), (2, 1.32)]);
}

#[test]
fn a_thousandth_either_side_of_the_edge_is_told_apart() {
    for (gamma, tau) in [(0.9, 0.1), (0.999, 1e-4), (0.999, 0.0)] {
        let edge = 1.0 / (1.0 - gamma);
        for (factor, status) in [(0.999, Status::Infeasible), (1.001, Status::Solved)] {
            let limits = json!([{ "signal": "a", "at_most": factor * edge }]);
            let changes = json!({ "/gamma": gamma, "/tau": tau, "/table/reward": [[0, 1]] });
            assert_eq!(
                run(&with(&bandit(json!({ "a": [[1, 3]] }), limits), changes), json!({})).status,
                status
            );
        }
    }
}

#[test]
fn accelerated_says_so_when_newton_finishes_for_it() {
    // Two nearly opposite constraints make the dual a canyon.
    let signals = json!({ "a": [[1, 0, 0.5]], "b": [[0, 1, 0.499]] });
    let limits =
        json!([{ "signal": "a", "at_most": 0.9995 }, { "signal": "b", "at_most": 0.9995 }]);
    let problem =
        with(&bandit(signals, limits), json!({ "/tau": 1e-3, "/table/reward": [[1, 1, 0]] }));
    let solution = run(&problem, json!({ "method": "accelerated" }));
    assert_eq!(solution.status, Status::Solved);
    assert!(solution.warnings[0].contains("Newton"));
    assert_near(solution.policy.row(0)[2], 0.5, 2e-3);
    let pure = run(&problem, json!({ "method": "accelerated", "max_iterations": 1500 }));
    assert!(pure.status != Status::Solved && pure.warnings.is_empty());
}

#[test]
fn a_setting_without_effect_gets_a_warning() {
    let solution = run(&case("cliff"), json!({ "method": "newton", "dual_step": 0.1 }));
    assert_eq!(solution.warnings, ["dual_step has no effect on newton."]);
}

#[test]
fn a_suggested_probability_stays_between_0_and_1() {
    // Every episode ends in the hole, and none in the lava.
    let tiles = json!({ "S": { "start": 1 },
        "H": { "terminal": true, "on_entry": true, "signals": { "hole": 1 } },
        "L": { "terminal": true, "on_entry": true, "signals": { "lava": 1 } }, ".": {} });
    for (signal, sense, bound) in [("hole", "at_most", 1.0), ("lava", "at_least", 0.0)] {
        let problem = |threshold: f64| {
            json!({ "format": "tightrope/1", "gamma": 1, "tau": 0,
                    "grid": { "rows": ["SH.L"], "tiles": tiles },
                    "constraints": [{ "signal": signal, sense: threshold }] })
        };
        assert_eq!(run(&problem(0.5), json!({})).conflicts[0].suggestion, bound);
        solved(&problem(bound));
    }
}
