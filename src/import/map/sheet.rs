//! Cells from a spreadsheet: CSV, TSV or pasted.

use super::cells::{BLANK, Cells, MOST_RAW_CELLS, Row, characters, check_count};
use super::headings::{self, is_foreign};
use super::lines::{self, Line};
use super::numbers;
use crate::error::{Error, Result};
use crate::import::Imported;
use crate::words::counted;

/// What separates the cells, if the lines are a sheet.
pub fn separator(lines: &[Line]) -> Option<u8> {
    let filled = || lines.iter().filter(|line| !line.is_blank()).map(|line| line.text);
    let (first, last) = (filled().next()?, filled().next_back()?);
    if let Some(&[declared]) = declaration(first).map(str::as_bytes) {
        return Some(declared);
    }
    let is_usual = |mark: u8| {
        let has_mark = |text: &&str| text.trim().contains(char::from(mark));
        2 * filled().filter(has_mark).count() + usize::from(has_mark(&last)) > filled().count()
    };
    let is_cell = |word: &str| word != "," && !is_foreign(word);
    let has_decimal_commas = last.trim().contains(' ') && last.split_whitespace().all(is_cell);
    // In a sparse sheet, every tab may be at an end of its line.
    let is_sparse = last.contains('\t') && last.split('\t').map(str::trim).all(is_cell);
    let is_quoted = last.trim_start().starts_with(['"', '\'']);
    let candidates = [
        (b';', is_usual(b';')),
        (b'\t', is_usual(b'\t') && !last.contains(",\t")),
        (b',', (is_usual(b',') && !has_decimal_commas && !is_sparse) || is_quoted),
        (b'\t', is_sparse),
    ];
    candidates.into_iter().find_map(|(mark, fits)| fits.then_some(mark))
}

/// Excel's `sep=;`
fn declaration(line: &str) -> Option<&str> {
    line.trim_matches([' ', '"']).strip_prefix("sep=")
}

pub fn read(text: &str, separator: u8, report: &mut Imported) -> Result<Cells> {
    check_count(text.bytes().filter(|&byte| byte == separator).count(), MOST_RAW_CELLS)?;
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(separator);
    let mut reader = reader.from_reader(std::io::Read::chain(text.as_bytes(), &b"\n"[..]));
    let (mut record, mut rows) = (csv::StringRecord::new(), Vec::new());
    let broken = |_| Error::new("file", "is not a table of text. Save it as CSV.");
    while reader.read_record(&mut record).map_err(broken)? {
        let is_spacing = record.len() == 1 && record[0].trim().is_empty();
        let is_declaration = rows.is_empty() && declaration(&record[0]).is_some();
        if !is_spacing && !is_declaration {
            let number = reader.position().line() as usize - 1;
            rows.push(Row { number, cells: record.iter().map(clean).collect() });
        }
    }
    match whole_rows(&rows) {
        Some(lines) => lines::read(&lines, report),
        None => tidy(rows, separator, report),
    }
}

/// A quote after a space is not the CSV reader's to remove.
fn clean(cell: &str) -> String {
    let cell = cell.trim();
    let unquoted =
        ['"', '\''].iter().find_map(|&quote| cell.strip_prefix(quote)?.strip_suffix(quote));
    let text: String = characters(unquoted.unwrap_or(cell).trim()).collect();
    if text.is_empty() { BLANK.to_owned() } else { text }
}

/// The lines of a map that was saved with a whole row in each cell.
fn whole_rows(rows: &[Row]) -> Option<Vec<Line<'_>>> {
    let filled = |row| lines_of(row).count();
    let is_column = rows.iter().all(|row| filled(row) <= 1);
    let lines: Vec<Line> = rows.iter().flat_map(lines_of).collect();
    let is_whole = |line: &Line| is_foreign(line.text);
    let fits = (is_column && lines.last().is_some_and(is_whole))
        || (rows.len() == 1 && lines.iter().all(is_whole));
    fits.then_some(lines)
}

fn lines_of(row: &Row) -> impl Iterator<Item = Line<'_>> {
    row.cells.iter().map(|text| Line { number: row.number, text }).filter(|line| !line.is_blank())
}

/// Drops what surrounds the map, and writes each number in one way.
pub fn tidy(mut rows: Vec<Row>, separator: u8, report: &mut Imported) -> Result<Cells> {
    let title = headings::take_rows(&mut rows, report);
    let is_filled = |cell: &String| cell != BLANK;
    let is_empty = |row: &Row| !row.cells.iter().any(is_filled);
    let left =
        rows.iter().filter_map(|row| row.cells.iter().position(is_filled)).min().unwrap_or(0);
    let right =
        rows.iter().filter_map(|row| row.cells.iter().rposition(is_filled)).max().unwrap_or(0);
    let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    for row in &mut rows {
        row.cells.truncate(right + 1);
        row.cells.drain(..left.min(row.cells.len()));
    }
    // Where empty cells are part of the map, so is a row of them. The first may be labels' corner.
    let inner_cells = rows.iter().filter(|row| !is_empty(row)).flat_map(|row| &row.cells);
    let has_blanks = !inner_cells.skip(1).all(is_filled);
    let top = rows.iter().position(|row| !is_empty(row)).unwrap_or(0);
    let bottom = rows.iter().rposition(|row| !is_empty(row)).unwrap_or(0);
    let (count, mut places) = (rows.len(), 0..);
    rows.retain(|row| {
        places.next().is_some_and(|place| (top..=bottom).contains(&place))
            && (has_blanks || !is_empty(row))
    });
    let width = right + 1 - left;
    for (dropped, noun) in
        [(count - rows.len(), "empty row"), (widest.saturating_sub(width), "empty column")]
    {
        if dropped > 0 {
            report.note(format!("The map was read without {}.", counted(dropped, noun)));
        }
    }
    if has_blanks && rows.iter().any(|row| row.cells.len() < width) {
        check_count(rows.len().saturating_mul(width), MOST_RAW_CELLS)?;
        report.note("Short rows were filled up with empty cells.");
        rows.iter_mut().for_each(|row| row.cells.resize(width, BLANK.to_owned()));
    }
    if rows.iter().all(|row| row.cells.len() == width) {
        headings::take_labels(&mut rows, report)?;
    }
    numbers::normalize(&mut rows, separator, report)?;
    Cells::new(rows, "line", title)
}
