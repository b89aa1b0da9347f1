//! Which symbols a map has, and where.

use std::collections::{BTreeMap, BTreeSet};

use super::cells::Cells;
use crate::error::{Error, Result};
use crate::import::text::number;
use crate::words::counted;

/// A file with more different symbols, not counting numbers, is not a map.
pub const MOST_SYMBOLS: usize = 64;

pub struct Census<'a> {
    /// Each symbol and how many cells have it, in the order of first appearance.
    pub symbols: Vec<(&'a str, usize)>,
    /// Each cell's place in `symbols`.
    pub cells: Vec<usize>,
    pub width: usize,
}

impl<'a> Census<'a> {
    pub fn of(map: &'a Cells) -> Result<Self> {
        let (mut symbols, mut cells, mut places) = (Vec::new(), Vec::new(), BTreeMap::new());
        for symbol in &map.symbols {
            let place = *places.entry(symbol.as_str()).or_insert_with(|| {
                symbols.push((symbol.as_str(), 0));
                symbols.len() - 1
            });
            symbols[place].1 += 1;
            cells.push(place);
        }
        let kinds = symbols.iter().filter(|(symbol, _)| number::value(symbol).is_none()).count();
        if kinds > MOST_SYMBOLS {
            let found = counted(kinds, "different symbol");
            let reason = format!(
                "has {found}, and a map has at most {MOST_SYMBOLS}. Open a map or a problem file."
            );
            return Err(Error::new("file", reason));
        }
        Ok(Self { symbols, cells, width: map.width })
    }

    /// Gives these cells places in `symbols` that no other cell has, and returns those.
    pub fn set_apart(&mut self, cells: &BTreeSet<usize>) -> Vec<usize> {
        let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        cells.iter().for_each(|&cell| groups.entry(self.cells[cell]).or_default().push(cell));
        let place_of = |(place, group): (usize, Vec<usize>)| {
            if group.len() == self.symbols[place].1 {
                return place;
            }
            let new = self.symbols.len();
            self.symbols[place].1 -= group.len();
            self.symbols.push((self.symbols[place].0, group.len()));
            group.into_iter().for_each(|cell| self.cells[cell] = new);
            new
        };
        groups.into_iter().map(place_of).collect()
    }

    /// How many cells have a symbol that passes the `test`, which sees it in capitals.
    pub fn count(&self, test: impl Fn(&str) -> bool) -> usize {
        let passing = self.symbols.iter().filter(|(symbol, _)| test(&symbol.to_ascii_uppercase()));
        passing.map(|(_, count)| count).sum()
    }

    pub fn has(&self, wanted: &str) -> bool {
        self.symbols.iter().any(|(symbol, _)| symbol.eq_ignore_ascii_case(wanted))
    }

    /// The places in `symbols` of the outermost cells.
    pub fn border(&self) -> impl Iterator<Item = usize> + Clone {
        let (width, count) = (self.width, self.cells.len());
        let is_outer = move |&cell: &usize| {
            cell < width || cell + width >= count || cell % width == 0 || (cell + 1) % width == 0
        };
        (0..count).filter(is_outer).map(|cell| self.cells[cell])
    }
}
