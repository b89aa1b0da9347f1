use serde_json::{Value, json};

use crate::support::*;

const MOVES: [(i32, i32); 4] = [(-1, 0), (0, 1), (1, 0), (0, -1)];

/// The next cell on a square board, and whether the move stayed on it.
fn step(side: i32, state: usize, action: usize) -> (usize, bool) {
    let (row, column) =
        (state as i32 / side + MOVES[action].0, state as i32 % side + MOVES[action].1);
    let inside = (0..side).contains(&row) && (0..side).contains(&column);
    (if inside { (row * side + column) as usize } else { state }, inside)
}

/// From the outcomes of each pair: next state, probability and reward.
fn build(
    gamma: f64,
    states: usize,
    outcomes: impl Fn(usize, usize) -> Vec<(usize, f64, f64)>,
) -> Value {
    let (mut transitions, mut reward) = (Vec::new(), vec![[0.0; 4]; states]);
    for (state, action) in (0..states).flat_map(|s| (0..4).map(move |a| (s, a))) {
        for (next, probability, paid) in outcomes(state, action) {
            transitions.push(json!([state, action, next, probability]));
            reward[state][action] += probability * paid;
        }
    }
    table(
        gamma,
        0.0,
        json!({ "states": states, "actions": 4, "transitions": transitions, "reward": reward }),
        json!([]),
    )
}

fn value_from(problem: &Value, state: usize) -> f64 {
    let states = problem["table"]["states"].as_u64().unwrap() as usize;
    let start: Vec<u8> = (0..states).map(|s| u8::from(s == state)).collect();
    solved(&with(problem, json!({ "/table/start": start }))).value
}

#[test]
fn the_gridworld_of_sutton_and_barto() {
    let problem = build(0.9, 25, |state, action| match (state, step(5, state, action)) {
        (1, _) => vec![(21, 1.0, 10.0)],
        (3, _) => vec![(13, 1.0, 5.0)],
        (_, (next, inside)) => vec![(next, 1.0, if inside { 0.0 } else { -1.0 })],
    });
    let top_row = [0, 1, 2, 3, 4].map(|state| format!("{:.1}", value_from(&problem, state)));
    assert_eq!(top_row, ["22.0", "24.4", "22.0", "19.4", "17.5"]);
}

#[test]
fn the_forest_of_the_mdp_toolbox() {
    let problem = with(&case("forest"), json!({ "/tau": 0, "/constraints": [] }));
    assert_all_near(
        &[0, 1, 2].map(|state| value_from(&problem, state)),
        &[26.244, 29.484, 33.484],
        1e-9,
    );
}

#[test]
fn the_slippery_frozen_lake() {
    let lake = b"SFFFFHFHFFFHHFFG";
    let problem = build(0.99, 16, |state, action| {
        let slide = |turn: usize| step(4, state, (action + turn) % 4).0;
        match lake[state] {
            b'H' | b'G' => vec![(state, 1.0, 0.0)],
            _ => [3, 0, 1]
                .map(slide)
                .map(|next| (next, 1.0 / 3.0, f64::from(lake[next] == b'G')))
                .to_vec(),
        }
    });
    assert_near(value_from(&problem, 0), 0.542_026, 5e-7);
}

#[test]
fn ice_and_wind_give_the_chances_of_the_format() {
    // One step from the middle, onto rewards of 1, 10, 100 and 1000 for up, right, down and left.
    let paying = |reward: u32| json!({ "reward": reward, "terminal": true });
    let tiles = json!({
        "#": { "wall": true }, "u": paying(1), "r": paying(10), "d": paying(100), "l": paying(1000),
        "S": { "start": 1, "slip": 0.4, "wind": [0.25, 0.25, 0, 0] },
    });
    let grid = json!({ "slip": 0.9, "rows": ["#u#", "lSr", "#d#"], "tiles": tiles });
    let problem = json!({ "format": "tightrope/1", "gamma": 0.5, "tau": 0, "grid": grid });
    let going_left = 0.25 + 2.5 + 0.5 * (600.0 + 0.2 + 20.0);
    assert_near(solved(&problem).value, 0.5 * going_left, 1e-12);
}
