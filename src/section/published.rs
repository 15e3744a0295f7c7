//! What a table says of a section.

use serde::{Deserialize, Serialize};

use crate::base::codes;
use crate::base::units::Unit;
use crate::base::warning::Warning;
use crate::geometry::Moments;

/// A table's figures for a rolled section, in the units of the result. Those that it does not give are `None`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Published {
    /// The table.
    pub table: String,
    /// The section's name there.
    pub designation: String,
    /// The SI name of a US section.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub si_name: Option<String>,
    /// Nominal weight in lb/ft.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lb_per_ft: Option<f64>,
    /// Nominal mass in kg/m.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kg_per_m: Option<f64>,
    /// Area.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub area: Option<f64>,
    /// Second moment about x.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ixx: Option<f64>,
    /// Second moment about y.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub iyy: Option<f64>,
    /// The smaller elastic modulus about x.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wel_x: Option<f64>,
    /// The smaller elastic modulus about y.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wel_y: Option<f64>,
    /// Plastic modulus about x.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wpl_x: Option<f64>,
    /// Plastic modulus about y.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wpl_y: Option<f64>,
    /// Radius of gyration about x.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rx: Option<f64>,
    /// Radius of gyration about y.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ry: Option<f64>,
    /// From the back of the web or upright leg to the centroid.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x: Option<f64>,
    /// From the back of the level leg, or the outside of a tee's flange, to the centroid.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub y: Option<f64>,
    /// Torsion constant.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub j: Option<f64>,
    /// Warping constant.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cw: Option<f64>,
}

impl Published {
    /// Each figure that an analysis can be held against: its key, its power of length, and its value.
    pub(crate) fn figures(&mut self) -> [(&'static str, usize, &mut Option<f64>); 13] {
        [
            ("area", 2, &mut self.area),
            ("ixx", 4, &mut self.ixx),
            ("iyy", 4, &mut self.iyy),
            ("wel_x", 3, &mut self.wel_x),
            ("wel_y", 3, &mut self.wel_y),
            ("wpl_x", 3, &mut self.wpl_x),
            ("wpl_y", 3, &mut self.wpl_y),
            ("rx", 1, &mut self.rx),
            ("ry", 1, &mut self.ry),
            ("x", 1, &mut self.x),
            ("y", 1, &mut self.y),
            ("j", 4, &mut self.j),
            ("cw", 6, &mut self.cw),
        ]
    }

    pub(crate) fn converted(mut self, from: Unit, to: Unit) -> Self {
        for (_, power, value) in self.figures() {
            *value = value.map(|value| value * (from.millimetres() / to.millimetres()).powi(power as i32));
        }
        self
    }

    /// A warning of the largest notable difference from these centroidal moments.
    pub(crate) fn moments_warning(&self, drawn: &Moments) -> Option<Warning> {
        let main = [("area", drawn.area, self.area), ("Ix", drawn.ixx, self.ixx)];
        self.warning(&main, 0.015).or_else(|| self.warning(&[("Iy", drawn.iyy, self.iyy)], 0.05))
    }

    fn warning(&self, pairs: &[(&str, f64, Option<f64>)], notable: f64) -> Option<Warning> {
        let shares = pairs.iter().filter_map(|&(name, drawn, listed)| Some((name, drawn / listed? - 1.0)));
        let (name, share) =
            shares.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).filter(|worst| worst.1.abs() > notable)?;
        let (designation, per_cent) = (&self.designation, 100.0 * share);
        let message = format!(
            "the {name} of {designation} is {per_cent:+.1} % off the published one, which does not follow from the table's own \
             dimensions; design with the lower"
        );
        Some(Warning::new(codes::PUBLISHED_DIFFERS, message))
    }
}
