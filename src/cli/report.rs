//! Output for people. Programs should ask for JSON.

use std::io::{Result, Write};

use tightrope_cmdp::{Iterate, Solution, Status, Theory};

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
        writeln!(out, "iteration          dual         value     violation  inner  lambda")?;
    }
    writeln!(
        out,
        "{:>9} {:>13} {:>13} {:>13} {:>6}  {}",
        iterate.iteration,
        iterate.dual.map_or("-".to_owned(), number),
        number(iterate.value),
        number(iterate.violations.iter().copied().fold(0.0, f64::max)),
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
    if !matches!(solution.status, Status::Infeasible | Status::AssumptionFailed) {
        row(out, "method", &solution.method.to_string())?;
        row(out, "value", &number(solution.value))?;
        row(out, "reward", &number(solution.reward))?;
        row(out, "entropy", &number(solution.entropy))?;
        row(out, "totals", &numbers(&solution.totals))?;
        row(out, "lambda", &numbers(solution.lambda.as_deref().unwrap_or_default()))?;
        if let Some(average) = &solution.average {
            row(out, "average reward", &number(average.reward))?;
            row(out, "average totals", &numbers(&average.totals))?;
        }
    }
    solution.warnings.iter().try_for_each(|warning| writeln!(out, "Warning: {warning}"))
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
        ("Lipschitz constant ℓ_c", Some(all.lipschitz)),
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
