//! One of NumPy's `.npy` arrays as JSON. Its header is a Python literal, which `literal` reads.

use crate::error::{Error, Result};
use crate::import::literal::python::Parser;
use crate::problem::json::{self, Node};
use crate::problem::limits::MOST_BYTES;
use crate::problem::write::{number_json, text_json};
use crate::words::quoted;

pub const MAGIC: &[u8] = b"\x93NUMPY";
const MOST_AXES: usize = 4;

struct Header {
    kind: u8,
    /// Of one item, in bytes.
    size: usize,
    is_big_endian: bool,
    shape: Vec<usize>,
    is_fortran: bool,
}

fn damaged() -> Error {
    Error::here("is a damaged NumPy array. Save it again.")
}

pub fn to_json(bytes: &[u8]) -> Result<String> {
    let (length, rest) = match bytes.strip_prefix(MAGIC) {
        Some(&[1, _, a, b, ref rest @ ..]) => (u32::from_le_bytes([a, b, 0, 0]), rest),
        Some(&[2 | 3, _, a, b, c, d, ref rest @ ..]) => (u32::from_le_bytes([a, b, c, d]), rest),
        _ => return Err(damaged()),
    };
    let (header, data) = rest.split_at_checked(length as usize).ok_or_else(damaged)?;
    let header = Parser::new(&String::from_utf8_lossy(header)).parse().map_err(|_| damaged())?;
    let header = json::read("", &header, |node| Ok(read_header(node))).map_err(|_| damaged())??;
    let count = header.shape.iter().try_fold(1_usize, |count, &length| count.checked_mul(length));
    match count.filter(|&count| count <= MOST_BYTES / 4) {
        None => return Err(Error::here("has too many numbers. Use a list of transitions.")),
        Some(0) => return Err(Error::here("is an empty NumPy array. Fill it, or leave it out.")),
        Some(count) if count.checked_mul(header.size) != Some(data.len()) => return Err(damaged()),
        Some(_) => {}
    }
    let mut json = String::new();
    header.write(data, 0, 0, &mut json);
    Ok(json)
}

fn read_header(node: Node) -> Result<Header> {
    let fields = node.any_object().map_err(|_| damaged())?;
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
    Ok(Header {
        kind,
        size,
        is_big_endian: written.starts_with('>'),
        shape: shape
            .map_err(|_| Error::here("is a NumPy array with too many axes. Keep three."))?,
        is_fortran: field("fortran_order")?.boolean().map_err(|_| damaged())?,
    })
}

impl Header {
    fn write(&self, data: &[u8], axis: usize, place: usize, json: &mut String) {
        let Some(&length) = self.shape.get(axis) else {
            return json.push_str(&self.item(&data[place * self.size..][..self.size]));
        };
        let faster = if self.is_fortran { &self.shape[..axis] } else { &self.shape[axis + 1..] };
        let stride: usize = faster.iter().product();
        json.push('[');
        for index in 0..length {
            json.extend((index > 0).then_some(','));
            self.write(data, axis + 1, place + index * stride, json);
        }
        json.push(']');
    }

    fn bits(&self, bytes: &[u8]) -> u64 {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        if self.is_big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rev().fold(0, append)
        }
    }

    fn item(&self, bytes: &[u8]) -> String {
        let bits = || self.bits(bytes);
        match (self.kind, self.size) {
            (b'S', _) => text_json(String::from_utf8_lossy(bytes).trim_end_matches('\0')),
            (b'U', _) => {
                let characters =
                    bytes.chunks(4).filter_map(|code| char::from_u32(self.bits(code) as u32));
                text_json(characters.collect::<String>().trim_end_matches('\0'))
            }
            // By way of its shortest digits, so that 0.1 stays 0.1.
            (b'f', 4) => {
                number_json(f32::from_bits(bits() as u32).to_string().parse().unwrap_or(f64::NAN))
            }
            (b'f', _) => number_json(f64::from_bits(bits())),
            (b'i', size) => ((bits() << (64 - 8 * size)) as i64 >> (64 - 8 * size)).to_string(),
            _ => bits().to_string(),
        }
    }
}
