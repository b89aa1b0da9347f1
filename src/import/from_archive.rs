//! Workbooks, and NumPy's arrays.

use super::account::{Account, Reading, Stop};
use super::archive::sheets::{DATE, Sheet};
use super::archive::{npy, zip};
use super::dialect::Dialect;
use super::model::Origin;
use super::statement::{Statement, Value};
use super::text::lines::Line;
use super::topic::Topic;
use super::{from_lines, from_values};
use crate::error::{Error, Result};
use crate::problem::StatedProblem;
use crate::words::{counted, printable, quoted};

pub fn read(bytes: &[u8], account: &mut Account) -> Reading<StatedProblem> {
    if zip::is_workbook(bytes) {
        return read_sheets(sheets_of(bytes)?, account);
    }
    let members = zip::unpack(bytes)?;
    if members.is_empty() || !members.iter().all(|(name, _)| name.ends_with(".npy")) {
        let reason = "is an archive, but neither an .xlsx workbook nor NumPy's .npz. Unpack it, or \
                      save the sheet as CSV.";
        return Err(Error::new("file", reason).into());
    }
    if members.len() > 1 && members.iter().all(|(name, _)| name.starts_with("arr_")) {
        let reason =
            "is a NumPy archive whose arrays have no names. Save it with savez(file, P=P, R=R).";
        return Err(Error::new("file", reason).into());
    }
    let has = |ending| members.iter().any(|(name, _)| name.ends_with(ending));
    if has("indptr.npy") || (has("format.npy") && has("data.npy")) {
        let reason = "holds a sparse matrix, as SciPy's save_npz writes it. Give the matrix and \
                      the rewards to from_arrays in the Python package, or save dense arrays with \
                      NumPy's savez(file, P=P, R=R).";
        return Err(Error::new("file", reason).into());
    }
    read_arrays(&members, account)
}

#[cfg(feature = "workbook")]
fn sheets_of(bytes: &[u8]) -> Result<Vec<Sheet>> {
    super::archive::workbook::read(bytes)
}

#[cfg(not(feature = "workbook"))]
fn sheets_of(_: &[u8]) -> Result<Vec<Sheet>> {
    Err(Error::new(
        "file",
        "is a workbook, and this build lacks the feature \"workbook\". Save it as CSV.",
    ))
}

pub fn read_sheets(sheets: Vec<Sheet>, account: &mut Account) -> Reading<StatedProblem> {
    let Sheet { name, csv, date, uncalculated, doubtful_zero, .. } = choose(sheets, account)?;
    let recalculate = "Open the workbook in a spreadsheet, recalculate it, and save it.";
    if let Some(place) = uncalculated {
        let reason = format!("has a formula that was never calculated. {recalculate}");
        return Err(Error::new(place, reason).into());
    }
    if let Some(place) = doubtful_zero {
        account.warn(format!(
            "The formula in {place} was read as 0, but may never have been calculated. {recalculate}"
        ));
    }
    account
        .note(format!("The values in the sheet {} were read, and not its colours.", quoted(&name)));
    let reading = from_lines::read(&csv, account);
    match date {
        Some(place) if !is_clear_of_dates(&reading, account) => {
            let reason =
                "is a date or a time, as a fraction may become. Make it a number, or clear it.";
            Err(Error::new(place, reason).into())
        }
        _ => reading,
    }
}

/// A hidden sheet is read only if the user names it.
fn choose(sheets: Vec<Sheet>, account: &mut Account) -> Reading<Sheet> {
    let named = account.options.answers.get(Topic::Sheet.id());
    let (mut offered, hidden): (Vec<_>, Vec<_>) = sheets.into_iter().partition(|sheet| {
        !sheet.is_hidden || named.is_some_and(|name| name.eq_ignore_ascii_case(&sheet.name))
    });
    for sheet in &hidden {
        account.note_line(format!("The hidden sheet {} was skipped.", quoted(&sheet.name)));
    }
    let refuse = |reason| Err(Error::new("file", reason).into());
    let place = match offered.len() {
        0 if hidden.is_empty() => return refuse("is a workbook with no filled cells."),
        0 => return refuse("is a workbook whose filled sheets are all hidden. Unhide one."),
        1 => 0,
        count => {
            let answers: Vec<_> = offered.iter().map(|sheet| (&sheet.name, &sheet.name)).collect();
            let question =
                format!("The workbook has {}. Which is meant?", counted(count, "filled sheet"));
            account.ask(Topic::Sheet, question, &answers)?
        }
    };
    Ok(offered.swap_remove(place))
}

/// A list of transitions may have a date in its title, or in a column that is not used.
fn is_clear_of_dates(reading: &Reading<StatedProblem>, account: &Account) -> bool {
    let has_date = |names: &[String]| names.iter().any(|name| name == DATE);
    account.report.dialect == Some(Dialect::Transitions.choice().id)
        && match reading {
            Ok(StatedProblem { world, .. }) => {
                !world.state_names().is_some_and(has_date)
                    && !world.action_names().as_deref().is_some_and(has_date)
            }
            Err(stop) => matches!(stop, Stop::Asked),
        }
}

/// Each member is the name of a `.npy` file, and its bytes.
pub fn read_arrays(members: &[(String, Vec<u8>)], account: &mut Account) -> Reading<StatedProblem> {
    let statements = members.iter().map(|(file, bytes)| {
        let name = file.trim_end_matches(".npy");
        let value =
            npy::read(bytes).map(Value::NumPy).map_err(|error| error.within(&printable(name)));
        Statement {
            name: name.to_owned(),
            line: Line { number: 0, text: name },
            value,
            is_grid_mdp: false,
        }
    });
    from_values::read(statements.collect(), Origin::NumPy, account)
}
