//! Reads one of the page's links, as `www/saving/link.ts` writes it. Nothing is fetched.

use std::io::Read;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::bufread::ZlibDecoder;

use crate::error::{Error, Result};
use crate::import::Fragment;
use crate::learn::LearnSettings;
use crate::problem::json::{self, Node};
use crate::run::fields::Fields;
use crate::words::counted;

const VERSION: u64 = 1;
/// What a link may unpack to, so that a small one cannot fill the memory.
const MOST_BYTES: usize = 4 << 20;
const LEARNING_VIEWS: [&str; 3] = ["learning", "seeds", "learners"];

/// Each setting's name and the JSON of its value.
pub type StoredSettings = Vec<(String, String)>;

pub struct Link {
    /// The text of a problem file.
    pub problem: String,
    pub solver: StoredSettings,
    pub learner: StoredSettings,
    pub shows_learning: bool,
    /// About what only the page can show.
    pub notes: Vec<String>,
}

impl Link {
    pub fn read(fragment: &Fragment) -> Result<Self> {
        if fragment.has("lesson") || fragment.has("write") {
            return Err(refusal(
                "leads to a lesson, and not to one problem. Open it in a browser, go to the part \
                 that you want, and save its problem with Save in the menu.",
            ));
        }
        let Some(packed) = fragment.get("state") else {
            return Err(refusal(
                "holds no problem, and the command fetches nothing. Copy the whole link from Share \
                 on the page, or download the file first.",
            ));
        };
        json::read("link", &unpack(packed)?, |state| {
            let state = state.any_object()?;
            let view = state.or_default("view", |view| view.named(|_, choice| choice.text()))?;
            let pins = state.or_default("pins", Node::count)?;
            let notes = [
                (pins > 0)
                    .then(|| format!("Only the page shows its {}.", counted(pins, "pinned run"))),
                (fragment.has("at") || view.contains_key("learn.at"))
                    .then(|| "The link is paused, but the command does not stop there.".to_owned()),
            ];
            Ok(Self {
                problem: state.required("problem", "\"…\"", Node::text)?,
                solver: state.or_default("settings", solver_settings)?,
                learner: view.iter().filter_map(learner_setting).collect(),
                shows_learning: view.get("view").is_some_and(|v| LEARNING_VIEWS.contains(&&v[..])),
                notes: notes.into_iter().flatten().collect(),
            })
        })
    }
}

fn refusal(reason: &str) -> Error {
    Error::new("link", reason)
}

fn unpack(packed: &str) -> Result<String> {
    let damaged = || refusal("is damaged, perhaps cut short on its way. Ask for it again.");
    let (version, base64) = packed.split_once('.').ok_or_else(damaged)?;
    if version.parse::<u64>().map_err(|_| damaged())? > VERSION {
        return Err(refusal("was made by a newer Tightrope. Update the command."));
    }
    let bytes = URL_SAFE_NO_PAD.decode(base64).map_err(|_| damaged())?;
    let (mut unread, mut json) = (&bytes[..], Vec::new());
    let mut decoder = ZlibDecoder::new(&mut unread).take(MOST_BYTES as u64 + 1);
    decoder.read_to_end(&mut json).map_err(|_| damaged())?;
    if json.len() > MOST_BYTES {
        return Err(refusal("is larger than a link may be. Ask for the file."));
    }
    String::from_utf8(json).ok().filter(|_| unread.is_empty()).ok_or_else(damaged)
}

fn solver_settings(object: Node) -> Result<StoredSettings> {
    let given = object.fields()?.into_iter().filter(|(_, value)| !value.is_null());
    Ok(given.map(|(name, value)| (name, value.source().to_owned())).collect())
}

/// These are among the view's choices, as text under names such as "learn.samples".
fn learner_setting((key, text): (&String, &String)) -> Option<(String, String)> {
    let name = key.strip_prefix("learn.")?;
    let is_setting = name == "method" || LearnSettings::known().iter().any(|s| s.name == name);
    let is_json = serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok();
    let json = if is_json { text.clone() } else { serde_json::Value::from(&text[..]).to_string() };
    is_setting.then(|| (name.to_owned(), json))
}
