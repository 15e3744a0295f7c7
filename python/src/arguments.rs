//! The arguments that the functions share.

use std::path::PathBuf;
use std::str::FromStr;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use sectio::{Error, LoadCase, Loads, Options, ReadOptions, Result, Strips, Wall};

use crate::messages::KEYWORDS;
use crate::section::Section;

/// Names a section that came as data and has no name of its own.
pub const UNNAMED: &str = "section";

#[derive(FromPyObject)]
pub enum File {
    /// A path, a catalogue name or a library shape. It is the usual case, and so is tried first.
    Named(PathBuf),
    /// What a file would hold.
    Content(PyBackedBytes),
}

/// Anything that a section is made from.
#[derive(FromPyObject)]
pub enum Source {
    File(File),
    Section(Py<Section>),
    Points {
        #[pyo3(item)]
        points: Points,
    },
}

impl Source {
    pub fn read(&self, options: &ReadOptions) -> Result<sectio::Section> {
        match self {
            Self::File(File::Named(path)) => sectio::Section::read(path, options),
            Self::File(File::Content(bytes)) => sectio::Section::from_bytes(bytes, UNNAMED, options),
            Self::Points { points } => sectio::Section::from_points(&points.pairs(), options),
            Self::Section(section) => {
                section.get().inner.with_options(options).map_err(|error| error.within(self.label()))
            }
        }
    }

    /// What an error calls it.
    pub fn label(&self) -> String {
        match self {
            Self::File(File::Named(path)) => path.to_string_lossy().into(),
            Self::Section(section) => section.get().label.clone(),
            _ => UNNAMED.into(),
        }
    }
}

/// The x and y of each point in turn, as the bytes of doubles.
#[derive(FromPyObject)]
pub struct Points(PyBackedBytes);

impl Points {
    pub fn pairs(&self) -> Vec<[f64; 2]> {
        let (numbers, _) = self.0.as_chunks();
        let (pairs, _) = numbers.as_chunks();
        pairs.iter().map(|pair| pair.map(f64::from_ne_bytes)).collect()
    }
}

/// The Python side fills in every key.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Reading {
    units: Option<String>,
    to: Option<String>,
    scale: Option<f64>,
    layer: Vec<String>,
    block: Vec<String>,
    part: Vec<usize>,
    gap: Option<f64>,
    material: Vec<String>,
    spline: bool,
    join: Option<f64>,
    wall: Option<NumberOrWord>,
    view: Option<usize>,
    window: Option<[f64; 4]>,
    pick: Points,
    axis: Option<String>,
    station: Option<f64>,
    grow: Option<String>,
    set: Vec<(String, f64)>,
}

#[derive(FromPyObject)]
enum NumberOrWord {
    Word(String),
    Number(f64),
}

impl Reading {
    pub fn options(&self) -> Result<ReadOptions> {
        let mut options = ReadOptions::default();
        options.units = parsed(&self.units)?;
        options.to = parsed(&self.to)?;
        options.scale = self.scale;
        options.layers = self.layer.clone();
        options.blocks = self.block.clone();
        options.parts = self.part.clone();
        options.gap = self.gap;
        options.materials = self.material.clone();
        options.spline = self.spline;
        options.join = self.join;
        options.wall = match &self.wall {
            Some(NumberOrWord::Word(word)) => Some(word.parse()?),
            Some(NumberOrWord::Number(thickness)) => Some(Wall::Thickness(*thickness)),
            None => None,
        };
        options.view = self.view;
        options.window = self.window;
        options.picks = self.pick.pairs();
        options.axis = parsed(&self.axis)?;
        options.station = self.station;
        options.grow = parsed(&self.grow)?;
        options.parameters = self.set.clone();
        Ok(options)
    }
}

/// The Python side fills in every key.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Solving {
    tol: Option<f64>,
    only: Vec<String>,
    about: [f64; 3],
    cut: Option<String>,
    steps: bool,
    thermal_break: Option<(String, f64, Vec<f64>)>,
}

impl Solving {
    pub fn options(&self) -> Result<Options> {
        let mut options = Options::default();
        options.tol = self.tol.unwrap_or(options.tol);
        options.only = all_parsed(&self.only)?;
        options.about = self.about;
        options.cut = parsed(&self.cut)?;
        options.steps = self.steps;
        options.thermal_break = self.thermal_break.clone().map(|(name, c, spans)| Strips::new(name, c, spans));
        options.wording = KEYWORDS;
        Ok(options)
    }
}

/// A load case. The Python side fills in every key.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub struct Case {
    name: String,
    n: f64,
    mx: f64,
    my: f64,
    vx: f64,
    vy: f64,
    t: f64,
    bimoment: f64,
}

impl Case {
    pub fn loads(&self) -> Loads {
        let mut loads = Loads::default();
        loads.n = self.n;
        loads.mx = self.mx;
        loads.my = self.my;
        loads.vx = self.vx;
        loads.vy = self.vy;
        loads.t = self.t;
        loads.bimoment = self.bimoment;
        loads
    }

    pub fn named(&self) -> LoadCase {
        LoadCase::new(&self.name, self.loads())
    }
}

impl From<LoadCase> for Case {
    fn from(case: LoadCase) -> Self {
        let Loads { n, mx, my, vx, vy, t, bimoment, .. } = case.loads;
        Self { name: case.name, n, mx, my, vx, vy, t, bimoment }
    }
}

pub fn parsed<T: FromStr<Err = Error>>(text: &Option<String>) -> Result<Option<T>> {
    text.as_deref().map(str::parse).transpose()
}

pub fn all_parsed<T: FromStr<Err = Error>>(texts: &[String]) -> Result<Vec<T>> {
    texts.iter().map(|text| text.parse()).collect()
}
