//! Cuts a JSON document or a few lines of Python into the values that they hold, and accounts for
//! every other line.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::python::{Fault, Parser, not_evaluated, unqualified};
use super::unrun;
use crate::error::{Error, Result};
use crate::import::account::Account;
use crate::import::map::aima;
use crate::import::statement::{Statement, Value};
use crate::import::text::lines::{self, Line};
use crate::import::text::margin::{self, MOST_HEADINGS};
use crate::problem::write::object_json;
use crate::words::quoted;

/// Enough for the rows of a map, one on each line.
const MOST_STATEMENTS: usize = 1000;
/// Of imports, comments and settings above the first list.
const MOST_LINES_ABOVE: usize = 200;
const MOST_CITED_BYTES: usize = 300;

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "_.".contains(c)
}

fn identifier(text: &str) -> (&str, &str) {
    let is_name = text.starts_with(|c: char| c.is_alphabetic() || c == '_');
    text.split_at(if is_name { text.find(|c| !is_in_name(c)).unwrap_or(text.len()) } else { 0 })
}

/// The name and the value of `desc = …`, or of `"4x4": […]` as it is copied from a dict.
fn assignment(text: &str) -> Option<(&str, &str)> {
    let text =
        ["const ", "let ", "var "].iter().find_map(|word| text.strip_prefix(word)).unwrap_or(text);
    let (name, rest) = text.split_at(text.find(|c| !is_in_name(c) && !"\"', ".contains(c))?);
    let value = rest.get(1..)?.trim_start();
    let is_assigned = rest.starts_with('=')
        && !value.starts_with('=')
        && !name.trim().replace(", ", ",").contains(' ');
    let is_named =
        rest.starts_with(['=', ':']) && !name.trim().contains([' ', ',']) && opens_literal(value);
    let name = name.trim_matches([' ', '"', '\'']);
    (is_named || (is_assigned && !identifier(name).0.is_empty()))
        .then_some((name.trim_start_matches("self."), value))
}

fn opens_literal(text: &str) -> bool {
    let (call, rest) = identifier(text);
    if call.ends_with(aima::CALL) {
        return rest.starts_with('(');
    }
    if !call.is_empty() && call != "array" && call != "matrix" && unqualified(call) == call {
        return false;
    }
    let Some(inside) = rest.strip_prefix(['[', '(', '{']) else { return false };
    let inside = inside.trim_start_matches([' ', '\t']);
    let is_number = rest.starts_with('[') && inside.starts_with(|c: char| c.is_ascii_digit());
    let openings = ["\n", "[", "]", "(", "{", "\"", "'", "b'", "array(", "np.", "None", "# ", "-"];
    rest.starts_with('{')
        || is_number
        || inside.is_empty()
        || openings.iter().any(|next| inside.starts_with(next))
}

fn is_call(text: &str) -> bool {
    let (name, rest) = identifier(text);
    !name.is_empty() && rest.starts_with(['(', '['])
}

pub fn is_import(text: &str) -> bool {
    text.starts_with("import ") || (text.starts_with("from ") && text.contains(" import "))
}

/// Lines that change nothing.
fn is_inert(text: &str) -> bool {
    is_import(text) || ["print(", "pprint(", "#!", "%"].iter().any(|word| text.starts_with(word))
}

fn is_comment(text: &str) -> bool {
    ["#", "//", "\"\"\"", "'''"].iter().any(|mark| text.starts_with(mark))
}

