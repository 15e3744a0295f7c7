//! A rational Bézier curve in space: the exact form of a line, of a piece of a conic and of a span of a B-spline.

use std::f64::consts::FRAC_PI_2;

use glam::{DAffine3, DVec3, DVec4};
use smallvec::SmallVec;

use crate::geometry::bernstein::Parameters;
use crate::geometry::{Bezier, Curve, Point, pt, roots, spline};

#[derive(Clone, Debug)]
pub struct Span {
    /// At least two points, each with a positive weight.
    control: SmallVec<[(DVec3, f64); 3]>,
}

impl Span {
    pub fn new(control: impl IntoIterator<Item = (DVec3, f64)>) -> Self {
        Self { control: control.into_iter().collect() }
    }

    pub fn line(start: DVec3, end: DVec3) -> Self {
        Self::new([(start, 1.0), (end, 1.0)])
    }

    /// The image of an arc of the unit circle, in pieces of at most a quarter turn. Angles are in radians.
    pub fn of_ellipse(map: &DAffine3, start: f64, sweep: f64) -> Vec<Self> {
        let count = (sweep / (1.001 * FRAC_PI_2)).ceil();
        let step = sweep / count;
        let weight = (0.5 * step).cos();
        let at = |steps: f64| Point::from_angle(start + steps * step).extend(0.0);
        let piece =
            |index: f64| Self::new([(at(index), 1.0), (at(index + 0.5) / weight, weight), (at(index + 1.0), 1.0)]);
        (0..count as u8).map(|index| piece(index.into()).mapped(map)).collect()
    }

    /// The spans of a B-spline whose knots fit its points.
    pub fn of_spline(degree: usize, knots: &[f64], control: &[(DVec3, f64)]) -> Vec<Self> {
        let spans = |view: fn(DVec3) -> Point| {
            let seen: Vec<_> = control.iter().map(|&(point, weight)| (view(point), weight)).collect();
            let curves = spline::nurbs(degree, knots, &seen).unwrap_or_default().into_iter();
            curves.filter_map(|curve| if let Curve::Bezier(bezier) = curve { Some(bezier) } else { None })
        };
        spans(plan).zip(spans(height)).map(|(plan, height)| Self::of_views(&plan, &height)).collect()
    }

    fn of_views(plan: &Bezier, height: &Bezier) -> Self {
        let points = plan.control().iter().zip(height.points());
        Self::new(points.map(|(&(point, weight), height)| (point.extend(height.x), weight)))
    }

    fn bezier(&self, view: impl Fn(DVec3) -> Point) -> Bezier {
        Bezier::rational(self.control.iter().map(|&(point, weight)| (view(point), weight)))
    }

    /// Its exact image under an affine map onto a plane.
    pub fn seen(&self, view: impl Fn(DVec3) -> Point) -> Curve {
        if self.is_straight() {
            Curve::Line(view(self.start()), view(self.end()))
        } else {
            Curve::Bezier(self.bezier(view))
        }
    }

    pub fn is_straight(&self) -> bool {
        matches!(self.control[..], [(_, first), (_, second)] if first == second)
    }

    pub fn is_finite(&self) -> bool {
        self.control.iter().all(|(point, weight)| point.is_finite() && weight.is_normal())
    }

    pub fn start(&self) -> DVec3 {
        self.control[0].0
    }

    pub fn end(&self) -> DVec3 {
        self.control[self.control.len() - 1].0
    }

    pub fn set_start(&mut self, start: DVec3) {
        self.control[0].0 = start;
    }

    pub fn set_end(&mut self, end: DVec3) {
        let last = self.control.len() - 1;
        self.control[last].0 = end;
    }

    /// Points whose convex hull holds it.
    pub fn hull(&self) -> impl Iterator<Item = DVec3> + Clone {
        self.control.iter().map(|(point, _)| *point)
    }

    /// No less than its own length.
    pub fn hull_length(&self) -> f64 {
        self.control.windows(2).map(|pair| pair[0].0.distance(pair[1].0)).sum()
    }

    pub fn mapped(&self, map: &DAffine3) -> Self {
        Self::new(self.control.iter().map(|&(point, weight)| (map.transform_point3(point), weight)))
    }

    pub fn reversed(&self) -> Self {
        Self::new(self.control.iter().rev().copied())
    }

    pub fn segment(&self, from: f64, to: f64) -> Self {
        Self::of_views(&self.bezier(plan).segment(from, to), &self.bezier(height).segment(from, to))
    }

    pub fn point(&self, t: f64) -> DVec3 {
        self.point_and_tangent(t).0
    }

    /// By de Casteljau's rule, whose last two points lie on the tangent. The tangent is of no particular length.
    pub fn point_and_tangent(&self, t: f64) -> (DVec3, DVec3) {
        let homogeneous = |&(point, weight): &(DVec3, f64)| ((point - self.start()) * weight).extend(weight);
        let mut work: SmallVec<[DVec4; 6]> = self.control.iter().map(homogeneous).collect();
        for count in (2..work.len()).rev() {
            for index in 0..count {
                work[index] = work[index].lerp(work[index + 1], t);
            }
        }
        let offset = |point: DVec4| point.truncate() / point.w;
        (self.start() + offset(work[0].lerp(work[1], t)), offset(work[1]) - offset(work[0]))
    }

    /// Where it passes between `normal · point ≤ level` and `> level`. A closed loop passes an even number of times.
    pub fn crossings(&self, normal: DVec3, level: f64) -> Parameters {
        let is_above = |point: DVec3| normal.dot(point) > level;
        if self.hull().all(|point| is_above(point) == is_above(self.start())) {
            return Parameters::new();
        }
        self.seen(|point| pt(normal.dot(point), 0.0)).crossings(Point::X, level)
    }

    /// The ends, and the places between them where it turns back along z.
    pub fn turning_points(&self) -> impl Iterator<Item = f64> {
        [0.0, 1.0].into_iter().chain(self.seen(height).stationary(Point::X))
    }

    /// The parameter of the point nearest to one that lies on it or close by.
    pub fn nearest(&self, point: DVec3) -> f64 {
        const STEPS: u8 = 16;
        let step = 1.0 / f64::from(STEPS);
        let distance = |t: &f64| self.point(*t).distance_squared(point);
        let samples = (0..=STEPS).map(|index| step * f64::from(index));
        let rough = samples.min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0.0);
        let overshoot = |t: f64| {
            let (here, tangent) = self.point_and_tangent(t);
            tangent.dot(here - point)
        };
        let fine = roots::between(overshoot, (rough - step).max(0.0), (rough + step).min(1.0));
        if distance(&fine) <= distance(&rough) { fine } else { rough }
    }
}

fn plan(point: DVec3) -> Point {
    point.truncate()
}

fn height(point: DVec3) -> Point {
    pt(point.z, 0.0)
}
