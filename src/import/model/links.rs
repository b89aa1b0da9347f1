//! A square matrix whose row is a state, and whose entries are the rewards for moving to each other
//! state. Tutorials on Q-learning write −1 where there is no link.

use super::table::{Model, Outcome};
use crate::error::Error;
use crate::import::account::{Account, Fit, Reading};
use crate::import::dialect::Dialect;
use crate::import::map::Cells;
use crate::import::text::number;
use crate::import::text::symbol::BLANK;
use crate::problem::StatedProblem;
use crate::words::exactly;

/// What people write for no link, other than a number.
const MARKS: [&str; 6] = [BLANK, "-", "-inf", "nan", "none", "x"];

pub struct Matrix {
    side: usize,
    /// None where there is no link.
    rewards: Vec<Option<f64>>,
    /// The number that stands for no link, if one does.
    absent: Option<f64>,
}

impl Matrix {
    /// None unless the cells are a square of numbers.
    pub fn of(cells: &Cells) -> Option<Self> {
        let side = cells.width;
        if side < 2 || cells.height() != side {
            return None;
        }
        let is_mark = |symbol: &str| MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(symbol));
        let read = |symbol: &String| {
            if is_mark(symbol) { Some(None) } else { number::value(symbol).map(Some) }
        };
        let mut rewards: Vec<Option<f64>> =
            cells.symbols.iter().map(read).collect::<Option<_>>()?;
        let least = rewards.iter().flatten().copied().reduce(f64::min)?;
        let absent = (least <= 0.0 && !rewards.contains(&None)).then_some(least);
        rewards.iter_mut().for_each(|reward| *reward = reward.filter(|&paid| Some(paid) != absent));
        Some(Self { side, rewards, absent })
    }

    fn has_link(&self, from: usize, to: usize) -> bool {
        self.rewards[from * self.side + to].is_some()
    }

    fn links(&self) -> usize {
        self.rewards.iter().flatten().count()
    }

    /// Whether it is a graph in which every state leads somewhere, and few lead everywhere.
    fn is_graph(&self) -> bool {
        let side = self.side;
        self.rewards.chunks(side).all(|row| row.iter().any(Option::is_some))
            && side > 2
            && 3 * self.links() <= 2 * side * side
    }

    /// A special diagonal, or symmetry about it, suggests a matrix of links and not a grid.
    pub fn fit(&self) -> Fit {
        let states = || 0..self.side;
        let loops = states().filter(|&state| self.has_link(state, state)).count();
        let is_mutual =
            states().all(|a| states().all(|b| self.has_link(a, b) == self.has_link(b, a)));
        let is_entered =
            states().filter(|&to| !states().any(|from| self.has_link(from, to))).count() <= 1;
        let is_likely = match self.absent {
            _ if !self.is_graph() || self.side < 4 || self.links() <= self.side => false,
            Some(0.0) => is_mutual && loops <= 1,
            _ => is_mutual || (is_entered && loops <= 1),
        };
        if is_likely { Fit::Likely } else { Fit::Allowed }
    }

    /// For a matrix that was read as a grid after all.
    pub fn warn(&self, account: &mut Account) {
        let rows = || self.rewards.chunks(self.side);
        let total = |row: &[Option<f64>]| row.iter().flatten().sum::<f64>();
        let is_stochastic = self.absent.is_none_or(|absent| absent == 0.0)
            && rows().all(|row| {
                (total(row) - 1.0).abs() < 1e-3 && row.iter().flatten().all(|&p| p >= 0.0)
            })
            && self.rewards.iter().flatten().any(|&p| p < 1.0);
        if is_stochastic && account.options.dialect.is_none() {
            let warning = "Each row adds up to 1, as in a matrix of transitions, but was read as \
                           a grid's rewards. A model needs both \"P\" and \"R\".";
            account.warn(warning.to_owned());
        } else if self.is_graph() && self.absent != Some(0.0) {
            let warning = "The numbers were read as a grid, but may be a matrix, state by state.";
            account.warn_of(Dialect::Links, warning);
        }
    }

    pub fn read(&self, account: &mut Account) -> Reading<StatedProblem> {
        account.refuse_legend()?;
        let mut model =
            Model::new(self.side, self.side).map_err(|error| Error::new("file", error.reason()))?;
        for (pair, reward) in self.rewards.iter().enumerate() {
            let (state, next) = (pair / self.side, pair % self.side);
            if let &Some(reward) = reward {
                model.add(state, next, &[Outcome { next, probability: 1.0, reward }])?;
            }
        }
        model.end_idle_states()?;
        let absent = self.absent.map_or("A cell with no number".to_owned(), exactly);
        account.note(format!(
            "Action n moves to state n, and pays the number in that column. {absent} means no link."
        ));
        model.into_problem(None, account)
    }
}
