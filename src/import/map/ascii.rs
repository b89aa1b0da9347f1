//! ASCII worlds, with the letters and rewards of DeepMind's ai-safety-gridworlds.

use super::cells::BLANK;
use super::legend::Census;
use super::roles::{Role, Rules};

pub const RULES: Rules = Rules { role, step: -1.0, prize: 50.0, ..Rules::PLAIN };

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
