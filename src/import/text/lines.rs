//! A file's lines, which keep their numbers whatever is taken from among them.

use super::symbol::is_word;
use crate::error::{Error, Result};
use crate::words::{counted, quoted};

/// As many as a list of transitions within the size limit can have.
const MOST_LINES: usize = 7_000_000;
const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

impl<'a> Line<'a> {
    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// Blank, or a sheet's row of empty cells.
    pub fn is_void(&self) -> bool {
        self.text.chars().all(|c| c.is_whitespace() || ",;\"".contains(c))
    }

    pub fn indent(&self) -> usize {
        self.text.chars().take_while(|c| c.is_whitespace()).count()
    }

    /// Without the empty cells and the quotes that a sheet puts round a line of text.
    pub fn content(&self) -> &'a str {
        self.text.trim_matches(|c: char| c.is_whitespace() || ",;\"".contains(c))
    }

    /// The text after a comment's mark. A row that begins with a wall, `#`, can look like a comment.
    pub fn comment(&self) -> Option<&'a str> {
        let text = self.content();
        let rest = text.trim_start_matches(['#', '%', '/']);
        (rest.len() < text.len()).then(|| rest.trim())
    }

    pub fn has_word(&self) -> bool {
        self.text.split(|c: char| !c.is_alphabetic()).any(is_word)
    }

    /// Whether it reads as a heading or a sentence, whatever stands around it.
    pub fn is_words(&self) -> bool {
        let text = self.content();
        let is_walled = text.starts_with('#') && text.ends_with('#');
        if is_walled || !text.chars().any(char::is_lowercase) {
            return false;
        }
        let tokens = || text.split(|c: char| !c.is_alphanumeric()).filter(|run| !run.is_empty());
        if !text.split(SEPARATORS).any(|cell| cell.trim().contains(' ')) {
            let word = text.trim_end_matches([':', '.']);
            return is_word(word) && (word.starts_with(char::is_uppercase) || text.ends_with(':'));
        }
        let is_long =
            |run: &&str| run.chars().nth(1).is_some() && run.starts_with(char::is_alphabetic);
        self.has_word() && 2 * tokens().filter(is_long).count() >= tokens().count()
    }

    /// Its number and text, for a question to the user.
    pub fn cited(&self) -> String {
        format!("line {} ({})", self.number, quoted(self.text.trim().trim_end_matches([',', ';'])))
    }

    pub fn fault(&self, reason: impl Into<String>) -> Error {
        Error::new(format!("line {}", self.number), reason)
    }
}

/// Whether walls run down both sides, so that a blank line among these is no row of floor.
pub fn are_walled<'a>(mut lines: impl Iterator<Item = &'a Line<'a>>) -> bool {
    let mut shape = None;
    lines.all(|line| {
        let (text, own) = (line.text.trim(), (line.indent(), line.text.trim_end().len()));
        text.starts_with('#')
            && text.ends_with('#')
            && text.len() > 1
            && *shape.get_or_insert(own) == own
    })
}

/// The first `bytes` of the text, and the rest of a character that they would cut.
pub fn beginning(text: &str, bytes: usize) -> &str {
    &text[..(bytes..text.len()).find(|&end| text.is_char_boundary(end)).unwrap_or(text.len())]
}

/// The lines that are not empty.
pub fn numbered(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let lines = (1..).zip(text.lines()).filter(|(_, text)| !text.is_empty());
    lines.map(|(number, text)| Line { number, text })
}

pub fn collect(text: &str) -> Result<Vec<Line<'_>>> {
    if numbered(text).nth(MOST_LINES).is_some() {
        let reason = format!("has over {}. Shrink it.", counted(MOST_LINES, "line"));
        return Err(Error::new("file", reason));
    }
    Ok(numbered(text).collect())
}
