//! The values in an `.xlsx` workbook.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xlsx};

use super::sheets::{DATE, Sheet};
use super::zip;
use crate::error::{Error, Result};
use crate::problem::limits::MOST_BYTES;
use crate::words::{exactly, printable};

type Book<'a> = Xlsx<Cursor<&'a [u8]>>;
/// By row and column.
type Cells = BTreeMap<(u32, u32), String>;

const MOST_SHEETS: usize = 64;

fn damaged<E>(_: E) -> Error {
    Error::new("file", "is a damaged workbook. Save it again, or save the sheet as CSV.")
}

#[cfg(target_arch = "wasm32")]
pub fn unpack_workbook(bytes: &[u8]) -> Result<Vec<u8>> {
    Ok(super::sheets::to_bytes(&read(bytes)?))
}

/// The sheets that hold anything.
pub fn read(bytes: &[u8]) -> Result<Vec<Sheet>> {
    // The library itself would unpack any amount.
    let awaits_calculation = zip::unpack(bytes)?.iter().any(awaits_calculation);
    let mut book = Book::new(Cursor::new(bytes)).map_err(damaged)?;
    let listed = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let mut sheets: Vec<Sheet> = listed
        .map(|sheet| Sheet {
            name: sheet.name.clone(),
            is_hidden: sheet.visible != SheetVisible::Visible,
            ..Sheet::default()
        })
        .collect();
    if sheets.len() > MOST_SHEETS {
        return Err(Error::new("file", format!("has over {MOST_SHEETS} sheets. Keep one.")));
    }
    let mut room = MOST_BYTES / 2;
    for sheet in &mut sheets {
        let mut cells = read_cells(&mut book, sheet, awaits_calculation, &mut room)?;
        if !cells.is_empty() {
            for merged in book.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)? {
                fill_down(merged, &mut cells, &mut room)?;
            }
            sheet.csv = to_csv(&cells, &mut room)?;
        }
    }
    sheets.retain(|sheet| !sheet.csv.is_empty() || sheet.uncalculated.is_some());
    Ok(sheets)
}

/// A library that cannot calculate formulas asks the spreadsheet to do so later.
fn awaits_calculation((name, content): &(String, Vec<u8>)) -> bool {
    let marks = ["fullCalcOnLoad=\"1\"", "fullCalcOnLoad=\"true\"", "calcOnSave=\"0\""];
    name == "xl/workbook.xml"
        && marks.iter().any(|mark| String::from_utf8_lossy(content).contains(mark))
}

/// One shared string or one far cell can stand for any amount of text.
fn spend(room: &mut usize, bytes: u64) -> Result<()> {
    let left = usize::try_from(bytes).ok().and_then(|bytes| room.checked_sub(bytes));
    let reason = "has cells that are too many, too long or too far apart. Keep one table.";
    *room = left.ok_or_else(|| Error::new("file", reason))?;
    Ok(())
}

/// Also enters the sheet's dates and formulas that have no sure value.
fn read_cells(
    book: &mut Book,
    sheet: &mut Sheet,
    awaits_calculation: bool,
    room: &mut usize,
) -> Result<Cells> {
    let mut reader = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
    let mut cells = Cells::new();
    let (mut zero, mut has_result) = (None, false);
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        let place = || {
            let (row, column) = (u64::from(cell.pos.0) + 1, u64::from(cell.pos.1) + 1);
            format!("sheet {}, row {row}, column {column}", printable(&sheet.name))
        };
        let text = match &cell.value {
            DataRef::Empty => String::new(),
            DataRef::Int(number) => number.to_string(),
            DataRef::Float(number) => exactly(*number),
            DataRef::String(text) => text.clone(),
            DataRef::SharedString(text) => (*text).to_owned(),
            DataRef::Bool(flag) => flag.to_string(),
            DataRef::Error(error) => error.to_string(),
            DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => {
                sheet.date.get_or_insert_with(place);
                DATE.to_owned()
            }
        };
        match &cell.value {
            _ if cell.formula.is_none() => {}
            DataRef::Empty => _ = sheet.uncalculated.get_or_insert_with(place),
            _ if text == "0" => _ = zero.get_or_insert_with(place),
            _ => has_result = true,
        }
        spend(room, text.len() as u64 + 1)?;
        if !text.trim().is_empty() {
            cells.insert(cell.pos, text.replace(['\r', '\n', '\0'], " "));
        }
    }
    // Some libraries store 0 for each formula, unless they are given its value.
    match (awaits_calculation, has_result) {
        (true, false) => sheet.uncalculated = sheet.uncalculated.take().or(zero),
        (true, true) | (false, false) => sheet.doubtful_zero = zero,
        (false, true) => {}
    }
    Ok(cells)
}

/// A cell that is merged down its column stands in each of those rows, as in an index from pandas.
fn fill_down(
    Dimensions { start, end }: Dimensions,
    cells: &mut Cells,
    room: &mut usize,
) -> Result<()> {
    let Some(text) = cells.get(&start).filter(|_| start.1 == end.1).cloned() else { return Ok(()) };
    let last_row = cells.keys().next_back().map_or(0, |&(row, _)| row);
    for row in start.0..=end.0.min(last_row) {
        spend(room, text.len() as u64 + 1)?;
        cells.insert((row, start.1), text.clone());
    }
    Ok(())
}

/// The empty rows above stay as empty lines, so that a line has the number of its row.
fn to_csv(cells: &Cells, room: &mut usize) -> Result<String> {
    let bounds = |axis: fn(&(u32, u32)) -> u32| {
        cells.keys().map(axis).min().unwrap_or(0)..=cells.keys().map(axis).max().unwrap_or(0)
    };
    let (rows, columns) = (bounds(|place| place.0), bounds(|place| place.1));
    let width = u64::from(columns.end() - columns.start()) + 1;
    spend(room, (u64::from(*rows.end()) + 1).saturating_mul(width))?;
    let mut writer = csv::Writer::from_writer(vec![b'\n'; *rows.start() as usize]);
    for row in rows {
        let cell = |column| cells.get(&(row, column)).map_or("", String::as_str);
        writer.write_record(columns.clone().map(cell)).map_err(damaged)?;
    }
    String::from_utf8(writer.into_inner().map_err(damaged)?).map_err(damaged)
}
