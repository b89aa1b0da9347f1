//! The judge must turn down what is slightly wrong, whatever guess comes with it.

use std::sync::Arc;

use super::score::Guess;
use super::verdict::judge;
use crate::mdp::{Cmdp, Policy};
use crate::problem::Problem;
use crate::task::finish;

/// One state, where the first action pays 1 and may take a share `budget` of the steps. The best
/// policy takes it that often, at λ = 1 + τ ln((1 − budget)/budget).
fn coin(gamma: f64, tau: f64, budget: f64) -> (Arc<Cmdp>, f64) {
    let text = format!(
        r#"{{ "format": "tightrope/1", "gamma": {gamma}, "tau": {tau},
             "table": {{ "states": 1, "actions": 2, "start": [1], "reward": [[1, 0]],
               "transitions": [[0, 0, 0, 1], [0, 1, 0, 1]], "signals": {{ "risk": [[1, 0]] }} }},
             "constraints": [{{ "signal": "risk", "at_most": {} }}] }}"#,
        budget / (1.0 - gamma)
    );
    (Problem::from_json(&text).unwrap().model, 1.0 + tau * ((1.0 - budget) / budget).ln())
}

fn accepts(model: &Cmdp, probabilities: &[f64], lambda: &[f64]) -> bool {
    let policy = Arc::new(Policy::from_probabilities(probabilities.to_vec(), model.actions));
    let verdicts = [0.0, 1e30, -7.0, f64::NAN].map(|guessed| {
        let numbers = vec![guessed; model.states];
        let guess = Guess {
            values: &numbers,
            without_multipliers: &numbers,
            visits: &numbers,
            chain: None,
        };
        finish(judge(model, &policy, lambda, guess, 1e-8)).certificate.is_some()
    });
    assert!(
        verdicts.iter().all(|&verdict| verdict == verdicts[0]),
        "a guess has swayed it: {verdicts:?}"
    );
    verdicts[0]
}

#[test]
fn a_slightly_spoiled_policy_or_multiplier_is_rejected() {
    for gamma in [0.0, 0.9, 0.999_999] {
        for (tau, budget) in [(0.0, 0.3), (0.5, 0.3), (0.0, 1e-3)] {
            let (model, multiplier) = coin(gamma, tau, budget);
            let accepts =
                |share: f64, multiplier: f64| accepts(&model, &[share, 1.0 - share], &[multiplier]);
            assert!(accepts(budget, multiplier), "γ {gamma}, τ {tau}");
            // The value moves with the share at once, and with the multiplier only in second order.
            for factor in [1.0 - 1e-6, 1.0 + 1e-6] {
                assert!(!accepts(budget * factor, multiplier));
            }
            for factor in [-1.0, 0.0, 0.999, 1.001, f64::NAN] {
                assert!(!accepts(budget, multiplier * factor), "{factor}");
            }
        }
    }
}

#[test]
fn a_budget_of_a_billionth_is_held_to_as_firmly() {
    let (model, multiplier) = coin(0.9, 0.5, 1e-9);
    assert!(accepts(&model, &[1e-9, 1.0 - 1e-9], &[multiplier]));
    assert!(!accepts(&model, &[1.000_001e-9, 1.0 - 1.000_001e-9], &[multiplier]));
}

/// `choices` has a digit for each state: 0 is up, and 1 is right.
fn walks(gamma: f64, row: &str, choices: &str) -> bool {
    let text = format!(
        r##"{{ "format": "tightrope/1", "gamma": {gamma}, "tau": 0, "grid": {{ "rows": ["{row}"], "tiles": {{
            ".": {{}}, "#": {{ "wall": true }}, "S": {{ "start": 1 }}, "X": {{ "reward": -1e15 }},
            "G": {{ "reward": 1, "terminal": true }}, "H": {{ "reward": -1, "terminal": true }} }} }} }}"##
    );
    let choices: Vec<u32> = choices.chars().filter_map(|digit| digit.to_digit(4)).collect();
    let policy = Policy::deterministic(&choices, 4);
    accepts(&Problem::from_json(&text).unwrap().model, policy.probabilities(), &[])
}

#[test]
fn a_gain_counts_even_where_the_policy_never_goes() {
    assert!(walks(0.9, "S..G#X", "111000"));
    assert!(!walks(0.9, "S..G#X", "001000"));
    let far = format!("S{}G", ".".repeat(199));
    assert!(walks(0.5, &far, &"1".repeat(202)));
    assert!(!walks(0.5, &far, &format!("0{}", "1".repeat(201))));
}

#[test]
fn in_an_episode_a_policy_must_end() {
    assert!(walks(1.0, "S.H", "1100"));
    assert!(!walks(1.0, "S.H", "1000"));
}
