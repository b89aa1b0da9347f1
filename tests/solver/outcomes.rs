//! Outcomes that pay their own amounts, and problem files that are read and written again.

use serde_json::{Value, json};
use tightrope_cmdp::{LearnSettings, Problem, learn};

use crate::support::*;

/// The first action pays 1. The second wins 10 one time in four, and otherwise pays its pair's −1
/// and a loss of 2: on average 1.75 and 1.5. The loss allows it 40% of the time, for a reward of 1.3.
fn bet() -> Value {
    let model = json!({
        "states": 1, "actions": 3, "start": [1], "reward": [[1, -1, null]],
        "transitions": [[0, 1, 0, 0.25], [0, 0, 0, 1], [0, 2, 0, 1], [0, 1, 0, 0.75]],
        "on_transition": { "reward": [10, null, 50, null], "signals": { "loss": [null, null, 0, 2] } },
    });
    table(0.0, 0.0, model, json!([{ "signal": "loss", "at_most": 0.6 }]))
}

#[test]
fn the_solver_sees_each_pair_s_mean() {
    let solution = solved(&bet());
    assert_near(solution.reward, 1.3, 1e-8);
    assert_all_near(solution.policy.row(0), &[0.6, 0.4, 0.0], 1e-8);
    assert_all_near(lambda(&solution), &[0.5], 1e-8);
}

#[test]
fn a_null_takes_the_amount_from_signals() {
    // The bet now loses 0.25 × 6 + 0.75 × 2 = 3, and is allowed 20% of the time.
    let costly = with(&bet(), json!({ "/table/signals": { "loss": [[0, 6, 0]] } }));
    assert_near(solved(&costly).reward, 1.15, 1e-8);
}

#[test]
fn learners_tell_apart_outcomes_with_the_same_next_state() {
    let problem = Problem::from_json(&bet().to_string()).unwrap();
    let settings = json!({ "method": "plug-in", "samples": 200_000 }).to_string();
    let last = learn(&problem, &LearnSettings::from_json(&settings).unwrap()).unwrap().last;
    assert_near(last.value.unwrap(), 1.3, 0.01);
}

#[test]
fn every_importer_keeps_what_each_outcome_pays_beside_the_mean() {
    let files = [
        "s,a,to,p,r,cost\n0,0,0,0.25,8,0\n0,0,1,0.75,-4,2\n1,0,0,0,5,5\n1,0,1,1,3,1",
        "{0: {0: [(0.25, 0, 8, False), (0.75, 1, -4, False, 2)]}, 1: {0: [(1, 1, 3, False, 1)]}}",
        "P = [[[0.25, 0.75], [0, 1]]]\nR = [[[8, -4], [5, 3]]]\nC = [[[0, 2], [5, 1]]]",
        "P = {0: {0: {0: 0.25, 1: 0.75}}, 1: {0: {1: 1}}}\nR = {0: {0: {0: 8, 1: -4}}, 1: 3}\n\
         C = {0: {0: {1: 2}}, 1: 1}",
        "P = {(0, 0): [(0.25, 0, 8), (0.75, 1, -4)], (1, 0): [(1, 1, 3)]}\n\
         C = {(0, 0, 1): 2, (1, 0): 1}",
        "states: 2 actions: 1 T: 0 0.25 0.75 0 1 R: 0 8 -4 5 3",
    ];
    for file in files {
        let table = &converted(file, json!({}))["table"];
        assert_eq!(table["transitions"], json!([[0, 0, 0, 0.25], [0, 0, 1, 0.75], [1, 0, 1, 1]]));
        assert_eq!(table["reward"], json!([[-1], [3]]), "{file}");
        assert_eq!(table["on_transition"]["reward"], json!([8, -4, null]), "{file}");
        if !file.starts_with("states") {
            assert_eq!(table["signals"]["cost"], json!([[1.5], [1]]), "{file}");
            assert_eq!(table["on_transition"]["signals"]["cost"], json!([0, 2, null]), "{file}");
        }
    }
    let even = converted("s,a,to,p,r\n0,0,0,0.5,2\n0,0,1,0.5,2\n1,0,0,1,3", json!({}));
    assert_eq!(even["table"].get("on_transition"), None);
}

#[test]
fn a_learner_draws_an_imported_outcome_s_own_reward() {
    // The bet is better on average, but a few samples of it hardly ever show a win.
    let list = "s,a,to,p,r\nup,safe,up,1,1\nup,bet,up,0.0001,20000\nup,bet,up,0.9999,0";
    let problem = imported(list, json!({ "gamma": 0, "tau": 0 })).unwrap().into_problem().unwrap();
    for (samples, value) in [(20, 1.0), (1_000_000, 2.0)] {
        let settings = json!({ "method": "plug-in", "samples": samples }).to_string();
        let last = learn(&problem, &LearnSettings::from_json(&settings).unwrap()).unwrap().last;
        assert_near(last.value.unwrap(), value, 1e-6);
    }
}

#[test]
fn a_file_that_is_read_and_written_says_the_same() {
    let grid = json!({
        "format": "tightrope/1", "title": "a \"b\"", "gamma": 1, "horizon": 7, "tau": 1e-7,
        "grid": { "slip": 0.1, "rows": ["S\"#"], "tiles": { "#": { "wall": true },
            "S": { "start": 2, "slip": 0, "wind": [0, 0.5, 0, 0] },
            "\"": { "name": "pit", "terminal": true, "reward": -3, "signals": { "x": 0 }, "on_entry": true } } },
        "constraints": [{ "signal": "x", "at_least": -1e20 }], "warnings": ["Mind the gap."],
    });
    let more = json!({ "/gamma": 0.5, "/tau": 0, "/table/signals": { "spare": [[0.5, -2, 0]] },
        "/table/state_names": ["["], "/table/action_names": ["a", "b", "{"] });
    for problem in [grid, with(&bet(), more)] {
        assert_eq!(converted(problem.to_string(), json!({})), problem);
    }
}

#[test]
fn a_large_table_does_not_grow_when_it_is_written_again() {
    const STATES: usize = 120_000;
    let rows: Vec<Value> = (0..STATES).map(|state| json!([state, 0, 0, 1])).collect();
    let model = json!({ "states": STATES, "actions": 1, "start": vec![1; STATES],
        "transitions": rows, "reward": vec![[0]; STATES] });
    let file = table(0.5, 0.1, model, json!([])).to_string();
    let written = imported(&file, json!({})).unwrap().problem.unwrap();
    assert!(written.len() < file.len() + 100);
    assert!(Problem::from_json(&written).is_ok());
}
