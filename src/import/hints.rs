//! Signs that a part of a script which was not run changes the problem, and the warnings for them.

use super::declared::{Declared, Setting};
use super::options::ImportOptions;

#[derive(Clone, Copy, PartialEq)]
pub enum Hint {
    /// The code gives this value, or passes on a number that may be it.
    Value(Setting, f64),
    /// The code computes a value.
    Computed(Setting),
    /// The code uses the setting, which matters if the file does not state it.
    Mention(Setting),
    Terminals,
    /// The code gives rewards of its own, or changes an entry of the model.
    Change,
}

/// Each hint, with the number of the first line that gives it, or 0 in a file with no lines.
#[derive(Default)]
pub struct Hints(Vec<(Hint, usize)>);

const MOST_HINTS: usize = 100;

impl Hints {
    pub fn add(&mut self, hint: Hint, line: usize) {
        let has_room = self.0.len() < MOST_HINTS || !matches!(hint, Hint::Value(..));
        if has_room && self.0.iter().all(|(own, _)| *own != hint) {
            self.0.push((hint, line));
        }
    }

    /// A warning for each setting that neither the file nor the user has put beyond doubt.
    pub fn warnings(
        &self,
        declared: &Declared,
        options: &ImportOptions,
        is_grid: bool,
    ) -> Vec<String> {
        let first = |is_open: &dyn Fn(Hint) -> bool| {
            let &(_, line) = self.0.iter().find(|(hint, _)| is_open(*hint))?;
            Some(if line == 0 { "The file".to_owned() } else { format!("Line {line}") })
        };
        let mut warnings = Vec::new();
        for (setting, noun, is_settled) in [
            (Setting::Gamma, "discount", options.gamma.is_some()),
            (Setting::Horizon, "horizon", options.horizon.is_some()),
            (Setting::Slip, "slip", options.slip.is_some() || !is_grid),
        ] {
            let used = declared.get(setting, None).ok().flatten();
            let is_open = |hint| match hint {
                Hint::Value(own, value) => own == setting && used != Some(value),
                Hint::Computed(own) => own == setting,
                Hint::Mention(own) => own == setting && used.is_none(),
                Hint::Terminals | Hint::Change => false,
            };
            warnings.extend(first(&is_open).filter(|_| !is_settled).map(|line| {
                let id = setting.id();
                format!("{line} may set the {noun}, but code is not run. To set it, use --{id}.")
            }));
        }
        let has_exits = declared.has_terminals
            || options.legend.values().chain(options.answers.values()).any(|role| role == "exit");
        let advice = match is_grid {
            true => "To end the episode in the cells with the number N, use --legend N=exit.",
            false => "To end the episode in a state, make every action stay there and pay 0.",
        };
        warnings.extend(first(&|hint| hint == Hint::Terminals && !has_exits).map(|line| {
            format!("{line} may name terminal states, which were not applied. {advice}")
        }));
        warnings.extend(first(&|hint| hint == Hint::Change).map(|line| {
            format!("{line} may change the rewards or the transitions, and was not applied.")
        }));
        warnings
    }
}
