//! Scripts are not run, so whatever they set is applied, warned of, or a reason to refuse them.

use serde_json::{Value, json};

use crate::support::*;

const LAKE: &str = "import gymnasium as gym\npond = ['SFF', 'FHG']\n";
const ARRAYS: &str = "P = [[[0.25, 0.75], [1, 0]]]\nR = [1, 2]\n";
const GRID: &str = "rewards = [[-1, -1, -1, 8], [4, -1, -1, -1]]\ngamma = 0.5\n";

fn skipping(script: &str) -> Value {
    converted(script, json!({ "answers": { "rest": "skip", "part": "1" } }))
}

#[test]
fn a_plain_argument_is_applied() {
    for (model, code, pointer, value) in [
        (LAKE, "gym.make('FrozenLake-v1', desc=pond, is_slippery = False)", "/grid/slip", 0.0),
        (
            LAKE,
            "env = FrozenLakeEnv(\n  desc=pond,  # mine\n  success_rate=3/4)",
            "/grid/slip",
            0.25,
        ),
        (LAKE, "options = {'is_slippery': False}", "/grid/slip", 0.0),
        (ARRAYS, "mdp.PolicyIteration(\n  P,\n  R,\n  0.25\n).run()", "/gamma", 0.25),
        (ARRAYS, "plan = solve(P, R, discount=0.25)", "/gamma", 0.25),
        (ARRAYS, "plan = DiscreteDP(R, P, beta=0.25)", "/gamma", 0.25),
        (ARRAYS, "gamma: float = 0.25", "/gamma", 0.25),
        (ARRAYS, "plan = FiniteHorizon(P, R, 1, 7)", "/horizon", 7.0),
        (ARRAYS, "gamma = 1\nplan = FiniteHorizon(P, R, gamma, N=7)", "/horizon", 7.0),
    ] {
        let problem = skipping(&format!("{model}{code}"));
        assert_eq!(problem.pointer(pointer).and_then(Value::as_f64), Some(value), "{code}");
        assert_eq!(problem.get("warnings"), None, "{code}");
    }
}

#[test]
fn anything_less_sure_gets_a_warning_until_the_option_is_given() {
    for (model, code, option) in [
        (LAKE, "env = gym.make('FrozenLake-v1', desc=pond, is_slippery=icy)", "slip"),
        (LAKE, "a = make(is_slippery=False)\nb = make(is_slippery=True)", "slip"),
        (LAKE, "env = gym.make('FrozenLake-v1', desc=pond, max_episode_steps=20)", "horizon"),
        (ARRAYS, "d = 0.8\nplan = ValueIteration(P, R, d)", "gamma"),
        (ARRAYS, "gamma = 0.9\nplan = ValueIteration(P, R, 0.8)", "gamma"),
        (ARRAYS, "gamma = 1 - 0.2", "gamma"),
        (ARRAYS, "print(solve(P, R, 0.3))", "gamma"),
        (ARRAYS, "def solve(P, R, gamma=0.9):\n    pass", "gamma"),
        (ARRAYS, "plan = FiniteHorizon(P, R, 0.9, weeks)", "horizon"),
    ] {
        let script = format!("{model}{code}");
        let warnings = skipping(&script)["warnings"].to_string();
        assert!(warnings.contains(&format!("--{option}")), "{code}: {warnings}");
        let value = if option == "horizon" { json!(3) } else { json!(0.5) };
        let settled = converted(&script, json!({ "answers": { "rest": "skip" }, option: value }));
        assert_eq!(settled.get("warnings"), None, "{code}");
    }
    for (model, code, words) in [
        (ARRAYS, "terminal_states = [1]", "terminal states"),
        (ARRAYS, "R[0] = 5", "change the rewards"),
        (GRID, "goal_states = [(0, 3)]", "N=exit"),
        (GRID, "terminals = [(0, 9)]", "N=exit"),
    ] {
        let script = format!("{model}{code}");
        assert!(imported(&script, json!({})).unwrap().question.unwrap().contains(words), "{code}");
        assert!(skipping(&script)["warnings"].to_string().contains(words), "{code}");
    }
}

#[test]
fn listed_cells_are_exits_and_two_ways_to_count_them_are_a_question() {
    let by_legend = best_reward(GRID, json!({ "legend": { "8": "exit", "4": "exit" } }));
    for list in ["terminals = {(0, 3), (1, 0)}", "exits = [[1, 4], [2, 1]]"] {
        assert_near(best_reward(format!("{GRID}{list}"), json!({})), by_legend, 1e-12);
    }
    let open = format!("{GRID}terminal_states = [(3, 1), (0, 0)]");
    assert_eq!(imported(&open, json!({})).unwrap().doubts[0].topic, "places");
    let upward = json!({ "answers": { "places": "x-y-up" } });
    assert_near(best_reward(&open, upward), by_legend, 1e-12);
    // Only the listed one of three equal cells is an exit, which is then no start.
    let corridor = "rewards = [[-1, -1, -1]]\nterminals = [(0, 2)]\ngamma = 1";
    assert_near(best_reward(corridor, json!({})), (-3.0 - 2.0) / 2.0, 1e-9);
}

#[test]
fn a_file_of_another_kind_is_refused_by_name() {
    let numbered = |row: fn(usize, usize) -> String| -> String {
        (0..5).flat_map(|state| (0..3).map(move |action| row(state, action))).collect()
    };
    let cases = [
        ("P = array(c(0.5, 1, 0.5, 0), dim = c(2, 2, 1))".into(), "R script"),
        ("P(:,:,1) = [0.5 0.5; 1 0];".into(), "MATLAB script"),
        ("using POMDPs\nP = [0.5 0.5; 1 0]".into(), "Julia script"),
        ("rows = \"\"\"s,a,to,r\n0,0,0,1\"\"\"\nparse(rows)".into(), "Python script"),
        ("size = (3, 5)\nwalls = [(1, 2)]\nterminals = [(0, 4, 3)]".into(), "coordinates"),
        ("Size\n3 4\nWalls\n1 1\nGoals\n0 3 1".into(), "coordinates"),
        ("dry,sow,wet\nwet,sow,dry\ndry,wait,dry".into(), "table editor"),
        (
            "[('a', 'go', 'b', 0.5), ('a', 'go', 'a', 0.5), ('b', 'go', 'a', 1)]".into(),
            "table editor",
        ),
        (numbered(|s, a| format!("{s},{a},{},1\n", (s + a) % 5)), "table editor"),
        (numbered(|s, a| format!("{a} {s} {s} 0.5\n{a} {s} 0 0.5\n")), "no rewards"),
        ("state,action,next,reward".into(), "no rows"),
        ("(0 0),1\n(0 1),0\n(1 0),0\n(1 1),-1".into(), "no transitions"),
        ("chances = [[[0.5, 0.5], [1, 0]]]\npay = [[1], [2]]".into(), "names of its own"),
    ];
    for (file, words) in cases {
        assert_names(&imported(&file, json!({})).expect_err(&file), "file", words);
    }
    assert_files_refused(&json!([["S..\n.G\n..\n\nS.\n..G\n...", {}, "line 1", "3 cells"]]));
}
