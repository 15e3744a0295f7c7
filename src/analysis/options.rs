//! What to compute, and how accurately.

use super::Group;
use crate::base::error::{Error, Result};
use crate::base::setting::Wording;
use crate::properties::cut::CutLine;
use crate::properties::thermal_break::Strips;

/// Below this the bounds on J drown in rounding; above it the estimates mean nothing.
const TOLERANCE_RANGE: std::ops::RangeInclusive<f64> = 1e-10..=0.1;

/// How to analyse a section. Start from the default and set fields.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Relative accuracy of torsion and shear, from 1e-10 to 0.1; 1e-4 by default.
    pub tol: f64,
    /// The groups to compute; all of them if empty.
    pub only: Vec<Group>,
    /// The axes of [`Analysis::origin`](crate::Analysis::origin): x, y, and degrees anticlockwise.
    pub about: [f64; 3],
    /// A line at which to cut the section.
    pub cut: Option<CutLine>,
    /// Whether to give the parallel-axis table.
    pub steps: bool,
    /// The strips of a thermal break, for [`Analysis::thermal_break`](crate::Analysis::thermal_break).
    pub thermal_break: Option<Strips>,
    /// How warnings and the report spell the options that they name.
    pub wording: Wording,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            tol: 1e-4,
            only: Vec::new(),
            about: [0.0; 3],
            cut: None,
            steps: false,
            thermal_break: None,
            wording: Wording::default(),
        }
    }
}

impl Options {
    pub(crate) fn wants(&self, group: Group) -> bool {
        self.only.is_empty() || self.only.contains(&group)
    }

    pub(crate) fn validate(&self) -> Result<()> {
        if !TOLERANCE_RANGE.contains(&self.tol) {
            return Err(Error::usage("the tolerance is out of range; give one from 1e-10 to 0.1"));
        }
        if !self.about.iter().all(|value| value.abs() < 1e100) {
            return Err(Error::usage("the axes of `about` are out of range; give finite numbers"));
        }
        self.thermal_break.iter().try_for_each(Strips::validate)
    }
}
