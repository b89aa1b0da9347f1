//! Plain text: a list of transitions, or a map in one of several layouts.

use super::account::{Account, Fit, Reading, Stop};
use super::dialect::Dialect;
use super::map::{self, Cells, MOST_RAW_CELLS, minigrid, movingai, plain, sheet};
use super::model::{listlike, transitions};
use super::text::lines::{self, Line};
use super::text::ruled::{self, Ruled};
use super::text::size::Size;
use super::text::table::Table;
use super::text::{delimited, margin, parts, thousands};
use super::{foreign, from_cells};
use crate::problem::StatedProblem;

pub fn read(text: &str, account: &mut Account) -> Reading<StatedProblem> {
    // Web pages keep their spaces as ones that do not break.
    let text = text.replace('\u{a0}', " ");
    let mut lines = lines::collect(&text)?;
    margin::take_settings(&mut lines, account);
    margin::take_notice(&mut lines, account);
    if let Some(cells) = movingai::read(&lines, account)? {
        return read_declared(cells, Dialect::MovingAi, account);
    }
    if let Some(problem) = read_list(&lines, account)? {
        return Ok(problem);
    }
    let has_places = foreign::lists_places(&lines);
    let table = delimited::read(&lines)?.unwrap_or_else(|| Table::of_words(&lines));
    match read_map(lines, account) {
        Err(_) if has_places && !account.options.insists_on_map() => {
            listlike::review(Err(foreign::grid_by_places().into()), &table, account)
        }
        reading => listlike::review(reading, &table, account),
    }
}

fn read_map(mut lines: Vec<Line>, account: &mut Account) -> Reading<StatedProblem> {
    map::check_count(lines.len(), MOST_RAW_CELLS)?;
    if lines.iter().all(|line| line.is_void() || line.is_words()) {
        return Err(foreign::unrecognized("").into());
    }
    parts::choose(&mut lines, account)?;
    margin::take_footer(&mut lines, account);
    let size = Size::take(&mut lines);
    let declared = minigrid::read(&lines, account)?;
    let is_minigrid = declared.is_some();
    let cells = match declared {
        Some(cells) => cells,
        None => cut(&lines, account).map_err(|stop| explain(stop, &lines))?,
    };
    size.check(cells.height(), cells.width, account);
    if is_minigrid {
        return read_declared(cells, Dialect::MiniGrid, account);
    }
    from_cells::read(cells, account)
}

/// For a map whose layout tells its dialect.
fn read_declared(cells: Cells, dialect: Dialect, account: &mut Account) -> Reading<StatedProblem> {
    account.offer(dialect, Fit::Likely);
    map::convert(cells, account.settle("")?, account)
}

/// A user who gives the bar a role takes it for a cell.
fn ruled<'a>(lines: &[Line<'a>], account: &Account) -> Option<Ruled<'a>> {
    ruled::read(lines).filter(|_| !account.options.legend.contains_key("|"))
}

fn read_list(lines: &[Line], account: &mut Account) -> Reading<Option<StatedProblem>> {
    let ruled = ruled(lines, account);
    let table = match &ruled {
        Some(ruled) => &ruled.table,
        None => &delimited::read(lines)?.unwrap_or_else(|| Table::of_words(lines)),
    };
    let plain = thousands::without_marks(table, true);
    let Some(list) = transitions::find(plain.as_ref().unwrap_or(table), account) else {
        return Ok(None);
    };
    ruled.iter().for_each(|ruled| ruled.take_outside(account));
    plain.iter().for_each(|_| account.note(thousands::NOTE));
    transitions::read(&list, account).map(Some)
}

fn cut(lines: &[Line], account: &mut Account) -> Reading<Cells> {
    if let Some(ruled) = ruled(lines, account) {
        ruled.take_outside(account);
        return sheet::read_ruled(&ruled, account);
    }
    if ruled::has_thin_walls(lines) {
        let warning = "The map seems to have walls between its cells. A grid has none, so every \
                       character is a cell, and the ways are longer than they were drawn to be.";
        account.warn(warning.to_owned());
    }
    let Some(table) = delimited::read(lines)? else { return plain::read(lines, account) };
    match sheet::whole_rows(&table) {
        Some(lines) => plain::read(&lines, account),
        None => sheet::read(&table, account),
    }
}

/// If most lines have words, the file is reported as unrecognized and not as a faulty map.
fn explain(stop: Stop, lines: &[Line]) -> Stop {
    let filled = || lines.iter().filter(|line| !line.is_void());
    match stop {
        Stop::Refused(error)
            if 2 * filled().filter(|line| line.has_word()).count() > filled().count() =>
        {
            let fault = error.reason().split(". ").next().unwrap_or_default().trim_end_matches('.');
            foreign::unrecognized(&format!("As a map, {} {fault}. ", error.field())).into()
        }
        stop => stop,
    }
}
