//! Axis-aligned boxes.

use serde::{Deserialize, Serialize};

use super::{Curve, Point, coordinates};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bounds {
    #[serde(with = "coordinates")]
    pub min: Point,
    #[serde(with = "coordinates")]
    pub max: Point,
}

impl Bounds {
    pub const EMPTY: Self = Self { min: Point::INFINITY, max: Point::NEG_INFINITY };

    pub fn of_points(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, point| bounds.union(Self { min: point, max: point }))
    }

    pub fn of_curves<'a>(curves: impl IntoIterator<Item = &'a Curve>) -> Self {
        curves.into_iter().fold(Self::EMPTY, |bounds, curve| bounds.union(curve.bounds()))
    }

    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - margin, max: self.max + margin }
    }

    pub fn translated(self, by: Point) -> Self {
        Self { min: self.min + by, max: self.max + by }
    }

    pub fn extent(&self) -> Point {
        self.max - self.min
    }

    /// The longer side.
    pub fn size(&self) -> f64 {
        self.extent().max_element()
    }

    pub fn centre(&self) -> Point {
        self.min.midpoint(self.max)
    }

    /// A point near the centre with few binary digits, so that shifting by it leaves round coordinates exact.
    pub fn round_centre(&self) -> Point {
        let round = |centre: f64, extent: f64| {
            let step = (extent / 64.0).log2().floor().exp2();
            if step.is_normal() { (centre / step).round() * step } else { centre }
        };
        Point::new(round(self.centre().x, self.extent().x), round(self.centre().y, self.extent().y))
    }

    /// Whether the other box lies wholly within this one.
    pub fn holds(&self, inner: &Self) -> bool {
        self.contains(inner.min) && self.contains(inner.max)
    }

    pub fn contains(&self, point: Point) -> bool {
        point.cmpge(self.min).all() && point.cmple(self.max).all()
    }
}
