//! A problem file as an editor holds it, and its text.

use super::file::{FORMAT, Problem};
use super::json;
use super::write::{block, entry, text_json};
use crate::error::Result;
use crate::grid::{Grid, Tile};
use crate::mdp::Limit;
use crate::mdp::{Constraint, Sense};
use crate::words::exactly;

#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify, serde::Serialize, serde::Deserialize))]
pub struct Draft {
    pub title: String,
    pub gamma: f64,
    #[cfg_attr(target_arch = "wasm32", serde(default, skip_serializing_if = "Option::is_none"))]
    pub horizon: Option<usize>,
    pub tau: f64,
    pub constraints: Vec<Limit>,
    #[cfg_attr(target_arch = "wasm32", serde(default, skip_serializing_if = "Option::is_none"))]
    pub grid: Option<Grid>,
    #[cfg_attr(
        target_arch = "wasm32",
        serde(default, skip_deserializing, skip_serializing_if = "Option::is_none")
    )]
    pub table: Option<Table>,
}

/// An editor does not change a table, so it holds it as the text that it came in.
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify, serde::Serialize))]
#[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page shows them"))]
pub struct Table {
    pub json: String,
    pub states: usize,
    pub actions: usize,
    #[cfg_attr(target_arch = "wasm32", serde(skip_serializing_if = "Option::is_none"))]
    pub action_names: Option<Vec<String>>,
    #[cfg_attr(target_arch = "wasm32", serde(skip_serializing_if = "Option::is_none"))]
    pub state_names: Option<Vec<String>>,
    /// The pairs that are not available.
    pub unavailable: Vec<usize>,
    pub signals: Vec<String>,
}

impl Draft {
    pub fn read(text: &str) -> Result<Self> {
        let problem = Problem::from_json(text)?;
        let Problem { model, labels, .. } = &problem;
        let dynamics = &model.dynamics;
        let json = json::read("problem", text, |file| {
            file.any_object()?.optional("table", |table| Ok(table.source().to_owned()))
        })?;
        let table = json.map(|json| Table {
            json,
            states: dynamics.states,
            actions: model.actions,
            action_names: labels.action_names.clone(),
            state_names: labels.state_names.clone(),
            unavailable: (0..dynamics.available.len())
                .filter(|&p| !dynamics.available[p])
                .collect(),
            signals: labels.signals.clone(),
        });
        let limit = |c: &Constraint| Limit {
            signal: c.name.clone(),
            sense: c.sense,
            threshold: c.threshold,
        };
        Ok(Self {
            title: problem.title().unwrap_or_default().to_owned(),
            gamma: dynamics.criterion.gamma(),
            horizon: dynamics.criterion.horizon(),
            tau: model.tau,
            constraints: model.constraints.iter().map(limit).collect(),
            grid: labels.grid.clone(),
            table,
        })
    }

    /// The file, one row or tile a line, as the text before a table's and the text after it. A table
    /// can be large, and so need not pass through here.
    pub fn write(&self) -> [String; 2] {
        let mut head = vec![entry("format", &text_json(FORMAT))];
        head.extend((!self.title.is_empty()).then(|| entry("title", &text_json(&self.title))));
        head.push(entry("gamma", &exactly(self.gamma)));
        head.extend(self.horizon.map(|steps| entry("horizon", &steps.to_string())));
        head.push(entry("tau", &exactly(self.tau)));
        head.push(
            self.grid.as_ref().map_or_else(|| entry("table", ""), |g| entry("grid", &grid(g))),
        );
        let limit = |limit: &Limit| {
            let sense = if limit.sense == Sense::AtMost { "at_most" } else { "at_least" };
            format!(
                r#"{{"signal":{},"{sense}":{}}}"#,
                text_json(&limit.signal),
                exactly(limit.threshold)
            )
        };
        let constraints = block(['[', ']'], self.constraints.iter().map(limit), 1);
        [
            format!("{{\n  {}", head.join(",\n  ")),
            format!(",\n  {}\n}}\n", entry("constraints", &constraints)),
        ]
    }
}

fn grid(grid: &Grid) -> String {
    let rows = block(['[', ']'], grid.rows.iter().map(|row| text_json(row)), 2);
    let tiles = grid.tiles.iter().map(|(symbol, own)| entry(&symbol.to_string(), &tile(own)));
    let tiles = block(['{', '}'], tiles, 2);
    let entries =
        [entry("slip", &exactly(grid.slip)), entry("rows", &rows), entry("tiles", &tiles)];
    block(['{', '}'], entries.into_iter(), 1)
}

/// Without the keys that have their default.
fn tile(tile: &Tile) -> String {
    let switch = |is_on: bool| is_on.then(|| "true".to_owned());
    let number = |amount: f64| (amount != 0.0).then(|| exactly(amount));
    let signals =
        tile.signals.iter().map(|(name, &paid)| format!("{}:{}", text_json(name), exactly(paid)));
    let signals: Vec<String> = signals.collect();
    let fields = [
        ("name", tile.name.as_deref().filter(|name| !name.is_empty()).map(text_json)),
        ("wall", switch(tile.wall)),
        ("terminal", switch(tile.terminal)),
        ("start", number(tile.start)),
        ("reward", number(tile.reward)),
        ("signals", (!signals.is_empty()).then(|| format!("{{{}}}", signals.join(",")))),
        ("on_entry", switch(tile.on_entry)),
        ("slip", tile.slip.map(exactly)),
        ("wind", tile.wind.map(|wind| format!("[{}]", wind.map(exactly).join(",")))),
    ];
    let written =
        fields.into_iter().filter_map(|(key, json)| Some(format!(r#""{key}":{}"#, json?)));
    format!("{{{}}}", written.collect::<Vec<_>>().join(","))
}

#[cfg(test)]
mod tests {
    use serde_json::Value;

    use super::Draft;

    #[test]
    fn a_file_that_is_read_and_written_says_the_same() {
        let grid = r##"{ "format": "tightrope/1", "title": "a \"b\"", "gamma": 1, "horizon": 7, "tau": 1e-7,
            "grid": { "slip": 0.1, "rows": ["S\"#"], "tiles": { "#": { "wall": true },
              "S": { "start": 2, "slip": 0, "wind": [0, 0.5, 0, 0] },
              "\"": { "name": "pit", "terminal": true, "reward": -3, "signals": { "x": 0 }, "on_entry": true } } },
            "constraints": [{ "signal": "x", "at_least": -1e20 }] }"##;
        for text in [grid, include_str!("../../tests/cases/forest.json")] {
            let draft = Draft::read(text).unwrap();
            let written = draft.write().join(draft.table.as_ref().map_or("", |table| &table.json));
            let parse = |text: &str| serde_json::from_str::<Value>(text).unwrap();
            assert_eq!(parse(&written), parse(text));
        }
    }
}
