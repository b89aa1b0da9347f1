//! Hands a file to the reader of its kind, and finishes what comes back.

use std::io::Read;

use super::account::{Account, Reading, Stop};
use super::archive::{npy, sheets, zip};
use super::literal::script;
use super::model::{Origin, cassandra};
use super::options::ImportOptions;
use super::report::Imported;
use super::source::Source;
use super::text::encoding;
use super::topic::Topic;
use super::{foreign, from_archive, from_lines, from_values, problem_file};
use crate::error::{Error, Result};
use crate::problem::limits::check_size;
use crate::problem::{Problem, StatedProblem};
use crate::words::{quoted, suggest};

/// Reads a problem file, a map, a spreadsheet, a list of transitions or another library's model.
///
/// ```
/// use tightrope_cmdp::{ImportOptions, Settings, import, solve};
///
/// let mut options = ImportOptions::default();
/// (options.gamma, options.tau) = (Some(0.99), Some(0.0));
/// let lake = import("SFFF\nFHFH\nFFFH\nHFFG".as_bytes(), &options)?;
/// assert_eq!(lake.dialect, Some("frozenlake"));
/// let solution = solve(&lake.into_problem()?, &Settings::default())?;
/// assert!((solution.reward - 0.542026).abs() < 1e-6);
/// # Ok::<(), tightrope_cmdp::Error>(())
/// ```
pub fn import(file: impl Read, options: &ImportOptions) -> Result<Imported> {
    import_bytes(&encoding::take_bytes(file)?, options)?.with_text()
}

/// Leaves `Imported::problem` empty, for a caller that may not need the problem file.
pub(crate) fn import_bytes(bytes: &[u8], options: &ImportOptions) -> Result<Imported> {
    check_size(bytes.len())?;
    if let Some(topic) = options.answers.keys().find(|topic| !Topic::IDS.contains(&topic.as_str()))
    {
        let advice = suggest(topic, Topic::IDS.into_iter());
        return Err(Error::new("answers", format!("{} is not a topic. {advice}", quoted(topic))));
    }
    let mut account = Account::new(options);
    match read(bytes, &mut account).and_then(|stated| finish(stated, &mut account)) {
        Ok(problem) => Ok(Imported { checked: Some(problem), ..account.report }),
        Err(Stop::Asked) => Ok(account.report),
        Err(Stop::Refused(error)) if error.field().is_empty() => Err(error.within("problem")),
        Err(Stop::Refused(error)) => Err(error),
    }
}

fn read(bytes: &[u8], account: &mut Account) -> Reading<StatedProblem> {
    foreign::refuse_bytes(bytes)?;
    if let Some(sheets) = sheets::from_bytes(bytes) {
        return from_archive::read_sheets(sheets?, account);
    }
    if bytes.starts_with(npy::MAGIC) {
        return from_archive::read_arrays(&[("file".to_owned(), bytes.to_vec())], account);
    }
    if zip::is_zip(bytes) {
        return from_archive::read(bytes, account);
    }
    let text = encoding::read(bytes, &mut account.report)?;
    foreign::refuse_text(&text)?;
    if script::recognizes(&text) {
        from_values::read(script::read(&text, account)?, Origin::Text, account)
    } else if cassandra::recognizes(&text) {
        cassandra::read(&text, account)
    } else {
        from_lines::read(&text, account)
    }
}

fn finish(mut stated: StatedProblem, account: &mut Account) -> Reading<Problem> {
    account.close()?;
    // A problem file has had these put into its text.
    if !matches!(account.report.source, Source::ProblemFile(_)) {
        problem_file::check_parameters(account.options, std::iter::empty())?;
        stated.constraints = account.options.constrain(stated.constraints)?;
        stated.warnings = std::mem::take(&mut account.warnings);
    }
    Ok(Problem::compile(stated)?)
}
