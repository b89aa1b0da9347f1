//! Cuts the text into entries such as `T: go : a : b 1.0`. A line break is only white space.

use std::ops::Range;

use crate::error::Result;
use crate::import::account::Account;
use crate::import::model::names::Names;
use crate::import::text::lines::{self, Line};
use crate::import::text::margin::{self, MOST_HEADINGS};
use crate::problem::limits::LARGEST_NUMBER;
use crate::words::{counted, quoted};

const PREAMBLE: [&str; 5] = ["discount", "values", "states", "actions", "observations"];
const BODY: [&str; 4] = ["start", "T", "R", "O"];

fn code(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let bare = lines::numbered(text)
        .map(|line| Line { text: line.text.split('#').next().unwrap_or_default(), ..line });
    bare.filter(|line| !line.is_blank())
}

/// The last word before each colon.
fn labels<'a>(line: Line<'a>) -> impl Iterator<Item = &'a str> {
    line.text.rsplit(':').skip(1).filter_map(|piece| piece.split_whitespace().next_back())
}

pub fn recognizes(text: &str) -> bool {
    let has = |wanted: &str, within: usize| {
        code(text).take(within).flat_map(labels).any(|label| label == wanted)
    };
    PREAMBLE.iter().filter(|word| has(word, 4 * MOST_HEADINGS)).count() >= 2 && has("T", usize::MAX)
}

/// A keyword, the fields that colons set apart, and the words or numbers after the last.
pub struct Entry<'a> {
    pub line: Line<'a>,
    /// Empty for a line that is not in the format.
    pub keyword: &'a str,
    /// For a start, `include` or `exclude` if it has one.
    pub fields: Vec<&'a str>,
    pub values: Vec<&'a str>,
}

/// The words of a line, with each colon as a word of its own.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let pieces = text.split(':').map(str::split_whitespace);
    pieces.flat_map(|words| [":"].into_iter().chain(words)).skip(1)
}

pub fn read<'a>(text: &'a str, account: &mut Account) -> Vec<Entry<'a>> {
    let mut entries: Vec<Entry> = Vec::new();
    // After a colon, even a keyword is the name of a state or an action.
    let mut is_field_due = false;
    for line in code(text) {
        let begin = |keyword, fields| Entry { line, keyword, fields, values: Vec::new() };
        let is_keyword = |word: &str| PREAMBLE.contains(&word) || BODY.contains(&word);
        let words: Vec<&str> = words(line.text).collect();
        let goes_on = is_field_due || words[0] == ":" || words.iter().any(|word| is_keyword(word));
        if words.contains(&":") && !goes_on {
            entries.push(begin("", Vec::new()));
            continue;
        }
        let mut rest = &words[..];
        while let [word, after @ ..] = rest {
            rest = match (rest, entries.last_mut()) {
                ([_, ..], Some(entry)) if is_field_due => {
                    entry.fields.push(word);
                    is_field_due = false;
                    after
                }
                (["start", kind @ ("include" | "exclude"), ":", after @ ..], _) => {
                    entries.push(begin("start", vec![*kind]));
                    after
                }
                ([_, ":", after @ ..], _) if is_keyword(word) => {
                    entries.push(begin(word, Vec::new()));
                    is_field_due = ["T", "R", "O"].contains(word);
                    after
                }
                ([":", ..], Some(entry)) if entry.values.is_empty() => {
                    is_field_due = true;
                    after
                }
                (_, Some(entry)) => {
                    entry.values.push(word);
                    after
                }
                (_, None) => {
                    margin::take_heading(line, account);
                    break;
                }
            };
        }
    }
    entries
}

impl Entry<'_> {
    pub fn numbers(&self, count: usize) -> Result<Vec<f64>> {
        if self.values.len() != count {
            let found = counted(self.values.len(), "value");
            return Err(self.line.fault(format!("is followed by {found}, but needs {count}.")));
        }
        let number = |word: &&str| {
            let number = word.parse().ok().filter(|number: &f64| number.abs() <= LARGEST_NUMBER);
            number.ok_or_else(|| {
                self.line.fault(format!("has {}, where a number belongs.", quoted(word)))
            })
        };
        self.values.iter().map(number).collect()
    }

    pub fn range(&self, label: &str, names: &Names, noun: &str) -> Result<Range<usize>> {
        let place = names
            .place(label)
            .or_else(|| label.parse().ok().filter(|&place| place < names.count()));
        match place {
            _ if label == "*" => Ok(0..names.count()),
            Some(place) => Ok(place..place + 1),
            None => Err(self
                .line
                .fault(format!("has {}, which is not one of the {noun}s.", quoted(label)))),
        }
    }
}
