//! Torsion and shear, each solved twice: for a displacement u and for a stress function φ.
//!
//! The displacement gives the *compatible* stress τ₁, and the stress function gives the *equilibrated* stress τ₂. The
//! energy of their difference, the *gap*, bounds the error of both and says where to refine.
//!
//! To follow `docs/theory.md`, read `problem`, `particular`, `weak_form`, `integrals`, `constants` and `adapt`.

mod adapt;
mod assembly;
mod boundary;
mod cases;
mod close_up;
mod constants;
mod corners;
mod fields;
mod integrals;
mod notation;
mod particular;
mod parts;
mod problem;
mod results;
#[cfg(test)]
mod tests;
mod threads;
mod warnings;
mod weak_form;

pub(super) use adapt::first_mesh;
pub use adapt::is_degenerate;
pub use assembly::Assembly;
use cases::{CASES, SHEAR, TORSION};
pub use cases::{PerCase, Vectors};
use constants::Constants;
pub(super) use corners::Corners;
use fields::Fields;
pub use notation::Formulation;
use problem::Problem;
pub use results::{Shear, Torsion};
pub use weak_form::PointValues;

use crate::base::error::Result;
use crate::base::warning::Warning;
use crate::geometry::{Moments, Point};
use crate::mesh::Mesh;
use crate::properties::geometric::Bending;
use crate::section::Section;

/// Stresses are refined to this share of their peak, which is finer than any load or strength is known.
pub const STRESS_ACCURACY: f64 = 1e-3;
/// The error of a stress is only sampled, so the samples are held to this share of the accuracy.
const SAMPLING_MARGIN: f64 = 0.5;
/// Cw is held to this many times the accuracy, since its error is of a lower order than that of an energy.
const CW_ALLOWANCE: f64 = 10.0;
/// No mesh is refined past this many unknowns, so that a hopeless section ends before the memory does.
const MAX_UNKNOWNS: usize = 2_000_000;

/// When to stop refining.
#[derive(Clone, Copy)]
pub struct Goal {
    /// The relative accuracy of J and the shear areas: the option `tol`.
    pub accuracy: f64,
    /// Whether the stresses of torsion, and of shear along each principal axis, are wanted at every point.
    pub stresses: [bool; CASES],
    /// The most unknowns.
    pub budget: usize,
}

impl Goal {
    pub fn new(accuracy: f64) -> Self {
        Self { accuracy, stresses: [false; CASES], budget: MAX_UNKNOWNS }
    }

    fn cw_accuracy(&self) -> f64 {
        CW_ALLOWANCE * self.accuracy
    }

    /// Relative to the peak. An energy's error goes as the square of that of the stress.
    fn stress_accuracy(&self) -> f64 {
        let as_for_energy = self.accuracy.sqrt();
        if self.stresses.contains(&true) { as_for_energy.min(SAMPLING_MARGIN * STRESS_ACCURACY) } else { as_for_energy }
    }
}

pub struct Solution {
    pub fields: Fields,
    pub corners: Corners,
    pub torsion: Torsion,
    pub shear: Shear,
    pub warnings: Vec<Warning>,
    constants: Constants,
}

/// `by_material` has each material's plain moments.
pub fn solve(
    section: &Section,
    bending: &Bending,
    by_material: &[Moments],
    mesh: &Mesh,
    goal: &Goal,
) -> Result<Solution> {
    let figure = &section.figure;
    let problem = Problem::new(section, bending, by_material);
    let area: f64 = by_material.iter().map(|moments| moments.area).sum();
    let perimeter: f64 = figure.boundary().map(|curve| curve.chord().length()).sum();
    let corners = Corners::new(&problem, mesh, 2.0 * area / perimeter);

    let pass = adapt::converge(&problem, figure, mesh, &corners, goal)?;
    let mut warnings = warnings::of_joints(figure);
    warnings.extend(warnings::of_shortfall(figure, goal, &pass));

    let adapt::Pass { fields, constants, peak, .. } = pass;
    let is_singular = corners.list.iter().any(|corner| corner.is_singular());
    let torsion = constants.torsion(&fields, figure, peak, is_singular);
    let shear = constants.shear(&fields, figure);
    Ok(Solution { fields, corners, torsion, shear, warnings, constants })
}

impl Solution {
    /// The refined mesh.
    pub fn mesh(&self) -> &Mesh {
        &self.fields.mesh
    }

    /// How much of each unit case makes up a torque, and a shear force through the flexure centre.
    pub fn case_factors(&self, torque: f64, force: Point) -> PerCase {
        let mut factors = PerCase::ZERO;
        factors[TORSION] = torque / self.constants.j();
        for (case, axis) in SHEAR.into_iter().zip(self.fields.problem.bending.axes()) {
            factors[case] = axis.dot(force);
        }
        factors
    }

    /// The warping function about the Trefftz centre, with no mean. Of separate parts, each has a constant of its own.
    pub fn warping(&self, values: &PointValues) -> f64 {
        let problem = &self.fields.problem;
        if problem.parts > 1 {
            return values.warping;
        }
        let warping = &self.constants.warping;
        let change_of_pole = warping.centre.perp().dot(values.mapped.point - problem.bending.centroid);
        values.warping + change_of_pole + warping.offset
    }
}
