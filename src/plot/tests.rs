use plotters::prelude::SVGBackend;
use serde_json::json;

use super::axis::Axis;
use super::condense::condense;
use super::spec::{Frame, Scale, Series};
use super::thin::thin;
use super::{Chart, Numbers, draw};

fn render(values: &[f64], log: bool) -> (String, Frame) {
    let mut chart: Chart = serde_json::from_value(json!({
        "width": 400, "height": 150, "density": 1, "font": "sans-serif", "font_size": 12,
        "ink": "#000000", "grid": "#eeeeee", "paper": "#ffffff",
        "x": { "whole": true }, "y": { "log": log }, "rules": [],
        "series": [{ "y": [], "color": "#123456", "stroke": "line" }],
    }))
    .unwrap();
    chart.series[0].y = Numbers(values.to_vec());
    let mut svg = String::new();
    let frame = draw(SVGBackend::with_string(&mut svg, (400, 150)), chart).unwrap();
    (svg, frame)
}

#[test]
fn a_contour_is_filled_and_labelled_where_there_is_room() {
    let square = |low: f64, high: f64, fill: &str, label: &str| {
        json!({
            "x": [low, high, high, low, low], "y": [low, low, high, high, low],
            "fill": fill, "color": "#000000", "label": label,
        })
    };
    let chart = json!({
        "width": 400, "height": 300, "density": 1, "font": "sans-serif", "font_size": 12,
        "ink": "#000000", "grid": "#eeeeee", "paper": "#ffffff",
        "x": { "include": [0, 1] }, "y": { "include": [0, 1] }, "rules": [], "series": [],
        "contours": [
            square(-5.0, 5.0, "#111111", "outside"),
            square(0.3, 0.7, "#222222", "clear"),
            square(0.31, 0.69, "#333333", "crowded"),
        ],
    });
    let mut svg = String::new();
    draw(SVGBackend::with_string(&mut svg, (400, 300)), serde_json::from_value(chart).unwrap())
        .unwrap();
    assert!(["#111111", "#222222", "#333333"].iter().all(|fill| svg.contains(fill)));
    assert_eq!(
        ["outside", "clear", "crowded"].map(|label| svg.contains(label)),
        [false, true, false]
    );
}

#[test]
fn every_range_is_finite_and_not_empty() {
    let awkward: [&[f64]; 9] = [
        &[],
        &[0.0, 0.0],
        &[5.0],
        &[f64::NAN],
        &[f64::INFINITY, 1.0],
        &[f64::MAX, f64::MIN],
        &[5e-324, 0.0],
        &[1.0, 1.0 + f64::EPSILON],
        &[-1e150, -1e150],
    ];
    for values in awkward {
        for log in [false, true] {
            let (svg, frame) = render(values, log);
            for [low, high] in [frame.x, frame.y] {
                assert!(low < high && (high - low).is_finite(), "{values:?}: {low}..{high}");
            }
            assert!(
                svg.contains("<text") && !svg.contains("NaN") && !svg.contains("inf"),
                "{values:?}"
            );
        }
    }
}

#[test]
fn a_value_that_is_not_finite_leaves_a_gap() {
    let lines = |values: &[f64]| render(values, false).0.matches("#123456").count();
    assert_eq!(lines(&[1.0, 2.0, 3.0, 4.0, 5.0]), 1);
    assert_eq!(lines(&[1.0, 2.0, f64::NAN, 4.0, 5.0]), 2);
    assert_eq!(lines(&[1.0, f64::INFINITY, 3.0]), 0);
}

#[test]
fn ticks_are_round() {
    let labels = |log, ends: [f64; 2]| -> Vec<String> {
        let axis = Axis::fit(&Scale { log, ..Scale::default() }, ends.into_iter(), 0.01);
        axis.ticks(4.0).into_iter().map(|tick| tick.1).collect()
    };
    assert_eq!(labels(false, [-0.1, 0.25]), ["−0.1", "0", "0.1", "0.2"]);
    assert_eq!(labels(false, [0.0, 3e9]), ["0", "1e9", "2e9", "3e9"]);
    assert_eq!(labels(true, [1e-9, 5.0]), ["10^−9", "10^−6", "10^−3", "1"]);
    assert_eq!(labels(true, [900.0, 11_000.0]), ["10^3", "2×10^3", "5×10^3", "10^4"]);
    assert_eq!(labels(true, [0.2, 12.0]), ["0.3", "1", "3", "10"]);
}

#[test]
fn thinning_keeps_a_lone_spike_and_both_ends() {
    let mut points: Vec<_> = (0..100_000).map(|i| (f64::from(i) / 1000.0, 0.0)).collect();
    (points[31_415].1, points[31_416].1) = (9.0, -9.0);
    let kept = thin(&points, 1.0);
    assert!(kept.len() <= 400);
    for index in [0, 31_415, 31_416, 99_999] {
        assert!(kept.contains(&points[index]));
    }
}

#[test]
fn a_million_points_keep_their_spikes_their_gap_and_the_present_one() {
    let mut heights = vec![1.0; 1_000_000];
    let notable = [(700_001, 9.0), (700_003, -9.0), (700_005, 1e-9), (800_001, f64::INFINITY)];
    notable.iter().for_each(|&(index, height)| heights[index] = height);
    let mut series: Series = serde_json::from_value(json!({ "y": [], "color": "" })).unwrap();
    series.y = Numbers(heights.clone());
    condense(&mut series, Some(900_001.0));

    let kept: Vec<usize> = series.x.unwrap().0.iter().map(|&place| place as usize).collect();
    assert!(kept.len() < 30_000 && kept.is_sorted_by(|a, b| a < b));
    assert!(kept.iter().zip(&series.y.0).all(|(&index, &height)| heights[index] == height));
    for index in (0..2000).chain([700_001, 700_003, 700_005, 800_001, 900_001, 999_999]) {
        assert!(kept.binary_search(&index).is_ok(), "{index}");
    }
}
