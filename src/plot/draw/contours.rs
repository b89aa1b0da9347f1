//! A filled contour plot, with each label in a gap of its line.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::{Drawn, Painter, color, points};
use crate::plot::spec::{Contour, Frame};

type Place = (f64, f64);

/// The top left and the bottom right corner.
type Bounds = [Place; 2];

fn overlap([from, to]: Bounds, [start, end]: Bounds) -> bool {
    start.0 < to.0 && from.0 < end.0 && start.1 < to.1 && from.1 < end.1
}

impl<B: DrawingBackend> Painter<'_, B> {
    pub(super) fn contours(&self) -> Drawn<B> {
        let contours = &self.chart.contours;
        let outlines: Vec<_> = contours.iter().map(|contour| self.outline(contour)).collect();
        for (contour, outline) in contours.iter().zip(&outlines) {
            let corners: Vec<_> = outline.iter().map(|&at| self.pixel(at)).collect();
            self.area.draw(&Polygon::new(corners, color(&contour.fill)))?;
        }

        let size = 0.9 * self.chart.font_size;
        let named = self.chart.series.iter().filter(|series| !series.label.is_empty());
        let marks = named.filter_map(|series| points(series).last()).map(|at| self.place(at));
        let marks: Vec<Bounds> =
            marks.map(|(x, y)| [(x - 6.0, y - 6.0), (x + 6.0, y + 6.0)]).collect();
        let mut labels: Vec<Bounds> = Vec::new();
        for (contour, outline) in contours.iter().zip(&outlines) {
            let Some(&(x, y)) = outline.first().filter(|_| !contour.label.is_empty()) else {
                continue;
            };
            let half = 0.29 * size * contour.label.chars().count() as f64;
            let label = [(x - half, y - 0.5 * size), (x + half, y + 0.5 * size)];
            let is_inside = label.iter().all(|corner| self.holds(corner));
            if is_inside && !labels.iter().chain(&marks).any(|&other| overlap(label, other)) {
                labels.push(label);
                self.write(&contour.label, size, color(&contour.color), (x, y), HPos::Center)?;
            }
        }

        let is_drawn = |&a: &Place, &b: &Place| {
            let segment = [(a.0.min(b.0), a.1.min(b.1)), (a.0.max(b.0), a.1.max(b.1))];
            !self.follows_frame(segment) && !labels.iter().any(|&label| overlap(segment, label))
        };
        for (contour, outline) in contours.iter().zip(&outlines) {
            for run in outline.chunk_by(is_drawn).filter(|run| run.len() > 1) {
                self.line(run, color(&contour.color).mix(0.35), 0.7, false)?;
            }
        }
        Ok(())
    }

    fn outline(&self, contour: &Contour) -> Vec<Place> {
        let Frame { left, right, top, bottom, .. } = self.frame;
        let places = contour.x.0.iter().zip(&contour.y.0).map(|(&x, &y)| self.place((x, y)));
        places.map(|(x, y)| (x.clamp(left, right), y.clamp(top, bottom))).collect()
    }

    /// A contour that leaves the plot is closed along its edge, where the height is not its own.
    fn follows_frame(&self, [from, to]: Bounds) -> bool {
        let Frame { left, right, top, bottom, .. } = self.frame;
        [to.0 - left, right - from.0, to.1 - top, bottom - from.1].iter().any(|&gap| gap < 0.01)
    }
}
