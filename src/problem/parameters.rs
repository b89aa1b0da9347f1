//! Named numbers, which the formulas of a table can use.

use super::json::Node;
use super::limits::{MOST_PARAMETERS, check_count, check_number};
use crate::error::{Error, Result, Within};
use crate::formula::{Formula, check_name};
use crate::words::{exactly, quoted, suggest};

#[derive(Clone)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify, serde::Serialize, serde::Deserialize))]
pub struct Parameter {
    pub name: String,
    pub value: f64,
    pub min: f64,
    pub max: f64,
}

/// In the order of the file, which is that of the sliders.
pub fn read(node: Node) -> Result<Vec<Parameter>> {
    let fields = node.fields()?;
    check_count(fields.len(), MOST_PARAMETERS)?;
    fields.into_iter().map(|(name, node)| parameter(&name, node).at(quoted(&name))).collect()
}

fn parameter(name: &str, node: Node) -> Result<Parameter> {
    check_name(name)?;
    let parameter = node.object(&["value", "min", "max"])?;
    let value = parameter.required("value", "0.5", Node::number)?;
    let usual = if (0.0..=1.0).contains(&value) { 1.0 } else { 2.0 * value };
    let min = parameter.optional("min", Node::number)?.unwrap_or(usual.min(0.0));
    let max = parameter.optional("max", Node::number)?.unwrap_or(usual.max(0.0));
    Parameter { name: name.to_owned(), value, min, max }.in_range().within("value")
}

impl Parameter {
    fn in_range(self) -> Result<Self> {
        if (self.min..=self.max).contains(&self.value) {
            return Ok(self);
        }
        let [value, min, max] = [self.value, self.min, self.max].map(exactly);
        Err(Error::here(format!(
            "{value} is outside its range, from {min} to {max}. Change it, or its \"min\" or \"max\"."
        )))
    }
}

/// The parameters as formulas see them.
pub struct Scope<'a> {
    names: Vec<&'a str>,
    values: Vec<f64>,
}

impl<'a> Scope<'a> {
    pub fn new(parameters: &'a [Parameter]) -> Self {
        let (names, values) = parameters.iter().map(|own| (own.name.as_str(), own.value)).unzip();
        Self { names, values }
    }

    pub fn evaluate(&self, text: &str) -> Result<f64> {
        let formula = Formula::parse(text, &mut |name| self.index_of(name));
        let value = formula.and_then(|formula| formula.evaluate(&self.values));
        check_number(
            value.map_err(|mistake| Error::here(format!("in {}, {mistake}", quoted(text))))?,
        )
    }

    fn index_of(&self, name: &str) -> std::result::Result<usize, String> {
        self.names.iter().position(|known| *known == name).ok_or_else(|| {
            let advice = match self.names[..] {
                [] => "Add it as one, or write a number.".to_owned(),
                _ => suggest(name, self.names.iter().copied()),
            };
            format!("there is no parameter {}. {advice}", quoted(name))
        })
    }

    /// Reads a number, or a formula in quotes.
    #[inline]
    pub fn number(&self, node: Node) -> Result<f64> {
        if node.is_text() { self.evaluate(&node.text()?) } else { node.number() }
    }
}
