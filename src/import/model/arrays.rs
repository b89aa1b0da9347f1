//! Dynamics and rewards as arrays: pymdptoolbox's, QuantEcon's, and others in any usual order.

use std::rc::Rc;

use super::fields::{Fields, Key};
use super::order::{Order, Strides};
use super::table::{Model, Outcome};
use super::tensor::Tensor;
use crate::error::{Error, Result, Within};
use crate::import::account::{Account, Fit, Reading};
use crate::import::dialect::Dialect;
use crate::problem::json::Node;
use crate::problem::limits::{MOST_PAIRS, check_probability, check_total};
use crate::problem::table::{Shape, UNAVAILABLE};
use crate::words::{counted, listed, quoted};

/// Whether the list is `(P, R)`, as the toolbox's examples return it, and not the two states of a
/// Gymnasium model, whose outcomes have booleans and are no array of the shape of P.
pub fn is_pair(node: Node) -> bool {
    let has_flags = |list: Node| list.source().contains("true") || list.source().contains("false");
    let dynamics =
        node.first().filter(|&list| !has_flags(list)).and_then(|list| Tensor::read(list).ok());
    dynamics.is_some_and(|dynamics| {
        Order::all(&dynamics)
            .iter()
            .any(|order| order.adds_up(&dynamics) || order.dialect == Dialect::MdpToolbox)
    })
}

/// Whether the node is an array of probabilities with three axes.
pub fn is_dynamics(node: Node) -> bool {
    let adds_up = |tensor: Tensor| {
        tensor.shape.len() == 3 && Order::all(&tensor).iter().any(|order| order.adds_up(&tensor))
    };
    node.is_list() && Tensor::read(node).is_ok_and(adds_up)
}

/// An array with the name that the file gives it.
struct Array<'a> {
    name: &'a str,
    tensor: Rc<Tensor>,
}

impl<'a> Array<'a> {
    fn read(file: &'a Fields, key: Key, example: &str) -> Result<Self> {
        let tensor = file.tensor(key, example)?;
        Ok(Self { name: file.name(key).unwrap_or_default(), tensor })
    }

    fn finite(&self, place: usize) -> Result<f64> {
        self.tensor.finite(place).within(self.name)
    }

    fn fault(&self, reason: &str) -> Error {
        Error::new(self.name, format!("has the shape {}{reason}", self.tensor.size()))
    }
}

/// Where the numbers of each pair begin in an array, and how far apart its next states lie.
struct Rows<'a> {
    array: &'a Array<'a>,
    starts: Vec<Option<usize>>,
    step: usize,
}

impl<'a> Rows<'a> {
    fn strided(array: &'a Array<'a>, Shape { states, actions }: Shape, strides: Strides) -> Self {
        let start = |pair| Some(strides.place(pair / actions, pair % actions, 0));
        Self { array, starts: (0..states * actions).map(start).collect(), step: strides.next }
    }

    fn place(&self, pair: usize, next: usize) -> usize {
        self.starts[pair].unwrap_or_default() + next * self.step
    }
}

pub fn read(file: &Fields, is_numpy: bool, account: &mut Account) -> Reading<Model> {
    let dynamics = Array::read(file, Key::Dynamics, "[[[0.1, 0.9], [0, 1]], …]")?;
    let reward = Array::read(file, Key::Reward, "[[0, 1], …]")?;
    let cost = file.name(Key::Cost).map(|_| Array::read(file, Key::Cost, "")).transpose()?;
    let amounts: Vec<&Array> = [&reward].into_iter().chain(&cost).collect();
    let (mut model, rows) =
        if file.name(Key::StateIndices).or(file.name(Key::ActionIndices)).is_some() {
            account.settle_on(Dialect::StateFirst)?;
            listed_rows(file, &dynamics, &amounts)?
        } else {
            let order = settle_order(&dynamics, &reward, is_numpy, account)?;
            strided_rows(order, &dynamics, &amounts, account)?
        };
    // In the order of the file, so that the first fault found is its first.
    let mut pairs: Vec<usize> = (0..model.shape.pairs()).collect();
    pairs.sort_by_key(|&pair| rows[0].starts[pair]);
    for pair in pairs {
        add_pair(pair, &rows, &mut model)?;
    }
    for state in 0..model.shape.states {
        if is_end_state(state, &rows[0], &rows[1..], model.shape) {
            account.note_line(format!("State {state} has no actions, so the episode ends there."));
            model.end_in(state)?;
        }
    }
    Ok(model)
}

