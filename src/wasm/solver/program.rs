//! The linear program's coefficients, for the view that writes it out.

use serde::Serialize;
use tsify::Tsify;

use crate::mdp::Cmdp;
use crate::mdp::program::{Program, add_term};

/// A program that is larger in either way is shown one equation at a time.
const MOST_EQUATIONS: usize = 30;
const MOST_TERMS: usize = 500;
const LEADING_TERMS: usize = 8;

/// With a horizon, all of it is about one step.
#[derive(Serialize, Tsify)]
pub struct WrittenProgram {
    equation_count: usize,
    variable_count: usize,
    omits_pairs: bool,
    has_paying_loop: bool,
    /// By pair: the reward's total, and each constrained signal's.
    reward: Sum,
    signals: Vec<Sum>,
    /// By state.
    start: Sum,
    /// The state that was asked for, or else the one where most episodes start.
    selected: usize,
    /// All of them if the program is small. Otherwise the selected state's, if it has one.
    equations: Vec<FlowEquation>,
}

/// The first few of `count` terms, each a variable's index and its coefficient.
#[derive(Serialize, Tsify)]
struct Sum {
    terms: Vec<(usize, f64)>,
    count: usize,
}

#[derive(Serialize, Tsify)]
struct FlowEquation {
    state: usize,
    start: f64,
    outflow: Vec<ProgramColumn>,
    /// Each pair that leads here, with its probability.
    inflow: Vec<(usize, f64)>,
}

/// The coefficients of one variable, which make one constraint of the dual.
#[derive(Serialize, Tsify)]
struct ProgramColumn {
    pair: usize,
    reward: f64,
    signals: Vec<f64>,
    /// By state.
    next: Sum,
}

impl Sum {
    fn of(all: &mut dyn Iterator<Item = (usize, f64)>) -> Self {
        let terms: Vec<_> = all.take(LEADING_TERMS).collect();
        Self { count: terms.len() + all.count(), terms }
    }
}

impl WrittenProgram {
    pub fn of(model: &Cmdp, wanted: Option<usize>) -> Self {
        let program = Program::new(model);
        let size = model.dynamics.stage_size;
        let start = model.state_map().at_step(&model.start, 0);
        let likeliest = || program.states().min_by(|&a, &b| start[b].total_cmp(&start[a]));
        let selected = wanted.filter(|&state| state < size).or_else(likeliest).unwrap_or(0);
        let equation_count = program.states().count();
        let terms = || program.pairs().map(|pair| 1 + program.outcomes(pair).count());
        let is_small = equation_count <= MOST_EQUATIONS && terms().sum::<usize>() <= MOST_TERMS;
        let shown = if is_small { 0..size } else { selected..selected + 1 };

        let column = |pair: usize| {
            let mut next = Vec::new();
            program.outcomes(pair).for_each(|outcome| add_term(&mut next, outcome));
            ProgramColumn {
                pair,
                reward: model.reward.by_pair[pair],
                signals: model.constraints.iter().map(|c| c.signal.by_pair[pair]).collect(),
                next: Sum::of(&mut next.into_iter()),
            }
        };
        let equation = |(state, inflow)| {
            let outflow = program.pairs_of(state).map(column).collect();
            FlowEquation { state, start: start[state], outflow, inflow }
        };
        let inflows = shown.clone().zip(program.inflows(shown));
        let total = |payment| Sum::of(&mut program.total(payment));
        Self {
            equation_count,
            variable_count: program.pairs().count(),
            omits_pairs: program.omits_pairs(),
            has_paying_loop: model.dynamics.has_paying_pairs(),
            reward: total(&model.reward),
            signals: model.constraints.iter().map(|c| total(&c.signal)).collect(),
            start: Sum::of(
                &mut program.states().map(|s| (s, start[s])).filter(|term| term.1 > 0.0),
            ),
            selected,
            equations: inflows
                .filter(|(s, _)| !model.dynamics.stops_at(*s))
                .map(equation)
                .collect(),
        }
    }
}
