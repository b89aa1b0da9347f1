//! Writes a problem file, with one row or tile on each line.

use std::collections::BTreeMap;
use std::fmt::Display;

use super::limits::{MOST_TABLE_BYTES, table_too_large};
use super::stated::{FORMAT, StatedProblem, World};
use super::table::{OnTransition, Table, Transition};
use crate::error::Result;
use crate::grid::{Grid, Tile};
use crate::mdp::StatedConstraint;
use crate::words::exactly;

/// A table with more transitions is written without line breaks, so that a large file does not grow
/// past the limit when it is read and written again.
const MOST_READABLE_TRANSITIONS: usize = 100_000;

/// Writes one probability, amount or start weight of a table.
type WriteEntry<'a> = &'a dyn Fn(f64) -> String;

/// An empty `constraints` or `signals` is left out, unless it is among the `kept_keys`. Fails only if
/// the text would be too large to read again.
pub fn problem(stated: &StatedProblem, kept_keys: &'static [&'static str]) -> Result<String> {
    let mut writer = Writer { kept_keys, ..Writer::default() };
    writer.problem(stated, |writer| match &stated.world {
        World::Grid(grid) => writer.key("grid").grid(grid),
        World::Table(table) => writer.key("table").table(table, &number_json),
    });
    writer.finish()
}

/// The text before the value of a problem file's `table`, and the text after it.
#[cfg(target_arch = "wasm32")]
pub fn around_table<W>(
    stated: &StatedProblem<W>,
    parameters: &[super::parameters::Parameter],
) -> [String; 2] {
    let mut writer = Writer { kept_keys: &["constraints"], ..Writer::default() };
    let mut place = 0;
    writer.problem(stated, |writer| {
        if !parameters.is_empty() {
            writer.key("parameters").block("{", "}", |all| {
                for own in parameters {
                    let fields = [("value", own.value), ("min", own.min), ("max", own.max)];
                    all.key(&own.name)
                        .put(&object_json(fields.map(|(key, x)| (key, number_json(x)))));
                }
            });
        }
        place = writer.key("table").text.len();
    });
    let after = writer.text.split_off(place);
    [writer.text, after]
}

/// The text that goes between those two.
#[cfg(target_arch = "wasm32")]
pub fn table(table: &Table, entry: WriteEntry) -> Result<String> {
    let mut writer = Writer { depth: 1, ..Writer::default() };
    writer.table(table, entry);
    writer.finish()
}

/// The text of an object in which each of the `changes`, a key and the JSON of its value, replaces
/// the object's own or comes last.
#[cfg(feature = "import")]
pub fn amended(object: super::json::Node, changes: &[(&str, String)]) -> Result<String> {
    let fields = object.fields()?;
    let mut fields: Vec<_> = fields.iter().map(|(key, own)| (key.as_str(), own.source())).collect();
    for (key, json) in changes {
        match fields.iter_mut().find(|(own, _)| own == key) {
            Some((_, value)) => *value = json,
            None => fields.push((key, json)),
        }
    }
    let mut writer = Writer::default();
    writer.block("{", "}", |new| fields.iter().for_each(|(key, json)| new.key(key).put(json)));
    writer.finish()
}

#[derive(Default)]
struct Writer {
    text: String,
    depth: usize,
    is_compact: bool,
    kept_keys: &'static [&'static str],
}

impl Writer {
    fn problem<W>(&mut self, stated: &StatedProblem<W>, world: impl FnOnce(&mut Self)) {
        self.block("{", "}", |file| {
            file.key("format").put(&text_json(FORMAT));
            if let Some(title) = &stated.title {
                file.key("title").put(&text_json(title));
            }
            file.key("gamma").put(&number_json(stated.criterion.gamma()));
            if let Some(steps) = stated.criterion.horizon() {
                file.key("horizon").put(&steps.to_string());
            }
            file.key("tau").put(&number_json(stated.tau));
            world(file);
            if !stated.constraints.is_empty() || file.kept_keys.contains(&"constraints") {
                file.key("constraints").lines(stated.constraints.iter().map(constraint_json));
            }
            if !stated.warnings.is_empty() {
                file.key("warnings").lines(stated.warnings.iter().map(text_json));
            }
        });
        self.put("\n");
    }

    fn grid(&mut self, grid: &Grid) {
        self.block("{", "}", |writer| {
            writer.key("slip").put(&number_json(grid.slip));
            writer.key("rows").lines(grid.rows.iter().map(text_json));
            writer.key("tiles").named(&grid.tiles, |writer, tile| writer.put(&tile_json(tile)));
        });
    }

    fn table(&mut self, table: &Table, entry: WriteEntry) {
        let actions = table.shape.actions;
        let transition = |row: &Transition| {
            let (state, action) = (row.pair as usize / actions, row.pair as usize % actions);
            format!("[{state},{action},{},{}]", row.next, entry(row.probability))
        };
        let line = |rows: &[Transition]| rows.iter().map(transition).collect::<Vec<_>>().join(",");
        self.is_compact = table.transitions.len() > MOST_READABLE_TRANSITIONS;
        self.block("{", "}", |writer| {
            writer.key("states").put(&table.shape.states.to_string());
            writer.key("actions").put(&actions.to_string());
            if let Some(names) = &table.state_names {
                writer.key("state_names").put(&list_json(names.iter().map(text_json)));
            }
            if let Some(names) = &table.action_names {
                writer.key("action_names").put(&list_json(names.iter().map(text_json)));
            }
            writer.key("start").put(&entries_json(&table.start, entry));
            let by_pair = table.transitions.chunk_by(|a, b| a.pair == b.pair);
            writer.key("transitions").lines(by_pair.map(line));
            writer
                .key("reward")
                .lines(table.reward.chunks(actions).map(|row| entries_json(row, entry)));
            if !table.signals.is_empty() || writer.kept_keys.contains(&"signals") {
                writer.key("signals").named(&table.signals, |writer, amounts| {
                    writer.lines(amounts.chunks(actions).map(|row| entries_json(row, entry)));
                });
            }
            writer.on_transition(&table.on_transition, entry);
            if let Some(positions) = &table.positions {
                writer
                    .key("positions")
                    .put(&list_json(positions.iter().map(|at| numbers_json(at))));
            }
        });
        self.is_compact = false;
    }

