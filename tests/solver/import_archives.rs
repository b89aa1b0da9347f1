//! Workbooks and NumPy's files, written here from the descriptions of their formats.

use std::io::{Cursor, Write};

use serde_json::json;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::import_maps::LAKE;
use crate::support::*;

pub type Members = Vec<(String, Vec<u8>)>;

pub fn zip(members: &Members, method: CompressionMethod) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(name, SimpleFileOptions::default().compression_method(method)).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn npy_of(kind: &str, is_fortran: bool, shape: &[usize], data: &[u8]) -> Vec<u8> {
    let shape: String = shape.iter().map(|length| format!("{length},")).collect();
    let order = if is_fortran { "True" } else { "False" };
    let header = format!("{{'descr': '{kind}', 'fortran_order': {order}, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data]
        .concat()
}

pub fn npy(shape: &[usize], numbers: &[f64]) -> Vec<u8> {
    let data: Vec<u8> = numbers.iter().flat_map(|number| number.to_le_bytes()).collect();
    npy_of("<f8", false, shape, &data)
}

pub fn npz(arrays: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let members = arrays.iter().map(|(name, bytes)| (format!("{name}.npy"), bytes.clone()));
    zip(&members.collect(), CompressionMethod::Deflated)
}

/// The XML of a sheet's rows, from lines of cells with commas between them.
pub fn sheet(csv: &str) -> String {
    let cell = |row: usize, (column, text): (u8, &str)| {
        let place = format!("{}{row}", char::from(column));
        match text.parse::<f64>() {
            _ if text.is_empty() => String::new(),
            Ok(_) => format!(r#"<c r="{place}"><v>{text}</v></c>"#),
            Err(_) => format!(r#"<c r="{place}" t="inlineStr"><is><t>{text}</t></is></c>"#),
        }
    };
    let row = |(row, line): (usize, &str)| {
        let cells: String = (b'B'..).zip(line.split(',')).map(|one| cell(row, one)).collect();
        format!(r#"<row r="{row}">{cells}</row>"#)
    };
    (2..).zip(csv.lines()).map(row).collect()
}

pub fn workbook_members(sheets: &[(&str, String)]) -> Members {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let (mut listed, mut links, mut members) = (String::new(), String::new(), Vec::new());
    for (id, (name, rows)) in (1..).zip(sheets) {
        listed += &format!(r#"<sheet name="{name}" sheetId="{id}" r:id="r{id}"/>"#);
        links += &format!(
            r#"<Relationship Id="r{id}" Type="{KINDS}/worksheet" Target="worksheets/{id}.xml"/>"#
        );
        members.push((
            format!("xl/worksheets/{id}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    let root = format!(
        r#"<Relationship Id="r0" Type="{KINDS}/officeDocument" Target="xl/workbook.xml"/>"#
    );
    members.extend([
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{KINDS}"><sheets>{listed}</sheets></workbook>"#),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
    ]);
    members.into_iter().map(|(name, xml)| (name, xml.into_bytes())).collect()
}

pub fn workbook(sheets: &[(&str, String)]) -> Vec<u8> {
    zip(&workbook_members(sheets), CompressionMethod::Deflated)
}

#[track_caller]
fn assert_refused(file: &[u8], field: &str, words: &str) {
    assert_names(&imported(file, json!({})).unwrap_err(), field, words);
}

#[test]
fn several_filled_sheets_are_a_question_and_an_empty_one_is_not() {
    let lake = || sheet("S,F,F,F\nF,H,F,H\nF,F,F,H\nH,F,F,G");
    let expected = converted(LAKE, json!({}));
    assert_eq!(
        converted(workbook(&[("Notes", String::new()), ("Lake", lake())]), json!({})),
        expected
    );
    let two = workbook(&[("Small", sheet("S,G")), ("Big lake", lake())]);
    let report = imported(&two, json!({})).unwrap();
    let ids: Vec<_> = report.doubts[0].answers.iter().map(|(id, _)| id.as_str()).collect();
    assert_eq!((report.doubts[0].topic, ids), ("sheet", vec!["Small", "Big lake"]));
    assert_names(&report.into_problem().unwrap_err(), "answers", "2 filled sheets");
    assert_eq!(converted(&two, json!({ "answers": { "sheet": "big lake" } })), expected);
}

#[test]
fn a_cell_whose_value_is_unknown_is_not_taken_for_an_empty_one() {
    let with_cell =
        |xml: &str| workbook(&[("Map", format!(r#"{}<row r="3">{xml}</row>"#, sheet("S,G")))]);
    assert_refused(
        &with_cell(r#"<c r="B3"><f>1+1</f></c>"#),
        "sheet Map, row 3, column 2",
        "formula",
    );
    assert_refused(
        &with_cell(r#"<c r="B3" t="d"><v>2024-01-03</v></c>"#),
        "sheet Map, row 3, column 2",
        "date",
    );
    assert_refused(&with_cell(r#"<c r="XFD1048576"><v>1</v></c>"#), "file", "far apart");
    assert_refused(&workbook(&[("Map", String::new())]), "file", "no filled cells");
}

/// The workbook with one piece of its list of sheets replaced.
fn edited(sheets: &[(&str, String)], from: &str, to: &str) -> Vec<u8> {
    let mut members = workbook_members(sheets);
    let (_, listing) = members.iter_mut().find(|(name, _)| name == "xl/workbook.xml").unwrap();
    *listing = String::from_utf8_lossy(listing).replace(from, to).into_bytes();
    zip(&members, CompressionMethod::Stored)
}

#[test]
fn a_hidden_sheet_is_read_only_if_it_is_named() {
    let sheets = [("Old", sheet("G,S")), ("New", sheet("S,G"))];
    let file = edited(&sheets, r#"name="Old""#, r#"name="Old" state="hidden""#);
    assert_eq!(converted(&file, json!({}))["grid"]["rows"], json!(["SG"]));
    let named = converted(&file, json!({ "answers": { "sheet": "Old" } }));
    assert_eq!(named["grid"]["rows"], json!(["GS"]));
    assert_refused(&edited(&sheets, "name=", r#"state="veryHidden" name="#), "file", "hidden");
}

#[test]
fn a_formula_that_is_zero_is_trusted_only_if_it_was_calculated() {
    let with_values = |cells: &str| [("Map", sheet(cells).replace("<v>", "<f>A1</f><v>"))];
    let awaiting = |cells| {
        edited(&with_values(cells), "</sheets>", r#"</sheets><calcPr fullCalcOnLoad="1"/>"#)
    };
    let warnings = |file| imported(file, json!({})).unwrap().warnings.concat();
    assert_refused(&awaiting("0,0"), "sheet Map, row 2, column 2", "never calculated");
    assert!(warnings(awaiting("0,-2")).contains("formula"));
    assert_eq!(warnings(awaiting("-1,-2")), "");
    assert_eq!(warnings(workbook(&with_values("0,-2"))), "");
}

#[test]
fn a_list_may_have_a_date_where_it_needs_no_value() {
    let dated = |csv| {
        let rows =
            sheet(csv).replace(r#"inlineStr"><is><t>DATE</t></is>"#, r#"d"><v>2024-01-03</v>"#);
        workbook(&[("List", rows)])
    };
    let titled = dated("Updated,DATE\ns,a,to,p,r\nup,go,up,1,3");
    assert_near(best_reward(titled, json!({ "gamma": 0.5 })), 6.0, 1e-12);
    assert_refused(&dated("s,a,to,p,r\nup,go,up,DATE,3"), "sheet List, row 3, column 5", "date");
    assert_refused(&dated("s,a,to,p,r\nup,go,DATE,1,3"), "sheet List, row 3, column 4", "date");
}

#[test]
fn numpys_types_and_orders_hold_the_same_model() {
    // Two states and three actions, of which the last is best: it stays, and pays 3 or 6.
    let dynamics = [0.0, 1.0, 0.1, 0.9, 1.0, 0.0, 1.0, 0.0, 0.5, 0.5, 0.0, 1.0];
    let singles: Vec<u8> = dynamics.iter().flat_map(|&p| (p as f32).to_be_bytes()).collect();
    let by_column: Vec<u8> =
        [-1_i16, -4, 2, 5, 3, 6].iter().flat_map(|r| r.to_le_bytes()).collect();
    let names: Vec<u8> = "a\0é\0cd".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    let plain = npz(&[
        ("P", npy(&[2, 3, 2], &dynamics)),
        ("R", npy(&[2, 3], &[-1.0, 2.0, 3.0, -4.0, 5.0, 6.0])),
    ]);
    let odd = npz(&[
        ("P", npy_of(">f4", false, &[2, 3, 2], &singles)),
        ("R", npy_of("<i2", true, &[2, 3], &by_column)),
        ("action_names", npy_of("<U2", false, &[3], &names)),
        ("gamma", npy(&[], &[0.5])),
    ]);
    let expected = with(
        &converted(plain, json!({ "gamma": 0.5 })),
        json!({ "/table/action_names": ["a", "é", "cd"] }),
    );
    assert_eq!(converted(&odd, json!({})), expected);
    assert_near(best_reward(&odd, json!({ "gamma": 0 })), 4.5, 1e-12);
}

#[test]
fn fortrans_order_holds_for_three_axes() {
    // Two states and three actions. In Fortran's order the state runs fastest.
    let by_row = [0.0, 1.0, 0.1, 0.9, 1.0, 0.0, 0.7, 0.3, 0.4, 0.6, 0.2, 0.8];
    let by_column = [0.0, 0.7, 0.1, 0.4, 1.0, 0.2, 1.0, 0.3, 0.9, 0.6, 0.0, 0.8];
    let bytes = by_column.map(f64::to_le_bytes).concat();
    let with_p = |array| converted(npz(&[("P", array), ("R", npy(&[2], &[1.0, 2.0]))]), json!({}));
    assert_eq!(with_p(npy_of("<f8", true, &[2, 3, 2], &bytes)), with_p(npy(&[2, 3, 2], &by_row)));
}

#[test]
fn arrays_that_are_no_part_of_the_model_are_asked_about() {
    let arrays =
        [("P", npy(&[1, 1, 1], &[1.0])), ("R", npy(&[1], &[2.0])), ("penalty", npy(&[1], &[7.0]))];
    let question = imported(npz(&arrays), json!({})).unwrap().question.unwrap();
    assert!(question.contains("\"penalty\""), "{question}");
    assert_near(
        best_reward(npz(&arrays), json!({ "gamma": 0.5, "answers": { "rest": "skip" } })),
        4.0,
        1e-12,
    );
}

#[test]
fn mistakes_in_an_archive() {
    let with_p = |array| npz(&[("P", array), ("R", npy(&[1], &[0.0]))]);
    assert_refused(&with_p(npy_of("|O", false, &[1], b"pickled")), "P", "Python objects");
    assert_refused(&with_p(npy(&[2, 2, 2], &[1.0])), "P", "damaged");
    assert_refused(&with_p(npy(&[1 << 20, 1 << 20], &[])), "P", "too many numbers");
    assert_refused(&with_p(npy(&[4096, 4096, 0], &[])), "P", "empty");
    assert_refused(&npy(&[1, 1, 1], &[1.0]), "problem", "savez");
    assert_refused(
        &zip(&vec![("lake.txt".into(), LAKE.into())], CompressionMethod::Stored),
        "file",
        "Unpack it",
    );
}

#[test]
fn the_size_limit_applies_to_what_an_archive_unpacks_to() {
    let mut members = workbook_members(&[("Map", sheet("S,G"))]);
    members.push(("xl/sharedStrings.xml".into(), vec![b' '; 65 << 20]));
    let mut archive = zip(&members, CompressionMethod::Deflated);
    assert!(archive.len() < 1 << 20);
    assert_refused(&archive, "file", "64 MB once unpacked. Write a list of transitions");
    // The size stands in the file's own header and in the directory. Here both understate it.
    let size = (65_u32 << 20).to_le_bytes();
    while let Some(at) = archive.windows(4).position(|bytes| bytes == size) {
        archive[at..at + 4].copy_from_slice(&100_u32.to_le_bytes());
    }
    assert_refused(&archive, "file", "damaged");
}
