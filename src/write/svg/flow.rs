//! Evenly spaced lines along a field of vectors, with arrows.

use std::collections::HashMap;

use super::canvas::{Canvas, INK, Pen, WHITE};
use super::path::Path;
use crate::geometry::{Bounds, BoxIndex, Point, thinned};

/// Below this share of an ordinary vector, the direction is not worth showing.
const FAINT: f64 = 0.02;
/// In pixels; no line that closes is as long.
const LONGEST_LINE: f64 = 20_000.0;
const ARROW_SPACING: f64 = 36.0;

pub const PEN: Pen = Pen(INK, 0.7, "");

/// Triangles with a vector at each point, all on the page.
pub struct Flow<'a> {
    points: &'a [Point],
    triangles: &'a [[u32; 3]],
    vectors: &'a [Point],
    index: BoxIndex,
    faint: f64,
}

impl<'a> Flow<'a> {
    /// `usual` is the length of an ordinary vector.
    pub fn new(points: &'a [Point], triangles: &'a [[u32; 3]], vectors: &'a [Point], usual: f64) -> Self {
        let index =
            BoxIndex::new(triangles.iter().map(|triangle| Bounds::of_points(triangle.map(|i| points[i as usize]))));
        Self { points, triangles, vectors, index, faint: FAINT * usual }
    }

    /// `wall` is the usual thickness of a wall, in pixels.
    pub fn draw(&self, canvas: &mut Canvas, wall: f64) {
        let spacing = (0.25 * wall).clamp(6.0, 16.0);
        let (mut taken, mut arrows) = (Crowd::new(spacing), Vec::<[Point; 2]>::new());
        let (mut lines, mut heads) = (Path::default(), Path::default());
        let margin = (0.45 * spacing).min(0.22 * wall);
        let is_clear = |at: Point, along: Point| {
            [-margin, margin].iter().all(|side| self.vector(at + side * along.perp()).is_some())
        };
        for triangle in self.triangles {
            let seed = triangle.iter().map(|&i| self.points[i as usize]).sum::<Point>() / 3.0;
            let Some(heading) = self.direction(seed).filter(|_| !taken.is_near(seed, spacing)) else { continue };
            if !is_clear(seed, heading) {
                continue;
            }
            let mut line = self.trace(seed, 1.0, &taken);
            if line.len() < 3 || line.last() != Some(&seed) {
                line.splice(..1, self.trace(seed, -1.0, &taken).into_iter().rev());
            }
            if line.len() < 12 {
                continue;
            }
            for pair in line[4..line.len() - 4].windows(2) {
                let along = (pair[1] - pair[0]).normalize_or_zero();
                // The two faces of an open wall flow opposite ways, and each needs its arrows.
                let crowds = |[at, way]: &[Point; 2]| {
                    at.distance(pair[0]) < ARROW_SPACING * if way.dot(along) < 0.0 { 0.4 } else { 1.0 }
                };
                if !arrows.iter().rev().any(crowds) && (wall < spacing || is_clear(pair[0], along)) {
                    arrows.push([pair[0], along]);
                    let (base, side) = (pair[0] - 3.0 * along, 2.4 * along.perp());
                    heads.polyline([pair[0] + 4.0 * along, base + side, base - side]);
                    heads.close();
                }
            }
            line.iter().for_each(|point| taken.add(*point));
            lines.polyline(thinned(&line, 0.12));
        }
        canvas.stroke(&lines, PEN);
        canvas.shape(&heads, INK, Pen(WHITE, 0.4, ""));
    }

    /// From the seed until the line leaves the material, nears another, or comes back to the seed.
    fn trace(&self, seed: Point, sense: f64, taken: &Crowd) -> Vec<Point> {
        let (step, heading) = (sense * (0.25 * taken.cell).min(1.5), self.direction(seed).unwrap_or_default() * sense);
        let (mut line, mut here, mut last) = (vec![seed], seed, heading * sense);
        while (line.len() as f64) < LONGEST_LINE / step.abs() {
            let Some(direction) = self.direction(here).and_then(|first| self.direction(here + 0.5 * step * first))
            else {
                break;
            };
            let next = here + step * direction;
            if direction.dot(last) < 0.0 || taken.is_near(next, 0.3 * taken.cell) {
                break;
            }
            if heading.dot(here - seed) < 0.0 && heading.dot(next - seed) >= 0.0 && next.distance(seed) < taken.cell {
                line.push(seed);
                break;
            }
            line.push(next);
            (here, last) = (next, direction);
        }
        line
    }

    fn direction(&self, at: Point) -> Option<Point> {
        self.vector(at).filter(|vector| vector.length() > self.faint).map(Point::normalize)
    }

    /// `None` outside the material.
    fn vector(&self, at: Point) -> Option<Point> {
        self.index.meeting(Bounds { min: at, max: at }).find_map(|index| {
            let triangle = self.triangles[index];
            let [a, b, c] = triangle.map(|i| self.points[i as usize] - at);
            let areas = [b.perp_dot(c), c.perp_dot(a), a.perp_dot(b)];
            let shares = areas.map(|area| area / areas.iter().sum::<f64>());
            let blend =
                || shares.iter().zip(triangle).map(|(share, i)| *share * self.vectors[i as usize]).sum::<Point>();
            shares.iter().all(|share| *share > -1e-9).then(blend)
        })
    }
}

/// Points in a grid of square cells.
struct Crowd {
    cell: f64,
    cells: HashMap<[i32; 2], Vec<Point>>,
}

impl Crowd {
    fn new(cell: f64) -> Self {
        Self { cell, cells: HashMap::new() }
    }

    fn key(&self, point: Point) -> [i32; 2] {
        (point / self.cell).floor().as_ivec2().into()
    }

    fn add(&mut self, point: Point) {
        self.cells.entry(self.key(point)).or_default().push(point);
    }

    /// `distance` is at most the side of a cell.
    fn is_near(&self, point: Point, distance: f64) -> bool {
        let [x, y] = self.key(point);
        let around = (x - 1..=x + 1).flat_map(|x| (y - 1..=y + 1).map(move |y| [x, y]));
        around
            .filter_map(|key| self.cells.get(&key))
            .flatten()
            .any(|other| other.distance_squared(point) < distance * distance)
    }
}
