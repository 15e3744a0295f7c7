//! The thinnest and the thickest wall.

use std::iter::successors;

use super::circle::Circle;
use super::medial::Roller;
use super::rim::{Rim, SMOOTH};
use super::stop::{PARALLEL, Stop};
use super::wall_end;
use crate::geometry::{Curve, Figure, Part, Point};

/// A bead may be this share of its radius higher than a half circle before it has a neck.
const BEAD_SLACK: f64 = 0.015;
/// Only this many ends of walls are sought on the true curves. More that are equally thin are copies of each other.
const MOST_ENDS: usize = 16;

pub struct Walls {
    pub thinnest: Circle,
    pub thickest: Circle,
    pub knife_edge: Option<Point>,
    pub is_complete: bool,
}

/// The walls of one part.
struct InPart {
    thinnest: Extreme,
    thickest: Extreme,
    knife_edge: Option<Point>,
    is_complete: bool,
}

/// Arcs follow other curves within `accuracy`.
pub fn walls(figure: &Figure, accuracy: f64) -> Walls {
    let sized = |radius: f64| Circle { centre: Point::ZERO, radius };
    let mut walls = Walls { thinnest: sized(f64::INFINITY), thickest: sized(0.0), knife_edge: None, is_complete: true };
    for part in &figure.parts {
        let found = in_part(figure, part, accuracy);
        walls.knife_edge = walls.knife_edge.or(found.knife_edge);
        walls.is_complete &= found.is_complete;
        // Where no two faces look at each other, as in a triangle, the part is as thin as it is thick.
        let Some(thickest) = found.thickest.best else { continue };
        let thinnest = found.thinnest.best.unwrap_or(thickest);
        if thickest.radius > walls.thickest.radius + figure.tolerance {
            walls.thickest = thickest;
        }
        if thinnest.radius < walls.thinnest.radius - figure.tolerance {
            walls.thinnest = thinnest;
        }
    }
    walls.thinnest = pinch(figure).map_or(walls.thinnest, |centre| Circle { centre, radius: 0.0 });
    walls
}

fn in_part(figure: &Figure, part: &Part, accuracy: f64) -> InPart {
    let rim = &Rim::inside(figure, &part.loops, accuracy);
    let has_splines = part.loops.iter().flatten().any(|curve| matches!(curve, Curve::Bezier(_)));
    let mut roller = Roller::new(rim, figure.size());
    let (mut thinnest, mut thickest) = (Extreme::new(-1.0, figure), Extreme::new(1.0, figure));
    let mut knife_edge = None;
    let mut ends = Vec::new();
    for faces in &rim.loops {
        let stops = roller.roll(faces.clone(), |_, _| false);
        stops.iter().for_each(|stop| thickest.offer(stop.circle(), 0.0));
        knife_edge = knife_edge.or(stops.iter().find(|stop| is_knife_edge(stop)).map(|stop| stop.foot.point));
        let counts = outside_tapers(&stops, rim.resolution.fitted);
        for (index, stop) in stops.iter().enumerate().filter(|(index, stop)| counts[*index] && is_wall(rim, stop)) {
            if has_splines && wall_end::may_be_end(stop) {
                ends.push(*stop);
                continue;
            }
            thinnest.offer(stop.circle(), 0.0);
            // A wall of even thickness is best shown in the middle of its longest stretch.
            if let Some(next) = stops.get(index + 1).filter(|next| is_even(rim, stop, next)) {
                let centre = rim.faces[stop.face].foot(stop.t.midpoint(next.t)).centre(stop.touch.radius);
                let stretch = stop.centre().distance(next.centre());
                thinnest.offer(Circle { centre, ..stop.circle() }, stretch);
            }
        }
    }
    offer_true_ends(&mut thinnest, ends, part, figure.size());
    InPart { thinnest, thickest, knife_edge, is_complete: roller.is_complete() }
}

/// Those of the ends that may be the thinnest wall, each as the true curves have it.
fn offer_true_ends(thinnest: &mut Extreme, mut ends: Vec<Stop>, part: &Part, size: f64) {
    ends.sort_by(|a, b| a.touch.radius.total_cmp(&b.touch.radius));
    for stop in ends.iter().take(MOST_ENDS) {
        if thinnest.best.is_some_and(|best| stop.touch.radius > best.radius + wall_end::DOUBT * size) {
            break;
        }
        thinnest.offer(wall_end::true_end(&part.loops, stop, size).unwrap_or(stop.circle()), 0.0);
    }
}

fn is_even(rim: &Rim, a: &Stop, b: &Stop) -> bool {
    let is_same_wall = a.face == b.face && rim.are_continuous(a.partner, b.partner);
    is_same_wall && (a.touch.radius - b.touch.radius).abs() <= rim.resolution.exact && a.lean.abs() <= PARALLEL
}

