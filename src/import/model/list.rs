//! Finds a list of transitions in a table, and says how sure it is that this is no grid.

use super::columns::{Column, Columns, Evidence, ORDERS};
use super::names::whole;
use crate::import::text::margin::MOST_HEADINGS;
use crate::import::text::number;
use crate::import::text::symbol::is_foreign;
use crate::import::text::table::{Record, Table};

const MOST_COLUMNS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Certainty {
    /// A grid could look like this.
    Possible,
    /// It would be an odd grid.
    Probable,
    Sure,
}

pub enum Layout {
    Named(Columns),
    /// With no header. These index `ORDERS`: the orders that fit best, and the documented order if
    /// it fits at all.
    Unnamed(Vec<usize>),
    /// State, action, next state and probability, or less: the rewards are elsewhere.
    Unrewarded,
}

pub struct List<'a> {
    /// Titles and comments, wherever they stand.
    pub remarks: Vec<Record<'a>>,
    /// A name for each column, or none at all.
    pub header: Vec<String>,
    /// The header, or else the first row.
    pub head: Record<'a>,
    pub rows: Vec<Record<'a>>,
    /// The first column that holds anything.
    pub first: usize,
    pub layout: Layout,
    pub certainty: Certainty,
    pub separator: u8,
}

pub fn is_comment(record: Record) -> bool {
    let first = record.filled().next().unwrap_or_default();
    let has_words =
        || record.filled().any(|cell| cell.chars().filter(|c| c.is_alphabetic()).count() > 1);
    let is_header = || record.filled().filter(|cell| Column::named(cell).is_some()).count() > 2;
    first.starts_with(['#', '%', '/']) && (has_words() || is_header())
}

/// NumPy writes a header as a comment, with whatever separator it is given.
fn header_of(record: Record, first: usize) -> Vec<String> {
    if !is_comment(record) {
        return record.cells().take(record.width()).map(str::to_owned).collect();
    }
    let text = record.joined();
    let names = text
        .trim_start_matches(['#', '%', '/'])
        .split([',', ';', ' '])
        .filter(|name| !name.is_empty());
    std::iter::repeat_n("", first).chain(names).map(str::to_owned).collect()
}

/// Splitting at spaces makes two cells of "next state".
fn join_two_words(header: &mut Vec<String>) {
    header.dedup_by(|word, before| {
        let is_tail = word.eq_ignore_ascii_case("state")
            && matches!(Column::named(before), Some(Column::State | Column::Next));
        if is_tail {
            *before = format!("{before} {word}");
        }
        is_tail
    });
}

/// Whether the column goes up by one from row to row.
pub fn counts_rows(rows: &[Record], column: usize) -> bool {
    let number = |row: &Record| whole(row.get(column));
    rows.windows(2)
        .all(|pair| number(&pair[0]).is_some_and(|above| number(&pair[1]) == Some(above + 1)))
}

fn has_numbers(record: Record) -> bool {
    record.filled().any(|cell| number::quantity(cell).is_some())
}

/// The place of the header among the records above the rows, and its names.
fn find_header(
    top: &[Record],
    rows: &[Record],
    sample: Record,
    separator: u8,
) -> Option<(usize, Vec<String>)> {
    let first = first_column(sample);
    // pandas and R print the numbers of the rows under no name at all.
    let is_numbered = rows.len() > 1 && counts_rows(rows, first);
    let names = |place: usize| {
        let mut header = header_of(top[place], first);
        if separator == b' ' && header.len() > sample.width() {
            join_two_words(&mut header);
        }
        if is_numbered && header.len() + 1 == sample.width() {
            header.insert(first.min(header.len()), String::new());
        }
        (place, header)
    };
    let is_known = |(_, header): &(usize, Vec<String>)| {
        (sample.width()..=MOST_COLUMNS).contains(&header.len())
            && Columns::named(header).has_labels()
    };
    let is_as_wide =
        |&place: &usize| !is_comment(top[place]) && top[place].width() == sample.width();
    let unknown = || top.len().checked_sub(1).filter(is_as_wide).map(names);
    (0..top.len()).map(names).rfind(is_known).or_else(unknown)
}

fn first_column(record: Record) -> usize {
    record.cells().take_while(|cell| cell.is_empty()).count()
}

