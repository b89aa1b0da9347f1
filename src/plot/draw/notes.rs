//! Words beside the things that they name.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::{Drawn, Painter, color, points};
use crate::plot::spec::{Frame, Stroke};

/// Between a point and its note.
const GAP: f64 = 7.0;

/// The room that a note takes: its middle, and half its width and height.
#[derive(Clone, Copy)]
struct Room {
    x: f64,
    y: f64,
    half: (f64, f64),
}

impl Room {
    fn meets(self, other: Self) -> bool {
        (self.x - other.x).abs() < self.half.0 + other.half.0
            && (self.y - other.y).abs() < self.half.1 + other.half.1
    }

    fn is_crossed(self, from: (f64, f64), to: (f64, f64)) -> bool {
        let (across, down) = (to.0 - from.0, to.1 - from.1);
        let half = (across.abs() / 2.0, down.abs() / 2.0);
        let around = Self { x: from.0 + across / 2.0, y: from.1 + down / 2.0, half };
        let offset = (self.x - from.0) * down - (self.y - from.1) * across;
        self.meets(around) && offset.abs() <= self.half.0 * down.abs() + self.half.1 * across.abs()
    }
}

impl<B: DrawingBackend> Painter<'_, B> {
    /// Each goes on the first of its sides that has room, and if it can, where no line crosses it.
    pub(super) fn notes(&self) -> Drawn<B> {
        let (Frame { left, right, top, bottom, .. }, size) = (&self.frame, self.chart.font_size);
        let mut taken: Vec<Room> = Vec::new();
        for note in &self.chart.notes {
            let at = self.place((note.x, note.y));
            let half = (0.25 * size * note.text.chars().count() as f64, 0.55 * size);
            let room = |&[across, up]: &[f64; 2]| Room {
                x: at.0 + across * (half.0 + GAP),
                y: at.1 - up * (0.4 * size + GAP),
                half,
            };
            let is_free = |room: &Room| {
                (left + half.0..=right - half.0).contains(&room.x)
                    && (*top..=bottom - half.1).contains(&room.y)
                    && !taken.iter().any(|&other| room.meets(other))
            };
            let free = note.sides.iter().map(room).filter(is_free);
            let best = free.min_by_key(|&room| self.has_line_through(room));
            let Some(room) = best.filter(|_| self.holds(&at)) else { continue };
            taken.push(room);
            // The width is a guess, so the end that is nearer to the point is the one to fix.
            let (x, align) = match room.x - at.0 {
                offset if offset > 0.0 => (room.x - half.0, HPos::Left),
                offset if offset < 0.0 => (room.x + half.0, HPos::Right),
                _ => (room.x, HPos::Center),
            };
            self.write(&note.text, size, color(&note.color), (x, room.y), align)?;
        }
        Ok(())
    }

    fn has_line_through(&self, room: Room) -> bool {
        let all = self.chart.series.iter();
        all.filter(|series| matches!(series.stroke, Stroke::Line | Stroke::Dashed)).any(|series| {
            let placed = || points(series).map(|point| self.place(point));
            placed().zip(placed().skip(1)).any(|(from, to)| room.is_crossed(from, to))
        })
    }
}
