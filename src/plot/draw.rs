use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axis::Axis;
use super::condense::condense;
use super::spec::{Chart, Frame, Scale, Series, Stroke};
use super::thin::thin;

mod contours;
mod notes;

/// Dots are drawn only while each has this much width to itself.
const DOT_SPACING: f64 = 7.0;
const FUTURE_OPACITY: f64 = 0.2;

type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

pub fn draw<B: DrawingBackend>(
    backend: B,
    mut chart: Chart,
) -> Result<Frame, DrawingAreaErrorKind<B::ErrorType>> {
    chart.series.iter_mut().for_each(|series| condense(series, chart.now));
    let chart = &chart;
    let shown = || chart.series.iter().filter(|series| !series.backdrop);
    let rules = |upright| {
        chart.rules.iter().filter(move |r| r.upright == upright && r.until.is_none()).map(|r| r.at)
    };
    // A contour plot reaches to its axes.
    let (x_pad, y_pad, headroom) =
        if chart.contours.is_empty() { (0.015, 0.07, 0.0) } else { (1e-6, 1e-6, 0.4) };
    let x = Axis::fit(&chart.x, shown().flat_map(points).map(|p| p.0).chain(rules(true)), x_pad);
    let y = Axis::fit(&chart.y, shown().flat_map(points).map(|p| p.1).chain(rules(false)), y_pad);

    let room = |scale: &Scale| if scale.label.is_empty() { 0.0 } else { 1.3 * chart.font_size };
    let top = 6.0 + room(&chart.y) + headroom * chart.font_size;
    let bottom = (chart.height - 1.7 * chart.font_size - room(&chart.x)).max(top + 2.0);
    // Roomy if that leaves enough labels to read the scale by, and otherwise as tight as is legible.
    let [roomy, tight] = [2.1, 1.1].map(|gap| y.ticks((bottom - top) / (gap * chart.font_size)));
    let y_ticks = if roomy.len() >= 3 { roomy } else { tight };
    let widest = y_ticks.iter().map(|tick| tick.1.chars().count()).fold(5, usize::max);
    let left = (0.58 * widest as f64 + 0.9) * chart.font_size;
    let right = (chart.width - 0.9 * chart.font_size).max(left + 4.0);
    let frame = Frame { left, right, top, bottom, x: [x.low, x.high], y: [y.low, y.high] };
    let painter = Painter { area: backend.into_drawing_area(), chart, frame, x, y };
    painter.axes(&y_ticks)?;
    painter.contours()?;
    painter.rules()?;
    chart.series.iter().try_for_each(|series| painter.series(series))?;
    painter.series_labels()?;
    painter.notes()?;
    painter.area.present()?;
    Ok(painter.frame)
}

fn points(series: &Series) -> impl Iterator<Item = (f64, f64)> {
    let x = |index: usize| match &series.x {
        Some(x) => x.0.get(index).copied().unwrap_or(f64::NAN),
        None => index as f64,
    };
    series.y.0.iter().enumerate().map(move |(index, &y)| (x(index), y))
}

fn color(hex: &str) -> RGBColor {
    let [_, red, green, blue] =
        u32::from_str_radix(hex.trim_start_matches('#'), 16).unwrap_or(0x80_8080).to_be_bytes();
    RGBColor(red, green, blue)
}

struct Painter<'a, B: DrawingBackend> {
    area: DrawingArea<B, Shift>,
    chart: &'a Chart,
    frame: Frame,
    x: Axis,
    y: Axis,
}

