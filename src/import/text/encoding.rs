//! From a file's bytes to text with plain line ends.

use std::io::Read;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::import::report::Imported;
use crate::problem::limits::MOST_BYTES;

/// Enough to tell code pages apart. The detector is slow.
const SAMPLE_BYTES: usize = 1 << 16;

/// Stops just past the size limit, so that a huge file is not read whole.
pub fn take_bytes(file: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let unreadable = |error| Error::new("file", format!("cannot be read: {error}."));
    file.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

pub fn read(bytes: &[u8], report: &mut Imported) -> Result<String> {
    let mut text = decode(bytes, report)?;
    if text.contains('\0') {
        return Err(Error::new("file", "is not text. Save it as plain text, CSV or JSON."));
    }
    if text.contains('\r') {
        // Python's csv module doubles the carriage return on Windows.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    if let Some(plain) = without_colours(&text) {
        report.note("A terminal's colour codes were left out.");
        text = plain;
    }
    let text = without_fence(text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}'));
    if text.trim().is_empty() {
        return Err(Error::new("file", "is empty."));
    }
    Ok(text)
}

fn decode(bytes: &[u8], report: &mut Imported) -> Result<String> {
    let utf16 = |encoding: &'static Encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        let damaged = || Error::new("file", "is damaged UTF-16 text. Save it as UTF-8.");
        text.map(String::from).ok_or_else(damaged)
    };
    match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => Err(Error::new(
            "file",
            "is an archive or an old or locked workbook. Save the sheet as CSV, or paste its cells.",
        )),
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => utf16(UTF_16LE),
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => utf16(UTF_16BE),
        _ => Ok(str::from_utf8(bytes).map_or_else(|_| decode_legacy(bytes, report), String::from)),
    }
}

fn decode_legacy(bytes: &[u8], report: &mut Imported) -> String {
    let (mut valid, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    let advice = "If a name looks wrong, save the file as UTF-8.";
    if valid >= 2 * stray {
        report.note(format!("Bytes that are not UTF-8 were read as windows-1252. {advice}"));
        let mut text = String::new();
        for chunk in bytes.utf8_chunks() {
            text += chunk.valid();
            text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        }
        return text;
    }
    let first = Encoding::ascii_valid_up_to(bytes).saturating_sub(16);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[first..bytes.len().min(first + SAMPLE_BYTES)], false);
    let encoding = detector.guess(None, Utf8Detection::Deny);
    report.note(format!("The file is not UTF-8, and was read as {}. {advice}", encoding.name()));
    encoding.decode_without_bom_handling(bytes).0.into_owned()
}

/// Removes a terminal's colour codes, or gives None if there are none. In copied text, their escape
/// character may be spelled out or missing.
fn without_colours(text: &str) -> Option<String> {
    const ESCAPES: [&str; 6] = ["\u{1b}", "␛", "\\x1b", "\\033", "\\e", "^["];
    // In JSON, such letters are part of a name.
    let is_coloured = text.contains("\u{1b}[") || (text.contains("[0m") && !text.contains('{'));
    if !is_coloured {
        return None;
    }
    let mut pieces = text.split('[');
    let mut plain = pieces.next()?.to_owned();
    for piece in pieces {
        let after_numbers = piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        plain.push('[');
        let before = &plain[..plain.len() - 1];
        let escape = ESCAPES.iter().find(|&escape| before.ends_with(escape));
        let rest = match escape {
            Some(_) => after_numbers.strip_prefix(|c: char| c.is_ascii_alphabetic()),
            None => after_numbers.strip_prefix('m').filter(|_| after_numbers.len() < piece.len()),
        };
        if rest.is_some() {
            plain.truncate(before.len() - escape.map_or(0, |escape| escape.len()));
        }
        plain += rest.unwrap_or(piece);
    }
    Some(plain)
}

/// Empties the lines of a Markdown fence or of Python's triple quotes. The rest keep their numbers.
fn without_fence(text: &str) -> String {
    let is_fence = |line: &str| {
        let language = line.trim().strip_prefix("```");
        let value = line.rsplit('=').next().unwrap_or(line).trim().trim_end_matches('\\');
        language.is_some_and(|name| name.chars().all(char::is_alphanumeric))
            || ["\"\"\"", "'''"].contains(&value)
    };
    text.split_inclusive('\n').map(|line| if is_fence(line) { "\n" } else { line }).collect()
}
