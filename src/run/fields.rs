//! The way from a setting's name to its field in a struct, and the checks of what was given.

use crate::error::{Error, Result};
use crate::mdp::Cmdp;
use crate::methods::setting::{Given, Kind, Setting, Value};
use crate::problem::json::Node;
use crate::problem::limits::MOST_CONSTRAINTS;
use crate::words::{counted, exactly};

/// A struct of settings, with a method among them.
pub trait Fields: Clone + Default {
    /// Every setting that some method takes.
    fn known() -> Vec<&'static Setting>;
    fn choose_method(&mut self, name: &str) -> Result<()>;
    fn set(&mut self, setting: &Setting, value: Value);
    fn given(&self) -> Given;

    fn checked(&self, model: &Cmdp) -> Result<Given> {
        let given = self.given();
        Self::known().into_iter().try_for_each(|setting| check_range(setting, &given, model))?;
        Ok(given)
    }
}

/// Makes a public struct that has [`Fields`].
macro_rules! settings {
    (
        $(#[$doc:meta])* $name:ident {
            $(#[$method_doc:meta])* method: $method:ty;
            $($(#[$field_doc:meta])* $field:ident: $type:ty,)+
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default, PartialEq)]
        #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), serde(default))]
        #[non_exhaustive]
        pub struct $name {
            $(#[$method_doc])* pub method: Option<$method>,
            $($(#[$field_doc])* pub $field: $type,)+
        }

        const _: () = {
            use $crate::error::Result;
            use $crate::methods::setting::{Given, Setting, Value};
            use $crate::run::fields::{Field, Fields, read};

            impl $name {
                /// Reads settings from a JSON object with the same keys as the fields. All are
                /// optional.
                pub fn from_json(text: &str) -> Result<Self> {
                    $crate::problem::json::read("options", text, read)
                }
            }

            impl Fields for $name {
                fn known() -> Vec<&'static Setting> {
                    <$method>::settings()
                }

                fn choose_method(&mut self, name: &str) -> Result<()> {
                    self.method = Some(name.parse()?);
                    Ok(())
                }

                fn set(&mut self, setting: &Setting, value: Value) {
                    match setting.name {
                        $(stringify!($field) => self.$field = Field::from_value(&value),)+
                        other => debug_assert!(false, "{other} has no field"),
                    }
                }

                fn given(&self) -> Given {
                    let all = [$((stringify!($field), self.$field.value())),+].into_iter();
                    Given(all.filter_map(|(name, value)| Some((name, value?))).collect())
                }
            }
        };
    };
}
pub(crate) use settings;

pub fn read<S: Fields>(node: Node) -> Result<S> {
    let known = S::known();
    let keys: Vec<&str> = ["method"].into_iter().chain(known.iter().map(|s| s.name)).collect();
    let options = node.object(&keys)?;
    let mut settings = S::default();
    options.optional("method", |node| {
        settings.choose_method(&node.text()?).map_err(|error| Error::here(error.reason()))
    })?;
    for setting in known {
        let value = options.optional(setting.name, |node| {
            Ok(match setting.kind {
                Kind::Number => Some(Value::number(node.number()?)),
                Kind::Whole => Some(Value::number(node.whole()?)),
                Kind::Multipliers => {
                    Some(Value::Numbers(node.list(MOST_CONSTRAINTS, Node::number)?))
                }
                Kind::Switch => node.boolean()?.value(),
                Kind::Boolean => Some(Value::number(node.boolean()?)),
                Kind::Text => Some(Value::Text(node.text()?)),
            })
        })?;
        value.flatten().into_iter().for_each(|value| settings.set(setting, value));
    }
    Ok(settings)
}

fn check_range(setting: &Setting, given: &Given, model: &Cmdp) -> Result<()> {
    let Some(numbers) = given.numbers(setting.name) else { return Ok(()) };
    let refuse = |reason: String| Err(Error::new(setting.name, reason));
    let [least, most] = setting.range;
    if let Some(&number) = numbers.iter().find(|number| !(least..=most).contains(number)) {
        let [number, least, most] = [number, least, most].map(exactly);
        return refuse(format!("must be from {least} to {most}, not {number}."));
    }
    let constraints = model.constraints.len();
    if setting.kind == Kind::Multipliers && numbers.len() != constraints {
        let found = counted(numbers.len(), "number");
        return refuse(format!("has {found}, but needs {constraints}: one for each constraint."));
    }
    match setting.excludes.filter(|other| given.numbers(other).is_some()) {
        Some(other) => refuse(format!("cannot go with {other}. Keep one.")),
        None => Ok(()),
    }
}

/// A setting that would silently do nothing is a trap, so each that `taker` has no use for is
/// dropped with a warning.
pub fn drop_unused<S: Fields>(
    given: &mut Given,
    is_taken: impl Fn(&Setting) -> bool,
    taker: &str,
) -> Vec<String> {
    let mut warnings = Vec::new();
    for setting in S::known() {
        if given.has(setting) && !is_taken(setting) {
            warnings.push(format!("{} has no effect on {taker}.", setting.name));
            given.0.retain(|(name, _)| *name != setting.name);
        }
    }
    warnings
}

/// A field as the value that a method is given, or None if it is not set.
pub trait Field {
    fn value(&self) -> Option<Value>;
    fn from_value(value: &Value) -> Self;
}

impl Field for Option<f64> {
    fn value(&self) -> Option<Value> {
        self.map(Value::number)
    }

    fn from_value(value: &Value) -> Self {
        value.numbers().first().copied()
    }
}

impl Field for Option<u32> {
    fn value(&self) -> Option<Value> {
        self.map(Value::number)
    }

    fn from_value(value: &Value) -> Self {
        value.numbers().first().map(|&number| number as u32)
    }
}

impl Field for Option<Vec<f64>> {
    fn value(&self) -> Option<Value> {
        self.clone().map(Value::Numbers)
    }

    fn from_value(value: &Value) -> Self {
        Some(value.numbers().to_vec())
    }
}

impl Field for bool {
    fn value(&self) -> Option<Value> {
        self.then_some(Value::Numbers(Vec::new()))
    }

    fn from_value(_: &Value) -> Self {
        true
    }
}

impl Field for Option<bool> {
    fn value(&self) -> Option<Value> {
        self.map(Value::number)
    }

    fn from_value(value: &Value) -> Self {
        value.numbers().first().map(|&number| number != 0.0)
    }
}

impl Field for Option<String> {
    fn value(&self) -> Option<Value> {
        self.clone().map(Value::Text)
    }

    fn from_value(value: &Value) -> Self {
        value.text().map(str::to_owned)
    }
}
