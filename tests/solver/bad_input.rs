use serde_json::{Value, json};
use tightrope_cmdp::{Problem, Solver};

use crate::support::*;

/// Each row is the changes, the field that the error must name, and words that it must have.
#[track_caller]
fn assert_refused(base: &str, rows: Value) {
    for row in rows.as_array().unwrap() {
        let error =
            load(&with(&case(base), row[0].clone()), &json!({})).expect_err(&row.to_string());
        assert_names(&error, row[1].as_str().unwrap(), row[2].as_str().unwrap());
    }
}

#[test]
fn mistakes_at_the_top() {
    assert_refused(
        "cliff",
        json!([
            [{ "/gamma": 1.5 }, "gamma", "above 1"],
            [{ "/gamma": -0.5 }, "gamma", "negative"],
            [{ "/gamma": 0.9999999999999 }, "gamma", "too near 1"],
            [{ "/gamma": "0.9" }, "gamma", "not the text"],
            [{ "/gamma": null }, "gamma", "missing"],
            [{ "/tau": -1 }, "tau", "negative"],
            [{ "/tau": 1e-300 }, "tau", "too small"],
            [{ "/gama": 0.9 }, "gama", "Did you mean \"gamma\"?"],
            [{ "/zzz": 1 }, "zzz", "The choices are"],
            [{ "/format": "tightrope/2", "/wind": 1 }, "format", "newer"],
            [{ "/title": 3 }, "title", "text"],
            [{ "/table": {} }, "problem", "both"],
            [{ "/grid": null }, "problem", "needs"],
        ]),
    );
}

#[test]
fn mistakes_in_constraints() {
    let many = vec![json!({ "signal": "risk", "at_most": 1 }); 33];
    assert_refused(
        "cliff",
        json!([
            [{ "/constraints/0/signal": "rsik" }, "constraints[0].signal", "Did you mean \"risk\"?"],
            [{ "/constraints/0/at_least": 0 }, "constraints[0]", "two constraints"],
            [{ "/constraints/0/at_most": null }, "constraints[0]", "no threshold"],
            [{ "/constraints/0/atmost": 1 }, "constraints[0].atmost", "\"at_most\""],
            [{ "/constraints/0/at_most": 1e200 }, "constraints[0].at_most", "too large"],
            [{ "/constraints": {} }, "constraints", "a list"],
            [{ "/constraints": many }, "constraints", "limit is 32"],
        ]),
    );
}

#[test]
fn mistakes_in_a_grid() {
    let huge = vec![".".repeat(513); 512];
    assert_refused(
        "fork",
        json!([
            [{ "/grid/rows/1": "S.G" }, "grid.rows[1]", "3 cells, but the first row has 6"],
            [{ "/grid/rows/2": "..?~.." }, "grid.rows[2]", "character 3, \"?\""],
            [{ "/grid/rows": ["##"] }, "grid.rows", "no open cell"],
            [{ "/grid/rows": [] }, "grid.rows", "no open cell"],
            [{ "/grid/rows": [""] }, "grid.rows[0]", "empty"],
            [{ "/grid/rows": ["G#"] }, "grid.rows", "nowhere to start"],
            [{ "/grid/rows": huge }, "grid.rows[511]", "512×512"],
            [{ "/grid/slip": 1.5 }, "grid.slip", "0 to 1"],
            [{ "/grid/tiles/S/wind": [0.6, 0.6, 0, 0] }, "grid.tiles[\"S\"].wind", "more than 1"],
            [{ "/grid/tiles/S/wind": [0.6] }, "grid.tiles[\"S\"].wind", "needs 4"],
            [{ "/grid/tiles/ab": {} }, "grid.tiles[\"ab\"]", "one character"],
            [{ "/grid/tiles/S/start": -1 }, "grid.tiles[\"S\"].start", "0 or more"],
            [{ "/grid/tiles/#/wall": 1 }, "grid.tiles[\"#\"].wall", "true or false"],
            [{ "/grid/tiles/G/rewrad": 1 }, "grid.tiles[\"G\"].rewrad", "\"reward\""],
        ]),
    );
}

