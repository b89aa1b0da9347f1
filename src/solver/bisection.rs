//! Algorithm 3 of Ying, Ding and Lavaei (2022): with one constraint, halve an interval on whose
//! ends the dual's slope has opposite signs.

use super::oracle::Oracle;
use super::run::Move;
use crate::analysis::Paper;

#[derive(Clone)]
pub struct Bisection {
    /// The constraint is violated here.
    low: f64,
    /// The constraint is met here, once `bracketed`; until then it is the next price to try.
    high: f64,
    bracketed: bool,
}

impl Bisection {
    /// If the constraint is met at λ = 0, the run ends before its first step.
    pub async fn begin(oracle: &mut Oracle, paper: Option<&Paper>) -> Self {
        let prices = paper.map_or(&oracle.setup.prices, |paper| &paper.upper);
        let high = prices.first().copied().unwrap_or(0.0);
        oracle.evaluate(&oracle.setup.first_lambda()).await;
        Self { low: 0.0, high, bracketed: false }
    }

    pub async fn advance(&mut self, oracle: &mut Oracle) -> Move {
        let Some(&ceiling) = oracle.setup.ceilings().first() else { return Move::stalled() };
        let price = if self.bracketed { 0.5 * (self.low + self.high) } else { self.high };
        let used_up = self.bracketed && (price <= self.low || price >= self.high);
        if used_up || price > ceiling {
            return Move::stalled();
        }
        if oracle.evaluate(&[price]).await.gradient[0] >= 0.0 {
            (self.high, self.bracketed) = (price, true);
        } else {
            self.low = price;
            if !self.bracketed {
                self.high = 2.0 * price;
            }
        }
        Move { bracket: self.bracketed.then_some([self.low, self.high]), ..Move::default() }
    }
}
