//! From an optimal mixture to a vertex of the linear program in the occupancy measure.
//!
//! In each visited state one action is the main one, and any others that the policy takes are
//! extra. The policy is a vertex once the extra actions have linearly independent effects on the
//! tight constraints, so there are then no more of them than constraints. Two moves lead there:
//!
//! - A *pivot* shifts visits among some dependent extra actions. That keeps every tight total, and
//!   goes on until an action is no longer taken or another constraint is tight.
//! - Pivots take a solve each. So where there are many extra actions, a *batch* of those that matter
//!   least is dropped at once, and the rest make up for them. That can fail, and a smaller batch follows.
//!
//! Each new policy is evaluated, and is kept only if it is as good as the mixture.

mod candidate;
mod dependence;
mod targets;

use std::sync::Arc;

use super::setup::Setup;
use crate::mdp::{Chain, Cmdp, Occupancy, Policy};
use crate::task::pause;
use candidate::{Candidate, Direction, Extra, Solves};
use dependence::{Gram, null_combination};
use targets::Targets;

/// Up to this many states, the crossover may take longer than the search for the mixture did:
const SMALL_STATES: usize = 4096;
/// its solves times the model's states may be this many. Only a long horizon comes near that.
const SMALL_WORK: usize = 200_000_000;
/// For fewer extra actions than this, pivots are cheaper.
const SMALLEST_BATCH: usize = 4;
const MOST_CORRECTIONS: usize = 4;

/// Why an optimal policy is not a vertex.
#[derive(Clone, Copy)]
pub enum NoVertex {
    /// The problem is large, and the crossover would have more than doubled the work.
    TooCostly,
    /// Rounding is in the way, or the vertex goes round a loop that it never enters.
    NotFound,
}

/// A mixture of deterministic policies, as one stationary policy.
pub struct Mixed<'a> {
    pub chain: Chain,
    pub occupancy: Occupancy,
    /// How many policies it mixes.
    pub parts: usize,
    pub lambda: &'a [f64],
    /// What to do in the states that are never visited.
    pub greedy: &'a Policy,
    /// The policies that were evaluated to find it.
    pub evaluations: usize,
}

pub struct Crossed {
    pub policy: Arc<Policy>,
    pub occupancy: Occupancy,
    pub obstacle: Option<NoVertex>,
}

/// None if the mixture is a vertex already.
pub async fn cross_over(setup: &Setup, mut mixed: Mixed<'_>) -> Option<Crossed> {
    let model = &*setup.model;
    if model.dynamics.has_paying_pairs() {
        // An iterative solve does not notice when a loop has lost its rare way in.
        mixed.chain.system.go_direct();
    }
    let targets = Targets::new(model, &mixed.occupancy, mixed.lambda, setup.tolerance);
    let current = Candidate::new(model, mixed.chain, mixed.occupancy);
    // The mixed policies have independent totals. So if they span the face, it has no spare direction.
    let is_vertex = current.extra_count() < mixed.parts;
    if is_vertex && current.traces().is_empty() {
        return None;
    }
    let solves = Solves::new(model);
    let mut crossover = Crossover { model, targets, current, solves };
    let mut obstacle = None;
    if !is_vertex {
        obstacle = crossover.reach_vertex(allowed_solves(model, mixed.evaluations)).await.err();
    }
    crossover.drop_traces().await;
    let obstacle = obstacle.filter(|_| crossover.current.extra_count() > model.constraints.len());
    let (policy, occupancy) = crossover.current.finish(mixed.greedy);
    Some(Crossed { policy, occupancy, obstacle })
}

fn allowed_solves(model: &Cmdp, evaluations: usize) -> usize {
    let states = model.dynamics.ends.iter().filter(|&&is_end| !is_end).count();
    evaluations.max(if states <= SMALL_STATES { SMALL_WORK / model.states } else { 0 })
}

struct Crossover<'a> {
    model: &'a Cmdp,
    targets: Targets,
    current: Candidate<'a>,
    solves: Solves,
}

