//! The method `custom`, which runs a rule that the user types.

use serde_json::{Value, json};
use tightrope_cmdp::{Method, Status};

use crate::command::tightrope;
use crate::support::*;

const PLAIN: &str = "lambda = max(0, lambda - 0.05 * slack)";

/// One state and two actions. The second pays 1, and may be used 30% of the time.
fn coin() -> Value {
    let choice = json!({ "states": 1, "actions": 2, "start": [1], "reward": [[0, 1]],
        "transitions": [[0, 0, 0, 1], [0, 1, 0, 1]], "signals": { "risk": [[0, 1]], "rest": [[1, 0]] } });
    table(0.0, 0.5, choice, json!([{ "signal": "risk", "at_most": 0.3 }]))
}

fn coin_with_two_constraints() -> Value {
    let both = json!([{ "signal": "risk", "at_most": 0.3 }, { "signal": "rest", "at_least": 0.8 }]);
    with(&coin(), json!({ "/constraints": both }))
}

#[test]
fn a_typed_plain_descent_is_gradient_iterate_for_iterate() {
    let episodic = |name| read_json(&format!("tests/episodic/{name}.json"));
    let warm = |problem| with(&problem, json!({ "/tau": 0.02 }));
    let cases = ["cliff", "fork", "zero-budget", "cliff-infeasible", "cliff-free"].map(case);
    for problem in cases.into_iter().chain(["ledge-soft", "shop-6-weeks"].map(episodic)).map(warm) {
        let figures = |mut settings: Value| {
            settings["max_iterations"] = json!(25);
            let (iterates, end) = trace(&problem, settings);
            let rows = iterates.into_iter().map(|at| (at.lambda, at.dual, at.gradient, at.policy));
            (rows.collect::<Vec<_>>(), end.status)
        };
        let typed = figures(json!({ "method": "custom", "rule": PLAIN }));
        assert!(typed == figures(json!({ "method": "gradient", "dual_step": 0.05 })), "{problem}");
    }
}

#[test]
fn each_constraint_keeps_its_own_names_between_iterations() {
    let rule = "v = 0.5 * v - tau * slack / t\r\n\n  lambda = lambda + v\nlambda = max(0, lambda)";
    let settings = json!({ "rule": rule, "max_iterations": 12 });
    let (iterates, end) = trace(&coin_with_two_constraints(), settings);
    assert_eq!((end.method, iterates.len()), (Method::Custom, 13));
    let (mut lambda, mut v) = ([0.0_f64; 2], [0.0; 2]);
    for (t, iterate) in (1..).zip(iterates) {
        assert_all_near(&iterate.lambda.unwrap(), &lambda, 1e-9);
        let risk = 1.0 / (1.0 + ((lambda[0] + lambda[1] - 1.0) / 0.5).exp());
        for (index, slack) in [0.3 - risk, 0.2 - risk].into_iter().enumerate() {
            v[index] = 0.5 * v[index] - 0.5 * slack / f64::from(t);
            lambda[index] = (lambda[index] + v[index]).max(0.0);
        }
    }
}

#[test]
fn a_mistake_is_refused_with_its_line_and_character() {
    let (many, long) = ("x = 1\n".repeat(31), format!("x = {}1\n", "1+".repeat(400)).repeat(3));
    let deep = format!("lambda = {}", "(".repeat(500));
    let rows = [
        ("v = 1\n\nlambda = v +* 2", "on line 3, at character 13, there must be a number"),
        ("α = 1\n α = log(α)", "on line 2, at character 6, there is no function \"log\""),
        ("lambda == 1", "on line 1, at character 9,"),
        ("  lambda + 1", "at character 3, the line must have the form name = formula"),
        ("lambda -= slack", "\"lambda -\" cannot be a name"),
        ("max = 1", "is the name of a function"),
        ("slack = 1", "slack is given"),
        ("lamda = 1", "no line has set lambda"),
        ("", "no line has set lambda"),
        (&many, "on line 31, at character 1, the rule passes the limit of 30 lines"),
        (&long, "on line 3, at character 391, the rule passes the limit of 2,000 characters"),
        (&deep, "nested over 32 deep"),
    ];
    let refusal = |settings: Value| {
        let solved = load(&coin(), &settings).and_then(|(p, s)| tightrope_cmdp::solve(&p, &s));
        solved.unwrap_err()
    };
    for (rule, words) in rows {
        assert_names(&refusal(json!({ "rule": rule })), "rule", words);
    }
    assert_names(&refusal(json!({ "method": "custom" })), "rule", "is missing");
    assert_names(&refusal(json!({ "rule": 3 })), "rule", "must be");
}

