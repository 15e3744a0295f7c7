//! Many inputs into rows of JSON.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use pyo3::prelude::*;
use sectio::{Batch, BatchInput, BatchOptions, BatchRow};

use crate::arguments::{Case, File, Reading, Solving, Source, UNNAMED, parsed};
use crate::messages::Json;
use crate::runtime::detached;
use crate::sizing::Goal;

#[derive(FromPyObject)]
pub enum Input {
    Source(Source),
    /// Why the Python side could not make a source of it.
    Refused {
        #[pyo3(item)]
        refusal: String,
    },
}

impl From<&Input> for BatchInput {
    fn from(input: &Input) -> Self {
        match input {
            Input::Source(Source::File(File::Content(bytes))) => Self::Bytes(UNNAMED.into(), bytes.to_vec()),
            Input::Source(Source::File(File::Named(path))) => path.into(),
            Input::Source(Source::Section(section)) => section.get().inner.clone().into(),
            Input::Source(Source::Points { points }) => Self::Points(points.pairs()),
            Input::Refused { refusal } => Self::Refused(refusal.clone()),
        }
    }
}

/// `buckling` is the loads and the member's length.
#[pyfunction]
#[allow(clippy::too_many_arguments, reason = "they are the keywords of the Python function")]
pub fn batch(
    py: Python<'_>,
    inputs: Vec<Input>,
    reading: Reading,
    solving: Solving,
    columns: Vec<String>,
    each: Option<String>,
    jobs: Option<NonZeroUsize>,
    buckling: (Option<Case>, Option<f64>),
    sizing: Option<Goal>,
) -> PyResult<Vec<Json>> {
    detached(py, || {
        let mut options = BatchOptions::default();
        options.reading = reading.options()?;
        options.analysis = solving.options()?;
        options.each = parsed(&each)?;
        options.columns = columns;
        options.threads = jobs.map_or(0, NonZeroUsize::get);
        let (case, length) = buckling;
        options.buckling_loads = case.as_ref().map(Case::loads);
        options.member_length = length;
        options.sizing = sizing.as_ref().map(Goal::goal).transpose()?;
        let mut lines = Vec::new();
        Batch::new(inputs.iter().map(BatchInput::from), options)?.run(|rows| {
            lines.extend(rows.iter().map(BatchRow::to_json).map(Json));
            ControlFlow::Continue(())
        })?;
        Ok(lines)
    })
}
