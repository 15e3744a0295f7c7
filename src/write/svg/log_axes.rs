//! A plot with two logarithmic axes.

use super::canvas::{Anchor, Canvas, GREY, INK, Pen, THIN};
use super::path::Path;
use crate::base::number::significant;
use crate::geometry::{Bounds, Point, pt};

/// The room around the data, as a share of its extent, which holds the tags of points at its edge …
const MARGIN: Point = pt(0.02, 0.12);
/// … and at least this many powers of ten, so that even a single point has a number or two on each axis.
const LEAST_MARGIN: f64 = 0.2;
/// Numbers stand at 1, 2 and 5 where a power of ten takes this many pixels along x and y, and else only at 1.
const ROOMY_DECADE: Point = pt(170.0, 70.0);
const MAJOR: Pen = Pen("#c9d0d8", 0.7, "");
const MINOR: Pen = Pen("#e9edf1", 0.7, "");

pub struct LogAxes {
    /// The powers of ten at the edges.
    range: Bounds,
    /// On the page.
    frame: Bounds,
}

impl LogAxes {
    /// The points have positive coordinates.
    pub fn around(points: impl Iterator<Item = Point>, frame: Bounds) -> Self {
        let data = Bounds::of_points(points.map(|point| point.map(f64::log10)));
        let data = if data.extent().is_finite() { data } else { Bounds::of_points([Point::ZERO]) };
        let margin = (MARGIN * data.extent()).max(Point::splat(LEAST_MARGIN) - 0.5 * data.extent());
        Self { range: Bounds { min: data.min - margin, max: data.max + margin }, frame }
    }

    pub fn page(&self, point: Point) -> Point {
        let share = (point.map(f64::log10) - self.range.min) / self.range.extent();
        self.frame.min + pt(share.x, 1.0 - share.y) * self.frame.extent()
    }

    /// The ends of a level line on the page; `None` if it is off the plot.
    pub fn level(&self, value: f64) -> Option<[Point; 2]> {
        let y = self.page(pt(1.0, value)).y;
        (self.frame.min.y..=self.frame.max.y).contains(&y).then_some([pt(self.frame.min.x, y), pt(self.frame.max.x, y)])
    }

    pub fn draw(&self, canvas: &mut Canvas, x_name: &str, y_name: &str) {
        let Bounds { min, max } = self.frame;
        for (value, is_numbered) in self.ticks(0) {
            let x = self.page(pt(value, 1.0)).x;
            canvas.line(pt(x, min.y), pt(x, max.y), if is_numbered { MAJOR } else { MINOR });
            if is_numbered {
                canvas.text(pt(x, max.y + 13.0), Anchor::Middle, GREY, &significant(value, 1));
            }
        }
        for (value, is_numbered) in self.ticks(1) {
            let y = self.page(pt(1.0, value)).y;
            canvas.line(pt(min.x, y), pt(max.x, y), if is_numbered { MAJOR } else { MINOR });
            if is_numbered {
                canvas.text(pt(min.x - 7.0, y), Anchor::End, GREY, &significant(value, 1));
            }
        }
        canvas.stroke(&Path::through([min, pt(max.x, min.y), max, pt(min.x, max.y)]).closed(), THIN);
        canvas.text(pt(min.x.midpoint(max.x), max.y + 35.0), Anchor::Middle, INK, x_name);
        canvas.text(min - pt(0.0, 14.0), Anchor::Middle, INK, y_name);
    }

    /// Each value of one digit along an axis, and whether it gets a number.
    fn ticks(&self, axis: usize) -> Vec<(f64, bool)> {
        let range = self.range.min[axis]..=self.range.max[axis];
        let is_roomy = self.frame.extent()[axis] / self.range.extent()[axis] >= ROOMY_DECADE[axis];
        let mut ticks = Vec::new();
        for power in range.start().floor() as i32..=range.end().floor() as i32 {
            for digit in 1..10 {
                let value = f64::from(digit) * 10_f64.powi(power);
                if range.contains(&value.log10()) {
                    ticks.push((value, digit == 1 || (is_roomy && matches!(digit, 2 | 5))));
                }
            }
        }
        ticks
    }
}
