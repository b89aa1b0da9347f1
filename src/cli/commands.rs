use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use serde::Serialize;

use super::arguments::{Arguments, Command, Format, Input, Request};
use super::failure::Failure;
use super::progress::ProgressLine;
use super::{input, report};
use crate::import::policy_json;
use crate::learn::{LearnSettings, Learning};
use crate::problem::lp_file;
use crate::problem::policy::policy_from_json;
use crate::run::{Progress, Settings, Solver, Status, evaluate};
use crate::studies::theory;
use crate::task::Step;

const NOT_SOLVED: u8 = 1;
const BAD_INPUT: u8 = 2;

/// Runs the command that the process was started with.
pub fn run() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match Arguments::parse().command {
        Command::Solve { request, stream } => solve(&request, stream, &mut out),
        Command::Learn { request, stream } => learn(&request, stream, &mut out),
        Command::Theory { request } => explain(&request, &mut out),
        Command::Evaluate { json, input, policy } => score(&input, &policy, json, &mut out),
        Command::Convert { to, input } => convert(&input, to, &mut out),
    };
    ExitCode::from(match outcome.and_then(|code| Ok(out.flush().map(|()| code)?)) {
        Ok(code) => code,
        // The reader has seen enough, as in `tightrope solve … | head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => NOT_SOLVED,
        Err(failure) => {
            // With standard error closed, the exit code is all that is left to tell.
            let _ = writeln!(io::stderr(), "error: {failure}");
            if matches!(failure, Failure::Output(_)) { NOT_SOLVED } else { BAD_INPUT }
        }
    })
}

fn solve(request: &Request<Settings>, stream: bool, out: &mut impl Write) -> Result<u8, Failure> {
    let (problem, settings) = input::task(request)?;
    let progress = ProgressLine::start("Solving", stream);
    let mut solver = Solver::new(&problem, &settings)?;
    let solution = loop {
        match solver.step() {
            Progress::Iterate(iterate) if stream => {
                if request.json {
                    json_line(&iterate, out)
                } else {
                    report::iterate(&iterate, out)
                }?;
                out.flush()?;
            }
            Progress::Iterate(iterate) => {
                progress.say(|| format!("Solving, iteration {}", iterate.iteration));
            }
            Progress::Done(solution) => break solution,
            _ => {}
        }
    };
    drop(progress);
    if request.json { json_line(&solution, out) } else { report::solution(&solution, out) }?;
    Ok(if solution.status == Status::Solved { 0 } else { NOT_SOLVED })
}

fn learn(
    request: &Request<LearnSettings>,
    stream: bool,
    out: &mut impl Write,
) -> Result<u8, Failure> {
    let (problem, settings) = input::task(request)?;
    let progress = ProgressLine::start("Learning", stream);
    let mut learning = Learning::new(&problem, &settings, stream)?;
    let learned = loop {
        match learning.step() {
            Step::Reached(Some(reached)) if stream => {
                if request.json {
                    json_line(&reached, out)
                } else {
                    report::checkpoint(&reached, out)
                }?;
                out.flush()?;
            }
            Step::Done(learned) => break learned,
            _ => {}
        }
        if let Some(session) = learning.resting() {
            progress.say(|| format!("Learning, sample {}", session.samples()));
        }
    };
    drop(progress);
    if request.json { json_line(&learned, out) } else { report::learned(&learned, out) }?;
    Ok(0)
}

fn explain(request: &Request<Settings>, out: &mut impl Write) -> Result<u8, Failure> {
    let (problem, settings) = input::task(request)?;
    let progress = ProgressLine::start("Working out the constants", false);
    let theory = theory(&problem, &settings)?;
    drop(progress);
    if request.json { json_line(&theory, out) } else { report::theory(&theory, out) }?;
    Ok(0)
}

fn score(input: &Input, policy: &Path, json: bool, out: &mut impl Write) -> Result<u8, Failure> {
    if input.file == policy && policy.as_os_str() == "-" {
        return Err(Failure::Question(
            "only one of FILE and POLICY can be standard input.".to_owned(),
        ));
    }
    let problem = input::problem(input)?;
    let policy = policy_from_json(&problem, &policy_json(&input::bytes("policy", policy)?)?)?;
    let progress = ProgressLine::start("Scoring", false);
    let evaluation = evaluate(&problem, policy.rows())?;
    drop(progress);
    if json { json_line(&evaluation, out) } else { report::evaluation(&evaluation, out) }?;
    Ok(0)
}

fn convert(input: &Input, to: Format, out: &mut impl Write) -> Result<u8, Failure> {
    match to {
        Format::Json => out.write_all(input::text(input)?.as_bytes())?,
        Format::Lp => lp_file::write(&input::problem(input)?, out)?,
    }
    Ok(0)
}

fn json_line(value: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