#[test]
fn mistakes_in_a_table() {
    assert_refused(
        "forest",
        json!([
            [{ "/table/transitions/0/3": 0.175 }, "table.transitions", "state 0, action 0 add up to 1.075"],
            [{ "/table/transitions/2/1": 0 }, "table.transitions", "add up to 2"],
            [{ "/table/transitions": [[0, 0, 0, 1]] }, "table.transitions", "none for state 0, action 1"],
            [{ "/table/transitions/4/2": 3 }, "table.transitions[4][2]", "no state 3"],
            [{ "/table/transitions/4/1": 2 }, "table.transitions[4][1]", "no action 2"],
            [{ "/table/transitions/4/0": 0.5 }, "table.transitions[4][0]", "whole"],
            [{ "/table/transitions/4/3": -0.1 }, "table.transitions[4][3]", "negative"],
            [{ "/table/transitions/4": [1, 0, 2] }, "table.transitions[4]", "needs 4"],
            [{ "/table/reward/1": [0] }, "table.reward[1]", "one for each action"],
            [{ "/table/reward/1/0": true }, "table.reward[1][0]", "finite number"],
            [{ "/table/signals/timber": [[0, 0]] }, "table.signals[\"timber\"]", "one for each state"],
            [{ "/table/start": [0, 0, 0] }, "table.start", "all zeros"],
            [{ "/table/action_names": ["wait"] }, "table.action_names", "needs 2"],
            [{ "/table/states": 0 }, "table.states", "at least 1"],
            [{ "/table/states": 1e12 }, "table.states", "limit of 262144"],
            [{ "/table/actions": 4e9 }, "table.actions", "limit"],
            [{ "/table/on_transition": [1] }, "table.on_transition", "an object"],
            [{ "/table/on_transition": { "rewards": [] } }, "table.on_transition.rewards", "\"reward\"?"],
            [{ "/table/on_transition": { "reward": [1] } }, "table.on_transition.reward", "one for each row of \"transitions\""],
            [{ "/table/on_transition": { "reward": [1, true] } }, "table.on_transition.reward[1]", "finite number"],
            [{ "/table/on_transition": { "signals": { "x": [1e200] } } }, "table.on_transition.signals[\"x\"][0]", "too large"],
        ]),
    );
}

#[test]
fn mistakes_in_the_text() {
    let text = case("cliff").to_string();
    let refusal = |text: &str| Problem::from_json(text).unwrap_err();
    for token in ["NaN", "Infinity", "-Infinity", "1e999"] {
        assert_names(&refusal(&text.replace("0.3", token)), "constraints[0].at_most", "finite");
    }
    assert_names(&refusal(&text.replacen('{', "{\"tau\":1,", 1)), "problem", "\"tau\" twice");
    assert_names(&refusal("{\n\"gamma\": 0.9,\n}"), "problem", "line 3");
    assert_names(&refusal(&text[..60]), "problem", "not valid JSON");
    assert_names(&refusal(" "), "problem", "empty");
    assert_names(&refusal(&"[".repeat(100_000)), "problem", "not valid JSON");
    assert_names(&refusal(&" ".repeat(65 << 20)), "file", "64 MB");
}

#[test]
fn mistakes_in_the_settings() {
    let rows = json!([
        [{ "method": "newtn" }, "method", "Did you mean \"newton\"?"],
        [{ "method": "bisection" }, "method", "one constraint"],
        [{ "tolerence": 1 }, "tolerence", "\"tolerance\""],
        [{ "tolerance": 0 }, "tolerance", "must be from"],
        [{ "policy_step": 2 }, "policy_step", "to 1"],
        [{ "max_iterations": -1 }, "max_iterations", "whole"],
        [{ "start": [1] }, "start", "needs 2"],
        [{ "start": [1, -1] }, "start", "from 0"],
        [{ "start": [1, 1], "seed": 1 }, "seed", "Keep one"],
        [{ "paper": true, "method": "newton" }, "paper", "accelerated and bisection"],
        [{ "epsilon": 0.1, "method": "pid" }, "epsilon", "temperature"],
        [3, "options", "an object"],
    ]);
    let refusal = |problem: &Value, options: &Value| {
        load(problem, options).and_then(|(p, s)| Solver::new(&p, &s).map(drop)).unwrap_err()
    };
    for row in rows.as_array().unwrap() {
        assert_names(
            &refusal(&case("fork"), &row[0]),
            row[1].as_str().unwrap(),
            row[2].as_str().unwrap(),
        );
    }
    let cold = with(&case("cliff"), json!({ "/tau": 0 }));
    assert_names(&refusal(&cold, &json!({ "method": "accelerated" })), "method", "τ above 0");
}

#[test]
fn probabilities_off_by_rounding_are_normalized() {
    let expected = case("answers")["forest"]["value"].as_f64().unwrap();
    let single = with(
        &case("forest"),
        json!({ "/table/transitions/0/3": f64::from(0.1_f32), "/table/transitions/1/3": f64::from(0.9_f32) }),
    );
    assert!(solved(&single).warnings.is_empty());
    let printed = with(
        &case("forest"),
        json!({ "/table/transitions/0/3": 0.09999, "/table/transitions/1/3": 0.89991 }),
    );
    assert_near(solved(&printed).value, expected, 1e-8);
    assert!(solved(&printed).warnings[0].contains("rescaled"));
}

#[test]
fn a_tile_may_be_any_one_character() {
    let expected = case("answers")["cliff"]["value"].as_f64().unwrap();
    for symbol in ["🔥", "⚠️", "崖", " ", "\\\"", "\\u0000"] {
        let problem =
            serde_json::from_str(&case("cliff").to_string().replace('^', symbol)).unwrap();
        assert_near(solved(&problem).value, expected, 1e-8);
    }
}
