//! Triangles with hierarchical shape functions, each of its own order.

pub mod basis;
pub mod numbering;
pub mod quadrature;
pub mod search;
mod stiffness;

use std::ops::Neg;

use basis::{mode_count, side_mode};
use quadrature::Table;
use stiffness::Stiffness;

use super::solver::packed_index;
use crate::mesh::Triangle;
use crate::mesh::map::MappedPoint;

/// How a triangle's modes relate to the mesh's.
///
/// A triangle's sides run anticlockwise, so two neighbours run along their common side in opposite directions. The
/// mesh's shape functions take each side from its lower point to its higher. Where a triangle runs the other way, the
/// side's modes of odd degree are the negatives of the mesh's.
#[derive(Clone, Copy)]
pub struct Orientation {
    order: usize,
    is_reversed: [bool; 3],
}

impl Orientation {
    pub fn new(triangle: &Triangle, order: usize) -> Self {
        let is_reversed = |side: usize| {
            let (from, to) = triangle.ends(side);
            from > to
        };
        Self { order, is_reversed: [0, 1, 2].map(is_reversed) }
    }

    /// Calls `visit` with each mode that is the negative of the mesh's.
    pub fn for_negated_modes(&self, mut visit: impl FnMut(usize)) {
        for side in 0..3 {
            if self.is_reversed[side] {
                for degree in (3..=self.order).step_by(2) {
                    visit(side_mode(side, degree));
                }
            }
        }
    }
}

/// One triangle's matrix ∫∇u·∇v.
pub struct Element {
    order: usize,
    stiffness: Stiffness,
    orientation: Orientation,
    /// Whether the map turns inside out at a quadrature point.
    pub is_folded: bool,
}

impl Element {
    /// `mapped` has the triangle's map at each point of the table.
    pub fn new(triangle: &Triangle, is_straight: bool, table: &Table, mapped: &[MappedPoint]) -> Self {
        Self {
            order: table.order,
            stiffness: if is_straight { Stiffness::straight(&mapped[0]) } else { Stiffness::curved(table, mapped) },
            orientation: Orientation::new(triangle, table.order),
            is_folded: !mapped.iter().all(|point| point.jacobian() > 0.0),
        }
    }

    /// Turns a value for each of the triangle's modes into one for each of the mesh's, or back.
    pub fn reorient<T: Copy + Neg<Output = T>>(&self, values: &mut [T]) {
        self.orientation.for_negated_modes(|mode| values[mode] = -values[mode]);
    }

    /// Writes the packed matrix times `factor`, for the mesh's shape functions.
    pub fn write_matrix(&self, factor: f64, matrix: &mut Vec<f64>) {
        self.stiffness.write(self.order, factor, matrix);
        self.orientation.for_negated_modes(|mode| {
            // Its row and its column change sign, which leaves the diagonal as it is.
            for entry in &mut matrix[packed_index(mode, 0)..packed_index(mode, mode)] {
                *entry = -*entry;
            }
            for row in mode + 1..mode_count(self.order) {
                matrix[packed_index(row, mode)] *= -1.0;
            }
        });
    }
}
