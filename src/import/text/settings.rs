//! Finds settings such as `gamma = 0.9`, and legends such as `X = wall`, in a line of text.

use super::number;
use crate::import::declared::Setting;
use crate::import::role::Role;

/// A longer line is data.
const MOST_BYTES: usize = 300;
/// Words for what changes a problem's answer.
const WEIGHTY: [&str; 24] = [
    "reward",
    "cost",
    "penalt",
    "prob",
    "discount",
    "gamma",
    "beta",
    "slip",
    "noise",
    "wind",
    "start",
    "init",
    "goal",
    "terminal",
    "exit",
    "living",
    "horizon",
    "step",
    "budget",
    "threshold",
    "success",
    "hole",
    "wall",
    "obstacle",
];

/// Words for the settings of other people's solvers.
const LEARNING: [&str; 7] =
    ["alpha", "epsilon", "learning", "theta", "tol", "iteration", "version"];

/// What a name may say about a grid that is given by coordinates.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Size,
    Obstacle,
    End,
    Start,
}

/// How the words for each begin.
const PLACES: [(Place, &[&str]); 4] = [
    (Place::Size, &["size", "gridsize", "rows", "width", "dimension", "shape"]),
    (Place::Obstacle, &["wall", "obstacle", "block", "hole", "cliff", "trap", "pit"]),
    (Place::End, &["terminal", "goal", "exit", "absorbing", "end", "final", "done", "sink"]),
    (Place::Start, &["start", "initial"]),
];

pub fn place_kind(name: &str) -> Option<Place> {
    let name = name.to_lowercase();
    let has =
        |start: &&str| name.split(|c: char| !c.is_alphabetic()).any(|word| word.starts_with(start));
    PLACES.iter().find(|(_, starts)| starts.iter().any(has)).map(|&(place, _)| place)
}

/// A name and its value, which is a number, or 1 or 0 for true or false.
pub struct Pair<'a> {
    pub name: &'a str,
    /// `=` or `:`, if one stands between them.
    pub sign: Option<char>,
    written: &'a str,
    value: f64,
}

impl Pair<'_> {
    /// The setting that it makes, if its name is one of the usual ones.
    pub fn setting(&self) -> Option<(Setting, f64)> {
        let letters = self.name.trim_start_matches("self.").chars().filter(|c| c.is_alphabetic());
        let is_flag = self.written.starts_with(char::is_alphabetic);
        let value = self.value;
        Some(match &*letters.flat_map(char::to_lowercase).collect::<String>() {
            "isslippery" | "slippery" | "slip" if is_flag => (Setting::Slip, value * 2.0 / 3.0),
            "isslippery" if value == 0.0 || value == 1.0 => (Setting::Slip, value * 2.0 / 3.0),
            _ if is_flag => return None,
            "gamma" | "γ" | "discount" | "discountfactor" | "discountγ" => {
                (Setting::Gamma, value)
            }
            "slip" | "slipprob" | "slipprobability" | "slipchance" | "pslip" | "noise" => {
                (Setting::Slip, value)
            }
            // In economics, a small "discount rate" is an interest rate and not γ.
            "discountrate" if value > 0.5 => (Setting::Gamma, value),
            "successrate" => (Setting::Slip, 1.0 - value),
            "tau" | "τ" => (Setting::Tau, value),
            "horizon" => (Setting::Horizon, value),
            _ => return None,
        })
    }

    /// Whether it may change the answer, though it is no setting. A count or a learner's rate does not.
    pub fn is_weighty(&self) -> bool {
        let name = self.name.to_lowercase();
        let is_measure = self.value.fract() != 0.0 || self.value < 0.0;
        match self.sign {
            _ if LEARNING.iter().any(|word| name.contains(word)) => false,
            Some('=') => is_weighty(&name) || is_measure || name.chars().count() == 1,
            Some(_) => is_weighty(&name),
            None => is_weighty(&name) && is_measure && Role::named(&name).is_none(),
        }
    }

    /// Whether the value cannot be a mere count, as in a title such as "Slip 2".
    pub fn is_explicit(&self) -> bool {
        self.sign.is_some() || self.value.fract() != 0.0
    }
}

