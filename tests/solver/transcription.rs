//! The iterates against the paper's formulas, written out densely.

use serde_json::json;

use crate::dense::{Dense, rows};
use crate::support::*;

fn check_algorithm_1(method: &str, fraction: f64, inner_steps: usize) {
    let problem = with(&case("random-3-constraints"), json!({ "/tau": 0.3 }));
    let (dense, alpha, first) = (Dense::new(&problem), 0.4, vec![0.9, 0.0, 0.2]);
    let options = json!({
        "method": method, "dual_step": alpha, "policy_step": fraction, "inner_steps": inner_steps,
        "start": first, "max_iterations": 12,
    });
    let (iterates, solution) = trace(&problem, options);
    assert_eq!(iterates.len(), 13);

    let eta = fraction * (1.0 - dense.gamma) / dense.tau;
    let (mut previous, mut current, mut policy) = (first.clone(), first, dense.uniform());
    for (t, iterate) in iterates[..12].iter().enumerate() {
        let beta = if method == "accelerated" { (t as f64 - 1.0) / (t as f64 + 2.0) } else { 0.0 };
        let mu: Vec<f64> = current.iter().zip(&previous).map(|(l, p)| l + beta * (l - p)).collect();
        policy = dense.npg(&mu, policy, eta, inner_steps);
        let gradient = dense.slacks(&policy);

        assert_all_near(iterate.lambda.as_ref().unwrap(), &current, 1e-10);
        assert_all_near(iterate.extrapolated.as_ref().unwrap(), &mu, 1e-10);
        assert_all_near(&rows(&iterate.policy).concat(), &policy.concat(), 1e-10);
        assert_all_near(&iterate.gradient, &gradient, 1e-10);
        assert_all_near(
            &iterate.violations,
            &gradient.iter().map(|g| (-g).max(0.0)).collect::<Vec<_>>(),
            1e-10,
        );
        assert_near(iterate.dual.unwrap(), dense.lagrangian(&policy, &mu), 1e-10);
        assert_near(iterate.reward, dense.total(&policy, &dense.reward, 0.0), 1e-10);
        assert_near(
            iterate.reward + dense.tau * iterate.entropy,
            dense.total(&policy, &dense.reward, dense.tau),
            1e-10,
        );
        assert_eq!((iterate.inner_steps, iterate.step), (inner_steps, (t > 0).then_some(alpha)));

        let next = mu.iter().zip(&gradient).map(|(m, g)| (m - alpha * g).max(0.0)).collect();
        previous = std::mem::replace(&mut current, next);
    }
    let recovered = dense.npg(&current, policy, (1.0 - dense.gamma) / dense.tau, 30);
    assert_all_near(lambda(&solution), &current, 1e-10);
    assert_all_near(&rows(&solution.policy).concat(), &recovered.concat(), 1e-7);
}

#[test]
fn algorithms_1_and_2_match_the_paper_at_the_largest_policy_step() {
    check_algorithm_1("accelerated", 1.0, 1);
}

#[test]
fn algorithms_1_and_2_match_the_paper_at_a_smaller_policy_step() {
    check_algorithm_1("accelerated", 0.3, 3);
}

#[test]
fn descent_without_momentum_matches_the_paper() {
    check_algorithm_1("gradient", 0.6, 2);
}

#[test]
fn the_gradient_is_the_slope_of_the_dual() {
    let problem = case("random-3-constraints");
    let dense = Dense::new(&problem);
    let at = |lambda: &[f64]| {
        trace(&problem, json!({ "start": lambda, "max_iterations": 0 })).0.remove(0)
    };
    for lambda in [[0.3, 0.4, 0.6], [0.01, 1.5, 0.2]] {
        let here = at(&lambda);
        assert_near(here.dual.unwrap(), dense.dual(&lambda), 1e-12);
        for index in 0..3 {
            let [below, above] = [-1e-6, 1e-6].map(|nudge| {
                let mut moved = lambda;
                moved[index] += nudge;
                dense.dual(&moved)
            });
            assert_near(here.gradient[index], (above - below) / 2e-6, 1e-7);
        }
    }
}

#[test]
fn bisection_doubles_until_the_slope_turns_and_then_halves() {
    let problem = case("forest");
    let (iterates, _) = trace(&problem, json!({ "method": "bisection" }));
    let (dense, optimum) =
        (Dense::new(&problem), case("answers")["forest"]["lambda"][0].as_f64().unwrap());
    let price = |t: usize| iterates[t].lambda.as_ref().unwrap()[0];
    let first = iterates.iter().position(|iterate| iterate.bracket.is_some()).unwrap();
    assert!(first >= 2 && (2..=first).all(|t| price(t) == 2.0 * price(t - 1)));
    for t in first..first + 15 {
        let [low, high] = iterates[t].bracket.unwrap();
        assert!(low < optimum && optimum < high);
        assert_eq!(price(t + 1), (low + high) / 2.0);
        let rising = dense.dual(&[price(t + 1) + 1e-7]) > dense.dual(&[price(t + 1) - 1e-7]);
        let expected = if rising { [low, price(t + 1)] } else { [price(t + 1), high] };
        assert_eq!(iterates[t + 1].bracket, Some(expected));
    }
}

#[test]
fn a_smaller_policy_step_costs_proportionally_more_inner_steps() {
    let steps = |fraction: f64| {
        let options =
            json!({ "method": "accelerated", "policy_step": fraction, "inner_tolerance": 1e-9 });
        trace(&case("cliff-free"), options).0[0].inner_steps as f64
    };
    assert!(steps(1.0) < 10.0);
    assert!((9.0..12.0).contains(&(steps(0.01) / steps(0.1))));
}

#[test]
fn a_seed_fixes_the_start() {
    let start =
        |seed: u32| trace(&case("fork"), json!({ "seed": seed })).0.remove(0).lambda.unwrap();
    assert_eq!(start(1), start(1));
    assert_ne!(start(1), start(2));
    assert!(start(1).iter().all(|&price| price > 0.0));
}
