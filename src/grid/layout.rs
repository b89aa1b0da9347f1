use super::tiles::{ACTIONS, Grid, Tile};
use crate::mdp::vector::larger;
use crate::mdp::{Payout, Process, Transitions};

const WALL: u32 = u32::MAX;

/// A grid's states: its open cells row by row, and then the end state if any cell is terminal.
pub struct Layout<'a> {
    slip: f64,
    /// Each cell's state, with a border of walls all round so that no move leaves the array.
    bordered: Vec<u32>,
    stride: usize,
    /// Each open cell's place in `bordered`, and its tile.
    open: Vec<(usize, &'a Tile)>,
    has_end: bool,
}

impl<'a> Layout<'a> {
    #[inline(never)]
    pub fn new(grid: &'a Grid) -> Self {
        let stride = 2 + grid.rows.first().map_or(0, |row| row.chars().count());
        let mut bordered = vec![WALL; stride * (grid.rows.len() + 2)];
        let mut open = Vec::new();
        for (y, row) in grid.rows.iter().enumerate() {
            for (x, symbol) in row.chars().enumerate() {
                let tile = &grid.tiles[&symbol];
                if !tile.wall {
                    let place = (y + 1) * stride + x + 1;
                    bordered[place] = open.len() as u32;
                    open.push((place, tile));
                }
            }
        }
        let has_end = open.iter().any(|(_, tile)| tile.terminal);
        Self { slip: grid.slip, bordered, stride, open, has_end }
    }

    fn states(&self) -> usize {
        self.open.len() + usize::from(self.has_end)
    }

    /// Each cell's state, row by row. None for a wall.
    #[cfg(target_arch = "wasm32")]
    pub fn states_of_cells(&self) -> impl Iterator<Item = Option<u32>> {
        let rows =
            self.bordered[self.stride..self.bordered.len() - self.stride].chunks(self.stride);
        let cells = rows.flat_map(|row| &row[1..row.len() - 1]);
        cells.map(|&state| (state != WALL).then_some(state))
    }

    /// The row and the column of a state, from 1. None for the end state.
    pub fn cell_of(&self, state: usize) -> Option<[usize; 2]> {
        self.open.get(state).map(|&(place, _)| [place / self.stride, place % self.stride])
    }

    fn per_state(&self, number: impl Fn(&Tile) -> f64) -> impl Iterator<Item = f64> {
        self.open.iter().map(move |(_, tile)| number(tile)).chain(self.has_end.then_some(0.0))
    }

    /// It pays the reward, and then these `signals`. The start is left as weights.
    pub fn process<'s>(&self, signals: impl IntoIterator<Item = &'s str>) -> Process {
        let signal = |name| self.payout(&|tile| tile.signals.get(name).copied().unwrap_or(0.0));
        let reward = self.payout(&|tile| tile.reward);
        Process {
            actions: ACTIONS,
            start: self.start(),
            available: vec![true; self.states() * ACTIONS],
            transitions: Transitions::from_states((0..self.states()).map(|s| self.moves(s))),
            payouts: [reward].into_iter().chain(signals.into_iter().map(signal)).collect(),
        }
    }

    /// A step pays the `amount` of the tile that it leaves, or that it enters if that pays on entry.
    #[inline(never)]
    pub fn payout(&self, amount: &dyn Fn(&Tile) -> f64) -> Payout {
        let leaving = self.per_state(|tile| if tile.on_entry { 0.0 } else { amount(tile) });
        let entering = self.per_state(|tile| if tile.on_entry { amount(tile) } else { 0.0 });
        if self.open.iter().any(|(_, tile)| tile.on_entry) {
            Payout::LeavingAndEntering { leaving: leaving.collect(), entering: entering.collect() }
        } else {
            Payout::PerPair(leaving.flat_map(|paid| [paid; ACTIONS]).collect())
        }
    }

    /// Weights, not yet normalized.
    #[inline(never)]
    fn start(&self) -> Vec<f64> {
        if self.open.iter().any(|(_, tile)| tile.start > 0.0) {
            self.per_state(|tile| tile.start).collect()
        } else {
            self.per_state(|tile| f64::from(!tile.terminal)).collect()
        }
    }

    /// For each action, where it may lead and with what chance.
    #[inline]
    fn moves(&self, state: usize) -> [[(u32, f64); ACTIONS]; ACTIONS] {
        let Some(&(place, tile)) = self.open.get(state).filter(|(_, tile)| !tile.terminal) else {
            let end = self.open.len() as u32;
            return [[(end, 1.0), (end, 0.0), (end, 0.0), (end, 0.0)]; ACTIONS];
        };
        let reach = |cell: usize| match self.bordered[cell] {
            WALL => state as u32,
            other => other,
        };
        let stride = self.stride;
        let reached =
            [reach(place - stride), reach(place + 1), reach(place + stride), reach(place - 1)];
        let slip = tile.slip.unwrap_or(self.slip);
        let wind = tile.wind.unwrap_or_default();
        let calm = larger(0.0, 1.0 - wind.iter().sum::<f64>());
        let row = |action: usize| {
            let turning = |turn: usize, chance: f64| {
                let way = (action + turn) % ACTIONS;
                (reached[way], calm * chance + wind[way])
            };
            [
                turning(0, 1.0 - slip),
                turning(1, slip / 2.0),
                turning(3, slip / 2.0),
                turning(2, 0.0),
            ]
        };
        [row(0), row(1), row(2), row(3)]
    }
}