/// Whether a list or a dict opens near the top, or the text is nothing but code.
pub fn recognizes(text: &str) -> bool {
    let (mut prose, mut has_call) = (0, false);
    for line in lines::numbered(text).filter(|line| !line.is_blank()).take(MOST_LINES_ABOVE) {
        let text = line.text.trim();
        let assigned = assignment(text);
        let value = assigned.map_or(text, |(_, value)| value);
        if opens_literal(value) {
            return true;
        }
        has_call |= assigned.is_some() && is_call(value);
        let is_remark =
            is_comment(text) && (text.contains(char::is_lowercase) || !text.starts_with('#'));
        if assigned.is_none() && !is_inert(text) && !is_remark && !is_call(text) {
            prose += 1;
            // Above a literal, quotes are the remains of one that has lost its beginning.
            if prose > MOST_HEADINGS || text.starts_with(['"', '\'']) {
                return false;
            }
        }
    }
    has_call && prose == 0
}

struct Cursor<'a> {
    text: &'a str,
    rest: &'a str,
    line: usize,
    /// Whether some value was not strict JSON.
    is_python: bool,
}

pub fn read<'a>(text: &'a str, account: &mut Account) -> Result<Vec<Statement<'a>>> {
    let mut cursor = Cursor { text, rest: text, line: 1, is_python: false };
    let mut statements: Vec<Statement> = Vec::new();
    let mut is_above = true;
    // How much of the text follows the last statement that was inspected.
    let mut uninspected = text.len();
    loop {
        cursor
            .go_to(cursor.rest.trim_start_matches(|c: char| c.is_whitespace() || ",;".contains(c)));
        if cursor.rest.is_empty() {
            break;
        }
        let (line, code) = (cursor.cited(), cursor.rest);
        let bare = opens_literal(cursor.rest).then_some(("", cursor.rest));
        if let Some((name, value)) = bare.or_else(|| assignment(cursor.rest)) {
            if statements.len() == MOST_STATEMENTS {
                return Err(
                    line.fault("is one value too many. Save one problem or model to a file.")
                );
            }
            is_above &= !opens_literal(value);
            cursor.go_to(value);
            let is_grid_mdp = identifier(value).0.ends_with(aima::CALL);
            let value = cursor.value(is_grid_mdp)?.map(Value::Json);
            let is_data = value.is_ok();
            statements.push(Statement { name: name.to_owned(), line, value, is_grid_mdp });
            if is_data {
                continue;
            }
        } else {
            take_line(line, is_above, account);
            cursor.skip_line();
        }
        if !is_comment(code) && !is_import(line.text) && code.len() <= uninspected {
            let text = statement(code);
            uninspected = code.len() - text.len();
            unrun::inspect(Line { text, ..line }, account);
        }
    }
    if cursor.is_python {
        account.note("The text is not strict JSON, and was read as a Python literal.");
    }
    Ok(statements)
}

fn take_line(line: Line, is_above: bool, account: &mut Account) {
    let text = line.text;
    if is_inert(text) {
        return account.note_line(format!("The line {} was skipped.", quoted(text)));
    }
    if margin::take_setting(line, account) {
        return;
    }
    if is_above && !is_call(text) {
        margin::take_heading(line, account);
    } else if is_comment(text) {
        margin::skip(line, account);
    } else {
        account.leave(line.cited());
    }
}

impl<'a> Cursor<'a> {
    fn go_to(&mut self, rest: &'a str) {
        self.line = self.line_at(rest);
        self.rest = rest;
    }

    fn line_at(&self, rest: &str) -> usize {
        let passed = &self.rest.as_bytes()[..self.rest.len() - rest.len()];
        self.line + passed.iter().filter(|&&byte| byte == b'\n').count()
    }

