//! Hands a learner its simulator, and scores what it comes up with.

use std::sync::Arc;

use super::counts::blank_belief;
use super::learner::{Belief, LearnSetup};
use super::list::{LearnMethod, State};
use super::results::{Checkpoint, LearnStatus, Learned};
use super::settings::LearnSettings;
use crate::error::{Error, Result};
use crate::methods::Temperature;
use crate::methods::setting::Setting;
use crate::problem::Problem;
use crate::run::fields::{Fields, drop_unused};
use crate::run::scoring::{Figures, Optimum};
use crate::simulator::Simulator;
use crate::words::counted;

const DEFAULT_SAMPLES: u32 = 1_000_000;

#[derive(Clone)]
pub struct Session {
    /// With the temperature that the learner works at.
    pub(super) problem: Problem,
    pub(super) method: LearnMethod,
    #[cfg_attr(not(feature = "wasm-learn"), allow(dead_code, reason = "only a replay asks"))]
    pub(super) sample_limit: u64,
    pub(super) learner: State,
    pub(super) simulator: Simulator,
    /// At the latest checkpoint.
    pub(super) belief: Belief,
    warnings: Vec<String>,
    /// Found before the first checkpoint is scored.
    pub optimum: Option<Optimum>,
    pub(super) checkpoints: usize,
    /// Every checkpoint is scored, and not only the last.
    pub(super) is_watched: bool,
    /// The latest score, in words.
    pub summary: String,
}

impl Session {
    pub fn new(problem: &Problem, settings: &LearnSettings) -> Result<Self> {
        let mut problem = problem.clone();
        let method = settings.method.unwrap_or(LearnMethod::PlugIn);
        // This seed is the simulator's. It does not draw the first λ, and so can go with `start`.
        let mut given = LearnSettings { seed: None, ..settings.clone() }.checked(&problem.model)?;
        let mut warnings = problem.warnings.clone();
        let is_taken = |setting: &Setting| {
            method.own_and_common_settings().any(|own| own.name == setting.name)
        };
        warnings.extend(drop_unused::<LearnSettings>(&mut given, is_taken, &method.to_string()));

        match method.solver().map(|solver| solver.descriptor()) {
            Some(solver)
                if solver.temperature == Temperature::Needed && problem.model.tau == 0.0 =>
            {
                let reason = format!(
                    "{method} needs a temperature τ above 0. Raise tau, or use plug-in or q-learning."
                );
                return Err(Error::new("method", reason));
            }
            Some(solver)
                if solver.temperature == Temperature::Ignored && problem.model.tau > 0.0 =>
            {
                warnings.push(solver.standard_warning());
                problem.model = Arc::new(problem.model.with_tau(0.0));
            }
            _ => {}
        }
        let simulator = Simulator::new(&problem, settings.seed.unwrap_or(1));
        let setup =
            LearnSetup { samples: settings.samples.unwrap_or(DEFAULT_SAMPLES).into(), given };
        let learner = State::new(method, simulator.outline(), &setup)?;
        Ok(Self {
            problem,
            method,
            sample_limit: setup.samples,
            learner,
            belief: blank_belief(simulator.outline()),
            simulator,
            warnings,
            optimum: None,
            checkpoints: 0,
            is_watched: false,
            summary: String::new(),
        })
    }

    /// Learns up to the next checkpoint.
    pub async fn advance(&mut self) {
        self.belief = self.learner.advance(&mut self.simulator).await;
        self.checkpoints += 1;
    }

    pub fn samples(&self) -> u64 {
        self.simulator.used()
    }

    /// The latest checkpoint, on the true model.
    pub async fn score(&mut self) -> Checkpoint {
        if self.optimum.is_none() {
            self.optimum = Some(Optimum::of(&self.problem).await);
        }
        let optimum = self.optimum.as_ref().and_then(Optimum::value);
        let model = &self.problem.model;
        let belief = &self.belief;
        let figures = Figures::of(model, &belief.policy, false).await;
        self.summary = figures.describe(model, optimum);
        self.summary.extend(belief.remark.into_iter().flat_map(|remark| [" ", remark]));
        Checkpoint {
            iteration: self.checkpoints - 1,
            samples: self.samples() as u32,
            lambda: belief.lambda.clone(),
            value: figures.value,
            reward: figures.reward,
            violations: figures.violations(model),
            totals: figures.totals,
            believed: belief.believed.clone(),
            training: belief.training.clone(),
            optimum,
            policy: model.state_map().policy_at_step(&belief.policy, 0),
        }
    }

    pub fn conclude(&self, last: Checkpoint) -> Learned {
        let Problem { model, labels, .. } = &self.problem;
        let samples = counted(last.samples as usize, "sample");
        let no_optimum = self.optimum.as_ref().and_then(Optimum::warning);
        Learned {
            status: LearnStatus::SampleLimit,
            message: format!("Learned from {samples}. {}", self.summary),
            method: self.method,
            warnings: self.warnings.iter().cloned().chain(no_optimum).collect(),
            last,
            action_names: labels.action_names(),
            state_names: labels.state_names(),
            policies: model.state_map().policies_by_step(&self.belief.policy),
        }
    }
}
