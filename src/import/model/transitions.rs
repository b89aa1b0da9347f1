//! A list with a row for each transition: state, action, next state, probability and reward.

use super::columns::{Column, Columns, ORDERS};
use super::list::{Certainty, Layout, List, counts_rows, is_comment};
use super::rows::{amount, build, flag};
use crate::error::{Error, Result};
use crate::import::account::{Account, Fit, Reading};
use crate::import::dialect::Dialect;
use crate::import::text::lines::Line;
use crate::import::text::table::Table;
use crate::import::text::{margin, number};
use crate::import::topic::Topic;
use crate::problem::StatedProblem;
use crate::words::{counted, listed, quoted};

/// None if the table is not a list, or if it could also be a grid and the choice is still open.
pub fn find<'a>(table: &'a Table, account: &mut Account) -> Option<List<'a>> {
    let list = List::find(table)?;
    account.offer(Dialect::Transitions, Fit::Likely);
    let is_declined = account.options.dialect.is_some() || list.certainty == Certainty::Possible;
    let is_taken = !(is_declined && list.may_be_grid());
    (is_taken || account.is_chosen(Dialect::Transitions)).then_some(list)
}

pub fn read(list: &List, account: &mut Account) -> Reading<StatedProblem> {
    if list.may_be_grid() {
        account.offer(Dialect::Rewards, Fit::Allowed);
    }
    account.settle_on(Dialect::Transitions)?;
    if list.certainty == Certainty::Probable && list.may_be_grid() {
        let warning = "The cells were read as a list of transitions, but may be a grid.";
        account.warn_of(Dialect::Rewards, warning);
    }
    take_remarks(list, account);
    let mut columns = columns(list, account)?;
    let mut signals = signals(list, &mut columns, account)?;
    let reward = reward(list, &columns, &mut signals, account)?;
    let cells = list.rows.iter().flat_map(|row| row.cells().map(|cell| (row.number, cell)));
    if number::has_decimal_commas(cells, list.separator)? {
        account.note("The commas in numbers were read as decimal marks.");
    }
    let model = build(&list.rows, &columns, reward, &signals, account)?;
    model.into_problem(None, account)
}

fn take_remarks(list: &List, account: &mut Account) {
    let first_row = list.rows.first().map_or(0, |row| row.number);
    for &record in &list.remarks {
        let line = Line { number: record.number, text: &record.joined() };
        match record.number < first_row && line.text.contains(char::is_alphabetic) {
            true => margin::take_heading(line, account),
            false if is_comment(record) => margin::skip(line, account),
            false => account.leave(line.cited()),
        }
    }
}

fn columns(list: &List, account: &mut Account) -> Reading<Columns> {
    let orders = match &list.layout {
        Layout::Named(columns) => {
            for (column, place) in
                ORDERS[0].iter().filter_map(|&column| Some((column, columns.place(column)?)))
            {
                if Column::named(&list.header[place]).is_none() {
                    let name = quoted(&list.header[place]);
                    account.note(format!("The column {name} was taken for \"{}\".", column.name()));
                }
            }
            return Ok(*columns);
        }
        Layout::Unnamed(orders) => orders,
        Layout::Unrewarded => {
            let reason = "is a list of transitions with no rewards. Give each row a state, action, \
                          next state, probability and reward, or paste the rows into the page's \
                          table editor and add the rewards there.";
            return Err(Error::new("file", reason).into());
        }
    };
    let names = |order: usize| ORDERS[order].map(Column::name);
    let order = if orders[..] == [0] && !account.has_answer(Topic::Columns) {
        0
    } else {
        // The user's answer is accepted even if the numbers do not suggest it.
        let given = account.options.answers.get(Topic::Columns.id());
        let is_offered =
            |order: &usize| orders.contains(order) || given == Some(&names(*order).join(","));
        let orders: Vec<usize> = (0..ORDERS.len()).filter(is_offered).collect();
        let answers: Vec<_> =
            orders.iter().map(|&order| (names(order).join(","), names(order).join(", "))).collect();
        let question = "What are the columns of this list of transitions?".to_owned();
        orders[account.ask(Topic::Columns, question, &answers)?]
    };
    account.note(format!("The columns were read as {}.", listed(names(order))));
    Ok(Columns::in_order(&ORDERS[order], list.first))
}

/// The further columns that have a name and hold numbers. Each other one is accounted for.
fn signals(
    list: &List,
    columns: &mut Columns,
    account: &mut Account,
) -> Result<Vec<(String, usize)>> {
    let width = list.rows.iter().map(|row| row.width()).max().unwrap_or(0);
    let usual = list
        .header
        .len()
        .max(list.rows.iter().map(|row| row.width()).min().unwrap_or(0))
        .max(list.first + 5);
    if let Some(row) = list.rows.iter().find(|row| row.width() > usual) {
        return row.refuse(format!(
            "has {}, but the list has {usual} columns. Make them equal.",
            counted(row.width(), "cell")
        ));
    }
    let mut signals: Vec<(String, usize)> = Vec::new();
    for place in 0..width {
        let name = list.header.get(place).map_or("", String::as_str);
        let cells = || list.rows.iter().map(|row| row.get(place));
        if columns.uses(place) || cells().all(str::is_empty) {
            continue;
        }
        let is_end = Column::named(name) == Some(Column::Terminated)
            || (name.is_empty() && cells().all(|cell| flag(cell).is_some()));
        let is_index = place == list.first && counts_rows(&list.rows, place);
        if is_end && columns.place(Column::Terminated).is_none() {
            columns.set(Column::Terminated, place);
        } else if is_index && list.rows.len() > 1 {
            account.note(format!("Column {} was taken for the numbers of the rows.", place + 1));
        } else if name.is_empty() {
            account.leave(format!("column {}, which has no name in a header", place + 1));
        } else if cells().all(|cell| amount(cell).is_none() || cell.is_empty())
            || signals.iter().any(|(own, _)| own == name)
        {
            account.leave(format!("column {} ({})", place + 1, quoted(name)));
        } else {
            signals.push((name.to_owned(), place));
        }
    }
    Ok(signals)
}

/// The column to maximize, and its sign.
fn reward(
    list: &List,
    columns: &Columns,
    signals: &mut Vec<(String, usize)>,
    account: &mut Account,
) -> Reading<(usize, f64)> {
    let reward = match columns.place(Column::Reward) {
        Some(place) => (place, 1.0),
        None if signals.is_empty() => {
            let reason = "begins a list of transitions, not a map. Add a column \"reward\".";
            return Ok(list.head.refuse(reason)?);
        }
        None => {
            let both = |(name, _): &(String, usize)| {
                [
                    (format!("min-{name}"), format!("Minimize {name}")),
                    (format!("max-{name}"), format!("Maximize {name}")),
                ]
            };
            let answers: Vec<_> = signals.iter().flat_map(both).collect();
            let question = "The list of transitions has no column \"reward\". What is the aim?";
            let answer = account.ask(Topic::Reward, question.to_owned(), &answers)?;
            let (name, place) = signals.remove(answer / 2);
            let (sign, words) = if answer % 2 == 0 { (-1.0, "minus the") } else { (1.0, "the") };
            account.note(format!("The reward is {words} column {}.", quoted(&name)));
            (place, sign)
        }
    };
    for (name, _) in signals {
        account.note_line(format!(
            "The column {} is a signal, which can be constrained.",
            quoted(name)
        ));
    }
    Ok(reward)
}
