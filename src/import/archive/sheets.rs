//! A workbook's filled sheets, each as CSV. In WebAssembly, a module of its own unpacks a workbook,
//! and hands the sheets to the importers in this form.

use crate::error::Result;
use crate::problem::json::{self, Node};

const MAGIC: &str = "\0sheets";

pub struct Sheet {
    pub name: String,
    pub csv: String,
}

#[cfg(all(target_arch = "wasm32", feature = "workbook"))]
pub fn to_bytes(sheets: &[Sheet]) -> Vec<u8> {
    use crate::problem::write::{object_json, text_json};
    let entries = sheets.iter().map(|sheet| (&sheet.name, text_json(&sheet.csv)));
    (MAGIC.to_owned() + &object_json(entries)).into_bytes()
}

/// None unless the bytes are in that form.
pub fn from_bytes(bytes: &[u8]) -> Option<Result<Vec<Sheet>>> {
    let text = str::from_utf8(bytes.strip_prefix(MAGIC.as_bytes())?).ok()?;
    let sheet = |(name, csv): (String, Node)| Ok(Sheet { name, csv: csv.text()? });
    Some(json::read("file", text, |node| node.fields()?.into_iter().map(sheet).collect()))
}
