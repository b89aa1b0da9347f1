//! The answers in `tests/cases` come from SciPy, and are confirmed by Clarabel and HiGHS.

use serde_json::{Value, json};
use tightrope_cmdp::{Method, Status};

use crate::support::*;

fn check_all(options: &Value, applies: impl Fn(&str, usize) -> bool) {
    let mut checked = 0;
    for (name, answer) in case("answers").as_object().unwrap() {
        let problem = case(name);
        if !applies(name, problem["constraints"].as_array().map_or(0, Vec::len)) {
            continue;
        }

        let solution = run(&problem, options.clone());
        assert_eq!(json!(solution.status), answer["status"], "{name}: {}", solution.message);
        if solution.status == Status::Solved {
            assert_near(solution.value, answer["value"].as_f64().unwrap(), 1e-6);
            assert_near(solution.reward, answer["reward"].as_f64().unwrap(), 1e-6);
            assert_all_near(&solution.totals, &numbers(&answer["totals"]), 1e-6);
        }
        if let Some(expected) = answer.get("lambda") {
            assert_all_near(lambda(&solution), &numbers(expected), 1e-4);
        }
        checked += 1;
    }
    assert!(checked >= 12);
}

#[test]
fn the_default_method_is_newton_and_gets_every_answer() {
    assert_eq!(solved(&case("cliff")).method, Method::Newton);
    check_all(&json!({}), |_, _| true);
}

#[test]
fn descent_gets_every_answer_with_and_without_momentum() {
    // With a limit of its own, `accelerated` never hands over to Newton.
    check_all(&json!({ "method": "accelerated", "max_iterations": 200 }), |_, _| true);
    check_all(&json!({ "method": "gradient" }), |_, _| true);
}

#[test]
fn bisection_gets_every_answer_with_one_constraint() {
    check_all(&json!({ "method": "bisection" }), |_, count| count <= 1);
}

#[test]
fn frank_wolfe_gets_every_answer_that_has_a_box() {
    check_all(&json!({ "method": "frank-wolfe" }), |name, count| {
        name != "zero-budget" && count <= 3
    });
}

#[test]
fn neither_the_start_nor_the_inner_loop_changes_the_answer() {
    let single = |_: &str, count| count <= 1;
    check_all(&json!({ "method": "accelerated", "seed": 7 }), |_, _| true);
    check_all(&json!({ "method": "newton", "seed": 8 }), |_, _| true);
    check_all(&json!({ "method": "accelerated", "policy_step": 0.1 }), single);
    check_all(&json!({ "method": "accelerated", "inner_steps": 30 }), single);
    check_all(&json!({ "method": "accelerated", "inner_steps": 1 }), single);
    check_all(&json!({ "method": "bisection", "inner_tolerance": 1e-11 }), single);
}

#[test]
fn at_zero_temperature_the_default_is_exact_and_matches_the_linear_program() {
    for (name, answer) in case("answers").as_object().unwrap() {
        let solution = run(&with(&case(name), json!({ "/tau": 0 })), json!({}));
        assert_eq!(
            (solution.method, &json!(solution.status)),
            (Method::Exact, &answer["status"]),
            "{name}"
        );
        if let Some(expected) = answer["unregularized_value"].as_f64() {
            assert_near(solution.value, expected, 1e-9);
        }
    }
}
