//! Maps as plain lines: a character for each cell, or cells with spaces between them.

use super::cells::{Cells, MOST_RAW_CELLS, Row, characters, check_count};
use super::{headings, numbers, sheet};
use crate::error::Result;
use crate::import::Imported;
use crate::problem::limits::MOST_STATES;

#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

impl Line<'_> {
    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    fn indent(&self) -> usize {
        self.text.chars().take_while(|c| c.is_whitespace()).count()
    }
}

/// The lines that are not empty.
pub fn numbered(text: &str) -> Result<Vec<Line<'_>>> {
    let lines = (1..).zip(text.lines()).filter(|(_, text)| !text.is_empty());
    check_count(lines.clone().count(), MOST_RAW_CELLS)?;
    Ok(lines.map(|(number, text)| Line { number, text }).collect())
}

pub fn read(lines: &[Line], report: &mut Imported) -> Result<Cells> {
    let mut filled: Vec<Line> = lines.iter().copied().filter(|line| !line.is_blank()).collect();
    let words = filled.iter().map(|line| line.text.split_whitespace().count());
    check_count(words.sum(), MOST_RAW_CELLS)?;
    let title = headings::take_lines(&mut filled, report);
    if is_spaced(&filled) {
        report.note("The spaces were taken to separate the cells.");
        let split = |line: &Line| Row {
            number: line.number,
            cells: line.text.split_whitespace().map(str::to_owned).collect(),
        };
        let cells = sheet::tidy(filled.iter().map(split).collect(), b' ', report)?;
        return Ok(Cells { title: title.or(cells.title), ..cells });
    }
    check_count(filled.iter().map(|line| length(line.text)).sum(), 4 * MOST_RAW_CELLS)?;
    let rows = cut(lines, &filled, report)?;
    if let Some([above, _]) = rows.windows(2).find(|pair| pair[1].number > pair[0].number + 1) {
        report.note(format!("The map goes on after the gap below line {}.", above.number));
    }
    Cells::new(rows, "line", title)
}

fn length(text: &str) -> usize {
    characters(text).count()
}

/// Spaces are floor in a map that has no other symbol for it.
fn is_spaced(lines: &[Line]) -> bool {
    let words = || lines.iter().flat_map(|line| line.text.split_whitespace());
    let is_floor = |word: &str| ".Ff_-".contains(word) || numbers::is_number(word);
    let is_cell = |word: &str| !headings::is_foreign(word);
    let count = words().count();
    // A few odd words among numbers are mistakes for the legend to show.
    let odd = words().filter(|word| !is_cell(word)).count();
    let measures = words().filter(|word| word.len() > 1 && numbers::is_number(word)).count();
    let is_measure = |word: &str| word.starts_with('-') || word.trim_matches('.').contains('.');
    if count == lines.len() && words().all(numbers::is_number) {
        return words().any(is_measure);
    }
    count >= 2 * lines.len()
        && lines.iter().all(|line| line.text.trim().contains(char::is_whitespace))
        && words().any(is_floor)
        && odd <= measures / 2
}

/// Tells the spaces that are cells from indentation and trailing spaces.
fn cut(lines: &[Line], filled: &[Line], report: &mut Imported) -> Result<Vec<Row>> {
    let (Some(first), Some(last)) = (filled.first(), filled.last()) else { return Ok(Vec::new()) };
    let are_equal = |measure: &dyn Fn(&Line) -> usize| {
        filled.iter().all(|line| measure(line) == measure(first))
    };
    let is_block = are_equal(&|line| length(line.text));
    let has_gaps = filled.iter().any(|line| line.text.trim().contains(char::is_whitespace));
    let has_floor = filled.iter().any(|line| line.text.contains(['.', 'F', 'f', '0']));
    if (has_floor && !has_gaps) || (!is_block && are_equal(&|line| length(line.text.trim()))) {
        check_count(filled.iter().map(|line| length(line.text.trim())).sum(), MOST_STATES)?;
        return Ok(filled
            .iter()
            .map(|line| Row::of_characters(line.number, line.text.trim()))
            .collect());
    }
    let indent = filled.iter().map(Line::indent).min().unwrap_or(0);
    let end = filled.iter().map(|line| length(line.text.trim_end())).max().unwrap_or(0);
    let is_walled = filled.iter().all(|line| line.text.trim_start().starts_with('#'));
    let is_open_row =
        |line: &Line| is_block && !is_walled && length(line.text) == length(first.text);
    let mut rows = Vec::new();
    for line in lines.iter().filter(|line| (first.number..=last.number).contains(&line.number)) {
        if line.is_blank() && !is_open_row(line) {
            continue;
        }
        if line.is_blank() {
            report.note(format!(
                "Line {} has only spaces, and was taken for a row of cells.",
                line.number
            ));
        }
        let text: String = characters(line.text).take(end).skip(indent).collect();
        check_count(rows.len() * (end - indent) + length(&text), MOST_STATES)?;
        rows.push(Row::of_characters(line.number, &text));
    }
    Ok(rows)
}