impl<'a> List<'a> {
    pub fn find(table: &'a Table) -> Option<Self> {
        let records = || table.records().filter(|record| record.width() > 0);
        let is_data = |record: &Record| {
            !is_comment(*record) && record.filled().count() >= 3 && has_numbers(*record)
        };
        // The last row shows the shape of the others, whatever stands above them.
        let sample = records().rfind(is_data).filter(|record| record.width() <= MOST_COLUMNS)?;
        let first = first_column(sample);
        let is_row = |record: &Record| {
            is_data(record) && record.width() + 1 >= sample.width().min(first + 5)
        };
        let mut remarks: Vec<Record> = records().take_while(|record| !is_row(record)).collect();
        if remarks.iter().filter(|&&record| !is_comment(record)).count() > MOST_HEADINGS + 1 {
            return None;
        }
        let is_remark = |&record: &Record| {
            is_comment(record)
                || (!has_numbers(record) && record.filled().count() < sample.filled().count())
        };
        let (below, rows): (Vec<_>, Vec<_>) = records().skip(remarks.len()).partition(is_remark);
        let (head, header) = match find_header(&remarks, &rows, sample, table.separator) {
            Some((place, header)) => (remarks.remove(place), header),
            None => (*rows.first()?, Vec::new()),
        };
        remarks.extend(below);
        let (layout, certainty) = match (Columns::named(&header), sample.width() - first) {
            (columns, _) if columns.has_labels() => (Layout::Named(columns), Certainty::Sure),
            (_, width @ ..5) => unrewarded(&rows, first, width)?,
            _ => unnamed(&rows, first)?,
        };
        let separator = table.separator;
        Some(Self { remarks, header, head, rows, first, layout, certainty, separator })
    }

    /// Whether it has only what a map can have: numbers and single characters.
    pub fn may_be_grid(&self) -> bool {
        !matches!(self.layout, Layout::Named(_))
            && !self.rows.iter().any(|row| row.filled().any(is_foreign))
    }
}

fn unrewarded(rows: &[Record], first: usize, width: usize) -> Option<(Layout, Certainty)> {
    let fits = |order: &[Column; 5]| {
        let is_kept =
            |&column: &Column| column != Column::Reward && (width == 4 || column != Column::Action);
        let order: Vec<Column> = order.iter().copied().filter(is_kept).collect();
        Evidence::gather(rows, &Columns::in_order(&order, first)).is_some_and(|evidence| {
            evidence.is_random
                && (evidence.is_distinct || rows.len() >= 8)
                && evidence.adds_up()
                && evidence.flaws()[0] == 0
        })
    };
    // A small grid might fit one of many orders by chance.
    let orders = if rows.len() >= 8 { &ORDERS[..] } else { &ORDERS[..1] };
    (rows.len() >= 4 && orders.iter().any(fits)).then_some((Layout::Unrewarded, Certainty::Sure))
}

fn unnamed(rows: &[Record], first: usize) -> Option<(Layout, Certainty)> {
    let mut gathered = Vec::new();
    for (place, order) in ORDERS.iter().enumerate() {
        let Some(evidence) = Evidence::gather(rows, &Columns::in_order(order, first)) else {
            continue;
        };
        let is_flawless = evidence.flaws() == [0; 3];
        gathered.push((place, evidence));
        if place == 0 && is_flawless {
            break;
        }
    }
    let fitting = || gathered.iter().filter(|(_, evidence)| evidence.adds_up());
    let Some((place, best)) = fitting().min_by_key(|(_, evidence)| evidence.flaws()) else {
        // Counts or percentages in place of probabilities.
        let (_, evidence) = gathered.first().filter(|(place, _)| *place == 0)?;
        let is_sorted = rows.is_sorted_by_key(|row| {
            [0, 1].map(|column| number::value(row.get(first + column)).map(|label| label as i64))
        });
        let is_listlike = rows.len() >= 4
            && is_sorted
            && evidence.is_distinct
            && evidence.states > 1
            && evidence.flaws()[1] == 0;
        return is_listlike.then(|| (Layout::Unnamed(vec![0]), Certainty::Possible));
    };
    let is_exact = best.flaws()[0] == 0;
    let certainty = match rows.len() {
        ..2 => return None,
        _ if best.states < 2 && !best.is_random => return None,
        16.. if best.is_random => Certainty::Sure,
        _ if !is_exact => Certainty::Possible,
        8.. if best.is_random => Certainty::Sure,
        4.. if best.is_random && *place == 0 => Certainty::Probable,
        6.. => Certainty::Probable,
        2 if !best.is_random && rows.iter().all(|row| row.filled().all(number::is_number)) => {
            return None;
        }
        _ => Certainty::Possible,
    };
    let is_rival = |(place, evidence): &&(usize, Evidence)| {
        *place == 0 || evidence.flaws()[..2] == best.flaws()[..2]
    };
    let is_documented = fitting()
        .next()
        .is_some_and(|(place, evidence)| *place == 0 && evidence.flaws() == best.flaws());
    let orders = if is_documented {
        vec![0]
    } else {
        fitting().filter(is_rival).map(|&(place, _)| place).collect()
    };
    Some((Layout::Unnamed(orders), certainty))
}
