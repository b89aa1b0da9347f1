//! The checks that every stated problem must pass, whatever it was read from.

use super::limits::{
    LARGEST_GAMMA, LEAST_TAU, MOST_CONSTRAINTS, MOST_STATES, SILENT_ROUNDING, check_count,
    check_horizon, check_number, check_probability, check_total, check_weight,
};
use super::stated::{StatedProblem, World};
use super::table::Table;
use crate::error::{Error, Result, Within};
use crate::grid::{Grid, Tile};
use crate::words::{counted, exactly, quoted, suggest};

/// Returns warnings about what is repaired or ignored.
pub fn problem(stated: &StatedProblem) -> Result<Vec<String>> {
    settings(stated)?;
    let warnings = match &stated.world {
        World::Grid(own) => grid(own).map(|()| Vec::new()).within("grid"),
        World::Table(own) => table(own).within("table"),
    }?;
    constraints(stated)?;
    Ok(warnings)
}

pub fn settings(stated: &StatedProblem) -> Result<()> {
    gamma(stated.criterion.gamma()).within("gamma")?;
    if let Some(steps) = stated.criterion.horizon() {
        check_horizon(steps as f64).within("horizon")?;
    }
    tau(stated.tau).within("tau")?;
    check_count(stated.constraints.len(), MOST_CONSTRAINTS).within("constraints")
}

pub fn constraints(stated: &StatedProblem) -> Result<()> {
    each(&stated.constraints, |constraint| {
        check_number(constraint.threshold).within(constraint.sense.key())?;
        signal(&constraint.signal, &stated.world).within("signal")
    })
    .within("constraints")
}

/// An error names the item's index.
fn each<I: IntoIterator, T>(items: I, mut check: impl FnMut(I::Item) -> Result<T>) -> Result<()> {
    let mut numbered = items.into_iter().enumerate();
    numbered.try_for_each(|(index, item)| check(item).map(drop).at(index))
}

fn gamma(gamma: f64) -> Result<()> {
    let advice = match check_number(gamma)? {
        0.0..=LARGEST_GAMMA | 1.0 => return Ok(()),
        ..0.0 => "is negative. Use a discount from 0 to 1, such as 0.95",
        ..1.0 => "is too near 1 to compute with. Use 0.999999999 or less, or 1 for a whole episode",
        _ => "is above 1. Use a discount such as 0.99, or 1 for a whole episode",
    };
    Err(Error::here(format!("{} {advice}.", exactly(gamma))))
}

fn tau(tau: f64) -> Result<()> {
    let fault = match check_number(tau)? {
        0.0 | LEAST_TAU.. => return Ok(()),
        ..0.0 => "is negative",
        _ => "is too small to divide by",
    };
    let advice = "Use 0 for no entropy bonus, or a temperature such as 0.02";
    Err(Error::here(format!("{} {fault}. {advice}.", exactly(tau))))
}

fn signal(name: &str, world: &World) -> Result<()> {
    let advice = match world.signals() {
        known if known.contains(name) => return Ok(()),
        known if known.is_empty() => "Give it numbers under \"signals\".".to_owned(),
        known => suggest(name, known.iter().copied()),
    };
    Err(Error::here(format!("there is no signal {}. {advice}", quoted(name))))
}

fn grid(grid: &Grid) -> Result<()> {
    chance(grid.slip).within("slip")?;
    for (symbol, own) in &grid.tiles {
        tile(own).at(quoted(&symbol.to_string())).within("tiles")?;
    }
    each(0..grid.rows.len(), |index| row(grid, index)).within("rows")?;
    let cells = grid.rows.iter().flat_map(|row| row.chars()).map(|symbol| &grid.tiles[&symbol]);
    let mut open = cells.filter(|tile| !tile.wall).peekable();
    if open.peek().is_none() {
        return Err(Error::new("rows", "has no open cell. Add one that is not a wall."));
    }
    if open.all(|tile| tile.terminal && tile.start == 0.0) {
        let reason = "has nowhere to start: every open cell is terminal. Add an ordinary cell.";
        return Err(Error::new("rows", reason));
    }
    Ok(())
}

