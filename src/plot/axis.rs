//! Ranges and ticks. plotters hangs on an empty or endless range and panics on NaN, so every axis
//! comes from here, and is finite and not empty whatever the data.

use super::spec::Scale;

const LARGEST: f64 = 1e200;
const LEAST_POSITIVE: f64 = 1e-200;

/// Positions are the values themselves, or on a log scale their logarithms.
pub struct Axis {
    pub low: f64,
    pub high: f64,
    log: bool,
    whole: bool,
    floor: f64,
}

impl Axis {
    /// `padding` is the share of the range that is added at each end.
    pub fn fit(scale: &Scale, values: impl Iterator<Item = f64>, padding: f64) -> Self {
        let floor = scale.floor.filter(|floor| *floor > 0.0).unwrap_or(LEAST_POSITIVE);
        let mut axis = Self { low: 0.0, high: 1.0, log: scale.log, whole: scale.whole, floor };
        let sizes = values.chain(scale.include.iter().copied()).filter(|value| value.is_finite());
        // Without a floor, a zero has no place on a log scale and must not stretch it.
        let placed = sizes.filter(|&value| !scale.log || value != 0.0 || scale.floor.is_some());
        let signed = placed.map(|value| if scale.log { value.abs() } else { value });
        let ends = signed.fold(None, |ends: Option<(f64, f64)>, value| {
            Some(ends.map_or((value, value), |(low, high)| (low.min(value), high.max(value))))
        });
        if let Some((low, high)) = ends {
            (axis.low, axis.high) = (axis.position(low), axis.position(high));
        }
        let size = axis.low.abs().max(axis.high.abs());
        let least =
            if scale.log || scale.whole || size < LEAST_POSITIVE { 1.0 } else { 1e-9 * size };
        if axis.high - axis.low < least {
            let width = least.max(if scale.log { 0.0 } else { 0.2 * size });
            axis.low -= if axis.low == 0.0 && !scale.log { 0.0 } else { width / 2.0 };
            axis.high = axis.high.max(axis.low + width);
        }
        let margin = if scale.tight { 0.0 } else { padding * (axis.high - axis.low) };
        (axis.low, axis.high) = (axis.low - margin, axis.high + margin);
        axis
    }

    /// NaN for a value that is not finite.
    pub fn position(&self, value: f64) -> f64 {
        match value.is_finite() {
            false => f64::NAN,
            true if self.log => value.abs().max(self.floor).min(LARGEST).log10(),
            true => value.clamp(-LARGEST, LARGEST),
        }
    }

    /// About `count` round positions, with their labels.
    pub fn ticks(&self, count: f64) -> Vec<(f64, String)> {
        let rough = (self.high - self.low) / count.max(1.0);
        if self.log && rough < 0.5 {
            return self.ticks_within_decades(rough);
        }
        let power = rough.log10().floor();
        let multiples: &[f64] =
            if self.log { &[1.0, 2.0, 3.0, 4.0, 5.0] } else { &[1.0, 2.0, 5.0] };
        let steps = multiples.iter().map(|multiple| multiple * 10_f64.powf(power));
        let step =
            steps.into_iter().find(|&step| step >= rough).unwrap_or(10_f64.powf(power + 1.0));
        let step = if self.log || self.whole { step.max(1.0) } else { step };
        let first = (self.low / step).ceil();
        let positions = (0..40).map(|index| (first + f64::from(index)) * step + 0.0);
        let label =
            |at: f64| if self.log { log_tick(1, at as i32).1 } else { self.label(at, step) };
        positions.take_while(|&at| at <= self.high).map(|at| (at, label(at))).collect()
    }

    /// For a log scale of few decades, whose powers of ten alone would be too few.
    fn ticks_within_decades(&self, rough: f64) -> Vec<(f64, String)> {
        let digits: &[u8] = if rough < 0.33 { &[1, 2, 5] } else { &[1, 3] };
        let decades = self.low.floor() as i32..=self.high.floor() as i32;
        let ticks =
            decades.flat_map(|power| digits.iter().map(move |&digit| log_tick(digit, power)));
        ticks.filter(|tick| (self.low..=self.high).contains(&tick.0)).collect()
    }

    fn label(&self, value: f64, step: f64) -> String {
        let order = |number: f64| (number.abs() * 1.000_001).log10().floor() as i32;
        let size = order(self.low.abs().max(self.high.abs()));
        let text = if value == 0.0 {
            "0".to_owned()
        } else if (-4..6).contains(&size) {
            format!("{value:.*}", (-order(step)).max(0) as usize)
        } else {
            format!("{value:.*e}", (order(value) - order(step)).max(0) as usize)
        };
        text.replace('-', "−")
    }
}

/// The place and label of `digit` × 10^`power`. What follows a caret is to be raised.
fn log_tick(digit: u8, power: i32) -> (f64, String) {
    let label = match power {
        -1 => format!("0.{digit}"),
        0..=2 => (i32::from(digit) * 10_i32.pow(power as u32)).to_string(),
        _ if digit == 1 => format!("10^{power}"),
        _ => format!("{digit}×10^{power}"),
    };
    (f64::from(power) + f64::from(digit).log10(), label.replace('-', "−"))
}
