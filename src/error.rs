/// A mistake in a problem or in the settings.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{field}: {reason}")]
pub struct Error {
    field: String,
    reason: String,
}

impl Error {
    pub(crate) fn new(field: impl Into<String>, reason: impl Into<String>) -> Self {
        Self { field: field.into(), reason: reason.into() }
    }

    /// A mistake in the value at hand; the readers above it fill in the field.
    pub(crate) fn here(reason: impl Into<String>) -> Self {
        Self::new("", reason)
    }

    pub(crate) fn within(mut self, outer: &str) -> Self {
        let joint = if self.field.is_empty() || self.field.starts_with('[') { "" } else { "." };
        self.field = format!("{outer}{joint}{}", self.field);
        self
    }

    /// Where the mistake is, such as `grid.rows[2]`.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// What is wrong there, and how to mend it.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Adds the outer part of the field to a result's error.
pub(crate) trait Within {
    fn within(self, key: &str) -> Self;
    /// Adds `[index]`.
    fn at(self, index: impl std::fmt::Display) -> Self;
}

impl<T> Within for Result<T> {
    fn within(self, key: &str) -> Self {
        self.map_err(|error| error.within(key))
    }

    fn at(self, index: impl std::fmt::Display) -> Self {
        self.map_err(|error| error.within(&format!("[{index}]")))
    }
}
