//! Recognizes formats that cannot be read, so that the error can name them.

use super::address::Fragment;
use super::text::lines::{self, Line};
use super::text::margin::MOST_HEADINGS;
use super::text::number;
use crate::error::{Error, Result};

const EXPORT: &str =
    "Write a list of transitions, with state, action, next, probability and reward.";

/// Refuses web addresses and the files of model checkers by name.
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
    } else {
        return Ok(());
    };
    Err(Error::new("file", format!("is {name}. {EXPORT}")))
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
