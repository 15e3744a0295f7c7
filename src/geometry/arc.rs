//! A circular arc, held by its ends and its sweep so that it stays accurate however flat it is.

use std::f64::consts::{FRAC_PI_2, PI};

use serde::{Deserialize, Serialize};

use super::bernstein::Parameters;
use super::{Bezier, Point, angle_between, coordinates};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Arc {
    #[serde(with = "coordinates")]
    pub start: Point,
    #[serde(with = "coordinates")]
    pub end: Point,
    /// Radians, positive anticlockwise; never zero, and at most π either way.
    pub sweep: f64,
}

impl Arc {
    /// One over the radius, with the sign of the sweep.
    pub fn curvature(&self) -> f64 {
        2.0 * (0.5 * self.sweep).sin() / self.start.distance(self.end)
    }

    pub fn radius(&self) -> f64 {
        self.curvature().abs().recip()
    }

    pub fn centre(&self) -> Point {
        self.start.midpoint(self.end) + (self.end - self.start).perp() * (0.5 / (0.5 * self.sweep).tan())
    }

    pub fn length(&self) -> f64 {
        self.sweep / self.curvature()
    }

    pub fn point(&self, t: f64) -> Point {
        let half = 0.5 * self.sweep;
        let chord = Point::from_angle((t - 1.0) * half).rotate(self.end - self.start);
        self.start + chord * ((t * half).sin() / half.sin())
    }

    /// The way from its start to a point, and the derivative there.
    pub fn offset_and_derivative(&self, t: f64) -> (Point, Point) {
        let half = 0.5 * self.sweep;
        let (behind, ahead) = (Point::from_angle(t * half), Point::from_angle((t - 1.0) * half));
        // The sine of the whole half sweep, as that of the difference of those two angles.
        let sine = ahead.perp_dot(behind);
        let along_offset = ahead.rotate(self.end - self.start) / sine;
        (behind.y * along_offset, half * behind.rotate(along_offset))
    }

    pub fn tangent(&self, t: f64) -> Point {
        Point::from_angle((t - 0.5) * self.sweep).rotate((self.end - self.start).normalize())
    }

    /// The parameter of the nearest point on the whole circle, which may lie outside [0, 1].
    pub fn project(&self, point: Point) -> f64 {
        let (along, curvature) = ((self.end - self.start).normalize(), self.curvature());
        let offset = point - self.start.midpoint(self.end);
        let angle =
            (curvature * along.dot(offset)).atan2((0.5 * self.sweep).cos() - curvature * along.perp_dot(offset));
        0.5 + angle / self.sweep
    }

    /// Where the arc runs at right angles to `direction`, ends excluded.
    pub fn stationary(&self, direction: Point) -> Parameters {
        let angle = angle_between(self.end - self.start, direction.perp());
        let t = 0.5 + (angle - PI * (angle / PI).round()) / self.sweep;
        (t > 0.0 && t < 1.0).then_some(t).into_iter().collect()
    }

    /// Where the tangents at the ends meet; only for a sweep below π.
    pub fn apex(&self) -> Point {
        self.start.midpoint(self.end) - (self.end - self.start).perp() * (0.5 * (0.5 * self.sweep).tan())
    }

    pub fn halves(&self) -> [Self; 2] {
        let middle = self.start.midpoint(self.end) - (self.end - self.start).perp() * (0.5 * (0.25 * self.sweep).tan());
        let sweep = 0.5 * self.sweep;
        [Self { end: middle, sweep, ..*self }, Self { start: middle, sweep, ..*self }]
    }

    /// The same arc as rational quadratics of at most a quarter turn.
    pub fn conics(&self) -> Vec<Bezier> {
        if self.sweep.abs() > FRAC_PI_2 * 1.001 {
            return self.halves().iter().flat_map(Self::conics).collect();
        }
        vec![Bezier::rational([(self.start, 1.0), (self.apex(), (0.5 * self.sweep).cos()), (self.end, 1.0)])]
    }
}
