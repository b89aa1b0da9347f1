//! The command, given the links that the page has written.

use std::io::Write;
use std::process::{Command, Stdio};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::write::ZlibEncoder;
use serde_json::{Value, json};

use crate::command::{temporary, tightrope};
use crate::support::*;

const SITE: &str = "https://example.org/week-7/";

fn fixture(release: &str) -> Value {
    read_json(&format!("tests/fixtures/page-{release}.json"))
}

fn works() -> Vec<Value> {
    let works = |release| fixture(release)["works"].as_array().unwrap().clone();
    ["812477e", "b9df73b"].into_iter().flat_map(works).collect()
}

fn address(fragment: &Value) -> String {
    format!("{SITE}{}", fragment.as_str().unwrap())
}

fn link(name: &str) -> String {
    address(&works().iter().find(|work| work["name"] == name).unwrap()["link"])
}

fn packed(json: &str) -> String {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(json.as_bytes()).unwrap();
    format!("{SITE}#state=1.{}", URL_SAFE_NO_PAD.encode(encoder.finish().unwrap()))
}

/// The result, and what went to standard error.
fn result(arguments: &str) -> (Value, String) {
    let (_, out, remarks) = tightrope(&format!("{arguments}|--json"));
    (serde_json::from_str(&out).expect(&remarks), remarks)
}

/// A file with the link's problem.
fn saved(link: &str, name: &str) -> String {
    temporary(name, tightrope(&format!("convert|{link}")).1.as_bytes())
}

#[test]
fn each_release_s_links_run_as_they_did_on_the_page() {
    for work in works() {
        let link = address(&work["link"]);
        let problem: Value =
            serde_json::from_str(&tightrope(&format!("convert|{link}")).1).unwrap();
        assert!(problem["title"].as_str().unwrap().starts_with(work["name"].as_str().unwrap()));
        if work["status"].is_null() {
            continue;
        }
        let (found, remarks) = result(&format!("solve|{link}"));
        assert_eq!([&found["method"], &found["status"]], [&work["method"], &work["status"]]);
        let left_out = remarks.lines().find(|line| line.contains("left out")).unwrap_or_default();
        for (name, _) in work["idle"].as_object().into_iter().flatten() {
            assert!(left_out.contains(name), "{remarks}");
        }
    }
}

#[test]
fn a_link_s_settings_act_as_flags_do_and_a_flag_comes_first() {
    let link = link("Fixed steps");
    let file = saved(&link, "fixed-steps.json");
    let same = "--method|gradient|--policy-step|0.5|--inner-steps|30|--max-iterations|3";
    let (found, remarks) = result(&format!("solve|{link}|--max-iterations|3"));
    assert_eq!(found, result(&format!("solve|{file}|{same}|--dual-step|0.1|--seed|7")).0);
    assert!(remarks.contains("dual_step = 0.1") && !remarks.contains("500"), "{remarks}");
    // The link's seed cannot go with a first λ.
    let changes = "--dual-step|0.2|--start|1";
    let (found, _) = result(&format!("solve|{link}|--max-iterations|3|{changes}"));
    assert_eq!(found, result(&format!("solve|{file}|{same}|{changes}")).0);

    let (found, remarks) = result(&format!("solve|{link}|--tau|0"));
    assert!(found["method"] == "exact" && remarks.contains("gradient, cannot solve"), "{remarks}");
}

#[test]
fn a_learner_s_settings_are_used_by_learn_and_named_by_the_other_commands() {
    let link = link("A race of learners");
    let flags = "--method|npg-pd|--samples|2000|--batch|20|--pool|false|--dual-step|0.05|--learning-rate|0.3";
    let by_flags = result(&format!("learn|{}|{flags}", saved(&link, "learners.json"))).0;
    assert_eq!(result(&format!("learn|{link}")).0, by_flags);
    for command in ["solve", "convert"] {
        let (code, _, remarks) = tightrope(&format!("{command}|{link}"));
        assert!(code == 0 && remarks.contains("`tightrope learn`: batch = 20"), "{remarks}");
    }
}

#[test]
fn a_link_is_read_from_a_file_from_standard_input_from_a_mail_and_from_a_snippet() {
    let link = link("A table with pins");
    let (_, expected, remarks) = tightrope(&format!("convert|{link}"));
    assert!(remarks.contains("pinned run") && remarks.contains("inner_tolerance"), "{remarks}");
    let lines: Vec<&[u8]> = link.as_bytes().chunks(72).collect();
    let files = [
        format!("{link}\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        lines.join(&b'\n'),
        format!("<{link}>").into_bytes(),
        link[SITE.len()..].into(),
        format!("<iframe title=\"A\" src=\"{link}&#38;embed=world\"></iframe>").into_bytes(),
    ];
    for file in files {
        assert_eq!(tightrope(&format!("convert|{}", temporary("link.txt", &file))).1, expected);
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_tightrope"));
    command.args(["convert", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.stderr(Stdio::null()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(link.as_bytes()).unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, expected.as_bytes());
}

#[test]
fn a_link_that_cannot_be_run_is_refused_with_the_reason() {
    let (whole, later) = (link("Exact"), fixture("b9df73b"));
    let with_settings = |settings: Value| {
        packed(&json!({ "problem": case("cliff").to_string(), "settings": settings }).to_string())
    };
    let refusals = [
        (format!("{SITE}#lesson=coin"), "a lesson"),
        (address(&later["ownLesson"]), "a lesson"),
        (address(&later["draft"]["link"]), "a lesson"),
        (SITE.to_owned(), "fetches nothing"),
        (whole[..whole.len() / 2].to_owned(), "damaged"),
        (format!("{whole}AAAA"), "damaged"),
        (format!("{SITE}#state="), "damaged"),
        (whole.replace("state=1.", "state=2."), "newer"),
        (packed(&" ".repeat(5 << 20)), "larger than"),
        (packed("{}"), "problem"),
        (with_settings(json!({ "method": "newtn" })), "\"newton\""),
        (with_settings(json!({ "speed": 2 })), "speed"),
    ];
    for (link, words) in refusals {
        let file = temporary("refused-link.txt", link.as_bytes());
        let (code, out, error) = tightrope(&format!("solve|{file}"));
        assert!(code == 2 && out.is_empty() && error.contains(words), "{words}: {error}");
    }
    // Only the checksum is missing, wholly or in part.
    for cut in 1..=6 {
        assert!(tightrope(&format!("solve|{}", &whole[..whole.len() - cut])).2.contains("damaged"));
    }
}

#[test]
fn the_importers_do_not_take_a_link_for_a_map_nor_a_map_for_a_link() {
    assert_names(&imported(link("Exact"), json!({})).unwrap_err(), "file", "web address");
    let map = temporary("walled.txt", b"#####\n#S.G#\n#####\n");
    assert_eq!(tightrope(&format!("solve|{map}")).0, 0);
}

#[test]
fn a_link_brings_its_rule_and_a_flag_replaces_it() {
    let settings =
        json!({ "method": "custom", "rule": "x = 0.25\nlambda = x", "max_iterations": 1 });
    let state = json!({ "problem": case("cliff").to_string(), "settings": settings });
    let link = packed(&state.to_string());
    assert_eq!(result(&format!("solve|{link}")).0["lambda"], json!([0.25]));
    assert_eq!(result(&format!("solve|{link}|--rule|lambda = 2")).0["lambda"], json!([2.0]));
}
