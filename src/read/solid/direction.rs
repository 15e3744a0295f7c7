//! Finds the direction of a bar from its faces.
//!
//! Along a bar, each face is a *wall*, which runs with it, or one of the two *ends*. The direction is the one that
//! leaves the least area of other faces. Length only settles ties, so a slice that is shorter than it is wide is found too.

use std::collections::BTreeMap;

use glam::{DAffine3, DMat3, DQuat, DVec3};
use nalgebra::{Matrix3, Vector3};
use smallvec::SmallVec;

use super::slicer::Heights;

/// A face that leans less than this against the bar is a wall. Directions in files are rounded far more finely.
const WALL_LEAN: f64 = 1e-3;
/// A face counts in full against a direction from this lean on. The facets of a rough mesh lean a little.
const FULL_LEAN: f64 = 0.2;
/// The directions of this many of the largest groups of parallel faces are tried, with those square to any two.
const GROUPS_TRIED: usize = 6;
/// Directions whose other faces differ by less than this share of all faces are equally good.
const TIE: f64 = 1e-4;
/// In a bar, the other faces have at most this share of the area of the walls. A channel that is all holes has 0.3.
const MOST_OTHER: f64 = 0.6;
/// A solid is *slender* in a direction if it is this many times as long as it is wide.
const SLENDER: f64 = 2.0;
/// A slice whose ends fill this share of their box is a plate, which may be a flat bar that is seen through its holes.
const PLATE_FILL: f64 = 0.5;
/// A direction within this of one of the model's axes is that axis.
const ALIGNED: f64 = 1e-5;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// With its unit normal.
    Flat(DVec3),
    /// Made of straight lines in this direction.
    Ruled(DVec3),
    Curved,
}

/// A face or a facet.
pub struct Patch {
    pub area: f64,
    pub form: Form,
    /// Points around its edge.
    pub rim: SmallVec<[DVec3; 3]>,
}

impl Form {
    /// The sine of its angle to a direction.
    fn lean(self, axis: DVec3) -> f64 {
        match self {
            Self::Flat(normal) => normal.dot(axis).abs(),
            Self::Ruled(direction) => direction.cross(axis).length(),
            Self::Curved => 1.0,
        }
    }

    pub fn is_wall(self, axis: DVec3) -> bool {
        self.lean(axis) < WALL_LEAN
    }
}

/// How well a direction suits a solid.
#[derive(Clone, Copy)]
pub struct Fit {
    pub axis: DVec3,
    /// The area of the walls, of those among them that are exactly so, and of the ends.
    walls: f64,
    true_walls: f64,
    ends: f64,
    other: f64,
    /// The sides of the box around the solid; z is the length.
    extent: DVec3,
}

impl Fit {
    pub fn new(patches: &[Patch], axis: DVec3) -> Self {
        let axes = bar_axes(axis);
        let points = || patches.iter().flat_map(|patch| &patch.rim);
        let ranges = [axes.x_axis, axes.y_axis, axis].map(|way| Heights::range(points().map(|point| way.dot(*point))));
        let extent = DVec3::from(ranges.map(|[low, high]| high - low));
        let is_at_end =
            |point: &DVec3| ranges[2].iter().any(|end| (axis.dot(*point) - end).abs() <= WALL_LEAN * extent.z);
        let mut fit = Self { axis, walls: 0.0, true_walls: 0.0, ends: 0.0, other: 0.0, extent };
        for Patch { area, form, rim } in patches {
            let lean = form.lean(axis);
            if matches!(form, Form::Flat(_)) && lean > 1.0 - WALL_LEAN && rim.iter().all(is_at_end) {
                fit.ends += area;
                continue;
            }
            let against = if lean < WALL_LEAN { 0.0 } else { (lean / FULL_LEAN).min(1.0) };
            fit.other += against * area;
            fit.walls += (1.0 - against) * area;
            fit.true_walls += if against == 0.0 { *area } else { 0.0 };
        }
        fit
    }

    pub fn is_bar(&self) -> bool {
        self.walls > 0.0 && self.other <= MOST_OTHER * self.walls
    }

    /// Whether most of its walls lean, as those of a tapered or a bent bar do.
    pub fn leans(&self) -> bool {
        self.true_walls < 0.5 * self.walls
    }

    fn is_slender(&self) -> bool {
        self.extent.z >= SLENDER * self.extent.truncate().max_element()
    }

    fn is_plate(&self) -> bool {
        let is_thin = self.extent.z <= self.extent.truncate().max_element();
        is_thin && self.ends >= 2.0 * PLATE_FILL * self.extent.x * self.extent.y
    }
}

