//! Reads a formula by recursive descent. The order of operations is that of mathematics: `-2^2` is
//! −4, and `2^3^2` is 512.

use super::steps::{Binary, Mistake, Result, Step, Unary};
use crate::error::{self, Error};
use crate::words::{counted, listed, quoted};

const MOST_CHARACTERS: usize = 1000;
/// Of parentheses, signs and powers.
const MOST_NESTING: usize = 32;

const FUNCTIONS: [(&str, Step); 6] = [
    ("min", Step::Binary(Binary::Min)),
    ("max", Step::Binary(Binary::Max)),
    ("abs", Step::Unary(Unary::Abs)),
    ("sqrt", Step::Unary(Unary::Sqrt)),
    ("exp", Step::Unary(Unary::Exp)),
    ("ln", Step::Unary(Unary::Ln)),
];

fn function(name: &str) -> Option<Step> {
    FUNCTIONS.iter().find(|(own, _)| *own == name).map(|&(_, step)| step)
}

fn begins_name(character: char) -> bool {
    character.is_alphabetic() || character == '_'
}

pub(super) fn continues_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Whether a formula could use this name.
pub fn check_name(name: &str) -> error::Result<()> {
    if !name.starts_with(begins_name) || !name.chars().all(continues_name) {
        let rule = "Use letters, digits and _, and do not begin with a digit";
        return Err(Error::here(format!("cannot be a name in a formula. {rule}.")));
    }
    match function(name) {
        Some(_) => Err(Error::here("is the name of a function. Choose another.")),
        None => Ok(()),
    }
}

/// Gives the index of a name among the values, or says why the name cannot be used.
pub type Resolve<'a> = &'a mut dyn FnMut(&str) -> std::result::Result<usize, String>;

pub(super) fn steps(text: &str, resolve: Resolve) -> Result<Vec<(Step, usize)>> {
    let characters: Vec<char> = text.chars().take(MOST_CHARACTERS + 1).collect();
    if characters.len() > MOST_CHARACTERS {
        let limit = counted(MOST_CHARACTERS, "character");
        return Err(Mistake::new(MOST_CHARACTERS, &format!("it passes the limit of {limit}.")));
    }
    let mut parser = Parser { characters, resolve, place: 0, nesting: 0, steps: Vec::new() };
    parser.sum()?;
    match parser.peek() {
        None => Ok(parser.steps),
        Some(_) => Err(parser.expected("one of + - * / ^")),
    }
}

struct Parser<'a> {
    characters: Vec<char>,
    resolve: Resolve<'a>,
    place: usize,
    nesting: usize,
    steps: Vec<(Step, usize)>,
}

impl Parser<'_> {
    fn sum(&mut self) -> Result<()> {
        self.chain([('+', Binary::Add), ('-', Binary::Subtract)], Self::product)
    }

    fn product(&mut self) -> Result<()> {
        self.chain([('*', Binary::Multiply), ('/', Binary::Divide)], Self::signed)
    }

    /// Operands with operators between them, which apply from left to right.
    fn chain(
        &mut self,
        operators: [(char, Binary); 2],
        operand: fn(&mut Self) -> Result<()>,
    ) -> Result<()> {
        operand(self)?;
        while let Some((_, operation)) = operators.into_iter().find(|&(sign, _)| self.takes(sign)) {
            self.operate(Step::Binary(operation), operand)?;
        }
        Ok(())
    }

    /// Reads the last operand of the operator that was just taken.
    fn operate(&mut self, step: Step, operand: fn(&mut Self) -> Result<()>) -> Result<()> {
        let place = self.place - 1;
        operand(self)?;
        self.steps.push((step, place));
        Ok(())
    }

    /// Every recursion passes through here, so this is where nesting is counted.
    fn signed(&mut self) -> Result<()> {
        if self.nesting > MOST_NESTING {
            return Err(Mistake::new(
                self.place,
                &format!("it is nested over {MOST_NESTING} deep."),
            ));
        }
        self.nesting += 1;
        if self.takes('-') {
            self.operate(Step::Unary(Unary::Negate), Self::signed)?;
        } else if self.takes('+') {
            self.signed()?;
        } else {
            self.operand()?;
            if self.takes('^') {
                self.operate(Step::Binary(Binary::Power), Self::signed)?;
            }
        }
        self.nesting -= 1;
        Ok(())
    }

    fn operand(&mut self) -> Result<()> {
        if self.takes('(') {
            self.sum()?;
            return self.require(')');
        }
        match self.peek() {
            Some('0'..='9' | '.') => self.number(),
            Some(first) if begins_name(first) => self.name(),
            _ => Err(self.expected("a number or a name")),
        }
    }

    fn number(&mut self) -> Result<()> {
        let place = self.place;
        let mut digits = self.take_while(|next| next.is_ascii_digit() || next == '.');
        if let ['e' | 'E', '0'..='9', ..] | ['e' | 'E', '+' | '-', '0'..='9', ..] =
            self.characters[self.place..]
        {
            digits.extend(&self.characters[self.place..][..2]);
            self.place += 2;
            digits += &self.take_while(|next| next.is_ascii_digit());
        }
        let not_a_number =
            |_| Mistake::new(place, &format!("{} is not a number.", quoted(&digits)));
        self.steps.push((Step::Number(digits.parse().map_err(not_a_number)?), place));
        Ok(())
    }

    fn name(&mut self) -> Result<()> {
        let place = self.place;
        let name = self.take_while(continues_name);
        if let Some(step) = function(&name) {
            return self.call(step, place);
        }
        if self.peek() == Some('(') {
            let known = listed(FUNCTIONS.map(|(own, _)| own));
            let cause =
                format!("there is no function {}. The functions are {known}.", quoted(&name));
            return Err(Mistake::new(place, &cause));
        }
        let index = (self.resolve)(&name).map_err(|cause| Mistake::new(place, &cause))?;
        self.steps.push((Step::Name(index), place));
        Ok(())
    }

    /// `min` and `max` take two arguments or more.
    fn call(&mut self, step: Step, place: usize) -> Result<()> {
        self.require('(')?;
        self.sum()?;
        if matches!(step, Step::Binary(_)) {
            self.require(',')?;
            self.sum()?;
            while self.takes(',') {
                self.steps.push((step, place));
                self.sum()?;
            }
        }
        self.steps.push((step, place));
        self.require(')')
    }

    /// The next character that is not a space.
    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.characters.get(self.place).copied()
    }

    fn takes(&mut self, character: char) -> bool {
        let is_next = self.peek() == Some(character);
        self.place += usize::from(is_next);
        is_next
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> String {
        let from = self.place;
        self.place += self.characters[from..].iter().take_while(|&&next| belongs(next)).count();
        self.characters[from..self.place].iter().collect()
    }

    fn require(&mut self, character: char) -> Result<()> {
        if self.takes(character) { Ok(()) } else { Err(self.expected(&format!("\"{character}\""))) }
    }

    fn expected(&mut self, what: &str) -> Mistake {
        let cause = match self.peek() {
            Some(found) => format!("there must be {what}, not {}.", quoted(&found.to_string())),
            None => format!("{what} is missing."),
        };
        Mistake::new(self.place, &cause)
    }
}
