//! Sizing, under Python's `size`.

use pyo3::prelude::*;
use sectio::{Result, SizingGoal, Variable};

use crate::arguments::{File, Reading, Solving, Source, all_parsed};
use crate::messages::{Document, document};
use crate::runtime::detached;

/// The Python side fills in every key.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Goal {
    vary: Vec<(String, f64, f64)>,
    need: Vec<String>,
    least: String,
}

impl Goal {
    pub fn goal(&self) -> Result<SizingGoal> {
        let mut goal = SizingGoal::default();
        goal.vary = self.vary.iter().map(|(name, low, high)| Variable::new(name, *low, *high)).collect();
        goal.needs = all_parsed(&self.need)?;
        goal.least = self.least.clone();
        Ok(goal)
    }
}

#[pyfunction]
pub fn size(py: Python<'_>, source: Source, goal: Goal, reading: Reading, solving: Solving) -> PyResult<Document> {
    detached(py, || {
        let (goal, reading, options) = (goal.goal()?, reading.options()?, solving.options()?);
        let sizing = match &source {
            Source::File(File::Named(path)) => goal.solve(path, &reading, &options)?,
            _ => goal.solve_with(&source.label(), |reading| source.read(reading), &reading, &options)?,
        };
        Ok(document(&sizing, &sizing.result.warnings))
    })
}
