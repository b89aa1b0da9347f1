//! From a file's bytes to text.

use std::borrow::Cow;

use super::limits::MOST_BYTES;
use crate::error::{Error, Result};

pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MOST_BYTES {
        let reason = "is over the limit of 64 MB. Leave out indentation and zero probabilities.";
        return Err(Error::new("file", reason));
    }
    Ok(())
}

/// UTF-8, or UTF-16 as Windows tools write it.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    check_size(bytes.len())?;
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (units, odd) = bytes.as_chunks::<2>();
        let text: Option<String> =
            char::decode_utf16(units.iter().map(|&u| unit(u))).map(|c| c.ok()).collect();
        let damaged = || Error::new("file", "is damaged UTF-16 text. Save it as UTF-8.");
        text.filter(|_| odd.is_empty()).map(Cow::Owned).ok_or_else(damaged)
    };
    match bytes {
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => utf16(u16::from_be_bytes),
        _ => std::str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
            let line = 1 + bytes[..error.valid_up_to()].iter().filter(|&&b| b == b'\n').count();
            Error::new("file", format!("is not UTF-8 text, in line {line}. Save it as UTF-8."))
        }),
    }
}
