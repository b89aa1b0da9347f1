//! Reads the file or the link, and tells on standard error how it was read.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use super::arguments::{Input, Request};
use super::failure::Failure;
use super::flags::Flagged;
use super::link::Link;
use super::link_settings;
use crate::import::{
    Choice, Fragment, Imported, LegendEntry, decode_text, import_bytes, take_bytes,
};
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

/// The problem, and the settings that the flags and a link give.
pub fn task<S: Flagged>(request: &Request<S>) -> Result<(Problem, S), Failure> {
    let (imported, link) = read(&request.input, Some(S::COMMAND))?;
    let problem = report(imported)?.into_problem()?;
    let mut settings = request.flags.settings()?;
    if let Some(link) = link {
        tell(&link_settings::take(&link, &problem.model, &mut settings)?);
    }
    Ok((problem, settings))
}

pub fn problem(input: &Input) -> Result<Problem, Failure> {
    Ok(report(read(input, None)?.0)?.into_problem()?)
}

/// The text of the problem file.
pub fn text(input: &Input) -> Result<String, Failure> {
    Ok(report(read(input, None)?.0.with_text()?)?.problem.unwrap_or_default())
}

/// `command` is the one whose settings will be taken from a link.
fn read(input: &Input, command: Option<&str>) -> Result<(Imported, Option<Link>), Failure> {
    let argument = input.file.to_str().filter(|_| !input.file.exists());
    let fragment = match argument.and_then(Fragment::find) {
        Some(fragment) => fragment,
        None => {
            let file = bytes("file", &input.file)?;
            match fragment_in(&file) {
                Some(fragment) => fragment,
                None => return Ok((import_bytes(&file, &input.options())?, None)),
            }
        }
    };
    let link = Link::read(&fragment)?;
    let imported = import_bytes(link.problem.as_bytes(), &input.options())?;
    tell(&link.notes);
    tell(&link_settings::left_for_others(&link, command));
    Ok((imported, Some(link)))
}

fn fragment_in(file: &[u8]) -> Option<Fragment> {
    // No link is near this size, so a large file is not decoded twice.
    const MOST_BYTES: usize = 1 << 20;
    let file = (file.len() <= MOST_BYTES).then_some(file)?;
    Fragment::find(&decode_text(file, &mut Imported::default()).ok()?)
}

/// The work goes on even if nobody is reading the remarks.
fn tell(notes: &[String]) {
    let _ = notes.iter().try_for_each(|note| writeln!(io::stderr(), "Note: {note}"));
}

/// A question is a failure, so what is returned has a problem.
fn report(imported: Imported) -> Result<Imported, Failure> {
    let _ = describe(&imported, &mut io::stderr().lock());
    tell(&imported.notes);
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
    Ok(())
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
