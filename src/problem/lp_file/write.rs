use std::io::{Result, Write};

use super::names::Names;
use crate::mdp::program::{Program, Term, add_term};
use crate::mdp::{Cmdp, Criterion, Payment, Sense};
use crate::problem::Problem;
use crate::words::{exactly, quoted};

const LINE_WIDTH: usize = 100;

/// Writes the problem at τ = 0, as a maximization.
pub fn write(problem: &Problem, out: &mut dyn Write) -> Result<()> {
    let model = &*problem.model;
    let file = LpFile { model, program: Program::new(model), names: Names::of(problem) };
    for line in problem.title().map(quoted).iter().chain(&file.remarks()).chain(&file.names.legend)
    {
        writeln!(out, "\\ {line}")?;
    }
    writeln!(out, "Maximize")?;
    file.row(out, "reward", &mut file.total(&model.reward), "")?;
    writeln!(out, "Subject To")?;
    for (constraint, name) in model.constraints.iter().zip(&file.names.constraints) {
        let relation = match constraint.sense {
            Sense::AtMost => "<=",
            Sense::AtLeast => ">=",
        };
        let bound = format!(" {relation} {}", exactly(constraint.threshold));
        file.row(out, &format!("limit({name})"), &mut file.total(&constraint.signal), &bound)?;
    }
    file.flow_equations(out)?;
    writeln!(out, "End")
}

/// Its terms number the pairs of all stages, one stage after another.
struct LpFile<'a> {
    model: &'a Cmdp,
    program: Program<'a>,
    names: Names,
}

impl LpFile<'_> {
    fn remarks(&self) -> Vec<String> {
        let mut lines = vec!["The linear program of a constrained MDP, from Tightrope.".to_owned()];
        if self.model.tau > 0.0 {
            let tau = exactly(self.model.tau);
            lines.push(format!(
                "This is the problem at tau = 0. It leaves out the entropy bonus of tau = {tau}."
            ));
        }
        let criterion = self.model.criterion();
        lines.push(
            match criterion {
                Criterion::Discounted { .. } | Criterion::Episodic => {
                    "x(s,a) >= 0 is the expected number of times that action a is taken in state s."
                }
                Criterion::FiniteHorizon { .. } => {
                    "x(t,s,a) >= 0 is the probability of state s and action a at step t, from 0."
                }
            }
            .to_owned(),
        );
        if criterion.is_discounted() {
            lines.push(format!("Step t counts {}^t times.", exactly(criterion.gamma())));
        }
        let notes = [
            (
                criterion.stops_at_end_states(),
                "End states have no variables and no flow equations.",
            ),
            (
                self.program.omits_pairs(),
                "Some actions are left out, because no policy that is sure to end takes them.",
            ),
            (
                self.model.dynamics.has_paying_pairs(),
                "A loop earns reward or helps a limit, so the optimum may be more than any policy earns.",
            ),
        ];
        lines.extend(notes.iter().filter(|(applies, _)| *applies).map(|(_, note)| (*note).into()));
        lines
    }

    fn stage_pairs(&self) -> usize {
        self.model.dynamics.stage_size * self.model.actions
    }

    fn total(&self, payment: &Payment) -> impl Iterator<Item = Term> {
        (0..self.model.criterion().stages()).flat_map(move |stage| {
            let first = stage * self.stage_pairs();
            self.program.total(payment).map(move |(pair, paid)| (first + pair, paid))
        })
    }

    /// What leaves each state, less γ times what arrives there, is what starts there.
    fn flow_equations(&self, out: &mut dyn Write) -> Result<()> {
        let (criterion, size) = (self.model.criterion(), self.model.dynamics.stage_size);
        let inflows = self.program.inflows(0..size);
        for stage in 0..criterion.stages() {
            let source = match criterion {
                Criterion::Discounted { .. } | Criterion::Episodic => Some(stage),
                Criterion::FiniteHorizon { .. } => stage.checked_sub(1),
            };
            for state in self.program.states() {
                let mut sum = Vec::new();
                if let Some(first) = source.map(|source| source * self.stage_pairs()) {
                    let arriving = |&(pair, p): &Term| (first + pair, -criterion.gamma() * p);
                    sum.extend(inflows[state].iter().map(arriving));
                }
                for pair in self.program.pairs_of(state) {
                    add_term(&mut sum, (stage * self.stage_pairs() + pair, 1.0));
                }
                let state = stage * size + state;
                sum.retain(|&(_, coefficient)| coefficient != 0.0);
                sum.sort_by_key(|&(pair, _)| pair / self.model.actions != state);
                let name = format!("flow({})", self.state_name(state));
                let start = format!(" = {}", exactly(self.model.start[state]));
                self.row(out, &name, &mut sum.into_iter(), &start)?;
            }
        }
        Ok(())
    }

    fn state_name(&self, state: usize) -> String {
        let name = &self.names.states[self.model.state_map().stated_state(state)];
        match self.model.criterion().horizon() {
            Some(_) => format!("{},{name}", state / self.model.dynamics.stage_size),
            None => name.clone(),
        }
    }

    fn variable(&self, pair: usize) -> String {
        let actions = self.model.actions;
        format!("x({},{})", self.state_name(pair / actions), self.names.actions[pair % actions])
    }

    fn row(
        &self,
        out: &mut dyn Write,
        name: &str,
        terms: &mut dyn Iterator<Item = Term>,
        ending: &str,
    ) -> Result<()> {
        // The format has no empty sum.
        let first = terms.next().unwrap_or((self.program.pairs().next().unwrap_or(0), 0.0));
        let mut line = format!(" {name}:");
        for (pair, coefficient) in [first].into_iter().chain(terms) {
            let sign = if coefficient < 0.0 { '-' } else { '+' };
            let size = without_noise(coefficient.abs());
            let factor = if size == 1.0 { String::new() } else { exactly(size) + " " };
            let term = format!(" {sign} {factor}{}", self.variable(pair));
            if line.len() + term.len() > LINE_WIDTH {
                writeln!(out, "{line}")?;
                line = "  ".to_owned();
            }
            line += &term;
        }
        writeln!(out, "{line}{ending}")
    }
}

/// To 15 digits, so that 1 − 0.9 reads 0.1.
fn without_noise(number: f64) -> f64 {
    format!("{number:.14e}").parse().unwrap_or(number)
}
