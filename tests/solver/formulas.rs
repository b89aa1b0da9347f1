//! Parameters and formulas. The answers in `tests/models` come from HiGHS and Clarabel.

use serde_json::{Value, json};
use tightrope_cmdp::Problem;

use crate::support::*;

fn model(name: &str) -> Value {
    read_json(&format!("tests/models/{name}.json"))
}

/// One step that pays the formula, with x = 3 and α = 0.5.
fn paying(formula: &str) -> Value {
    let world = json!({ "states": 1, "actions": 1, "start": [1],
        "transitions": [[0, 0, 0, 1]], "reward": [[formula]] });
    let parameters = json!({ "x": { "value": 3 }, "α": { "value": 0.5, "min": 0, "max": 1 } });
    with(&table(0.0, 0.0, world, json!([])), json!({ "/parameters": parameters }))
}

fn refusal(problem: &Value) -> String {
    Problem::from_json(&problem.to_string()).unwrap_err().to_string()
}

#[test]
fn every_model_gets_its_answer() {
    for (name, answer) in model("answers").as_object().unwrap() {
        let solution = solved(&model(name));
        assert_near(solution.value, answer["value"].as_f64().unwrap(), 1e-6);
        if let Some(expected) = answer.get("lambda") {
            assert_all_near(lambda(&solution), &numbers(expected), 1e-4);
            assert_all_near(&solution.totals, &numbers(&answer["totals"]), 1e-4);
        }
    }
}

#[test]
fn formulas_follow_the_order_of_mathematics() {
    let values = [
        ("1/4", 0.25),
        ("1 - 2 - 3", -4.0),
        ("8 / 4 / 2", 1.0),
        ("1 + 2 * x", 7.0),
        ("(1 + 2) * x", 9.0),
        ("-2^2", -4.0),
        ("(-2)^3", -8.0),
        ("2^3^2", 512.0),
        ("2^-1", 0.5),
        ("2 * -x", -6.0),
        ("+.5e1 - 5. + 25E-2", 0.25),
        ("\t1-α ", 0.5),
        ("min(x, 5, 2) + max(-1, α)", 2.5),
        ("abs(-x) + sqrt(16) + ln(exp(2))", 9.0),
    ];
    for (formula, value) in values {
        assert_near(solved(&paying(formula)).reward, value, 1e-12);
    }
}

#[test]
fn a_mistake_names_its_entry_its_character_and_its_cause() {
    let [long, deep, signs] = ["1+".repeat(500) + "1", "(".repeat(900), "-".repeat(900)];
    let mistakes = [
        ("", "1, a number or a name is missing"),
        ("1 +", "4, a number or a name is missing"),
        ("2x", "2, there must be one of + - * / ^, not \"x\""),
        ("2 ** 3", "4, there must be a number or a name, not \"*\""),
        ("0,5", "2, there must be one of"),
        ("1.2.3", "1, \"1.2.3\" is not a number"),
        ("(1", "3, \")\" is missing"),
        ("α + X", "5, there is no parameter \"X\". Did you mean \"x\"?"),
        ("log(2)", "1, there is no function \"log\""),
        ("min(1)", "6, there must be \",\""),
        ("abs(1, 2)", "6, there must be \")\""),
        ("min(1, 1 / (x - 3))", "10, this divides by zero"),
        ("0^-1", "2, this divides by zero"),
        ("sqrt(-x)", "1, sqrt needs"),
        ("ln(0)", "1, ln needs"),
        ("(-x)^α", "5, a negative number has only whole powers"),
        ("1 / exp(1000)", "5, the result is too large"),
        ("1e999", "1, the result is too large"),
        (&long, "1001, it passes the limit of 1,000 characters"),
        (&deep, "34, it is nested over 32 deep"),
        (&signs, "34, it is nested over 32 deep"),
    ];
    for (formula, expected) in mistakes {
        let said = refusal(&paying(formula));
        assert!(said.starts_with("table.reward[0][0]: in \""), "{said}");
        assert!(said.contains(&format!("at character {expected}")), "{said}");
    }
    assert!(refusal(&paying("10^101")).contains("too large"));
}

#[test]
fn no_text_makes_the_reader_panic() {
    let pieces =
        ["1", ".", "e", "-", "+", "^", "*", "/", "(", ")", ",", " ", "α", "min", "ln", "💥"];
    let mut random = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for _ in 0..5000 {
        let text: String = (0..random.usize(..7)).map(|_| random.choice(pieces).unwrap()).collect();
        match Problem::from_json(&paying(&text).to_string()) {
            Ok(_) => accepted += 1,
            Err(error) => assert_eq!(error.field(), "table.reward[0][0]"),
        }
    }
    assert!(accepted > 100);
}

#[test]
fn every_kind_of_entry_can_be_a_formula() {
    // The start is state 0 three times in four. There the reward is 1 or 3, and the cost 1/2 or 6.
    let world = json!({ "states": 2, "actions": 1, "start": ["x", "1"],
        "transitions": [[0, 0, 0, "α"], [0, 0, 1, "1 - α"], [1, 0, 1, 1]],
        "reward": [["2 * α"], [0]], "signals": { "cost": [["α"], [0]] },
        "on_transition": { "reward": [null, "x", null], "signals": { "cost": [null, "2 * x", null] } } });
    let changes = json!({ "/table": world, "/constraints": [{ "signal": "cost", "at_most": 9 }] });
    let solution = solved(&with(&paying("0"), changes));
    assert_near(solution.reward, 0.75 * 2.0, 1e-12);
    assert_near(solution.totals[0], 0.75 * 3.25, 1e-12);
}

#[test]
fn parameters_are_checked() {
    let mistakes = [
        (json!({ "a b": { "value": 1 } }), "parameters[\"a b\"]: cannot be a name"),
        (json!({ "exp": { "value": 1 } }), "is the name of a function"),
        (json!({ "a": 1 }), "must be an object"),
        (json!({ "a": { "min": 0 } }), "parameters[\"a\"].value: is missing"),
        (json!({ "a": { "value": 2, "min": 0, "max": 1 } }), "2 is outside its range"),
    ];
    for (parameters, expected) in mistakes {
        let said = refusal(&with(&paying("1"), json!({ "/parameters": parameters })));
        assert!(said.contains(expected), "{said}");
    }
    let grid = with(&case("cliff"), json!({ "/parameters": { "a": { "value": 1 } } }));
    assert!(refusal(&grid).contains("a grid has no formulas"));
}

#[test]
fn an_option_sets_a_parameter_and_keeps_the_formulas() {
    let problem = paying("10 * α + x");
    let changed = converted(problem.to_string(), json!({ "parameters": { "α": 0.25 } }));
    assert_eq!(changed, with(&problem, json!({ "/parameters/α/value": 0.25 })));
    assert_near(solved(&changed).reward, 5.5, 1e-12);

    let refused = |file: &str, parameters| {
        imported(file, json!({ "parameters": parameters })).unwrap_err().to_string()
    };
    assert!(refused(&problem.to_string(), json!({ "X": 1 })).contains("Did you mean \"x\"?"));
    assert!(refused(&problem.to_string(), json!({ "α": 2 })).contains("outside its range"));
    assert!(refused("SFFF\nFHFG", json!({ "x": 1 })).contains("there is no parameter \"x\""));
}
