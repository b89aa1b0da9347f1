//! Output for people. Programs should ask for JSON.

use std::io::{Result, Write};

use crate::judge::Episode;
use crate::learn::{Checkpoint, Learned};
use crate::run::{Evaluation, Iterate, Solution, Status};
use crate::studies::Theory;

fn number(value: f64) -> String {
    let plain = value == 0.0 || (1e-3..1e7).contains(&value.abs());
    if plain { format!("{value:.8}") } else { format!("{value:.6e}") }
}

fn numbers(values: &[f64]) -> String {
    values.iter().map(|&value| number(value)).collect::<Vec<_>>().join("  ")
}

fn row(out: &mut impl Write, label: &str, text: &str) -> Result<()> {
    if text.is_empty() { Ok(()) } else { writeln!(out, "  {label:<28}{text}") }
}

pub fn iterate(iterate: &Iterate, out: &mut impl Write) -> Result<()> {
    if iterate.iteration == 0 {
        let second = if iterate.estimate.is_some() { "estimate" } else { "dual" };
        let fourth = if iterate.residual.is_some() { "residual" } else { "violation" };
        writeln!(out, "iteration {second:>13}         value {fourth:>13}  inner  lambda")?;
    }
    writeln!(
        out,
        "{:>9} {:>13} {:>13} {:>13} {:>6}  {}",
        iterate.iteration,
        iterate.dual.or(iterate.estimate).map_or("-".to_owned(), number),
        number(iterate.value),
        number(iterate.violations.iter().copied().chain(iterate.residual).fold(0.0, f64::max)),
        iterate.inner_steps,
        numbers(iterate.lambda.as_deref().unwrap_or_default()),
    )
}

pub fn solution(solution: &Solution, out: &mut impl Write) -> Result<()> {
    writeln!(out, "{}", solution.message)?;
    for conflict in &solution.conflicts {
        let label = format!("constraints[{}]", conflict.constraint);
        row(out, &label, &format!("try a threshold of {}", conflict.suggestion))?;
    }
    if !matches!(solution.status, Status::Infeasible | Status::Unbounded | Status::AssumptionFailed)
    {
        row(out, "method", &solution.method.to_string())?;
        row(out, "value", &number(solution.value))?;
        row(out, "reward", &number(solution.reward))?;
        row(out, "entropy", &number(solution.entropy))?;
        row(out, "totals", &numbers(&solution.totals))?;
        row(out, "lambda", &numbers(solution.lambda.as_deref().unwrap_or_default()))?;
        row(out, "randomizes in", &randomized_states(solution).unwrap_or_default())?;
        if let Some(average) = &solution.average {
            row(out, "average reward", &number(average.reward))?;
            row(out, "average totals", &numbers(&average.totals))?;
        }
        solution.episode.iter().try_for_each(|whole| episode(whole, out))?;
    }
    warnings(&solution.warnings, out)
}

/// The first few, by name where they have one.
fn randomized_states(solution: &Solution) -> Option<String> {
    const MOST_LISTED: usize = 8;
    let states = solution.randomized_states.as_ref()?;
    let name = |&state: &usize| {
        solution.state_names.as_ref().map_or(state.to_string(), |names| names[state].clone())
    };
    let listed = states.iter().take(MOST_LISTED).map(name).collect::<Vec<_>>().join(", ");
    Some(match states.len() {
        0 => "no state".to_owned(),
        1 => format!("state {listed}"),
        2..=MOST_LISTED => format!("states {listed}"),
        count => format!("states {listed} and {} more", count - MOST_LISTED),
    })
}

pub fn checkpoint(reached: &Checkpoint, out: &mut impl Write) -> Result<()> {
    if reached.iteration == 0 {
        writeln!(out, "   samples      believed         value     violation  lambda")?;
    }
    let violations: Option<Vec<f64>> = reached.violations.iter().copied().collect();
    writeln!(
        out,
        "{:>10} {:>13} {:>13} {:>13}  {}",
        reached.samples,
        reached.believed.value.map_or("-".to_owned(), number),
        if_finite(&[reached.value]),
        if_finite(&[violations.map(|all| all.into_iter().fold(0.0, f64::max))]),
        numbers(reached.lambda.as_deref().unwrap_or_default()),
    )
}

