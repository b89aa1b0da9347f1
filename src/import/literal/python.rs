//! One Python literal as JSON. It takes single quotes, tuples, comments, trailing commas, fractions
//! and the calls that only wrap a value.

use crate::import::text::number::ABRIDGED;
use crate::problem::write::{number_json, text_json};
use crate::words::quoted;

const MOST_DEPTH: usize = 32;
const ARRAYS: [&str; 4] = ["array", "asarray", "matrix", "mat"];

pub enum Fault {
    Syntax,
    /// Valid Python, perhaps, but not a plain value. The sentence says why.
    Refused(String),
}

pub fn not_evaluated(what: &str) -> String {
    format!(
        "has {what}, which is not evaluated. Write the numbers out, or run the script and give its \
         model to from_arrays or from_gymnasium in the Python package."
    )
}

/// `rest` is what follows the value, or where the fault is.
pub struct Parser<'a> {
    pub rest: &'a str,
    json: String,
    /// How many numbers so far were not whole.
    fractions: usize,
    /// NumPy prints arrays with no commas. In a dict, a missing one is a mistake.
    dicts_open: usize,
}

type Parsed<T = ()> = Result<T, Fault>;

/// The name of a NumPy function, or of a built-in one, without its module.
pub fn unqualified(name: &str) -> &str {
    ["np.", "numpy.", "jnp.", "math."]
        .iter()
        .find_map(|module| name.strip_prefix(module))
        .unwrap_or(name)
}

