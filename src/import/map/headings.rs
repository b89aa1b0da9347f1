//! What stands above and beside a map: titles, and the labels of rows and columns.

use std::collections::BTreeSet;

use super::cells::{BLANK, Row, characters};
use super::lines::Line;
use super::numbers;
use super::roles::Role;
use crate::error::{Error, Result};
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
        let is_heading = |line: &Line| is_prose(line.text.trim(), body[0].text.trim(), &used);
        let is_rule =
            |line: &Line| line.text.trim().chars().all(|c| "=-".contains(c) && !used.contains(&c));
        is_heading(&top[0]) && top.iter().all(|line| is_heading(line) || is_rule(line))
    };
    let count = (1..lines.len().min(MOST_HEADINGS + 1)).rev().find(are_headings)?;
    title_of(&lines.drain(..count).map(|line| line.text).collect::<Vec<_>>(), report)
}

/// A row with one wrong character must not pass for a title, so prose needs a capitalized word,
/// or a word and two characters that no map has.
fn is_prose(text: &str, row: &str, used: &BTreeSet<char>) -> bool {
    let is_known = |c: char| MAP_LETTERS.contains(c) || !c.is_alphanumeric();
    let mut strange = BTreeSet::new();
    let capitals = text.chars().map(|c| c.to_ascii_uppercase());
    strange.extend(capitals.clone().filter(|&c| !is_known(c) && !used.contains(&c)));
    let is_word = |run: &str| run.chars().nth(1).is_some() && run.contains(char::is_alphabetic);
    if !text.split(|c: char| !c.is_alphanumeric()).any(is_word) {
        return false;
    }
    let first_word = text.split([' ', ':']).next().unwrap_or(text);
    if let [b'A'..=b'Z', rest @ ..] = first_word.as_bytes()
        && rest.len() >= 2
        && rest.iter().all(u8::is_ascii_lowercase)
        && rest
            .iter()
            .any(|&c| !b"sfhg".contains(&c) && !used.contains(&char::from(c).to_ascii_uppercase()))
    {
        return true;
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
        let end =
            |row: &Row| row.cells.iter().rposition(|cell| cell != BLANK).map_or(0, |last| last + 1);
        let width = below.iter().map(end).max().unwrap_or(0);
        let cells: Vec<&str> = filled(row).collect();
        let is_own =
            is_foreign(cells[0]) && !below.iter().flat_map(filled).any(|cell| cell == cells[0]);
        let is_detail =
            matches!(cells[..], [_, value] if numbers::is_number(value)) && end(row) == 2;
        // Words that reach right across name the columns.
        let is_across = cells.len() > 1 && end(row) == width;
        if !is_own
            || width == 0
            || is_across
            || !(is_detail || cells.iter().all(|cell| is_foreign(cell)))
        {
            break;
        }
        headings.push(cells.join(", "));
        rows.drain(..=place);
    }
    title_of(&headings, report)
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
pub fn take_labels(rows: &mut Vec<Row>, report: &mut Imported) -> Result<()> {
    let Some((top, body)) =
        rows.split_first().filter(|(top, body)| !body.is_empty() && top.cells.len() > 1)
    else {
        return Ok(());
    };
    if top
        .cells
        .iter()
        .any(|label| ["state", "action"].iter().any(|word| label.eq_ignore_ascii_case(word)))
    {
        let reason =
            "heads a list of states or actions, not a map. Write the model as a \"table\" problem.";
        return Err(Error::new(format!("line {}", top.number), reason));
    }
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
    // A start beside one other letter is no alphabet.
    let is_counted = is_counted && (top.cells.len() > 2 || numbers::is_number(corner));
    if has_side || is_counted || are_names(&top.cells) {
        report.note(format!("Line {} was taken for the labels of the columns.", top.number));
        rows.remove(0);
    }
    if has_side {
        report.note("The first column was taken for the labels of the rows.");
        rows.iter_mut().for_each(|row| drop(row.cells.remove(0)));
    }
    Ok(())
}