pub fn learned(learned: &Learned, out: &mut impl Write) -> Result<()> {
    let last = &learned.last;
    writeln!(out, "{}", learned.message)?;
    row(out, "method", &learned.method.to_string())?;
    row(out, "optimum", &last.optimum.map(number).unwrap_or_default())?;
    row(out, "value", &if_finite(&[last.value]))?;
    row(out, "believed value", &last.believed.value.map(number).unwrap_or_default())?;
    row(out, "totals", &if_finite(&last.totals))?;
    row(out, "believed totals", &numbers(last.believed.totals.as_deref().unwrap_or_default()))?;
    row(out, "lambda", &numbers(last.lambda.as_deref().unwrap_or_default()))?;
    if let Some(training) = &last.training {
        row(out, "episodes", &training.episodes.to_string())?;
        row(out, "excess while learning", &numbers(&training.excess))?;
    }
    warnings(&learned.warnings, out)
}

pub fn evaluation(evaluation: &Evaluation, out: &mut impl Write) -> Result<()> {
    writeln!(out, "{}", evaluation.message)?;
    row(out, "value", &if_finite(&[evaluation.value]))?;
    row(out, "optimum", &evaluation.optimum.map(number).unwrap_or_default())?;
    row(out, "gap", &evaluation.gap.map(number).unwrap_or_default())?;
    row(out, "reward", &if_finite(&[evaluation.reward]))?;
    row(out, "entropy", &if_finite(&[evaluation.entropy]))?;
    row(out, "totals", &if_finite(&evaluation.totals))?;
    row(out, "violations", &if_finite(&evaluation.violations))?;
    evaluation.episode.iter().try_for_each(|whole| episode(whole, out))?;
    warnings(&evaluation.warnings, out)
}

fn episode(episode: &Episode, out: &mut impl Write) -> Result<()> {
    writeln!(out, "Over a whole episode, with no discount:")?;
    row(out, "chance of ending", &number(episode.ends))?;
    row(out, "episode steps", &if_finite(&[episode.steps]))?;
    row(out, "episode reward", &if_finite(&[episode.reward]))?;
    row(out, "episode totals", &if_finite(&episode.totals))
}

fn if_finite(values: &[Option<f64>]) -> String {
    let shown = values.iter().map(|value| value.map_or("not finite".to_owned(), number));
    shown.collect::<Vec<_>>().join("  ")
}

fn warnings(warnings: &[String], out: &mut impl Write) -> Result<()> {
    warnings.iter().try_for_each(|warning| writeln!(out, "Warning: {warning}"))
}

pub fn theory(theory: &Theory, out: &mut impl Write) -> Result<()> {
    if theory.failures.is_empty() {
        writeln!(out, "The problem meets every assumption of the paper.")?;
    }
    theory.failures.iter().try_for_each(|failure| writeln!(out, "{failure}"))?;
    writeln!(out, "With reward and signals rescaled to [0, 1]:")?;
    let all = &theory.constants;
    let visitation =
        if all.least_visitation_is_exact { "least visitation d" } else { "d is at least" };
    let constants = [
        ("temperature τ", Some(all.tau)),
        ("Slater margin ξ", all.slater_margin),
        (visitation, Some(all.least_visitation)),
        ("Lipschitz constant ℓ_c", Some(all.lipschitz).filter(|&constant| constant > 0.0)),
        ("smoothness ℓ", all.smoothness),
        ("measured curvature", all.measured_curvature),
        ("side of the box Λ", all.box_side),
        ("side of the computable box", all.computable_box_side),
        ("C₁", all.c1),
        ("C₂", all.c2),
    ];
    for (label, value) in constants {
        row(out, label, &value.map_or("undefined".to_owned(), number))?;
    }
    let counts = [
        ("outer steps N₁", Some(all.outer_steps as f64)),
        ("inner steps N₂", all.inner_steps),
        ("recovery steps N₃", all.recovery_steps),
        ("bisection's halvings", all.bisection_steps),
        ("bisection's inner steps", all.bisection_inner_steps),
    ];
    counts
        .iter()
        .try_for_each(|(label, n)| row(out, label, &n.map_or(String::new(), |n| n.to_string())))
}
