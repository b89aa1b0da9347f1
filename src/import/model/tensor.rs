//! A block of numbers with up to three axes, from nested lists or from NumPy.

use crate::error::{Error, Result};
use crate::import::archive::npy;
use crate::import::text::number;
use crate::problem::json::Node;
use crate::problem::limits::{LARGEST_NUMBER, MOST_BYTES};
use crate::words::counted;

/// As many as a file within the size limit can hold, at one digit and a comma each.
const MOST_NUMBERS: usize = MOST_BYTES / 2;
const MOST_AXES: usize = 3;

pub struct Tensor {
    pub shape: Vec<usize>,
    /// The last axis runs fastest. Null is −∞, and an empty row is a row of nulls.
    numbers: Vec<f64>,
}

impl From<npy::Array<'_>> for Tensor {
    fn from(array: npy::Array) -> Self {
        Self { numbers: array.numbers(), shape: array.shape }
    }
}

impl Tensor {
    pub fn can_hold(array: &npy::Array) -> bool {
        !array.has_text() && array.shape.len() <= MOST_AXES
    }

    pub fn read(node: Node) -> Result<Self> {
        let mut shape = vec![node.count()?];
        let mut list = node;
        while let Some(inner) = first_filled(list).filter(|inner| inner.is_list()) {
            if shape.len() == MOST_AXES {
                return Err(Error::here(
                    "has more than three axes. Keep state, action and next state.",
                ));
            }
            shape.push(inner.count()?);
            list = inner;
        }
        let count = shape.iter().try_fold(1_usize, |count, &length| count.checked_mul(length));
        if count.is_none_or(|count| count > MOST_NUMBERS) {
            let reason = format!(
                "is over the limit of {}. Use a list of transitions.",
                counted(MOST_NUMBERS, "number")
            );
            return Err(Error::here(reason));
        }
        let mut numbers = Vec::new();
        fill(node, &shape, &mut numbers)?;
        Ok(Self { shape, numbers })
    }

    pub fn at(&self, place: usize) -> f64 {
        self.numbers[place]
    }

    /// Whether the file has null or NaN here.
    pub fn is_missing(&self, place: usize) -> bool {
        !self.numbers[place].is_finite()
    }

    pub fn has_missing(&self) -> bool {
        (0..self.numbers.len()).any(|place| self.is_missing(place))
    }

    /// "2×3×3"
    pub fn size(&self) -> String {
        self.shape.iter().map(usize::to_string).collect::<Vec<_>>().join("×")
    }

    /// Puts the indices of a number, but for the last `skipped`, into an error's field.
    pub fn within(&self, mut place: usize, skipped: usize, mut error: Error) -> Error {
        for (axis, length) in self.shape.iter().rev().enumerate() {
            if axis >= skipped {
                error = error.within(&format!("[{}]", place % length));
            }
            place /= length;
        }
        error
    }

    pub fn finite(&self, place: usize) -> Result<f64> {
        match self.at(place) {
            number if number.abs() <= LARGEST_NUMBER => Ok(number),
            _ => {
                let reason = format!("must be a finite number, within ±{LARGEST_NUMBER:e}.");
                Err(self.within(place, 0, Error::here(reason)))
            }
        }
    }
}

/// JSON can hold a fraction only as text.
pub fn read_number(node: Node) -> Result<f64> {
    node.number().or_else(|error| {
        let fraction = node.text().ok().filter(|text| text.contains('/'));
        fraction.and_then(|text| number::quantity(&text)).ok_or(error)
    })
}

fn is_null_or_empty(node: Node) -> bool {
    node.is_null() || (node.is_list() && node.source()[1..].trim_start().starts_with(']'))
}

fn first_filled(list: Node) -> Option<Node> {
    let mut found = list.first().filter(|&item| !is_null_or_empty(item));
    if found.is_none() {
        let keep = |_, item| {
            found = found.or(Some(item).filter(|&item| !is_null_or_empty(item)));
            Ok(())
        };
        list.each(keep).ok()?;
    }
    found
}

fn fill(node: Node, shape: &[usize], numbers: &mut Vec<f64>) -> Result<()> {
    match shape {
        _ if is_null_or_empty(node) => {
            numbers.extend(std::iter::repeat_n(f64::NEG_INFINITY, shape.iter().product()));
        }
        [] => numbers.push(node.source().parse().or_else(|_| read_number(node))?),
        [length, inner @ ..] => {
            let read =
                |index, item| if index < *length { fill(item, inner, numbers) } else { Ok(()) };
            let found = node.each(read)?;
            if found != *length {
                let found = counted(found, "item");
                return Err(Error::here(format!(
                    "has {found}, but the first has {length}. Make them equal."
                )));
            }
        }
    }
    Ok(())
}
