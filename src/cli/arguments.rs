use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use tightrope_cmdp::{Error, Settings};

/// Solves constrained Markov decision processes.
#[derive(Parser)]
#[command(name = "tightrope", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Solve a problem. Exits 0 if solved, 1 for any other status and 2 for bad input.
    Solve {
        #[command(flatten)]
        job: Job,
        /// Print each iterate before the result; with --json, one object a line
        #[arg(long)]
        stream: bool,
    },
    /// Check the paper's assumptions, and print its constants; with --json, its guarantees too.
    Theory {
        #[command(flatten)]
        job: Job,
    },
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Job {
    /// A problem in the tightrope/1 format
    pub file: PathBuf,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// accelerated, gradient, bisection, newton, frank-wolfe, exact, npg-pd, crpo or pid
    /// [default: newton, or exact when tau is 0]
    #[arg(long, value_name = "NAME")]
    method: Option<String>,
    /// The bound on the relative violation, duality gap and Bellman residual [default: 1e-8]
    #[arg(long, value_name = "X")]
    tolerance: Option<f64>,
    /// The most outer iterations
    #[arg(long, value_name = "N")]
    max_iterations: Option<u32>,
    /// A fixed step α for λ [default: backtracking with restart]
    #[arg(long, value_name = "X")]
    dual_step: Option<f64>,
    /// The NPG step η, as a fraction of (1 − γ)/τ [default: 1]
    #[arg(long, value_name = "X")]
    policy_step: Option<f64>,
    /// Run this many NPG steps for each gradient
    #[arg(long, value_name = "N")]
    inner_steps: Option<u32>,
    /// Run NPG to this tolerance [default: tightens as λ converges]
    #[arg(long, value_name = "X")]
    inner_tolerance: Option<f64>,
    /// The first λ, one number a constraint [default: zeros]
    #[arg(long, value_name = "X,X,…", value_delimiter = ',')]
    start: Option<Vec<f64>>,
    /// Draw the first λ at random
    #[arg(long, value_name = "N")]
    seed: Option<u32>,
    /// Use the theorem's step, box and counts
    #[arg(long)]
    paper: bool,
    /// Solve the standard CMDP to this accuracy, by choosing τ
    #[arg(long, value_name = "X")]
    epsilon: Option<f64>,
    /// The policy step of npg-pd, crpo and pid
    #[arg(long, value_name = "X")]
    learning_rate: Option<f64>,
    /// The violation that crpo lets pass
    #[arg(long, value_name = "X")]
    crpo_tolerance: Option<f64>,
    /// The proportional gain of pid
    #[arg(long, value_name = "X")]
    kp: Option<f64>,
    /// The integral gain of pid
    #[arg(long, value_name = "X")]
    ki: Option<f64>,
    /// The derivative gain of pid
    #[arg(long, value_name = "X")]
    kd: Option<f64>,
}

impl Job {
    pub fn settings(&self) -> Result<Settings, Error> {
        let mut settings = Settings::default();
        settings.method = self.method.as_deref().map(str::parse).transpose()?;
        settings.tolerance = self.tolerance;
        settings.max_iterations = self.max_iterations;
        settings.dual_step = self.dual_step;
        settings.policy_step = self.policy_step;
        settings.inner_steps = self.inner_steps;
        settings.inner_tolerance = self.inner_tolerance;
        settings.start.clone_from(&self.start);
        settings.seed = self.seed;
        settings.paper = self.paper;
        settings.epsilon = self.epsilon;
        settings.learning_rate = self.learning_rate;
        settings.crpo_tolerance = self.crpo_tolerance;
        (settings.kp, settings.ki, settings.kd) = (self.kp, self.ki, self.kd);
        Ok(settings)
    }
}
