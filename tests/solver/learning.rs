use serde_json::{Value, json};
use tightrope_cmdp::{Error, LearnSettings, Learned, Problem, learn};

use crate::command::tightrope;
use crate::support::*;

const LEARNERS: [&str; 7] =
    ["plug-in", "q-learning", "accelerated", "gradient", "npg-pd", "crpo", "pid"];

fn try_learning(problem: &Value, settings: Value) -> Result<Learned, Error> {
    let settings = LearnSettings::from_json(&settings.to_string())?;
    learn(&Problem::from_json(&problem.to_string())?, &settings)
}

fn learned(problem: &Value, settings: Value) -> Learned {
    try_learning(problem, settings).unwrap()
}

fn rms(errors: &[f64]) -> f64 {
    (errors.iter().map(|error| error * error).sum::<f64>() / errors.len() as f64).sqrt()
}

/// The second action pays 1, and may be taken 30% of the time. No draw is noisy.
fn bandit(tau: f64) -> Value {
    let model = json!({ "states": 1, "actions": 2, "start": [1], "reward": [[0, 1]],
        "transitions": [[0, 0, 0, 1], [0, 1, 0, 1]], "signals": { "risk": [[0, 1]] } });
    table(0.0, tau, model, json!([{ "signal": "risk", "at_most": 0.3 }]))
}

#[test]
fn a_million_samples_learn_the_cliff_at_either_scale() {
    let answers = read_json("tests/cases/answers.json");
    for name in ["cliff", "cliff-large-rewards"] {
        let optimum = answers[name]["value"].as_f64().unwrap();
        for method in &LEARNERS[..4] {
            let run = |seed| learned(&case(name), json!({ "method": method, "seed": seed })).last;
            let runs: Vec<_> = (1..=8).map(run).collect();
            let errors: Vec<_> = runs.iter().map(|r| r.value.unwrap() / optimum - 1.0).collect();
            let excesses: Vec<_> = runs.iter().map(|r| r.violations[0].unwrap()).collect();
            assert!(rms(&errors) < 0.03 && rms(&excesses) < 0.03, "{method} on {name}");
            assert!(runs.iter().all(|run| run.samples <= 1_000_000));
            assert_near(runs[0].optimum.unwrap() / optimum, 1.0, 1e-6);
        }
    }
}

#[test]
fn half_of_the_plug_in_policies_are_over_budget_and_a_margin_makes_that_rare() {
    let seeds_over = |confidence: Option<f64>| {
        let is_over = |&seed: &u32| {
            let mut settings = LearnSettings::default();
            settings.samples = Some(20_000);
            settings.seed = Some(seed);
            settings.confidence = confidence;
            let problem = Problem::from_json(&case("cliff").to_string()).unwrap();
            learn(&problem, &settings).unwrap().last.totals[0].unwrap() > 0.3
        };
        (1..=200).filter(is_over).count()
    };
    // Four standard errors of 200 fair coins.
    assert!((72..=128).contains(&seeds_over(None)));
    assert!(seeds_over(Some(0.95)) <= 20);
}

#[test]
fn first_updates_are_those_worked_out_by_hand() {
    let risk = |lambda: f64| 1.0 / (1.0 + ((lambda - 1.0) / 0.5).exp());
    let descend = |lambda: f64| lambda + 0.4 * (risk(lambda) - 0.3);
    let lambda_after = |method: &str, iterations: u32| {
        let settings =
            json!({ "method": method, "batch": 1, "samples": 2 * iterations, "dual_step": 0.4 });
        learned(&bandit(0.5), settings).last.lambda.unwrap()[0]
    };
    let [first, second] = [descend(0.0), descend(descend(0.0))];
    assert_near(lambda_after("gradient", 1), first, 1e-9);
    assert_near(lambda_after("gradient", 3), descend(second), 1e-9);
    assert_near(lambda_after("accelerated", 3), descend(second + 0.25 * (second - first)), 1e-9);

    let counted = learned(&bandit(0.5), json!({ "samples": 2 })).last;
    assert_near(counted.lambda.unwrap()[0], 1.0 + 0.5 * (0.7_f64 / 0.3).ln(), 1e-6);
}

#[test]
fn without_noise_a_rival_takes_the_steps_that_it_takes_on_the_model() {
    for method in &LEARNERS[4..] {
        let sampled = learned(&bandit(0.0), json!({ "method": method, "batch": 1, "samples": 40 }));
        let exact = run(&bandit(0.0), json!({ "method": method, "max_iterations": 20 }));
        let reward = if *method == "pid" { exact.reward } else { exact.average.unwrap().reward };
        assert_near(sampled.last.reward.unwrap(), reward, 1e-9);
    }
}

/// The 5×5 world of Jain, Vaswani and others (2022). The figures are a linear program's.
#[test]
fn a_published_world_with_no_end_is_learned() {
    let next = |cell: usize, action: usize| match (cell, action) {
        (1, _) => 21,
        (3, _) => 13,
        (5.., 0) => cell - 5,
        (..20, 1) => cell + 5,
        (_, 2) if !cell.is_multiple_of(5) => cell - 1,
        (_, 3) if cell % 5 < 4 => cell + 1,
        _ => cell,
    };
    let moves: Vec<_> = (0..100).map(|i| json!([i / 4, i % 4, next(i / 4, i % 4), 1])).collect();
    let paid = |first: f64, third: f64| -> Vec<_> {
        (0..25)
            .map(|cell| [[0.0, first, 0.0, third].get(cell).copied().unwrap_or(0.0); 4])
            .collect()
    };
    let model = json!({ "states": 25, "actions": 4, "start": vec![0.04; 25], "transitions": moves,
        "reward": paid(1.0, 0.5), "signals": { "utility": paid(0.1, 1.0) } });
    let world = table(0.9, 0.0, model, json!([{ "signal": "utility", "at_least": 1.5 }]));

    let counted = learned(&world, json!({ "samples": 100 })).last;
    assert_near(counted.value.unwrap(), 1.652_721_84, 1e-6);
    assert_near(counted.lambda.unwrap()[0], 0.173_230_3, 1e-6);
    let walked = learned(&world, json!({ "method": "q-learning" })).last;
    assert_near(walked.value.unwrap() / 1.652_721_84, 1.0, 0.03);
    assert!(walked.violations[0].unwrap() < 0.03);
}

