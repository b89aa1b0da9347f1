//! Points and directions in the plane.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vector(pub f64, pub f64);

impl Vector {
    pub fn dot(self, other: Self) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }

    /// Positive if `other` lies less than half a turn anticlockwise.
    pub fn cross(self, other: Self) -> f64 {
        self.0 * other.1 - self.1 * other.0
    }

    pub fn length(self) -> f64 {
        self.0.hypot(self.1)
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.length())
    }

    pub fn abs(self) -> Self {
        Self(self.0.abs(), self.1.abs())
    }

    /// A quarter turn clockwise, which takes an anticlockwise edge to its outward normal.
    pub fn clockwise(self) -> Self {
        Self(self.1, -self.0)
    }

    /// Anticlockwise from the first axis, from 0 up to a full turn.
    pub fn angle(self) -> f64 {
        self.1.atan2(self.0).rem_euclid(std::f64::consts::TAU)
    }

    pub fn stretched(self, by: Self) -> Self {
        Self(self.0 * by.0, self.1 * by.1)
    }

    pub fn reciprocal(self) -> Self {
        Self(1.0 / self.0, 1.0 / self.1)
    }

    pub fn distance_to_segment(self, from: Self, to: Self) -> f64 {
        let edge = to - from;
        let share = (self - from).dot(edge) / edge.dot(edge);
        let share = if share.is_finite() { share.clamp(0.0, 1.0) } else { 0.0 };
        (self - from - edge * share).length()
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}
