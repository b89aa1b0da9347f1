use serde_json::{Value, json};
use tightrope_cmdp::{BestResponse, Error, Problem, best_response};

use crate::support::*;

fn respond(problem: &Value, lambda: &[f64]) -> Result<BestResponse, Error> {
    best_response(&Problem::from_json(&problem.to_string()).unwrap(), lambda)
}

/// Staying pays 1 and a risk of 1. Leaving pays 0, and ends the episode.
fn door(gamma: f64, tau: f64, budget: f64) -> Value {
    let door = json!({ "states": 2, "actions": 2, "start": [1, 0], "reward": [[1, 0], [0, 0]],
        "transitions": [[0, 0, 0, 1], [0, 1, 1, 1], [1, 0, 1, 1], [1, 1, 1, 1]],
        "signals": { "risk": [[1, 0], [0, 0]] } });
    table(gamma, tau, door, json!([{ "signal": "risk", "at_most": budget }]))
}

/// A budget of 0 is one that a solve would presolve away.
#[test]
fn one_step_has_the_soft_maximum_whatever_the_budget() {
    for (budget, lambda) in [(0.3, 0.0), (0.3, 2.0), (0.0, 0.7), (-1.0, 0.7_f64)] {
        let odds = ((1.0 - lambda) / 0.5).exp();
        let stays = odds / (1.0 + odds);
        let found = respond(&door(0.0, 0.5, budget), &[lambda]).unwrap();
        assert_near(found.dual, 0.5 * odds.ln_1p() + lambda * budget, 1e-12);
        let figures = [found.policy.row(0)[0], found.reward, found.totals[0], found.gradient[0]];
        assert_all_near(&figures, &[stays, stays, stays, budget - stays], 1e-12);
    }
}

#[test]
fn with_no_entropy_the_policy_jumps_at_the_kink() {
    for (lambda, risk) in [(0.99, 2.0), (1.01, 0.0)] {
        let found = respond(&door(0.5, 0.0, 0.3), &[lambda]).unwrap();
        assert_all_near(&[found.totals[0], found.value], &[risk, risk], 1e-12);
        assert_near(found.dual, risk + lambda * (0.3 - risk), 1e-12);
    }
}

#[test]
fn an_episode_has_a_finite_dual_only_where_no_loop_pays() {
    // At γ = 1 entropy is measured from the uniform policy's. So Z = exp(V/τ) has Z = 1/2 + qZ,
    // where q is the chance of staying.
    let stays = (-1.0_f64 / 0.5).exp() / 2.0;
    let found = respond(&door(1.0, 0.5, 3.0), &[2.0]).unwrap();
    assert_near(found.dual, 0.5 * (0.5 / (1.0 - stays)).ln() + 6.0, 1e-10);
    assert_near(found.totals[0], stays / (1.0 - stays), 1e-10);
    assert_near(respond(&door(1.0, 0.0, 3.0), &[2.0]).unwrap().dual, 6.0, 1e-12);
    for tau in [0.0, 0.5] {
        let error = respond(&door(1.0, tau, 3.0), &[0.5]).unwrap_err();
        assert_names(&error, "lambda", "the dual is infinite");
    }
}

#[test]
fn a_horizon_has_a_policy_for_each_step() {
    // The odds of staying at each step, by soft backward induction.
    let last = 1.0_f64.exp();
    let first = last * (1.0 + last) / 2.0;
    let found = respond(&with(&door(1.0, 0.5, 1.0), json!({ "/horizon": 2 })), &[0.5]).unwrap();
    let stays: Vec<f64> = found.policies.unwrap().iter().map(|step| step.row(0)[0]).collect();
    assert_all_near(&stays, &[first / (1.0 + first), last / (1.0 + last)], 1e-12);
    assert_near(found.dual, 0.5 * ((1.0 + first) / 2.0).ln() + 0.5, 1e-12);
}

#[test]
fn at_the_known_multipliers_the_dual_is_the_known_optimum() {
    for name in ["cliff", "fork", "band", "forest", "random-3-constraints", "cliff-free"] {
        let answer = &case("answers")[name];
        let found = respond(&case(name), &numbers(&answer["lambda"])).unwrap();
        assert_near(found.dual, answer["value"].as_f64().unwrap(), 1e-6);
    }
}

#[test]
fn bad_multipliers_are_refused() {
    let rows: [(&[f64], _, _); 5] = [
        (&[], "lambda", "has 0 numbers, but needs 1"),
        (&[1.0, 1.0], "lambda", "has 2 numbers, but needs 1"),
        (&[-0.1], "lambda[0]", "must be 0 or more"),
        (&[f64::NAN], "lambda[0]", "must be a finite number"),
        (&[1e99], "lambda[0]", "must be at most"),
    ];
    for (lambda, field, words) in rows {
        assert_names(&respond(&door(0.5, 0.1, 0.3), lambda).unwrap_err(), field, words);
    }
}
