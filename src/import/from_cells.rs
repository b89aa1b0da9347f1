//! A rectangle of cells is a map in one of several dialects, or a matrix of links.

use super::account::{Account, Reading};
use super::dialect::Dialect;
use super::map::{self, Cells};
use super::model::links::Matrix;
use crate::problem::StatedProblem;

pub fn read(cells: Cells, account: &mut Account) -> Reading<StatedProblem> {
    map::offer(&cells, account)?;
    let matrix = Matrix::of(&cells);
    if let Some(matrix) = &matrix {
        account.offer(Dialect::Links, matrix.fit());
    }
    match (account.settle("")?, matrix) {
        (Dialect::Links, Some(matrix)) => matrix.read(account),
        (dialect, matrix) => {
            matrix.inspect(|matrix| matrix.warn(account));
            map::convert(cells, dialect, account)
        }
    }
}
