//! Cells from a spreadsheet: CSV, TSV or pasted.

use super::lines::Line;
use super::symbol::is_foreign;
use super::table::Table;
use crate::error::{Error, Result};

/// None unless the lines are a sheet.
pub fn read(lines: &[Line]) -> Result<Option<Table>> {
    separator(lines).map(|separator| cut(lines, separator)).transpose()
}

pub fn cut(lines: &[Line], separator: u8) -> Result<Table> {
    let (mut text, mut number) = (String::new(), 0);
    for line in lines {
        // Empty lines are put back, so that the CSV reader's line numbers are the file's.
        text.extend(std::iter::repeat_n('\n', line.number - number - 1));
        text.extend([line.text, "\n"]);
        number = line.number;
    }
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(separator);
    let mut reader = reader.from_reader(text.as_bytes());
    let (mut record, mut table) = (csv::StringRecord::new(), Table::new(separator, "line"));
    let broken = |_| Error::new("file", "is not a table of text. Save it as CSV.");
    while reader.read_record(&mut record).map_err(broken)? {
        let is_spacing = record.len() == 1 && record[0].trim().is_empty();
        let is_declaration = table.cell_count() == 0 && declaration(&record[0]).is_some();
        if !is_spacing && !is_declaration {
            table.push(reader.position().line() as usize - 1, record.iter().map(unquoted));
        }
    }
    Ok(table)
}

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

/// A quote after a space is not the CSV reader's to remove.
fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    let inside = |&quote: &char| cell.strip_prefix(quote)?.strip_suffix(quote);
    ['"', '\''].iter().find_map(inside).unwrap_or(cell)
}
