//! The PID Lagrangian (Stooke, Achiam and Abbeel, 2020): λ is a controller's response to the
//! violation. With only the integral term it is the usual gradient step.

use crate::solver::Setup;

#[derive(Clone)]
pub struct Pid(Vec<Controller>);

#[derive(Clone)]
struct Controller {
    proportional: f64,
    integral: f64,
    derivative: f64,
    accumulated: f64,
    last_excess: Option<f64>,
    ceiling: f64,
}

impl Pid {
    pub fn new(setup: &Setup) -> Self {
        let (settings, (usual, shares)) = (&setup.settings, setup.step_scale());
        let rows = shares.into_iter().zip(setup.first_lambda()).zip(setup.ceilings());
        let controller = |((share, accumulated), ceiling): ((f64, f64), f64)| Controller {
            proportional: settings.kp.unwrap_or(2.0 * usual * share),
            integral: settings.ki.unwrap_or(0.5 * usual * share),
            derivative: settings.kd.unwrap_or(usual * share),
            accumulated,
            last_excess: None,
            ceiling,
        };
        Self(rows.map(controller).collect())
    }

    pub fn respond(&mut self, slacks: &[f64]) -> Vec<f64> {
        self.0
            .iter_mut()
            .zip(slacks)
            .map(|(controller, slack)| controller.respond(-slack))
            .collect()
    }
}

impl Controller {
    fn respond(&mut self, excess: f64) -> f64 {
        let rise = self.last_excess.replace(excess).map_or(0.0, |last| (excess - last).max(0.0));
        self.accumulated = (self.accumulated + self.integral * excess).clamp(0.0, self.ceiling);
        let price = self.proportional * excess + self.accumulated + self.derivative * rise;
        price.clamp(0.0, self.ceiling)
    }
}
