//! Recognizes formats that cannot be read, so that the error can name them.

use super::address::Fragment;
use super::literal::script;
use super::text::lines::{self, Line};
use super::text::margin::MOST_HEADINGS;
use super::text::{number, settings};
use crate::error::{Error, Result};

pub const EXPORT: &str = "Write a list of transitions as CSV, with the header state, action, next, \
                          probability and reward.";
/// The way forward for a list that is laid out in a way of its own.
pub const RELABEL: &str = "Keep only its rows, under the header state, action, next, probability \
                           and reward. Or paste them into the page's table editor, and say there \
                           which column is which.";
/// How much of a text is searched for signs of a language.
const MOST_SAMPLED_BYTES: usize = 1 << 14;

/// Refuses web addresses, the files of model checkers and scripts in other languages by name.
pub fn refuse_text(text: &str) -> Result<()> {
    if Fragment::find(text).is_some() {
        let reason = "is a web address. If it is one of the page's links, open it in a browser and \
                      save the problem, or run `tightrope convert` on it. Otherwise, download the file.";
        return Err(Error::new("file", reason));
    }
    let is_code = |line: &Line| {
        !line.is_blank() && !line.text.starts_with("//") && !line.text.starts_with("# ")
    };
    let code = || lines::numbered(text).filter(is_code).map(|line| line.text.trim());
    let top: Vec<&str> = code().take(MOST_HEADINGS).collect();
    let Some(&first) = top.first() else { return Ok(()) };
    let has_type = ["mdp", "dtmc", "ctmc", "pomdp", "ma", "smg"]
        .iter()
        .any(|kind| kind.eq_ignore_ascii_case(first));
    let is_transition = |line: &&str, indices: usize| {
        let words: Vec<&str> = line.split_whitespace().take(indices + 3).collect();
        let is_probability =
            |word: &&str| number::quantity(word).is_some_and(|p| p > 0.0 && p <= 1.0);
        words.iter().take(indices).all(|word| word.parse::<u32>().is_ok())
            && words.get(indices).is_some_and(is_probability)
            && words.get(indices + 1).is_none_or(|label| !number::is_number(label))
    };
    let has_rows =
        |indices| top.len() > 1 && top[1..].iter().all(|line| is_transition(line, indices));
    // The header counts the states, the choices and the lines that follow.
    let counts: Option<Vec<usize>> =
        first.split_whitespace().take(4).map(|word| word.parse().ok()).collect();
    let is_counted = |counts: Vec<usize>| {
        matches!(counts.len(), 2 | 3)
            && has_rows(counts.len())
            && counts.last() == Some(&(code().count() - 1))
    };
    let name = if has_type && (has_rows(2) || has_rows(3)) {
        "Storm's .tra file of transitions, whose rewards are in another file"
    } else if counts.is_some_and(is_counted) {
        "PRISM's .tra file of transitions, whose rewards are in another file"
    } else if first.starts_with("@type:") {
        "a model in Storm's DRN format"
    } else if has_type && text.contains("endmodule") {
        "a program in the PRISM language"
    } else if sample(text).any(is_r) {
        "an R script, and code is not run"
    } else if sample(text).any(is_matlab) {
        "a MATLAB script, and code is not run"
    } else if sample(text).any(is_julia) {
        "a Julia script, and code is not run"
    } else {
        return Ok(());
    };
    Err(Error::new("file", format!("is {name}. {EXPORT}")))
}

fn sample(text: &str) -> impl Iterator<Item = &str> {
    lines::beginning(text, MOST_SAMPLED_BYTES).lines().map(str::trim)
}

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || "_.".contains(c))
}

/// The name before the first parenthesis, and what follows that.
fn call(text: &str) -> Option<(&str, &str)> {
    text.trim_start().split_once('(').filter(|(name, _)| is_name(name))
}

fn is_r(line: &str) -> bool {
    let assigned = |sign| {
        let (target, value) = line.split_once(sign)?;
        call(value).filter(|_| is_name(target.split('[').next().unwrap_or_default().trim_end()))
    };
    call(line).is_some_and(|(name, _)| name == "library")
        || assigned("<-").is_some()
        || assigned("=").is_some_and(|(name, rest)| name == "c" || rest.starts_with("c("))
}

fn is_matlab(line: &str) -> bool {
    call(line).is_some_and(|(_, rest)| rest.starts_with(':') && rest.contains('='))
        || line.starts_with("function [")
}

fn is_julia(line: &str) -> bool {
    let first = line.strip_prefix("using ").and_then(|all| all.split([',', ':']).next());
    first.is_some_and(|package| is_name(package) && package.starts_with(char::is_uppercase))
}

pub fn is_python(text: &str) -> bool {
    let is_code = |text: &str| {
        script::is_import(text)
            || ["def ", "class ", "for "]
                .iter()
                .any(|word| text.starts_with(word) && text.ends_with(':'))
            || text.starts_with("print(")
            || text.split_once('=').is_some_and(|(_, value)| {
                ["\"\"\"", "'''"].iter().any(|quotes| value.trim_start().starts_with(quotes))
            })
    };
    sample(text).any(is_code)
}

pub fn python() -> Error {
    let reason = "is a Python script, and code is not run. If it has a map or a list of transitions \
                  in a string, save that as a file of its own. Otherwise run it, and give its model \
                  to from_arrays or from_gymnasium in the Python package.";
    Error::new("file", reason)
}

/// Whether the lines give a grid's size and the places of some cells, and draw no rows.
pub fn lists_places(lines: &[Line]) -> bool {
    let mut kinds = Vec::new();
    for line in lines.iter().filter(|line| !line.is_void()) {
        let text = line.comment().unwrap_or(line.text);
        let mut numbers = text
            .split(|c: char| !c.is_numeric() && c != '.')
            .filter(|run| run.contains(char::is_numeric));
        let is_place =
            numbers.next().is_some() && numbers.nth(2).is_none() && line.comment().is_none();
        if !line.has_word() && !is_place && !text.is_empty() {
            return false;
        }
        kinds.extend(settings::place_kind(text));
    }
    kinds.iter().any(|&kind| kind != kinds[0])
}

pub fn grid_by_places() -> Error {
    let reason = "is not a map: it gives a grid by its size and the coordinates of its cells. Draw \
                  the grid on the page, or write out its rows, with # for a wall and a number for \
                  each reward. --legend N=exit makes the cells with the number N terminal.";
    Error::new("file", reason)
}

pub fn refuse_bytes(bytes: &[u8]) -> Result<()> {
    let reason = match bytes {
        [0x80, 2..=5, ..] => {
            "is a Python pickle. Load it in Python, and save it as JSON or with NumPy's savez."
        }
        [0x1F, 0x8B, ..] => "is compressed with gzip. Unpack it first.",
        _ if bytes.starts_with(b"MATLAB ") => {
            "is a MATLAB file. Save its arrays as JSON, with jsonencode."
        }
        _ => return Ok(()),
    };
    Err(Error::new("file", reason))
}

/// `why` is a sentence on what is wrong with the file as a map, if there is one.
pub fn unrecognized(why: &str) -> Error {
    let reason = format!(
        "is not a map, and was not recognized. {why}The formats that can be read are problem \
         files, maps, spreadsheets, lists of transitions, Gymnasium's env.P, arrays or dicts P \
         and R as JSON, Python or .npz, Cassandra's .mdp and AIMA's GridMDP."
    );
    Error::new("file", reason)
}
