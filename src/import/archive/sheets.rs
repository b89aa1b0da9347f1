//! A workbook's filled sheets, each as CSV. In WebAssembly, a module of its own unpacks a workbook,
//! and hands the sheets to the importers in this form.

use crate::error::Result;
use crate::problem::json::{self, Node};

const MAGIC: &str = "\0sheets";
/// The text of a cell that holds a date or a time.
pub const DATE: &str = "(date)";

/// A sheet's faults matter only if it is the one that is read, so it carries the place of the first
/// cell of each kind.
#[derive(Default)]
pub struct Sheet {
    pub name: String,
    pub csv: String,
    pub is_hidden: bool,
    pub date: Option<String>,
    /// A formula that was never calculated.
    pub uncalculated: Option<String>,
    /// A formula whose value is 0, and may not have been calculated.
    pub doubtful_zero: Option<String>,
}

#[cfg(all(target_arch = "wasm32", feature = "workbook"))]
pub fn to_bytes(sheets: &[Sheet]) -> Vec<u8> {
    use crate::problem::write::{object_json, text_json};
    let place = |place: &Option<String>| place.as_ref().map_or("null".to_owned(), text_json);
    let fields = |sheet: &Sheet| {
        object_json([
            ("csv", text_json(&sheet.csv)),
            ("is_hidden", sheet.is_hidden.to_string()),
            ("date", place(&sheet.date)),
            ("uncalculated", place(&sheet.uncalculated)),
            ("doubtful_zero", place(&sheet.doubtful_zero)),
        ])
    };
    let entries = sheets.iter().map(|sheet| (&sheet.name, fields(sheet)));
    (MAGIC.to_owned() + &object_json(entries)).into_bytes()
}

/// None unless the bytes are in that form.
pub fn from_bytes(bytes: &[u8]) -> Option<Result<Vec<Sheet>>> {
    let text = str::from_utf8(bytes.strip_prefix(MAGIC.as_bytes())?).ok()?;
    let sheet = |(name, node): (String, Node)| {
        let fields = node.any_object()?;
        Ok(Sheet {
            name,
            csv: fields.or_default("csv", Node::text)?,
            is_hidden: fields.or_default("is_hidden", Node::boolean)?,
            date: fields.optional("date", Node::text)?,
            uncalculated: fields.optional("uncalculated", Node::text)?,
            doubtful_zero: fields.optional("doubtful_zero", Node::text)?,
        })
    };
    Some(json::read("file", text, |node| node.fields()?.into_iter().map(sheet).collect()))
}
