//! A learner that moves through the world, which the page can show step by step.
#![cfg_attr(not(feature = "wasm-learn"), allow(dead_code, reason = "only the page shows it"))]

use crate::simulator::Simulator;
use crate::task::pause;

const STEPS_BETWEEN_PAUSES: u64 = 50_000;

pub trait Walker: Send {
    /// Learns from steps until the simulator has drawn `samples` in all.
    fn walk(&mut self, simulator: &mut Simulator, samples: u64);

    /// Begins an episode if the last one is over. Returns the episode's number, from 1, and the state.
    fn position(&mut self, simulator: &mut Simulator) -> (u32, usize);

    /// Takes one step from that position, and learns from it.
    fn step(&mut self, simulator: &mut Simulator) -> Experience;

    fn lambda(&self) -> &[f64];

    /// The policy that it follows in a state at this step of a horizon, and its value of the state.
    fn estimate(&self, step: usize, state: usize) -> (Vec<f64>, f64);

    /// How often it has taken the pair.
    fn tries(&self, pair: usize) -> f64;
}

pub async fn walk_with_pauses(walker: &mut dyn Walker, simulator: &mut Simulator, samples: u64) {
    while simulator.used() + STEPS_BETWEEN_PAUSES < samples {
        walker.walk(simulator, simulator.used() + STEPS_BETWEEN_PAUSES);
        pause().await;
    }
    walker.walk(simulator, samples);
}

pub struct Experience {
    pub action: usize,
    /// The action was taken to explore, and not drawn from the policy.
    pub explores: bool,
    /// The reward, and then each constraint's signal.
    pub paid: Vec<f64>,
    /// The pair's Q before the update and after it.
    pub q: [f64; 2],
    pub next: usize,
    pub ends_episode: bool,
}
