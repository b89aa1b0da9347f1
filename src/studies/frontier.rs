//! The most value that each total of one constraint's signal allows, with the entropy bonus and with
//! the other constraints priced in. The line that gives D(λ) supports this curve.

use serde::Serialize;
use tsify::Tsify;

use super::landscape::Landscape;
use crate::mdp::Cmdp;

/// The first multipliers, as multiples of a typical one. A negative one gives the far side.
const FIRST: [f64; 8] = [0.0, 1.0, 8.0, 64.0, 1024.0, -1.0, -8.0, -64.0];

#[derive(Clone, Copy, Serialize, Tsify)]
pub struct Tangent {
    total: f64,
    height: f64,
    slope: f64,
}

/// By rising total, from at most so many `solves`. The other multipliers stay as in `lambda`.
pub async fn frontier(
    model: &Cmdp,
    constraint: usize,
    mut lambda: Vec<f64>,
    solves: usize,
) -> Vec<Tangent> {
    let mut landscape = Landscape::new(model.clone());
    let sign = model.constraints[constraint].sign();
    let typical = model.typical_multipliers()[constraint];
    // In an episode, a negative multiplier mostly makes a loop pay for ever.
    let has_far_side = !model.criterion().needs_proper_policy();
    let mut first = FIRST.into_iter().filter(|&multiple| multiple >= 0.0 || has_far_side);
    let mut found: Vec<Tangent> = Vec::new();
    for _ in 0..solves {
        let planned = first.next().map(|multiple| multiple * typical);
        let Some(multiplier) = planned.or_else(|| Some(-sign * next_slope(&found)?)) else { break };
        lambda[constraint] = multiplier;
        let Some(point) = landscape.at(&lambda).await else { continue };
        let height = point.dual - multiplier * point.gradient[constraint];
        let total = point.occupancy.totals[constraint];
        found.push(Tangent { total, height, slope: -sign * multiplier });
        found.sort_by(|a, b| b.slope.total_cmp(&a.slope));
    }
    found
}

/// The slope of the chord that may be furthest below the curve. Wide chords count for more.
fn next_slope(found: &[Tangent]) -> Option<f64> {
    let gap = |pair: &[Tangent]| {
        let (left, right) = (pair[0], pair[1]);
        let width = right.total - left.total;
        let chord = (right.height - left.height) / width;
        let height =
            width * (left.slope - chord) * (chord - right.slope) / (left.slope - right.slope);
        let rounding = 1e-9 * (left.height.abs() + right.height.abs());
        (width > 0.0 && height > rounding).then_some((height * width.sqrt(), chord))
    };
    found.windows(2).filter_map(gap).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, chord)| chord)
}
