//! Which symbols a map has, and what each is taken for.

use std::collections::BTreeMap;

use super::cells::{BLANK, Cells};
use super::numbers;
use super::roles::{Role, Rules};
use crate::error::{Error, Result};
use crate::import::{ImportOptions, Imported, LegendEntry};
use crate::words::{counted, exactly, listed, quoted, suggest};

/// Numbers aside. A file with more is not a map.
const MOST_SYMBOLS: usize = 64;
/// With more different rewards than this, the legend leaves them out.
const MOST_LISTED_REWARDS: usize = 24;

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
        let kinds = symbols.iter().filter(|(symbol, _)| numbers::value(symbol).is_none()).count();
        if kinds > MOST_SYMBOLS {
            let found = counted(kinds, "different symbol");
            let reason = format!(
                "has {found}, and a map has at most {MOST_SYMBOLS}. Open a map or a problem file."
            );
            return Err(Error::new("file", reason));
        }
        Ok(Self { symbols, cells, width: map.width })
    }

    /// How many cells have a symbol that passes the `test`, which sees it in capitals.
    pub fn count(&self, test: impl Fn(&str) -> bool) -> usize {
        let passing = self.symbols.iter().filter(|(symbol, _)| test(&symbol.to_ascii_uppercase()));
        passing.map(|(_, count)| count).sum()
    }

    pub fn has(&self, wanted: &str) -> bool {
        self.symbols.iter().any(|(symbol, _)| symbol.eq_ignore_ascii_case(wanted))
    }
}

/// The role of each of the census's symbols, or None if the report asks about some.
pub fn assign(
    census: &Census,
    rules: &Rules,
    options: &ImportOptions,
    report: &mut Imported,
) -> Result<Option<Vec<Role>>> {
    let has_numbers = census.count(|symbol| numbers::value(symbol).is_some()) > 0;
    let offered = Role::ALL.into_iter().filter(|role| has_numbers || !role.needs_number());
    report.roles = offered.map(Role::choice).collect();
    let usual = |&(symbol, _): &(&str, usize)| {
        let spelled_out = Role::named(symbol).filter(|role| !role.needs_number());
        spelled_out.or_else(|| (rules.role)(&symbol.to_ascii_uppercase(), census))
    };
    let mut roles: Vec<_> = census.symbols.iter().map(usual).collect();
    for (key, id) in &options.legend {
        let (places, role) = choose(key, id, census, options, report)
            .map_err(|error| error.within(&format!("legend[{}]", quoted(key))))?;
        places.into_iter().for_each(|place| roles[place] = Some(role));
    }
    let rewards = roles.iter().filter(|&&role| role == Some(Role::Reward)).count();
    if rewards > MOST_LISTED_REWARDS {
        report.note(format!("The legend leaves out {}.", counted(rewards, "different reward")));
    }
    let mut unknown = Vec::new();
    for (place, (&(symbol, count), &role)) in census.symbols.iter().zip(&roles).enumerate() {
        if role.is_none() {
            unknown.push(place);
        }
        if role != Some(Role::Reward) || rewards <= MOST_LISTED_REWARDS {
            let role = role.map(|role| role.choice().id);
            report.legend.push(LegendEntry { symbol: symbol.to_owned(), count, role });
        }
    }
    if unknown.len() > MOST_SYMBOLS {
        let found = counted(unknown.len(), "different number");
        return Err(Error::new(
            "dialect",
            format!("has no role for {found}. Read them as rewards."),
        ));
    }
    if !unknown.is_empty() {
        let describe = |&place: &usize| {
            let (symbol, _) = census.symbols[place];
            let first = census.cells.iter().position(|&cell| cell == place).unwrap_or(0);
            let name = if symbol == BLANK { "a blank cell".to_owned() } else { quoted(symbol) };
            format!(
                "{name} (row {}, column {})",
                first / census.width + 1,
                first % census.width + 1
            )
        };
        let verb = if unknown.len() == 1 { "does" } else { "do" };
        report.question =
            Some(format!("What {verb} {} stand for?", listed(unknown.iter().map(describe))));
    }
    Ok(roles.into_iter().collect())
}

/// The symbols that one entry of the user's legend is about, and their role.
fn choose(
    key: &str,
    id: &str,
    census: &Census,
    options: &ImportOptions,
    report: &Imported,
) -> Result<(Vec<usize>, Role)> {
    let Some(role) = Role::named(id) else {
        let advice = suggest(id, report.roles.iter().map(|choice| choice.id));
        return Err(Error::here(format!("{} is not a role. {advice}", quoted(id))));
    };
    let number = numbers::value(key).map(exactly);
    if role.needs_number() && number.is_none() {
        return Err(Error::here(format!(
            "only a number can be {}. Choose another role.",
            quoted(id)
        )));
    }
    let wanted = number.as_deref().unwrap_or(if key.trim().is_empty() { BLANK } else { key });
    // The other case of a letter follows, unless it has an entry of its own.
    let is_meant = |symbol: &str| {
        symbol == key
            || symbol == wanted
            || (symbol.eq_ignore_ascii_case(wanted) && !options.legend.contains_key(symbol))
    };
    let places: Vec<_> =
        (0..census.symbols.len()).filter(|&place| is_meant(census.symbols[place].0)).collect();
    if places.is_empty() {
        let present = listed(census.symbols.iter().take(20).map(|(symbol, _)| quoted(symbol)));
        return Err(Error::here(format!("is not in the map, which has {present}.")));
    }
    Ok((places, role))
}