pub fn is_weighty(text: &str) -> bool {
    let text = text.to_lowercase();
    WEIGHTY.iter().any(|word| text.contains(word))
}

fn is_filler(c: char) -> bool {
    c.is_whitespace() || ",;|\"'*`()".contains(c)
}

/// The pair that `text` begins with, and what follows it.
fn pair(text: &str) -> Option<(Pair<'_>, &str)> {
    let is_in_name = |c: char| c.is_alphabetic() || "_. ".contains(c);
    let (name, rest) = text.split_at(text.find(|c| !is_in_name(c))?);
    let rest = rest.trim_start_matches(is_filler);
    let sign = rest.chars().next().filter(|c| "=:".contains(*c));
    let rest = rest[usize::from(sign.is_some())..].trim_start_matches(is_filler);
    let is_value = |c: char| c.is_alphanumeric() || ".+-−/%".contains(c);
    let end_of =
        |from: usize| rest[from..].find(|c| !is_value(c)).map_or(rest.len(), |at| from + at);
    let has_decimal_comma = matches!(rest.as_bytes(), [b'0', b',', b'0'..=b'9', ..]);
    let (written, rest) = rest.split_at(end_of(if has_decimal_comma { 2 } else { 0 }));
    let value = match &*written.to_lowercase() {
        "true" => 1.0,
        "false" => 0.0,
        _ => number::quantity(written.trim_end_matches('.'))?,
    };
    let pair = Pair { name: name.trim(), sign, written, value };
    let is_name = name.starts_with(char::is_alphabetic) && name.split_whitespace().count() <= 3;
    is_name.then_some((pair, rest))
}

/// The pairs of a line that has nothing else, but for a comment after them.
pub fn pairs(text: &str) -> Option<Vec<Pair<'_>>> {
    if text.len() > MOST_BYTES {
        return None;
    }
    let mut rest = text.trim_start_matches(is_filler).trim_start_matches("- ");
    let mut pairs = Vec::new();
    while pairs.is_empty() || !(rest.is_empty() || rest.starts_with(['#', '/'])) {
        let (found, after) = pair(rest)?;
        pairs.push(found);
        rest = after.trim_start_matches(is_filler);
    }
    Some(pairs)
}

/// The setting that `name = value` makes, if the value is a plain number or flag.
pub fn assigned(name: &str, value: &str) -> Option<(Setting, f64)> {
    let text = format!("{name} = {value};");
    pair(&text).filter(|(_, rest)| *rest == ";")?.0.setting()
}

/// The settings inside a sentence, as in "A lake with discount 0.9".
pub fn mentioned(text: &str) -> Vec<(Setting, f64)> {
    let text = &text[..text.char_indices().nth(MOST_BYTES).map_or(text.len(), |(at, _)| at)];
    let text = text.replace(" of ", " ").replace(" is ", " ");
    let starts = text.match_indices(|c: char| !c.is_alphanumeric() && c != '_');
    let starts = [0].into_iter().chain(starts.map(|(at, gap)| at + gap.len()));
    let pairs = starts.filter_map(|at| pair(&text[at..])).map(|(pair, _)| pair);
    pairs.filter(Pair::is_explicit).filter_map(|pair| pair.setting()).collect()
}

/// The entries of a line such as `X = wall, o: floor`.
pub fn legend(text: &str) -> Option<Vec<(String, Role)>> {
    if text.len() > MOST_BYTES {
        return None;
    }
    let text = ["Legend:", "legend:", "Key:"]
        .iter()
        .fold(text, |rest, word| rest.trim_start_matches(word));
    let entry = |entry: &str| {
        let (symbol, word) = entry.rsplit_once(['=', ':'])?;
        let symbol = symbol.trim().trim_matches(['\'', '"']);
        let role = Role::named(word.trim()).filter(|role| !role.needs_number())?;
        let is_symbol = symbol.chars().count() == 1 || number::value(symbol).is_some();
        is_symbol.then(|| (symbol.to_owned(), role))
    };
    text.split([',', ';']).map(entry).collect()
}
