//! Finds the boxes near a place.

use std::sync::OnceLock;

use rayon::iter::Either;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, Envelope, RTree};

use super::{Bounds, Point};

/// Up to this many boxes are looked through in less time than it takes to build their tree.
const FEW: usize = 200;

type Entry = GeomWithData<Rectangle<[f64; 2]>, usize>;

/// An index of a list of finite boxes; queries return positions in that list.
pub struct BoxIndex {
    boxes: Vec<AABB<[f64; 2]>>,
    /// Built when it is first needed.
    tree: OnceLock<RTree<Entry>>,
}

fn envelope(bounds: Bounds) -> AABB<[f64; 2]> {
    AABB::from_corners(bounds.min.into(), bounds.max.into())
}

impl BoxIndex {
    pub fn new(boxes: impl IntoIterator<Item = Bounds>) -> Self {
        Self { boxes: boxes.into_iter().map(envelope).collect(), tree: OnceLock::new() }
    }

    pub fn meeting(&self, bounds: Bounds) -> impl Iterator<Item = usize> {
        if self.boxes.len() <= FEW {
            return Either::Left(self.scan(0, envelope(bounds)));
        }
        Either::Right(self.tree().locate_in_envelope_intersecting(envelope(bounds)).map(|entry| entry.data))
    }

    /// Each pair of boxes that meet, once, the lower position first.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        if self.boxes.len() <= FEW {
            let with_later = move |a: usize| self.scan(a + 1, self.boxes[a]).map(move |b| (a, b));
            return Either::Left((0..self.boxes.len()).flat_map(with_later));
        }
        let both_ways = self.tree().intersection_candidates_with_other_tree(self.tree());
        Either::Right(both_ways.map(|(a, b)| (a.data, b.data)).filter(|(a, b)| a < b))
    }

    /// Boxes in order of distance from a point, each with that distance.
    pub fn by_distance(&self, point: Point) -> impl Iterator<Item = (usize, f64)> {
        let with_squares = self.tree().nearest_neighbor_iter_with_distance_2(point.into());
        with_squares.map(|(entry, square)| (entry.data, square.sqrt()))
    }

    /// Those from position `first` on that meet a box.
    fn scan(&self, first: usize, wanted: AABB<[f64; 2]>) -> impl Iterator<Item = usize> {
        let numbered = (first..).zip(&self.boxes[first..]);
        numbered.filter(move |(_, own)| own.intersects(&wanted)).map(|(position, _)| position)
    }

    fn tree(&self) -> &RTree<Entry> {
        let entry = |(position, &own)| GeomWithData::new(Rectangle::from_aabb(own), position);
        self.tree.get_or_init(|| RTree::bulk_load(self.boxes.iter().enumerate().map(entry).collect()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::pt;

    #[test]
    fn unit_squares_in_a_row_touch_their_neighbours_with_and_without_the_tree() {
        for count in [5, FEW, FEW + 1] {
            let square = |x: usize| Bounds { min: pt(x as f64, 0.0), max: pt(x as f64 + 1.0, 1.0) };
            let index = BoxIndex::new((0..count).map(square));

            let mut pairs: Vec<_> = index.pairs().collect();
            pairs.sort_unstable();
            assert_eq!(pairs, (1..count).map(|x| (x - 1, x)).collect::<Vec<_>>());

            let mut met: Vec<_> = index.meeting(square(2)).collect();
            met.sort_unstable();
            assert_eq!(met, [1, 2, 3]);
            assert_eq!(index.by_distance(pt(3.5, 4.0)).next(), Some((3, 3.0)));
        }
    }
}
