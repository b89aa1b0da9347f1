//! Maps whose cells are set apart: by a spreadsheet, by spaces or by rules.

use super::cells::{Cells, MOST_RAW_CELLS, Row, check_count};
use super::{headings, labels, spacing};
use crate::error::{Error, Result};
use crate::import::account::{Account, Reading};
use crate::import::text::lines::Line;
use crate::import::text::ruled::Ruled;
use crate::import::text::symbol::{BLANK, is_foreign};
use crate::import::text::table::{Record, Table};
use crate::import::text::{number, thousands};
use crate::import::topic::Topic;
use crate::words::{counted, exactly};

pub const EDGE_ANSWERS: [(&str, &str); 2] =
    [("floor", "They are floor"), ("margin", "They are a margin")];

/// The lines of a map that was saved with a whole row in each cell.
pub fn whole_rows(table: &Table) -> Option<Vec<Line<'_>>> {
    let is_column = table.records().all(|record| record.filled().count() <= 1);
    let is_row = table.records().nth(1).is_none();
    let lines = table
        .records()
        .filter(|_| is_column || is_row)
        .flat_map(|record| record.filled().map(move |text| Line { number: record.number, text }));
    let lines: Vec<Line> = lines.take(MOST_RAW_CELLS).collect();
    let is_whole = |line: &Line| is_foreign(line.text);
    let fits = lines.last().is_some_and(is_whole) && (is_column || lines.iter().all(is_whole));
    fits.then_some(lines)
}

fn rows_of(table: &Table) -> Result<Vec<Row>> {
    check_count(table.cell_count(), MOST_RAW_CELLS)?;
    let symbol = |cell: &str| if cell.is_empty() { BLANK } else { cell }.to_owned();
    let row =
        |record: Record| Row { number: record.number, cells: record.cells().map(symbol).collect() };
    Ok(table.records().map(row).collect())
}

/// Accounts for what surrounds the map, and writes each number in one way.
pub fn read(table: &Table, account: &mut Account) -> Reading<Cells> {
    let plain = thousands::without_marks(table, false).inspect(|_| account.note(thousands::NOTE));
    let mut rows = rows_of(plain.as_ref().unwrap_or(table))?;
    headings::take_rows(&mut rows, account);
    trim(&mut rows, account)?;
    finish(rows, table.separator, account)
}

/// Every cell within the rules is the map's, blank or not.
pub fn read_ruled(ruled: &Ruled, account: &mut Account) -> Reading<Cells> {
    let mut rows = rows_of(&ruled.table)?;
    if ruled.has_header && rows.len() > 1 && rows[0].is_empty() {
        let has_blanks = rows[1..].iter().any(|row| row.filled().count() < row.cells.len());
        let question = "Is the table's blank first line only a header, or the map's first row?";
        let answers = [("title", "Only a header"), ("row", "The first row")];
        if !has_blanks || account.ask(Topic::Top, question.to_owned(), &answers)? == 0 {
            account.note(format!("Line {} was taken for an empty header.", rows.remove(0).number));
        }
    }
    finish(rows, ruled.table.separator, account)
}

/// A list has nothing around its cells.
pub fn read_list(table: &Table) -> Result<Cells> {
    Cells::new(rows_of(table)?, table.noun)
}

/// Drops the empty rows and columns round the map, and those inside one that has no empty cells.
fn trim(rows: &mut Vec<Row>, account: &mut Account) -> Reading<()> {
    let is_filled = |cell: &String| cell != BLANK;
    let firsts = rows.iter().filter_map(|row| row.cells.iter().position(is_filled));
    let lasts = rows.iter().filter_map(|row| row.cells.iter().rposition(is_filled));
    let mut columns = firsts.min().unwrap_or(0)..lasts.max().unwrap_or(0) + 1;
    let top = rows.iter().position(|row| !row.is_empty()).unwrap_or(0);
    let mut kept = top..rows.iter().rposition(|row| !row.is_empty()).unwrap_or(0) + 1;
    let (height, widest) = (rows.len(), rows.iter().map(|row| row.cells.len()).max().unwrap_or(0));
    // Where empty cells are part of the map, so is a row of them. The first may be labels' corner.
    let inner = rows.iter().filter(|row| !row.is_empty());
    let inner = inner.flat_map(|row| row.cells.iter().take(columns.end).skip(columns.start));
    let has_floor = rows.iter().flat_map(Row::filled).any(spacing::has_floor_symbol);
    let has_blanks = !inner.skip(1).all(is_filled) || !has_floor;
    if has_blanks && (kept.len() < height || columns.len() < widest) {
        let question =
            "The sheet has empty rows or columns at its edge. Are they floor?".to_owned();
        let warning = "The blank rows or columns round the map were left out, but may be floor.";
        if account.presume(Topic::Edge, question, &EDGE_ANSWERS, [1, 0], warning)? == 0 {
            (kept, columns) = (0..height, 0..widest);
        }
    }
    let mut places = 0..;
    rows.retain(|row| {
        places.next().is_some_and(|place| kept.contains(&place)) && (has_blanks || !row.is_empty())
    });
    for row in rows.iter_mut() {
        row.cells.truncate(columns.end);
        row.cells.drain(..columns.start.min(row.cells.len()));
    }
    let width = columns.len();
    let dropped =
        [(height - rows.len(), "empty row"), (widest.saturating_sub(width), "empty column")];
    for (count, noun) in dropped.into_iter().filter(|&(count, _)| count > 0) {
        account.note(format!("The map was read without {}.", counted(count, noun)));
    }
    if has_blanks && rows.iter().any(|row| row.cells.len() < width) {
        check_count(rows.len().saturating_mul(width), MOST_RAW_CELLS)?;
        account.note("Short rows were filled up with empty cells.");
        rows.iter_mut().for_each(|row| row.cells.resize(width, BLANK.to_owned()));
    }
    Ok(())
}

fn finish(mut rows: Vec<Row>, separator: u8, account: &mut Account) -> Reading<Cells> {
    let is_abridged =
        |row: &&Row| row.filled().any(|cell| cell == "...") && row.filled().any(number::is_number);
    if let Some(row) = rows.iter().find(is_abridged) {
        return Err(Error::new(format!("line {}", row.number), number::ABRIDGED).into());
    }
    labels::restore_corner(&mut rows);
    if rows.windows(2).all(|pair| pair[0].cells.len() == pair[1].cells.len()) {
        labels::take(&mut rows, account)?;
    }
    let cells = rows.iter().flat_map(|row| row.filled().map(|cell| (row.number, cell)));
    if number::has_decimal_commas(cells, separator)? {
        account.note("The commas in numbers were read as decimal marks.");
    }
    for cell in rows.iter_mut().flat_map(|row| &mut row.cells) {
        if let Some(number) = number::typed(cell) {
            *cell = exactly(number);
        }
    }
    Ok(Cells::new(rows, "line")?)
}
