//! Completes an imported world with the settings that the user or the file gives, or with defaults.

use super::account::Account;
use super::declared::Setting;
use crate::error::{Result, Within};
use crate::mdp::Criterion;
use crate::problem::limits::check_horizon;
use crate::problem::{StatedProblem, World};

const DEFAULT_GAMMA: f64 = 0.99;
pub const DEFAULT_TAU: f64 = 0.01;

/// `default_tau` is the dialect's.
pub fn complete(world: World, default_tau: f64, account: &mut Account) -> Result<StatedProblem> {
    let options = account.options;
    let mut number = |setting, name: &str, option, default: f64| -> Result<f64> {
        let given = account.declared.get(setting, option)?;
        if given.is_none() {
            account.note(format!("The file gives no {name}, so it is {default}."));
        }
        Ok(given.unwrap_or(default))
    };
    let gamma = number(Setting::Gamma, "discount γ", options.gamma, DEFAULT_GAMMA)?;
    let tau = number(Setting::Tau, "temperature τ", options.tau, default_tau)?;
    let steps = account.declared.get(Setting::Horizon, options.horizon.map(f64::from))?;
    let horizon = steps.map(check_horizon).transpose().within("horizon")?;
    Ok(StatedProblem {
        title: account.title.clone().or_else(|| options.title.clone()),
        criterion: Criterion::new(gamma, horizon),
        tau,
        constraints: Vec::new(),
        warnings: Vec::new(),
        world,
    })
}