#[test]
fn a_seed_replays_exactly_and_another_does_not() {
    for method in LEARNERS {
        let run = |seed: u32| {
            json!(learned(
                &case("cliff"),
                json!({ "method": method, "samples": 9000, "seed": seed })
            ))
        };
        assert_eq!(run(7), run(7), "{method}");
        assert_ne!(run(7)["policy"], run(8)["policy"], "{method}");
    }
}

#[test]
fn every_learner_takes_episodes_deadlines_and_unavailable_actions() {
    for name in ["ledge-soft", "ledge-14-steps", "shop-soft"] {
        let problem = read_json(&format!("tests/episodic/{name}.json"));
        let offered = problem["table"]["reward"].as_array();
        for method in LEARNERS {
            let result = learned(&problem, json!({ "method": method, "samples": 20_000 }));
            assert!(result.last.value.is_some_and(f64::is_finite), "{method} on {name}");
            assert_eq!(json!(result.policies.map(|steps| steps.len())), problem["horizon"]);
            for (rewards, row) in offered.into_iter().flatten().zip(result.last.policy.rows()) {
                let mut actions = rewards.as_array().unwrap().iter().zip(row);
                assert!(actions.all(|(reward, &p)| !reward.is_null() || p == 0.0), "{method}");
            }
        }
    }
}

#[test]
fn an_estimate_that_cannot_be_solved_is_blamed_on_the_samples() {
    let model = json!({ "states": 2, "actions": 1, "start": [1, 0], "reward": [[-1], [0]],
        "transitions": [[0, 0, 0, 0.999_999], [0, 0, 1, 0.000_001], [1, 0, 1, 1]] });
    let endless = table(1.0, 0.1, model, json!([]));
    for method in ["plug-in", "accelerated"] {
        let settings = json!({ "method": method, "samples": 2000 });
        let message = learned(&endless, settings.clone()).message;
        assert!(message.contains("In the samples so far, no policy is sure to reach"), "{message}");
        let result = learned(&case("cliff-infeasible"), settings);
        assert!(result.message.contains("In the samples so far, no policy meets"), "{method}");
        assert_eq!(result.last.optimum, None);
    }
}

#[test]
fn bad_settings_are_refused_and_idle_ones_are_named() {
    let refusals = [
        (json!({ "samples": 1 }), "samples", "each of 2 state-action pairs"),
        (json!({ "method": "crpo", "samples": 10, "batch": 6 }), "batch", "allow 5"),
        (json!({ "method": "gradient" }), "method", "temperature"),
        (json!({ "method": "qlearning" }), "method", "q-learning"),
        (json!({ "confidence": 1 }), "confidence", "from 0.5"),
        (json!({ "method": "q-learning", "start": [1, 2] }), "start", "needs 1"),
    ];
    for (settings, field, words) in refusals {
        assert_names(&try_learning(&bandit(0.0), settings).unwrap_err(), field, words);
    }
    let idle = learned(&bandit(0.0), json!({ "samples": 2, "pool": false }));
    assert_eq!(idle.warnings, ["pool has no effect on plug-in."]);
}

#[test]
fn fresh_draws_leave_a_floor_that_pooling_removes() {
    let error = |pool: bool| {
        let settings = |seed: u32| json!({ "method": "gradient", "dual_step": 0.02, "batch": 10, "samples": 300_000, "pool": pool, "seed": seed });
        let miss = |seed| learned(&case("cliff"), settings(seed)).last.totals[0].unwrap() - 0.3;
        rms(&(1..=8).map(miss).collect::<Vec<_>>())
    };
    // 150 batches pooled have a twelfth of the noise of one.
    assert!(error(false) > 3.0 * error(true));
}

#[test]
fn the_command_streams_checkpoints_and_ends_where_the_library_does() {
    let flags = "--method|gradient|--samples|4000|--pool|false|--seed|3|--stream|--json";
    let (code, out, _) = tightrope(&format!("learn|tests/cases/cliff.json|{flags}"));
    let lines: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let (result, checkpoints) = lines.split_last().unwrap();
    assert_eq!((code, &result["status"]), (0, &json!("sample_limit")));
    let samples: Vec<_> = checkpoints.iter().map(|c| c["samples"].as_u64().unwrap()).collect();
    assert_eq!(samples, (1..=10).map(|batch| batch * 400).collect::<Vec<_>>());
    let settings = json!({ "method": "gradient", "samples": 4000, "pool": false, "seed": 3 });
    let value = learned(&case("cliff"), settings).last.value.unwrap();
    assert_near(result["value"].as_f64().unwrap(), value, 1e-12);
}

#[test]
fn a_seed_can_go_with_a_first_multiplier() {
    let settings = json!({ "method": "q-learning", "samples": 1, "seed": 7, "start": [3] });
    assert_eq!(try_learning(&case("cliff"), settings).unwrap().last.lambda, Some(vec![3.0]));
}
