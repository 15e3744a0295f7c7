//! Chooses the triangles that get graded modes: those around each sharp corner.

use crate::fem::element::Basis;
use crate::fem::torsion::corners::Corners;
use crate::mesh::{Mesh, next};

/// Graded modes hold the linear functions from this order, and without those nothing would converge.
const LEAST_GRADED_ORDER: usize = 3;

/// The basis of each triangle. A graded one is renumbered so that the sharp corner is its last.
pub fn bases(mesh: &mut Mesh, corners: &Corners, orders: &[u8]) -> Vec<Basis> {
    let is_graded = graded_points(mesh, corners);
    let mut bases = Vec::with_capacity(orders.len());
    for (triangle, &order) in mesh.triangles.iter_mut().zip(orders) {
        let order = usize::from(order);
        match triangle.corners.iter().position(|&point| is_graded[point as usize]) {
            Some(corner) => {
                triangle.start_at(next(corner));
                bases.push(Basis { order: order.max(LEAST_GRADED_ORDER), is_graded: true });
            }
            None => bases.push(Basis::plain(order)),
        }
    }
    bases
}

/// A triangle can be graded towards only one of its corners, so two that share a triangle wait for rings to part them.
fn graded_points(mesh: &Mesh, corners: &Corners) -> Vec<bool> {
    let mut is_sharp = vec![false; mesh.points.len()];
    for corner in &corners.list {
        is_sharp[corner.point as usize] = corner.is_sharp();
    }
    let mut is_graded = is_sharp.clone();
    for triangle in &mesh.triangles {
        if triangle.corners.iter().filter(|&&point| is_sharp[point as usize]).count() > 1 {
            for point in triangle.corners {
                is_graded[point as usize] = false;
            }
        }
    }
    is_graded
}
