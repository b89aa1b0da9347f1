//! What stands above and beside a map: titles, and the labels of rows and columns.

use std::collections::BTreeSet;

use super::cells::{BLANK, Row, characters};
use super::lines::Line;
use super::numbers;
use super::roles::Role;
use crate::import::Imported;
use crate::words::quoted;

pub const MOST_HEADINGS: usize = 6;
/// The letters that some dialect gives a meaning.
const MAP_LETTERS: &str = "SFHGALWXOT";

/// The first heading is the title, and the others are skipped.
pub fn title_of(headings: &[impl AsRef<str>], report: &mut Imported) -> Option<String> {
    let mut texts =
        headings.iter().map(|heading| heading.as_ref().trim_start_matches(['#', '/']).trim());
    let title = texts.next()?;
    report.note(format!("The line {} was taken for a title.", quoted(title)));
    texts.for_each(|text| report.note(format!("The line {} was skipped.", quoted(text))));
    Some(title.to_owned())
}

/// Removes the lines of prose at the top.
pub fn take_lines(lines: &mut Vec<Line>, report: &mut Imported) -> Option<String> {
    let are_headings = |&count: &usize| {
        let (top, body) = lines.split_at(count);
        let mut used = BTreeSet::new();
        used.extend(body.iter().flat_map(|line| line.text.chars()).map(|c| c.to_ascii_uppercase()));
        top.iter().all(|line| is_prose(line.text.trim(), body[0].text.trim(), &used))
    };
    let count = (1..lines.len().min(MOST_HEADINGS + 1)).rev().find(are_headings)?;
    title_of(&lines.drain(..count).map(|line| line.text).collect::<Vec<_>>(), report)
}

/// A row with one wrong character must not pass for a title, so prose needs a word and two
/// characters that no map has.
fn is_prose(text: &str, row: &str, used: &BTreeSet<char>) -> bool {
    let is_known = |c: char| MAP_LETTERS.contains(c) || !c.is_alphanumeric();
    let mut strange = BTreeSet::new();
    let capitals = text.chars().map(|c| c.to_ascii_uppercase());
    strange.extend(capitals.clone().filter(|&c| !is_known(c) && !used.contains(&c)));
    let is_word = |run: &str| run.chars().nth(1).is_some() && run.contains(char::is_alphabetic);
    if !text.split(|c: char| !c.is_alphanumeric()).any(is_word) {
        return false;
    }
    let shares_marks = capitals.clone().any(|c| "#.@".contains(c) && used.contains(&c));
    if characters(text).count() == characters(row).count() {
        let is_plain_map = used.iter().all(|&c| is_known(c) || c.is_ascii_digit());
        let is_marked = text.starts_with("# ") && !text.ends_with('#');
        return strange.len() >= 2 && is_plain_map && (is_marked || !shares_marks);
    }
    let is_size = text.split(['x', 'X']).all(numbers::is_number);
    strange.len() >= 2 || is_size || (!strange.is_empty() && text.contains(' ') && !shares_marks)
}

/// Whether a cell's text is no symbol, number or role.
pub fn is_foreign(cell: &str) -> bool {
    characters(cell).nth(1).is_some() && !numbers::is_number(cell) && Role::named(cell).is_none()
}

fn filled(row: &Row) -> impl Iterator<Item = &str> {
    row.cells.iter().map(String::as_str).filter(|&cell| cell != BLANK)
}

/// Removes a sheet's top rows that begin with words of their own, and returns the title.
pub fn take_rows(rows: &mut Vec<Row>, report: &mut Imported) -> Option<String> {
    let mut headings = Vec::new();
    while headings.len() < MOST_HEADINGS {
        let Some(place) = rows.iter().position(|row| filled(row).next().is_some()) else { break };
        let (row, below) = (&rows[place], &rows[place + 1..]);
        let width = below.iter().map(|row| filled(row).count()).max().unwrap_or(0);
        let first = filled(row).next().unwrap_or_default();
        let is_own = is_foreign(first) && !below.iter().flat_map(filled).any(|cell| cell == first);
        let is_short = filled(row).count() < width;
        let is_heading = is_own
            && width > 0
            && (filled(row).all(is_foreign) || (is_short && filled(row).count() == 2));
        if !is_heading || names_columns(row, width) {
            break;
        }
        headings.push(filled(row).collect::<Vec<_>>().join(", "));
        rows.drain(..=place);
    }
    title_of(&headings, report)
}

fn names_columns(row: &Row, width: usize) -> bool {
    let count = filled(row).count();
    count > 1
        && count + 1 >= width
        && filled(row).all(is_foreign)
        && (count >= width || row.cells[0] == BLANK)
}

/// Whether the labels go 0, 1, 2 or 1, 2, 3 or A, B, C.
pub fn count_up<'a>(labels: impl Iterator<Item = &'a String> + Clone) -> bool {
    let letter = |index: usize| char::from_u32('A' as u32 + index as u32).map(String::from);
    let follow = |label: &dyn Fn(usize) -> Option<String>| {
        labels
            .clone()
            .enumerate()
            .all(|(index, text)| label(index).is_some_and(|l| l.eq_ignore_ascii_case(text)))
    };
    labels.clone().nth(1).is_some()
        && (follow(&|i| Some(i.to_string()))
            || follow(&|i| Some((i + 1).to_string()))
            || follow(&letter))
}

/// Removes the row of column labels and the column of row labels that pandas, R and people add,
/// where they cannot be cells. The rows must be equally long.
pub fn take_labels(rows: &mut Vec<Row>, report: &mut Imported) {
    let Some((top, body)) =
        rows.split_first().filter(|(top, body)| !body.is_empty() && top.cells.len() > 1)
    else {
        return;
    };
    let cells = || body.iter().flat_map(filled);
    let are_names = |labels: &[String]| {
        labels.iter().all(|label| is_foreign(label)) && !cells().any(|cell| cell == labels[0])
    };
    let side = body.iter().map(|row| &row.cells[0]);
    let (corner, columns) = (&top.cells[0], &top.cells[1..]);
    let has_side = (corner == BLANK || is_foreign(corner))
        && (count_up(columns.iter()) || are_names(columns))
        && (count_up(side.clone()) || side.clone().all(|label| is_foreign(label)));
    // Numbers that count up may be rewards, if there are others like them below.
    let is_alone = |label: &String| !cells().any(|cell| cell.eq_ignore_ascii_case(label));
    let are_rewards = numbers::is_number(corner)
        && cells().any(|cell| numbers::is_number(cell) && !["0", "1"].contains(&cell));
    let is_counted =
        count_up(top.cells.iter()) && !are_rewards && top.cells.last().is_some_and(is_alone);
    if has_side || is_counted || are_names(&top.cells) {
        report.note(format!("Line {} was taken for the labels of the columns.", top.number));
        rows.remove(0);
    }
    if has_side {
        report.note("The first column was taken for the labels of the rows.");
        rows.iter_mut().for_each(|row| drop(row.cells.remove(0)));
    }
}