impl Crossover<'_> {
    async fn reach_vertex(&mut self, allowed_solves: usize) -> Result<(), NoVertex> {
        // The pairs that no pivot has been able to remove.
        let mut stuck = Vec::new();
        let mut batch = usize::MAX;
        let mut extras = self.ranked_extras().await;
        loop {
            let tight = self.targets.tight();
            let movable = extras.iter().filter(|extra| !stuck.contains(&extra.pair));
            let Some(shifts) = null_combination(movable, &tight) else {
                return if stuck.is_empty() { Ok(()) } else { Err(NoVertex::NotFound) };
            };
            if self.solves.count > allowed_solves {
                return Err(NoVertex::TooCostly);
            }
            batch = batch.min(extras.len().saturating_sub(tight.len()));
            let has_moved = if batch >= SMALLEST_BATCH {
                let dropped = self.current.without(&extras[extras.len() - batch..]);
                // Batches can lose a little reward, and must leave room for the pivots' rounding.
                let has_moved = self.try_policy(dropped, 0.5).await;
                batch = if has_moved { 2 * batch } else { batch / 2 };
                has_moved
            } else {
                let has_moved = self.pivot(&shifts).await;
                stuck.extend(shifts.last().filter(|_| !has_moved).map(|(extra, _)| extra.pair));
                batch += 1;
                has_moved
            };
            if has_moved {
                extras = self.ranked_extras().await;
            }
        }
    }

    /// Those first that the others could least make up for.
    async fn ranked_extras(&mut self) -> Vec<Extra> {
        let extras = self.current.extras(&mut self.solves).await;
        let gram = Gram::new(&extras, self.targets.tight());
        let leverage = |extra: &Extra| gram.as_ref().map_or(0.0, |gram| gram.leverage(extra));
        let mut ranked: Vec<_> = extras.into_iter().map(|own| (leverage(&own), own)).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        ranked.into_iter().map(|(_, extra)| extra).collect()
    }

    /// Tries first the way that gains reward, or if neither does, the way with shorter episodes.
    async fn pivot(&mut self, shifts: &[(&Extra, f64)]) -> bool {
        let direction = self.current.direction(shifts, &mut self.solves);
        let gain = direction.effect(self.model.constraints.len());
        let preference = if gain == 0.0 { -direction.added_steps() } else { gain };
        let first = if preference < 0.0 { direction.reversed() } else { direction };
        self.follow(&first).await || self.follow(&first.reversed()).await
    }

    /// As far as the probabilities and the slack constraints allow.
    async fn follow(&mut self, direction: &Direction<'_>) -> bool {
        let to_zero = self.current.longest_step(direction);
        let to_tight = self.targets.longest_step(self.model, &self.current.occupancy, direction);
        let step = to_zero.min(to_tight);
        step.is_finite() && self.try_policy(self.current.moved(direction, step), 1.0).await
    }

    async fn drop_traces(&mut self) {
        let traces = self.current.traces();
        if !traces.is_empty() {
            let mut probabilities = self.current.policy().probabilities().to_vec();
            traces.into_iter().for_each(|pair| probabilities[pair] = 0.0);
            self.try_policy(probabilities, 1.0).await;
        }
    }

    /// Brings this policy's totals back to their targets. Moves to it if it is then nearer to a vertex,
    /// and loses no more than this `share` of the reward that may be lost.
    async fn try_policy(&mut self, mut probabilities: Vec<f64>, share: f64) -> bool {
        let mut last_miss = f64::INFINITY;
        for corrections in 0.. {
            let Some(mut next) = self.current.evaluate(probabilities, &mut self.solves) else {
                break;
            };
            pause().await;
            let (rows, shortfalls) = self.targets.shortfalls(self.model, &next.occupancy);
            let miss = self.targets.miss(&rows, &shortfalls);
            if miss <= 1.0 {
                let is_nearer = next.extra_count() < self.current.extra_count()
                    || rows.len() > self.targets.tight().len();
                if !(is_nearer && self.targets.is_as_good(&next.occupancy, share)) {
                    break;
                }
                self.targets.tighten(&rows);
                self.current = next;
                return true;
            }
            let is_converging = miss < 0.1 * last_miss;
            if !is_converging || corrections == MOST_CORRECTIONS {
                break;
            }
            last_miss = miss;
            let extras = next.extras(&mut self.solves).await;
            let Some(gram) = Gram::new(&extras, rows) else { break };
            let direction =
                next.direction(&gram.least_shifts(&extras, &shortfalls), &mut self.solves);
            probabilities = next.moved(&direction, 1.0);
        }
        false
    }
}
