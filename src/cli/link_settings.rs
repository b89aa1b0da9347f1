//! Takes a link's settings as the page would, and says what became of each. A flag comes first.

use super::link::{Link, StoredSettings};
use crate::error::{Result, Within};
use crate::learn::{LearnMethod, LearnSettings};
use crate::mdp::Cmdp;
use crate::methods::Method;
use crate::methods::setting::{Kind, RULE};
use crate::problem::write::object_json;
use crate::run::Settings;
use crate::run::fields::Fields;
use crate::run::fit::Selection;
use crate::words::printable;

/// Settings that a link can hold.
pub trait Linked: Fields {
    const COMMAND: &str;

    fn stored(link: &Link) -> &StoredSettings;
    fn read(json: &str) -> Result<Self>;
    fn method_name(&self) -> Option<String>;
    /// The method that the page would run, and the settings that have an effect on it.
    fn fit(&self, flags: &Self, model: &Cmdp) -> Result<(String, Vec<&'static str>)>;
}

impl Linked for Settings {
    const COMMAND: &str = "solve";

    fn stored(link: &Link) -> &StoredSettings {
        &link.solver
    }

    fn read(json: &str) -> Result<Self> {
        Self::from_json(json)
    }

    fn method_name(&self) -> Option<String> {
        self.method.map(|method| method.to_string())
    }

    fn fit(&self, flags: &Self, model: &Cmdp) -> Result<(String, Vec<&'static str>)> {
        let implied = flags.rule.as_ref().map(|_| Method::Custom.to_string());
        let selection = Selection {
            method: flags.method_name().or(implied).or(self.method_name()),
            paper: flags.paper || self.paper,
            tau: model.tau,
            constraints: model.constraints.len(),
            criterion: model.criterion(),
        };
        selection.fit().map(|fit| (fit.method.to_string(), fit.settings))
    }
}

impl Linked for LearnSettings {
    const COMMAND: &str = "learn";

    fn stored(link: &Link) -> &StoredSettings {
        &link.learner
    }

    fn read(json: &str) -> Result<Self> {
        Self::from_json(json)
    }

    fn method_name(&self) -> Option<String> {
        self.method.map(|method| method.to_string())
    }

    fn fit(&self, flags: &Self, _: &Cmdp) -> Result<(String, Vec<&'static str>)> {
        // The page's default is not the command's.
        let method = flags.method.or(self.method).unwrap_or(LearnMethod::QLearning);
        Ok((method.to_string(), method.own_and_common_settings().map(|s| s.name).collect()))
    }
}

/// Adds the link's settings to `settings`, which are the flags. Returns notes for the user.
pub fn take<S: Linked>(link: &Link, model: &Cmdp, settings: &mut S) -> Result<Vec<String>> {
    let texts = S::stored(link);
    let stored = S::read(&object_json(texts.iter().cloned())).within("link")?;
    let (method, applicable) = stored.fit(settings, model)?;
    let (linked, flagged) = (stored.given(), settings.given());
    let (mut taken, mut idle, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    // A rule among the flags chooses the method, as it does with a file.
    if settings.method_name().is_none() && !flagged.has(&RULE) {
        settings.choose_method(&method)?;
        taken.push(("method".to_owned(), method.clone()));
        notes.extend(stored.method_name().filter(|own| *own != method).map(|own| {
            format!("The link's method, {own}, cannot solve this problem, so {method} is used.")
        }));
    }
    for setting in S::known() {
        let Some(value) = linked.value(setting.name) else { continue };
        let text = texts.iter().filter(|(name, _)| name == setting.name).cloned();
        let fits =
            setting.kind != Kind::Multipliers || value.numbers().len() == model.constraints.len();
        let mut rivals = setting.excludes.into_iter().chain([setting.name]);
        if rivals.any(|name| flagged.value(name).is_some()) {
            continue;
        } else if fits && applicable.contains(&setting.name) {
            settings.set(setting, value.clone());
            taken.extend(text);
        } else {
            idle.extend(text);
        }
    }
    if !taken.is_empty() {
        notes.push(format!("From the link: {}", as_words(&taken)));
    }
    if !idle.is_empty() {
        notes.push(format!("These have no effect here, and are left out: {}", as_words(&idle)));
    }
    Ok(notes)
}

/// Notes on what the link holds for commands other than this one.
pub fn left_for_others(link: &Link, command: Option<&str>) -> Vec<String> {
    let all = [
        (Settings::COMMAND, &link.solver, false),
        (LearnSettings::COMMAND, &link.learner, link.shows_learning),
    ];
    let others = all.into_iter().filter(|(other, ..)| Some(*other) != command);
    let note = |(other, stored, is_shown): (&str, &StoredSettings, bool)| match stored.is_empty() {
        true => is_shown.then(|| format!("The link shows a run of `tightrope {other}`.")),
        false => {
            Some(format!("The link has settings for `tightrope {other}`: {}", as_words(stored)))
        }
    };
    others.filter_map(note).collect()
}

fn as_words(settings: &StoredSettings) -> String {
    let words = |(name, json): &(String, String)| {
        format!("{} = {}", printable(name), printable(json.trim_matches('"')))
    };
    settings.iter().map(words).collect::<Vec<_>>().join(", ") + "."
}
