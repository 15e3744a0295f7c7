//! A surface of revolution: a cone, a sphere, a torus, or any curve turned about an axis in its plane.

use glam::{DAffine3, DVec3};

use super::Span;
use crate::geometry::{Bounds, Curve, Point, pt, tolerance};

/// A straight meridian is drawn this many times as long as its face, which may reach beyond its edges to an apex.
const OVERHANG: f64 = 10.0;

#[derive(Clone, Debug)]
pub struct Revolved {
    pub origin: DVec3,
    pub axis: DVec3,
    /// With the distance from the axis as x, and the height along it as y. The normal is on its right.
    pub meridian: Vec<Curve>,
    is_sphere: bool,
}

impl Revolved {
    /// The axis is the z of `axes`.
    pub fn new(axes: &DAffine3, meridian: Vec<Curve>) -> Self {
        Self { origin: axes.translation, axis: axes.z_axis, meridian, is_sphere: false }
    }

    pub fn sphere(centre: DVec3, radius: f64) -> Self {
        let meridian = Curve::arc_about(Point::ZERO, radius, -90.0, 180.0).into_vec();
        Self { origin: centre, axis: DVec3::Z, meridian, is_sphere: true }
    }

    /// A cone from a line in its meridian plane, as far as a face with these points on its edges needs it.
    pub fn of_line(axes: &DAffine3, through: Point, along: Point, rim: &[DVec3]) -> Self {
        let empty = Self::new(axes, Vec::new());
        let seen = Bounds::of_points(
            rim.iter().map(|&point| empty.in_meridian(point)).chain(rim.is_empty().then_some(through)),
        );
        let middle = through + along * along.dot(seen.centre() - through);
        let reach = OVERHANG * (seen.size() + seen.max.x);
        let end = |sense: f64| {
            let to_axis = if sense * along.x < 0.0 { middle.x / along.x.abs() } else { f64::INFINITY };
            middle + sense * reach.min(to_axis) * along
        };
        Self { meridian: vec![Curve::Line(end(-1.0), end(1.0))], ..empty }
    }

    /// `None` for a line that is askew to the axis.
    pub fn of_line_in_space(axes: &DAffine3, through: DVec3, direction: DVec3, rim: &[DVec3]) -> Option<Self> {
        let length = rim.iter().map(|point| point.distance(through)).fold(0.0, f64::max);
        let line = Self::of_spans(axes, &[Span::line(through, through + length * direction)])?.meridian.pop()?;
        Some(Self::of_line(axes, line.start(), line.tangent(0.0), rim))
    }

    /// `None` for a curve that does not lie in one plane with the axis.
    pub fn of_spans(axes: &DAffine3, profile: &[Span]) -> Option<Self> {
        let (origin, axis) = (axes.translation, axes.z_axis);
        let offsets = || profile.iter().flat_map(Span::hull).map(|point| (point - origin).reject_from_normalized(axis));
        let farthest = offsets().max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))?;
        let outward = farthest.try_normalize()?;
        let slack = 10.0 * tolerance::FILE_ROUNDING * farthest.length();
        let view = |point: DVec3| pt(outward.dot(point - origin), axis.dot(point - origin));
        let is_in_plane = offsets().all(|offset| offset.dot(axis.cross(outward)).abs() <= slack);
        is_in_plane.then(|| Self::new(axes, profile.iter().map(|span| span.seen(view)).collect()))
    }

    /// Its image under a map that keeps shapes. A sphere keeps z as its axis, so that a level cut is a circle.
    pub fn mapped(&self, map: &DAffine3) -> Self {
        let scale = crate::geometry::Transform::from_scale(Point::splat(map.x_axis.length()));
        Self {
            origin: map.transform_point3(self.origin),
            axis: if self.is_sphere { DVec3::Z } else { map.transform_vector3(self.axis).normalize() },
            meridian: crate::geometry::transformed_loop(&self.meridian, &scale),
            is_sphere: self.is_sphere,
        }
    }

    pub fn in_meridian(&self, point: DVec3) -> Point {
        let offset = point - self.origin;
        pt(offset.reject_from_normalized(self.axis).length(), offset.dot(self.axis))
    }

    /// The nearest point of the surface, and the unit normal there.
    pub fn foot(&self, point: DVec3) -> Option<(DVec3, DVec3)> {
        let outward = (point - self.origin).reject_from_normalized(self.axis).try_normalize()?;
        let seen = self.in_meridian(point);
        let nearest = self.meridian.iter().map(|curve| (curve, curve.nearest(seen)));
        let distance = |(curve, t): &(&Curve, f64)| curve.point(*t).distance_squared(seen);
        let (curve, t) = nearest.min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        let in_space = |vector: Point| vector.x * outward + vector.y * self.axis;
        Some((self.origin + in_space(curve.point(t)), in_space(-curve.tangent(t).perp())))
    }

    /// Its points on the axis, where it may have a tip.
    pub fn poles(&self) -> impl Iterator<Item = DVec3> {
        let size = Bounds::of_curves(&self.meridian).size();
        let ends = self.meridian.iter().flat_map(|curve| [curve.start(), curve.end()]);
        ends.filter(move |end| end.x.abs() <= tolerance::WELD * size).map(|end| self.origin + end.y * self.axis)
    }

    /// The greatest `direction · point` on it.
    pub fn reach(&self, direction: DVec3) -> f64 {
        let seen = pt(direction.cross(self.axis).length(), direction.dot(self.axis));
        let extremes = self.meridian.iter().flat_map(|curve| curve.extremes(seen));
        direction.dot(self.origin) + extremes.map(|point| seen.dot(point)).fold(f64::NEG_INFINITY, f64::max)
    }

    /// The radii of its circles at a level, if its axis is upright.
    pub fn radii_at(&self, level: f64) -> Vec<f64> {
        let height = (level - self.origin.z) * self.axis.z.signum();
        let on_curve =
            |curve: &Curve| curve.crossings(Point::Y, height).iter().map(|&t| curve.point(t).x).collect::<Vec<_>>();
        self.meridian.iter().flat_map(on_curve).filter(|radius| *radius > 0.0).collect()
    }
}
