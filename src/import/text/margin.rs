//! Accounts for the lines around a map or a model: settings, titles, comments and the rest.

use super::lines::Line;
use super::settings::{self, Pair};
use crate::import::account::Account;
use crate::import::declared::{Priority, Setting};
use crate::words::{capitalized, exactly, quoted};

pub const MOST_HEADINGS: usize = 6;

/// Whether the line was a setting or a legend, and has been entered.
pub fn take_setting(line: Line, account: &mut Account) -> bool {
    if !line.text.contains(char::is_alphabetic) {
        return false;
    }
    let legend = settings::legend(line.content());
    if let Some(entries) = legend.or_else(|| settings::legend(line.comment()?)) {
        account.declared.legend.extend(entries);
        account.note_line(format!("{} was taken for a legend.", capitalized(&line.cited())));
        return true;
    }
    let comment = line.comment();
    let Some(pairs) = settings::pairs(comment.unwrap_or(line.text)) else { return false };
    // Anything else may be a title such as "Level: 3", or a row with its label.
    let is_setting =
        |pair: &Pair| pair.setting().is_some() || pair.sign == Some('=') || pair.is_weighty();
    if !pairs.iter().any(is_setting) {
        return false;
    }
    let priority = if comment.is_some() { Priority::Comment } else { Priority::Statement };
    state(line, pairs.iter().filter_map(Pair::setting), priority, account);
    let unknown = || pairs.iter().filter(|pair| pair.setting().is_none());
    if unknown().any(Pair::is_weighty) {
        if priority == Priority::Statement {
            account.leave(line.cited())
        } else {
            warn(line, account)
        }
    } else if let Some(pair) = unknown().next() {
        let name = quoted(pair.name);
        account.note_line(format!("Line {} sets {name}, which was not used.", line.number));
    }
    true
}

/// For `name = value` in code, whatever the value is.
pub fn take_assignment(line: Line, account: &mut Account) {
    if take_setting(line, account) {
        return;
    }
    if settings::is_weighty(line.text) { account.leave(line.cited()) } else { skip(line, account) }
}

fn state(
    line: Line,
    settings: impl Iterator<Item = (Setting, f64)>,
    priority: Priority,
    account: &mut Account,
) {
    for (setting, value) in settings {
        account.declared.set(setting, value, priority);
        let (name, value) = (setting.id(), exactly(value));
        account.note_line(format!("Line {} gives {name} as {value}.", line.number));
    }
}

fn warn(line: Line, account: &mut Account) {
    let cited = capitalized(&line.cited());
    account.warn(format!("{cited} may bear on the problem, and was not applied."));
}

/// Takes the settings that a title or a comment mentions, and warns of other figures in it.
pub fn read_remark(line: Line, account: &mut Account) {
    if !line.text.contains(|c: char| c.is_ascii_digit() || c == '=') {
        return;
    }
    let mentioned = settings::mentioned(line.text);
    if mentioned.is_empty() && settings::is_weighty(line.text) {
        warn(line, account);
    }
    state(line, mentioned.into_iter(), Priority::Comment, account);
}

/// The first heading of a file is its title, and the others are skipped.
pub fn take_heading(line: Line, account: &mut Account) {
    let text = line.text.trim().trim_start_matches(['#', '/']).trim();
    if account.title.is_some() {
        return skip(Line { text, ..line }, account);
    }
    account.title = Some(text.to_owned());
    account.note(format!("The line {} was taken for a title.", quoted(text)));
    read_remark(line, account);
}

pub fn skip(line: Line, account: &mut Account) {
    account.note_line(format!("The line {} was skipped.", quoted(line.text.trim())));
    read_remark(line, account);
}

/// Takes out the lines of settings, and the remarks that follow rows on their lines.
pub fn take_settings(lines: &mut Vec<Line>, account: &mut Account) {
    lines.retain(|&line| !take_setting(line, account));
    for line in lines {
        let marks = ["  (", "  # ", "  // ", "\t("];
        let Some(at) = marks.iter().filter_map(|mark| line.text.find(mark)).min() else { continue };
        let (row, remark) = line.text.split_at(at);
        let [row, remark] = [row.trim_end(), remark].map(|text| Line { text, ..*line });
        let is_row = !row.is_blank() && !row.has_word();
        if is_row && remark.has_word() && !remark.content().ends_with('#') {
            skip(remark, account);
            *line = row;
        }
    }
}

/// Takes out a block of comments at the top that is too long to pass for headings.
pub fn take_notice(lines: &mut Vec<Line>, account: &mut Account) {
    let is_comment = |line: &&Line| {
        line.comment()
            .is_some_and(|text| text.is_empty() && line.content().len() < 3 || line.is_words())
    };
    let count = lines.iter().take_while(is_comment).count();
    if count > MOST_HEADINGS && count < lines.len() && lines[..count].iter().any(Line::is_words) {
        lines.drain(..count).filter(Line::is_words).for_each(|line| take_heading(line, account));
    }
}

/// Takes out the words below a map. Only a comment there can be skipped without asking.
pub fn take_footer(lines: &mut Vec<Line>, account: &mut Account) {
    let Some(last) = lines.iter().rposition(|line| !line.is_void() && !line.is_words()) else {
        return;
    };
    let Some(first) = lines[last..].iter().position(Line::is_words) else { return };
    for line in lines.drain(last + first..).filter(|line| !line.is_void()) {
        if line.comment().is_some() { skip(line, account) } else { account.leave(line.cited()) }
    }
}
