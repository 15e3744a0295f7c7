//! Curves as straight lines, for whoever cannot take them exactly.

use geo::{LineString, Simplify};

use super::{Bounds, Curve, Point, pt};

/// A curve is halved at most this often, which bounds the work where the accuracy is lost in rounding.
const MOST_HALVINGS: usize = 16;
/// A sketch is drawn about 1,000 pixels wide, so this share of its size is a fifth of a pixel.
const SKETCH_ACCURACY: f64 = 2e-4;

impl Curve {
    /// Points on it from its start to its end, whose chords stay within `accuracy` of it.
    ///
    /// A curve lies within its hull, so it is halved until the hull is that close to the chord.
    pub fn flattened(&self, accuracy: f64) -> Vec<Point> {
        let mut points = vec![self.start()];
        self.flatten_into(accuracy, MOST_HALVINGS, &mut points);
        points
    }

    fn flatten_into(&self, accuracy: f64, halvings: usize, points: &mut Vec<Point>) {
        let chord = Self::Line(self.start(), self.end());
        let is_far = |point: &Point| chord.distance(*point) > accuracy;
        if halvings > 0 && !self.is_straight() && self.hull().iter().any(is_far) {
            self.segment(0.0, 0.5).flatten_into(accuracy, halvings - 1, points);
            self.segment(0.5, 1.0).flatten_into(accuracy, halvings - 1, points);
        } else {
            points.push(self.end());
        }
    }
}

/// A polyline for each curve, fine enough for a picture of them all.
pub fn sketch(curves: &[Curve]) -> Vec<Vec<Point>> {
    let finite = || curves.iter().filter(|curve| curve.is_finite());
    let accuracy = SKETCH_ACCURACY * Bounds::of_curves(finite()).size();
    finite().map(|curve| curve.flattened(accuracy)).collect()
}

/// The points of a polyline that keep it within `accuracy` of itself (Douglas and Peucker).
pub fn thinned(points: &[Point], accuracy: f64) -> Vec<Point> {
    let line: LineString = points.iter().map(Point::to_array).collect();
    line.simplify(accuracy).coords().map(|point| pt(point.x, point.y)).collect()
}
