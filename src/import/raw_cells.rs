//! Delimited text as plain cells, for a user who then says what each column holds.

use serde::Serialize;
use tsify::Tsify;

use super::archive::sheets;
use super::model::columns::{Column, Columns, ORDERS};
use super::report::Imported;
use super::text::lines::{self, Line};
use super::text::table::{Record, Table};
use super::text::{delimited, encoding};
use crate::error::Result;

#[derive(Serialize, Tsify)]
pub struct RawCells {
    separator: char,
    /// Each ends at its last filled cell. Empty rows are left out.
    rows: Vec<Vec<String>>,
}

/// With no `separator`, the text's own is found. A space stands for any run of white space.
pub fn cut(bytes: &[u8], separator: Option<u8>) -> Result<RawCells> {
    let text = match sheets::from_bytes(bytes).transpose()?.as_deref() {
        Some([only]) => only.csv.clone(),
        _ => encoding::read(bytes, &mut Imported::default())?,
    };
    let lines = lines::collect(&text)?;
    // A spreadsheet copies with tabs, whatever marks its cells hold.
    let has_tab = |line: &Line| line.text.trim().contains('\t') && !line.text.contains(",\t");
    let tab = lines.iter().all(has_tab).then_some(b'\t');
    let table = match separator.or(tab).or_else(|| delimited::separator(&lines)) {
        None | Some(b' ') => Table::of_words(&lines),
        Some(separator) => delimited::cut(&lines, separator)?,
    };
    let cells = |row: Record| row.cells().take(row.width()).map(str::to_owned).collect();
    let rows = table.records().filter(|row| row.width() > 0).map(cells).collect();
    Ok(RawCells { separator: table.separator.into(), rows })
}

/// The standard name of each of the header's columns, or an empty text if it has none.
pub fn standard_names(header: &[String]) -> Vec<String> {
    let columns = Columns::named(header);
    let name = |place| {
        let mut known = ORDERS[0].into_iter().chain([Column::Terminated]);
        known.find(|&column| columns.place(column) == Some(place)).map_or("", Column::name)
    };
    (0..header.len()).map(|place| name(place).to_owned()).collect()
}
