//! Cross-section analysis with exact curves. The moments are checked by a second route, and the torsion constant comes
//! with a lower and an upper bound.
//!
//! Read a [`Section`] from a drawing, a section file, a catalogue name or a library shape, or build one in code. A
//! [`Study`] solves it, and gives its properties, stresses, mesh, pictures, report and exports. For the properties
//! alone there is [`analyze`]:
//!
//! ```
//! use sectio::{Options, ReadOptions, Section};
//!
//! let section = Section::read("IPE 300", &ReadOptions::default())?;
//! let result = sectio::analyze(&section, &Options::default())?;
//! assert_eq!(result.geometric.area.round(), 5381.0);
//! assert!(result.check.mesh_vs_boundary < 1e-10);
//! # Ok::<(), sectio::Error>(())
//! ```
//!
//! x points right and y up, as drawn. `ixx` is ∫y² dA and `ixy` is +∫xy dA. Tension is positive, and moments follow the
//! right-hand rule. Numbers stay in the input's units unless [`ReadOptions::to`] asks for others.

// The command line names this crate as any outside program would.
extern crate self as sectio;

mod analysis;
mod base;
mod batch;
mod buckling;
mod catalog;
#[allow(clippy::field_reassign_with_default, reason = "outside the crate, options can be made in no other way")]
mod cli;
mod fem;
mod geometry;
mod inspect;
mod mass;
mod mesh;
mod outline;
mod output;
mod properties;
mod read;
mod search;
mod section;
pub mod shapes;
mod sizing;
mod stress;
mod study;
mod validate;
mod write;

#[doc(hidden)]
pub mod internal;

pub use analysis::groups::types::*;
pub use analysis::{Analysis, Check, Group, Options, analyze};
pub use base::error::{Error, ErrorKind, Result};
pub use base::progress::{Progress, Workers};
pub use base::progress_line::ProgressLine;
pub use base::setting::{OptionName, Setting, SettingValue, Wording};
pub use base::table::Table;
pub use base::units::Unit;
pub use base::warning::Warning;
pub use batch::{Batch, BatchInput, BatchOptions, BatchRow, BatchSummary, Each};
pub use buckling::types::*;
/// The version of `geo` whose polygons a [`Section`] converts from and to.
pub use geo;
pub use inspect::{
    InspectedBlock, InspectedGap, InspectedLayer, InspectedPart, InspectedView, Inspection, Polyline, Sketch,
    SketchedLine, SketchedRegion,
};
pub use mass::{AxisMoment, Body, Inertia, Mass, MassOptions, MassStep, Principal, mass};
pub use output::OutputFile;
pub use properties::cut::{Cut, CutLine};
pub use properties::geometric::{Geometric, Origin};
pub use properties::steps::{Step, Steps};
pub use properties::thermal_break::{BreakSpan, Strips, ThermalBreak};
pub use read::drawing::ViewKind;
pub use read::{BarAxis, ReadOptions, Sandbox, Wall};
pub use search::{CatalogRow, CatalogRows, CatalogSearch};
pub use section::anchor::Anchor;
pub use section::material::Material;
pub use section::source::SolidCut;
pub use section::{Axis, Growth, Outline, Published, Section, SectionBuilder};
pub use sizing::{MetNeed, Need, Sizing, SizingGoal, Variable};
pub use stress::{CaseStresses, Field, LoadCase, Loads, MaterialPeaks, Peak, Peaks, PointStress, Stresses, stress};
pub use study::{FieldMesh, Picture, Study};
pub use validate::{ShapeValidation, Validation, validate};
pub use write::export::{ExportFormat, ExportOptions, Exported, export};
pub use write::svg::Show;

/// The extensions of the files that [`Section::read`] takes, in lower case.
pub const INPUT_EXTENSIONS: &[&str] = &read::EXTENSIONS;

/// Runs the examples of the guide as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Guide;
