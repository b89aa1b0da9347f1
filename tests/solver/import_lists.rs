//! Lists of transitions, Cassandra's format and Python's assignments, against values worked out by hand.

use serde_json::{Value, json};

use crate::command::tightrope;
use crate::support::*;

/// At γ = 0.5, the best is to go from state 0 and stay in 1: V(1) = 6, and V(0) = 1.5 + (V(0) + 6)/4.
pub const LIST: &str = "0,0,0,0.5,1\n0,0,1,0.5,2\n0,1,0,1,0\n1,0,0,1,-1\n1,1,1,1,3\n";
const MEAN_VALUE: f64 = (4.0 + 6.0) / 2.0;
pub const CASSANDRA: &str = "# A lamp\ndiscount: 0.5\nvalues: cost\nstates: off on\nactions: flip wait\n\
    start: off\nT: wait\nidentity\nT: flip\nuniform\nT: flip : on\n1 0\nR: * : * : * : * 4\nR: wait : on : * 1\n";

#[test]
fn a_header_may_name_the_columns_in_its_own_words_and_order() {
    let reordered = LIST.lines().map(|line| line.rsplit(',').collect::<Vec<_>>().join(";") + "\n");
    let forms = [
        format!(
            "Current state,Action taken,Resulting state,Transition prob.,Immediate reward\n{LIST}"
        ),
        format!("# s a s' p r\n{}", LIST.replace(',', "   ")),
        format!(
            "s a next p r\n{}",
            (0..)
                .zip(LIST.lines())
                .map(|(row, line)| format!("{row} {}\n", line.replace(',', " ")))
                .collect::<String>()
        ),
        format!("state action next state prob reward\n{}", LIST.replace(',', " ")),
        format!("von,Aktion,nach,Wkt,Lohn\n{LIST}"),
        format!("R(s a);P(s'|s a);S';A;S\n{}", reordered.collect::<String>().replace('.', ",")),
        format!("Machine\n\n{}# the end\n", LIST.replace("0.5", "1/2")),
        format!("[{}]", LIST.lines().map(|line| format!("({line}),")).collect::<String>()),
    ];
    for form in forms {
        assert_near(best_reward(&form, json!({ "gamma": 0.5 })), MEAN_VALUE, 1e-12);
    }
}

#[test]
fn further_columns_are_signals_and_a_flag_ends_the_episode() {
    let file = ",state,action,next,prob,reward,risk,done\n0,a,bold,a,0.75,4,0,False\n\
                1,a,bold,a,0.25,0,4,True\n2,a,shy,a,1,1,,False\n";
    let solution =
        solved(&converted(file, json!({ "gamma": 0, "tau": 0, "at_most": { "risk": 0.25 } })));
    assert_near(solution.reward, 0.25 * 3.0 + 0.75, 1e-9);
    assert_eq!(solution.action_names.unwrap(), ["bold", "shy"]);
    assert_near(best_reward(file, json!({ "gamma": 0.5 })), 3.0 / (1.0 - 0.375), 1e-12);
}

#[test]
fn a_state_with_no_rows_ends_the_episode_with_a_warning() {
    let problem = converted(
        "s,a,next,r\nhome,walk,park,1\npark,walk,shop,2",
        json!({ "gamma": 0.5, "tau": 0 }),
    );
    let solution = solved(&problem);
    assert_near(solution.reward, (2.0 + 2.0) / 2.0, 1e-12);
    assert!(solution.warnings[0].contains("\"shop\""));
}

#[test]
fn one_state_may_be_made_the_start() {
    let starting =
        |file: &str, state| best_reward(file, json!({ "gamma": 0.5, "start_state": state }));
    assert_near(starting(LIST, json!(0)), 4.0, 1e-12);
    assert_near(starting(CASSANDRA, json!("on")), -2.0, 1e-12);
    assert_near(starting(CASSANDRA, json!(1)), -2.0, 1e-12);
    assert_near(starting(&converted(LIST, json!({})).to_string(), json!("1")), 6.0, 1e-12);
    let (_, out, error) =
        tightrope("convert|tests/faults/reading/pair-keys.py.txt|--start-state|mid");
    assert_eq!(serde_json::from_str::<Value>(&out).unwrap()["table"]["start"], json!([0, 1, 0]));
    assert!(!error.contains("as likely a start"), "{error}");
    assert_files_refused(&json!([
        [CASSANDRA, { "start_state": "of" }, "start_state", "Did you mean"],
        [LIST, { "start_state": 2 }, "start_state", "2 states"],
        ["s,a,to,r\n1,0,2,0\n2,0,1,0", { "start_state": 0 }, "start_state", "no state \"0\""],
        ["S.G", { "start_state": 0 }, "start_state", "for tables"],
    ]));
}

#[test]
fn a_list_of_costs_asks_what_to_do_with_them() {
    let file = "state,action,next,p,cost\n0,0,0,1,2\n0,1,0,1,5";
    assert_eq!(imported(file, json!({})).unwrap().doubts[0].topic, "reward");
    assert_near(
        best_reward(file, json!({ "gamma": 0.5, "answers": { "reward": "min-cost" } })),
        -4.0,
        1e-12,
    );
}

