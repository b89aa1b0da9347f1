//! The line above a map that gives its size.

use super::lines::Line;
use super::margin::MOST_HEADINGS;
use super::number;
use crate::import::account::Account;
use crate::words::{capitalized, counted};

/// The one or two small whole numbers that a line consists of.
fn counts(line: &Line) -> Option<Vec<usize>> {
    let text = line.content();
    if !text.starts_with(char::is_numeric) || !text.ends_with(char::is_numeric) {
        return None;
    }
    let words = text.split(|c: char| c.is_whitespace() || ",;\"".contains(c));
    let count =
        |word: &str| word.parse().ok().filter(|_| word.len() <= 3 && number::is_number(word));
    let counts: Vec<_> = words
        .filter(|word| !["", "x", "×"].contains(word))
        .take(3)
        .map(count)
        .collect::<Option<_>>()?;
    (1..=2).contains(&counts.len()).then_some(counts)
}

/// Whether the line has counts, and could not be a row like the map's `last`.
pub fn is_count(line: &Line, last: &Line) -> bool {
    let Some(counts) = counts(line) else { return false };
    let cells = |line: &Line| line.text.split([',', ';', '\t']).count();
    let has_digits = last.text.contains(char::is_numeric);
    if cells(last) > 1 {
        // A sheet pads the line to its own width, where it could be a row with empty cells.
        let is_full = last.text.split([',', ';', '\t']).all(|cell| !cell.trim().is_empty());
        return cells(line) != cells(last)
            || (cells(line) > counts.len() && is_full && !has_digits);
    }
    let is_as_long = line.text.len() == last.text.len();
    let words = || last.text.split_whitespace();
    let is_measure = |word: &str| number::is_number(word) && word.contains(['-', '.', ',']);
    let is_row_of_numbers = has_digits && (counts.len() == 2 || words().any(is_measure));
    let is_row_of_words = words().count() == counts.len()
        && cells(line) == 1
        && (is_as_long
            || is_row_of_numbers
            || line.content().len() == last.content().len() && has_digits);
    let is_row_of_characters = is_as_long && line.text.trim() != line.text;
    let is_decimal = counts.len() == 2 && words().all(is_measure) && words().count() == 1;
    !(is_row_of_words || is_row_of_characters || is_decimal)
}

/// Lines of counts from above a map, which are held until its size is known.
pub struct Size<'a>(Vec<Line<'a>>);

impl<'a> Size<'a> {
    pub fn take(lines: &mut Vec<Line<'a>>) -> Self {
        let mut taken = Vec::new();
        if let Some(&last) = lines.iter().rfind(|line| !line.is_void()) {
            // Above a map three characters wide, "4 3" is as long as a row.
            let rows = || {
                lines.iter().filter(|line| line.text.len() == last.text.len() && !line.is_words())
            };
            let is_alone = rows().filter(|line| line.text.contains(char::is_numeric)).count() == 1;
            let exact = is_alone.then(|| vec![rows().count() - 1, last.text.len()]);
            let is_count =
                |line: &Line| is_count(line, &last) || (exact.is_some() && counts(line) == exact);
            let mut is_above = true;
            lines.retain(|line| {
                let is_taken = is_above && taken.len() < MOST_HEADINGS && is_count(line);
                is_above = is_taken || (is_above && (line.is_void() || line.is_words()));
                taken.extend(is_taken.then_some(*line));
                !is_taken
            });
        }
        Self(taken)
    }

    /// Lines that do not give this size, such as the place of the start, are reported as unread.
    pub fn check(self, height: usize, width: usize, account: &mut Account) {
        let fits = |&lines: &usize| {
            let given: Vec<usize> = self.0[..lines].iter().filter_map(counts).flatten().collect();
            given == [height, width] || given == [width, height] || given == [height]
        };
        let used = (1..=self.0.len().min(2)).rev().find(fits).unwrap_or(0);
        for line in &self.0[..used] {
            account.note(format!("{} gives the map's size.", capitalized(&line.cited())));
        }
        let size = format!("{} of {width}", counted(height, "row"));
        for line in &self.0[used..] {
            account.leave(format!("{}, which is not the size of a map with {size}", line.cited()));
        }
    }
}
