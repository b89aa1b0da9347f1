use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use super::flags::{Flagged, Flags};
use crate::import::ImportOptions;
use crate::learn::LearnSettings;
use crate::run::Settings;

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
        request: Request<Settings>,
    },
    /// Learn a policy from samples, and score it against the optimum.
    Learn {
        /// Print each checkpoint before the result; with --json, one object a line
        #[arg(long)]
        stream: bool,
        #[command(flatten)]
        request: Request<LearnSettings>,
    },
    /// Score your own policy against the optimum.
    Evaluate {
        /// Print JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        input: Input,
        /// A JSON [state][action] array, a result, or the page's policy CSV; - for standard input
        #[arg(help_heading = "Arguments")]
        policy: PathBuf,
    },
    /// Check the paper's assumptions, and print its constants; with --json, its guarantees too.
    Theory {
        #[command(flatten)]
        request: Request<Settings>,
    },
    /// Print any file that can be read as a tightrope/1 problem file, or as a linear program.
    Convert {
        /// The format to print
        #[arg(long, value_name = "FORMAT", default_value = "json")]
        to: Format,
        #[command(flatten)]
        input: Input,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// A tightrope/1 problem file
    Json,
    /// The occupancy-measure linear program, which is the problem at tau = 0, in CPLEX LP format
    Lp,
}

#[derive(Args)]
#[command(allow_negative_numbers = true, next_help_heading = "The problem")]
pub struct Input {
    /// A problem file, a map, a spreadsheet, a list of transitions, another library's model or one
    /// of the page's links; - for standard input
    #[arg(help_heading = "Arguments")]
    pub file: PathBuf,
    /// The discount; 1 for totals over a whole episode [default: the file's, or 0.99]
    #[arg(long, value_name = "X")]
    gamma: Option<f64>,
    /// Stop after this many steps, with a policy for each [default: the file's, or none]
    #[arg(long, value_name = "N")]
    horizon: Option<u32>,
    /// The temperature [default: the file's, or 0.01; 0.001 for FrozenLake]
    #[arg(long, value_name = "X")]
    tau: Option<f64>,
    /// A grid's chance of going sideways [default: the file's, or 0; 2/3 for FrozenLake]
    #[arg(long, value_name = "X")]
    slip: Option<f64>,
    /// The state in which a table starts, by name or number [default: the file's start, or every
    /// state alike]
    #[arg(long, value_name = "NAME")]
    start_state: Option<String>,
    /// Give a parameter of the problem file another value; may be repeated
    #[arg(long, value_name = "NAME=X", value_parser = assignment)]
    set: Vec<(String, f64)>,
    /// Bound a signal's total from above; may be repeated
    #[arg(long, value_name = "SIGNAL=X", value_parser = bound)]
    at_most: Vec<(String, f64)>,
    /// Bound a signal's total from below; may be repeated
    #[arg(long, value_name = "SIGNAL=X", value_parser = bound)]
    at_least: Vec<(String, f64)>,
    /// How to read the file: for a map, frozenlake, ascii, movingai, occupancy, rewards or
    /// numbered-rewards; for a model, transitions, links, mdptoolbox, state-first or action-last
    /// [default: recognized]
    #[arg(long, value_name = "NAME")]
    dialect: Option<String>,
    /// What a map's symbol stands for: floor, wall, start, goal, hole, water, lava or hazard, or
    /// for a number, reward or exit; may be repeated
    #[arg(long, value_name = "SYMBOL=ROLE", value_parser = meaning, allow_hyphen_values = true)]
    legend: Vec<(String, String)>,
    /// Settle a question about the file, as in sheet=Costs; may be repeated
    #[arg(long, value_name = "TOPIC=ANSWER", value_parser = answer)]
    answer: Vec<(String, String)>,
}

fn named_number(text: &str) -> Option<(String, f64)> {
    let (name, number) = text.rsplit_once('=')?;
    Some((name.to_owned(), number.trim().parse().ok().filter(|x: &f64| x.is_finite())?))
}

fn bound(text: &str) -> Result<(String, f64), &'static str> {
    named_number(text).ok_or("write a signal and a number, as in risk=0.3")
}

fn assignment(text: &str) -> Result<(String, f64), &'static str> {
    named_number(text).ok_or("write a parameter and a number, as in arrival=0.4")
}

fn meaning(text: &str) -> Result<(String, String), &'static str> {
    let (symbol, role) = text.rsplit_once('=').ok_or("write a symbol and a role, as in X=wall")?;
    Ok((symbol.to_owned(), role.to_owned()))
}

fn answer(text: &str) -> Result<(String, String), &'static str> {
    let (topic, id) = text.split_once('=').ok_or("write a topic and an answer, as in part=1")?;
    Ok((topic.to_owned(), id.to_owned()))
}

impl Input {
    pub fn options(&self) -> ImportOptions {
        ImportOptions {
            dialect: self.dialect.clone(),
            legend: self.legend.iter().cloned().collect(),
            answers: self.answer.iter().cloned().collect(),
            gamma: self.gamma,
            horizon: self.horizon,
            tau: self.tau,
            slip: self.slip,
            start_state: self.start_state.clone(),
            parameters: self.set.iter().cloned().collect(),
            title: None,
            at_most: self.at_most.clone(),
            at_least: self.at_least.clone(),
        }
    }
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Request<S: Flagged> {
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub flags: Flags<S>,
    #[command(flatten)]
    pub input: Input,
}
