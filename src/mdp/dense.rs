//! Small dense systems, with one row a constraint.

use super::vector::{add_scaled, dot};

/// Gaussian elimination with partial pivoting. None if the matrix is singular.
pub fn solve(mut rows: Vec<Vec<f64>>, right: &[f64]) -> Option<Vec<f64>> {
    let size = right.len();
    rows.iter_mut().zip(right).for_each(|(row, &entry)| row.push(entry));
    for column in 0..size {
        let height = |row: &usize| rows[*row][column].abs();
        let pivot = (column..size).max_by(|a, b| height(a).total_cmp(&height(b)))?;
        rows.swap(column, pivot);
        let (done, rest) = rows.split_at_mut(column + 1);
        let leading = &done[column][column..];
        for row in rest {
            let factor = row[column] / leading[0];
            add_scaled(&mut row[column..], -factor, leading);
        }
    }
    let mut x = vec![0.0; size];
    for (i, row) in rows.iter().enumerate().rev() {
        x[i] = (row[size] - dot(&row[i + 1..size], &x[i + 1..])) / row[i];
    }
    x.iter().all(|x| x.is_finite()).then_some(x)
}

/// The largest eigenvalue of a positive semidefinite matrix, by repeated squaring.
pub fn largest_eigenvalue(matrix: &[Vec<f64>]) -> f64 {
    let trace = |m: &[Vec<f64>]| m.iter().enumerate().map(|(i, row)| row[i]).sum::<f64>();
    let unit_trace = |m: &[Vec<f64>]| -> Vec<Vec<f64>> {
        let sum = trace(m);
        m.iter().map(|row| row.iter().map(|x| x / sum).collect()).collect()
    };
    if !trace(matrix).is_normal() {
        return 0.0;
    }
    let mut projector = unit_trace(matrix);
    for _ in 0..30 {
        let square = |row: &Vec<f64>| projector.iter().map(|other| dot(row, other)).collect();
        projector = unit_trace(&projector.iter().map(square).collect::<Vec<_>>());
    }
    matrix.iter().zip(&projector).map(|(row, weights)| dot(row, weights)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn solves_with_a_zero_in_the_corner_and_refuses_a_singular_matrix() {
        assert_eq!(solve(vec![vec![0.0, 2.0], vec![4.0, 1.0]], &[6.0, 11.0]), Some(vec![2.0, 3.0]));
        assert_eq!(solve(vec![vec![1.0, 2.0], vec![2.0, 4.0]], &[1.0, 1.0]), None);
    }

    #[test]
    fn finds_an_eigenvector_that_is_orthogonal_to_all_ones() {
        let found = largest_eigenvalue(&[vec![2.0, -1.0], vec![-1.0, 2.0]]);
        assert!((found - 3.0).abs() < 1e-12);
        assert_eq!(largest_eigenvalue(&[vec![0.0]]), 0.0);
    }
}