/// Whether all of the state's probabilities are missing, and it has no amount that would be lost.
fn is_end_state(state: usize, dynamics: &Rows, amounts: &[Rows], shape: Shape) -> bool {
    let all = |rows: &Rows, test: fn(f64) -> bool| {
        (state * shape.actions..(state + 1) * shape.actions).all(|pair| {
            let holds = |next| test(rows.array.tensor.at(rows.place(pair, next)));
            rows.starts[pair].is_some() && (0..shape.states).all(holds)
        })
    };
    all(dynamics, |probability| !probability.is_finite())
        && amounts.iter().all(|rows| all(rows, |amount| amount == 0.0 || !amount.is_finite()))
}

/// Finds the order of the axes from the shape, and from which sums are 1. If several orders fit, the
/// arrays' names may show which library they come from.
fn settle_order(
    dynamics: &Array,
    reward: &Array,
    is_numpy: bool,
    account: &mut Account,
) -> Reading<Order> {
    let orders = Order::all(&dynamics.tensor);
    if orders.is_empty() {
        let reason = match dynamics.tensor.shape[..] {
            [0] => ". It needs at least one state and one action.",
            _ => ". Give it an axis each for state, action and next state, or a row for each pair.",
        };
        return Err(dynamics.fault(reason).into());
    }
    let sound: Vec<Order> =
        orders.iter().copied().filter(|order| order.adds_up(&dynamics.tensor)).collect();
    let sound = if sound.is_empty() { &orders[..1] } else { &sound[..] };
    let is_flat = dynamics.tensor.shape.len() == 2;
    let Shape { states, actions } = orders[0].shape;
    let has_gaps = dynamics.tensor.has_missing();
    let usual = match (dynamics.name, reward.name) {
        _ if states == 1 => Some(sound[0].dialect),
        ("Q", _) => Some(Dialect::StateFirst),
        _ if is_flat => (reward.tensor.shape == [states, actions]).then_some(Dialect::StateFirst),
        ("P", "R") if !is_numpy && (!has_gaps || reward.tensor.has_missing()) => {
            Some(Dialect::MdpToolbox)
        }
        // Those who leave out the actions that a state lacks go state by state.
        _ => has_gaps.then_some(Dialect::StateFirst),
    };
    let usual = usual.filter(|&usual| sound.iter().any(|order| order.dialect == usual));
    for order in &orders {
        let is_sound = sound.iter().any(|sound| sound.dialect == order.dialect);
        let is_likely = is_sound && usual.is_none_or(|usual| usual == order.dialect);
        account.offer(order.dialect, if is_likely { Fit::Likely } else { Fit::Allowed });
    }
    let name = quoted(dynamics.name);
    let kind = if is_numpy { "NumPy array" } else { "array" };
    let doubt =
        format!("The shape and the sums of the {kind} {name} leave the order of its axes open. ");
    let dialect = account.settle(&doubt)?;
    account.refuse_legend()?;
    let taken = orders.iter().copied().find(|order| order.dialect == dialect).unwrap_or(orders[0]);
    for other in sound.iter().filter(|order| order.dialect != dialect && states > 1) {
        let warning = format!("{doubt}It was read as {}, but may be {}.", taken.words, other.words);
        account.warn_of(other.dialect, &warning);
    }
    Ok(taken)
}

/// The rows of the dynamics, and then those of each of the `amounts`.
fn strided_rows<'a>(
    order: Order,
    dynamics: &'a Array<'a>,
    amounts: &[&'a Array<'a>],
    account: &mut Account,
) -> Result<(Model, Vec<Rows<'a>>)> {
    let Shape { states, actions } = order.shape;
    let model = Model::new(states, actions).within(dynamics.name)?;
    let mut rows = vec![Rows::strided(dynamics, order.shape, order.strides)];
    let mut meanings = vec![format!("{}{}", dynamics.name, order.words)];
    for array in amounts {
        let (strides, words) = order.beside(&dynamics.tensor, &array.tensor).ok_or_else(|| {
            let [states, actions] = [counted(states, "state"), counted(actions, "action")];
            array.fault(&format!(
                ", but there are {states} and {actions}. Give it a row for each state, with one number for each action."
            ))
        })?;
        rows.push(Rows::strided(array, order.shape, strides));
        meanings.push(format!("{}{words}", array.name));
    }
    account.note(format!("The arrays were read as {}.", listed(meanings)));
    Ok((model, rows))
}

