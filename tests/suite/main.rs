//! Tests of the product from outside, in one binary so that it links once.

mod batch;
mod batch_resume;
mod buckling;
mod built_up;
mod catalog;
mod damaged_inputs;
mod drawings;
mod dxf;
mod export;
mod extrusion;
mod invariance;
mod layers;
mod library;
mod library_support;
mod mass;
mod mending;
mod pictures;
mod plastic;
mod point_lists;
mod reference;
mod released;
mod section_files;
#[cfg(feature = "serve")]
mod serve;
mod shapes;
mod sheets;
mod sketch;
mod slips;
mod solids;
mod stress_command;
mod stresses;
mod support;
mod svg_input;
mod table;
mod torsion;
mod worked_examples;
