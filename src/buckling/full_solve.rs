//! A slower and finer solution to hold a curve against, in tests and in the long random run.

use super::loading::Loading;
use crate::analysis::Solved;
use crate::base::error::Result;
use crate::fem::buckling::{Layout, Model, Start, converge};
use crate::stress::{Loads, solution_of};

/// The factor at each half-wave, found without any guess. The mesh is refined for just these half-waves, and then once
/// more all over.
pub fn full_solve(study: &Solved, loads: &Loads, half_waves: &[f64]) -> Result<Vec<Option<f64>>> {
    let loading = Loading::new(study, solution_of(study)?, loads)?;
    let problem = &loading.problem;
    let first = Model::new(problem, Layout::first(problem, &study.mesh)?);
    let layout = converge(first, half_waves)?.model.layout.finer(problem)?;
    let model = Model::new(problem, layout);
    let factor = |&half_wave: &f64| {
        let mode = model.lowest_mode(half_wave, Start::default())?;
        Ok(mode.map(|mode| loading.factor(mode.strain)))
    };
    half_waves.iter().map(factor).collect()
}
