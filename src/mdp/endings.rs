//! Works out, from the payments and the start, where a world ends and which parts of it count.

use super::dynamics::Dynamics;
use super::paths::Paths;

/// Each has a number for each pair of one step.
pub struct Payments<'a> {
    pub reward: &'a [f64],
    /// Each constraint's signal, with 1 if more of it is better and −1 if less is.
    pub signals: Vec<(&'a [f64], f64)>,
}

impl Payments<'_> {
    fn is_free(&self, pair: usize) -> bool {
        self.reward[pair] == 0.0 && self.signals.iter().all(|(signal, _)| signal[pair] == 0.0)
    }

    fn is_worth_repeating(&self, pair: usize) -> bool {
        self.reward[pair] > 0.0
            || self.signals.iter().any(|(signal, sign)| sign * signal[pair] > 0.0)
    }

    /// Fills in all that `dynamics` says of ends, barred pairs and reach. The error is a state with
    /// start weight from which no policy is proper.
    #[inline(never)]
    pub fn survey(&self, dynamics: &mut Dynamics, start: &[f64]) -> Result<(), usize> {
        let Dynamics { stage_size: states, actions, .. } = *dynamics;
        let stays_free = |pair: usize| {
            let next = dynamics.transitions.row(pair).0;
            next.iter().all(|&next| next as usize == pair / actions) && self.is_free(pair)
        };
        dynamics.ends =
            (0..states).map(|s| (s * actions..(s + 1) * actions).all(stays_free)).collect();
        self.confine(dynamics, start, dynamics.available.clone())
    }

    /// The same once the ends are known, for the policies that keep to the `usable` pairs.
    pub fn confine(
        &self,
        dynamics: &mut Dynamics,
        start: &[f64],
        mut usable: Vec<bool>,
    ) -> Result<(), usize> {
        if dynamics.criterion.stops_at_end_states() {
            dynamics.stops.clone_from(&dynamics.ends);
        }
        if dynamics.criterion.needs_proper_policy() {
            usable = paths(dynamics, &usable).surely_leading_to(&dynamics.ends);
            let rows = dynamics.stops.iter_mut().zip(usable.chunks_exact(dynamics.actions));
            for (state, (stops, _)) in rows.enumerate().filter(|(_, (_, row))| !row.contains(&true))
            {
                if start[state] > 0.0 {
                    return Err(state);
                }
                *stops = true;
            }
        }
        dynamics.reachable = paths(dynamics, &usable).reached_from(start);
        bar(dynamics, &usable);
        if dynamics.criterion.needs_proper_policy() {
            self.find_paying_pairs(dynamics, &usable);
        }
        Ok(())
    }

    fn find_paying_pairs(&self, dynamics: &mut Dynamics, usable: &[bool]) {
        let moving = dynamics.moving();
        let repeatable = paths(dynamics, &moving).repeatable();
        let mut rewards = repeatable.iter().zip(self.reward);
        dynamics.has_free_steps = rewards.any(|(&repeats, &reward)| repeats && reward == 0.0);
        let pays = |&pair: &usize| repeatable[pair] && self.is_worth_repeating(pair);
        let paying = (0..moving.len()).filter(pays).map(|pair| pair / dynamics.actions);
        let (within_reach, sealed): (Vec<_>, Vec<_>) = paying.partition(|&s| dynamics.reachable[s]);
        dynamics.paying_states = within_reach;
        dynamics.paying_states.dedup();
        if !sealed.is_empty() {
            // Values there could be infinite, and the start has no use for them.
            dynamics
                .stops
                .iter_mut()
                .zip(&dynamics.reachable)
                .for_each(|(stops, is)| *stops |= !is);
            bar(dynamics, usable);
        }
    }
}

fn paths<'a>(dynamics: &'a Dynamics, allowed: &'a [bool]) -> Paths<'a> {
    Paths { transitions: &dynamics.transitions, actions: dynamics.actions, allowed }
}

/// Where counting has stopped, any available action will do.
fn bar(dynamics: &mut Dynamics, usable: &[bool]) {
    let is_allowed = |pair: usize| match dynamics.stops_at(pair / dynamics.actions) {
        true => dynamics.available[pair],
        false => usable[pair],
    };
    dynamics.allow_only(&(0..usable.len()).map(is_allowed).collect::<Vec<_>>());
}

/// Whether each pair's `signal` is the chance of some of its outcomes, after which nothing is left
/// but to end.
#[inline(never)]
pub fn marks_ending(dynamics: &Dynamics, signal: &[f64]) -> bool {
    const ROUNDING: f64 = 1e-3;
    let is_chance = |pair: usize| {
        let (next, chances) = dynamics.transitions.row(pair);
        let outcomes = next.iter().zip(chances).filter(|(_, chance)| **chance > 0.0);
        let last = outcomes.filter(|(next, _)| dynamics.only_ends(signal, **next as usize));
        let (least, sum) =
            last.fold((1.0_f64, 0.0), |(least, sum), (_, &p)| (least.min(p), sum + p));
        (least * (1.0 - ROUNDING)..=sum * (1.0 + ROUNDING)).contains(&signal[pair])
    };
    let mut paid = (0..signal.len()).filter(|&pair| signal[pair] != 0.0).peekable();
    paid.peek().is_some() && paid.all(is_chance)
}
