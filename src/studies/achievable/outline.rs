//! The sandwich algorithm (Rote, 1992). Each solve gives a point of the set and a line that supports
//! it there. Between two neighbours, the boundary lies in the triangle of their chord and their
//! lines. The next solve goes along the normal of the chord whose triangle is the tallest.

use super::extremes::{Extreme, Extremes, Reached};
use super::plane::Vector;
use super::set::{Achievable, Payoff};

/// The reward comes first, since a cold start is quickest for it.
const AXES: [Vector; 4] =
    [Vector(0.0, 1.0), Vector(-1.0, 0.0), Vector(0.0, -1.0), Vector(1.0, 0.0)];
/// Directions that differ by a smaller angle are one.
const SAME_ANGLE: f64 = 1e-10;
const MOST_RAYS: usize = 500;
/// The upper side holds every optimum, so a gap there counts this many times.
const UPPER_WEIGHT: f64 = 16.0;

/// No policy goes further along the `normal`, a unit vector, than this one.
#[derive(Clone, Copy)]
struct Support {
    normal: Vector,
    point: Reached,
    /// The boundary from here to the next support is known to be straight.
    is_settled: bool,
}

pub struct Outline {
    extremes: Extremes,
    /// Anticlockwise.
    supports: Vec<Support>,
    rays: Vec<Vector>,
    is_proved: bool,
}

impl Outline {
    /// Takes about so many `solves`, or fewer if it finds every corner.
    pub async fn find(extremes: Extremes, solves: usize) -> Self {
        let mut outline =
            Self { extremes, supports: Vec::new(), rays: Vec::new(), is_proved: true };
        outline.enclose().await;
        for _ in outline.supports.len()..solves {
            let Some(gap) = outline.widest_gap() else { break };
            outline.split(gap).await;
        }
        outline
    }

    /// Finds the rays, and a support along each axis and each ray where the set has one.
    async fn enclose(&mut self) {
        let mut tried: Vec<Vector> = Vec::new();
        while self.rays.len() < MOST_RAYS {
            let sides = self.rays.iter().map(|ray| ray.unit().clockwise());
            let mut normals = AXES.into_iter().chain(sides.flat_map(|side| [side, side * -1.0]));
            let is_new = |normal: Vector| tried.iter().all(|&old| !is_same_way(old, normal));
            let Some(normal) = normals.find(|&one| is_new(one) && !self.is_open(one)) else {
                return self.supports.sort_by(|a, b| a.normal.angle().total_cmp(&b.normal.angle()));
            };
            tried.push(normal);
            if let Some(point) = self.furthest(normal).await {
                self.supports.push(Support { normal, point, is_settled: false });
            }
        }
        self.is_proved = false;
    }

    /// Whether a known ray leads that way.
    fn is_open(&self, normal: Vector) -> bool {
        self.rays.iter().any(|ray| ray.unit().dot(normal) > SAME_ANGLE)
    }

    /// None if the set has no end that way.
    async fn furthest(&mut self, normal: Vector) -> Option<Reached> {
        let mut found = self.extremes.toward(normal).await;
        if let Extreme::Endless(ray) = found
            && ray.unit().dot(normal) <= SAME_ANGLE
        {
            // The loop runs along the line, and only rounding makes it pay.
            found = self.extremes.toward(normal - ray.unit() * (2.0 * SAME_ANGLE)).await;
        }
        match found {
            Extreme::Furthest(point) => return Some(point),
            Extreme::Unproved(point) => {
                self.is_proved = false;
                return Some(point);
            }
            Extreme::Endless(ray) if ray.unit().dot(normal) > SAME_ANGLE => self.rays.push(ray),
            Extreme::Endless(_) => self.is_proved = false,
        }
        None
    }

    /// The support with this index, and the next.
    fn ends(&self, gap: usize) -> [Support; 2] {
        [self.supports[gap], self.supports[(gap + 1) % self.supports.len()]]
    }

    /// Whether the set runs off to infinity between this support and the next. All other
    /// neighbours are at most a quarter turn apart.
    fn is_endless(&self, gap: usize) -> bool {
        let [from, to] = self.ends(gap).map(|support| support.normal);
        self.supports.len() == 1 || from.dot(to) < -0.5 || from.cross(to) < -SAME_ANGLE
    }

    /// The chord's two ends, and the point where their lines meet. None if the chord is the boundary.
    fn triangle(&self, gap: usize) -> Option<[Vector; 3]> {
        let [from, to] = self.ends(gap);
        let is_straight = || {
            !is_beyond(from.point, to.point, from.normal)
                || !is_beyond(to.point, from.point, to.normal)
        };
        if from.is_settled || self.is_endless(gap) || is_straight() {
            return None;
        }
        let rise = to.normal.dot(to.point.at - from.point.at);
        let apex = from.point.at - from.normal.clockwise() * (rise / from.normal.cross(to.normal));
        apex.length().is_finite().then_some([from.point.at, to.point.at, apex])
    }

    /// How far the boundary can be from the chord, once the axes are stretched by `scale`.
    fn height(&self, gap: usize, scale: Vector) -> Option<f64> {
        let [from, to, apex] = self.triangle(gap)?.map(|point| point.stretched(scale));
        Some(apex.distance_to_segment(from, to))
    }

