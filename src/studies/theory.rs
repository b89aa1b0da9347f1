//! The paper's constants for one problem, and its guarantees as curves.

use std::sync::Arc;

use serde::Serialize;

use crate::error::Result;
use crate::mdp::dense::largest_eigenvalue;
use crate::mdp::vector::{difference, norm};
use crate::methods::setting::{INNER_STEPS, MAX_ITERATIONS};
use crate::methods::theorem::bounds::{PrimalErrors, accelerated_gap, gradient_gap, sandwich};
use crate::methods::theorem::{Assumptions, whole_steps};
use crate::methods::{Method, Setup};
use crate::problem::Problem;
use crate::run::{Job, Settings, Status, complete};
use crate::task::finish;

const CURVATURE_SAMPLES: usize = 40;

/// What the paper says about one problem.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Theory {
    /// A sentence for each assumption that fails. If there is none, all guarantees are given.
    pub failures: Vec<String>,
    /// Whether a start weight on every state would mend one of them.
    #[serde(skip)]
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page offers it"))]
    pub(crate) needs_exploration: bool,
    /// The constants.
    pub constants: Constants,
    /// The guarantees that the problem's constants define, in the user's units.
    pub guarantees: Vec<Guarantee>,
}

/// In the paper's units, with rewards and utilities in [0, 1]. None where an assumption fails.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Constants {
    /// One unit of the paper's reward, in the user's units.
    pub reward_unit: f64,
    /// The same for each constraint. A multiplier converts by `reward_unit / signal_units[i]`.
    pub signal_units: Vec<f64>,
    /// The temperature τ.
    pub tau: f64,
    /// The Slater margin ξ; negative if the problem is infeasible.
    pub slater_margin: Option<f64>,
    /// d, the least share of discounted visits of any state under any policy.
    pub least_visitation: f64,
    /// Otherwise d is a lower bound, for which the guarantees hold all the same.
    pub least_visitation_is_exact: bool,
    /// ℓ_c, the Lipschitz constant of a total in the policy. 0 where the paper does not cover the
    /// model.
    pub lipschitz: f64,
    /// ℓ, the bound on the dual's curvature.
    pub smoothness: Option<f64>,
    /// The largest curvature found on the way from the first λ to the optimum.
    pub measured_curvature: Option<f64>,
    /// The side of the box Λ, which needs the optimal value.
    pub box_side: Option<f64>,
    /// The side of the box Λ̃, which does not.
    pub computable_box_side: Option<f64>,
    /// C₁, from the root of a dual gap to a distance between policies.
    pub c1: Option<f64>,
    /// C₂, the sum of the sides of Λ.
    pub c2: Option<f64>,
    /// The same for Λ̃; the counts and guarantees use this one.
    pub computable_c2: Option<f64>,
    /// N₁ = T, from `max_iterations`.
    pub outer_steps: usize,
    /// N₂, the NPG steps for each gradient.
    pub inner_steps: Option<f64>,
    /// N₃, the NPG steps that recover the policy to within `tolerance`; bisection's N₂.
    pub recovery_steps: Option<f64>,
    /// With one constraint, the most halvings that bisection needs.
    pub bisection_steps: Option<f64>,
    /// With one constraint, bisection's N₁.
    pub bisection_inner_steps: Option<f64>,
}

/// One bound, sampled for drawing. `docs/paper.md` lists the names.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Guarantee {
    /// What is bounded, such as `dual_gap`.
    pub name: &'static str,
    /// What the bound is a function of, such as `iteration`.
    pub against: &'static str,
    /// Pairs of argument and bound.
    pub points: Vec<[f64; 2]>,
}

/// Works out the theory for the paper-exact run that `settings` would give.
pub fn theory(problem: &Problem, settings: &Settings) -> Result<Theory> {
    theorizing(problem, settings).map(finish)
}

