use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use tightrope_cmdp::{Error, ImportOptions, Settings};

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
        /// Print each iterate before the result; with --json, one object a line
        #[arg(long)]
        stream: bool,
        #[command(flatten)]
        job: Job,
    },
    /// Check the paper's assumptions, and print its constants; with --json, its guarantees too.
    Theory {
        #[command(flatten)]
        job: Job,
    },
    /// Print any file that can be read as a tightrope/1 problem file.
    Convert {
        #[command(flatten)]
        input: Input,
    },
}

#[derive(Args)]
#[command(allow_negative_numbers = true, next_help_heading = "The problem")]
pub struct Input {
    /// A problem file, a map, a spreadsheet, or a Gymnasium or pymdptoolbox model; - for standard
    /// input
    #[arg(help_heading = "Arguments")]
    pub file: PathBuf,
    /// The discount [default: the file's, or 0.99]
    #[arg(long, value_name = "X")]
    gamma: Option<f64>,
    /// The temperature [default: the file's, or 0.01; 0.001 for FrozenLake]
    #[arg(long, value_name = "X")]
    tau: Option<f64>,
    /// A grid's chance of going sideways [default: the file's, or 0; 2/3 for FrozenLake]
    #[arg(long, value_name = "X")]
    slip: Option<f64>,
    /// Bound a signal's total from above; may be repeated
    #[arg(long, value_name = "SIGNAL=X", value_parser = bound)]
    at_most: Vec<(String, f64)>,
    /// Bound a signal's total from below; may be repeated
    #[arg(long, value_name = "SIGNAL=X", value_parser = bound)]
    at_least: Vec<(String, f64)>,
    /// How to read a map: frozenlake, ascii, movingai, occupancy, rewards or numbered-rewards
    /// [default: recognized]
    #[arg(long, value_name = "NAME")]
    dialect: Option<String>,
    /// What a map's symbol stands for: floor, wall, start, goal, hole, water, lava or hazard, or
    /// for a number, reward or exit; may be repeated
    #[arg(long, value_name = "SYMBOL=ROLE", value_parser = meaning, allow_hyphen_values = true)]
    legend: Vec<(String, String)>,
}

fn bound(text: &str) -> Result<(String, f64), &'static str> {
    let (signal, threshold) = text.rsplit_once('=').unwrap_or_default();
    let threshold = threshold.trim().parse().ok().filter(|number: &f64| number.is_finite());
    Ok((signal.to_owned(), threshold.ok_or("write a signal and a number, as in risk=0.3")?))
}

fn meaning(text: &str) -> Result<(String, String), &'static str> {
    let (symbol, role) = text.rsplit_once('=').ok_or("write a symbol and a role, as in X=wall")?;
    Ok((symbol.to_owned(), role.to_owned()))
}

impl Input {
    pub fn options(&self) -> ImportOptions {
        let mut options = ImportOptions::default();
        (options.gamma, options.tau, options.slip) = (self.gamma, self.tau, self.slip);
        options.at_most.clone_from(&self.at_most);
        options.at_least.clone_from(&self.at_least);
        options.dialect.clone_from(&self.dialect);
        options.legend.extend(self.legend.iter().cloned());
        options
    }
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Job {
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
    #[command(flatten)]
    pub input: Input,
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
