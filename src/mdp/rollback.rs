//! Without a discount, one improvement on inexact values can lead to a policy that almost never
//! ends, whose values are then of no use. An exact improvement never lowers a value, so a large
//! fall shows that this has happened, and the step is undone.

use super::chain::Chain;
use super::model::Cmdp;
use super::values::Values;
use super::vector::{larger, max_abs};

/// No rough evaluation is off by this share of the largest value.
const FALL: f64 = 0.25;

/// An evaluated policy to go back to.
#[derive(Clone)]
pub struct Rollback {
    chain: Chain,
    values: Values,
}

impl Rollback {
    /// None where there is no such danger.
    pub fn keep(model: &Cmdp, chain: &Chain, values: &Values) -> Option<Self> {
        model
            .criterion()
            .needs_proper_policy()
            .then(|| Self { chain: chain.clone(), values: values.clone() })
    }

    /// Goes back if the improved policy's `values` have fallen, and tells whether it did.
    pub fn restore_if_worse(self, model: &Cmdp, chain: &mut Chain, values: &mut Values) -> bool {
        let changes = self.values.state().iter().zip(values.state());
        let fall = changes.fold(0.0, |most, (old, new)| larger(most, old - new));
        let has_rolled_back = fall > FALL * (max_abs(self.values.state()) + model.tau);
        if has_rolled_back {
            chain.system = self.chain.system;
            *values = self.values;
        }
        has_rolled_back
    }
}
