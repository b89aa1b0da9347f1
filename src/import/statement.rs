//! A value from JSON, Python or NumPy, with the name that it is given if it has one.

use std::borrow::Cow;

use super::archive::npy;
use super::text::lines::Line;
use crate::error::Result;

pub struct Statement<'a> {
    pub name: String,
    pub line: Line<'a>,
    /// An error says why it is not plain data, which matters only if the value is needed.
    pub value: Result<Value<'a>>,
    /// The value is then an object of the call's arguments.
    pub is_grid_mdp: bool,
}

pub enum Value<'a> {
    Json(Cow<'a, str>),
    NumPy(npy::Array<'a>),
}

impl<'a> Value<'a> {
    pub fn is_compound(&self) -> bool {
        match self {
            Self::Json(json) => json.starts_with(['[', '{']),
            Self::NumPy(array) => !array.shape.is_empty(),
        }
    }

    /// A list of numbers, such as a start, is no map.
    pub fn is_table(&self) -> bool {
        match self {
            Self::Json(json) => {
                let inside = json.strip_prefix('[').map(str::trim_start);
                json.starts_with('{') || inside.is_some_and(|own| own.starts_with(['[', '{', '"']))
            }
            Self::NumPy(array) => array.shape.len() > usize::from(!array.has_text()),
        }
    }

    pub fn into_json(self) -> Cow<'a, str> {
        match self {
            Self::Json(json) => json,
            Self::NumPy(array) => array.to_json().into(),
        }
    }
}