#[test]
fn a_list_with_a_mistake_is_not_solved_as_a_grid() {
    let percentages =
        LIST.replace("0.5", "50").replace(",1,0\n", ",100,0\n").replace(",1,-1", ",100,-1");
    let mistyped = LIST.replace("0.5,2", "0.4,2");
    for file in [&percentages, &mistyped] {
        assert!(imported(file, json!({})).unwrap().question.unwrap().contains("transitions"));
    }
    assert_files_refused(&json!([
        [&mistyped, { "dialect": "transitions" }, "line 1", "add up to 0.9"],
        [format!("s,a,to,p,r\n{}", LIST.replace("-1", "x")), {}, "line 5", "\"x\" in column 5"],
        [format!("s,a,to,p,r\n{}", LIST.replace("-1", "-1,7")), {}, "line 5", "6 cells"],
        ["s,a,to,r\n0,0,0,1\n0,0,1,1", {}, "line 2", "\"probability\""],
        ["0 0 0 0.5\n0 0 1 0.5\n0 1 1 1\n1 0 0 1", {}, "file", "no rewards"],
        ["2 3 4\n0 0 0 0.5\n0 0 1 0.5 go\n0 1 1 1\n1 0 0 1", {}, "file", "PRISM"],
        [LIST, { "slip": 0.1 }, "slip", "for grids"],
    ]));
    assert_eq!(
        converted(LIST, json!({ "dialect": "rewards" }))["grid"]["rows"].as_array().unwrap().len(),
        5
    );
}

#[test]
fn in_cassandras_format_later_entries_replace_earlier_ones() {
    // Waiting in "on" costs 2 in all, and so "off" costs c = 4 + (c + 2)/4.
    assert_near(best_reward(CASSANDRA, json!({})), -6.0, 1e-12);
    assert_files_refused(&json!([
        [CASSANDRA.replace("start", "observations: 2\nstart"), {}, "line 6", "POMDP"],
        [CASSANDRA.replace("1 0", "1 0 0"), {}, "line 11", "needs 2"],
        [CASSANDRA.replace(": on\n", ": of\n"), {}, "line 11", "\"of\""],
        ["states: 200000\nactions: 9\nT: * uniform", {}, "file", "stands for over"],
    ]));
}

#[test]
fn in_cassandras_format_a_line_break_is_white_space_and_reset_leads_to_the_start() {
    let entries = CASSANDRA.split_once('\n').unwrap().1;
    let forms = [
        entries.replace('\n', " "),
        entries.replace(' ', "\n").replacen(":\n", ": ", 5).replace("T:\n", "T :\n"),
        entries.replace("1 0", "reset").replace(" on", " T"),
    ];
    for form in forms {
        assert_near(best_reward(&form, json!({})), -6.0, 1e-12);
    }
    let spread = "discount: 0.5 states: 3 actions: 1 start exclude: 2 T: 0 reset R: 0 : 0 : * 1";
    assert_near(best_reward(spread, json!({})), 0.5 / (1.0 - 0.5), 1e-12);
}

#[test]
fn a_dict_may_be_keyed_by_pairs_or_by_transitions() {
    // Each is the best policy of `LIST`.
    let forms = [
        "{(0, 0): [(0.5, 0, 1), (0.5, 1, 2)], (1, 1): [(1, 1, 3, False)]}",
        "P = {('a', 'go'): [('a', .5, 1), ('b', .5, 2)], ('b', 'stay'): ('b', 1, 3)}",
        "P = {('a', 'go'): {'a': (.5, 1), 'b': (.5, 2)}, ('b', 'stay'): {'b': (1, 3)}}",
        "T = {('a', 'go'): {'a': .5, 'b': .5}, ('b', 'stay'): {'b': 1}}\nR = {'a': 1.5, 'b': 3}",
        "T = {('a', 'go', 'a'): .5, ('a', 'go', 'b'): .5, ('b', 'stay', 'b'): 1}\n\
         rewards = {('a', 'go', 'b'): 3, ('b', 'stay'): 3}",
        "P = {((0, 0), 'go'): [((0, 0), .5), ((0, 1), .5)], ((0, 1), 'go'): [((0, 1), 1)]}\n\
         R = {(0, 0): 1.5, (0, 1): 3}",
        r#"{"('a', 'go')": [[0.5, "a", 1], [0.5, "b", 2]], "('b', 'go')": [[1, "b", 6, true]]}"#,
    ];
    for form in forms {
        assert_near(best_reward(form, json!({ "gamma": 0.5 })), MEAN_VALUE, 1e-12);
    }
    assert_files_refused(&json!([
        ["P = {('a', 'go'): {'a': 1}}", {}, "P", "no rewards"],
        [
            "P = {('a', 'go'): {'a': 1}}\nR = {('a', 'og'): 2}",
            {},
            "R[\"a\"][\"og\"]",
            "never be paid"
        ],
        ["P = {('a', 'go'): [(0.5, 'a', 1)]}", {}, "outcome 1", "add up to 0.5"],
        ["rewards = {(0, 0): -1, (0, 1): 5}", {}, "P", "keyed by tuples"],
    ]));
}

