//! A rational B-spline surface, and the simpler surfaces that one may stand for.

use std::cell::{Cell, OnceCell};

use glam::{DAffine3, DMat2, DVec3, DVec4};
use smallvec::{SmallVec, smallvec};

use super::{Span, Surface};
use crate::geometry::tolerance::FILE_ROUNDING;
use crate::geometry::{Point, pt};
use crate::read::drawing::plane_through;

/// A search for the nearest point starts from a grid with twice the control points, and at most this many each way.
const MOST_SEEDS: usize = 60;
/// It tries this many of the nearest seeds, since the two sides of a seam are equally near.
const SEEDS_TRIED: usize = 4;
/// From a point close to the surface, Newton's method needs three or four.
const NEWTON_STEPS: usize = 12;

#[derive(Clone, Debug)]
pub struct SplineSurface {
    /// Along u and along v.
    degrees: [usize; 2],
    knots: [Vec<f64>; 2],
    /// A row along v for each step in u.
    control: Vec<(DVec3, f64)>,
    /// Parameters with their points.
    seeds: OnceCell<Vec<(Point, DVec3)>>,
    /// Where the last search ended. The next is usually close by.
    latest: Cell<Option<Point>>,
}

struct Local {
    point: DVec3,
    d_u: DVec3,
    d_v: DVec3,
}

impl SplineSurface {
    /// The knots must fit the points.
    pub fn new(degrees: [usize; 2], knots: [Vec<f64>; 2], control: Vec<(DVec3, f64)>) -> Self {
        Self { degrees, knots, control, seeds: OnceCell::new(), latest: Cell::new(None) }
    }

    pub fn mapped(&self, map: &DAffine3) -> Self {
        let control = self.control.iter().map(|&(point, weight)| (map.transform_point3(point), weight));
        Self::new(self.degrees, self.knots.clone(), control.collect())
    }

    /// Points whose convex hull holds it.
    pub fn hull(&self) -> impl ExactSizeIterator<Item = DVec3> {
        self.control.iter().map(|(point, _)| *point)
    }

    /// The number of control points along u (0) or along v (1).
    fn count(&self, way: usize) -> usize {
        self.knots[way].len() - self.degrees[way] - 1
    }

    /// A plane or an extrusion if it is one, since those are cut exactly.
    pub fn simplified(self) -> Surface {
        let flat = plane_through(&self.hull().collect::<Vec<_>>(), 0.05 * FILE_ROUNDING);
        let plane = flat.map(|plane| Surface::Plane { normal: plane.z_axis });
        plane
            .or_else(|| self.as_extrusion(0))
            .or_else(|| self.as_extrusion(1))
            .unwrap_or(Surface::Spline(Box::new(self)))
    }

