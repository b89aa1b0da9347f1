//! Replays the calls that were recorded from each released command.

use std::fs::{self, File};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use super::pattern::compare;
use crate::command::{temporary, tightrope};
use crate::support::{imported, read_json};

const RELEASES: [&str; 2] = ["812477e", "b9df73b"];
const IMPORTS: &str = "tests/fixtures/imports";
const INPUTS: [&str; 5] = ["arguments", "file", "policy", "options", "settings"];

/// The plain report's indented rows, as each label's cells.
fn labelled_rows(report: &str) -> Value {
    let cell = |text: &str| text.parse::<f64>().map_or(json!(text), Value::from);
    let rows = report.lines().filter_map(|line| {
        let mut cells =
            line.strip_prefix("  ")?.split("  ").map(str::trim).filter(|c| !c.is_empty());
        Some((cells.next()?.to_owned(), cells.map(cell).collect()))
    });
    Value::Object(rows.collect())
}

/// An input that is not text lies beside the record.
fn content(files: &Value, name: &str) -> Vec<u8> {
    let beside = || fs::read(format!("{}/{IMPORTS}/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    files[name].as_str().map_or_else(beside, Vec::from)
}

/// What the command does now, under the keys of a recorded call.
fn replay(call: &Value, files: &Value) -> Value {
    let names: Vec<_> = ["file", "policy"].iter().filter_map(|key| call[key].as_str()).collect();
    let path = |name: &str| temporary(&format!("release-{name}"), &content(files, name));
    let words: Vec<_> = call["arguments"].as_str().unwrap().split(' ').collect();
    let piped = names.iter().find(|name| !words.contains(name));
    let input = piped.map_or(Stdio::null(), |name| File::open(path(name)).unwrap().into());
    let options = call.get("options").cloned().unwrap_or(json!({}));
    let output = Command::new(env!("CARGO_BIN_EXE_tightrope"))
        .args(
            words.iter().map(|&word| if names.contains(&word) { path(word) } else { word.into() }),
        )
        .stdin(input)
        .output()
        .unwrap();
    let out = String::from_utf8(output.stdout).unwrap();
    let remarks = String::from_utf8(output.stderr).unwrap();
    let error = remarks.split_once("error: ").map_or("", |(_, error)| error);
    let mut objects: Vec<Value> = if words.contains(&"--stream") {
        out.lines().map(|line| serde_json::from_str(line).unwrap_or_default()).collect()
    } else {
        vec![serde_json::from_str(&out).unwrap_or_default()]
    };
    json!({
        "exit": output.status.code(),
        "result": objects.pop(),
        "iterates": objects,
        "rows": labelled_rows(&out),
        "columns": out.lines().next().unwrap_or_default().split_whitespace().collect::<Vec<_>>(),
        "field": error.split(':').next(),
        "asks_for": call["asks_for"].as_str().filter(|flag| error.contains(flag)),
        "imported": imported(content(files, names[0]), options).ok(),
    })
}

#[test]
fn each_recorded_call_gives_what_it_gave() {
    let mut faults = Vec::new();
    for release in RELEASES {
        let record = read_json(&format!("tests/fixtures/calls-{release}.json"));
        for call in record["calls"].as_array().unwrap() {
            let mut expected = call.as_object().unwrap().clone();
            expected.retain(|key, _| !INPUTS.contains(&key.as_str()));
            if let Err(fault) = compare(&replay(call, &record["files"]), &expected.into()) {
                faults.push(format!("{release}: tightrope {}: {fault}", call["arguments"]));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn help_and_version_succeed() {
    for arguments in [
        "--help",
        "-h",
        "help",
        "help|solve",
        "solve|--help",
        "theory|-h",
        "convert|-h",
        "learn|-h",
        "evaluate|-h",
    ] {
        let (code, out, _) = tightrope(arguments);
        assert!(code == 0 && out.contains("tightrope"), "{arguments}");
    }
    for flag in ["--version", "-V"] {
        let (code, out, _) = tightrope(flag);
        assert_eq!((code, out.trim()), (0, concat!("tightrope ", env!("CARGO_PKG_VERSION"))));
    }
}

#[test]
fn bad_usage_exits_with_2() {
    for arguments in [
        "solve",
        "solve|no-such-file",
        "solve|-|--no-such-flag",
        "convert|-|--at-most|x",
        "convert|-|--answer|x",
        "evaluate|-|-",
    ] {
        let (code, out, _) = tightrope(arguments);
        assert_eq!((code, out.as_str()), (2, ""), "{arguments}");
    }
}
