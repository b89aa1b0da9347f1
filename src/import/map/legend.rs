//! What each of a map's symbols is taken for.

use std::collections::BTreeSet;

use super::census::{Census, MOST_SYMBOLS};
use super::rules::Rules;
use super::{ascii, prizes};
use crate::error::{Error, Result};
use crate::import::account::{Account, Reading, Stop};
use crate::import::options::ImportOptions;
use crate::import::report::{Imported, LegendEntry};
use crate::import::role::Role;
use crate::import::text::number;
use crate::import::text::symbol::BLANK;
use crate::words::{counted, exactly, listed, quoted, suggest};

/// With more different rewards than this, the legend leaves them out.
const MOST_LISTED_REWARDS: usize = 24;

/// The role of each of the census's symbols: the user's, or else the file's own, or the dialect's.
/// `exits` are the places of those that the file lists as terminal.
pub fn assign(
    census: &Census,
    exits: &[usize],
    rules: &Rules,
    account: &mut Account,
) -> Reading<Vec<Role>> {
    let has_numbers = census.count(|symbol| number::value(symbol).is_some()) > 0;
    let offered = Role::ALL.into_iter().filter(|role| has_numbers || !role.needs_number());
    account.report.roles = offered.map(Role::choice).collect();
    let usual = |&(symbol, _): &(&str, usize)| {
        let spelled_out = Role::named(symbol).filter(|role| !role.needs_number());
        let stated = account.declared.legend.get(symbol).copied();
        stated.or(spelled_out).or_else(|| (rules.role)(&symbol.to_ascii_uppercase(), census))
    };
    let mut roles: Vec<_> = census.symbols.iter().map(usual).collect();
    let mut is_given: Vec<bool> = census
        .symbols
        .iter()
        .map(|(symbol, _)| account.declared.legend.contains_key(*symbol))
        .collect();
    for &place in exits {
        if matches!(roles[place], Some(Role::Reward | Role::Floor)) {
            (roles[place], is_given[place]) = (Some(Role::Exit), true);
        }
    }
    for (key, id) in &account.options.legend {
        let (places, role) = choose(key, id, census, account.options, &account.report)
            .map_err(|error| error.within(&format!("legend[{}]", quoted(key))))?;
        for place in places {
            roles[place] = Some(role);
            is_given[place] = true;
        }
    }
    let Some(mut known) = roles.iter().copied().collect::<Option<Vec<Role>>>() else {
        list(census, &roles, account);
        account.report.question = Some(question(census, &roles)?);
        return Err(Stop::Asked);
    };
    let decided = prizes::decide(census, &mut known, &is_given, account);
    list(census, &known.iter().copied().map(Some).collect::<Vec<_>>(), account);
    decided?;
    ascii::warn_of_whisky(census, &known, &is_given, account);
    prizes::warn_of_walls(census, &known, &is_given, account);
    Ok(known)
}

fn list(census: &Census, roles: &[Option<Role>], account: &mut Account) {
    let rewards = roles.iter().filter(|&&role| role == Some(Role::Reward)).count();
    if rewards > MOST_LISTED_REWARDS {
        account.note(format!("The legend leaves out {}.", counted(rewards, "different reward")));
    }
    // A symbol comes a second time if only some of its cells are terminal.
    let mut seen = BTreeSet::new();
    for (&(symbol, count), &role) in census.symbols.iter().zip(roles) {
        if seen.insert(symbol) && (role != Some(Role::Reward) || rewards <= MOST_LISTED_REWARDS) {
            let role = role.map(|role| role.choice().id);
            account.report.legend.push(LegendEntry { symbol: symbol.to_owned(), count, role });
        }
    }
}

fn question(census: &Census, roles: &[Option<Role>]) -> Result<String> {
    let unknown: Vec<usize> = (0..roles.len()).filter(|&place| roles[place].is_none()).collect();
    if unknown.len() > MOST_SYMBOLS {
        let found = counted(unknown.len(), "different number");
        let reason = format!("has no role for {found}. Read them as rewards.");
        return Err(Error::new("dialect", reason));
    }
    let describe = |&place: &usize| {
        let (symbol, _) = census.symbols[place];
        let first = census.cells.iter().position(|&cell| cell == place).unwrap_or(0);
        let name = if symbol == BLANK { "a blank cell".to_owned() } else { quoted(symbol) };
        format!("{name} (row {}, column {})", first / census.width + 1, first % census.width + 1)
    };
    let verb = if unknown.len() == 1 { "does" } else { "do" };
    Ok(format!("What {verb} {} stand for?", listed(unknown.iter().map(describe))))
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
    let number = number::value(key).map(exactly);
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
