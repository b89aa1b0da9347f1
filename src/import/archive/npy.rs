//! One of NumPy's `.npy` arrays. Its header is a Python literal, which `literal` reads.

use crate::error::{Error, Result};
use crate::import::literal::python::Parser;
use crate::problem::json::{self, Node};
use crate::problem::limits::MOST_BYTES;
use crate::problem::write::{list_json, number_json, text_json};
use crate::words::quoted;

pub const MAGIC: &[u8] = b"\x93NUMPY";
const MOST_AXES: usize = 4;

pub struct Array<'a> {
    data: &'a [u8],
    kind: u8,
    /// Of one item, in bytes.
    size: usize,
    is_big_endian: bool,
    pub shape: Vec<usize>,
    is_fortran: bool,
}

fn damaged() -> Error {
    Error::here("is a damaged NumPy array. Save it again.")
}

pub fn read(bytes: &[u8]) -> Result<Array<'_>> {
    let (length, rest) = match bytes.strip_prefix(MAGIC) {
        Some(&[1, _, a, b, ref rest @ ..]) => (u32::from_le_bytes([a, b, 0, 0]), rest),
        Some(&[2 | 3, _, a, b, c, d, ref rest @ ..]) => (u32::from_le_bytes([a, b, c, d]), rest),
        _ => return Err(damaged()),
    };
    let (header, data) = rest.split_at_checked(length as usize).ok_or_else(damaged)?;
    let header = Parser::new(&String::from_utf8_lossy(header)).parse().map_err(|_| damaged())?;
    let array =
        json::read("", &header, |node| Ok(describe(data, node))).map_err(|_| damaged())??;
    let count = array.shape.iter().try_fold(1_usize, |count, &length| count.checked_mul(length));
    match count.filter(|&count| count <= MOST_BYTES / 4) {
        None => Err(Error::here("has too many numbers. Use a list of transitions.")),
        Some(0) => Err(Error::here("is an empty NumPy array. Fill it, or leave it out.")),
        Some(count) if count.checked_mul(array.size) != Some(data.len()) => Err(damaged()),
        Some(_) => Ok(array),
    }
}

fn describe<'a>(data: &'a [u8], header: Node) -> Result<Array<'a>> {
    let fields = header.any_object().map_err(|_| damaged())?;
    let field = |key| fields.required(key, "", Ok).map_err(|_| damaged());
    let written = field("descr")?.text().unwrap_or_else(|_| "record".to_owned());
    let (kind, count) = (
        written.as_bytes().get(1).copied(),
        written.get(2..).and_then(|count| count.parse::<u16>().ok()),
    );
    let (kind, size) = match (kind, count.map(usize::from)) {
        (Some(kind @ b'f'), Some(size @ (4 | 8))) => (kind, size),
        (Some(kind @ (b'i' | b'u' | b'b')), Some(size @ (1 | 2 | 4 | 8))) => (kind, size),
        (Some(kind @ b'S'), Some(size @ 1..)) => (kind, size),
        (Some(kind @ b'U'), Some(count @ 1..)) => (kind, 4 * count),
        _ => {
            let kind = if written.contains('O') {
                "Python objects".to_owned()
            } else {
                format!("the type {}", quoted(&written))
            };
            return Err(Error::here(format!(
                "is a NumPy array of {kind}. Save a dense array of floats."
            )));
        }
    };
    let shape =
        field("shape")?.list(MOST_AXES, |length| length.whole().map(|length| length as usize));
    Ok(Array {
        data,
        kind,
        size,
        is_big_endian: written.starts_with('>'),
        shape: shape
            .map_err(|_| Error::here("is a NumPy array with too many axes. Keep three."))?,
        is_fortran: field("fortran_order")?.boolean().map_err(|_| damaged())?,
    })
}

impl Array<'_> {
    pub fn has_text(&self) -> bool {
        matches!(self.kind, b'S' | b'U')
    }

    /// With the last axis running fastest. The array must not have text.
    pub fn numbers(&self) -> Vec<f64> {
        let count = self.data.len() / self.size;
        (0..count).map(|place| self.number(self.item(place))).collect()
    }

    pub fn to_json(&self) -> String {
        self.block_json(&self.shape, 0)
    }

    /// The block at `place` among all those of this `shape`.
    fn block_json(&self, shape: &[usize], place: usize) -> String {
        let [length, inner @ ..] = shape else { return self.item_json(self.item(place)) };
        list_json((0..*length).map(|index| self.block_json(inner, place * length + index)))
    }

    /// `place` counts with the last axis running fastest. In Fortran's order, the first one does.
    fn item(&self, mut place: usize) -> &[u8] {
        if self.is_fortran {
            let step = |(rest, stored), length| (rest / length, stored * length + rest % length);
            place = self.shape.iter().rev().fold((place, 0), step).1;
        }
        &self.data[place * self.size..][..self.size]
    }

    fn bits(&self, bytes: &[u8]) -> u64 {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        if self.is_big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rev().fold(0, append)
        }
    }

    fn signed(&self, bytes: &[u8]) -> i64 {
        let unused = 64 - 8 * self.size;
        (self.bits(bytes) << unused) as i64 >> unused
    }

    /// As in JSON text, NaN becomes infinity and −0 becomes 0.
    fn number(&self, bytes: &[u8]) -> f64 {
        let bits = self.bits(bytes);
        let number = match (self.kind, self.size) {
            _ if bits == 0 => 0.0,
            // By way of its shortest digits, so that 0.1 stays 0.1.
            (b'f', 4) => f32::from_bits(bits as u32).to_string().parse().unwrap_or(f64::NAN),
            (b'f', _) => f64::from_bits(bits),
            (b'i', _) => self.signed(bytes) as f64,
            _ => bits as f64,
        };
        if number.is_nan() { f64::INFINITY } else { number + 0.0 }
    }

    fn item_json(&self, bytes: &[u8]) -> String {
        match self.kind {
            b'S' => text_json(String::from_utf8_lossy(bytes).trim_end_matches('\0')),
            b'U' => {
                let characters =
                    bytes.chunks(4).filter_map(|code| char::from_u32(self.bits(code) as u32));
                text_json(characters.collect::<String>().trim_end_matches('\0'))
            }
            b'f' => number_json(self.number(bytes)),
            // An integer may be a name, so it keeps all its digits.
            b'i' => self.signed(bytes).to_string(),
            _ => self.bits(bytes).to_string(),
        }
    }
}
