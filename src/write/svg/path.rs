//! From the figure to the page, and curves as SVG path data.

use std::f64::consts::FRAC_PI_2;
use std::fmt;

use svg::node::Value;
use svg::node::element::path::{Command, Data, Parameters, Position};

use crate::geometry::{Bounds, Curve, Point, pt};

/// A uniform scale with y turned downwards. Page coordinates are pixels.
#[derive(Clone, Copy, Debug)]
pub struct View {
    pub scale: f64,
    /// The top left corner of what is shown, in the figure and on the page.
    anchor: (Point, Point),
}

impl View {
    /// The largest view of `bounds` that fits into `room`, with its top left corner at `corner`.
    pub fn fitting(bounds: Bounds, corner: Point, room: Point) -> Self {
        let scale = (room / bounds.extent()).min_element();
        Self { scale: if scale.is_finite() { scale } else { 1.0 }, anchor: (pt(bounds.min.x, bounds.max.y), corner) }
    }

    pub fn shifted(self, by: Point) -> Self {
        Self { anchor: (self.anchor.0, self.anchor.1 + by), ..self }
    }

    pub fn page(&self, point: Point) -> Point {
        self.anchor.1 + flipped(point - self.anchor.0) * self.scale
    }

    pub fn page_bounds(&self, bounds: Bounds) -> Bounds {
        Bounds::of_points([self.page(bounds.min), self.page(bounds.max)])
    }
}

/// A direction of the figure on the page, or the other way round.
pub fn flipped(direction: Point) -> Point {
    pt(direction.x, -direction.y)
}

/// A length on the page, to a hundredth of a pixel.
pub struct Px(pub f64);

impl Px {
    fn rounded(&self) -> f64 {
        // Adding zero turns −0 into 0.
        (self.0 * 100.0).round() / 100.0 + 0.0
    }
}

impl fmt::Display for Px {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rounded().fmt(out)
    }
}

impl From<Px> for Value {
    fn from(length: Px) -> Self {
        length.rounded().into()
    }
}

/// Path data in page coordinates.
#[derive(Default)]
pub struct Path {
    data: Data,
    /// Where the last command ended.
    pen: Point,
}

impl From<&Path> for Value {
    fn from(path: &Path) -> Self {
        path.data.clone().into()
    }
}

impl Path {
    pub fn through(points: impl IntoIterator<Item = Point>) -> Self {
        let mut path = Self::default();
        path.polyline(points);
        path
    }

    /// Polylines that are given in the figure's coordinates.
    pub fn of_sketch(view: &View, polylines: &[Vec<Point>]) -> Self {
        let mut path = Self::default();
        for polyline in polylines {
            path.polyline(polyline.iter().map(|point| view.page(*point)));
        }
        path
    }

    pub fn is_empty(&self) -> bool {
        self.data.is_empty()
    }

    pub fn polyline(&mut self, points: impl IntoIterator<Item = Point>) {
        // In SVG, a move runs on in lines through any further points.
        self.command(Command::Move, &[], &points.into_iter().collect::<Vec<_>>());
    }

    /// The shorter arc from the pen, turning clockwise or not as seen on the page.
    pub fn arc_to(&mut self, end: Point, radius: f64, is_clockwise: bool) {
        let sweep_flag = if is_clockwise { 1.0 } else { 0.0 };
        self.command(Command::EllipticalArc, &[radius, radius, 0.0, 0.0, sweep_flag], &[end]);
    }

    fn line_to(&mut self, end: Point) {
        self.command(Command::Line, &[], &[end]);
    }

    pub fn close(&mut self) {
        self.data.append(Command::Close);
    }

    pub fn closed(mut self) -> Self {
        self.close();
        self
    }

    /// Curves that run on from each other. Of those shorter than `grain` pixels, only enough are kept to show the way.
    pub fn curves<'a>(&mut self, view: &View, curves: impl IntoIterator<Item = &'a Curve>, grain: f64) {
        let mut curves = curves.into_iter().peekable();
        let Some(first) = curves.peek() else { return };
        self.polyline([view.page(first.start())]);
        let mut skipped = None;
        while let Some(curve) = curves.next() {
            let (start, end) = (view.page(curve.start()), view.page(curve.end()));
            if curve.hull().iter().any(|point| view.page(*point).distance(start) > grain) {
                if let Some(point) = skipped.take() {
                    self.line_to(point);
                }
                self.curve(view, curve);
            } else if end.distance(self.pen) > grain || curves.peek().is_none() {
                skipped = None;
                self.line_to(end);
            } else {
                skipped = Some(end);
            }
        }
    }

    fn curve(&mut self, view: &View, curve: &Curve) {
        let end = view.page(curve.end());
        match curve {
            // The centre of a half circle would jump with the rounding of its ends.
            Curve::Arc(arc) if arc.sweep.abs() > 1.01 * FRAC_PI_2 => {
                arc.halves().into_iter().for_each(|half| self.curve(view, &Curve::Arc(half)));
            }
            Curve::Arc(arc) if arc.sweep.abs() * self.pen.distance(end) > 0.05 => {
                self.arc_to(end, arc.radius() * view.scale, arc.sweep < 0.0);
            }
            Curve::Bezier(_) => self.cubics(view, curve, 0.0, 1.0),
            _ => self.line_to(end),
        }
    }

    /// Exact for a polynomial of up to the third degree, and within a fiftieth of a pixel otherwise.
    fn cubics(&mut self, view: &View, curve: &Curve, from: f64, to: f64) {
        let (start, end, third) = (curve.point(from), curve.point(to), (to - from) / 3.0);
        let control = [start, start + third * curve.derivative(from), end - third * curve.derivative(to), end];
        let quarter = (27.0 * (control[0] + control[1]) + 9.0 * control[2] + control[3]) / 64.0;
        if quarter.distance(curve.point(from + 0.25 * (to - from))) * view.scale > 0.01 && to - from > 0.02 {
            self.cubics(view, curve, from, from.midpoint(to));
            return self.cubics(view, curve, from.midpoint(to), to);
        }
        self.command(Command::CubicCurve, &[], &control.map(|point| view.page(point))[1..]);
    }

    /// A command whose parameters are `settings` and then the coordinates of `points`.
    fn command(&mut self, command: fn(Position, Parameters) -> Command, settings: &[f64], points: &[Point]) {
        let Some(&last) = points.last() else { return };
        let numbers = settings.iter().copied().chain(points.iter().flat_map(Point::to_array));
        let parameters: Vec<f32> = numbers.map(|number| Px(number).rounded() as f32).collect();
        self.data.append(command(Position::Absolute, parameters.into()));
        self.pen = last;
    }
}
