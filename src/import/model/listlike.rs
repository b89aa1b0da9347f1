//! Tells a list of transitions whose columns were not recognized from a map.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::Columns;
use super::names::whole;
use crate::error::Error;
use crate::import::account::{Account, Reading};
use crate::import::dialect::Dialect;
use crate::import::foreign;
use crate::import::role::Role;
use crate::import::text::number;
use crate::import::text::symbol::is_foreign;
use crate::import::text::table::{Record, Table};
use crate::problem::StatedProblem;

const MOST_SAMPLED_ROWS: usize = 2000;
const WIDTHS: std::ops::RangeInclusive<usize> = 2..=12;

/// What all the cells of a column are. In a map, a column has cells of any kind.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Words that recur.
    Names,
    /// Letters that recur, which may be a map's symbols.
    Letters,
    /// Whole numbers that recur, and are not all the same.
    Indices,
    /// From 0 to 1, and not all whole.
    Probabilities,
    Other,
}

fn kind<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> Kind {
    let all = |test: fn(&str) -> bool| cells.clone().all(test);
    let is_name = |cell: &str| cell.contains(char::is_alphanumeric) && Role::named(cell).is_none();
    let different = cells.clone().collect::<BTreeSet<_>>().len();
    let recur = different < cells.clone().count();
    if all(|cell| whole(cell).is_some_and(|index| index >= -1)) {
        if recur && different > 1 { Kind::Indices } else { Kind::Other }
    } else if all(|cell| number::quantity(cell).is_some_and(|p| (0.0..=1.0).contains(&p))) {
        Kind::Probabilities
    } else if !recur || all(|cell| number::quantity(cell).is_some()) || !all(is_name) {
        Kind::Other
    } else if all(|cell| cell.chars().count() == 1) {
        Kind::Letters
    } else {
        Kind::Names
    }
}

/// The rows of the commonest width, without a first one that may be a header.
fn rows_of(table: &Table) -> Vec<Record<'_>> {
    let mut by_width: BTreeMap<usize, Vec<Record>> = BTreeMap::new();
    for record in
        table.records().take(MOST_SAMPLED_ROWS).filter(|row| WIDTHS.contains(&row.width()))
    {
        by_width.entry(record.width()).or_default().push(record);
    }
    let mut rows = by_width.into_values().max_by_key(Vec::len).unwrap_or_default();
    let has_number = |row: &Record| row.filled().any(|cell| number::quantity(cell).is_some());
    if rows.last().is_some_and(has_number) {
        rows.retain(has_number);
    }
    rows
}

enum Likeness {
    None,
    /// It has only numbers, so it could still be a grid.
    Numbers,
    Names,
    /// A name and a number on each row.
    Values,
    /// The header of a list, with nothing under it.
    Header,
}

fn likeness(table: &Table) -> Likeness {
    let rows = rows_of(table);
    let width = rows.first().map_or(0, |row| row.width());
    let column = |at: usize| rows.iter().map(move |row| row.get(at));
    let kinds: Vec<Kind> = (0..width).map(|at| kind(column(at))).collect();
    let count = |wanted: &[Kind]| kinds.iter().filter(|kind| wanted.contains(kind)).count();
    let labels = count(&[Kind::Names, Kind::Letters, Kind::Indices]);
    let is_weighted = count(&[Kind::Probabilities]) > 0 && labels >= 2 && rows.len() >= 4;
    // The names of actions stand in one column only.
    let is_apart = |at: usize| {
        let own: BTreeSet<&str> = column(at).collect();
        (0..width).filter(|&other| other != at).flat_map(column).all(|cell| !own.contains(cell))
    };
    let has_actions = (0..width).any(|at| kinds[at] == Kind::Names && is_apart(at));
    let is_sorted = kinds.starts_with(&[Kind::Indices; 2])
        && [[0, 1], [1, 0]]
            .iter()
            .any(|order| rows.is_sorted_by_key(|row| order.map(|at| whole(row.get(at)))));
    let has_values = || column(0).all(is_foreign) && column(1).all(number::is_number);
    let is_header =
        |row: &Record| Columns::named(&Vec::from_iter(row.cells().map(str::to_owned))).has_labels();
    match width {
        _ if matches!(&rows[..], [only] if is_header(only)) => Likeness::Header,
        2 if rows.len() >= 4 && has_values() => Likeness::Values,
        ..3 => Likeness::None,
        _ if has_actions && labels >= 2 => Likeness::Names,
        _ if is_weighted && count(&[Kind::Names, Kind::Letters]) > 0 => Likeness::Names,
        _ if (is_weighted || is_sorted) && rows.len() >= 3 * width => Likeness::Numbers,
        _ => Likeness::None,
    }
}

/// `reading` is that of the table as a map. If the table looks like a list, a question or an error
/// about its cells becomes a refusal, and a grid of numbers gets a warning.
pub fn review(
    reading: Reading<StatedProblem>,
    table: &Table,
    account: &mut Account,
) -> Reading<StatedProblem> {
    if account.options.insists_on_map() || account.is_offered(Dialect::Transitions) {
        return reading;
    }
    let reason = match (&reading, likeness(table)) {
        (Ok(_), Likeness::Numbers) => {
            let warning = "The cells were read as a grid, but may be a list of transitions.";
            account.warn(format!("{warning} {}", foreign::RELABEL));
            return reading;
        }
        (Ok(_), _) | (_, Likeness::None) => return reading,
        (_, Likeness::Header) => "has the header of a list of transitions, but no rows.".to_owned(),
        (_, Likeness::Values) => {
            format!("gives a number for each state, but no transitions. {}", foreign::EXPORT)
        }
        (_, Likeness::Numbers | Likeness::Names) => format!(
            "seems to be a list of transitions, but its columns were not recognized. {}",
            foreign::RELABEL
        ),
    };
    Err(Error::new("file", reason).into())
}
