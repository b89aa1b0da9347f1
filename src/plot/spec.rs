//! What to draw. Lengths are in CSS pixels, and colours are `#rrggbb`.

use serde::{Deserialize, Serialize};

/// Bulk numbers, which cross into JavaScript as one typed array.
#[derive(Clone, Debug, Default)]
#[cfg_attr(not(target_arch = "wasm32"), derive(Deserialize))]
pub struct Numbers(pub Vec<f64>);

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Chart {
    pub width: f64,
    pub height: f64,
    /// Device pixels to a CSS pixel.
    pub density: f64,
    pub font: String,
    pub font_size: f64,
    pub ink: String,
    pub grid: String,
    pub paper: String,
    pub x: Scale,
    pub y: Scale,
    pub series: Vec<Series>,
    pub rules: Vec<Rule>,
    /// A filled contour plot under all else, from the outermost contour inward.
    #[serde(default)]
    pub contours: Vec<Contour>,
    /// The earlier ones have the first choice of a place.
    #[serde(default)]
    pub notes: Vec<Note>,
    /// What lies right of this x is drawn faintly, as yet to come.
    #[serde(default)]
    pub now: Option<f64>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct Scale {
    /// Written along the axis.
    pub label: String,
    pub log: bool,
    /// Ticks only at whole numbers.
    pub whole: bool,
    /// Values that the range must hold, beside the data.
    pub include: Vec<f64>,
    /// The range gets no margin.
    pub tight: bool,
    /// On a log scale, smaller values are drawn here.
    pub floor: Option<f64>,
}

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Series {
    /// By default 0, 1, 2, …
    #[serde(default)]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Float64Array"))]
    pub x: Option<Numbers>,
    /// A value that is not finite leaves a gap. A log scale shows a negative one's size, with a
    /// hollow dot.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Float64Array"))]
    pub y: Numbers,
    pub color: String,
    #[serde(default)]
    pub stroke: Stroke,
    /// Leave it out of the ranges, and cut it off at their edges.
    #[serde(default)]
    pub backdrop: bool,
    /// Written at the last point, so that colour is not the only cue.
    #[serde(default)]
    pub label: String,
    /// Its line and its dots are this many times as thick as usual, and its area as opaque.
    #[serde(default)]
    pub weight: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Stroke {
    /// A line, with a dot at each point while there is room.
    #[default]
    Points,
    Line,
    Dashed,
    Dots,
    Rings,
    /// A bar from zero for each point, as wide as the points are apart.
    Bars,
    /// The points are the outline of a shaded region.
    Area,
}

/// A closed curve of equal height. It does not widen the ranges.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Contour {
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Float64Array"))]
    pub x: Numbers,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Float64Array"))]
    pub y: Numbers,
    /// The colour inside it.
    pub fill: String,
    /// The colour of its line and its label.
    pub color: String,
    /// Written across its first point, if there is room.
    pub label: String,
}

/// Words beside a point. They do not widen the ranges.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Note {
    pub x: f64,
    pub y: f64,
    pub text: String,
    pub color: String,
    /// Where it may go, best first: [1, 0] is right of the point, [0, 1] above it, [0, 0] on it.
    pub sides: Vec<[f64; 2]>,
}

/// A dashed line right across, at one x or one y; or with `until`, a shaded band.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Rule {
    pub at: f64,
    pub color: String,
    #[serde(default)]
    pub upright: bool,
    /// A band is cut off at the ranges, and does not widen them.
    #[serde(default)]
    pub until: Option<f64>,
}

/// Where the data went, for turning a pointer's place back into numbers.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Frame {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
    /// The ends of each axis; on a log scale, their logarithms to base 10.
    pub x: [f64; 2],
    pub y: [f64; 2],
}
