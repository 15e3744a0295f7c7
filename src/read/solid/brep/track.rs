//! The whole curve in which a level plane meets a ruled surface. A face takes up some stretches of it.

use std::f64::consts::TAU;

use glam::{DMat2, DVec3};

use super::Span;
use crate::geometry::{Bounds, Curve, Point, circle, elliptical_arc, tolerance};

/// Rulings that lean less than this are upright, so that the rounding of a direction makes no ellipse of a circle.
pub const UPRIGHT: f64 = 1e-6;
/// A stretch that ends within this share of a span from a joint ends at the joint, and leaves no speck of a curve.
const AT_JOINT: f64 = 1e-7;

/// A *place* on it is an angle in radians, or the number of a curve plus the parameter on that.
pub enum Track {
    Circle {
        centre: Point,
        radius: f64,
    },
    /// The centre plus `axes` times (cos t, sin t).
    Ellipse {
        centre: Point,
        axes: DMat2,
    },
    Chain(Vec<Curve>),
}

/// Where the ruling through a point meets a level.
fn along_ruling(point: DVec3, direction: DVec3, level: f64) -> Point {
    let lean = if direction.truncate().length() < UPRIGHT { Point::ZERO } else { direction.truncate() / direction.z };
    point.truncate() + (level - point.z) * lean
}

impl Track {
    pub fn of_cylinder(centre: DVec3, axis: DVec3, radius: f64, level: f64) -> Self {
        if axis.truncate().length() < UPRIGHT {
            return Self::Circle { centre: centre.truncate(), radius };
        }
        let long = axis.truncate().normalize();
        let axes = DMat2::from_cols(long * radius / axis.z.abs(), long.perp() * radius);
        Self::Ellipse { centre: along_ruling(centre, axis, level), axes }
    }

    pub fn of_extrusion(profile: &[Span], direction: DVec3, level: f64) -> Self {
        Self::Chain(profile.iter().map(|span| span.seen(|point| along_ruling(point, direction, level))).collect())
    }

    /// The least width of an ellipse, or the size of a chain.
    pub fn size(&self) -> f64 {
        match self {
            Self::Circle { radius, .. } => 2.0 * radius,
            Self::Ellipse { axes, .. } => 2.0 * axes.y_axis.length(),
            Self::Chain(curves) => Bounds::of_points(curves.iter().flat_map(Curve::hull)).size(),
        }
    }

    /// After how much it comes round; `None` if it is open.
    pub fn period(&self) -> Option<f64> {
        let Self::Chain(curves) = self else { return Some(TAU) };
        let gap = curves.first()?.start().distance(curves.last()?.end());
        (gap <= 10.0 * tolerance::FILE_ROUNDING * self.size()).then_some(curves.len() as f64)
    }

    /// The place nearest to a point, from 0 to the period.
    pub fn place_of(&self, point: Point) -> f64 {
        match self {
            Self::Circle { centre, .. } => (point - *centre).to_angle().rem_euclid(TAU),
            Self::Ellipse { centre, axes } => (axes.inverse() * (point - *centre)).to_angle().rem_euclid(TAU),
            Self::Chain(curves) => {
                let at_most = curves.iter().map(|curve| curve.start().distance(point)).fold(f64::INFINITY, f64::min);
                let may_be_nearest =
                    |(curve, _): &(&Curve, u32)| Bounds::of_points(curve.hull()).grown(at_most).contains(point);
                let feet = curves.iter().zip(0..).filter(may_be_nearest).map(|(curve, number)| {
                    let t = curve.nearest(point);
                    (curve.point(t).distance(point), f64::from(number) + t)
                });
                feet.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |(_, place)| place)
            }
        }
    }

    /// The point at a place, and the unit tangent.
    pub fn at(&self, place: f64) -> (Point, Point) {
        let turn = Point::from_angle(place);
        match self {
            Self::Circle { centre, radius } => (*centre + *radius * turn, turn.perp()),
            Self::Ellipse { centre, axes } => (*centre + *axes * turn, (*axes * turn.perp()).normalize()),
            Self::Chain(curves) => {
                let curve = &curves[place as usize % curves.len()];
                (curve.point(place.fract()), curve.tangent(place.fract()))
            }
        }
    }

    pub fn whole(&self) -> Vec<Curve> {
        match self {
            Self::Circle { centre, radius } => circle(*centre, *radius),
            _ => {
                let start = self.at(0.0).0;
                self.stretch((0.0, start), (self.period().unwrap_or(0.0), start))
            }
        }
    }

    /// From one place to a later one, ending exactly on the given points.
    pub fn stretch(&self, (from, start): (f64, Point), (to, end): (f64, Point)) -> Vec<Curve> {
        let sweep = (to - from).to_degrees();
        let mut curves = match self {
            Self::Circle { centre, radius } => Curve::arc_about(*centre, *radius, from.to_degrees(), sweep).into_vec(),
            Self::Ellipse { centre, axes } => {
                elliptical_arc(*centre, axes.x_axis, axes.y_axis, from.to_degrees(), sweep)
            }
            Self::Chain(curves) => (from as usize..to.ceil() as usize)
                .map(|number| (number, (from - number as f64).max(0.0), (to - number as f64).min(1.0)))
                .filter(|(_, low, high)| high - low > AT_JOINT)
                .map(|(number, low, high)| curves[number % curves.len()].segment(low, high))
                .collect(),
        };
        join_ends(&mut curves, start, end);
        curves
    }
}

/// Makes curves run on from each other exactly, from `start` to `end`. If there are none, a line does.
pub fn join_ends(curves: &mut Vec<Curve>, mut start: Point, end: Point) {
    if curves.is_empty() {
        curves.push(Curve::Line(start, end));
    }
    let last = curves.len() - 1;
    for (index, curve) in curves.iter_mut().enumerate() {
        *curve = curve.with_ends(start, if index == last { end } else { curve.end() });
        start = curve.end();
    }
}