    /// As it would look in a square picture.
    fn widest_gap(&self) -> Option<usize> {
        let spread = |axis: Vector| {
            let along = || self.supports.iter().map(|support| support.point.at.dot(axis));
            along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)
        };
        let scale = Vector(spread(Vector(1.0, 0.0)), spread(Vector(0.0, 1.0))).reciprocal();
        let weighted = |gap: usize| {
            let [from, to] = self.ends(gap);
            let weight = if (from.normal + to.normal).1 > 0.0 { UPPER_WEIGHT } else { 1.0 };
            Some((gap, weight * self.height(gap, scale)?))
        };
        let gaps = (0..self.supports.len()).filter_map(weighted);
        gaps.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(gap, _)| gap)
    }

    async fn split(&mut self, gap: usize) {
        let [from, to] = self.ends(gap);
        let normal = (to.point.at - from.point.at).clockwise().unit();
        match self.furthest(normal).await {
            Some(point) if is_beyond(point, from.point, normal) => {
                self.supports.insert(gap + 1, Support { normal, point, is_settled: false });
            }
            found => {
                self.is_proved &= found.is_some();
                self.supports[gap].is_settled = true;
            }
        }
    }

    /// The supports without those that lie on an edge or a ray of the others.
    fn corners(&self) -> Vec<Support> {
        let mut corners = self.supports.clone();
        let endless = (0..corners.len()).rfind(|&gap| self.is_endless(gap));
        corners.rotate_left(endless.map_or(0, |gap| gap + 1));
        let mut index = 0;
        while index < corners.len() && corners.len() > 1 {
            let count = corners.len();
            let [before, own, after] =
                [count - 1, 0, 1].map(|step| corners[(index + step) % count].point);
            let is_on = |from: Vector, to: Vector| {
                let scale = (before.noise + own.noise + after.noise).reciprocal();
                let [at, from, to] = [own.at, from, to].map(|point| point.stretched(scale));
                at.distance_to_segment(from, to) <= 1.0
            };
            let is_on_ray = |ray: &Vector| {
                let reach = |from: Vector| from + ray.unit() * (2.0 * (own.at - from).length());
                [before.at, after.at].into_iter().any(|from| is_on(from, reach(from)))
            };
            if is_on(before.at, after.at) || self.rays.iter().any(is_on_ray) {
                corners.remove(index);
                index = index.saturating_sub(1);
            } else {
                index += 1;
            }
        }
        corners
    }

    /// The rays without those that lie between two others.
    fn outer_rays(&self) -> Vec<Vector> {
        let mut rays = self.rays.clone();
        for index in (0..rays.len()).rev() {
            let own = rays.remove(index);
            let turn = |from: Vector, to: Vector| from.unit().cross(to.unit());
            let lies_between = |from: Vector, to: Vector| {
                turn(from, to) > SAME_ANGLE && turn(from, own) >= 0.0 && turn(own, to) >= 0.0
            };
            if !rays.iter().any(|&from| rays.iter().any(|&to| lies_between(from, to))) {
                rays.insert(index, own);
            }
        }
        rays
    }

    pub fn set(&self) -> Achievable {
        let units = self.extremes.units;
        let mut corners: Vec<Payoff> =
            self.corners().iter().map(|corner| self.extremes.payoff(corner.point)).collect();
        if corners.is_empty() && self.is_proved {
            // The rays fill the plane.
            corners.push(Payoff { total: 0.0, reward: 0.0 });
        }
        let ray = |at: Vector| {
            let noise = Vector(1.0, 1.0) * (f64::EPSILON * at.length());
            self.extremes.payoff(Reached { at, noise })
        };
        let heights = (0..self.supports.len()).filter_map(|gap| self.height(gap, units));
        let error = if self.is_proved { heights.fold(0.0, f64::max) } else { f64::INFINITY };
        Achievable { corners, rays: self.outer_rays().into_iter().map(ray).collect(), error }
    }

    /// For each corner, a direction in which to find its policy again. Where it can, it avoids the
    /// normals of the edges, along which two corners tie.
    #[cfg(target_arch = "wasm32")]
    pub fn directions(&self) -> Vec<[f64; 2]> {
        let corners = self.corners();
        let count = corners.len();
        let direction = |index: usize| {
            let [before, own, after] =
                [count - 1, 0, 1].map(|step| corners[(index + step) % count]);
            let Vector(across, up) = own.normal;
            let mut away = [before, after].map(|other| own.point.at - other.point.at).to_vec();
            away.extend(self.rays.iter().map(|&ray| ray * -1.0));
            // The directions that favour this corner are an arc, here in angles from its normal.
            let quarter = std::f64::consts::FRAC_PI_2;
            let angles = away.iter().filter(|way| way.length() > 0.0);
            let angles = angles.map(|&way| own.normal.cross(way).atan2(own.normal.dot(way)));
            let (low, high) = angles.fold((-quarter, quarter), |(low, high): (f64, f64), angle| {
                (low.max(angle - quarter), high.min(angle + quarter))
            });
            let has_tie = low.abs().min(high.abs()) < 0.01 * (high - low);
            let (sine, cosine) = if has_tie { 0.1 * (low + high) } else { 0.0 }.sin_cos();
            [across * cosine - up * sine, across * sine + up * cosine]
        };
        (0..count).map(direction).collect()
    }
}

fn is_same_way(one: Vector, other: Vector) -> bool {
    (one - other).length() <= SAME_ANGLE
}

/// Whether `one` goes further along the `normal` than `other`, by more than rounding.
fn is_beyond(one: Reached, other: Reached, normal: Vector) -> bool {
    normal.dot(one.at - other.at) > normal.abs().dot(one.noise + other.noise)
}
