//! Makes the grid of a map whose symbols all have roles, and says what it filled in.

use std::collections::BTreeMap;

use super::census::Census;
use super::rules::Rules;
use crate::grid::{Grid, Tile};
use crate::import::report::Imported;
use crate::import::role::Role;
use crate::import::text::number;
use crate::words::{exactly, figure};

pub fn build(
    census: &Census,
    roles: &[Role],
    rules: &Rules,
    slip: Option<f64>,
    report: &mut Imported,
) -> Grid {
    let characters = characters(census, roles, rules);
    let mut tiles = BTreeMap::new();
    for ((&role, &character), (symbol, _)) in roles.iter().zip(&characters).zip(&census.symbols) {
        tiles.insert(character, tile(role, number::value(symbol).unwrap_or(0.0), rules));
    }
    if slip.is_none() {
        report.note(describe_slip(rules.slip));
    }
    describe(roles, rules, report);
    let row = |cells: &[usize]| cells.iter().map(|&place| characters[place]).collect();
    let rows = census.cells.chunks(census.width).map(row).collect();
    Grid { slip: slip.unwrap_or(rules.slip), rows, tiles }
}

/// One character for each role, and one for each number. The commonest reward serves as the floor.
fn characters(census: &Census, roles: &[Role], rules: &Rules) -> Vec<char> {
    let rewards = (0..roles.len()).rev().filter(|&place| roles[place] == Role::Reward);
    let commonest = rewards.max_by_key(|&place| census.symbols[place].1);
    let floor = commonest.filter(|_| !roles.contains(&Role::Floor));
    let mut spare = spare_characters();
    let character = |(place, role): (usize, &Role)| match role {
        Role::Floor => rules.floor,
        Role::Wall => '#',
        Role::Start => 'S',
        Role::Goal => 'G',
        Role::Hole => 'H',
        Role::Water => 'W',
        Role::Lava => 'L',
        Role::Hazard => '^',
        Role::Reward if Some(place) == floor => rules.floor,
        Role::Reward | Role::Exit => spare.next().unwrap_or(char::MAX),
    };
    roles.iter().enumerate().map(character).collect()
}

/// Enough for a tile in every cell.
pub fn spare_characters() -> impl Iterator<Item = char> {
    ('a'..='z').chain('\u{4e00}'..='\u{9fff}').chain('\u{20000}'..=char::MAX)
}

pub fn tile(role: Role, number: f64, rules: &Rules) -> Tile {
    let paying = |reward: f64| Tile { reward: reward + 0.0, ..Tile::default() };
    let ending = |reward| Tile { terminal: true, on_entry: true, ..paying(reward) };
    let mut tile = match role {
        Role::Wall => Tile { wall: true, ..Tile::default() },
        Role::Floor | Role::Hazard => paying(rules.step),
        Role::Start => Tile { start: 1.0, ..paying(rules.step) },
        Role::Goal => ending(rules.goal_reward),
        Role::Hole | Role::Water => ending(0.0),
        Role::Lava => ending(-rules.goal_reward),
        Role::Reward => paying(number),
        Role::Exit => Tile { terminal: true, ..paying(number) },
    };
    if matches!(role, Role::Hole | Role::Water | Role::Lava | Role::Hazard) {
        let name = role.choice().id;
        tile.signals.insert(name.to_owned(), 1.0);
        tile.name = Some(name.to_owned());
    }
    tile
}

fn describe_slip(slip: f64) -> String {
    if slip == 0.0 {
        return "Moves never slip.".to_owned();
    }
    format!("A move slips to each side with probability {}, as in Gymnasium.", figure(slip / 2.0))
}

fn describe(roles: &[Role], rules: &Rules, report: &mut Imported) {
    let has = |role| roles.contains(&role);
    let has_numbers = has(Role::Reward) || has(Role::Exit);
    if rules.step != 0.0 {
        report.note(format!("Each step pays {}.", exactly(rules.step)));
    }
    for role in Role::ALL.into_iter().filter(|&role| has(role)) {
        let (id, prize) = (role.choice().id, exactly(rules.goal_reward));
        let signal = format!("adds 1 to the signal \"{id}\", which can be constrained");
        report.note(match role {
            Role::Floor | Role::Wall | Role::Start => continue,
            Role::Goal => format!("Entering a goal pays {prize} and ends the episode."),
            Role::Hole => format!("Entering a hole ends the episode and {signal}."),
            Role::Water => format!("Entering water ends the episode and {signal}."),
            Role::Lava => format!("Entering lava pays -{prize}, ends the episode and {signal}."),
            Role::Hazard => format!("Each step from a hazard {signal}."),
            Role::Reward => {
                "A number is paid on each step from its cell, and ends nothing.".to_owned()
            }
            Role::Exit => "An exit pays its number once, and ends the episode.".to_owned(),
        });
    }
    if has_numbers && rules.step == 0.0 && (has(Role::Start) || has(Role::Floor)) {
        report.note("A step from a cell with no number pays 0.");
    }
    if !has(Role::Start) {
        report.note("The map has no start, so every cell that does not end the episode is as likely a start.");
    }
    if !has(Role::Goal) && !has_numbers {
        report.note("The map has no goal, so there is nothing to reach until one is added.");
    }
}