fn chance(number: f64) -> Result<()> {
    if (0.0..=1.0).contains(&check_number(number)?) {
        return Ok(());
    }
    let advice = "Use a number from 0 to 1, such as 0.1";
    Err(Error::here(format!("{} is not a probability. {advice}.", exactly(number))))
}

fn tile(tile: &Tile) -> Result<()> {
    check_weight(tile.start).within("start")?;
    check_number(tile.reward).within("reward")?;
    chance(tile.slip.unwrap_or(0.0)).within("slip")?;
    let wind = tile.wind.unwrap_or_default();
    each(wind, chance).within("wind")?;
    if wind.iter().sum::<f64>() > 1.0 + 1e-12 {
        return Err(Error::new("wind", "adds up to more than 1. Lower the chances."));
    }
    Ok(())
}

#[inline(never)]
fn row(grid: &Grid, index: usize) -> Result<()> {
    let [width, length] = [0, index].map(|row| grid.rows[row].chars().count());
    let mut symbols = grid.rows[index].chars().zip(1..);
    let reason = if length == 0 {
        "is empty. Fill it or remove it.".to_owned()
    } else if length != width {
        format!("has {}, but the first row has {width}. Make them equal.", counted(length, "cell"))
    } else if (index + 1) * width > MOST_STATES {
        let limit = counted(MOST_STATES, "cell");
        format!("takes the grid over the limit of {limit} (512×512). Shrink it.")
    } else if let Some((symbol, column)) = symbols.find(|(c, _)| !grid.tiles.contains_key(c)) {
        format!(
            "character {column}, {} (U+{:04X}), is not a tile. Define it in grid.tiles or replace it.",
            quoted(&symbol.to_string()),
            u32::from(symbol)
        )
    } else {
        return Ok(());
    };
    Err(Error::here(reason))
}

fn table(table: &Table) -> Result<Vec<String>> {
    let actions = table.shape.actions;
    each(table.start.iter().copied(), check_weight).within("start")?;
    if table.start.iter().all(|&weight| weight == 0.0) {
        return Err(Error::new("start", "is all zeros. Give some state a positive weight."));
    }
    each(table.reward.chunks(actions), rewards).within("reward")?;
    let warnings = transitions(table).within("transitions")?;
    for (name, amounts) in &table.signals {
        let numbers = |row: &[f64]| each(row.iter().copied(), check_number);
        each(amounts.chunks(actions), numbers).at(quoted(name)).within("signals")?;
    }
    Ok(warnings)
}

fn rewards(of_state: &[Option<f64>]) -> Result<()> {
    if of_state.iter().all(Option::is_none) {
        let advice = "Give it one; in an end state, it leads back and pays 0";
        return Err(Error::here(format!("has no available action. {advice}.")));
    }
    each(of_state, |paid| paid.map(check_number).transpose())
}

fn transitions(table: &Table) -> Result<Vec<String>> {
    let mut totals = vec![None; table.reward.len()];
    each(&table.transitions, |row| {
        *totals[row.pair as usize].get_or_insert(0.0) +=
            check_probability(row.probability).at(3)?;
        Ok(())
    })?;
    let (mut rescaled, mut ignored) = (0, 0);
    for (pair, (total, reward)) in totals.into_iter().zip(&table.reward).enumerate() {
        let (state, action) = (pair / table.shape.actions, pair % table.shape.actions);
        match (total, reward) {
            (_, None) => ignored += usize::from(total.is_some()),
            (Some(total), Some(_)) => {
                check_total(total, state, action)?;
                rescaled += usize::from((total - 1.0).abs() > SILENT_ROUNDING);
            }
            (None, Some(_)) => {
                return Err(Error::here(format!(
                    "has none for state {state}, action {action}. To stay in place, lead back to the \
                     state; if the action is not available there, make its reward null (in an \
                     array, -inf)."
                )));
            }
        }
    }
    let mut warnings = Vec::new();
    if rescaled > 0 {
        let pairs = counted(rescaled, "state-action pair");
        warnings.push(format!("The probabilities of {pairs} were rescaled to add up to 1."));
    }
    if ignored > 0 {
        let pairs = counted(ignored, "state-action pair");
        warnings.push(format!("The transitions of {pairs} with a null reward were ignored."));
    }
    Ok(warnings)
}