/// The same as resumable work.
pub(crate) fn theorizing(
    problem: &Problem,
    settings: &Settings,
) -> Result<impl Future<Output = Theory> + use<>> {
    let method = settings.method.or((problem.model.tau > 0.0).then_some(Method::Accelerated));
    let job = Job::new(problem, &Settings { method, ..settings.clone() })?;
    Ok(study(job.setup))
}

/// What only the solution can tell, in the paper's units.
struct Optimum {
    box_side: f64,
    distance: f64,
    curvature: f64,
}

pub(crate) async fn study(setup: Arc<Setup>) -> Theory {
    let found = Assumptions::check(&setup.model).await;
    let optimum = measure_optimum(&setup, &found).await;
    let bounds = &found.bounds;
    let tolerance = setup.tolerance;
    let outer_steps = setup.given.number(&MAX_ITERATIONS).unwrap_or(1000.0).max(1.0) as usize;
    let constrained = bounds.constraints > 0.0;
    let known = |number: f64| (number.is_finite() && constrained).then_some(number);
    let count = |number: f64| known(whole_steps(number));
    let single = |number: f64| count(number).filter(|_| bounds.constraints == 1.0);
    let constants = Constants {
        reward_unit: found.units.reward,
        signal_units: found.units.signals.clone(),
        tau: bounds.tau,
        slater_margin: known(found.slater.margin()),
        least_visitation: found.visitation.least,
        least_visitation_is_exact: found.visitation.exact,
        lipschitz: if found.is_covered { bounds.lipschitz() } else { 0.0 },
        smoothness: known(bounds.smoothness()),
        measured_curvature: optimum.as_ref().and_then(|o| known(o.curvature)),
        box_side: optimum.as_ref().and_then(|o| known(o.box_side)),
        computable_box_side: known(bounds.box_side()),
        c1: known(bounds.c1()),
        c2: optimum.as_ref().and_then(|o| known(o.box_side * bounds.constraints)),
        computable_c2: known(bounds.c2()),
        outer_steps,
        inner_steps: count(bounds.inner_steps(outer_steps as f64)),
        recovery_steps: count(bounds.recovery_steps(tolerance)),
        bisection_steps: single(bounds.bisection_steps(found.threshold(tolerance))),
        bisection_inner_steps: single(bounds.bisection_inner_steps(found.threshold(tolerance))),
    };
    let guarantees = guarantees(&found, &constants, optimum.as_ref(), &setup);
    Theory {
        needs_exploration: found.needs_exploration(),
        failures: found.failures,
        constants,
        guarantees,
    }
}

async fn measure_optimum(setup: &Setup, found: &Assumptions) -> Option<Optimum> {
    let model = &setup.model;
    if model.tau == 0.0 || found.bounds.margin == 0.0 {
        return None;
    }
    let (mut run, solution) = complete(Job::plain((**model).clone(), 1e-8)).await;
    let oracle = run.attempt.state.oracle()?;
    let best = solution.lambda.filter(|_| solution.status == Status::Solved)?;
    let loss = solution.value - found.slater.value(model).await;

    let units = found.to_multipliers(1.0);
    let back = difference(&setup.first_lambda(), &best);
    let mut curvature = 0.0_f64;
    for sample in 0..=CURVATURE_SAMPLES {
        let share = sample as f64 / CURVATURE_SAMPLES as f64;
        let lambda: Vec<f64> = best.iter().zip(&back).map(|(l, d)| l + share * d).collect();
        oracle.evaluate(&lambda).await.ok()?;
        let mut hessian = oracle.hessian(1e-8);
        for (row, across) in hessian.iter_mut().zip(&units) {
            row.iter_mut()
                .zip(&units)
                .for_each(|(h, down)| *h *= across * down / found.units.reward);
        }
        curvature = curvature.max(largest_eigenvalue(&hessian));
    }
    Some(Optimum {
        box_side: loss.max(0.0) / found.units.reward / found.bounds.margin,
        distance: norm(&back.iter().zip(&units).map(|(d, unit)| d / unit).collect::<Vec<_>>()),
        curvature,
    })
}

