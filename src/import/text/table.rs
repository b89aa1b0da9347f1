//! Rows of cells, however they were set apart. The cells share one buffer, since a list of
//! transitions can have millions.

use super::lines::Line;
use super::symbol::characters;
use crate::error::{Error, Result};

pub struct Table {
    text: String,
    /// Where each cell begins, and then where the last ends.
    bounds: Vec<u32>,
    /// Each row's number, and the place of its first cell in `bounds`.
    rows: Vec<(u32, u32)>,
    pub separator: u8,
    /// What the rows' numbers count.
    pub noun: &'static str,
}

#[derive(Clone, Copy)]
pub struct Record<'a> {
    table: &'a Table,
    bounds: &'a [u32],
    pub number: usize,
}

impl Table {
    pub fn new(separator: u8, noun: &'static str) -> Self {
        Self { text: String::new(), bounds: vec![0], rows: Vec::new(), separator, noun }
    }

    pub fn of_words(lines: &[Line]) -> Self {
        let mut table = Self::new(b' ', "line");
        for line in lines.iter().filter(|line| !line.is_blank()) {
            table.push(line.number, line.text.split_whitespace());
        }
        table
    }

    pub fn push(&mut self, number: usize, cells: impl Iterator<Item = impl AsRef<str>>) {
        self.rows.push((number as u32, self.bounds.len() as u32 - 1));
        for cell in cells {
            self.text.extend(characters(cell.as_ref().trim()));
            self.bounds.push(self.text.len() as u32);
        }
    }

    /// Whether any cell has the character.
    pub fn contains(&self, character: char) -> bool {
        self.text.contains(character)
    }

    pub fn cell_count(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn records(&self) -> impl DoubleEndedIterator<Item = Record<'_>> + Clone {
        self.rows.iter().enumerate().map(|(place, &(number, first))| {
            let end = self.rows.get(place + 1).map_or(self.cell_count(), |row| row.1 as usize);
            let bounds = &self.bounds[first as usize..=end];
            Record { table: self, bounds, number: number as usize }
        })
    }
}

impl<'a> Record<'a> {
    /// Empty past the row's end.
    pub fn get(self, column: usize) -> &'a str {
        match self.bounds.get(column..column + 2) {
            Some(&[start, end]) => &self.table.text[start as usize..end as usize],
            _ => "",
        }
    }

    pub fn cells(self) -> impl DoubleEndedIterator<Item = &'a str> + ExactSizeIterator + Clone {
        (0..self.bounds.len() - 1).map(move |column| self.get(column))
    }

    pub fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// Up to its last cell that is not empty.
    pub fn width(self) -> usize {
        self.cells().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// Its cells as one text.
    pub fn joined(self) -> String {
        let joint = if self.table.separator == b' ' { " " } else { ", " };
        self.filled().collect::<Vec<_>>().join(joint)
    }

    pub fn refuse<T>(self, reason: impl Into<String>) -> Result<T> {
        Err(Error::new(format!("{} {}", self.table.noun, self.number), reason))
    }
}
