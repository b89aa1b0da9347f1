//! One step of a learner, in words.

use crate::learn::walker::Experience;
use crate::problem::Problem;
use crate::words::{exactly, figure, figure_beside, listed, printable};

/// `lambda` has the multipliers before the step and after it.
pub fn narrate(experience: &Experience, lambda: [&[f64]; 2], problem: &Problem) -> String {
    let Problem { model, labels, .. } = problem;
    let Experience { action, explores, ref paid, q: [before, after], ends_episode, .. } =
        *experience;
    let names = ["reward"].into_iter().chain(model.constraints.iter().map(|c| c.name.as_str()));
    let gains: Vec<String> = names
        .zip(paid)
        .filter(|(_, amount)| **amount != 0.0)
        .map(|(name, amount)| format!("{} {}", printable(name), amount_of(*amount)))
        .collect();
    let gains = if gains.is_empty() { "nothing".to_owned() } else { listed(gains) };
    let name = labels.action_names().map(|names| printable(&names[action]));
    let name = name.unwrap_or_else(|| format!("action {action}"));
    let verb = if explores { "explores" } else { "chooses" };
    let step =
        format!("It {verb} “{name}” and gets {gains}. Its Q for that {}.", change(before, after));
    let story = match lambda {
        _ if !ends_episode => step,
        [&[old], &[new]] if old != new => {
            format!("{step} The episode ends, and λ {}.", change(old, new))
        }
        _ => format!("{step} The episode ends."),
    };
    story.replace(" -", " −")
}

/// A payment is a round number as a rule, and needs no trailing zeros.
fn amount_of(paid: f64) -> String {
    exactly(format!("{paid:.2e}").parse().unwrap_or(paid))
}

fn change(before: f64, after: f64) -> String {
    if (after - before).abs() <= 1e-6 * before.abs() {
        return format!("stays at {}", figure(after));
    }
    let way = if after > before { "rises" } else { "falls" };
    format!("{way} from {} to {}", figure_beside(before, after), figure_beside(after, before))
}
