//! The sentences that describe a run. Only a solved run's has the word "Solved".

use super::ending::Ending;
use super::job::Job;
use super::presolve::Presolved;
use super::results::{Iterate, Standard, Wording};
use crate::judge::{Episode, Verdict};
use crate::mdp::{Cmdp, Constraint, EndComponent, Sense};
use crate::methods::setting::{DUAL_STEP, PAPER, POLICY_STEP};
use crate::methods::{Family, Method, Temperature};
use crate::words::{
    capitalized, counted, figure, figure_beside, figure_like, percent_beside, printable,
};

/// With more constraints than this, they are counted and not listed.
const MOST_LISTED: usize = 2;

pub fn describe(
    job: &Job,
    presolved: &Presolved,
    ending: &Ending,
    last: &Iterate,
    verdict: &Verdict,
    episode: Option<&Episode>,
) -> Wording {
    let iterations = counted(last.iteration, "iteration");
    let residual = figure(verdict.residuals.worst());
    let stopped = format!("Stopped after {iterations}.");
    let given = &job.setup.given;
    let (headline, detail) = match ending {
        Ending::Solved(_) => {
            let lambda = last.lambda.as_deref().unwrap_or_default();
            let detail = outcome(job.model(), presolved, verdict, lambda, episode);
            let footnote = discount_footnote(job.model()).filter(|_| episode.is_none());
            return Wording { headline: format!("Solved in {iterations}."), detail, footnote };
        }
        Ending::Infeasible(infeasibility) => {
            ("Infeasible.".to_owned(), infeasibility.explanation.clone())
        }
        Ending::Unbounded(found) => ("Unbounded.".to_owned(), unbounded(job, found)),
        Ending::Looping(states) => ("Stopped at a loop.".to_owned(), looping(job, states)),
        Ending::Refused(refusal) => ("An assumption fails.".to_owned(), refusal.reason.clone()),
        Ending::RuleFailed { constraint, mistake } => {
            let whose = match &job.model().constraints[..] {
                [_] => String::new(),
                all => format!(", for {}", printable(&all[*constraint].name)),
            };
            (format!("The rule failed in iteration {}{whose}.", last.iteration), mistake.sentence())
        }
        Ending::OutOfIterations if job.descriptor().family == Family::Comparison => {
            (stopped, comparison(job.model(), last))
        }
        Ending::OutOfIterations => (
            format!("Stopped at the limit of {iterations}, with a residual of {residual}."),
            format!("{}.", more_iterations(job)),
        ),
        Ending::OutOfInnerSteps if job.descriptor().temperature == Temperature::Needed => {
            let advice = match given.number(&POLICY_STEP) {
                Some(..1.0) => "Raise the policy step η or the temperature τ",
                _ => "Raise the temperature τ, or use exact",
            };
            (stopped, format!("The inner loop did not settle in the steps that it has. {advice}."))
        }
        Ending::OutOfInnerSteps => (
            stopped,
            "Policy iteration did not settle in the steps that it has. Try value-iteration, or a \
             temperature τ above 0."
                .to_owned(),
        ),
        Ending::Unstable => (
            "Unstable.".to_owned(),
            format!("After {iterations}, λ still overshoots back and forth. {}.", steadier(job)),
        ),
        Ending::Stalled => {
            let advice = match job.method {
                _ if given.limits_inner_loop() => {
                    "The gradients are too rough: lengthen the inner loop"
                }
                Method::Newton => "No step lowers the dual. Try a higher temperature τ, or exact",
                _ if job.model().tau > 0.0 => "The method finds no better point. Try newton",
                _ => "The method finds no better point. Try a temperature τ above 0",
            };
            (
                format!("Stalled after {iterations}, with a residual of {residual}."),
                format!("{advice}."),
            )
        }
        Ending::Rounding => (
            stopped,
            format!(
                "The residual is {residual}, and rounding keeps it there. Loosen the tolerance, or \
                 move τ, γ or a threshold away from its extreme."
            ),
        ),
    };
    Wording { headline, detail, footnote: None }
}

