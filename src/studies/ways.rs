//! The ways in which an episode can end, and the exact chance of each.

use std::sync::Arc;

use crate::grid::{Grid, Layout, Tile};
use crate::judge::Undiscounted;
use crate::mdp::{
    Cmdp, Constraint, Outcome, Payment, Payout, Policy, Process, Sense, marks_ending,
};
use crate::problem::World;

/// Any more are counted together.
const MOST_WAYS: usize = 6;

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(tsify::Tsify, serde::Serialize),
    serde(tag = "kind", content = "name", rename_all = "snake_case")
)]
pub enum Finish {
    /// On a terminal tile, by its symbol.
    Tile(String),
    /// In a table, with a signal that marks an ending.
    Signal(String),
    /// In a table, with a reward that does.
    Goal,
    Other,
    /// At the horizon, or never.
    Unfinished,
}

pub struct Way {
    pub finish: Finish,
    /// Each outcome's chance of ending this way. A table may give only each pair's chance.
    pub chance: Payout,
    mean: Payment,
}

/// `process` is that of `world`, and pays the signals of the model's constraints.
pub fn ways_to_end(model: &Cmdp, world: &World, process: &Process) -> Vec<Way> {
    let found = match world {
        World::Grid(grid) => of_grid(grid),
        World::Table(_) => of_table(model, process),
    };
    let way = |(finish, chance)| {
        let mean = Payment::new(&model.dynamics, &process.means(&chance), 1.0);
        Way { finish, chance, mean }
    };
    found.into_iter().map(way).collect()
}

fn of_grid(grid: &Grid) -> Vec<(Finish, Payout)> {
    let layout = Layout::new(grid);
    let is_painted = |symbol: char| grid.rows.iter().any(|row| row.contains(symbol));
    let tiles = grid.tiles.iter();
    let terminal =
        tiles.filter(|(symbol, tile)| tile.terminal && !tile.wall && is_painted(**symbol));
    let way = |(symbol, tile): (&char, &Tile)| {
        let is_here = |other: &Tile| f64::from(std::ptr::eq(other, tile));
        (Finish::Tile(symbol.to_string()), layout.payout(&is_here))
    };
    terminal.take(MOST_WAYS).map(way).collect()
}

fn of_table(model: &Cmdp, process: &Process) -> Vec<(Finish, Payout)> {
    let finishes = model.constraints.iter().map(|c| Finish::Signal(c.name.clone()));
    let signals = finishes.zip(&process.payouts[1..]);
    let mut ways = Vec::new();
    for (finish, payout) in signals.chain([(Finish::Goal, &process.payouts[0])]) {
        if is_chance(model, process, payout) && ways.iter().all(|(_, known)| known != payout) {
            ways.push((finish, payout.clone()));
        }
    }
    ways
}

/// Whether the payout is 1 for some ways of ending, and otherwise 0.
fn is_chance(model: &Cmdp, process: &Process, payout: &Payout) -> bool {
    let means = process.means(payout);
    let is_mark = |outcome: Outcome| match payout.amount(outcome) {
        1.0 => model.dynamics.only_ends(&means, outcome.next),
        amount => amount == 0.0,
    };
    let mut outcomes = (0..means.len()).flat_map(|pair| process.outcomes(pair));
    marks_ending(&model.dynamics, &means)
        && (matches!(payout, Payout::PerPair(_)) || outcomes.all(is_mark))
}

/// Each way, then ending otherwise, and then not ending.
pub fn finishes(ways: &[Way]) -> Vec<Finish> {
    ways.iter().map(|way| way.finish.clone()).chain([Finish::Other, Finish::Unfinished]).collect()
}

/// The chance of each of the `finishes`.
pub async fn exact_chances(model: &Cmdp, ways: &[Way], policy: &Arc<Policy>) -> Vec<f64> {
    let counter = |way: &Way| Constraint {
        name: String::new(),
        signal: way.mean.clone(),
        sense: Sense::AtMost,
        threshold: 1.0,
        marks_ending: true,
    };
    let mut counting = model.clone();
    counting.constraints = ways.iter().map(counter).collect();
    let episode = Undiscounted::of(&counting, policy, 1e-8).await.episode();
    let mut chances: Vec<f64> = episode.totals.iter().map(|total| total.unwrap_or(0.0)).collect();
    let named: f64 = chances.iter().sum();
    // What pays on entry at the last step has happened, though the end state is a step away.
    let ended = episode.ends.max(named);
    chances.extend([ended - named, (1.0 - ended).max(0.0)]);
    chances
}
