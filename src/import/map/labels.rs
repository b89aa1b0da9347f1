//! The labels of rows and columns that pandas, R and people add to a grid.

use super::cells::{Cells, Row};
use crate::error::{Error, Result};
use crate::import::account::Account;
use crate::import::dialect::Dialect;
use crate::import::text::number;
use crate::import::text::symbol::{BLANK, is_foreign};
use crate::words::quoted;

/// Whether the labels go 0, 1, 2 or 1, 2, 3 or A, B, C.
fn count_up<'a>(labels: impl Iterator<Item = &'a String> + Clone) -> bool {
    let letter = |index: usize| char::from_u32('A' as u32 + index as u32).map(String::from);
    let follow = |label: &dyn Fn(usize) -> Option<String>| {
        let is_next = |(index, text): (usize, &String)| {
            label(index).is_some_and(|label| label.eq_ignore_ascii_case(text))
        };
        labels.clone().enumerate().all(is_next)
    };
    labels.clone().nth(1).is_some()
        && (follow(&|index| Some(index.to_string()))
            || follow(&|index| Some((index + 1).to_string()))
            || follow(&letter))
}

/// Rows are also numbered from the bottom, as on a graph.
fn count_either_way<'a>(labels: impl DoubleEndedIterator<Item = &'a String> + Clone) -> bool {
    count_up(labels.clone()) || count_up(labels.rev())
}

/// Gives a row of labels the empty corner that spaces cannot show, and that R leaves out.
pub fn restore_corner(rows: &mut [Row]) {
    let last = rows.len().saturating_sub(1);
    for (place, body) in [(0, 1..last + 1), (last, 0..last)] {
        let Some(body) = rows.get(body).filter(|body| body.len() > 1) else { return };
        let labels = &rows[place].cells;
        let side = body.iter().filter_map(|row| row.cells.first());
        if body.iter().all(|row| row.cells.len() == labels.len() + 1)
            && (count_up(labels.iter()) || labels.iter().all(|label| is_foreign(label)))
            && (count_either_way(side.clone()) || side.clone().all(|label| is_foreign(label)))
        {
            rows[place].cells.insert(0, BLANK.to_owned());
        }
    }
}

/// Removes the labels that cannot be cells. The rows must be equally long.
pub fn take(rows: &mut Vec<Row>, account: &mut Account) -> Result<()> {
    let Some((top, body)) = rows.split_first() else { return Ok(()) };
    if body.is_empty() || top.cells.len() < 2 {
        return Ok(());
    }
    let is_list =
        |label: &String| ["state", "action"].iter().any(|word| label.to_lowercase().contains(word));
    let is_plain =
        |label: &String| ["state", "action"].iter().any(|word| label.eq_ignore_ascii_case(word));
    // Rows and columns that are all called "state 1" and so on are a matrix's.
    let listing =
        top.cells.iter().filter(|label| is_list(label) && !label.contains(char::is_numeric));
    if top.cells.iter().any(is_plain) || listing.count() > 1 {
        let reason = "heads a list of states or actions, not a map. A list of transitions needs \
                      the columns state, action, next, probability and reward.";
        return Err(Error::new(format!("line {}", top.number), reason));
    }
    let (bottom, above) = (&rows[body.len()], &rows[..body.len()]);
    let (place, has_side) = if labels_both(top, body) {
        (0, true)
    } else if labels_columns(top, body, account.is_chosen(Dialect::Rewards)) {
        (0, false)
    } else if bottom.cells[0] == BLANK && labels_both(bottom, above) {
        (body.len(), true)
    } else {
        return Ok(());
    };
    let Row { number: line, cells: labels } = rows.remove(place);
    let is_phrase = |label: &&String| is_foreign(label) && !label.ends_with(char::is_numeric);
    let is_data =
        || rows.iter().all(|row| row.filled().skip(usize::from(has_side)).all(number::is_number));
    let has_own_name = |label: &&String| is_phrase(label) || label.split_whitespace().count() > 2;
    if let Some(label) = labels.iter().skip(1).find(has_own_name).filter(|_| is_data()) {
        account.warn(format!(
            "The columns have names such as {}, as in a table of data, but were read as a grid.",
            quoted(label)
        ));
    }
    account.note(format!("Line {line} was taken for the labels of the columns."));
    if has_side {
        account.note("The first column was taken for the labels of the rows.");
        rows.iter_mut().for_each(|row| drop(row.cells.remove(0)));
    }
    Ok(())
}