    /// It is an extrusion if all its control lines along one way are parallel, with weights in proportion.
    fn as_extrusion(&self, way: usize) -> Option<Surface> {
        let across = 1 - way;
        let at = |line: usize, step: usize| {
            let (row, column) = if way == 0 { (step, line) } else { (line, step) };
            self.control[row * self.count(1) + column]
        };
        let (lines, steps) = (0..self.count(across), 0..self.count(way));
        let chords = lines.clone().map(|line| at(line, steps.end - 1).0 - at(line, 0).0);
        let direction = chords.max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))?.try_normalize()?;
        let sideways = |offset: DVec3| offset.cross(direction).length();
        let width = lines.clone().map(|line| sideways(at(line, 0).0 - at(0, 0).0)).fold(0.0, f64::max);
        for line in lines.clone() {
            for step in steps.clone() {
                let strays = sideways(at(line, step).0 - at(line, 0).0) > FILE_ROUNDING * width;
                let proportion = at(line, step).1 * at(0, 0).1 / (at(line, 0).1 * at(0, step).1);
                if strays || (proportion - 1.0).abs() > FILE_ROUNDING {
                    return None;
                }
            }
        }
        let first: Vec<_> = lines.map(|line| at(line, 0)).collect();
        Some(Surface::Extrusion {
            profile: Span::of_spline(self.degrees[across], &self.knots[across], &first),
            direction,
        })
    }

    /// The least and the greatest parameters.
    fn domain(&self) -> [Point; 2] {
        let ends = |way: usize| [self.degrees[way], self.count(way)].map(|index| self.knots[way][index]);
        let [u, v] = [ends(0), ends(1)];
        [pt(u[0], v[0]), pt(u[1], v[1])]
    }

    /// The first control point that acts at `t`, and from it on the basis functions with their slopes (Cox, de Boor).
    fn basis(&self, way: usize, t: f64) -> (usize, SmallVec<[(f64, f64); 8]>) {
        let (knots, degree) = (&self.knots[way], self.degrees[way]);
        let end = knots[self.count(way)];
        let span = knots.partition_point(|&knot| knot <= t && knot < end).clamp(degree + 1, self.count(way)) - 1;
        let mut functions: SmallVec<[(f64, f64); 8]> = smallvec![(1.0, 0.0)];
        for level in 1..=degree {
            let mut raised: SmallVec<[(f64, f64); 8]> = smallvec![(0.0, 0.0); level + 1];
            for (index, &(value, _)) in functions.iter().enumerate() {
                let (low, high) = (knots[span + index + 1 - level], knots[span + index + 1]);
                let share = value / (high - low);
                raised[index].0 += (high - t) * share;
                raised[index].1 -= level as f64 * share;
                raised[index + 1] = ((t - low) * share, level as f64 * share);
            }
            functions = raised;
        }
        (span - degree, functions)
    }

    fn local(&self, at: Point) -> Local {
        let (first_row, along_u) = self.basis(0, at.x);
        let (first_column, along_v) = self.basis(1, at.y);
        let [mut sum, mut by_u, mut by_v] = [DVec4::ZERO; 3];
        for (row, &(u_value, u_slope)) in (first_row..).zip(&along_u) {
            let control = &self.control[row * self.count(1) + first_column..];
            for (&(point, weight), &(v_value, v_slope)) in control.iter().zip(&along_v) {
                let homogeneous = (point * weight).extend(weight);
                sum += u_value * v_value * homogeneous;
                by_u += u_slope * v_value * homogeneous;
                by_v += u_value * v_slope * homogeneous;
            }
        }
        let point = sum.truncate() / sum.w;
        let derivative = |by: DVec4| (by.truncate() - point * by.w) / sum.w;
        Local { point, d_u: derivative(by_u), d_v: derivative(by_v) }
    }

    /// The nearest point of the surface, and the unit normal there. A point within `near` of it needs no wider search.
    pub fn foot(&self, point: DVec3, near: f64) -> Option<(DVec3, DVec3)> {
        let distance = |at: &Point| self.local(*at).point.distance(point);
        let close_by = self.latest.get().map(|latest| self.descend(latest, point)).filter(|at| distance(at) <= near);
        let at = close_by.or_else(|| {
            let mut seeds: Vec<_> = self.seeds().iter().map(|(at, seed)| (seed.distance_squared(point), *at)).collect();
            seeds.select_nth_unstable_by(SEEDS_TRIED, |a, b| a.0.total_cmp(&b.0));
            let ends = seeds[..SEEDS_TRIED].iter().map(|&(_, seed)| self.descend(seed, point));
            ends.min_by(|a, b| distance(a).total_cmp(&distance(b)))
        })?;
        self.latest.set(Some(at));
        let local = self.local(at);
        Some((local.point, local.d_u.cross(local.d_v).try_normalize()?))
    }

    fn seeds(&self) -> &[(Point, DVec3)] {
        self.seeds.get_or_init(|| {
            let [low, high] = self.domain();
            let shares = |way: usize| {
                let count = (2 * self.count(way)).min(MOST_SEEDS);
                (0..count).map(move |step| (step as f64 + 0.5) / count as f64)
            };
            let grid = shares(0).flat_map(|u| shares(1).map(move |v| low + pt(u, v) * (high - low)));
            grid.map(|at| (at, self.local(at).point)).collect()
        })
    }

    /// Gauss and Newton's steps towards the foot of a point.
    fn descend(&self, mut at: Point, point: DVec3) -> Point {
        let [low, high] = self.domain();
        for _ in 0..NEWTON_STEPS {
            let Local { point: here, d_u, d_v } = self.local(at);
            let metric = DMat2::from_cols(pt(d_u.dot(d_u), d_u.dot(d_v)), pt(d_u.dot(d_v), d_v.dot(d_v)));
            let step = metric.inverse() * pt(d_u.dot(point - here), d_v.dot(point - here));
            if !step.is_finite() {
                break;
            }
            let before = at;
            at = (at + step).clamp(low, high);
            if ((at - before) / (high - low)).length() < 1e-12 {
                break;
            }
        }
        at
    }
}