fn more_iterations(job: &Job) -> &'static str {
    let given = &job.setup.given;
    match job.method {
        _ if given.has(&PAPER) => "The theorem's step is safe but tiny; try the automatic step",
        _ if given.has(&DUAL_STEP) => "Allow more iterations, or use the automatic step",
        Method::Newton => "Allow more iterations",
        Method::Custom => "Allow more iterations, or change the rule",
        _ if job.descriptor().temperature == Temperature::Needed => {
            "Allow more iterations, or use newton"
        }
        _ => "Allow more iterations",
    }
}

fn steadier(job: &Job) -> String {
    let given = &job.setup.given;
    match (given.number(&DUAL_STEP).map(figure), given.limits_inner_loop()) {
        (Some(alpha), false) => {
            format!("The step α = {alpha} is too large: lower it, or make it automatic")
        }
        (Some(alpha), true) => format!("Lower the step α = {alpha}, or lengthen the inner loop"),
        (None, false) if job.method == Method::Custom => {
            "Make the rule take smaller steps".to_owned()
        }
        (None, true) if job.method == Method::Custom => {
            "Make the rule take smaller steps, or lengthen the inner loop".to_owned()
        }
        (None, _) => "The inner loop is too short to keep up: lengthen it".to_owned(),
    }
}

fn unbounded(job: &Job, found: &EndComponent) -> String {
    format!(
        "The loop through {} pays {} a step for ever. Make it cost, bound the steps, or use a \
         discount or a horizon.",
        job.labels.states(&found.states()),
        figure(found.per_step.reward)
    )
}

fn looping(job: &Job, states: &[usize]) -> String {
    format!(
        "At some prices a loop through {} pays for ever, and {} found none that prove an optimum. \
         Make the loop cost, or use a discount or a horizon.",
        job.labels.states(states),
        job.method,
    )
}

fn outcome(
    model: &Cmdp,
    presolved: &Presolved,
    verdict: &Verdict,
    lambda: &[f64],
    episode: Option<&Episode>,
) -> String {
    let value = figure(verdict.score.value.amount);
    let multiplier = |index: usize| lambda.get(index).copied().unwrap_or(0.0);
    let sentence = |(index, constraint): (usize, &Constraint)| {
        let total = verdict.score.totals[index].amount;
        // An excess within the tolerance shows as none.
        let total = if constraint.slack(total) < 0.0 { constraint.threshold } else { total };
        let spent = capitalized(&usage(model, constraint, total));
        match multiplier(index) {
            0.0 => format!("{spent}, so its price λ is 0."),
            _ if presolved.has_removed(index) => {
                format!("{spent}, so every action that could break this constraint is ruled out.")
            }
            multiplier => format!("{spent}, at a price of λ = {}.", figure(multiplier)),
        }
    };
    let mut sentences = match model.constraints.len() {
        0 => vec![format!("With no constraint, the value is {value}.")],
        1..=MOST_LISTED => model.constraints.iter().enumerate().map(sentence).collect(),
        count => {
            let active = (0..count).filter(|&index| multiplier(index) > 0.0).count();
            vec![format!(
                "All {count} constraints are met, {active} at a price. The value is {value}."
            )]
        }
    };
    sentences.extend(episode.map(|episode| true_chances(model, episode)));
    sentences.join(" ")
}

fn true_chances(model: &Cmdp, episode: &Episode) -> String {
    let rows = model.constraints.iter().zip(&episode.totals).filter(|(c, _)| c.marks_ending);
    let chance = |(constraint, total): (&Constraint, &Option<f64>)| {
        format!("{} is {}", printable(&constraint.name), percent_beside(total.unwrap_or(0.0), 1.0))
    };
    let totals = if model.constraints.len() == 1 { "That total is" } else { "Totals are" };
    let chances = rows.take(MOST_LISTED).map(chance).collect::<Vec<_>>().join(", and of ");
    format!("{totals} discounted: the true chance of {chances}.")
}

fn discount_footnote(model: &Cmdp) -> Option<String> {
    let totals = if model.constraints.len() == 1 { "The total is" } else { "The totals are" };
    (model.criterion().is_discounted() && !model.constraints.is_empty())
        .then(|| format!("{totals} discounted."))
}

