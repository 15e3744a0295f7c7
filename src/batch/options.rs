//! What a batch does with every input, and the text of that in a row's resume key.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::analysis::Options;
use crate::base::named::named_enum;
use crate::read::ReadOptions;
use crate::sizing::{Need, SizingGoal};
use crate::stress::Loads;

named_enum! {
    /// What gets a row of its own within a drawing.
    pub enum Each is "something that gets a row" {
        /// Each separate part, from the largest.
        Part = "part",
        /// Each block of a DXF or DWG drawing.
        Block = "block",
        /// Each view of a sheet, but for lettering and loose lines.
        View = "view",
    }
}

/// What to do with every input of a batch, and which files to write. Start from the default and set fields.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct BatchOptions {
    /// How to read each input.
    pub reading: ReadOptions,
    /// How to analyse each section.
    pub analysis: Options,
    /// Sizes each input first. Its row is then that of the sized section, with the values found under `size`.
    pub sizing: Option<SizingGoal>,
    /// What gets a row; otherwise each input does.
    pub each: Option<Each>,
    /// Groups and dotted keys; all of them if empty.
    pub columns: Vec<String>,
    /// Whether a row with a warning fails.
    pub strict: bool,
    /// The number of threads; 0 for one on each core.
    pub threads: usize,
    /// A .csv, .jsonl or .xlsx file for the table.
    pub table: Option<PathBuf>,
    /// Whether to keep the rows of that table whose input and options have not changed.
    pub resume: bool,
    /// A folder for a picture of each row.
    pub picture_folder: Option<PathBuf>,
    /// An .html file for a page with thumbnails that sorts and filters.
    pub report: Option<PathBuf>,
    /// The loads for the `buckling` columns, which come only with them.
    pub buckling_loads: Option<Loads>,
    /// The length for the columns of `buckling.member` and `buckling.classical`.
    pub member_length: Option<f64>,
}

impl BatchOptions {
    pub(super) fn writes_pictures(&self) -> bool {
        self.report.is_some() || self.picture_folder.is_some()
    }

    /// Every option that changes a row. Saved tables depend on each byte of this text.
    ///
    /// Those at their default are left out, so that a new option leaves old keys valid.
    pub(super) fn key_text(&self) -> String {
        let ReadOptions {
            units,
            to,
            scale,
            layers,
            blocks,
            parts,
            gap,
            materials,
            spline,
            join,
            wall,
            view,
            window,
            picks,
            axis,
            station,
            grow,
            parameters,
            sandbox: _,
        } = &self.reading;
        let Options { tol, only, about, cut: _, steps: _, thermal_break, wording: _ } = &self.analysis;
        let mut groups: Vec<String> = only.iter().map(|group| capitalised(group.name())).collect();
        groups.sort();
        groups.dedup();
        let options = [
            ("units", json!(units)),
            ("to", json!(to)),
            ("scale", json!(scale)),
            ("layers", json!(layers)),
            ("blocks", json!(blocks)),
            ("parts", json!(parts)),
            ("gap", json!(gap)),
            ("materials", json!(materials)),
            ("spline", json!(spline)),
            ("join", json!(join)),
            ("wall", json!(wall.map(|wall| wall.to_string()))),
            ("view", json!(view)),
            ("window", json!(window)),
            ("picks", json!(picks)),
            ("axis", json!(axis.map(|axis| axis.to_string()))),
            ("station", json!(station)),
            ("grow", json!(grow.map(|growth| growth.to_string()))),
            ("parameters", json!(parameters)),
            ("break", json!(thermal_break.as_ref().map(|strips| (&strips.material, strips.c, &strips.spans)))),
            ("sizing", json!(self.sizing.as_ref().map(goal_text))),
            ("tol", json!(tol)),
            ("only", json!(groups)),
            ("about", json!(about)),
            ("buckling", json!(self.buckling_loads.map(|loads| [loads.n, loads.mx, loads.my]))),
            ("length", json!(self.member_length)),
            ("each", json!(self.each.map(|each| capitalised(each.name())))),
            ("strict", json!(self.strict)),
            ("pictures", json!(self.picture_folder.as_deref().map(Path::to_string_lossy))),
        ];
        let is_default = |value: &Value| value.is_null() || *value == false || *value == json!([]);
        options.iter().filter(|(_, value)| !is_default(value)).map(|(name, value)| format!("{name}={value};")).collect()
    }
}

fn goal_text(SizingGoal { vary, needs, least }: &SizingGoal) -> Value {
    let ranges: Vec<Value> = vary.iter().map(|variable| json!((&variable.name, variable.low, variable.high))).collect();
    json!((ranges, needs.iter().map(Need::to_string).collect::<Vec<_>>(), least))
}

fn capitalised(name: &str) -> String {
    name[..1].to_uppercase() + &name[1..]
}
