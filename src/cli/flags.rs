//! A flag for each setting, made from the methods' descriptors.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};

use super::link_settings::Linked;
use crate::error::Result;
use crate::learn::{LearnMethod, LearnSettings};
use crate::methods::Method;
use crate::methods::setting::{Kind, Setting, Value};
use crate::run::Settings;

/// The settings of a command.
pub trait Flagged: Linked {
    fn method_help() -> String;
}

impl Flagged for Settings {
    fn method_help() -> String {
        let names = Method::names().collect::<Vec<_>>().join(", ");
        format!("{names} [default: newton, or exact when tau is 0]")
    }
}

impl Flagged for LearnSettings {
    fn method_help() -> String {
        format!("{} [default: plug-in]", LearnMethod::names().collect::<Vec<_>>().join(", "))
    }
}

pub struct Flags<S> {
    /// Checked later, so that a wrong name gets the same advice as in the packages.
    method: Option<String>,
    others: S,
}

impl<S: Flagged> Flags<S> {
    pub fn settings(&self) -> Result<S> {
        let mut settings = self.others.clone();
        self.method.iter().try_for_each(|name| settings.choose_method(name))?;
        Ok(settings)
    }
}

fn flag(setting: &Setting) -> Arg {
    let flag = Arg::new(setting.name).long(setting.name.replace('_', "-"));
    let flag = flag.help(format!("{} [default: {}]", setting.help, setting.otherwise));
    match setting.kind {
        Kind::Number => flag.value_name("X").value_parser(value_parser!(f64)),
        Kind::Whole => flag.value_name("N").value_parser(value_parser!(u32)),
        Kind::Multipliers => {
            let list = flag.value_name("X,X,…").value_delimiter(',').action(ArgAction::Append);
            list.value_parser(value_parser!(f64))
        }
        Kind::Switch => flag.action(ArgAction::SetTrue),
        Kind::Boolean => flag.value_name("BOOL").value_parser(value_parser!(bool)),
        Kind::Text => flag.value_name("TEXT"),
    }
}

fn value(setting: &Setting, matches: &ArgMatches) -> Option<Value> {
    match setting.kind {
        Kind::Number | Kind::Multipliers => {
            Some(Value::Numbers(matches.get_many(setting.name)?.copied().collect()))
        }
        Kind::Whole => matches.get_one::<u32>(setting.name).copied().map(Value::number),
        Kind::Switch => matches.get_flag(setting.name).then_some(Value::Numbers(Vec::new())),
        Kind::Boolean => matches.get_one::<bool>(setting.name).copied().map(Value::number),
        Kind::Text => matches.get_one(setting.name).cloned().map(Value::Text),
    }
}

impl<S: Flagged> Args for Flags<S> {
    fn augment_args(command: Command) -> Command {
        let method = Arg::new("method").long("method").value_name("NAME");
        command.arg(method.help(S::method_help())).args(S::known().into_iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<S: Flagged> FromArgMatches for Flags<S> {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let mut others = S::default();
        for setting in S::known() {
            value(setting, matches).into_iter().for_each(|value| others.set(setting, value));
        }
        Ok(Self { method: matches.get_one("method").cloned(), others })
    }

    fn update_from_arg_matches(
        &mut self,
        matches: &ArgMatches,
    ) -> std::result::Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
