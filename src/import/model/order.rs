//! The orders in which an array can hold state, action and next state.

use super::tensor::Tensor;
use crate::import::dialect::Dialect;
use crate::problem::table::Shape;

/// How far apart the numbers of neighbouring states, actions and next states lie. It is 0 for an
/// axis that the array does not have.
#[derive(Clone, Copy)]
pub struct Strides {
    state: usize,
    action: usize,
    pub next: usize,
}

impl Strides {
    pub fn place(self, state: usize, action: usize, next: usize) -> usize {
        state * self.state + action * self.action + next * self.next
    }
}

/// One way to read the array of probabilities.
#[derive(Clone, Copy)]
pub struct Order {
    pub dialect: Dialect,
    pub shape: Shape,
    pub strides: Strides,
    pub words: &'static str,
}

impl Order {
    /// Those that the array's shape allows. A flat one has a row for each pair.
    pub fn all(dynamics: &Tensor) -> Vec<Self> {
        let order = |dialect, states, actions, words| {
            let [state, action, next] = match dialect {
                Dialect::MdpToolbox => [states, states * states, 1],
                Dialect::StateFirst => [actions * states, states, 1],
                _ => [states * actions, 1, actions],
            };
            Self {
                dialect,
                shape: Shape { states, actions },
                strides: Strides { state, action, next },
                words,
            }
        };
        let orders = match dynamics.shape[..] {
            [a, b, c] => vec![
                (b == c, order(Dialect::MdpToolbox, b, a, "[action][state][next state]")),
                (a == c, order(Dialect::StateFirst, a, b, "[state][action][next state]")),
                (a == b, order(Dialect::ActionLast, a, c, "[state][next state][action]")),
            ],
            [rows, states] if states > 0 && rows % states == 0 => vec![
                (
                    true,
                    order(
                        Dialect::StateFirst,
                        states,
                        rows / states,
                        "[state × action][next state]",
                    ),
                ),
                (
                    rows > states,
                    order(
                        Dialect::MdpToolbox,
                        states,
                        rows / states,
                        "[action × state][next state]",
                    ),
                ),
            ],
            _ => Vec::new(),
        };
        orders.into_iter().filter_map(|(fits, order)| fits.then_some(order)).collect()
    }

    /// How to read an array of rewards or costs beside these dynamics, in strides and in words.
    pub fn beside(self, dynamics: &Tensor, amounts: &Tensor) -> Option<(Strides, &'static str)> {
        let Shape { states, actions } = self.shape;
        let strides = |state, action, next| Strides { state, action, next };
        let by_state = (strides(actions, 1, 0), "[state][action]");
        let by_action = (strides(1, states, 0), "[action][state]");
        let is_flat = dynamics.shape.len() == 2;
        Some(match amounts.shape[..] {
            [count] | [count, 1] if count == states => (strides(1, 0, 0), "[state]"),
            [rows, columns] if (rows, columns) == (states, actions) => by_state,
            _ if amounts.shape == dynamics.shape => (self.strides, self.words),
            [rows, columns] if (rows, columns) == (actions, states) => by_action,
            [rows, columns] if (rows, columns) == (states, states) => {
                (strides(states, 0, 1), "[state][next state]")
            }
            [count] | [count, 1] if is_flat && count == states * actions => {
                if self.dialect == Dialect::StateFirst { by_state } else { by_action }
            }
            _ => return None,
        })
    }

    /// Whether each pair's probabilities add up to 1, or it has none.
    pub fn adds_up(self, dynamics: &Tensor) -> bool {
        let Shape { states, actions } = self.shape;
        let is_sound = |state, action| {
            let row = || (0..states).map(|next| self.strides.place(state, action, next));
            let total: f64 = row().map(|place| dynamics.at(place)).sum();
            (total - 1.0).abs() < 0.01
                || (total <= 0.0 && total.is_finite())
                || row().all(|place| dynamics.is_missing(place))
        };
        (0..states).all(|state| (0..actions).all(|action| is_sound(state, action)))
    }
}
