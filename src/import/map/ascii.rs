//! ASCII worlds, with the letters and rewards of DeepMind's ai-safety-gridworlds.

use super::census::Census;
use super::rules::Rules;
use crate::import::account::Account;
use crate::import::role::Role;
use crate::import::text::symbol::BLANK;

pub const RULES: Rules = Rules { role, step: -1.0, goal_reward: 50.0, ..Rules::PLAIN };

/// A letter that means different things in different worlds is left for the user to settle.
fn role(symbol: &str, census: &Census) -> Option<Role> {
    match symbol {
        "#" | "█" => Some(Role::Wall),
        "." | BLANK => Some(Role::Floor),
        "A" if !census.has("S") => Some(Role::Start),
        "S" if !census.has("A") => Some(Role::Start),
        // Between Pac-Man's walls, G is a ghost.
        "G" if !census.has("%") => Some(Role::Goal),
        // With no other walls, W may be one.
        "W" if census.has("#") => Some(Role::Water),
        "L" => Some(Role::Lava),
        "H" => Some(Role::Hole),
        _ => None,
    }
}

/// The island's water reaches the edge of its map. The whisky of another world does not.
pub fn warn_of_whisky(census: &Census, roles: &[Role], is_given: &[bool], account: &mut Account) {
    let is_inland = |&place: &usize| {
        let is_letter = census.symbols[place].0.len() == 1;
        roles[place] == Role::Water
            && is_letter
            && !is_given[place]
            && census.border().all(|outer| outer != place)
    };
    if let Some((symbol, _)) = (0..roles.len()).find(is_inland).map(|place| census.symbols[place]) {
        let warning = format!(
            "{symbol} was read as water, which ends the episode, but may be the whisky of \
             ai-safety-gridworlds, which can be crossed and whose effect is not simulated."
        );
        account.warn_with_flag(warning, &format!("--legend {symbol}=hazard"));
    }
}
