//! Circles that were found to fit, so that they need not be checked against all faces again.

use smallvec::SmallVec;

use super::circle::Circle;
use crate::geometry::Point;

/// Few faces have more circles that also touch two others. Keeping no more keeps the look through them short.
const KEPT_PER_FACE: usize = 4;

pub struct KnownCircles {
    /// Many faces may touch it, which makes it slow to check.
    largest: Circle,
    /// For each face, some that touch it and two others. Each is met once from each of its three faces.
    on_faces: Vec<SmallVec<[Circle; KEPT_PER_FACE]>>,
    /// A circle that sticks out of a known one by no more than this still fits.
    slack: f64,
}

impl KnownCircles {
    pub fn new(face_count: usize, slack: f64) -> Self {
        let largest = Circle { centre: Point::ZERO, radius: 0.0 };
        Self { largest, on_faces: vec![SmallVec::new(); face_count], slack }
    }

    /// Whether a circle on a face lies within one of them.
    pub fn hold(&self, face: usize, circle: Circle) -> bool {
        let holds = |known: &Circle| {
            let room = known.radius + self.slack - circle.radius;
            room >= 0.0 && circle.centre.distance_squared(known.centre) <= room * room
        };
        holds(&self.largest) || self.on_faces[face].iter().any(holds)
    }

    pub fn add(&mut self, circle: Circle) {
        if circle.radius > self.largest.radius {
            self.largest = circle;
        }
    }

    pub fn add_on(&mut self, face: usize, circle: Circle) {
        if self.on_faces[face].len() < KEPT_PER_FACE {
            self.on_faces[face].push(circle);
        }
    }
}
