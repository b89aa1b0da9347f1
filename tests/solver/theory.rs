//! The expected constants and bounds were worked out from the paper's formulas, apart from the code.

use serde_json::{Value, json};
use tightrope_cmdp::{Status, Theory};

use crate::dense::{Dense, Matrix, rows};
use crate::support::*;

/// Action a leads to state a, pays a and costs a. So ξ = 1/2 and d = 3/8, and the optimal policy
/// takes action 1 with probability 3/8, at λ = 1 + 2 ln(5/3).
fn two_states() -> Value {
    let rows = json!({
        "states": 2, "actions": 2, "start": [1, 1], "reward": [[0, 1], [0, 1]], "signals": { "cost": [[0, 1], [0, 1]] },
        "transitions": [[0, 0, 0, 1], [0, 1, 1, 1], [1, 0, 0, 1], [1, 1, 1, 1]],
    });
    table(0.25, 2.0, rows, json!([{ "signal": "cost", "at_most": 0.5 }]))
}

const BEST_PRICE: f64 = 2.021_651_247_531_981;
const BEST_VALUE: f64 = 2.264_168_635_087_952;
const SMOOTHNESS: f64 = 12.248_111_829_781_797;

fn theory(problem: &Value, options: Value) -> Theory {
    let (problem, settings) = load(problem, &options).unwrap();
    tightrope_cmdp::theory(&problem, &settings).unwrap()
}

fn curve<'a>(theory: &'a Theory, name: &str, against: &str) -> &'a [[f64; 2]] {
    &theory.guarantees.iter().find(|one| (one.name, one.against) == (name, against)).unwrap().points
}

fn distance(one: &Matrix, other: &Matrix) -> f64 {
    one.concat().iter().zip(other.concat()).map(|(p, q)| (p - q).powi(2)).sum::<f64>().sqrt()
}

fn playing(chance: f64) -> Matrix {
    vec![vec![1.0 - chance, chance]; 2]
}

fn best_at(price: f64) -> Matrix {
    playing(1.0 / (1.0 + ((price - 1.0) / 2.0).exp()))
}

#[test]
fn the_constants_have_their_worked_values() {
    let found = theory(&two_states(), json!({ "max_iterations": 10 }));
    assert!(found.failures.is_empty());
    let constants = json!(found.constants);
    let expected = json!({
        "slater_margin": 0.5, "least_visitation": 0.375, "smoothness": SMOOTHNESS, "lipschitz": 2.514157444218836,
        "c1": 1.1774100225154747, "computable_box_side": 12.726903259306084, "computable_c2": 12.726903259306084,
        "box_side": 2.0 * BEST_VALUE, "c2": 2.0 * BEST_VALUE, "outer_steps": 10, "inner_steps": 9, "recovery_steps": 30,
        "bisection_steps": 34, "bisection_inner_steps": 32,
    });
    for (name, value) in expected.as_object().unwrap() {
        println!("{name}");
        assert_near(constants[name].as_f64().unwrap(), value.as_f64().unwrap(), 1e-7);
    }
    // D″ = p(1 − p)/(τ(1 − γ)), which peaks at p = 1/2.
    assert_near(found.constants.measured_curvature.unwrap(), 1.0 / 6.0, 1e-5);
}

#[test]
fn every_guarantee_has_its_worked_value() {
    let found = theory(&two_states(), json!({ "max_iterations": 10, "inner_steps": 3 }));
    let expected = [
        ("dual_gap", "iteration", 10.0, 1.848_427_595),
        ("measured_dual_gap", "iteration", 10.0, 0.011_259_156),
        ("policy_distance", "iteration", 10.0, 1.600_770_060),
        ("primal_gap", "iteration", 10.0, 54.917_396_845),
        ("violation", "iteration", 10.0, 4.024_587_962),
        ("policy_distance", "dual_gap", 0.01, 0.117_741_002),
        ("primal_gap", "dual_gap", 0.01, 3.787_410_487),
        ("violation", "dual_gap", 0.01, 0.296_019_417),
        ("log_policy_error", "inner_steps", 3.0, 1.259_433_135),
        ("gradient_error", "inner_steps", 3.0, 4.477_984_480),
        ("inexact_dual_gap", "iteration", 10.0, 361.182_834_414),
        ("inexact_dual_gap_without_momentum", "iteration", 10.0, 53.352_362_079),
        ("dual_gap", "halvings", 4.0, 185.988_420_084),
        ("least_lagrangian_loss", "policy_distance", 0.5, 0.180_336_880),
        ("reward_lost", "tau", 0.1, 0.092_419_624),
    ];
    assert_eq!(found.guarantees.len(), expected.len());
    for (name, against, at, bound) in expected {
        let point =
            curve(&found, name, against).iter().find(|point| (point[0] / at - 1.0).abs() < 1e-9);
        assert_near(point.unwrap()[1], bound, 1e-6);
    }
}