fn are_names(labels: &[String], body: &[Row]) -> bool {
    labels.iter().all(|label| is_foreign(label))
        && !body.iter().flat_map(Row::filled).any(|cell| cell == labels[0])
}

fn labels_both(edge: &Row, body: &[Row]) -> bool {
    let side = body.iter().map(|row| &row.cells[0]);
    let (corner, columns) = (&edge.cells[0], &edge.cells[1..]);
    (corner == BLANK || is_foreign(corner) || corner.eq_ignore_ascii_case("y"))
        && (count_up(columns.iter()) || are_names(columns, body))
        && (count_either_way(side.clone()) || side.clone().all(|label| is_foreign(label)))
}

/// Numbers that count up above other numbers may be rewards, which is for the dialect to say.
fn labels_columns(top: &Row, body: &[Row], are_rewards: bool) -> bool {
    let cells = || body.iter().flat_map(Row::filled);
    let is_alone = |label: &String| !cells().any(|cell| cell.eq_ignore_ascii_case(label));
    let may_count = match number::is_number(&top.cells[0]) {
        true => !are_rewards && !cells().any(number::is_number),
        // Two letters, such as a start and one other, are too few to be column labels.
        false => top.cells.len() > 2,
    };
    let is_counted =
        may_count && count_up(top.cells.iter()) && top.cells.last().is_some_and(is_alone);
    is_counted || are_names(&top.cells, body)
}

/// The outer rows and column of a grid of numbers that count as labels would.
pub struct Numbering {
    top: bool,
    bottom: bool,
    side: bool,
    /// Whether rewards would be unlikely to count up like this.
    pub is_likely: bool,
}

impl Numbering {
    pub fn of(cells: &Cells) -> Option<Self> {
        let (width, height) = (cells.width, cells.height());
        let row = |y: usize| cells.symbols[y * width..][..width].iter();
        let column = |x: usize| (0..height).map(move |y| &cells.symbols[y * width + x]);
        let top = height > 1 && count_up(row(0));
        // The corner may belong to the labels of the columns alone.
        let skips = [0].into_iter().chain((top && height > 3).then_some(1));
        let rises = width > 1 && skips.clone().any(|corner| count_up(column(0).skip(corner)));
        let falls = width > 1 && skips.clone().any(|corner| count_up(column(0).skip(corner).rev()));
        let bottom = !top && falls && count_up(row(height - 1));
        // If the next column also counts down, these are rewards that fall with distance.
        let falls_too = || {
            let numbers: Option<Vec<f64>> = column(1).map(|cell| number::value(cell)).collect();
            numbers.is_some_and(|numbers| numbers.windows(2).all(|pair| pair[0] - pair[1] == 1.0))
        };
        let is_likely = top || rises || (falls && height > 2 && !falls_too());
        let side = rises || (falls && (!top || height > 2));
        (top || side).then_some(Self { top, bottom, side, is_likely })
    }

    /// Above a grid of zeros and ones, numbers that count further can only be labels.
    pub fn above_codes(cells: &Cells) -> Option<Self> {
        let (top, body) = cells.symbols.split_at(cells.width);
        let is_code = |cell: &String| ["0", "1"].contains(&cell.as_str());
        let is_top = count_up(top.iter())
            && top.last().is_some_and(|last| number::is_number(last) && !body.contains(last))
            && body.iter().all(|cell| is_code(cell) || !number::is_number(cell));
        (is_top && !body.is_empty()).then_some(Self {
            top: true,
            bottom: false,
            side: false,
            is_likely: true,
        })
    }

    pub fn remove(self, cells: &mut Cells, account: &mut Account) {
        if self.top {
            account.note("The first row was taken for the numbers of the columns.");
            cells.symbols.drain(..cells.width);
        }
        if self.bottom {
            account.note("The last row was taken for the numbers of the columns.");
            cells.symbols.truncate(cells.symbols.len() - cells.width);
        }
        if self.side {
            account.note("The first column was taken for the numbers of the rows.");
            let mut columns = (0..cells.width).cycle();
            cells.symbols.retain(|_| columns.next() != Some(0));
            cells.width -= 1;
        }
    }
}
