//! The files in a zip archive, within the size limit once unpacked.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use crate::error::{Error, Result};
use crate::problem::limits::MOST_BYTES;

const MOST_MEMBERS: usize = 4096;

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    let has_workbook = |archive: ZipArchive<_>| archive.index_for_name("xl/workbook.xml").is_some();
    is_zip(bytes) && ZipArchive::new(Cursor::new(bytes)).is_ok_and(has_workbook)
}

fn damaged<E>(_: E) -> Error {
    let reason = "is a damaged or locked archive. Save it again, or save its cells as CSV.";
    Error::new("file", reason)
}

fn too_large() -> Error {
    let reason = "is over the limit of 64 MB once unpacked. Write a list of transitions as CSV, \
                  without the zero probabilities, or give the arrays to from_arrays in the Python \
                  package.";
    Error::new("file", reason)
}

/// Each file's name and bytes. The sizes that the archive declares are checked before anything is
/// unpacked, and no file may outgrow its own.
pub fn unpack(bytes: &[u8]) -> Result<Vec<(String, Vec<u8>)>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.len() > MOST_MEMBERS {
        return Err(Error::new(
            "file",
            "is an archive of too many files. Keep those of the model.",
        ));
    }
    let mut declared = 0_u64;
    for place in 0..archive.len() {
        declared = declared.saturating_add(archive.by_index_raw(place).map_err(damaged)?.size());
    }
    if declared > MOST_BYTES as u64 {
        return Err(too_large());
    }
    let mut members = Vec::new();
    for place in 0..archive.len() {
        let member = archive.by_index(place).map_err(damaged)?;
        let (name, size) = (String::from_utf8_lossy(member.name_raw()).into_owned(), member.size());
        let mut content = Vec::new();
        member.take(size + 1).read_to_end(&mut content).map_err(damaged)?;
        if content.len() as u64 != size {
            return Err(damaged(()));
        }
        members.push((name, content));
    }
    Ok(members)
}
