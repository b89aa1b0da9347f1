//! Maps as plain lines: a character for each cell, or cells with spaces between them.

use super::cells::{Cells, MOST_RAW_CELLS, Row, check_count};
use super::spacing::{self, Spacing};
use super::{headings, sheet};
use crate::error::Result;
use crate::import::account::{Account, Reading};
use crate::import::text::lines::{Line, are_walled};
use crate::import::text::symbol::{characters, length};
use crate::import::text::table::Table;
use crate::import::topic::Topic;
use crate::problem::limits::MOST_STATES;

pub fn read(lines: &[Line], account: &mut Account) -> Reading<Cells> {
    let mut filled: Vec<Line> = lines.iter().copied().filter(|line| !line.is_blank()).collect();
    let words = filled.iter().map(|line| line.text.split_whitespace().count());
    check_count(words.sum(), MOST_RAW_CELLS)?;
    let above = filled.clone();
    headings::take_lines(&mut filled, account)?;
    let spacing = spacing::find(&filled, account)?;
    if !matches!(spacing, Spacing::None) {
        account.note("The spaces were taken to separate the cells.");
    }
    if let Spacing::Words = spacing {
        return sheet::read(&Table::of_words(&filled), account);
    }
    check_count(filled.iter().map(|line| length(line.text)).sum(), 4 * MOST_RAW_CELLS)?;
    let rows = if let Spacing::Pitch(pitch) = spacing {
        cut(&filled, Columns::filled_in(&filled), pitch)?
    } else {
        let last_heading = above[..above.len() - filled.len()].last().map_or(0, |line| line.number);
        let below = lines.partition_point(|line| line.number <= last_heading);
        // A map that was saved as one row of a sheet has all its lines under one number.
        let lines = if filled.first().is_some_and(|line| line.number == last_heading) {
            &filled
        } else {
            &lines[below..]
        };
        cut_characters(lines, &filled, account)?
    };
    if let Some([above, _]) = rows.windows(2).find(|pair| pair[1].number > pair[0].number + 1) {
        account.note(format!("The map goes on after the gap below line {}.", above.number));
    }
    Ok(Cells::new(rows, "line")?)
}

struct Columns {
    start: usize,
    end: usize,
}

impl Columns {
    fn filled_in(lines: &[Line]) -> Self {
        let start =
            lines.iter().filter(|line| !line.is_blank()).map(Line::indent).min().unwrap_or(0);
        let end = lines.iter().map(|line| length(line.text.trim_end())).max().unwrap_or(0);
        Self { start, end: end.max(start) }
    }
}

fn cut(lines: &[Line], Columns { start, end }: Columns, pitch: usize) -> Result<Vec<Row>> {
    check_count(lines.len().saturating_mul((end - start) / pitch), MOST_STATES)?;
    let row = |line: &Line| {
        // If cells are evenly spaced, blanks are cells, and an editor may have trimmed the last ones.
        let padding = std::iter::repeat_n(' ', if pitch > 1 { end } else { 0 });
        let text = characters(line.text).chain(padding).take(end).skip(start).step_by(pitch);
        Row::of_characters(line.number, &text.collect::<String>())
    };
    Ok(lines.iter().map(row).collect())
}

/// Tells the spaces that are cells from indentation and trailing spaces.
fn cut_characters(lines: &[Line], filled: &[Line], account: &mut Account) -> Reading<Vec<Row>> {
    let (Some(first), Some(last)) = (filled.first(), filled.last()) else { return Ok(Vec::new()) };
    let are_equal = |measure: &dyn Fn(&Line) -> usize| {
        filled.iter().all(|line| measure(line) == measure(first))
    };
    let is_block = are_equal(&|line| length(line.text));
    let has_gaps = filled.iter().any(|line| line.text.trim().contains(char::is_whitespace));
    let has_floor = filled.iter().any(|line| line.text.contains(['.', 'F', 'f', '0']));
    if (has_floor && !has_gaps) || (!is_block && are_equal(&|line| length(line.text.trim()))) {
        check_count(filled.iter().map(|line| length(line.text.trim())).sum(), MOST_STATES)?;
        let row = |line: &Line| Row::of_characters(line.number, line.text.trim());
        return Ok(filled.iter().map(row).collect());
    }
    let width = length(first.text);
    let is_walled = are_walled(filled.iter());
    let is_row = |line: &Line| !line.is_blank() || (is_block && length(line.text) == width);
    let mut rows: Vec<Line> = lines.iter().copied().filter(is_row).collect();
    let is_inner = |line: &Line| {
        (first.number..=last.number).contains(&line.number) && !(is_walled && line.is_blank())
    };
    let inner: Vec<Line> = rows.iter().copied().filter(is_inner).collect();
    let mut columns = Columns::filled_in(filled);
    let has_blank_floor =
        has_gaps || !filled.iter().any(|line| spacing::has_floor_symbol(line.text));
    if is_block && has_blank_floor && are_edges_floor(&rows, &inner, width, account)? {
        columns = Columns { start: 0, end: width };
    } else {
        rows = inner;
    }
    for line in rows.iter().filter(|line| line.is_blank()) {
        let number = line.number;
        account
            .note_line(format!("Line {number} has only spaces, and was taken for a row of cells."));
    }
    Ok(cut(&rows, columns, 1)?)
}

/// Whether the blank `rows` and columns round the `inner` rows are floor. All are `width` long.
/// Indentation makes blank columns too, but seldom a blank row of just the right length.
fn are_edges_floor(
    rows: &[Line],
    inner: &[Line],
    width: usize,
    account: &mut Account,
) -> Reading<bool> {
    let Columns { start, end } = Columns::filled_in(inner);
    let has_columns = (start, end) != (0, width);
    let has_rows = rows.first().into_iter().chain(rows.last()).any(Line::is_blank);
    let mut border = Vec::new();
    for (y, line) in inner.iter().enumerate() {
        let is_outer = |x: usize| y == 0 || y + 1 == inner.len() || x == start || x + 1 == end;
        let cells = characters(line.text).enumerate().take(end).skip(start);
        border.extend(cells.filter(|&(x, _)| is_outer(x)).map(|(_, c)| c));
    }
    let openings = border.iter().filter(|&&c| !"#█Ww".contains(c)).count();
    if openings == 0 || !(has_rows || has_columns) {
        return Ok(false);
    }
    let (topic, answers) = (Topic::Edge, &sheet::EDGE_ANSWERS);
    let question =
        "The map has blank rows or columns at its edge. Are those spaces floor?".to_owned();
    let place = if 4 * openings < border.len() {
        let warning = "The spaces outside the map's walls were left out, but may be floor.";
        account.presume(topic, question, answers, [1, 0], warning)?
    } else if has_columns {
        account.ask(topic, question, answers)?
    } else {
        let warning = "A blank outer row was taken for floor, but may be a margin.";
        account.presume(topic, question, answers, [0, 1], warning)?
    };
    Ok(place == 0)
}