fn guarantees(
    found: &Assumptions,
    constants: &Constants,
    optimum: Option<&Optimum>,
    setup: &Setup,
) -> Vec<Guarantee> {
    let bounds = &found.bounds;
    let reward = found.units.reward;
    let signal = found.units.signals.iter().copied().fold(0.0, f64::max);
    let (distance, curvature) = optimum.map_or((f64::NAN, f64::NAN), |o| (o.distance, o.curvature));
    let mut all = Vec::new();
    let mut add = |name, against, arguments: &[f64], bound: &dyn Fn(f64) -> f64| {
        let points: Vec<_> = arguments.iter().map(|&x| [x, bound(x)]).collect();
        if !points.is_empty() && points.iter().all(|point| point[1].is_finite()) {
            all.push(Guarantee { name, against, points });
        }
    };

    let iterations = counts_up_to(constants.outer_steps as f64);
    let dual_gap = |t| bounds.dual_gap(t, distance);
    add("dual_gap", "iteration", &iterations, &|t| reward * dual_gap(t));
    add("measured_dual_gap", "iteration", &iterations, &|t| {
        reward * accelerated_gap(curvature, t, distance, 0.0)
    });
    let gaps: Vec<f64> = (-12..=0).map(|power| reward * 10_f64.powi(power)).collect();
    let after_run = |t| bounds.primal_errors(dual_gap(t), setup.tolerance);
    let after_gap = |gap| bounds.primal_errors(gap / reward, 0.0);
    let after_run: &dyn Fn(f64) -> PrimalErrors = &after_run;
    let sources = [("iteration", &iterations, after_run), ("dual_gap", &gaps, &after_gap)];
    for (against, arguments, errors) in sources {
        add("policy_distance", against, arguments, &|x| errors(x).policy_distance);
        add("primal_gap", against, arguments, &|x| reward * errors(x).primal_gap);
        add("violation", against, arguments, &|x| signal * errors(x).violation);
    }

    let inner = counts_up_to(constants.recovery_steps.unwrap_or(0.0));
    let gradient_error = |steps| bounds.gradient_error(bounds.npg_error(steps));
    add("log_policy_error", "inner_steps", &inner, &|steps| bounds.npg_error(steps));
    add("gradient_error", "inner_steps", &inner, &|steps| signal * gradient_error(steps));
    let steps = setup.given.number(&INNER_STEPS).or(constants.inner_steps);
    let error = gradient_error(steps.unwrap_or(f64::NAN));
    let smoothness = bounds.smoothness();
    add("inexact_dual_gap", "iteration", &iterations, &|t| {
        reward * accelerated_gap(smoothness, t, distance, error)
    });
    add("inexact_dual_gap_without_momentum", "iteration", &iterations, &|t| {
        reward * gradient_gap(smoothness, t, distance, error)
    });

    let halvings = counts_up_to(constants.bisection_steps.unwrap_or(0.0));
    add("dual_gap", "halvings", &halvings, &|t| reward * bounds.bisection_dual_gap(t));
    let distances: Vec<f64> = (0..=20).map(|tenths| f64::from(tenths) / 10.0).collect();
    if constants.c1.is_some() {
        add("least_lagrangian_loss", "policy_distance", &distances, &|x| {
            reward * bounds.least_loss(x)
        });
    }
    let temperatures: Vec<f64> = (-6..=0).map(|power| reward * 10_f64.powi(power)).collect();
    add("reward_lost", "tau", &temperatures, &|tau| sandwich(tau, bounds.actions, bounds.gamma));
    all
}

/// Whole numbers from 1 to `last`, evenly spread on a log scale.
fn counts_up_to(last: f64) -> Vec<f64> {
    let next = |&count: &f64| (count < last).then(|| (1.15 * count).ceil().min(last));
    std::iter::successors((last >= 1.0).then_some(1.0), next).collect()
}