#[test]
fn a_name_that_is_never_set_is_zero_and_gets_a_warning() {
    let end = run(&coin(), json!({ "rule": "lambda = max(0, lambda - slack + slak)" }));
    assert_eq!(end.status, Status::Solved);
    assert_near(lambda(&end)[0], 1.0 + 0.5 * (7.0_f64 / 3.0).ln(), 1e-6);
    let words = "line 1, at character 34, \"slak\" is never set, so it is always 0. Did you mean \"slack\"?";
    assert!(end.warnings[0].contains(words), "{:?}", end.warnings);
    let unused = run(&coin(), json!({ "method": "newton", "rule": "?" }));
    assert_eq!(unused.warnings, ["rule has no effect on newton."]);
}

#[test]
fn every_wild_rule_comes_to_an_end_that_says_why() {
    use Status::{AssumptionFailed as Failed, IterationLimit, Unstable};
    let rows = [
        (
            "x = 1\nlambda = slack\ny = 2",
            Failed,
            "iteration 1. On line 2, at character 1, lambda becomes -",
        ),
        (
            "lambda = 1e99",
            Failed,
            "On line 1, at character 1, lambda becomes 1.00e99, which is too large",
        ),
        ("lambda = 1e999", Failed, "On line 1, at character 10, the result is too large"),
        (
            "lambda = 1 / (3 - t)",
            Failed,
            "iteration 3. On line 1, at character 12, this divides by zero",
        ),
        ("x = exp(x)\nlambda = 0", Failed, "On line 1, at character 5, the result is too large"),
        ("lambda = 1e6 * (lambda + 1)", Failed, "too large for the solver"),
        ("lambda = 1e30 - lambda", Unstable, "smaller steps"),
        ("lambda = 5 - lambda", Unstable, "smaller steps"),
        ("lambda = lambda", IterationLimit, "change the rule"),
    ];
    let small = with(
        &case("cliff"),
        json!({ "/grid/rows": ["...", "S^G"], "/constraints/0/at_most": 0.2 }),
    );
    for problem in [coin(), small] {
        for (rule, status, words) in rows {
            let end = run(&problem, json!({ "rule": rule, "max_iterations": 300 }));
            assert!(end.status == status && end.message.contains(words), "{rule}: {}", end.message);
            assert!(end.value.is_finite() && lambda(&end)[0] >= 0.0, "{rule}");
        }
    }
    let end = run(&coin_with_two_constraints(), json!({ "rule": "lambda = slack + 0.6" }));
    assert!(
        end.message.starts_with("The rule failed in iteration 1, for rest."),
        "{}",
        end.message
    );
}

#[test]
fn the_rule_is_not_run_on_a_budget_that_the_presolve_meets() {
    let end = run(&case("zero-budget"), json!({ "rule": "lambda = -1", "start": [1] }));
    assert_eq!(end.status, Status::Solved, "{}", end.message);
}

#[test]
fn the_command_takes_a_rule() {
    let rule = "v = 0.5 * v - 0.05 * slack\nlambda = max(0, lambda + v)";
    let (code, out, _) = tightrope(&format!("solve|tests/cases/cliff.json|--json|--rule|{rule}"));
    let result: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((code, &result["method"]), (0, &json!("custom")));
    let answer = numbers(&case("answers")["cliff"]["lambda"]);
    assert_all_near(&numbers(&result["lambda"]), &answer, 1e-6);
}
