//! A list from Python or JSON as a table. Its items are rows as text, lists of cells, or records.

use crate::error::{Error, Result, Within};
use crate::import::text::symbol::{characters, is_foreign};
use crate::import::text::table::Table;
use crate::problem::json::Node;
use crate::words::exactly;

/// Whether the list holds maps, as ai-safety-gridworlds keeps its levels.
pub fn has_levels(node: Node) -> bool {
    let first_row = node.first().and_then(Node::first).and_then(|row| row.text().ok());
    let has_only_text =
        || node.each(|_, level| level.each(|_, row| row.text().map(drop)).map(drop));
    first_row.is_some_and(|row| is_foreign(&row)) && has_only_text().is_ok()
}

pub fn read(node: Node) -> Result<Table> {
    let mut table = Table::new(b',', "row");
    let mut header: Option<Vec<String>> = None;
    let read_row = |index: usize, item: Node| {
        match item.source().as_bytes()[0] {
            b'[' => table.push(index + 1, item.list(usize::MAX, read_cell)?.into_iter()),
            b'{' => {
                let header = match &header {
                    Some(header) => header,
                    None => {
                        let names: Vec<String> =
                            item.fields()?.into_iter().map(|(name, _)| name).collect();
                        table.push(0, names.iter());
                        header.insert(names)
                    }
                };
                let mut cells = item.named(|_, cell| read_cell(cell))?;
                if !header.iter().all(|name| cells.contains_key(name)) || cells.len() > header.len()
                {
                    return Err(Error::here("has other keys than the first. Make them the same."));
                }
                table.push(index + 1, header.iter().filter_map(|name| cells.remove(name)));
            }
            _ => table.push(index + 1, characters(&item.text()?).map(String::from)),
        }
        Ok(())
    };
    node.each(read_row).within("map")?;
    Ok(table)
}

fn read_cell(node: Node) -> Result<String> {
    match node.source() {
        "null" => Ok(String::new()),
        "-1e999" => Ok("-inf".to_owned()),
        flag @ ("true" | "false") => Ok(flag.to_owned()),
        text if text.starts_with('"') => node.text(),
        _ => node.number().map(exactly),
    }
}
