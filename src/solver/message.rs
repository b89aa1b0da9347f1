//! The sentences that a run ends with. Only a solved run's has the word "Solved".

use super::run::Ending;
use super::{Iterate, Method, Residuals, Setup, Standard};
use crate::mdp::{Constraint, Sense};
use crate::words::{counted, figure, figure_beside, figure_like, printable};

pub const NO_SLACK: &str = "No policy meets the constraints with room to spare, so λ is not unique \
                            and may be as large as you like. Do not read it as a price.";

pub fn describe(ending: &Ending, last: &Iterate, residuals: &Residuals, setup: &Setup) -> String {
    let iterations = counted(last.iteration, "iteration");
    let off = figure(residuals.worst());
    let settings = &setup.settings;
    let short_inner = settings.inner_steps.is_some() || settings.inner_tolerance.is_some();
    match ending {
        Ending::Solved => format!("Solved in {iterations}. {}", outcome(last, setup)),
        Ending::Infeasible(clashes) => format!("Infeasible. {}", clashes.explanation),
        Ending::AssumptionFailed(reason) => reason.clone(),
        Ending::OutOfIterations if setup.method.is_comparison() => {
            format!("Stopped after {iterations}. {}", comparison(last, setup))
        }
        Ending::OutOfIterations => {
            let advice = match (setup.method, settings.dual_step) {
                _ if settings.paper => {
                    "The theorem's step is safe but tiny; try the automatic step"
                }
                (_, Some(_)) => "Allow more iterations, or use the automatic step",
                (Method::Newton | Method::Exact, _) => "Allow more iterations",
                _ => "Allow more iterations, or use newton",
            };
            format!("Stopped at the limit of {iterations}, with a residual of {off}. {advice}.")
        }
        Ending::InnerLoopGaveUp => format!(
            "Stopped after {iterations}: the inner loop did not settle. Raise the policy step η or \
             the temperature τ."
        ),
        Ending::Unstable => {
            let advice = match (settings.dual_step.map(figure), short_inner) {
                (Some(alpha), false) => {
                    format!("The step α = {alpha} is too large: lower it, or make it automatic")
                }
                (Some(alpha), true) => {
                    format!("Lower the step α = {alpha}, or lengthen the inner loop")
                }
                (None, _) => "The inner loop is too short to keep up: lengthen it".to_owned(),
            };
            format!("Unstable: after {iterations}, λ still overshoots back and forth. {advice}.")
        }
        Ending::Stalled if short_inner => format!(
            "Stalled after {iterations}, with a residual of {off}: the gradients are too rough. \
             Lengthen the inner loop."
        ),
        Ending::Stalled => format!(
            "Stopped after {iterations}: rounding keeps the residual at {off}. Loosen the \
             tolerance, or move τ, γ or a threshold away from its extreme."
        ),
    }
}

fn outcome(last: &Iterate, setup: &Setup) -> String {
    let constraints = &setup.model.constraints;
    let price = |index: usize| last.lambda.as_ref().map_or(0.0, |lambda| lambda[index]);
    let sentence = |(index, constraint): (usize, &Constraint)| {
        let spent = capitalized(&usage(constraint, last.totals[index], false));
        match price(index) {
            0.0 => format!("{spent}, so its price λ is 0."),
            price => format!("{spent}, at a price of λ = {}.", figure(price)),
        }
    };
    match constraints.len() {
        0 => format!("With no constraint, the value is {}.", figure(last.value)),
        1 | 2 => constraints.iter().enumerate().map(sentence).collect::<Vec<_>>().join(" "),
        count => {
            let priced = (0..count).filter(|&index| price(index) > 0.0).count();
            let value = figure(last.value);
            format!("All {count} constraints are met, {priced} at a price. The value is {value}.")
        }
    }
}

fn comparison(last: &Iterate, setup: &Setup) -> String {
    let figures = |reward: f64, totals: &[f64]| {
        let rows = setup.model.constraints.iter().zip(totals);
        let relative = |(c, total): &(&Constraint, &f64)| c.slack(**total) / c.scale();
        let worst = rows.min_by(|a, b| relative(a).total_cmp(&relative(b)));
        let spent = worst.map(|(c, &total)| format!(" with {}", usage(c, total, true)));
        format!("{}{}", figure(reward), spent.unwrap_or_default())
    };
    let average = last.average.as_ref().map(|mean| figures(mean.reward, &mean.totals));
    let average = average.map(|mean| format!("; the average earns {mean}")).unwrap_or_default();
    format!("The last policy earns {}{average}.", figures(last.reward, &last.totals))
}

/// "risk 0.300 of 0.300 allowed". Unless `strict`, an excess too small to matter shows as none.
fn usage(constraint: &Constraint, total: f64, strict: bool) -> String {
    let threshold = constraint.threshold;
    let total = match constraint.slack(total) < 0.0 {
        true if strict => figure_beside(total, threshold),
        true => figure_like(threshold, threshold),
        false => figure_like(total, threshold),
    };
    let kind = if constraint.sense == Sense::AtMost { "allowed" } else { "required" };
    format!(
        "{} {total} of {} {kind}",
        printable(&constraint.name),
        figure_like(threshold, threshold)
    )
}

fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    characters
        .next()
        .map(|first| first.to_ascii_uppercase())
        .into_iter()
        .chain(characters)
        .collect()
}

pub fn describe_handover(iteration: usize) -> String {
    let iterations = counted(iteration, "iteration");
    format!(
        "The dual is too ill-conditioned for descent alone, so Newton steps took over after \
         {iterations}. Set an iteration limit to keep to the paper's method."
    )
}

pub fn describe_standard(standard: &Standard) -> String {
    let [tau, gap] = [standard.tau, standard.gap.abs()].map(figure);
    format!(" At τ = {tau} the reward is within {gap} of the standard CMDP's optimum.")
}
