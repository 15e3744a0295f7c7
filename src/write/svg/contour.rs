//! The outline of the area where a field is above a level.

use std::collections::HashMap;

use super::path::Path;
use crate::geometry::{Point, thinned};

/// Anticlockwise triangles that share their points, with a value at each point. Points are on the page.
pub struct Contours<'a> {
    points: &'a [Point],
    triangles: &'a [[u32; 3]],
    values: &'a [f64],
    /// The sides that belong to one triangle only.
    rim: Vec<(u32, u32)>,
}

/// A point twice, or the ends of the side that the contour crosses, the one above the level first.
type Node = (u32, u32);

impl<'a> Contours<'a> {
    pub fn new(points: &'a [Point], triangles: &'a [[u32; 3]], values: &'a [f64]) -> Self {
        let mut all: Vec<(u32, u32)> = triangles.iter().flat_map(|triangle| sides(*triangle)).collect();
        let either_way = |&(from, to): &(u32, u32)| (from.min(to), from.max(to));
        all.sort_unstable_by_key(either_way);
        let single = all.chunk_by(|a, b| either_way(a) == either_way(b)).filter(|same| same.len() == 1);
        Self { points, triangles, values, rim: single.map(|same| same[0]).collect() }
    }

    /// Closed loops around all that is above the level.
    pub fn above(&self, level: f64) -> Path {
        let is_above = |point: u32| self.values[point as usize] > level;
        let along_rim = self.rim.iter().filter_map(|&(from, to)| match (is_above(from), is_above(to)) {
            (true, true) => Some(((from, from), (to, to))),
            (true, false) => Some(((from, from), (from, to))),
            (false, true) => Some(((to, from), (to, to))),
            (false, false) => None,
        });
        let across = self
            .triangles
            .iter()
            .filter(|triangle| !triangle.iter().all(|&corner| is_above(corner) == is_above(triangle[0])))
            .filter_map(|triangle| {
                let leaving = sides(*triangle).into_iter().find(|&(from, to)| is_above(from) && !is_above(to))?;
                let (below, above) =
                    sides(*triangle).into_iter().find(|&(from, to)| !is_above(from) && is_above(to))?;
                Some((leaving, (above, below)))
            });
        let links: Vec<(Node, Node)> = along_rim.chain(across).collect();
        let mut next: HashMap<Node, Node> = links.iter().copied().collect();
        let mut path = Path::default();
        for &(start, _) in &links {
            let nodes = std::iter::successors(Some(start), |node| next.remove(node));
            let ring = thinned(&nodes.map(|node| self.place(node, level)).collect::<Vec<_>>(), 0.08);
            if ring.len() > 3 {
                path.polyline(ring[1..].iter().copied());
                path.close();
            }
        }
        path
    }

    fn place(&self, (above, below): Node, level: f64) -> Point {
        let [(high, high_value), (low, low_value)] =
            [above, below].map(|i| (self.points[i as usize], self.values[i as usize]));
        if above == below { high } else { high.lerp(low, (high_value - level) / (high_value - low_value)) }
    }
}

fn sides([a, b, c]: [u32; 3]) -> [(u32, u32); 3] {
    [(a, b), (b, c), (c, a)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::pt;

    #[test]
    fn a_linear_field_is_cut_by_a_straight_line() {
        let points = [pt(0.0, 0.0), pt(100.0, 0.0), pt(100.0, 40.0), pt(0.0, 40.0)];
        let contours = Contours::new(&points, &[[0, 1, 2], [0, 2, 3]], &[0.0, 1.0, 1.0, 0.0]);
        assert_eq!(svg::node::Value::from(&contours.above(0.75)), "M100,0,100,40,75,40,75,0 z");
        assert!(contours.above(2.0).is_empty());
    }
}
