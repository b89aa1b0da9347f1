//! Tests how well each map dialect fits the cells, and makes a grid in the dialect that is chosen.

use super::cells::Cells;
use super::census::Census;
use super::labels::Numbering;
use super::rules::Rules;
use super::{ascii, frozenlake, grid, legend, minigrid, movingai, numbers, terminals};
use crate::error::Result;
use crate::import::account::{Account, Fit, Reading};
use crate::import::declared::Setting;
use crate::import::defaults;
use crate::import::dialect::Dialect;
use crate::problem::{StatedProblem, World};

pub fn offer(cells: &Cells, account: &mut Account) -> Result<()> {
    let census = Census::of(cells)?;
    let are_numbers = numbers::offer(cells, &census, account);
    if numbers::has_measures(&census) {
        return Ok(());
    }
    let is_lake = frozenlake::fits(&census);
    for (dialect, fits) in [
        (Dialect::FrozenLake, is_lake),
        (Dialect::Ascii, !is_lake),
        (Dialect::MovingAi, !is_lake && movingai::fits(&census)),
    ] {
        account.offer(dialect, if fits && !are_numbers { Fit::Likely } else { Fit::Allowed });
    }
    Ok(())
}

pub fn convert(
    mut cells: Cells,
    dialect: Dialect,
    account: &mut Account,
) -> Reading<StatedProblem> {
    let numbering = match dialect {
        Dialect::Rewards | Dialect::NumberedRewards => Numbering::of(&cells),
        _ => Numbering::above_codes(&cells),
    };
    match numbering {
        Some(_) if dialect == Dialect::Rewards => {
            let warning = "An outer row or column that counts 1, 2, 3 or so was read as rewards, but may be labels.";
            account.warn_of(Dialect::NumberedRewards, warning);
        }
        Some(numbering) => numbering.remove(&mut cells, account),
        None => {}
    }
    let (mut census, rules) = (Census::of(&cells)?, rules_of(dialect));
    let exits = census.set_apart(&terminals::find(&cells, account)?);
    let roles = legend::assign(&census, &exits, rules, account)?;
    let slip = account.declared.get(Setting::Slip, account.options.slip)?;
    let grid = grid::build(&census, &roles, rules, slip, &mut account.report);
    Ok(defaults::complete(World::Grid(grid), rules.tau, account)?)
}

fn rules_of(dialect: Dialect) -> &'static Rules {
    match dialect {
        Dialect::FrozenLake => &frozenlake::RULES,
        Dialect::MovingAi => &movingai::RULES,
        Dialect::MiniGrid => &minigrid::RULES,
        Dialect::Occupancy => &numbers::OCCUPANCY,
        Dialect::Rewards | Dialect::NumberedRewards => &numbers::REWARDS,
        _ => &ascii::RULES,
    }
}
