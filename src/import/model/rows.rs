//! Makes a model of a list's rows, once its columns are known.

use super::columns::{Column, Columns};
use super::names::{Names, whole};
use super::table::{Model, Outcome};
use crate::error::{Result, Within};
use crate::import::account::Account;
use crate::import::text::number;
use crate::import::text::table::Record;
use crate::problem::limits::{ROUNDING, check_probability};
use crate::words::{counted, exactly, quoted};

pub fn flag(cell: &str) -> Option<bool> {
    ["false", "true"]
        .iter()
        .position(|word| word.eq_ignore_ascii_case(cell))
        .map(|place| place == 1)
}

/// An empty cell is 0, and a flag is 0 or 1.
pub fn amount(cell: &str) -> Option<f64> {
    if cell.is_empty() { Some(0.0) } else { number::quantity(cell).or(flag(cell).map(f64::from)) }
}

fn cell(row: Record, place: usize, read: impl Fn(&str) -> Option<f64>) -> Result<f64> {
    let text = row.get(place);
    match read(text) {
        Some(number) => Ok(number),
        None => row.refuse(format!(
            "has {} in column {}, where a number belongs.",
            quoted(text),
            place + 1
        )),
    }
}

/// The reward is a column times a sign, and each signal a name and a column.
pub fn build(
    rows: &[Record],
    columns: &Columns,
    (reward, sign): (usize, f64),
    signals: &[(String, usize)],
    account: &mut Account,
) -> Result<Model> {
    let labels = |column| rows.iter().map(move |&row| columns.get(row, column));
    let sources = Names::of(labels(Column::State));
    let is_end = |row: Record| -> Result<bool> {
        let next = columns.get(row, Column::Next);
        let is_flagged =
            columns.place(Column::Terminated).map_or(Ok(0.0), |place| cell(row, place, amount))?;
        Ok(is_flagged != 0.0 || (whole(next) == Some(-1) && sources.place(next).is_none()))
    };
    let ends: Vec<bool> = rows.iter().map(|&row| is_end(row)).collect::<Result<_>>()?;
    let nexts = labels(Column::Next).zip(&ends).filter(|(_, ends)| !**ends).map(|(next, _)| next);
    let (states, actions) =
        (Names::of(labels(Column::State).chain(nexts)), Names::of(labels(Column::Action)));
    let mut model = Model::new(states.count(), actions.count()).within("file")?;
    let mut entries = Vec::with_capacity(rows.len());
    for (&row, ends) in rows.iter().zip(ends) {
        let place = |names: &Names, column: Column| match columns.get(row, column) {
            "" => row.refuse(format!(
                "has no {}. Fill it in on every row, with no merged cells.",
                column.name()
            )),
            label => Ok(names.place(label).unwrap_or_default()),
        };
        let pair = model.pair(place(&states, Column::State)?, place(&actions, Column::Action)?);
        let next = if ends { states.count() } else { place(&states, Column::Next)? };
        let probability = columns
            .place(Column::Probability)
            .map_or(Ok(1.0), |place| cell(row, place, number::quantity))?;
        let probability =
            check_probability(probability).or_else(|error| row.refuse(error.reason()))?;
        let reward = sign * cell(row, reward, number::quantity)?;
        entries.push((pair, row, Outcome { next, probability, reward }));
    }
    entries.sort_by_key(|&(pair, ..)| pair);
    for group in entries.chunk_by(|a, b| a.0 == b.0) {
        let (pair, row, _) = group[0];
        let (state, action) = (pair / actions.count(), pair % actions.count());
        let outcomes: Vec<Outcome> = group.iter().map(|&(.., outcome)| outcome).collect();
        let total: f64 = outcomes.iter().map(|outcome| outcome.probability).sum();
        if (total - 1.0).abs() > ROUNDING {
            let pair = format!(
                "state {} and action {}",
                quoted(&states.name(state)),
                quoted(&actions.name(action))
            );
            return row.refuse(match columns.place(Column::Probability) {
                Some(_) => format!("begins the transitions of {pair}, whose probabilities add up to {}. Make them add up to 1.", exactly((total * 1e6).round() / 1e6)),
                None => format!("is one of several transitions of {pair}. Add a column \"probability\"."),
            });
        }
        let added = model.add(state, action, &outcomes).within("file")?;
        for (name, place) in signals {
            let amounts = group.iter().map(|&(_, row, _)| cell(row, *place, amount));
            model.pay(added, name, &amounts.collect::<Result<Vec<_>>>()?).within("file")?;
        }
    }
    model.idle = model.end_idle_states()?;
    if let Some(&first) = model.idle.first() {
        let (count, first) = (counted(model.idle.len(), "state"), quoted(&states.name(first)));
        account.warn(format!(
            "The list has no rows for {count}, such as {first}, so the episode ends there."
        ));
    }
    model.state_names = states.to_list();
    model.action_names = actions.to_list();
    Ok(model)
}
