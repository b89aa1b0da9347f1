//! Small files that a solver can get wrong, in `tests/faults`, and the kinds that they stand for.

use serde_json::{Value, json};
use tightrope_cmdp::Status;

use crate::command::tightrope;
use crate::support::*;

/// The patterns in `expected.json` are words with bars between them.
fn mentions(text: &Value, pattern: &Value) -> bool {
    pattern.as_str().unwrap().split('|').any(|word| text.to_string().contains(word))
}

#[test]
fn every_faulty_file_gets_its_right_result() {
    for (name, entry) in read_json("tests/faults/expected.json").as_object().unwrap() {
        let flags: String = entry["flags"]
            .as_array()
            .unwrap()
            .iter()
            .map(|f| format!("|{}", f.as_str().unwrap()))
            .collect();
        let (_, out, error) = tightrope(&format!("solve|tests/faults/{name}|--json{flags}"));
        let result: Value = serde_json::from_str(&out).expect(&error);
        let right = &entry["right"];
        assert_eq!(result["status"], right["status"].as_str().unwrap_or("solved"), "{name}");
        if let Some(reward) = right["reward"].as_f64() {
            let found = result["reward"].as_f64().unwrap();
            assert!((found - reward).abs() <= 1e-6 * reward.abs(), "{name}: {found}");
        }
        if let Some(values) = right.get("state_values") {
            assert_all_near(&numbers(&result["state_values"]), &numbers(values), 1e-9);
        }
        assert!(
            right.get("says").is_none_or(|words| mentions(&result["message"], words)),
            "{name}"
        );
        assert!(
            right.get("warns").is_none_or(|words| mentions(&result["warnings"], words)),
            "{name}"
        );
        assert!(
            !right.get("never_warns").is_some_and(|words| mentions(&result["warnings"], words)),
            "{name}"
        );
    }
}

fn corridor(length: usize, gamma: f64, step: f64) -> Value {
    let tiles = json!({ ".": { "reward": step }, "S": { "reward": step, "start": 1 }, "G": { "reward": 1, "terminal": true } });
    let grid = json!({ "rows": [format!("S{}G", ".".repeat(length - 1))], "tiles": tiles });
    json!({ "format": "tightrope/1", "gamma": gamma, "tau": 0, "grid": grid })
}

#[test]
fn a_goal_worth_next_to_nothing_is_still_walked_to() {
    for method in ["exact", "policy-iteration", "value-iteration"] {
        let solution = run(&corridor(300, 0.5, 0.0), json!({ "method": method }));
        assert_eq!(
            (solution.status, &solution.warnings[..]),
            (Status::Solved, &[][..]),
            "{method}"
        );
        assert_near(solution.value / 0.5_f64.powi(300), 1.0, 1e-12);
    }
}

#[test]
fn a_goal_that_the_discount_hides_gets_a_warning() {
    let under_the_steps = corridor(400, 0.9, -1.0);
    let under_every_number = corridor(400, 0.1, 0.0);
    for problem in [under_the_steps, under_every_number] {
        assert!(solved(&problem).warnings[0].contains("400 steps from the start, so the discount"));
    }
    assert!(solved(&corridor(40, 0.9, -1.0)).warnings.is_empty());
}

/// One state whose first action pays `prize` and has the `risk`.
fn gamble(tau: f64, prize: f64, risk: f64, budget: f64) -> Value {
    let rows = json!({ "states": 1, "actions": 2, "start": [1], "transitions": [[0, 0, 0, 1], [0, 1, 0, 1]],
        "reward": [[prize, 0]], "signals": { "risk": [[risk, 0]] } });
    table(0.0, tau, rows, json!([{ "signal": "risk", "at_most": budget }]))
}

#[test]
fn a_tiny_budget_is_kept_to_its_own_digits() {
    for (risk, budget) in [(9e-9, 1e-9), (1.0, 1e-9), (1e15, 1e-12)] {
        for (tau, method) in [(0.0, "exact"), (0.1, "newton"), (0.1, "bisection")] {
            let solution = run(&gamble(tau, 1.0, risk, budget), json!({ "method": method }));
            assert_eq!(solution.status, Status::Solved, "{budget} by {method}");
            assert_near(solution.policy.row(0)[0] * risk / budget, 1.0, 1e-8);
        }
    }
}

#[test]
fn a_coin_is_weighted_more_finely_than_the_last_digit_of_its_price() {
    // One digit of λ, near 1e12, moves the odds by a factor of e.
    let solution = solved(&gamble(1e-4, 1e12, 1.0, 0.3));
    assert_near(solution.policy.row(0)[0], 0.3, 1e-8);
}

#[test]
fn only_rounding_is_blamed_on_rounding() {
    let starved = json!({ "method": "bisection", "inner_tolerance": 0.5, "policy_step": 0.01 });
    let capped = json!({ "method": "newton", "policy_step": 1e-4, "max_iterations": 0 });
    for options in [starved, capped] {
        let solution = run(&case("cliff"), options);
        assert!(matches!(solution.status, Status::Stalled | Status::IterationLimit));
        assert!(!solution.message.contains("rounding"), "{}", solution.message);
    }
}

#[test]
fn entropy_is_said_to_swamp_the_reward_only_where_it_does() {
    assert!(solved(&case("cliff-hot")).warnings[0].contains("entropy outweighs"));
    for name in ["cliff", "cliff-cold", "cliff-no-reward", "forest", "fork"] {
        assert_eq!(solved(&case(name)).warnings, [""; 0], "{name}");
    }
}