/// An iterate's totals and multipliers, while the run is under way or is being played back.
#[cfg(target_arch = "wasm32")]
pub fn progress(model: &Cmdp, value: f64, totals: &[f64], lambda: Option<&[f64]>) -> String {
    if model.constraints.is_empty() {
        return format!("The policy’s value is {}.", figure(value));
    }
    let rows = model.constraints.iter().zip(totals);
    if model.constraints.len() > MOST_LISTED {
        let is_met =
            |(c, total): &(&Constraint, &f64)| c.slack(**total) >= -1e-4 * c.scale(0.0, 0.0);
        return format!("Constraints met: {} of {}.", rows.filter(is_met).count(), totals.len());
    }
    let sentence = |(index, (constraint, &total)): (usize, (&Constraint, &f64))| {
        let multiplier =
            lambda.map(|lambda| format!(", at a price of λ = {}", figure(lambda[index])));
        format!(
            "{}{}.",
            capitalized(&usage(model, constraint, total)),
            multiplier.unwrap_or_default()
        )
    };
    rows.enumerate().map(sentence).collect::<Vec<_>>().join(" ")
}

fn comparison(model: &Cmdp, last: &Iterate) -> String {
    let figures = |reward: f64, totals: &[f64]| {
        // A chance is told with a verb, which cannot follow "with".
        let has_chance = model.constraints.iter().any(|c| model.is_chance(c));
        let joined =
            |spent| if has_chance { format!(" ({spent})") } else { format!(" with {spent}") };
        let spent = tightest(model, totals).map(joined);
        format!("{}{}", figure(reward), spent.unwrap_or_default())
    };
    let average = last.average.as_ref().map(|mean| match mean.iterates {
        0 => "; no iterate met the constraints, so it stands in for the average".to_owned(),
        _ => format!("; the average earns {}", figures(mean.reward, &mean.totals)),
    });
    let average = average.unwrap_or_default();
    format!("The last policy earns {}{average}.", figures(last.reward, &last.totals))
}

/// The usage of the constraint that is worst off, with any excess in plain sight.
pub fn tightest(model: &Cmdp, totals: &[f64]) -> Option<String> {
    let relative = |(c, total): &(&Constraint, &f64)| c.slack(**total) / c.scale(0.0, 0.0);
    let rows = model.constraints.iter().zip(totals);
    let (constraint, &total) = rows.min_by(|a, b| relative(a).total_cmp(&relative(b)))?;
    let is_broken = constraint.slack(total) < 0.0;
    let shown = is_broken.then(|| figure_beside(total, constraint.threshold));
    Some(match shown.filter(|_| !model.is_chance(constraint)) {
        Some(total) => amounts(constraint, &total),
        None => usage(model, constraint, total),
    })
}

/// "risk 0.300 of 0.300 allowed", or "falls in 5.0% of the time, of 5.0% allowed"
fn usage(model: &Cmdp, constraint: &Constraint, total: f64) -> String {
    let threshold = constraint.threshold;
    if !model.is_chance(constraint) {
        return amounts(constraint, &figure_like(total, threshold));
    }
    let name = printable(&constraint.name);
    let is_a_fall =
        ["hole", "holes", "pit", "fall", "falls"].contains(&name.to_ascii_lowercase().as_str());
    let event = if is_a_fall { "falls in".to_owned() } else { format!("ends with {name}") };
    let [total, threshold] = [total, threshold].map(|chance| percent_beside(chance, threshold));
    format!("{event} {total} of the time, of {threshold} {}", demand(constraint))
}

fn amounts(constraint: &Constraint, total: &str) -> String {
    let threshold = figure_like(constraint.threshold, constraint.threshold);
    format!("{} {total} of {threshold} {}", printable(&constraint.name), demand(constraint))
}

fn demand(constraint: &Constraint) -> &'static str {
    if constraint.sense == Sense::AtMost { "allowed" } else { "required" }
}

pub fn describe_standard(standard: &Standard) -> String {
    let [tau, gap] = [standard.tau, standard.gap.abs()].map(figure);
    format!(" At τ = {tau} the reward is within {gap} of the standard CMDP's optimum.")
}
