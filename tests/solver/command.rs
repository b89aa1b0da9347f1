use std::process::Command;

use serde_json::Value;

use crate::import_maps::LAKE;
use crate::support::*;

/// The exit code, and what went to standard output and standard error.
pub fn tightrope(arguments: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tightrope"));
    let output = command
        .args(arguments.split('|'))
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

pub fn temporary(name: &str, bytes: &[u8]) -> String {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, bytes).unwrap();
    path
}

#[test]
fn json_has_the_fields_of_the_format() {
    let (code, out, _) = tightrope("solve|tests/cases/cliff.json|--json");
    let (result, answer): (Value, _) =
        (serde_json::from_str(&out).unwrap(), &case("answers")["cliff"]);
    assert_eq!((code, &result["status"]), (0, &answer["status"]));
    for field in ["value", "reward"] {
        assert_near(result[field].as_f64().unwrap(), answer[field].as_f64().unwrap(), 1e-6);
    }
    for field in ["totals", "lambda"] {
        assert_all_near(&numbers(&result[field]), &numbers(&answer[field]), 1e-6);
    }
    assert_eq!(result["policy"].as_array().unwrap().len(), 51);
    assert_all_near(&numbers(&result["policy"][50]), &[0.25; 4], 1e-12);
    assert!(result["iterations"].is_u64() && result["warnings"].is_array());
}

#[test]
fn streaming_gives_one_iterate_a_line_and_then_the_result() {
    let (code, out, _) = tightrope(
        "solve|tests/cases/cliff.json|--method|accelerated|--max-iterations|4|--stream|--json",
    );
    let lines: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((code, lines.len()), (1, 6));
    assert!((0..5).all(|t| lines[t]["iteration"] == t));
    assert_eq!(
        (&lines[5]["status"], &lines[5]["policy"]),
        (&"iteration_limit".into(), &lines[4]["policy"])
    );
}

#[test]
fn the_exit_code_tells_solved_from_not_solved_from_bad_input() {
    assert_eq!(tightrope("solve|tests/cases/cliff-infeasible.json").0, 1);
    let endless =
        temporary("endless.json", case("cliff").to_string().replace("0.95", "1.5").as_bytes());
    let mistakes = [
        (format!("solve|{endless}"), "gamma"),
        ("solve|missing.json".to_owned(), "missing.json"),
        ("solve|tests".to_owned(), "cannot read"),
        ("solve|tests/cases/cliff.json|--method|newtn".to_owned(), "\"newton\""),
        ("solve|tests/cases/cliff.json|--tolerance|nan".to_owned(), "tolerance"),
        ("solve|tests/cases/cliff.json|--dual-step|-1".to_owned(), "dual_step"),
    ];
    for (arguments, words) in mistakes {
        let (code, out, error) = tightrope(&arguments);
        assert!(code == 2 && out.is_empty() && error.contains(words), "{arguments}: {error}");
    }
}

#[test]
fn files_from_windows_give_the_same_answer() {
    let text = format!("\u{feff}{:#}", case("cliff")).replace('\n', "\r\n");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for bytes in [text.as_bytes(), &utf16(u16::to_le_bytes), &utf16(u16::to_be_bytes)] {
        let (code, out, _) = tightrope(&format!("solve|{}", temporary("windows.json", bytes)));
        assert!(code == 0 && out.contains("λ = 0.136"), "{out}");
    }
}

#[test]
fn a_map_is_solved_with_flags_and_converts_to_the_same_problem() {
    let lake = temporary("lake.txt", LAKE.as_bytes());
    let (code, out, remarks) = tightrope(&format!("solve|{lake}|--gamma|0.99|--tau|0|--json"));
    let result: Value = serde_json::from_str(&out).unwrap();
    assert!(code == 0 && remarks.contains("FrozenLake") && remarks.contains("hole"), "{remarks}");
    assert_near(result["reward"].as_f64().unwrap(), 0.542_026, 1e-6);
    assert_eq!(result["action_names"], serde_json::json!(["up", "right", "down", "left"]));

    let bounded = format!("{lake}|--at-most|hole=0.05");
    let file = temporary("lake.json", tightrope(&format!("convert|{bounded}")).1.as_bytes());
    let (code, out, remarks) = tightrope(&format!("solve|{file}"));
    assert!(code == 0 && out.contains("0.0500") && remarks.is_empty(), "{out}{remarks}");
    assert_eq!(out, tightrope(&format!("solve|{bounded}")).1);
}

#[test]
fn a_flag_sets_a_parameter() {
    // A battery that never runs down earns 2 at each step, discounted by 0.9.
    let (_, out, _) = tightrope("solve|tests/models/robot.json|--json|--set|alpha=1");
    assert_near(
        serde_json::from_str::<Value>(&out).unwrap()["value"].as_f64().unwrap(),
        20.0,
        1e-9,
    );
    let (code, _, said) = tightrope("solve|tests/models/robot.json|--set|alfa=1");
    assert!(code == 2 && said.contains("Did you mean \"alpha\"?"), "{said}");
}

#[test]
fn a_question_names_the_flag_that_settles_it() {
    let questions = [
        ("0,1\n1,1", "--dialect occupancy", "--dialect|occupancy"),
        ("S-G", "--legend \"-=ROLE\"", "--legend|-=hazard"),
    ];
    for (text, advice, flag) in questions {
        let file = temporary("question.txt", text.as_bytes());
        let (code, out, error) = tightrope(&format!("solve|{file}"));
        assert!(code == 2 && out.is_empty() && error.contains(advice), "{error}");
        assert_eq!(tightrope(&format!("solve|{file}|{flag}")).0, 0);
    }
}

#[test]
fn theory_names_the_assumption_that_fails() {
    let (code, out, _) = tightrope("theory|tests/cases/cliff.json");
    assert!(code == 0 && out.contains("d = 0") && out.contains("undefined"), "{out}");
}

#[test]
fn a_closed_standard_error_does_not_change_the_exit_code() {
    let lake = temporary("quiet-lake.txt", LAKE.as_bytes());
    for (file, code) in [(lake.as_str(), 0), ("missing.json", 2)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_tightrope"));
        let output = command.args(["solve", file]).stderr(writer).output().unwrap();
        assert_eq!(output.status.code(), Some(code));
    }
}
