//! The calls for stresses: the mesh once, and then the peaks and a field for each set of loads.

use sectio::{CaseStresses, Field, Loads, Options, Peaks, Section, Study, Table, Unit};
use serde::{Deserialize, Serialize};

use super::choices::Choice;
use super::document::Document;
use super::notice::Notice;
use super::{Answer, Call};

/// Loads as they were typed, and the points at which the stresses are wanted.
#[derive(Deserialize)]
pub struct Loading {
    loads: Loads,
    /// `None` if the loads are in the section's own units.
    units: Option<LoadUnits>,
    #[serde(default)]
    points: Vec<[f64; 2]>,
}

#[derive(Clone, Copy, Deserialize)]
struct LoadUnits {
    length: Unit,
    /// Whether a force is a thousand of those that go with `length`, as kN are with m.
    kilo: bool,
}

impl Loading {
    /// In the units of the section. If those are unknown, the numbers stay as they are.
    pub fn loads(&self, section: &Section) -> Loads {
        let Some((typed, own)) = self.units.zip(section.units()) else { return self.loads };
        let force = if typed.kilo { 1e3 } else { 1.0 } * typed.length.newtons() / own.newtons();
        let length = typed.length.millimetres() / own.millimetres();
        let mut loads = self.loads;
        for (_, load, power) in named(&mut loads) {
            // Without this rounding, 1.1 kN·m would stand in the command line as 1100000.0000000002.
            let converted = *load * force * length.powi(power);
            *load = format!("{converted:.14e}").parse().unwrap_or(converted);
        }
        loads
    }

    /// The flags that give these loads.
    pub fn arguments(&self, section: &Section) -> Vec<String> {
        let mut loads = self.loads(section);
        let given = named(&mut loads).into_iter().filter(|(_, load, _)| **load != 0.0);
        given.flat_map(|(name, load, _)| Choice::new(name, load).arguments()).collect()
    }

    /// Solved as `sectio stress` solves it, so that the two agree to the last digit.
    pub fn solve(&self, section: &Section, options: &Options) -> sectio::Result<(Study, CaseStresses)> {
        let loads = self.loads(section);
        let study = Study::for_loads(section, options, &[loads])?;
        let stresses = study.load_cases(&[loads.into()], &self.points)?;
        Ok((study, stresses))
    }
}

/// Each load with its name and its power of length.
fn named(loads: &mut Loads) -> [(&'static str, &mut f64, i32); 7] {
    let Loads { n, mx, my, vx, vy, t, bimoment, .. } = loads;
    [("n", n, 0), ("mx", mx, 1), ("my", my, 1), ("vx", vx, 0), ("vy", vy, 0), ("t", t, 1), ("bimoment", bimoment, 2)]
}

/// Flat lists, which the page takes into typed arrays.
#[derive(Serialize)]
pub struct Mesh {
    points: Vec<f64>,
    triangles: Vec<u32>,
}

pub fn mesh(call: &Call, document: Document) -> Answer<Mesh> {
    let study = call.study(&document)?;
    let mesh = study.mesh()?;
    Ok(Mesh { points: mesh.points.concat(), triangles: mesh.triangles.concat() })
}

#[derive(Deserialize)]
pub struct Question {
    document: Document,
    loading: Loading,
}

#[derive(Serialize)]
pub struct Stressed {
    tables: Vec<Table>,
    peaks: Peaks,
    /// Those that the loads add to the section's own.
    warnings: Vec<Notice>,
    /// At each point of the mesh. They are for colours, so single precision serves.
    sigma: Vec<f32>,
    tau: Vec<f32>,
    von_mises: Vec<f32>,
    /// What follows the section's arguments in `sectio stress`.
    arguments: Vec<String>,
}

pub fn stress(call: &Call, Question { document, loading }: Question) -> Answer<Stressed> {
    let study = call.study(&document)?;
    let section = study.section();
    let (_, stresses) = loading.solve(section, &call.recipe(&document)?.options)?;
    call.stop_if_cancelled()?;
    let loads = loading.loads(section);
    let field = |field: Field| -> Answer<Vec<f32>> {
        Ok(study.field(field, &loads)?.into_iter().map(|value| value as f32).collect())
    };
    let mut warnings = stresses.warnings().to_vec();
    warnings.retain(|warning| !study.analysis().warnings.contains(warning));
    let points = loading.points.iter().flat_map(|[x, y]| Choice::new("at", format!("{x},{y}")).arguments());
    Ok(Stressed {
        tables: stresses.tables()?,
        peaks: stresses.summary().peak,
        warnings: Notice::of_warnings(&warnings),
        sigma: field(Field::Sigma)?,
        tau: field(Field::Tau)?,
        von_mises: field(Field::VonMises)?,
        arguments: loading.arguments(section).into_iter().chain(points).collect(),
    })
}
