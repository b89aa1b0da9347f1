//! One step of Q-learning, in words.

use crate::learn::q_learning::QLearning;
use crate::mdp::vector::dot;
use crate::problem::Problem;
use crate::simulator::Simulator;
use crate::words::{exactly, figure, figure_beside, listed, printable};

/// Takes the next step of an episode that has begun.
pub fn narrate_step(
    learner: &mut QLearning,
    simulator: &mut Simulator,
    problem: &Problem,
) -> String {
    let Problem { model, labels, .. } = problem;
    let strays = learner.strays(simulator);
    let action = learner.choose(simulator, strays);
    let pair = (learner.stage() + learner.episode.state) * model.actions + action;
    let prices = learner.table.prices.clone();
    let q = |learner: &QLearning| {
        dot(&learner.table.entries[pair * prices.len()..][..prices.len()], &prices)
    };

    let before = q(learner);
    let paid = learner.act(simulator, action);
    let after = q(learner);

    let names = ["reward"].into_iter().chain(model.constraints.iter().map(|c| c.name.as_str()));
    let gains: Vec<String> = names
        .zip(paid)
        .filter(|(_, amount)| **amount != 0.0)
        .map(|(name, amount)| format!("{} {}", printable(name), amount_of(*amount)))
        .collect();
    let gains = if gains.is_empty() { "nothing".to_owned() } else { listed(gains) };
    let name = labels.action_names().map(|names| printable(&names[action]));
    let name = name.unwrap_or_else(|| format!("action {action}"));
    let verb = if strays { "explores" } else { "chooses" };
    let step =
        format!("It {verb} “{name}” and gets {gains}. Its Q for that {}.", change(before, after));
    let story = match (&prices[1..], &learner.table.prices[1..]) {
        _ if !learner.episode.is_over => step,
        (&[old], &[new]) if old != new => {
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
