//! The calls that look into a drawing and that solve its section.

use sectio::{Inspection, Sketch, Study, Table, Unit};
use serde::Serialize;

use super::super::super::console;
use super::super::reply::Rejection;
use super::document::Document;
use super::notice::Notice;
use super::{Answer, Workbench, choices};

#[derive(Serialize)]
pub struct Inspected {
    inspection: Inspection,
    sketch: Sketch,
}

/// Everything in it is in the drawing's own numbers.
pub fn inspect(workbench: &Workbench, document: Document) -> Answer<Inspected> {
    let input = workbench.input(&document.source)?;
    let (mut reading, _) = choices::parse(&document.choices)?;
    reading.sandbox = input.sandbox;
    let inspection = Inspection::read(input.path, &reading)?;
    Ok(Inspected { sketch: inspection.sketch()?, inspection })
}

/// Everything in it is in the numbers of the results, after any scale and change of units.
#[derive(Serialize)]
pub struct Solved {
    name: String,
    units: Option<Unit>,
    materials: Vec<String>,
    sketch: Sketch,
    warnings: Vec<Notice>,
    /// Why a section that was read has no results.
    failure: Option<Notice>,
    tables: Vec<Table>,
    /// What `sectio analyze --json` prints, to the letter.
    json: Option<String>,
    /// What follows `sectio analyze`.
    arguments: Vec<String>,
    section_file: Option<String>,
    stem: String,
}

/// It always reads afresh, as a file on disk may have changed.
pub fn solve(workbench: &Workbench, document: Document) -> Answer<Solved> {
    let recipe = workbench.recipe(&document)?;
    let section = recipe.read()?;
    let mut solved = Solved {
        name: section.name().into(),
        units: section.units(),
        materials: section.materials().iter().map(|material| material.name.clone()).collect(),
        sketch: section.sketch()?,
        warnings: Notice::of_warnings(section.warnings()),
        failure: None,
        tables: Vec::new(),
        json: None,
        arguments: recipe.arguments(),
        section_file: recipe.section_file,
        stem: recipe.stem,
    };
    match Study::new(&section, &recipe.options) {
        Ok(study) => {
            let study = workbench.remember(&document, study);
            let analysis = study.analysis();
            solved.warnings = Notice::of_warnings(&analysis.warnings);
            solved.tables = study.tables()?;
            solved.json = Some(console::json(analysis).map_err(|failure| Rejection::internal(failure.text))?);
        }
        Err(error) => solved.failure = Some(Notice::of_error(&error)),
    }
    Ok(solved)
}
