//! Looks through code that is not run for settings. A plain argument such as `is_slippery=False` is
//! applied, and anything less sure becomes a hint.

use crate::import::account::Account;
use crate::import::declared::{Priority, Setting};
use crate::import::hints::Hint;
use crate::import::text::lines::{self, Line};
use crate::import::text::number;
use crate::import::text::settings::{self, Place};
use crate::words::exactly;

/// How the names of each setting end.
const ENDINGS: [(Setting, &[&str]); 3] = [
    (Setting::Gamma, &["gamma", "γ", "discount", "discount_factor", "discount_rate"]),
    (
        Setting::Horizon,
        &[
            "horizon",
            "_steps",
            "_per_episode",
            "periods",
            "stages",
            "timelimit",
            "backward_induction",
        ],
    ),
    (
        Setting::Slip,
        &["slip", "slippery", "slip_prob", "slip_probability", "success_rate", "noise"],
    ),
];

/// pymdptoolbox's and QuantEcon's, whose third argument is the discount.
const SOLVERS: [&str; 7] = [
    "ValueIteration",
    "ValueIterationGS",
    "PolicyIteration",
    "PolicyIterationModified",
    "QLearning",
    "FiniteHorizon",
    "DiscreteDP",
];

/// How far the arguments or the value after a word are followed.
const MOST_BYTES_AHEAD: usize = 400;

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || "_.".contains(c)
}

fn setting_named(word: &str) -> Option<Setting> {
    let name = word.to_lowercase();
    let has_name = |(_, endings): &&(_, &[&str])| endings.iter().any(|end| name.ends_with(end));
    ENDINGS.iter().find(has_name).map(|&(setting, _)| setting)
}

/// Whether a variable of this name surely lists the states in which the episode ends.
pub fn names_terminals(word: &str) -> bool {
    let name = word.to_lowercase();
    ["terminal", "absorbing", "exits", "end_states"].iter().any(|part| name.contains(part))
        && !name.contains("non")
}

/// `code` is one statement, which may have several lines.
pub fn inspect(code: Line, account: &mut Account) {
    // A default in a function's signature holds only if no call overrides it.
    let is_sure = !code.text.starts_with("def ") && !code.text.contains("lambda ");
    let mut end = 0;
    for (number, text) in (code.number..).zip(code.text.split_inclusive('\n')) {
        let mut finder = Finder { line: number, is_sure, account };
        let mut at = end;
        for piece in text.split('#').next().unwrap_or_default().split_inclusive(|c| !is_in_word(c))
        {
            let word = piece.trim_end_matches(|c| !is_in_word(c));
            if !word.is_empty() {
                finder
                    .word(word, lines::beginning(&code.text[at + word.len()..], MOST_BYTES_AHEAD));
            }
            at += piece.len();
        }
        end += text.len();
    }
}

/// The text up to the end of an argument, and what follows a comma there.
fn argument(text: &str) -> (&str, Option<&str>) {
    let text = text.trim_start();
    let mut depth = 0_usize;
    let end = text.char_indices().find(|&(_, c)| {
        let is_end = depth == 0 && ",)]};#\n".contains(c);
        depth = (depth + usize::from("([{".contains(c))).saturating_sub(")]}".contains(c).into());
        is_end
    });
    let (own, rest) = text.split_at(end.map_or(text.len(), |(at, _)| at));
    (own.trim_end(), rest.strip_prefix(','))
}

/// The value that follows a name: a keyword's, a variable's or that of a key in quotes.
fn assigned(after: &str) -> Option<&str> {
    let value = match after.trim_start_matches(' ').as_bytes() {
        [b'=', b'=', ..] => return None,
        [b'"' | b'\'', b':', ..] => after.split_once(':')?.1,
        [b'=', ..] => after.split_once('=')?.1,
        [b':', ..] => argument(after).0.split_once('=')?.1,
        [b'*' | b'+' | b'-' | b'/', b'=', ..] => after,
        _ => return None,
    };
    Some(argument(value).0)
}

fn is_usual_discount(number: f64) -> bool {
    (0.5..1.0).contains(&number)
}

