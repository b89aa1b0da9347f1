//! The way from a setting's name to its field in a struct, and the checks of what was given.

use crate::error::{Error, Result};
use crate::mdp::Cmdp;
use crate::methods::setting::{Given, Kind, Setting};
use crate::problem::json::Node;
use crate::problem::limits::MOST_CONSTRAINTS;
use crate::words::{counted, exactly};

/// A struct of settings, with a method among them.
pub trait Fields: Clone + Default {
    /// Every setting that some method takes.
    fn known() -> Vec<&'static Setting>;
    fn choose_method(&mut self, name: &str) -> Result<()>;
    fn set(&mut self, setting: &Setting, numbers: Vec<f64>);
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
            use $crate::methods::setting::{Given, Setting};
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

                fn set(&mut self, setting: &Setting, numbers: Vec<f64>) {
                    match setting.name {
                        $(stringify!($field) => self.$field = Field::from_numbers(numbers),)+
                        other => debug_assert!(false, "{other} has no field"),
                    }
                }

                fn given(&self) -> Given {
                    let all = [$((stringify!($field), self.$field.numbers())),+].into_iter();
                    Given(all.filter_map(|(name, numbers)| Some((name, numbers?))).collect())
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
        let numbers = options.optional(setting.name, |node| match setting.kind {
            Kind::Number => Ok(Some(vec![node.number()?])),
            Kind::Whole => Ok(Some(vec![node.whole()?.into()])),
            Kind::Multipliers => node.list(MOST_CONSTRAINTS, Node::number).map(Some),
            Kind::Switch => Ok(node.boolean()?.then(Vec::new)),
            Kind::Boolean => Ok(Some(vec![node.boolean()?.into()])),
        })?;
        numbers.flatten().into_iter().for_each(|numbers| settings.set(setting, numbers));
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

/// A field as the numbers that a method is given, or None if it is not set.
pub trait Field {
    fn numbers(&self) -> Option<Vec<f64>>;
    fn from_numbers(numbers: Vec<f64>) -> Self;
}

impl Field for Option<f64> {
    fn numbers(&self) -> Option<Vec<f64>> {
        self.map(|number| vec![number])
    }

    fn from_numbers(numbers: Vec<f64>) -> Self {
        numbers.first().copied()
    }
}

impl Field for Option<u32> {
    fn numbers(&self) -> Option<Vec<f64>> {
        self.map(|number| vec![number.into()])
    }

    fn from_numbers(numbers: Vec<f64>) -> Self {
        numbers.first().map(|&number| number as u32)
    }
}

impl Field for Option<Vec<f64>> {
    fn numbers(&self) -> Option<Vec<f64>> {
        self.clone()
    }

    fn from_numbers(numbers: Vec<f64>) -> Self {
        Some(numbers)
    }
}

impl Field for bool {
    fn numbers(&self) -> Option<Vec<f64>> {
        self.then(Vec::new)
    }

    fn from_numbers(_: Vec<f64>) -> Self {
        true
    }
}

impl Field for Option<bool> {
    fn numbers(&self) -> Option<Vec<f64>> {
        self.map(|is_on| vec![is_on.into()])
    }

    fn from_numbers(numbers: Vec<f64>) -> Self {
        numbers.first().map(|&number| number != 0.0)
    }
}
