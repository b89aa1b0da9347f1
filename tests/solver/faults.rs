//! Ways in which other solvers are reported to go wrong.

use serde_json::{Value, json};
use tightrope_cmdp::Status;

use crate::support::*;

const ALL: [&str; 8] =
    ["accelerated", "gradient", "newton", "frank-wolfe", "exact", "npg-pd", "crpo", "pid"];

fn open_room(side: usize, tau: f64, slip: f64) -> Value {
    let mut rows = vec![".".repeat(side); side];
    rows[0].replace_range(..1, "S");
    rows[side - 1].replace_range(side - 1.., "G");
    let tiles = json!({ ".": { "reward": -1 }, "S": { "reward": -1, "start": 1 }, "G": { "terminal": true } });
    json!({ "format": "tightrope/1", "gamma": 0.99, "tau": tau, "grid": { "slip": slip, "rows": rows, "tiles": tiles } })
}

#[test]
fn all_zero_rewards_give_the_uniform_policy() {
    let problem = with(&case("cliff-no-reward"), json!({ "/constraints": [] }));
    let solution = solved(&problem);
    assert_near(solution.value, 0.02 * 4_f64.ln() / 0.05, 1e-12);
    solution.policy.rows().for_each(|row| assert_all_near(row, &[0.25; 4], 1e-12));
    assert_eq!(solved(&with(&problem, json!({ "/tau": 0 }))).value, 0.0);
}

#[test]
fn tied_actions_do_not_flip_for_ever() {
    for side in [8, 30] {
        let (iterates, solution) = trace(&open_room(side, 0.0, 0.0), json!({}));
        assert_near(solution.value, -(1.0 - 0.99_f64.powi(2 * side as i32 - 2)) / 0.01, 1e-12);
        assert!(iterates[0].evaluations < 4 * side, "{} evaluations", iterates[0].evaluations);
    }
    // With slip the two sides of the diagonal tie only up to rounding.
    assert!(trace(&open_room(30, 0.0, 0.2), json!({})).0[0].evaluations < 100);
}

#[test]
fn the_softmax_does_not_overflow() {
    let bandit = json!({
        "states": 1, "actions": 2, "start": [1], "transitions": [[0, 0, 0, 1], [0, 1, 0, 1]],
        "reward": [[1000, 0]], "signals": { "risk": [[1, 0]] },
    });
    let solution =
        solved(&table(0.0, 1e-4, bandit, json!([{ "signal": "risk", "at_most": 0.25 }])));
    assert_near(solution.policy.row(0)[0], 0.25, 1e-8);
    assert_near(lambda(&solution)[0], 1000.0 + 1e-4 * 3_f64.ln(), 1e-12);
}

#[test]
fn an_unreachable_state_changes_nothing_and_acts_greedily() {
    let mut larger = case("forest");
    larger["table"]["states"] = json!(4);
    let mut push =
        |pointer, item| larger.pointer_mut(pointer).unwrap().as_array_mut().unwrap().push(item);
    push("/table/start", json!(0));
    push("/table/reward", json!([50, 49]));
    push("/table/signals/timber", json!([0, 1]));
    push("/table/transitions", json!([3, 0, 3, 1]));
    push("/table/transitions", json!([3, 1, 3, 1]));
    let answer = &case("answers")["forest"];
    assert_near(solved(&larger).value, answer["value"].as_f64().unwrap(), 1e-8);
    let exact = solved(&with(&larger, json!({ "/tau": 0 })));
    assert_near(exact.value, answer["unregularized_value"].as_f64().unwrap(), 1e-12);
    // The timber's price is above 1, which makes the second action the better.
    assert_eq!(exact.policy.row(3), [0.0, 1.0]);
}

#[test]
fn a_slack_constraint_has_a_price_of_exactly_zero_from_any_start() {
    for method in ["accelerated", "gradient", "newton"] {
        let (iterates, solution) =
            trace(&case("cliff-slack"), json!({ "method": method, "start": [3] }));
        assert!(
            iterates.len() > 1 && iterates.iter().all(|i| i.lambda.as_ref().unwrap()[0] >= 0.0)
        );
        assert_eq!(
            (solution.status, lambda(&solution)[0].to_bits()),
            (Status::Solved, 0),
            "{method}"
        );
    }
}

#[test]
fn a_budget_of_zero_is_solved_with_a_warning() {
    for tau in [0.0, 1e-4, 0.02, 1.0] {
        let solution = solved(&with(&case("zero-budget"), json!({ "/tau": tau })));
        assert!(solution.totals[0] <= 1e-8);
        assert!(solution.warnings.iter().any(|warning| warning.contains('λ')));
    }
    assert_eq!(solved(&case("cliff")).warnings, [""; 0]);
}

#[test]
fn no_method_calls_an_infeasible_problem_anything_else() {
    for name in ["cliff-infeasible", "fork-jointly-infeasible"] {
        for (method, limit) in ALL.iter().flat_map(|method| [(method, 0), (method, 500)]) {
            let solution = run(&case(name), json!({ "method": method, "max_iterations": limit }));
            assert_eq!(solution.status, Status::Infeasible, "{name} by {method}");
        }
    }
}

#[test]
fn rough_evaluations_do_not_cycle() {
    let rows = [
        "...#...a.###",
        "#.a.#.......",
        "...#.a.....#",
        ".#.#......##",
        ".#.a....#.aS",
        ".....#a.....",
        "a.....#.a..#",
        "#..#.#......",
        "...#....##aa",
        "...a.#.#..#.",
        "#....#a.a.a.",
        ".....#.#...G",
        ".a...a#.#a#a",
        "...#.#a##.##",
    ];
    let problem = with(
        &case("cliff-patient"),
        json!({
            "/gamma": 0.999, "/tau": 1e-4, "/grid/slip": 0, "/grid/rows": rows, "/grid/tiles/#": { "wall": true },
            "/grid/tiles/G/reward": 1000, "/grid/tiles/a": { "reward": -0.02, "signals": { "risk": 50 } },
            "/constraints/0/at_most": 5.082188199038235,
        }),
    );
    let solution = run(&problem, json!({ "method": "bisection" }));
    assert_eq!(solution.status, Status::Solved, "{}", solution.message);
    assert_near(solution.totals[0], 5.082_188_2, 1e-7);
}

#[test]
fn newton_does_not_zigzag_on_a_dual_that_is_all_edges() {
    // Five constraints near their edge, with rewards ten million times the temperature.
    let solution = solved(&read_json("tests/solver/zigzag.json"));
    assert!(solution.iterations < 200);
    assert_all_near(&solution.totals[..2], &[0.204_866_87, 0.226_760_36], 1e-7);
}