/// The largest or the smallest circle so far. Among equal ones the highest merit wins, and then the first.
struct Extreme {
    best: Option<Circle>,
    merit: f64,
    sign: f64,
    tolerance: f64,
}

impl Extreme {
    fn new(sign: f64, figure: &Figure) -> Self {
        Self { best: None, merit: 0.0, sign, tolerance: figure.tolerance }
    }

    fn offer(&mut self, circle: Circle, merit: f64) {
        let gain = self.best.map_or(f64::INFINITY, |best| self.sign * (circle.radius - best.radius));
        if gain > self.tolerance || (gain >= -self.tolerance && merit > self.merit + self.tolerance) {
            (self.best, self.merit) = (Some(circle), merit);
        }
    }
}

/// Two corners make a wall only straight across their neck. The end of a face counts like the rest of it, or the
/// thinnest wall would be whichever stop came next.
fn is_wall(rim: &Rim, stop: &Stop) -> bool {
    if !stop.is_facing() || rim.faces[stop.face].lies_on(stop.circle(), 1e-4 * stop.touch.radius) {
        return false;
    }
    let sides = [stop.face, stop.partner];
    let is_between_corners = sides.iter().all(|&side| rim.faces[side].is_corner());
    let is_bead = (0..2).any(|side| (0..2).any(|end| spans_bead(rim, stop, sides[side], sides[1 - side], end)));
    !is_bead && (!is_between_corners || stop.lean.abs() <= PARALLEL)
}

/// Whether nothing but one arc leads from a corner at `from` to the face `to`, backwards (`end` 0) or forwards (1),
/// and there is no neck between them.
fn spans_bead(rim: &Rim, stop: &Stop, from: usize, to: usize, end: usize) -> bool {
    let is_filled = |face: usize| rim.faces[face].lies_on(stop.circle(), BEAD_SLACK * stop.touch.radius);
    let onward = |face: usize| successors(Some(face), move |&face| Some(rim.joints[face].neighbour(end)));
    // A circle that nearly fills the arc may touch it just short of the corner.
    let is_beside_corner = is_filled(from) && rim.faces[rim.joints[from].neighbour(1 - end)].is_corner();
    if !rim.faces[from].is_corner() && !is_beside_corner {
        return false;
    }
    let first = onward(from).find(|&face| !rim.faces[face].is_corner());
    let Some(first) = first.filter(|&face| rim.faces[face].curvature > 0.0) else { return false };
    let radius = rim.faces[first].radius();
    let bead = Circle { centre: rim.faces[first].foot(0.0).centre(radius), radius };
    let last = rim.end_of_arc(first, end, bead, BEAD_SLACK * radius);
    let beyond = onward(last).skip(1).find(|&face| face == to || !rim.faces[face].is_corner());
    (to == last || beyond == Some(to)) && (is_filled(first) || stop.lean.abs() > PARALLEL)
}

fn is_knife_edge(stop: &Stop) -> bool {
    stop.is_facing() && !stop.spans()
}

/// For the stops of a loop: false from each knife edge for as long as its faces look at each other and go on parting.
fn outside_tapers(stops: &[Stop], noise: f64) -> Vec<bool> {
    let count = stops.len();
    let mut counts = vec![true; count];
    for edge in (0..count).filter(|&index| is_knife_edge(&stops[index])) {
        // The stop before the corner leans forwards, and the one after it backwards.
        let step = if stops[edge].lean.is_sign_negative() { 1 } else { count - 1 };
        let (mut last, mut has_strayed) = (&stops[edge], false);
        counts[edge] = false;
        for index in (1..count).map(|steps| (edge + steps * step) % count) {
            let next = &stops[index];
            // The circle strays into each corner of a polygon and comes back; at a slight kink it steps back a little.
            if !next.is_facing() {
                has_strayed = true;
                continue;
            }
            let (distance, slack) = (last.centre().distance(next.centre()), noise + 5.0 * SMOOTH * last.touch.radius);
            if distance > slack {
                if (has_strayed && distance > 2.0 * slack)
                    || next.touch.radius - last.touch.radius + noise < 1e-4 * distance
                {
                    break;
                }
                last = next;
            }
            (counts[index], has_strayed) = (false, false);
        }
    }
    counts
}

/// A point where a part's wall has no thickness, because two of its free edges start there.
/// A slit between two parts is a free edge of both.
fn pinch(figure: &Figure) -> Option<Point> {
    let part = |region: usize| figure.regions[region].part;
    let sides = figure.edges.iter().flat_map(|edge| {
        let (left, right) = (part(edge.left), edge.right.map(part));
        [Some((edge.from, left)), right.map(|right| (edge.to, right))].map(|side| side.filter(|_| right != Some(left)))
    });
    let mut starts: Vec<(usize, usize)> = sides.flatten().collect();
    starts.sort_unstable();
    starts.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| figure.vertices[pair[0].0])
}
