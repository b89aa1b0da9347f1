//! The steps that a formula is made of.

#[derive(Clone, Copy)]
pub enum Step {
    Number(f64),
    Name(usize),
    Unary(Unary),
    Binary(Binary),
}

#[derive(Clone, Copy)]
pub enum Unary {
    Negate,
    Abs,
    Sqrt,
    Exp,
    Ln,
}

#[derive(Clone, Copy)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
}

type Applied = std::result::Result<f64, &'static str>;

impl Unary {
    pub fn apply(self, x: f64) -> Applied {
        match self {
            Self::Negate => Ok(-x),
            Self::Abs => Ok(x.abs()),
            Self::Sqrt if x < 0.0 => Err("sqrt needs a number that is 0 or more."),
            Self::Sqrt => Ok(x.sqrt()),
            Self::Exp => Ok(x.exp()),
            Self::Ln if x <= 0.0 => Err("ln needs a number above 0."),
            Self::Ln => Ok(x.ln()),
        }
    }
}

impl Binary {
    pub fn apply(self, left: f64, right: f64) -> Applied {
        match self {
            Self::Add => Ok(left + right),
            Self::Subtract => Ok(left - right),
            Self::Multiply => Ok(left * right),
            Self::Divide if right == 0.0 => Err("this divides by zero."),
            Self::Divide => Ok(left / right),
            Self::Power if left == 0.0 && right < 0.0 => Err("this divides by zero."),
            Self::Power if left < 0.0 && right.fract() != 0.0 => {
                Err("a negative number has only whole powers.")
            }
            Self::Power => Ok(left.powf(right)),
            Self::Min => Ok(left.min(right)),
            Self::Max => Ok(left.max(right)),
        }
    }
}

#[derive(thiserror::Error, Debug)]
#[error("at character {}, {cause}", place + 1)]
pub struct Mistake {
    /// It counts characters from 0.
    pub place: usize,
    pub cause: String,
}

impl Mistake {
    pub fn new(place: usize, cause: &str) -> Self {
        Self { place, cause: cause.to_owned() }
    }
}

pub type Result<T> = std::result::Result<T, Mistake>;
