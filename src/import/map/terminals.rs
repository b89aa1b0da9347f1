//! A list of terminal cells beside a grid, such as `terminal_states = [(0, 4), (2, 0)]`.

use std::collections::BTreeSet;

use super::cells::Cells;
use crate::import::account::{Account, Reading};
use crate::import::topic::Topic;
use crate::words::capitalized;

/// Each way to count: its id, its words, whether x comes first, and whether y counts upwards.
const FRAMES: [(&str, &str, bool, bool); 3] = [
    ("row-column", "(row, column) from the top left", false, false),
    ("x-y-down", "(x, y) from the top left", true, false),
    ("x-y-up", "(x, y) from the bottom left", true, true),
];

/// The cells that the file lists. If they fit the grid in no way, the lists stay unused.
pub fn find(cells: &Cells, account: &mut Account) -> Reading<BTreeSet<usize>> {
    let lists = &account.declared.terminals;
    let Some(cited) = lists.first().map(|list| list.cited.clone()) else {
        return Ok(BTreeSet::new());
    };
    let (mut answers, mut readings) = (Vec::new(), Vec::new());
    for (first, suffix) in [(0, ""), (1, "-from-1")] {
        for (id, words, is_x_first, is_upward) in FRAMES {
            let cell = |&[a, b]: &[usize; 2]| {
                let [x, y] =
                    if is_x_first { [a, b] } else { [b, a] }.map(|at| at.checked_sub(first));
                let (x, y) = (x.filter(|&x| x < cells.width)?, y.filter(|&y| y < cells.height())?);
                Some(if is_upward { cells.height() - 1 - y } else { y } * cells.width + x)
            };
            let found: Option<BTreeSet<usize>> =
                lists.iter().flat_map(|list| &list.places).map(cell).collect();
            if let Some(found) = found.filter(|found| !readings.contains(found)) {
                answers.push((format!("{id}{suffix}"), format!("{words}, counting from {first}")));
                readings.push(found);
            }
        }
    }
    let place = match readings.len() {
        0 => return Ok(BTreeSet::new()),
        1 => 0,
        _ => account.ask(Topic::Places, format!("How does {cited} count its cells?"), &answers)?,
    };
    let (cited, words) = (capitalized(&cited), &answers[place].1);
    account.note(format!("{cited} gives the terminal cells, as {words}."));
    account.declared.terminals.clear();
    account.declared.has_terminals = true;
    Ok(readings.swap_remove(place))
}
