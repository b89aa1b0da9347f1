//! Descent on the dual, by an update rule that the user types.

use std::sync::Arc;

use super::algorithm::{Algorithm, Context, Current, Move, Stop};
use super::descriptor::{Descriptor, Line, Shows};
use super::dual::Oracle;
use super::setting::{EPSILON, INNER_STEPS, INNER_TOLERANCE, POLICY_STEP, RULE, SEED, START};
use super::setup::Setup;
use super::update_rule::{Memory, Rule};

pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "custom",
    title: "Your own rule",
    settings: &[&RULE, &POLICY_STEP, &INNER_STEPS, &INNER_TOLERANCE, &EPSILON, &SEED, &START],
    lines: &[Line { words: "your rule", tex: "", shows: Shows::Rule }, Line::NPG, Line::GRADIENT],
    ..Descriptor::DUAL
};

#[derive(Clone)]
pub struct Custom {
    oracle: Oracle,
    rule: Arc<Rule>,
    t: usize,
    /// One for each constraint.
    memories: Vec<Memory>,
    /// What the latest iteration began with, for each constraint that it ran the rule on.
    earlier_memories: Vec<Option<Memory>>,
}

impl Algorithm for Custom {
    async fn begin(setup: &Arc<Setup>) -> (Self, Move) {
        let rule = setup.given.text(&RULE).and_then(|text| Rule::parse(text).ok());
        let rule = Arc::new(rule.expect("the job has checked the rule"));
        let mut oracle = Oracle::new(setup);
        let first = Move::starting(&mut oracle, setup.first_lambda(), None).await;
        let memories = vec![rule.blank_memory(); setup.model.constraints.len()];
        (Self { oracle, rule, t: 0, memories, earlier_memories: Vec::new() }, first)
    }

    async fn advance(&mut self, _: Context<'_>) -> Move {
        self.t += 1;
        match self.next_lambda() {
            Ok(lambda) => {
                let stop = self.oracle.evaluate(&lambda).await.err().map(Stop::Looping);
                Move { lambda: Some(lambda), stop, ..Move::default() }
            }
            Err(stop) => Move::stop(stop),
        }
    }

    fn current(&self) -> Current<'_> {
        Current::of(&self.oracle)
    }

    fn oracle(&mut self) -> Option<&mut Oracle> {
        Some(&mut self.oracle)
    }
}

impl Custom {
    fn next_lambda(&mut self) -> Result<Vec<f64>, Stop> {
        let (setup, point) = (self.oracle.setup(), self.oracle.point());
        let ceilings = setup.ceilings();
        let mut lambda = vec![0.0; ceilings.len()];
        self.earlier_memories = vec![None; ceilings.len()];
        // A presolved constraint has a threshold that is not the user's, so its slack would mislead.
        for index in (0..lambda.len()).filter(|index| !setup.presolved.contains(index)) {
            let memory = &mut self.memories[index];
            memory.set_inputs(point.lambda[index], point.gradient[index], self.t, setup.model.tau);
            self.earlier_memories[index] = Some(memory.clone());
            lambda[index] = self
                .rule
                .run(memory, ceilings[index])
                .map_err(|mistake| Stop::RuleFailed { constraint: index, mistake })?;
        }
        Ok(lambda)
    }

    /// For each constraint, the lines of the latest iteration with their numbers.
    #[cfg(target_arch = "wasm32")]
    pub fn calculations(&self) -> Vec<Vec<String>> {
        let of = |memory: Option<Memory>| memory.map(|memory| self.rule.calculations(memory));
        self.earlier_memories.iter().cloned().map(of).map(Option::unwrap_or_default).collect()
    }
}
