//! Numbers whose thousands are set apart, as a spreadsheet shows and saves them.

use super::number;
use super::table::Table;

/// Marks that never stand for a decimal point.
const GAPS: [char; 5] = [' ', '\'', '’', '\u{202f}', '\u{2009}'];

pub const NOTE: &str = "The marks between the thousands in numbers were left out.";

/// Whether the cell is a number in which `mark` comes before each group of three digits.
fn is_grouped(cell: &str, mark: char) -> bool {
    let are_digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    let digits = cell.strip_prefix(['+', '-', '−', '–']).unwrap_or(cell);
    let (whole, decimals) =
        digits.split_once(|c| ",.".contains(c) && c != mark).unwrap_or((digits, "0"));
    whole.split_once(mark).is_some_and(|(first, groups)| {
        matches!(first.as_bytes(), [b'1'..=b'9', ..] if first.len() <= 3 && are_digits(first))
            && groups.split(mark).all(|group| group.len() == 3 && are_digits(group))
            && are_digits(decimals)
    })
}

/// The table without the marks between thousands, if it has any and leaves no doubt about them.
///
/// `1,250.5` shows what the comma is for. In a list, where programs write the probabilities, `0.75`
/// does so too. A map is often typed by hand, with either decimal mark.
pub fn without_marks(table: &Table, is_list: bool) -> Option<Table> {
    let cells = || table.records().flat_map(|record| record.cells());
    let is_decimal_mark = |mark| {
        cells()
            .any(|cell| cell.contains(mark) && !is_grouped(cell, mark) && number::is_number(cell))
    };
    let is_settled = |&mark: &char| {
        let mut grouped = cells().filter(|cell| cell.contains(mark) && is_grouped(cell, mark));
        let Some(first) = grouped.next() else { return false };
        let is_sure = !number::is_number(first) || grouped.any(|cell| !number::is_number(cell));
        let other = if mark == ',' { '.' } else { ',' };
        (is_sure || (is_list && is_decimal_mark(other))) && !is_decimal_mark(mark)
    };
    let is_used = |&mark: &char| table.contains(mark);
    let mark = [',', '.'].into_iter().chain(GAPS).filter(is_used).find(is_settled)?;
    let mut plain = Table::new(table.separator, table.noun);
    for record in table.records() {
        let without_mark =
            |cell: &str| if is_grouped(cell, mark) { cell.replace(mark, "") } else { cell.into() };
        plain.push(record.number, record.cells().map(without_mark));
    }
    Some(plain)
}
