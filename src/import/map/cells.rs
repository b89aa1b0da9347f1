//! A rectangle of symbols.

use crate::error::{Error, Result};
use crate::import::text::symbol::{BLANK, characters};
use crate::problem::limits::MOST_STATES;
use crate::words::counted;

/// The most that is cut up before headings, labels and margins are dropped and the rest is counted.
pub const MOST_RAW_CELLS: usize = 4 * MOST_STATES;

pub struct Cells {
    pub width: usize,
    /// Row by row.
    pub symbols: Vec<String>,
}

pub struct Row {
    /// The number of its line in the file, or of its item in a list, from 1.
    pub number: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn of_characters(number: usize, text: &str) -> Self {
        let symbol = |c: char| if c.is_whitespace() { BLANK.to_owned() } else { c.to_string() };
        Self { number, cells: characters(text).map(symbol).collect() }
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(String::as_str).filter(|&cell| cell != BLANK)
    }

    pub fn is_empty(&self) -> bool {
        self.filled().next().is_none()
    }
}

impl Cells {
    /// `noun` is what the rows' numbers count.
    pub fn new(rows: Vec<Row>, noun: &str) -> Result<Self> {
        check_count(rows.iter().map(|row| row.cells.len()).sum(), MOST_STATES)?;
        let width = usual(rows.iter().map(|row| row.cells.len()));
        if width == 0 {
            return Err(Error::new("file", "has no cells. Add the rows of a map."));
        }
        if let Some(odd) = rows.iter().find(|row| row.cells.len() != width) {
            let found = counted(odd.cells.len(), "cell");
            let reason = format!("has {found}, but other rows have {width}. Make them equal.");
            return Err(Error::new(format!("{noun} {}", odd.number), reason));
        }
        Ok(Self { width, symbols: rows.into_iter().flat_map(|row| row.cells).collect() })
    }

    pub fn height(&self) -> usize {
        self.symbols.len() / self.width
    }
}

pub fn check_count(cells: usize, most: usize) -> Result<()> {
    if cells > most {
        let limit = counted(MOST_STATES, "cell");
        return Err(Error::new(
            "file",
            format!("is over the limit of {limit} (512×512). Shrink the map."),
        ));
    }
    Ok(())
}

/// The commonest length. In a tie, the greatest.
fn usual(lengths: impl Iterator<Item = usize>) -> usize {
    let mut counts = std::collections::BTreeMap::new();
    lengths.for_each(|length| *counts.entry(length).or_insert(0_usize) += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).map_or(0, |(length, _)| length)
}