    fn on_transition(
        &mut self,
        OnTransition { reward, signals }: &OnTransition,
        entry: WriteEntry,
    ) {
        if reward.is_none() && signals.is_empty() {
            return;
        }
        self.key("on_transition").block("{", "}", |writer| {
            if let Some(amounts) = reward {
                writer.key("reward").put(&entries_json(amounts, entry));
            }
            if !signals.is_empty() {
                writer
                    .key("signals")
                    .named(signals, |all, amounts| all.put(&entries_json(amounts, entry)));
            }
        });
    }

    fn put(&mut self, json: &str) {
        self.text += json;
    }

    fn break_line(&mut self) {
        if !self.is_compact {
            self.text.push('\n');
            self.text.extend(std::iter::repeat_n("  ", self.depth));
        }
    }

    /// Begins the next item of the open list or object.
    fn item(&mut self) -> &mut Self {
        if !self.text.ends_with(['[', '{']) {
            self.put(",");
        }
        self.break_line();
        self
    }

    fn key(&mut self, key: &str) -> &mut Self {
        self.item().put(&format!("{}: ", text_json(key)));
        self
    }

    fn block(&mut self, open: &str, close: &str, fill: impl FnOnce(&mut Self)) {
        self.put(open);
        self.depth += 1;
        fill(self);
        self.depth -= 1;
        self.break_line();
        self.put(close);
    }

    /// Stops early once the text is too large, which `finish` then reports.
    fn lines(&mut self, mut lines: impl Iterator<Item = String>) {
        self.block("[", "]", |list| {
            while let Some(line) = lines.next().filter(|_| list.text.len() <= MOST_TABLE_BYTES) {
                list.item().put(&line);
            }
        });
    }

    fn named<T>(&mut self, values: &BTreeMap<impl ToString, T>, write: impl Fn(&mut Self, &T)) {
        self.block("{", "}", |object| {
            values.iter().for_each(|(name, value)| write(object.key(&name.to_string()), value));
        });
    }

    fn finish(self) -> Result<String> {
        if self.text.len() > MOST_TABLE_BYTES { Err(table_too_large()) } else { Ok(self.text) }
    }
}

pub fn constraint_json(StatedConstraint { signal, sense, threshold }: &StatedConstraint) -> String {
    object_json([("signal", text_json(signal)), (sense.key(), number_json(*threshold))])
}

/// Leaves out the keys that have their default.
fn tile_json(tile: &Tile) -> String {
    let switch = |is_on: bool| is_on.then(|| "true".to_owned());
    let number = |amount: f64| (amount != 0.0).then(|| number_json(amount));
    let signals = tile.signals.iter().map(|(name, &paid)| (name.as_str(), number_json(paid)));
    let fields = [
        ("name", tile.name.as_deref().filter(|name| !name.is_empty()).map(text_json)),
        ("wall", switch(tile.wall)),
        ("terminal", switch(tile.terminal)),
        ("start", number(tile.start)),
        ("reward", number(tile.reward)),
        ("signals", (!tile.signals.is_empty()).then(|| object_json(signals))),
        ("on_entry", switch(tile.on_entry)),
        ("slip", tile.slip.map(number_json)),
        ("wind", tile.wind.map(|wind| numbers_json(&wind))),
    ];
    object_json(fields.into_iter().filter_map(|(key, json)| Some((key, json?))))
}

/// From each key and the JSON of its value.
pub fn object_json(fields: impl IntoIterator<Item = (impl AsRef<str>, impl Display)>) -> String {
    let fields = fields.into_iter().map(|(key, json)| format!("{}:{json}", text_json(key)));
    format!("{{{}}}", fields.collect::<Vec<_>>().join(","))
}

pub fn list_json(items: impl Iterator<Item = String>) -> String {
    let mut json = "[".to_owned();
    for (index, item) in items.enumerate() {
        json.extend([if index == 0 { "" } else { "," }, &item]);
    }
    json + "]"
}

/// None is written as null.
fn entries_json<T: Copy + Into<Option<f64>>>(numbers: &[T], entry: WriteEntry) -> String {
    list_json(numbers.iter().map(|&number| number.into().map_or("null".to_owned(), entry)))
}

pub fn numbers_json(numbers: &[f64]) -> String {
    entries_json(numbers, &number_json)
}

/// JSON has no NaN or infinity. The reader refuses their stand-in, and names its field.
pub fn number_json(number: f64) -> String {
    match number {
        f64::NEG_INFINITY => "-1e999".to_owned(),
        _ if number.is_finite() => exactly(number),
        _ => "1e999".to_owned(),
    }
}

pub fn text_json(text: impl AsRef<str>) -> String {
    serde_json::to_string(text.as_ref()).unwrap_or_default()
}
