//! Reads JSON one value at a time, so that every error can name its field and nothing is allocated
//! for a part that has not been checked.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::{self, Deserializer as _, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::limits::{MOST_STATES, check_count, check_index, check_length, check_number};
use crate::error::{Error, Result, Within};
use crate::words::{counted, printable, quoted, suggest};

#[derive(Clone, Copy)]
pub struct Node<'a>(&'a RawValue);

/// Runs `read` on the document in `text`. `name` is the field of mistakes in the whole.
pub fn read<T>(name: &str, text: &str, read: impl FnOnce(Node) -> Result<T>) -> Result<T> {
    let text = text.trim_start_matches('\u{feff}');
    let outcome = match serde_json::from_str(text) {
        Ok(raw) => read(Node(raw)),
        // Python writes NaN and Infinity, which are not JSON. Read on to find the field.
        Err(syntax) => match serde_json::from_str(&overflow_non_finite(text)) {
            Ok(raw) => read(Node(raw)),
            Err(_) if text.trim().is_empty() => Err(Error::here("is empty.")),
            Err(_) => Err(Error::here(format!("is not valid JSON: {syntax}."))),
        },
    };
    outcome.map_err(|error| if error.field().is_empty() { error.within(name) } else { error })
}

fn overflow_non_finite(text: &str) -> String {
    let (mut result, mut rest) = (String::with_capacity(text.len()), text);
    while let Some((outside, after)) = rest.split_once('"').or(Some((rest, ""))) {
        result += &outside.replace("NaN", "1e999").replace("Infinity", "1e999");
        let mut escaped = false;
        let closing = after.find(|c| {
            let closes = c == '"' && !escaped;
            escaped = c == '\\' && !escaped;
            closes
        });
        let Some(closing) = closing else { break };
        result.push('"');
        result += &after[..=closing];
        rest = &after[closing + 1..];
    }
    result
}

impl<'a> Node<'a> {
    pub fn source(self) -> &'a str {
        self.0.get()
    }

    pub fn is_null(self) -> bool {
        self.source() == "null"
    }

    pub fn is_list(self) -> bool {
        self.source().starts_with('[')
    }

    pub fn is_text(self) -> bool {
        self.source().starts_with('"')
    }

    /// How many lists open before the first value.
    pub fn depth(self) -> usize {
        let opening = self.source().bytes().take_while(|&b| b == b'[' || b.is_ascii_whitespace());
        opening.filter(|&b| b == b'[').count()
    }

    fn mismatch(self, expected: &str) -> Error {
        let found = match self.source().as_bytes()[0] {
            b'{' => "an object".to_owned(),
            b'[' => "a list".to_owned(),
            b'"' => format!("the text {}", printable(self.source())),
            _ => printable(self.source()),
        };
        Error::here(format!("must be {expected}, not {found}."))
    }

    pub fn number(self) -> Result<f64> {
        check_number(self.source().parse().map_err(|_| self.mismatch("a finite number"))?)
    }

    pub fn or_null<T>(self, read: impl FnOnce(Self) -> Result<T>) -> Result<Option<T>> {
        (!self.is_null()).then(|| read(self)).transpose()
    }

    pub fn whole(self) -> Result<u32> {
        match self.number()? {
            number if f64::from(number as u32) == number => Ok(number as u32),
            _ => Err(self.mismatch("a whole number from 0 to 4,294,967,295")),
        }
    }

    /// The number of a state or an action, of which there are `count`.
    pub fn index(self, count: usize, noun: &str) -> Result<u32> {
        check_index(self.whole()? as usize, count, noun)
    }

    pub fn boolean(self) -> Result<bool> {
        self.source().parse().map_err(|_| self.mismatch("true or false"))
    }

    pub fn text(self) -> Result<String> {
        serde_json::from_str(self.source()).map_err(|_| self.mismatch("text in quotes"))
    }

    /// Visits a list's items, and returns how many there are.
    pub fn each(self, mut visit: impl FnMut(usize, Node<'a>) -> Result<()>) -> Result<usize> {
        let mut count = 0;
        self.walk(b'[', "a list", &mut |_, item| {
            count += 1;
            visit(count - 1, item).at(count - 1)
        })?;
        Ok(count)
    }

    /// Visits a list that must have `length` items, one for each `noun`.
    pub fn each_of(
        self,
        length: usize,
        noun: &str,
        mut visit: impl FnMut(usize, Node<'a>) -> Result<()>,
    ) -> Result<()> {
        let found =
            self.each(|index, item| if index < length { visit(index, item) } else { Ok(()) })?;
        check_length(found, length, noun)
    }

    /// Reads a list that must have `length` items, one for each `noun`.
    pub fn list_of<T>(
        self,
        length: usize,
        noun: &str,
        read: impl Fn(Node<'a>) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        self.each_of(length, noun, |_, item| read(item).map(|item| items.push(item)))?;
        Ok(items)
    }

    pub fn list<T>(self, most: usize, read: impl Fn(Node<'a>) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        let found = self.each(|index, item| {
            if index < most {
                items.push(read(item)?);
            }
            Ok(())
        })?;
        check_count(found, most)?;
        Ok(items)
    }

    /// An object whose keys are the user's own names.
    pub fn named<T>(
        self,
        mut read: impl FnMut(&str, Node<'a>) -> Result<T>,
    ) -> Result<BTreeMap<String, T>> {
        let mut values = BTreeMap::new();
        for (key, node) in self.entries()? {
            let value = read(&key, node).at(quoted(&key))?;
            values.insert(key, value);
        }
        Ok(values)
    }

    /// An object with no keys but the `known` ones.
    pub fn object(self, known: &[&str]) -> Result<Object<'a>> {
        let object = self.any_object()?;
        object.allow_only(known)?;
        Ok(object)
    }

    pub fn any_object(self) -> Result<Object<'a>> {
        self.entries().map(Object)
    }

    /// An object's keys and values, in the order of the file.
    pub fn fields(self) -> Result<Vec<(String, Self)>> {
        // This refuses repeated keys, and too many.
        let mut fields = Vec::with_capacity(self.entries()?.len());
        self.walk(b'{', "an object in braces", &mut |key, node| {
            fields.push((key, node));
            Ok(())
        })?;
        Ok(fields)
    }

    fn entries(self) -> Result<BTreeMap<String, Node<'a>>> {
        let mut entries = BTreeMap::new();
        self.walk(b'{', "an object in braces", &mut |key, node| {
            if entries.len() == MOST_STATES {
                return Err(Error::here(format!("has over {}.", counted(MOST_STATES, "key"))));
            }
            if entries.contains_key(&key) {
                return Err(Error::here(format!("has the key {} twice. Keep one.", quoted(&key))));
            }
            entries.insert(key, node);
            Ok(())
        })?;
        Ok(entries)
    }

    fn walk(self, opening: u8, expected: &str, visit: &mut Visit<'_, 'a>) -> Result<()> {
        if self.source().as_bytes()[0] != opening {
            return Err(self.mismatch(expected));
        }
        let mut failure = None;
        let walker = Walker { visit, failure: &mut failure };
        let outcome = serde_json::Deserializer::from_str(self.source()).deserialize_any(walker);
        outcome.map_err(|_| failure.unwrap_or_else(|| Error::here("has a key that is not text.")))
    }
}

