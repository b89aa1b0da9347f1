//! Reads the file, and tells on standard error how it was read.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use super::arguments::Input;
use super::failure::Failure;
use crate::import::{Choice, Imported, LegendEntry, import_bytes, take_bytes};
use crate::problem::Problem;
use crate::words::printable;

/// The file at `path`, or standard input for `-`. `field` names it in an error.
pub fn bytes(field: &'static str, path: &Path) -> Result<Vec<u8>, Failure> {
    let unreadable = |error| Failure::Unreadable(field, path.display().to_string(), error);
    if path.as_os_str() == "-" {
        Ok(take_bytes(io::stdin().lock())?)
    } else if path.is_dir() {
        Err(unreadable(io::ErrorKind::IsADirectory.into()))
    } else {
        Ok(take_bytes(File::open(path).map_err(unreadable)?)?)
    }
}

pub fn problem(input: &Input) -> Result<Problem, Failure> {
    let imported = import_bytes(&bytes("file", &input.file)?, &input.options())?;
    Ok(report(imported)?.into_problem()?)
}

/// The text of the problem file.
pub fn text(input: &Input) -> Result<String, Failure> {
    let imported = import_bytes(&bytes("file", &input.file)?, &input.options())?;
    Ok(report(imported.with_text()?)?.problem.unwrap_or_default())
}

/// A question is a failure, so what is returned has a problem.
fn report(imported: Imported) -> Result<Imported, Failure> {
    // The work goes on even if nobody is reading the remarks.
    let _ = describe(&imported, &mut io::stderr().lock());
    match &imported.question {
        Some(question) => Err(Failure::Question(format!("{question}\n{}", advice(&imported)))),
        None => Ok(imported),
    }
}

fn describe(imported: &Imported, out: &mut impl Write) -> io::Result<()> {
    let is_taken =
        |choice: &&Choice| Some(choice.id) == imported.dialect && choice.id != "tightrope";
    if let Some(dialect) = imported.dialects.iter().find(is_taken) {
        writeln!(out, "Read as: {} (--dialect {})", dialect.name, dialect.id)?;
    }
    for LegendEntry { symbol, count, role, .. } in &imported.legend {
        writeln!(out, "  {:<10}{:<8}× {count}", format!("{symbol:?}"), role.unwrap_or("?"))?;
    }
    imported.notes.iter().try_for_each(|note| writeln!(out, "Note: {note}"))
}

fn advice(imported: &Imported) -> String {
    if let Some(doubt) = imported.open_doubt() {
        let line = |(id, words): &(String, String)| {
            let flag = format!("{}={id}", doubt.topic);
            let is_plain = flag.chars().all(|c| c.is_alphanumeric() || "=,-_".contains(c));
            let flag = if is_plain { flag } else { format!("{flag:?}") };
            format!("\n  --answer {flag:<18} {}", printable(words))
        };
        return format!("Add one of these:{}", doubt.answers.iter().map(line).collect::<String>());
    }
    if imported.dialect.is_none() {
        let line = |choice: &Choice| format!("\n  --dialect {:<18}{}", choice.id, choice.name);
        return format!(
            "Add one of these:{}",
            imported.dialects.iter().map(line).collect::<String>()
        );
    }
    let unknown = imported.legend.iter().filter(|entry| entry.role.is_none());
    let flags: Vec<_> =
        unknown.map(|entry| format!("--legend {:?}", format!("{}=ROLE", entry.symbol))).collect();
    let roles: Vec<_> = imported.roles.iter().map(|choice| choice.id).collect();
    format!("Add {}, where ROLE is one of {}.", flags.join(" "), roles.join(", "))
}
