//! Programs read converted files back, so these compare whole files, with no key added or dropped.

use serde_json::{Value, json};

use crate::support::{converted, imported, with};

/// It spells out some defaults and leaves out others.
fn corridor() -> Value {
    json!({
        "format": "tightrope/1", "title": "", "gamma": 0.9, "horizon": null, "tau": 0.0,
        "grid": { "rows": ["S.G"], "tiles": {
            "S": { "start": 1, "reward": 0, "name": "", "signals": {} },
            ".": { "terminal": false, "signals": { "cost": 1 } },
            "G": { "terminal": true, "wind": null },
        } },
    })
}

#[test]
fn a_problem_file_that_no_option_changes_keeps_its_text() {
    let text = format!("{:#}\n", corridor());
    assert_eq!(imported(&text, json!({})).unwrap().problem.unwrap(), text);
}

#[test]
fn an_option_changes_only_its_own_key() {
    let bound = json!({ "signal": "cost", "at_most": 2.0, "at_least": null });
    let free = corridor();
    let bounded = with(&free, json!({ "/title": "Own", "/constraints": [bound] }));
    let lower = json!({ "signal": "cost", "at_least": 0.5 });
    for (file, options, changes) in [
        (&free, json!({ "title": "New" }), json!({ "/title": "New" })),
        (&free, json!({ "gamma": 0.5 }), json!({ "/gamma": 0.5 })),
        (&free, json!({ "horizon": 3 }), json!({ "/horizon": 3 })),
        (&free, json!({ "tau": 0.25 }), json!({ "/tau": 0.25 })),
        (&free, json!({ "slip": 0.25 }), json!({ "/grid/slip": 0.25 })),
        (&free, json!({ "at_least": { "cost": 0.5 } }), json!({ "/constraints": [lower] })),
        (&bounded, json!({ "title": "New" }), json!({})),
        (&bounded, json!({ "at_most": { "cost": 3 } }), json!({ "/constraints/0/at_most": 3 })),
        (
            &bounded,
            json!({ "at_least": { "cost": 0.5 } }),
            json!({ "/constraints": [bound, lower] }),
        ),
    ] {
        assert_eq!(converted(file.to_string(), options.clone()), with(file, changes), "{options}");
    }
}

#[test]
fn a_model_has_constraints_only_if_it_was_given_them() {
    let model = json!({ "P": [[[1]]], "R": [[2]], "gamma": 0.5 });
    let file = json!({
        "format": "tightrope/1", "gamma": 0.5, "tau": 0.01,
        "table": { "states": 1, "actions": 1, "start": [1], "transitions": [[0, 0, 0, 1]], "reward": [[2]] },
    });
    for changes in [json!({}), json!({ "/constraints": [] })] {
        let given = with(&model, changes.clone()).to_string();
        assert_eq!(converted(given, json!({})), with(&file, changes));
    }
}

#[test]
fn a_map_has_the_keys_that_it_had() {
    let file = json!({
        "format": "tightrope/1", "gamma": 0.99, "tau": 0.001,
        "grid": { "slip": 0, "rows": ["SF", "HG"], "tiles": {
            "S": { "start": 1 },
            "F": {},
            "H": { "name": "hole", "signals": { "hole": 1 }, "terminal": true, "on_entry": true },
            "G": { "reward": 1, "terminal": true, "on_entry": true },
        } },
    });
    assert_eq!(converted("SF\nHG", json!({ "slip": 0 })), file);
}
