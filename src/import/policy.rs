//! A policy from a file: JSON, or a sheet such as the page exports.

use super::report::Imported;
use super::text::encoding;
use crate::error::{Error, Result};
use crate::problem::limits::check_size;
use crate::problem::write::{list_json, numbers_json, object_json, text_json};
use crate::words::{counted, quoted};

/// The page's columns before the actions, and after them.
const LEADING: [&str; 7] = ["", "step", "state", "name", "row", "column", "tile"];
const TRAILING: [&str; 2] = ["value", "occupancy"];

/// From a JSON list of rows, a result, or the page's policy CSV.
pub(crate) fn policy_json(bytes: &[u8]) -> Result<String> {
    let decoded =
        check_size(bytes.len()).and_then(|()| encoding::read(bytes, &mut Imported::default()));
    let text = decoded.map_err(|error| Error::new("policy", error.reason()))?;
    if text.trim_start().starts_with(['[', '{']) {
        Ok(text)
    } else {
        Sheet::read(&text)?.into_json()
    }
}

struct Row {
    line: u64,
    cells: Vec<String>,
}

struct Sheet {
    /// Empty if the first row is already numbers.
    header: Vec<String>,
    rows: Vec<Row>,
    has_decimal_commas: bool,
}

fn fault(line: u64, reason: &str) -> Error {
    Error::new("policy", format!("line {line} {reason}"))
}

impl Sheet {
    fn read(text: &str) -> Result<Self> {
        let declared = text.strip_prefix("sep=").and_then(|rest| rest.bytes().next());
        let last = text.lines().rfind(|line| line.contains(char::is_numeric)).unwrap_or_default();
        let found =
            [b'\t', b';', b',', b' '].into_iter().find(|&mark| last.contains(char::from(mark)));
        let separator = declared.or(found).unwrap_or(b',');
        let mut reader = csv::ReaderBuilder::new();
        reader.has_headers(false).flexible(true).delimiter(separator).trim(csv::Trim::All);
        let mut rows = Vec::new();
        for record in
            reader.from_reader(text.as_bytes()).records().skip(usize::from(declared.is_some()))
        {
            let record = record.map_err(|_| Error::new("policy", "is not a table of text."))?;
            let line = record.position().map_or(0, csv::Position::line);
            let kept = record.iter().filter(|cell| separator != b' ' || !cell.is_empty());
            let cells: Vec<String> = kept.map(|cell| cell.trim_matches('"').to_owned()).collect();
            rows.extend(cells.iter().any(|cell| !cell.is_empty()).then_some(Row { line, cells }));
        }
        let mut sheet = Self { header: Vec::new(), rows, has_decimal_commas: separator != b',' };
        sheet.drop_empty_columns();
        let is_number = |cell: &String| sheet.number(cell).is_some();
        if sheet.rows.first().is_some_and(|first| !first.cells.iter().all(is_number)) {
            sheet.header = sheet.rows.remove(0).cells;
        }
        Ok(sheet)
    }

    fn drop_empty_columns(&mut self) {
        let filled = |row: &Row| row.cells.iter().rposition(|cell| !cell.is_empty());
        let width = self.rows.iter().filter_map(filled).max().map_or(0, |last| last + 1);
        let blanks = |row: &Row| row.cells.iter().take_while(|cell| cell.is_empty()).count();
        let margin = self.rows.iter().map(blanks).min().unwrap_or(0);
        for row in &mut self.rows {
            row.cells.truncate(width);
            row.cells.drain(..margin);
        }
    }

    fn number(&self, cell: &str) -> Option<f64> {
        let cell = if self.has_decimal_commas { &cell.replace(',', ".") } else { cell };
        cell.parse().ok().filter(|number: &f64| number.is_finite())
    }

    fn cell(&self, row: &Row, column: usize) -> Result<f64> {
        let text = row.cells.get(column).map_or("", String::as_str);
        let reason =
            || format!("has {} in column {}, where a number belongs.", quoted(text), column + 1);
        self.number(text).ok_or_else(|| fault(row.line, &reason()))
    }

    /// As a result holds it, with the rows in the order of their step and state.
    fn into_json(self) -> Result<String> {
        let names: Vec<String> = self.header.iter().map(|name| name.to_lowercase()).collect();
        let first = count_known(names.iter(), &LEADING);
        let after = count_known(names[first..].iter().rev(), &TRAILING);
        let column = |name: &str| names[..first].iter().position(|own| own == name);
        let place = |row: &Row, name| column(name).map(|at| self.cell(row, at)).transpose();
        let mut last_state = 0.0_f64;
        for row in &self.rows {
            last_state = last_state.max(place(row, "state")?.unwrap_or(0.0));
        }

        let mut ordered = vec![None; self.rows.len()];
        for (index, row) in self.rows.iter().enumerate() {
            if row.cells.len() > names.len() && !names.is_empty() {
                let found = counted(row.cells.len(), "cell");
                return Err(fault(
                    row.line,
                    &format!("has {found}, but the header has {}.", names.len()),
                ));
            }
            let step = place(row, "step")?.unwrap_or(0.0);
            let at = place(row, "state")?
                .map_or(index as f64, |state| step * (last_state + 1.0) + state);
            let slot = ordered
                .get_mut(at as usize)
                .filter(|slot| slot.is_none() && at == (at as usize) as f64);
            let misplaced =
                "repeats a state, or follows one that is missing. Number them 0, 1, 2 and so on.";
            let slot = slot.ok_or_else(|| fault(row.line, misplaced))?;
            let end = if names.is_empty() { row.cells.len() } else { names.len() - after };
            let numbers: Vec<f64> =
                (first..end).map(|at| self.cell(row, at)).collect::<Result<_>>()?;
            *slot = Some(numbers_json(&numbers));
        }
        let actions = self.header[first..names.len() - after].iter().map(text_json);
        let policy = list_json(ordered.into_iter().flatten());
        Ok(object_json([("action_names", list_json(actions)), ("policy", policy)]))
    }
}

/// How many of the first `names` are among the `known` ones, each once and in that order.
fn count_known<'a>(names: impl Iterator<Item = &'a String>, known: &[&str]) -> usize {
    let mut known = known.iter();
    names.take_while(|name| known.any(|own| own == name)).count()
}