    fn skip_line(&mut self) {
        self.go_to(&self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..]);
    }

    /// As much of the line as a sentence can use.
    fn cited(&self) -> Line<'a> {
        let end = self.rest.char_indices().find(|&(at, c)| c == '\n' || at > MOST_CITED_BYTES);
        Line {
            number: self.line,
            text: self.rest[..end.map_or(self.rest.len(), |(at, _)| at)].trim_end(),
        }
    }

    /// The outer error is a list that is broken, after which nothing can be trusted.
    fn value(&mut self, is_grid_mdp: bool) -> Result<Result<Cow<'a, str>>> {
        let strict = serde_json::Deserializer::from_str(self.rest).into_iter::<&RawValue>().next();
        let mut parser = Parser::new(self.rest);
        let parsed = match strict {
            Some(Ok(json)) if self.rest.starts_with(['[', '{']) => {
                parser.rest = &self.rest[json.get().len()..];
                Ok(Cow::Borrowed(json.get()))
            }
            _ => {
                self.is_python |= opens_literal(self.rest);
                let json = if is_grid_mdp { arguments(&mut parser) } else { parser.parse() };
                let is_json = |json: &String| serde_json::from_str::<&RawValue>(json).is_ok();
                json.and_then(|json| {
                    if is_json(&json) { Ok(Cow::Owned(json)) } else { Err(Fault::Syntax) }
                })
            }
        };
        let after = parser.rest.trim_start_matches([' ', '\t']);
        let line = Line { number: self.line_at(parser.rest), text: after };
        let is_computed =
            after.starts_with(|c: char| ".*/+-@%".contains(c)) && !after.starts_with("//");
        let is_json = self.rest.starts_with('{') && self.rest[1..].trim_start().starts_with('"');
        let reason = match parsed {
            Ok(json) if !is_computed => {
                self.go_to(parser.rest);
                return Ok(Ok(json));
            }
            Ok(_) => not_evaluated(&quoted(after.lines().next().unwrap_or_default())),
            // In JSON, a bare word is one that has lost its quotes.
            Err(Fault::Refused(_)) if is_json && is_bare_word(after) => {
                return Err(self.syntax_error(line));
            }
            Err(Fault::Refused(reason)) => reason,
            Err(Fault::Syntax) if opens_literal(self.rest) => return Err(self.syntax_error(line)),
            Err(Fault::Syntax) => not_evaluated("an expression"),
        };
        self.go_to(&self.rest[statement(self.rest).len()..]);
        Ok(Err(line.fault(reason)))
    }

    fn syntax_error(&self, fault: Line) -> Error {
        let above = &self.text[..self.text.len() - self.rest.len()];
        let blanked = above.chars().map(|c| if c == '\n' { c } else { ' ' });
        let padded: String = blanked.chain(self.rest.chars()).collect();
        let strict = serde_json::from_str::<&RawValue>(&padded).err();
        let reason = match (strict, fault.text.lines().next()) {
            (Some(error), _) if error.line() >= fault.number => {
                format!("is not valid JSON: {error}.")
            }
            (_, Some(text)) => {
                format!("is not valid JSON or Python at line {}: {}.", fault.number, quoted(text))
            }
            (_, None) => {
                "is not valid JSON or Python: it ends before its brackets close.".to_owned()
            }
        };
        Error::new("problem", reason)
    }
}

/// The text up to the end of the line on which its brackets close.
fn statement(text: &str) -> &str {
    let mut depth = 0_usize;
    let end = text.find(|c| {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == '\n' && depth == 0
    });
    &text[..end.unwrap_or(text.len())]
}

fn is_bare_word(text: &str) -> bool {
    let (word, rest) = identifier(text);
    !word.is_empty() && !word.contains('.') && !rest.starts_with('(')
}

/// The arguments of a call to `GridMDP`, as a JSON object.
fn arguments(parser: &mut Parser) -> std::result::Result<String, Fault> {
    parser.rest = identifier(parser.rest).1;
    let mut entries = Vec::new();
    let mut is_due = parser.eat('(');
    while !parser.eat(')') {
        let (word, rest) = identifier(parser.rest);
        let keyword = rest.trim_start().strip_prefix('=').map(|value| {
            parser.rest = value;
            word
        });
        let name = keyword.or(aima::PARAMETERS.get(entries.len()).copied()).filter(|_| is_due);
        entries.push((name.ok_or(Fault::Syntax)?, parser.parse()?));
        is_due = parser.eat(',');
    }
    Ok(object_json(entries))
}