/// What a name that is no setting may still change.
fn suggested(name: &str, after: &str) -> Option<Hint> {
    // Neither a variable nor a running total.
    let is_data = assigned(after).is_some_and(|value| {
        value.starts_with(|c: char| c.is_numeric() || "-.([{".contains(c))
            && !["0", "0.0", "[]"].contains(&value)
    });
    let sets_entry = after.starts_with('[') && after.lines().next()?.contains("] = ");
    match name {
        _ if names_terminals(name) => Some(Hint::Terminals),
        "P" | "R" | "T" | "rewards" if sets_entry => Some(Hint::Change),
        _ if !is_data => None,
        "T" | "H" => Some(Hint::Mention(Setting::Horizon)),
        _ if name.to_lowercase().contains("reward") => Some(Hint::Change),
        _ => (settings::place_kind(name) == Some(Place::End)).then_some(Hint::Terminals),
    }
}

struct Finder<'a, 'b> {
    line: usize,
    is_sure: bool,
    account: &'a mut Account<'b>,
}

impl Finder<'_, '_> {
    fn hint(&mut self, hint: Hint) {
        self.account.hints.add(hint, self.line);
    }

    fn value(&mut self, setting: Setting, value: f64) {
        self.hint(Hint::Value(setting, value));
        if self.is_sure && self.account.declared.is_below(setting, Priority::Argument) {
            self.account.declared.set(setting, value, Priority::Argument);
            let (number, name, value) = (self.line, setting.id(), exactly(value));
            self.account.note_line(format!("Line {number} gives {name} as {value}."));
        }
    }

    fn word(&mut self, word: &str, after: &str) {
        let name = word.rsplit('.').next().unwrap_or(word);
        suggested(name, after).into_iter().for_each(|hint| self.hint(hint));
        // Whatever it is called, such a number may be the discount.
        if number::value(word).is_some_and(is_usual_discount) {
            self.hint(Hint::Mention(Setting::Gamma));
        }
        if let Some(arguments) = after.strip_prefix('(') {
            self.call(name, arguments);
        }
        let Some(setting) = setting_named(name) else { return };
        match assigned(after).map(|value| (value, settings::assigned(name, value))) {
            Some((_, Some((setting, value)))) => self.value(setting, value),
            Some((value, _))
                if !value.chars().all(is_in_word) || setting_named(value).is_none() =>
            {
                self.hint(Hint::Computed(setting));
            }
            _ => self.hint(Hint::Mention(setting)),
        }
    }

    /// Solvers take the model first, and then the discount.
    fn call(&mut self, name: &str, arguments: &str) {
        let next = |(_, rest): &(&str, Option<_>)| rest.map(argument);
        let all = std::iter::successors(Some(argument(arguments)), next).map(|(own, _)| own);
        let arguments: Vec<&str> = all.take(8).collect();
        if !SOLVERS.contains(&name) {
            let is_model = |own: &&&str| own.starts_with(char::is_alphabetic) && !own.contains('=');
            let place = arguments.iter().take_while(is_model).count();
            match arguments.get(place).and_then(|own| number::quantity(own)) {
                Some(value) if place > 0 && is_usual_discount(value) => {
                    self.hint(Hint::Value(Setting::Gamma, value));
                }
                _ if place > 1 && name != "print" => self.hint(Hint::Mention(Setting::Gamma)),
                _ => {}
            }
            return;
        }
        let has_horizon = name == "FiniteHorizon";
        let parameters = [(Setting::Gamma, 2, "beta"), (Setting::Horizon, 3, "N")];
        for (setting, place, keyword) in parameters.into_iter().take(1 + usize::from(has_horizon)) {
            let named = arguments.iter().find_map(|own| assigned(own.strip_prefix(keyword)?));
            let placed = arguments.get(place).copied().filter(|own| !own.contains('='));
            match named.or(placed).map(|own| (own, number::quantity(own))) {
                Some((_, Some(value))) => self.value(setting, value),
                Some((own, _)) if own != keyword && setting_named(own) != Some(setting) => {
                    self.hint(Hint::Computed(setting));
                }
                _ => self.hint(Hint::Mention(setting)),
            }
        }
    }
}
