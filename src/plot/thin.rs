/// Keeps the first, lowest, highest and last of each run of points that share a column of pixels,
/// so that a long series draws fast and looks the same.
pub fn thin(points: &[(f64, f64)], column_width: f64) -> Vec<(f64, f64)> {
    let column = |point: &(f64, f64)| (point.0 / column_width).floor();
    let mut kept = Vec::new();
    for run in points.chunk_by(|a, b| column(a) == column(b)) {
        let by_height = |a: &usize, b: &usize| run[*a].1.total_cmp(&run[*b].1);
        let extremes = [(0..run.len()).min_by(by_height), (0..run.len()).max_by(by_height)];
        let [one, other] = extremes.map(|index| index.unwrap_or(0));
        let mut picks = vec![0, one.min(other), one.max(other), run.len() - 1];
        picks.dedup();
        kept.extend(picks.into_iter().map(|index| run[index]));
    }
    kept
}
