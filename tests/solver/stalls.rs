//! Problems on which plain policy iteration takes very many steps, or gets lost.

use serde_json::{Value, json};
use tightrope_cmdp::Status;

use crate::support::*;

/// RiverSwim: drifting left is free and pays a little at the bank. Swimming right takes effort.
fn river(states: usize, tau: f64) -> Value {
    let moves = |state: usize| {
        let [left, right] = [state.saturating_sub(1), (state + 1).min(states - 1)];
        [(0, left, 1.0), (1, right, 0.35), (1, state, 0.6), (1, left, 0.05)]
            .map(|(action, next, chance)| json!([state, action, next, chance]))
    };
    let mut reward = vec![[0, 0]; states];
    reward[0][0] = 5;
    reward[states - 1][1] = 10_000;
    let world = json!({
        "states": states, "actions": 2, "reward": reward, "signals": { "effort": vec![[0, 1]; states] },
        "start": (0..states).map(|state| u8::from(state == 0)).collect::<Vec<_>>(),
        "transitions": (0..states).flat_map(moves).collect::<Vec<_>>(),
    });
    table(0.9999, tau, world, json!([{ "signal": "effort", "at_most": 5000 }]))
}

#[test]
fn a_long_chain_takes_far_fewer_evaluations_than_it_has_states() {
    for (method, tau) in [("newton", 0.01), ("exact", 0.0)] {
        let solution = run(&river(3000, tau), json!({ "method": method }));
        assert_eq!(solution.status, Status::Solved, "{}", solution.message);
        // The linear program's optimum. The entropy bonus is at most τ ln 2/(1 − γ), under 70.
        assert!((solution.reward - 15_800_196.25).abs() < 70.0, "{}", solution.reward);
        assert!(solution.evaluations < 300, "{method}: {}", solution.evaluations);
    }
}

/// The goal can be reached for sure, by a detour of a few dozen moves.
#[test]
fn free_steps_do_not_lead_to_a_policy_that_all_but_never_ends() {
    let solution = solved(&read_json("tests/faults/free-steps.json"));
    let steps: f64 = solution.visits.iter().flatten().sum();
    assert!(steps < 1e4, "{steps}");
}

/// Walking right pays, and only a long run of steps to the left ends the episode. So near the best λ
/// a soft policy stays for an astronomical time, although none of its actions is rare.
#[test]
fn a_loop_with_a_long_way_out_is_found() {
    const STATES: usize = 60;
    let moves = |state: usize| {
        let right = if state == 0 { 0 } else { (state + 1).min(STATES - 1) };
        [json!([state, 0, state.saturating_sub(1), 1]), json!([state, 1, right, 1])]
    };
    let unless_over =
        |row: [i32; 2]| (0..STATES).map(|s| if s > 0 { row } else { [0, 0] }).collect::<Vec<_>>();
    let mut reward = json!(unless_over([0, 1]));
    reward[STATES - 1][1] = Value::Null;
    let world = json!({
        "states": STATES, "actions": 2, "reward": reward,
        "start": (0..STATES).map(|state| u8::from(state == 1)).collect::<Vec<_>>(),
        "transitions": (0..STATES).flat_map(moves).collect::<Vec<_>>(),
        "signals": { "steps": unless_over([1, 1]) },
    });
    let solution = solved(&table(1.0, 0.5, world, json!([{ "signal": "steps", "at_most": 21 }])));
    // An episode has one more step to the left than to the right.
    assert_near(solution.reward, 10.0, 1e-6);
    assert!(solution.evaluations < 1000, "{}", solution.evaluations);
}

#[test]
fn plug_in_keeps_near_the_budgets_of_an_infeasible_problem() {
    let world = json!({
        "states": 1, "actions": 3, "start": [1], "reward": [[0, 0, 1]],
        "transitions": [[0, 0, 0, 1], [0, 1, 0, 1], [0, 2, 0, 1]],
        "signals": { "c": [[1, 1.5, 100]], "d": [[2, 1, 1]] },
    });
    let constraints = json!([{ "signal": "c", "at_most": 0.5 }, { "signal": "d", "at_most": 1.5 }]);
    let (problem, _) = load(&table(0.0, 0.0, world, constraints), &json!({})).unwrap();
    let settings = tightrope_cmdp::LearnSettings::from_json(r#"{ "samples": 9 }"#).unwrap();
    let learned = tightrope_cmdp::learn(&problem, &settings).unwrap();
    assert!(learned.message.contains("no policy meets"), "{}", learned.message);
    // With d at most 1.5, the least c is 1.25. The uniform policy has 34.
    assert!(learned.last.totals[0].unwrap() < 1.5, "{:?}", learned.last.totals);
}