/// QuantEcon's form with a row for each available pair, which two lists of indices name.
fn listed_rows<'a>(
    file: &Fields,
    dynamics: &'a Array<'a>,
    amounts: &[&'a Array<'a>],
) -> Result<(Model, Vec<Rows<'a>>)> {
    let [count, states] = dynamics.tensor.shape[..] else {
        return Err(dynamics.fault(". Beside lists of indices, it needs a row for each pair."));
    };
    let indices = |key, most: usize| {
        let index = |item: Node| item.index(most, "index").map(|index| index as usize);
        file.required(key, "[0, 0, 1]", |list| {
            list.list_of(count, "row of the probabilities", index)
        })
    };
    let (row_states, row_actions) =
        (indices(Key::StateIndices, states.max(1))?, indices(Key::ActionIndices, MOST_PAIRS)?);
    let actions = row_actions.iter().max().map_or(0, |last| last + 1);
    let model = Model::new(states, actions).within(dynamics.name)?;
    let mut row_of = vec![None; model.shape.pairs()];
    for (row, (&state, &action)) in row_states.iter().zip(&row_actions).enumerate() {
        if row_of[model.pair(state, action)].replace(row).is_some() {
            let reason = format!("has state {state}, action {action} twice. Keep one.");
            return Err(Error::new("s_indices", reason));
        }
    }
    let starts = row_of.iter().map(|row| row.map(|row| row * states)).collect();
    let mut rows = vec![Rows { array: dynamics, starts, step: 1 }];
    for &array in amounts {
        if array.tensor.shape != [count] {
            return Err(array.fault(&format!(", but needs {count} numbers: one for each pair.")));
        }
        rows.push(Rows { array, starts: row_of.clone(), step: 0 });
    }
    Ok((model, rows))
}

/// A pair is not available if its rewards are all −∞, or its probabilities are all missing.
fn add_pair(pair: usize, rows: &[Rows], model: &mut Model) -> Result<()> {
    let [dynamics, reward, costs @ ..] = rows else { return Ok(()) };
    let Shape { states, actions } = model.shape;
    let is_unavailable = |next| reward.array.tensor.at(reward.place(pair, next)) == UNAVAILABLE;
    let Array { name, tensor } = dynamics.array;
    let is_missing = |next| tensor.is_missing(dynamics.place(pair, next));
    if dynamics.starts[pair].is_none()
        || (0..states).all(is_unavailable)
        || (0..states).all(is_missing)
    {
        return Ok(());
    }
    let fault = |place, skipped, error| tensor.within(place, skipped, error).within(name);
    let mut outcomes = Vec::new();
    for next in 0..states {
        let place = dynamics.place(pair, next);
        let probability = check_probability(dynamics.array.finite(place)?)
            .map_err(|error| fault(place, 0, error))?;
        if probability > 0.0 {
            outcomes.push(Outcome { next, probability, reward: 0.0 });
        }
    }
    // The probabilities are judged before the rewards that they weigh.
    let total = outcomes.iter().map(|outcome| outcome.probability).sum();
    let (state, action) = (pair / actions, pair % actions);
    let skipped = if dynamics.step == 1 { 1 } else { 3 };
    check_total(total, state, action)
        .map_err(|error| fault(dynamics.place(pair, 0), skipped, error))?;
    for outcome in &mut outcomes {
        outcome.reward = reward.array.finite(reward.place(pair, outcome.next))?;
    }
    let added = model.add(state, action, &outcomes).within(name)?;
    for cost in costs {
        let amount = |outcome: &Outcome| cost.array.finite(cost.place(pair, outcome.next));
        model.pay(added, "cost", &outcomes.iter().map(amount).collect::<Result<Vec<_>>>()?)?;
    }
    Ok(())
}