/// What an importer needs to tell a document's kind from its shape.
#[cfg(feature = "import")]
impl<'a> Node<'a> {
    pub fn is_object(self) -> bool {
        self.source().starts_with('{')
    }

    /// How many items a list has.
    pub fn count(self) -> Result<usize> {
        self.each(|_, _| Ok(()))
    }

    /// The first item, if this is a list that has one.
    pub fn first(self) -> Option<Self> {
        let items = self.source().strip_prefix('[')?;
        serde_json::Deserializer::from_str(items).into_iter().next()?.ok().map(Node)
    }
}

pub struct Object<'a>(BTreeMap<String, Node<'a>>);

impl<'a> Object<'a> {
    pub fn allow_only(&self, known: &[&str]) -> Result<()> {
        let unknown = self.0.keys().find(|key| !known.contains(&key.as_str()));
        unknown.map_or(Ok(()), |key| Err(unknown_key(key, known.iter().copied())))
    }

    /// A null counts as absent.
    pub fn optional<T>(
        &self,
        key: &str,
        read: impl FnOnce(Node<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        let node = self.0.get(key).filter(|node| !node.is_null());
        node.map(|&node| read(node).within(key)).transpose()
    }

    pub fn or_default<T: Default>(
        &self,
        key: &str,
        read: impl FnOnce(Node<'a>) -> Result<T>,
    ) -> Result<T> {
        self.optional(key, read).map(Option::unwrap_or_default)
    }

    /// `example` shows in the error how to supply the missing key.
    pub fn required<T>(
        &self,
        key: &str,
        example: &str,
        read: impl FnOnce(Node<'a>) -> Result<T>,
    ) -> Result<T> {
        self.optional(key, read)?.ok_or_else(|| missing_key(key, example))
    }
}

pub fn unknown_key<'a>(key: &str, known: impl Iterator<Item = &'a str> + Clone) -> Error {
    let field = if key.is_empty() { quoted(key) } else { printable(key) };
    Error::new(field, format!("is not a known key. {}", suggest(key, known)))
}

pub fn missing_key(key: &str, example: &str) -> Error {
    Error::new(key, format!("is missing. Add it, as in \"{key}\": {example}."))
}

type Visit<'v, 'a> = dyn FnMut(String, Node<'a>) -> Result<()> + 'v;

struct Walker<'w, 'v, 'a> {
    visit: &'w mut Visit<'v, 'a>,
    failure: &'w mut Option<Error>,
}

impl<'a> Walker<'_, '_, 'a> {
    fn pass<E: de::Error>(&mut self, key: String, raw: &'a RawValue) -> std::result::Result<(), E> {
        *self.failure = (self.visit)(key, Node(raw)).err();
        if self.failure.is_some() { Err(E::custom("")) } else { Ok(()) }
    }
}

impl<'a> Visitor<'a> for Walker<'_, '_, 'a> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut items: A) -> std::result::Result<(), A::Error> {
        while let Some(raw) = items.next_element()? {
            self.pass(String::new(), raw)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut entries: A) -> std::result::Result<(), A::Error> {
        while let Some((key, raw)) = entries.next_entry()? {
            self.pass(key, raw)?;
        }
        Ok(())
    }
}
