//! The parts of a model, under the names that libraries and people give them.

use std::rc::Rc;

use super::tensor::Tensor;
use crate::error::{Error, Result, Within};
use crate::problem::json::{Node, missing_key, unknown_key};
use crate::words::quoted;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    Dynamics,
    Reward,
    Cost,
    Start,
    StateNames,
    ActionNames,
    StateIndices,
    ActionIndices,
    Signals,
    Constraints,
    Gamma,
    Horizon,
    Title,
}

/// Each key's names, the usual one first. Only single letters may be in either case.
const NAMES: [(Key, &[&str]); 13] = [
    (
        Key::Dynamics,
        &[
            "P",
            "env.P",
            "env.unwrapped.P",
            "T",
            "transitions",
            "transition",
            "transition_matrix",
            "transition_probs",
            "transition_probabilities",
            "Q",
        ],
    ),
    (Key::Reward, &["R", "rewards", "reward", "reward_matrix"]),
    (Key::Cost, &["C", "costs", "cost"]),
    (
        Key::Start,
        &["start", "initial_state_distrib", "initial_distribution", "initial_state", "rho"],
    ),
    (Key::StateNames, &["state_names", "states"]),
    (Key::ActionNames, &["action_names", "actions"]),
    (Key::StateIndices, &["s_indices"]),
    (Key::ActionIndices, &["a_indices"]),
    (Key::Signals, &["signals"]),
    (Key::Constraints, &["constraints"]),
    (Key::Gamma, &["gamma", "discount", "discount_factor", "beta", "β"]),
    (Key::Horizon, &["horizon"]),
    (Key::Title, &["title"]),
];

impl Key {
    pub fn all() -> impl Iterator<Item = Self> {
        NAMES.iter().map(|&(key, _)| key)
    }

    /// The key, and how far down the name is among those for it.
    pub fn named(name: &str) -> Option<(Self, usize)> {
        let is_same =
            |own: &&str| *own == name || (name.len() == 1 && own.eq_ignore_ascii_case(name));
        NAMES.iter().find_map(|(key, names)| Some((*key, names.iter().position(is_same)?)))
    }

    /// Whether its value is a list or a dict, so that a number of this name is something else.
    pub fn is_array(self) -> bool {
        !matches!(self, Self::Start | Self::Gamma | Self::Horizon | Self::Title)
    }

    pub fn is_tensor(self) -> bool {
        matches!(self, Self::Dynamics | Self::Reward | Self::Cost)
    }
}

/// Arrays that came as numbers, with their names.
pub type Tensors = Vec<(String, Tensor)>;

enum Part<'a> {
    Json(Node<'a>),
    Numbers(Rc<Tensor>),
}

pub struct Fields<'a>(Vec<(Key, String, Part<'a>)>);

impl<'a> Fields<'a> {
    /// Refuses a name that it does not know, and two names for one part.
    pub fn of(nodes: Vec<(String, Node<'a>)>, tensors: Tensors) -> Result<Self> {
        let mut fields = Self(Vec::new());
        let tensors = tensors.into_iter().map(|(name, own)| (name, Part::Numbers(own.into())));
        let nodes = nodes.into_iter().filter(|(_, node)| !node.is_null());
        for (name, part) in tensors.chain(nodes.map(|(name, node)| (name, Part::Json(node)))) {
            let Some((key, _)) = Key::named(&name) else {
                let known = NAMES.iter().flat_map(|(_, names)| names.iter().take(2)).copied();
                return Err(unknown_key(&name, known));
            };
            if let Some(earlier) = fields.name(key) {
                return Err(Error::new(
                    name,
                    format!("means the same as {}. Keep one.", quoted(earlier)),
                ));
            }
            fields.0.push((key, name, part));
        }
        Ok(fields)
    }

    fn find(&self, key: Key) -> Option<&(Key, String, Part<'a>)> {
        self.0.iter().find(|(own, ..)| *own == key)
    }

    /// What the file calls it.
    pub fn name(&self, key: Key) -> Option<&str> {
        self.find(key).map(|(_, name, _)| name.as_str())
    }

    pub fn tensor(&self, key: Key, example: &str) -> Result<Rc<Tensor>> {
        match self.find(key) {
            Some((.., Part::Numbers(tensor))) => Ok(Rc::clone(tensor)),
            _ => self.required(key, example, Tensor::read).map(Rc::new),
        }
    }

    /// None too for a part that came as numbers, which only `tensor` gives.
    pub fn optional<T>(
        &self,
        key: Key,
        read: impl FnOnce(Node<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        let Some((_, name, Part::Json(node))) = self.find(key) else { return Ok(None) };
        read(*node).within(name).map(Some)
    }

    /// `example` shows in the error how to supply the missing part.
    pub fn required<T>(
        &self,
        key: Key,
        example: &str,
        read: impl FnOnce(Node<'a>) -> Result<T>,
    ) -> Result<T> {
        self.optional(key, read)?.ok_or_else(|| missing_key(NAMES[key as usize].1[0], example))
    }

    /// For parts that the dialect at hand has no use for.
    pub fn refuse(&self, keys: &[Key], reason: &str) -> Result<()> {
        let name = keys.iter().find_map(|&key| self.name(key));
        name.map_or(Ok(()), |name| Err(Error::new(name, reason)))
    }
}