#[test]
fn constants_do_not_depend_on_the_units_and_a_paper_exact_run_converts_back() {
    let changes = json!({
        "/tau": 20, "/table/reward": [[-3, 7], [-3, 7]], "/table/signals/cost": [[0, 4], [0, 4]], "/constraints/0/at_most": 2,
    });
    let scaled = with(&two_states(), changes);
    assert_near(theory(&scaled, json!({})).constants.smoothness.unwrap(), SMOOTHNESS, 1e-12);
    let options = json!({ "paper": true, "max_iterations": 10 });
    let [plain, other] = [two_states(), scaled].map(|problem| run(&problem, options.clone()));
    assert_near(lambda(&other)[0], 2.5 * lambda(&plain)[0], 1e-10);
}

#[test]
fn the_paper_exact_run_has_the_theorems_step_box_and_counts() {
    let (iterates, _) =
        trace(&two_states(), json!({ "paper": true, "max_iterations": 10, "start": [99] }));
    assert_near(iterates[0].lambda.as_ref().unwrap()[0], 12.726_903_259, 1e-9);
    assert!(iterates[..10].iter().all(|iterate| iterate.inner_steps == 9));
    assert!(iterates[10].inner_steps >= 30);
    iterates[1..]
        .iter()
        .for_each(|iterate| assert_near(iterate.step.unwrap(), 1.0 / SMOOTHNESS, 1e-12));
}

/// The largest share of its bound that any error takes up. Near 1, the bound bites.
fn tightness(bound: &[[f64; 2]], error: impl Fn(f64) -> f64) -> f64 {
    bound
        .iter()
        .filter(|point| point[1] > 1e-11)
        .map(|&[at, most]| error(at) / most)
        .fold(0.0, f64::max)
}

#[track_caller]
fn assert_bites(share: f64, least: f64) {
    assert!((least..=1.0).contains(&share), "the error takes up {share} of the bound");
}

#[test]
fn paper_exact_runs_stay_under_the_main_theorem() {
    let options = json!({ "paper": true, "max_iterations": 300, "tolerance": 1e-13 });
    let (found, dense) = (theory(&two_states(), options.clone()), Dense::new(&two_states()));
    let (iterates, _) = trace(&two_states(), options);
    let price = |t: f64| iterates[t as usize].lambda.as_ref().unwrap()[0];
    let share = |name, error: &dyn Fn(f64) -> f64| {
        tightness(curve(&found, name, "iteration"), |t| error(price(t)))
    };
    assert_bites(share("dual_gap", &|l| dense.dual(&[l]) - BEST_VALUE), 0.1);
    assert_bites(share("policy_distance", &|l| distance(&best_at(l), &playing(0.375))), 0.2);
    assert_bites(share("violation", &|l| -dense.slacks(&best_at(l))[0]), 0.05);
    assert_bites(
        share("primal_gap", &|l| (dense.total(&best_at(l), &dense.reward, 2.0) - BEST_VALUE).abs()),
        0.005,
    );
}

#[test]
fn the_measured_curvature_bounds_a_run_at_its_own_step() {
    let (found, dense) =
        (theory(&two_states(), json!({ "max_iterations": 3 })), Dense::new(&two_states()));
    let (iterates, _) =
        trace(&two_states(), json!({ "dual_step": 6, "max_iterations": 3, "tolerance": 1e-14 }));
    let gap = |t: f64| dense.dual(iterates[t as usize].lambda.as_ref().unwrap()) - BEST_VALUE;
    assert_bites(tightness(curve(&found, "measured_dual_gap", "iteration"), gap), 1e-4);
}

#[test]
fn the_primal_error_goes_as_the_root_of_the_dual_gap() {
    let (found, dense) = (theory(&two_states(), json!({})), Dense::new(&two_states()));
    // Near the optimum the gap is ½D″δ², with D″ = 5/32.
    let price_with = |gap: f64| BEST_PRICE - (gap * 64.0 / 5.0).sqrt();
    assert_near((dense.dual(&[price_with(1e-6)]) - BEST_VALUE) / 1e-6, 1.0, 1e-3);
    for point in curve(&found, "policy_distance", "dual_gap").iter().filter(|point| point[0] < 1e-3)
    {
        assert_bites(
            tightness(&[*point], |gap| distance(&best_at(price_with(gap)), &playing(0.375))),
            0.7,
        );
    }
}

#[test]
fn the_lagrangian_falls_at_least_quadratically() {
    let (found, dense) = (theory(&two_states(), json!({})), Dense::new(&two_states()));
    for &[apart, least] in &curve(&found, "least_lagrangian_loss", "policy_distance")[1..10] {
        let loss = dense.dual(&[1.0]) - dense.lagrangian(&playing(0.5 + apart / 2.0), &[1.0]);
        assert_bites(least / loss, 0.4);
    }
}

