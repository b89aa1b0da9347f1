//! From a world and the terms that it is posed on, to a model.

use std::collections::BTreeMap;

use super::labels::Labels;
use super::limits::{MOST_STAGED_NUMBERS, TABLES_BESIDE_SIGNALS};
use super::world::World;
use crate::error::{Error, Result};
use crate::mdp::{Amounts, Blueprint, Cmdp, Criterion, Endless, Limit};
use crate::words::{counted, quoted, suggest};

pub struct Terms {
    pub criterion: Criterion,
    pub tau: f64,
    pub limits: Vec<Limit>,
}

pub fn assemble(world: World, terms: Terms) -> Result<Cmdp> {
    let bind = |(index, limit): (usize, &Limit)| {
        find_signal(&world.signals, &limit.signal)
            .map_err(|error| error.within(&format!("constraints[{index}].signal")))
    };
    let signals: Vec<Amounts> = terms.limits.iter().enumerate().map(bind).collect::<Result<_>>()?;
    check_horizon(terms.criterion.horizon(), world.available.len(), signals.len())?;
    let weight: f64 = world.start.iter().sum();
    let blueprint = Blueprint {
        actions: world.actions,
        criterion: terms.criterion,
        tau: terms.tau,
        start: world.start.iter().map(|own| own / weight).collect(),
        available: world.available,
        transitions: world.transitions,
        reward: world.reward,
        constraints: terms.limits.into_iter().zip(signals).collect(),
    };
    blueprint.build().map_err(|stuck| endless(&world.labels, stuck))
}

fn find_signal(signals: &BTreeMap<String, Option<Amounts>>, name: &str) -> Result<Amounts> {
    signals.get(name).cloned().flatten().ok_or_else(|| {
        let advice = if signals.is_empty() {
            "Give it numbers under \"signals\".".to_owned()
        } else {
            suggest(name, signals.keys().map(String::as_str))
        };
        Error::here(format!("there is no signal {}. {advice}", quoted(name)))
    })
}

fn check_horizon(horizon: Option<usize>, pairs: usize, constraints: usize) -> Result<()> {
    let most = MOST_STAGED_NUMBERS / (pairs * (constraints + TABLES_BESIDE_SIGNALS));
    if horizon.is_none_or(|steps| steps <= most) {
        return Ok(());
    }
    let limit = counted(most, "step");
    let size =
        [counted(pairs, "state-action pair"), counted(constraints, "constraint")].join(" and ");
    let reason =
        format!("is over the limit of {limit} for {size}. Shorten it, or shrink the world.");
    Err(Error::new("horizon", reason))
}

fn endless(labels: &Labels, stuck: Endless) -> Error {
    let advice = match (stuck.has_ends, &labels.grid) {
        (true, _) => "Open a way from there to an end",
        (false, Some(_)) => "Add a terminal cell",
        (false, None) => {
            "Add an end state, which every action leads back to with no reward or signal"
        }
    };
    let reason = format!(
        "at 1 every episode must end, but from the start at {} no policy is sure to reach an end. \
         {advice}, or use a discount below 1 or a horizon.",
        labels.state(stuck.state)
    );
    Error::new("gamma", reason)
}
