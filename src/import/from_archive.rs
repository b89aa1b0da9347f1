//! Workbooks, and NumPy's arrays.

use super::account::{Account, Reading};
use super::archive::sheets::Sheet;
use super::archive::{npy, zip};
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
    let place = match sheets.len() {
        0 => return Err(Error::new("file", "is a workbook with no filled cells.").into()),
        1 => 0,
        count => {
            let answers: Vec<_> = sheets.iter().map(|sheet| (&sheet.name, &sheet.name)).collect();
            let question =
                format!("The workbook has {}. Which is meant?", counted(count, "filled sheet"));
            account.ask(Topic::Sheet, question, &answers)?
        }
    };
    let Sheet { name, csv } = &sheets[place];
    account.note(format!(
        "The values in the sheet {} were read, and not its colours or merged cells.",
        quoted(name)
    ));
    from_lines::read(csv, account)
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