#[test]
fn a_short_inner_loop_stays_under_its_bounds() {
    // The reward now depends on the state, so that one step of NPG is not already exact.
    let problem = with(&two_states(), json!({ "/table/reward": [[0, 1], [1, 1]], "/tau": 0.5 }));
    let (found, dense) = (theory(&problem, json!({})), Dense::new(&problem));
    let (best, constants) = (dense.npg(&[1.0], dense.uniform(), 1.5, 40), &found.constants);
    let after = |steps: f64| {
        let options = json!({ "method": "gradient", "start": [1], "inner_steps": steps });
        rows(&trace(&problem, with(&options, json!({ "/max_iterations": 1 }))).0[0].policy)
    };
    let log_error = |steps| {
        after(steps)
            .concat()
            .iter()
            .zip(best.concat())
            .map(|(p, q)| (p / q).ln().abs())
            .fold(0.0, f64::max)
    };
    assert_bites(tightness(curve(&found, "log_policy_error", "inner_steps"), log_error), 1e-4);
    let gradient_error = |steps| (dense.slacks(&after(steps))[0] - dense.slacks(&best)[0]).abs();
    assert_bites(tightness(curve(&found, "gradient_error", "inner_steps"), gradient_error), 1e-5);

    for (method, name) in
        [("accelerated", "inexact_dual_gap"), ("gradient", "inexact_dual_gap_without_momentum")]
    {
        let step = 1.0 / constants.smoothness.unwrap();
        let options = json!({ "method": method, "dual_step": step, "inner_steps": 9, "max_iterations": 200, "tolerance": 1e-14 });
        let (iterates, optimum) = (trace(&problem, options.clone()).0, solved(&problem).value);
        let prices: Vec<f64> =
            iterates.iter().map(|iterate| iterate.lambda.as_ref().unwrap()[0]).collect();
        let judged = |t: f64| {
            if method == "gradient" {
                prices[1..=t as usize].iter().sum::<f64>() / t
            } else {
                prices[t as usize]
            }
        };
        let bound = theory(&problem, options);
        assert_bites(
            tightness(curve(&bound, name, "iteration"), |t| dense.dual(&[judged(t)]) - optimum),
            0.1,
        );
    }
}

#[test]
fn paper_exact_bisection_ends_within_its_count() {
    let options = json!({ "paper": true, "method": "bisection" });
    let (found, dense) = (theory(&two_states(), options.clone()), Dense::new(&two_states()));
    let (iterates, solution) = trace(&two_states(), options);
    assert_eq!(solution.status, Status::Solved);
    assert_near(iterates[1].bracket.unwrap()[1], 12.726_903_259, 1e-9);
    assert_bites((solution.iterations - 1) as f64 / found.constants.bisection_steps.unwrap(), 0.6);
    let gap = |t: f64| {
        iterates
            .get(t as usize + 1)
            .map_or(0.0, |i| dense.dual(i.lambda.as_ref().unwrap()) - BEST_VALUE)
    };
    assert_bites(tightness(curve(&found, "dual_gap", "halvings"), gap), 1e-4);
}

#[test]
fn entropy_costs_no_more_reward_than_the_sandwich_allows() {
    let free = with(&two_states(), json!({ "/constraints": [] }));
    let lost = |tau: f64| 4.0 / 3.0 - solved(&with(&free, json!({ "/tau": tau }))).reward;
    assert_bites(tightness(curve(&theory(&free, json!({})), "reward_lost", "tau"), lost), 0.35);
}

#[test]
fn epsilon_chooses_the_corollarys_temperature_and_reports_the_gap() {
    let optimum = case("answers")["cliff"]["unregularized_value"].as_f64().unwrap();
    for method in ["accelerated", "bisection"] {
        let solution = run(&case("cliff"), json!({ "epsilon": 0.5, "method": method }));
        let standard = solution.standard.unwrap();
        assert_near(standard.tau, 0.004_508_422, 1e-9);
        assert_near(standard.gap, optimum - solution.reward, 1e-9);
        assert!(standard.gap > 0.0 && standard.gap < 0.5 / 4.0);
    }
}

#[test]
fn starting_anywhere_mends_the_exploration_assumption() {
    let plain = theory(&case("cliff"), json!({}));
    assert!(plain.failures.len() == 1 && plain.constants.smoothness.is_none());
    assert_near(plain.constants.slater_margin.unwrap(), 0.3, 1e-12);
    assert_near(
        plain.constants.computable_box_side.unwrap(),
        (2.0 + 0.04 / 1.02 * 4_f64.ln()) / 0.015,
        1e-10,
    );

    let everywhere =
        json!({ "/grid/tiles/./start": 1, "/grid/tiles/^/start": 1, "/grid/tiles/G/start": 1 });
    let mended = theory(&with(&case("cliff"), everywhere), json!({}));
    assert!(mended.failures.is_empty() && mended.constants.least_visitation_is_exact);
    assert_near(mended.constants.least_visitation, 0.001, 1e-12);
    assert_near(mended.constants.smoothness.unwrap(), 2.265e9, 1e-3);
    assert_eq!(theory(&read_json("www/presets/textbook.json"), json!({})).failures, [""; 0]);
}
