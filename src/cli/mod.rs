mod arguments;
mod input;
mod report;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;
use serde::Serialize;
use tightrope_cmdp::{Progress, Solver, Status, theory};

use arguments::{Arguments, Command, Input, Job};

const NOT_SOLVED: u8 = 1;
const BAD_INPUT: u8 = 2;

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error(transparent)]
    Input(#[from] tightrope_cmdp::Error),
    #[error("file: cannot read {0}: {1}.")]
    Unreadable(String, io::Error),
    #[error("{0}")]
    Question(String),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

pub fn run() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match Arguments::parse().command {
        Command::Solve { job, stream } => solve(&job, stream, &mut out),
        Command::Theory { job } => explain(&job, &mut out),
        Command::Convert { input } => convert(&input, &mut out),
    };
    ExitCode::from(match outcome.and_then(|code| Ok(out.flush().map(|()| code)?)) {
        Ok(code) => code,
        // The reader has seen enough, as in `tightrope solve … | head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => NOT_SOLVED,
        Err(failure) => {
            eprintln!("error: {failure}");
            if matches!(failure, Failure::Output(_)) { NOT_SOLVED } else { BAD_INPUT }
        }
    })
}

fn solve(job: &Job, stream: bool, out: &mut impl Write) -> Result<u8, Failure> {
    let mut solver = Solver::new(&input::read(&job.input)?.into_problem()?, &job.settings()?)?;
    let solution = loop {
        match solver.step() {
            Progress::Iterate(iterate) if stream => {
                if job.json { json_line(&iterate, out) } else { report::iterate(&iterate, out) }?;
                out.flush()?;
            }
            Progress::Done(solution) => break solution,
            _ => {}
        }
    };
    if job.json { json_line(&solution, out) } else { report::solution(&solution, out) }?;
    Ok(if solution.status == Status::Solved { 0 } else { NOT_SOLVED })
}

fn explain(job: &Job, out: &mut impl Write) -> Result<u8, Failure> {
    let theory = theory(&input::read(&job.input)?.into_problem()?, &job.settings()?)?;
    if job.json { json_line(&theory, out) } else { report::theory(&theory, out) }?;
    Ok(0)
}

fn convert(input: &Input, out: &mut impl Write) -> Result<u8, Failure> {
    out.write_all(input::read(input)?.problem.unwrap_or_default().as_bytes())?;
    Ok(0)
}

fn json_line(value: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
