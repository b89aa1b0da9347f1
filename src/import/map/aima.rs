//! `GridMDP(grid, terminals, init, gamma)`, from the code of Russell and Norvig's textbook. Places
//! are (x, y), counted from the bottom left.

use std::collections::{BTreeMap, BTreeSet};

use super::cells::{Cells, Row, check_count};
use super::grid;
use super::rules::Rules;
use crate::error::{Error, Result};
use crate::grid::Grid;
use crate::import::account::{Account, Reading};
use crate::import::declared::{Priority, Setting};
use crate::import::defaults::{self, DEFAULT_TAU};
use crate::import::dialect::Dialect;
use crate::import::role::Role;
use crate::import::text::number;
use crate::problem::json::Node;
use crate::problem::limits::MOST_STATES;
use crate::problem::{StatedProblem, World};
use crate::words::exactly;

pub const CALL: &str = "GridMDP";
pub const PARAMETERS: [&str; 4] = ["grid", "terminals", "init", "gamma"];
const GAMMA: f64 = 0.9;
const SLIP: f64 = 0.2;
const WALL: &str = "#";

/// `arguments` is an object with the parameters as its keys.
pub fn read(arguments: Node, account: &mut Account) -> Reading<StatedProblem> {
    account.settle_on(Dialect::Aima)?;
    let arguments = arguments.object(&PARAMETERS)?;
    let cells = arguments.required("grid", "[[-0.04, 1], [None, -1]]", read_cells)?;
    let place = |node| read_place(node, &cells);
    let exits = arguments.required("terminals", "[(1, 1)]", |all| all.list(MOST_STATES, place))?;
    let exits = BTreeSet::from_iter(exits);
    let corner = cells.symbols.len() - cells.width;
    let start = arguments.optional("init", place)?.unwrap_or(corner);
    match arguments.optional("gamma", Node::number)? {
        Some(gamma) => account.declared.set(Setting::Gamma, gamma, Priority::Statement),
        None if account.declared.get(Setting::Gamma, account.options.gamma)?.is_none() => {
            account.note(format!("The call gives no discount γ, so it is AIMA's {GAMMA}."));
            account.declared.set(Setting::Gamma, GAMMA, Priority::Statement);
        }
        None => {}
    }
    let slip = account.declared.get(Setting::Slip, account.options.slip)?;
    if slip.is_none() {
        account.note("A move slips to each side with probability 0.1, as in AIMA.");
    }
    if cells.symbols.iter().any(|symbol| symbol == "0") {
        let warning = "A cell with a reward of 0 was read as open. Some versions of GridMDP take it \
                       for a wall: to follow them, write None.";
        account.warn(warning.to_owned());
    }
    let is_start_open = cells.symbols[start] != WALL;
    account.note(match is_start_open {
        true => {
            "The agent starts at init, which is the bottom left unless the call says otherwise."
        }
        false => {
            "The cell at init is a wall, so every cell that is no terminal is as likely a start."
        }
    });

    let (mut tiles, mut characters) = (BTreeMap::new(), BTreeMap::new());
    let mut spare = grid::spare_characters();
    let mut drawn = Vec::new();
    for (cell, symbol) in cells.symbols.iter().enumerate() {
        let role = match exits.contains(&cell) {
            _ if symbol == WALL => Role::Wall,
            true => Role::Exit,
            false => Role::Reward,
        };
        let is_start = cell == start && is_start_open;
        drawn.push(*characters.entry((symbol, role as u8, is_start)).or_insert_with(|| {
            let mut tile = grid::tile(role, number::value(symbol).unwrap_or(0.0), &Rules::PLAIN);
            let character = match role {
                Role::Wall => '#',
                _ if is_start => 'S',
                _ => spare.next().unwrap_or(char::MAX),
            };
            tile.start = f64::from(is_start);
            tiles.insert(character, tile);
            character
        }));
    }
    let rows = drawn.chunks(cells.width).map(String::from_iter).collect();
    let grid = Grid { slip: slip.unwrap_or(SLIP), rows, tiles };
    Ok(defaults::complete(World::Grid(grid), DEFAULT_TAU, account)?)
}

fn read_cells(grid: Node) -> Result<Cells> {
    let cell =
        |node: Node| if node.is_null() { Ok(WALL.to_owned()) } else { node.number().map(exactly) };
    let (mut rows, mut count) = (Vec::new(), 0);
    grid.each(|index, row| {
        let cells = row.list(MOST_STATES, cell)?;
        count += cells.len().max(1);
        rows.push(Row { number: index + 1, cells });
        check_count(count, MOST_STATES)
    })?;
    Cells::new(rows, "row")
}

fn read_place(node: Node, cells: &Cells) -> Result<usize> {
    let mut place = [0; 2];
    node.each_of(2, "of x and y", |axis, item| item.whole().map(|at| place[axis] = at as usize))?;
    let [x, y] = place;
    if x >= cells.width || y >= cells.height() {
        let reason =
            format!("({x}, {y}) is outside the grid. Count from (0, 0) at the bottom left.");
        return Err(Error::here(reason));
    }
    Ok((cells.height() - 1 - y) * cells.width + x)
}