/// The best direction, and another that a user may have meant. `None` if there are no faces.
pub fn find(patches: &[Patch]) -> Option<(Fit, Option<DVec3>)> {
    let mut fits: Vec<Fit> = candidates(patches).into_iter().map(|axis| Fit::new(patches, axis)).collect();
    fits.retain(|fit| fit.extent.is_finite());
    let least = fits.iter().map(|fit| fit.other).fold(f64::INFINITY, f64::min);
    let is_tied = |fit: &&Fit| fit.other <= least + TIE * (fit.walls + fit.ends + fit.other);
    let best = longest(fits.iter().filter(is_tied))?;
    if best.is_slender() {
        return Some((best, None));
    }
    let others = || fits.iter().filter(|fit| fit.axis.cross(best.axis).length() > FULL_LEAN && fit.is_bar());
    let slender = others().filter(|fit| fit.is_slender()).min_by(|a, b| a.other.total_cmp(&b.other)).copied();
    Some(match slender.filter(|_| best.is_plate()) {
        Some(flat_bar) => (flat_bar, Some(best.axis)),
        None => (best, longest(others().filter(is_tied)).map(|fit| fit.axis)),
    })
}

/// The first of those that are equally long.
fn longest<'a>(fits: impl Iterator<Item = &'a Fit>) -> Option<Fit> {
    fits.copied().reduce(|best, fit| if fit.extent.z > (1.0 + WALL_LEAN) * best.extent.z { fit } else { best })
}

fn candidates(patches: &[Patch]) -> Vec<DVec3> {
    let rulings =
        largest_groups(patches, |form| if let Form::Ruled(direction) = form { Some(direction) } else { None });
    let normals = largest_groups(patches, |form| if let Form::Flat(normal) = form { Some(normal) } else { None });
    let square_to_two = normals.iter().enumerate().flat_map(|(index, a)| normals[..index].iter().map(|b| a.cross(*b)));
    let of_flats = square_to_two.chain(normals.iter().copied()).filter_map(DVec3::try_normalize);
    let refined = of_flats.map(|axis| square_to_walls(patches, axis));
    let mut distinct: Vec<DVec3> = Vec::new();
    for axis in [DVec3::Z, DVec3::X, DVec3::Y].into_iter().chain(rulings).chain(refined) {
        if distinct.iter().all(|known| known.cross(axis).length() > ALIGNED) {
            distinct.push(forwards(axis));
        }
    }
    distinct
}

/// The direction or its opposite, whichever has its largest part positive.
fn forwards(direction: DVec3) -> DVec3 {
    direction * direction[direction.abs().max_position()].signum() + 0.0
}

/// The direction of the largest face in each of the groups of parallel faces that have the most area.
fn largest_groups(patches: &[Patch], direction_of: fn(Form) -> Option<DVec3>) -> Vec<DVec3> {
    let mut groups: BTreeMap<[i64; 3], (f64, &Patch)> = BTreeMap::new();
    for patch in patches {
        let Some(direction) = direction_of(patch.form) else { continue };
        let key = (forwards(direction) / WALL_LEAN).round().as_i64vec3().to_array();
        let (area, largest) = groups.entry(key).or_insert((0.0, patch));
        *area += patch.area;
        if patch.area > largest.area {
            *largest = patch;
        }
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort_by(|a, b| b.0.total_cmp(&a.0));
    groups.iter().take(GROUPS_TRIED).filter_map(|(_, largest)| direction_of(largest.form)).collect()
}

/// The direction most nearly square to the normals of all flat walls, which evens out the rounding of each.
fn square_to_walls(patches: &[Patch], axis: DVec3) -> DVec3 {
    let mut spread = Matrix3::zeros();
    for patch in patches.iter().filter(|patch| patch.form.lean(axis) < 10.0 * WALL_LEAN) {
        if let Form::Flat(normal) = patch.form {
            let normal = Vector3::from(normal.to_array());
            spread += patch.area * normal * normal.transpose();
        }
    }
    let Some(eigen) = (spread / spread.trace()).try_symmetric_eigen(f64::EPSILON, 100) else { return axis };
    let refined = DVec3::from_array(eigen.eigenvectors.column(eigen.eigenvalues.imin()).into());
    // Walls that are all parallel leave the direction open.
    if refined.cross(axis).length() < 10.0 * WALL_LEAN { refined } else { axis }
}

/// The section's x and y, and the bar's direction, as columns.
///
/// Along z, x and y they are the model's (x, y), (y, z) and (z, x). Backwards, the section's y is turned over. Any
/// other direction takes them from the nearest of these six, by the shortest turn.
pub fn bar_axes(axis: DVec3) -> DMat3 {
    let nearest = axis.abs().max_position();
    let z_axis = DVec3::AXES[nearest] * axis[nearest].signum();
    let x_axis = DVec3::AXES[(nearest + 1) % 3];
    let hinge = z_axis.cross(axis);
    let turn = DQuat::from_axis_angle(hinge.normalize_or(x_axis), hinge.length().atan2(z_axis.dot(axis)));
    let x_axis = turn * x_axis + 0.0;
    DMat3::from_cols(x_axis, axis.cross(x_axis) + 0.0, axis)
}

/// From the model's coordinates to the bar's.
pub fn to_bar(axis: DVec3) -> DAffine3 {
    DAffine3::from_mat3(bar_axes(axis).transpose())
}
