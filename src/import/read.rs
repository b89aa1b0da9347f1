//! Hands a file to the reader of its kind, and finishes what comes back.

use std::io::Read;

use super::account::{Account, Reading, Stop};
use super::archive::{npy, sheets, zip};
use super::literal::{script, unrun};
use super::model::{Origin, cassandra};
use super::options::ImportOptions;
use super::report::Imported;
use super::source::Source;
use super::text::{encoding, lines};
use super::topic::Topic;
use super::{foreign, from_archive, from_lines, from_values, problem_file, start_state};
use crate::error::{Error, Result};
use crate::problem::limits::check_size;
use crate::problem::{Problem, StatedProblem, World};
use crate::words::{quoted, suggest};

/// A larger file is not read once for each of its parts.
const MOST_REREAD_BYTES: usize = 1 << 18;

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
    let reading = read(bytes, &mut account).and_then(|stated| finish(stated, &mut account));
    match reading.map_err(|stop| refusal_of_every_part(bytes, &account).map_or(stop, Stop::from)) {
        Ok(problem) => Ok(Imported { checked: Some(problem), ..account.report }),
        Err(Stop::Asked) => Ok(account.report),
        Err(Stop::Refused(error)) if error.field().is_empty() => Err(error.within("problem")),
        Err(Stop::Refused(error)) => Err(error),
    }
}

/// A question about which part to read would lead nowhere if each is refused. This is then the
/// first part's refusal.
fn refusal_of_every_part(bytes: &[u8], account: &Account) -> Option<Error> {
    let is_small = bytes.len() <= MOST_REREAD_BYTES;
    let doubt =
        account.report.open_doubt().filter(|doubt| doubt.topic == Topic::Part.id() && is_small)?;
    let refusal = |(id, _): &(String, String)| {
        let mut options = account.options.clone();
        options.answers.insert(doubt.topic.to_owned(), id.clone());
        match read(bytes, &mut Account::new(&options)) {
            Err(Stop::Refused(error)) => Some(error),
            _ => None,
        }
    };
    doubt.answers.iter().map(refusal).collect::<Option<Vec<Error>>>()?.into_iter().next()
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
        let reading = from_values::read(script::read(&text, account)?, Origin::Text, account);
        reading.map_err(
            |stop| if text.contains("StringIO(") { foreign::python().into() } else { stop },
        )
    } else if cassandra::recognizes(&text) {
        cassandra::read(&text, account)
    } else if foreign::is_python(&text) {
        read_in_string(&text, account)
    } else {
        from_lines::read(&text, account)
    }
}

/// A script with no list near its top can be read only if it is little more than a map or a list of
/// transitions in triple quotes.
fn read_in_string(text: &str, account: &mut Account) -> Reading<StatedProblem> {
    let code = lines::numbered(text).filter(|line| line.text.contains(['(', '=']));
    code.for_each(|line| unrun::inspect(line, account));
    from_lines::read(text, account).map_err(|_| foreign::python().into())
}

fn finish(mut stated: StatedProblem, account: &mut Account) -> Reading<Problem> {
    account.close(matches!(stated.world, World::Grid(_)))?;
    // A problem file has had these put into its text.
    if !matches!(account.report.source, Source::ProblemFile(_)) {
        problem_file::check_parameters(account.options, std::iter::empty())?;
        if let Some(name) = &account.options.start_state {
            start_state::set(name, &mut stated.world)?;
        }
        stated.constraints = account.options.constrain(stated.constraints)?;
        stated.warnings = std::mem::take(&mut account.warnings);
    }
    Ok(Problem::compile(stated)?)
}
