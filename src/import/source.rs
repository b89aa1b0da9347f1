//! Where the text of an imported problem's file comes from.

use crate::error::Result;
use crate::problem::{StatedProblem, write};

#[derive(Clone, Debug, Default)]
pub enum Source {
    /// The user's own text, with the options applied.
    ProblemFile(String),
    /// A model that has the key `constraints`, which is kept even if its list is empty.
    ModelWithConstraints,
    #[default]
    Other,
}

impl Source {
    /// `stated` is what was read from this source.
    pub fn into_text(self, stated: &StatedProblem) -> Result<String> {
        match self {
            Self::ProblemFile(text) => Ok(text),
            Self::ModelWithConstraints => write::problem(stated, &["constraints"]),
            Self::Other => write::problem(stated, &[]),
        }
    }
}