/// Whether a type holds only whole numbers. None if it is no type that leaves a value as it is.
fn is_whole_type(name: &str) -> Option<bool> {
    match unqualified(name).trim_end_matches(|c: char| c.is_ascii_digit() || c == '_') {
        "int" | "uint" | "long" => Some(true),
        "float" | "double" | "str" | "bytes" | "object" | "bool" => Some(false),
        _ => None,
    }
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, json: String::new(), fractions: 0, dicts_open: 0 }
    }

    pub fn parse(&mut self) -> Parsed<String> {
        let start = self.rest;
        if let Err(fault) = self.value(0) {
            // What opens like a dict may be a set, which is read as a list.
            let mut set = Self::new(start);
            if !start.starts_with('{') || set.items('}', 0).is_err() {
                return Err(fault);
            }
            *self = set;
        }
        Ok(std::mem::take(&mut self.json))
    }

    pub fn skip_space(&mut self) {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with(['#', '\\']) || self.rest.starts_with("//") {
            self.rest = self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..].trim_start();
        }
    }

    pub fn eat(&mut self, mark: char) -> bool {
        self.skip_space();
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> &'a str {
        let end = self.rest.find(|c: char| !c.is_alphanumeric() && !"_.+-".contains(c));
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        word
    }

    fn value(&mut self, depth: usize) -> Parsed {
        self.skip_space();
        if self.rest.starts_with("b'") || self.rest.starts_with("b\"") {
            self.rest = &self.rest[1..];
        }
        match self.rest.chars().next() {
            _ if depth > MOST_DEPTH => Err(Fault::Syntax),
            Some('[') => self.items(']', depth),
            Some('(') => self.items(')', depth),
            Some('{') => self.entries(depth),
            Some(quote @ ('\'' | '"')) => self.string(quote),
            _ => self.scalar(depth),
        }
    }

    fn items(&mut self, closer: char, depth: usize) -> Parsed {
        self.rest = &self.rest[1..];
        self.json.push('[');
        let (mut is_first, mut has_commas, mut has_bare_sign) = (true, false, false);
        loop {
            let has_comma = !is_first && self.eat(',');
            if self.eat(closer) {
                break;
            }
            if !is_first && !has_comma {
                self.refuse_arithmetic()?;
                if self.dicts_open > 0 {
                    return Err(Fault::Syntax);
                }
                has_bare_sign |= self.rest.starts_with(['-', '+']);
            }
            has_commas |= has_comma;
            if has_commas && has_bare_sign {
                return Err(Fault::Refused(not_evaluated("a sum or a difference")));
            }
            self.json.extend((!is_first).then_some(','));
            self.value(depth + 1)?;
            is_first = false;
        }
        self.json.push(']');
        Ok(())
    }

    fn refuse_arithmetic(&self) -> Parsed {
        let is_method =
            self.rest.strip_prefix('.').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        if is_method
            || ["*", "/", "@", "+ ", "- ", "for ", "if "]
                .iter()
                .any(|sign| self.rest.starts_with(sign))
        {
            let shown: String =
                self.rest.chars().take_while(|&c| !",]\n".contains(c)).take(30).collect();
            return Err(Fault::Refused(not_evaluated(&quoted(&shown))));
        }
        Ok(())
    }

    fn entries(&mut self, depth: usize) -> Parsed {
        self.rest = &self.rest[1..];
        self.json.push('{');
        self.dicts_open += 1;
        let mut is_first = true;
        loop {
            let has_comma = is_first || self.eat(',');
            if self.eat('}') {
                break;
            }
            if !has_comma {
                return self.refuse_arithmetic().and(Err(Fault::Syntax));
            }
            self.json.extend((!is_first).then_some(','));
            self.key(depth)?;
            self.json.push(':');
            self.value(depth + 1)?;
            is_first = false;
        }
        self.dicts_open -= 1;
        self.json.push('}');
        Ok(())
    }

    /// Whatever is no text becomes one: a number, a tuple or a bare word.
    fn key(&mut self, depth: usize) -> Parsed {
        let (before, start) = (self.rest, self.json.len());
        let word = self.word();
        if !word.is_empty() && self.eat(':') {
            self.json += &text_json(word);
            return Ok(());
        }
        self.rest = before;
        self.value(depth + 1)?;
        if !self.json[start..].starts_with('"') {
            let written = self.json.split_off(start);
            if written.contains('{') {
                return Err(Fault::Syntax);
            }
            self.json += &text_json(&written);
        }
        if self.eat(':') { Ok(()) } else { Err(Fault::Syntax) }
    }

    fn string(&mut self, quote: char) -> Parsed {
        self.json.push('"');
        let mut characters = self.rest[1..].chars();
        loop {
            match characters.next().ok_or(Fault::Syntax)? {
                c if c == quote => break,
                '\n' => return Err(Fault::Syntax),
                '"' => self.json.push_str("\\\""),
                '\\' => match characters.next().ok_or(Fault::Syntax)? {
                    '\'' => self.json.push('\''),
                    escaped => self.json.extend(['\\', escaped]),
                },
                c => self.json.push(c),
            }
        }
        self.json.push('"');
        self.rest = characters.as_str();
        Ok(())
    }

    fn scalar(&mut self, depth: usize) -> Parsed {
        let before = self.rest;
        let word = self.word();
        if self.rest.starts_with('(') && !word.is_empty() {
            return self.call(word, depth);
        }
        match unqualified(word) {
            "True" | "true" | "True_" => self.json += "true",
            "False" | "false" | "False_" => self.json += "false",
            "None" | "null" => self.json += "null",
            "..." => return Err(Fault::Refused(ABRIDGED.to_owned())),
            _ => {
                let Some(number) = number(word) else {
                    self.rest = before;
                    let is_code = word.contains(char::is_alphanumeric);
                    return Err(if is_code {
                        Fault::Refused(not_evaluated(&quoted(word)))
                    } else {
                        Fault::Syntax
                    });
                };
                let number = number / self.denominator()?;
                self.fractions += usize::from(number.fract() != 0.0);
                self.json += &number_json(number);
            }
        }
        Ok(())
    }

    fn denominator(&mut self) -> Parsed<f64> {
        let rest = self.rest.trim_start_matches(' ').strip_prefix('/');
        let Some(rest) = rest.filter(|rest| !rest.starts_with('/')) else { return Ok(1.0) };
        self.rest = rest.trim_start_matches(' ');
        let below = number(self.word()).filter(|&below| below != 0.0);
        below.ok_or_else(|| {
            Fault::Refused(
                "has a fraction that is not one number over another. Write it as a decimal."
                    .to_owned(),
            )
        })
    }

    fn call(&mut self, name: &str, depth: usize) -> Parsed {
        let written = self.rest.get(..8).unwrap_or(self.rest).split_inclusive(')').next();
        let written = written.unwrap_or_default();
        let word = written.trim_matches(['(', ')', '\'', '"']).to_lowercase();
        if name.trim_start_matches('-') == "float" && ["inf", "-inf", "nan"].contains(&&*word) {
            let is_negative = name.starts_with('-') != word.starts_with('-');
            self.json += if is_negative { "-1e999" } else { "1e999" };
            self.rest = &self.rest[written.len()..];
            return Ok(());
        }
        let is_array = ARRAYS.contains(&unqualified(name));
        let unknown = || {
            Fault::Refused(not_evaluated(&format!("the call {}", quoted(&format!("{name}(…)")))))
        };
        let mut is_whole =
            if is_array { false } else { is_whole_type(name).ok_or_else(unknown)? };
        let fractions = self.fractions;
        self.rest = &self.rest[1..];
        self.value(depth + 1)?;
        if self.eat(',') && !self.rest.trim_start().starts_with(')') {
            let (argument, _) = self.rest.split_once(')').ok_or(Fault::Syntax)?;
            let kind = argument
                .trim()
                .trim_start_matches("dtype")
                .trim_matches([' ', '=', ',', '\'', '"']);
            let is_characters = kind == "c" || kind.starts_with(['<', '|', 'S', 'U']);
            is_whole = is_whole_type(kind)
                .or(is_characters.then_some(false))
                .filter(|_| is_array)
                .ok_or_else(unknown)?;
            self.rest = &self.rest[argument.len()..];
        }
        if is_whole && self.fractions > fractions {
            let reason = "casts fractions to whole numbers, which would change them. Use floats.";
            return Err(Fault::Refused(reason.to_owned()));
        }
        if self.eat(')') { Ok(()) } else { self.refuse_arithmetic().and(Err(Fault::Syntax)) }
    }
}

fn number(word: &str) -> Option<f64> {
    match word.strip_prefix('-') {
        Some(name) if unqualified(name) == "inf" => Some(f64::NEG_INFINITY),
        _ if word.starts_with(char::is_alphabetic) => unqualified(word).parse().ok(),
        _ => word.parse().ok(),
    }
}