impl<B: DrawingBackend> Painter<'_, B> {
    fn across(&self, position: f64) -> f64 {
        let share = (position - self.x.low) / (self.x.high - self.x.low);
        self.frame.left + share * (self.frame.right - self.frame.left)
    }

    fn down(&self, position: f64) -> f64 {
        let share = (position - self.y.low) / (self.y.high - self.y.low);
        self.frame.bottom + share * (self.frame.top - self.frame.bottom)
    }

    fn place(&self, (x, y): (f64, f64)) -> (f64, f64) {
        (self.across(self.x.position(x)), self.down(self.y.position(y)))
    }

    fn pixels(&self, length: f64) -> i32 {
        (length * self.chart.density).round() as i32
    }

    fn pixel(&self, (x, y): (f64, f64)) -> (i32, i32) {
        (self.pixels(x), self.pixels(y))
    }

    fn line(&self, through: &[(f64, f64)], ink: RGBAColor, width: f64, dashed: bool) -> Drawn<B> {
        let path: Vec<_> = through.iter().map(|&point| self.pixel(point)).collect();
        let style = ink.stroke_width(self.pixels(width).max(1) as u32);
        if dashed {
            self.area.draw(&DashedPathElement::new(path, self.pixels(4.0), self.pixels(3.0), style))
        } else {
            self.area.draw(&PathElement::new(path, style))
        }
    }

    fn axes(&self, y_ticks: &[(f64, String)]) -> Drawn<B> {
        let Frame { left, right, bottom, .. } = self.frame;
        let (size, grid) = (self.chart.font_size, color(&self.chart.grid).to_rgba());
        let ink = color(&self.chart.ink);

        for (position, label) in y_ticks {
            let y = self.down(*position);
            self.line(&[(left, y), (right, y)], grid, 1.0, false)?;
            self.label(label, (left - 0.5 * size, y), HPos::Right)?;
        }
        self.line(&[(left, bottom), (right, bottom)], ink.mix(0.5), 1.0, false)?;
        for (position, label) in self.x.ticks((right - left) / (4.5 * size)) {
            let x = self.across(position);
            self.line(&[(x, bottom), (x, bottom + 3.0)], ink.mix(0.5), 1.0, false)?;
            self.label(&label, (x, bottom + 1.1 * size), HPos::Center)?;
        }
        self.write(
            &self.chart.x.label,
            size,
            ink,
            ((left + right) / 2.0, bottom + 2.3 * size),
            HPos::Center,
        )?;
        self.write(&self.chart.y.label, size, ink, (0.0, 0.8 * size), HPos::Left)
    }

    fn write(&self, text: &str, size: f64, ink: RGBColor, at: (f64, f64), align: HPos) -> Drawn<B> {
        if text.is_empty() {
            return Ok(());
        }
        let font = (self.chart.font.as_str(), size * self.chart.density).into_font();
        self.area.draw_text(
            text,
            &font.color(&ink).pos(Pos::new(align, VPos::Center)),
            self.pixel(at),
        )
    }

    fn label(&self, text: &str, (x, y): (f64, f64), align: HPos) -> Drawn<B> {
        let (size, ink) = (self.chart.font_size, color(&self.chart.ink));
        let write = |text, size, at, align| self.write(text, size, ink, at, align);
        let Some((base, power)) = text.split_once('^') else {
            return write(text, size, (x, y), align);
        };
        let width = 0.42 * size * power.chars().count() as f64;
        let lead = 0.5 * size * base.chars().count() as f64;
        let joint = if matches!(align, HPos::Right) { x - width } else { x + (lead - width) / 2.0 };
        write(base, size, (joint, y), HPos::Right)?;
        write(power, 0.8 * size, (joint, y - 0.35 * size), HPos::Left)
    }

    fn rules(&self) -> Drawn<B> {
        let Frame { left, right, top, bottom, .. } = self.frame;
        for rule in self.chart.rules.iter().filter(|rule| rule.at.is_finite()) {
            let (x, y) = self.place((rule.at, rule.at));
            if let Some(until) = rule.until {
                let (far_x, far_y) = self.place((until, until));
                let corners = if rule.upright {
                    [(x, top), (far_x, bottom)]
                } else {
                    [(left, y), (right, far_y)]
                };
                let corners =
                    corners.map(|(x, y)| self.pixel((x.clamp(left, right), y.clamp(top, bottom))));
                self.area.draw(&Rectangle::new(corners, color(&rule.color).mix(0.12).filled()))?;
                continue;
            }
            let ends = if rule.upright { [(x, top), (x, bottom)] } else { [(left, y), (right, y)] };
            self.line(&ends, color(&rule.color).mix(0.7), 1.0, true)?;
        }
        if let Some(x) = self.now().filter(|x| (left..=right).contains(x)) {
            self.line(&[(x, top), (x, bottom)], color(&self.chart.ink).mix(0.35), 1.0, false)?;
        }
        Ok(())
    }

    fn now(&self) -> Option<f64> {
        self.chart.now.map(|now| self.across(self.x.position(now)))
    }

    fn bars(&self, tops: &[(f64, f64)], ink: RGBColor) -> Drawn<B> {
        let half = tops.get(1).map_or(4.0, |second| 0.45 * (second.0 - tops[0].0));
        let base = self.down(self.y.position(0.0));
        tops.iter().filter(|top| top.1 < base).try_for_each(|&(x, y)| {
            let corners = [self.pixel((x - half, y.min(base - 1.0))), self.pixel((x + half, base))];
            self.area.draw(&Rectangle::new(corners, ink.mix(0.75).filled()))
        })
    }

    fn series(&self, series: &Series) -> Drawn<B> {
        let (Frame { left, right, .. }, inside) =
            (&self.frame, |point: &(f64, f64)| self.holds(point));
        let placed: Vec<(f64, f64)> = points(series).map(|point| self.place(point)).collect();
        let now = self.now().filter(|_| !series.backdrop).unwrap_or(f64::INFINITY);
        let (solid, dashed) = (color(&series.color), series.stroke == Stroke::Dashed);
        if series.stroke == Stroke::Bars {
            return self.bars(&placed, solid);
        }
        let weight = series.weight.unwrap_or(1.0);
        if series.stroke == Stroke::Area {
            let corners = placed.iter().filter(|point| inside(point)).map(|&at| self.pixel(at));
            let shade = solid.mix((0.22 * weight).min(1.0));
            return self.area.draw(&Polygon::new(corners.collect::<Vec<_>>(), shade));
        }
        let width = weight * if series.backdrop { 1.2 } else { 1.8 };
        let bare = matches!(series.stroke, Stroke::Dots | Stroke::Rings);
        for run in placed.split(|point| !inside(point)).filter(|_| !bare) {
            let past = run.iter().take_while(|point| point.0 <= now).count();
            let parts = [(&run[past.saturating_sub(1)..], FUTURE_OPACITY), (&run[..past], 1.0)];
            for (part, opacity) in parts.into_iter().filter(|part| part.0.len() > 1) {
                self.line(&thin(part, 1.0), solid.mix(opacity), width, dashed)?;
            }
        }

        let roomy = placed.len() as f64 * DOT_SPACING <= right - left;
        let dotted = bare || (series.stroke == Stroke::Points && roomy);
        for (point, value) in placed.iter().zip(&series.y.0).filter(|(point, _)| inside(point)) {
            if point.0 == now || (dotted && point.0 < now) {
                let radius = weight * if point.0 == now || bare { 4.0 } else { 2.8 };
                let dot = |radius, ink: RGBColor| {
                    Circle::new(self.pixel(*point), self.pixels(radius), ink.filled())
                };
                self.area.draw(&dot(radius, solid))?;
                if series.stroke == Stroke::Rings || (self.chart.y.log && *value <= 0.0) {
                    self.area.draw(&dot(radius - 1.3, color(&self.chart.paper)))?;
                }
            }
        }
        Ok(())
    }

    fn holds(&self, &(x, y): &(f64, f64)) -> bool {
        let Frame { left, right, top, bottom, .. } = self.frame;
        (left..=right).contains(&x) && (top..=bottom).contains(&y)
    }

    /// Each goes by its series' last point, in the nearest place that no earlier one has taken.
    fn series_labels(&self) -> Drawn<B> {
        let (Frame { top, bottom, .. }, size) = (&self.frame, self.chart.font_size);
        let mut taken: Vec<(f64, f64, f64)> = Vec::new();
        for series in self.chart.series.iter().filter(|series| !series.label.is_empty()) {
            let places = points(series).map(|point| self.place(point));
            let Some((x, y)) = places.filter(|place| self.holds(place)).last() else { continue };
            let width = 0.55 * size * series.label.chars().count() as f64;
            let beside = x + 8.0 + width <= self.chart.width;
            let from = if beside { x + 8.0 } else { x + 4.0 - width };
            let in_line = beside && series.stroke != Stroke::Dots;
            let wish = if in_line { y } else { y - 0.85 * size };
            let is_free = |y: &f64| {
                let meets = |&(start, end, other): &(f64, f64, f64)| {
                    start < from + width && from < end && (other - y).abs() < 0.9 * size
                };
                (*top..=*bottom).contains(y) && !taken.iter().any(meets)
            };
            let nudges =
                (0..30).flat_map(|step| [-1.0, 1.0].map(|way| way * f64::from(step) * 0.1 * size));
            if let Some(y) = nudges.map(|nudge| wish + nudge).find(is_free) {
                taken.push((from, from + width, y));
                if in_line && self.chart.contours.is_empty() {
                    // A rule at the same height would strike it out.
                    let corners = [(from, y - 0.3 * size), (from + width, y + 0.3 * size)]
                        .map(|corner| self.pixel(corner));
                    self.area.draw(&Rectangle::new(corners, color(&self.chart.paper).filled()))?;
                }
                self.write(
                    &series.label,
                    size,
                    color(&series.color),
                    (from + width / 2.0, y),
                    HPos::Center,
                )?;
            }
        }
        Ok(())
    }
}
