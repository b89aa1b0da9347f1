//! The Moving AI Lab's `.map` files, which hold terrain and nothing else.

use super::cells::{Cells, Row, check_count};
use super::census::Census;
use super::rules::Rules;
use crate::error::{Error, Result};
use crate::import::account::Account;
use crate::import::role::Role;
use crate::import::text::lines::Line;
use crate::import::text::margin::{self, MOST_HEADINGS};
use crate::import::text::symbol::length;
use crate::problem::limits::MOST_STATES;
use crate::words::{counted, quoted};

pub const RULES: Rules = Rules { role, ..Rules::PLAIN };

/// G is ground and S is swamp. Water cannot be entered from land.
fn role(symbol: &str, _: &Census) -> Option<Role> {
    match symbol {
        "." | "G" | "S" => Some(Role::Floor),
        "@" | "O" | "T" | "W" => Some(Role::Wall),
        _ => None,
    }
}

/// Whether rows with no header could be such a map.
pub fn fits(census: &Census) -> bool {
    (census.has("@") || census.has("T"))
        && census.count(|symbol| role(symbol, census).is_none()) == 0
}

/// None unless the lines have the header.
pub fn read(lines: &[Line], account: &mut Account) -> Result<Option<Cells>> {
    let filled = || lines.iter().filter(|line| !line.is_blank());
    let top: Vec<&Line> = filled().take(MOST_HEADINGS + 4).collect();
    let find = |key: &str| {
        top.iter().enumerate().find_map(|(place, line)| Some((place, field(line, key)?)))
    };
    let (Some(height), Some(width)) = (find("height"), find("width")) else { return Ok(None) };
    let size = |(place, text): (usize, &str)| {
        let reason = format!("{} is not a size. Use a whole number above 0.", quoted(text));
        let size = text.parse::<u64>().ok().filter(|&size| size > 0);
        let size = size.ok_or_else(|| top[place].fault(reason))?;
        Ok(usize::try_from(size).unwrap_or(usize::MAX))
    };
    let first = find("type").map_or(usize::MAX, |(place, _)| place).min(height.0).min(width.0);
    let last = height.0.max(width.0);
    let (height, width): (usize, usize) = (size(height)?, size(width)?);
    check_count(height.saturating_mul(width), MOST_STATES)?;
    let has_marker =
        top.get(last + 1).is_some_and(|line| line.text.trim().eq_ignore_ascii_case("map"));
    let body = || filled().skip(last + 1 + usize::from(has_marker));
    if body().count() != height {
        let found = counted(body().count(), "row");
        return Err(Error::new(
            "height",
            format!("is {height}, but the map has {found}. Make them agree."),
        ));
    }
    let read_row = |line: &Line| match length(line.text.trim()) {
        length if length == width => Ok(Row::of_characters(line.number, line.text.trim())),
        length => Err(line.fault(format!(
            "has {}, but the width is {width}. Make them agree.",
            counted(length, "cell")
        ))),
    };
    let rows = body().map(read_row).collect::<Result<_>>()?;
    top[..first].iter().for_each(|&&line| margin::take_heading(line, account));
    let is_known =
        |line: &Line| ["type", "height", "width"].iter().any(|key| field(line, key).is_some());
    for line in top[first..last].iter().filter(|line| !is_known(line)) {
        account.leave(line.cited());
    }
    let has = |letter| body().any(|line| line.text.contains(letter));
    if find("type").is_none() && has('S') && has('G') && account.options.legend.is_empty() {
        let warning =
            "S and G were read as MovingAI's swamp and ground, but may be a start and a goal.";
        account.warn_with_flag(warning.to_owned(), "--legend S=start --legend G=goal");
    }
    account.note("Moves go up, right, down and left, not diagonally.");
    Cells::new(rows, "line").map(Some)
}

fn field<'a>(line: &Line<'a>, key: &str) -> Option<&'a str> {
    let (name, value) = line.text.trim().split_once(char::is_whitespace)?;
    name.eq_ignore_ascii_case(key).then_some(value.trim())
}
