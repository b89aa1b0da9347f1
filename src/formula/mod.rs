//! Arithmetic on named numbers, such as `1 - arrival * (1 - service)`.
//!
//! A formula has no loops and no access to anything but its names, so its work is bounded by its length.

mod parse;
mod steps;

pub use parse::{Resolve, check_name};
pub use steps::Mistake;

use steps::{Result, Step};

pub struct Formula {
    #[cfg(any(target_arch = "wasm32", test))]
    text: String,
    /// In postfix order, each with the place of its first character.
    steps: Vec<(Step, usize)>,
}

impl Formula {
    pub fn parse(text: &str, resolve: Resolve) -> Result<Self> {
        Ok(Self {
            steps: parse::steps(text, resolve)?,
            #[cfg(any(target_arch = "wasm32", test))]
            text: text.to_owned(),
        })
    }

    /// Each use of a name, from left to right: its index and its place.
    pub fn names(&self) -> impl Iterator<Item = (usize, usize)> {
        self.steps.iter().filter_map(|&(step, place)| match step {
            Step::Name(index) => Some((index, place)),
            _ => None,
        })
    }

    /// It is one number or one name.
    #[cfg(any(target_arch = "wasm32", test))]
    pub fn is_plain(&self) -> bool {
        self.steps.len() == 1
    }

    /// The text, with the `replacement` of each name's index in place of that name.
    #[cfg(any(target_arch = "wasm32", test))]
    pub fn with_names_replaced(&self, replacement: impl Fn(usize) -> String) -> String {
        let characters: Vec<char> = self.text.chars().collect();
        let (mut text, mut from) = (String::new(), 0);
        for (index, place) in self.names() {
            text.extend(&characters[from..place]);
            text += &replacement(index);
            let name = characters[place..].iter().take_while(|&&next| parse::continues_name(next));
            from = place + name.count();
        }
        text.extend(&characters[from..]);
        text.trim().to_owned()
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
                Ok(_) => return Err(Mistake::new(place, "the result is too large.")),
                Err(cause) => return Err(Mistake::new(place, cause)),
            }
        }
        // Adding 0 turns −0 into 0.
        Ok(pop(&mut stack) + 0.0)
    }
}
