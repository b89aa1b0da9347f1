//! Arithmetic on named numbers, such as `1 - arrival * (1 - service)`.
//!
//! A formula has no loops and no access to anything but its names, so its work is bounded by its length.

mod parse;
mod steps;

pub use parse::check_name;

use crate::error::Result;
use steps::{Step, mistake};

pub struct Formula {
    /// In postfix order, each with the place of its first character.
    steps: Vec<(Step, usize)>,
}

impl Formula {
    /// It may use only these `names`.
    pub fn parse(text: &str, names: &[&str]) -> Result<Self> {
        parse::steps(text, names).map(|steps| Self { steps })
    }

    /// `values` has a finite number for each of the names. Every step of the result is finite too.
    pub fn evaluate(&self, values: &[f64]) -> Result<f64> {
        let mut stack = Vec::new();
        let pop =
            |stack: &mut Vec<f64>| stack.pop().expect("the parser gives each step its operands");
        for &(step, place) in &self.steps {
            let result = match step {
                Step::Number(number) => Ok(number),
                Step::Name(index) => Ok(values[index]),
                Step::Unary(operation) => operation.apply(pop(&mut stack)),
                Step::Binary(operation) => {
                    let right = pop(&mut stack);
                    operation.apply(pop(&mut stack), right)
                }
            };
            match result {
                Ok(number) if number.is_finite() => stack.push(number),
                Ok(_) => return Err(mistake(place, "the result is too large.")),
                Err(cause) => return Err(mistake(place, cause)),
            }
        }
        // Adding 0 turns −0 into 0.
        Ok(pop(&mut stack) + 0.0)
    }
}
