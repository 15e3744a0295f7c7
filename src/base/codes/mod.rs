//! The code of each kind of warning. Programs rely on them, so none is ever renamed.

mod cad;
mod drawings;
mod exports;
mod files;
mod mending;
mod results;
mod solids;
mod svg;
mod tables;

pub use cad::*;
pub use drawings::*;
pub use exports::*;
pub use files::*;
pub use mending::*;
pub use results::*;
pub use solids::*;
pub use svg::*;
pub use tables::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code(&'static str);

impl Code {
    pub fn name(self) -> &'static str {
        self.0
    }
}
