//! Maps as a list from Python or JSON: of rows as text, or of lists of cells.

use super::cells::{BLANK, Cells, Row, characters, check_count};
use super::headings::is_foreign;
use crate::error::{Error, Result};
use crate::problem::json::Node;
use crate::problem::limits::MOST_STATES;
use crate::words::exactly;

pub fn read(mut node: Node) -> Result<Cells> {
    // ai-safety-gridworlds keeps a list of levels.
    let inner = node.first().and_then(Node::first);
    if inner.is_some_and(|row| row.text().is_ok_and(|text| is_foreign(&text))) {
        if node.count()? > 1 {
            return Err(Error::here("holds several maps. Keep one."));
        }
        node = node.first().unwrap_or(node);
    }
    let (mut rows, mut count) = (Vec::new(), 0);
    let read_row = |index: usize, item: Node| {
        let text = (!item.is_list()).then(|| item.text()).transpose()?;
        let length = match &text {
            Some(text) => characters(text).count(),
            None => item.count()?,
        };
        count += length.max(1);
        if count <= MOST_STATES {
            rows.push(match text {
                Some(text) => Row::of_characters(index + 1, &text),
                None => Row { number: index + 1, cells: item.list(length, read_cell)? },
            });
        }
        Ok(())
    };
    node.each(read_row).map_err(|error| error.within("map"))?;
    check_count(count, MOST_STATES)?;
    Cells::new(rows, "row", None)
}

fn read_cell(node: Node) -> Result<String> {
    Ok(match node.text() {
        Ok(text) if text.trim().is_empty() => BLANK.to_owned(),
        Ok(text) => text.trim().to_owned(),
        Err(_) if node.source() == "null" => BLANK.to_owned(),
        Err(_) => exactly(node.number()?),
    })
}