#[test]
fn a_row_of_none_or_nan_is_an_action_that_is_not_available() {
    for missing in ["None", "[np.nan, np.nan]", "[float('nan'), None]"] {
        let file =
            format!("P = [[[.5, .5], {missing}], [{missing}, [0, 1]]]\nR = [[1.5, 9], [9, 3]]");
        assert_near(best_reward(&file, json!({ "gamma": 0.5 })), MEAN_VALUE, 1e-12);
    }
    let ending = "P = [[[0, 1]], [None]]\nR = [4, 0]";
    assert_near(best_reward(ending, json!({ "gamma": 0.5 })), 4.0 / 2.0, 1e-12);
    assert_files_refused(
        &json!([["P = [[[1, None]], [[0, 1]]]\nR = [1, 2]", { "dialect": "state-first" }, "P[0][0][1]", "finite"]]),
    );
}

#[test]
fn thousands_are_read_where_the_file_shows_its_decimal_mark() {
    let list = |half: &str, [first, second]: [&str; 2]| {
        format!("s;a;to;p;r\n0;0;0;{half};{first}\n0;0;0;{half};{second}")
    };
    for (half, rewards) in [
        ("1/2", ["1,500.0", "-2,000"]),
        ("0.5", ["1,500", "-2,000"]),
        ("0,5", ["1.500", "-2.000"]),
        ("0,5", ["1 500,0", "-2\u{a0}000"]),
        ("1/2", ["1'000'000", "-1'000'500"]),
    ] {
        assert_near(best_reward(list(half, rewards), json!({ "gamma": 0 })), -250.0, 1e-12);
    }
    assert_near(best_reward(list("0,5", ["1,500", "-2,000"]), json!({ "gamma": 0 })), -0.25, 1e-12);
    assert_near(best_reward("1,000.5;-2,000", json!({ "gamma": 0 })), -499.75, 1e-12);
    assert_files_refused(&json!([[list("1/2", ["1,500", "2"]), {}, "line 2", "or 1500"]]));
}

#[test]
fn quantecons_example_has_its_published_values_in_both_forms() {
    // Puterman's two states, whose values the manual of DiscreteDP gives.
    let forms = [
        "R = [[5, 10], [-1, -float('inf')]]\nQ = [[(0.5, 0.5), (0, 1)],\n     [(0, 1), (0.5, 0.5)]]\nbeta = 0.95",
        r#"{"R": [[5, 10], [-1, null]], "Q": [[["1/2", "1/2"], [0, 1]], [[0, 1], []]], "beta": 0.95}"#,
        "import numpy as np\ns_indices = [0, 0, 1]; a_indices = [0, 1, 0]\nR = [5, 10, -1]\n\
         Q = np.array([(1/2, 1/2), (0, 1), (0, 1)], dtype=np.float64)  # by pair\nbeta = 0.95\nprint(Q)",
    ];
    for form in forms {
        assert_near(best_reward(form, json!({})), (-8.571_428_57 - 20.0) / 2.0, 1e-8);
    }
}

#[test]
fn code_is_refused_where_it_would_change_a_number() {
    let with_r = |reward: &str| format!("P = [[[1, 0], [0, 1]]]\nR = {reward}");
    assert_files_refused(&json!([
        [with_r("np.log([1, 2])"), {}, "line 2", "np.log"],
        [with_r("np.array([1, 2]) / 3"), {}, "line 2", "/ 3"],
        [with_r("np.array([[1, 2]]).T"), {}, "line 2", ".T"],
        [with_r("np.array([1.5, 2], dtype=int)"), {}, "line 2", "whole numbers"],
        [with_r("[1 -2, 3]"), {}, "line 2", "difference"],
        [with_r("[1, r]"), {}, "line 2", "\"r\""],
        [with_r("[1, 1/0]"), {}, "line 2", "fraction"],
        [with_r("[0. ... 1.]"), {}, "line 2", "NumPy's print"],
        ["0 0 ... 0 1\n0 0 ... 0 1", {}, "line 1", "NumPy's print"],
        ["P, R = mdptoolbox.example.forest()", {}, "line 1", "forest"],
        ["Dear reader,\nthere is no map here.", {}, "file", "formats that can be read"],
        ["{'nodes': 3}", {}, "file", "formats that can be read"],
    ]));
}

#[test]
fn a_model_may_outgrow_the_size_limit_when_it_is_converted() {
    let row = format!("[{}]", ["5e-4"; 2000].join(","));
    let file = format!(r#"{{"P": [[{}]], "R": {:?}}}"#, vec![row; 2000].join(","), [1; 2000]);
    let problem = imported(&file, json!({})).unwrap().problem.unwrap();
    assert!(file.len() < 64 << 20 && problem.len() > 64 << 20);
}
