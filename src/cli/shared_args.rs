//! Options that several commands share.

use sectio::{BarAxis, Group, Growth, Need, Options, ReadOptions, SizingGoal, Strips, Unit, Variable, Wall};

use super::flags::FLAGS;

pub const INPUT_HELP: &str = "A file (.dxf .dwg .svg .step .stl .csv .txt .dat .wkt .geojson .toml .json), - for standard input, \
    a catalogue name (W14x30, \"IPE 300\") or a library shape (rectangle:b=100,h=50)";

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct ReadArgs {
    /// What the input's numbers are in: mm, cm, m, in or ft. Overrides the file and changes no number
    #[arg(long, value_name = "UNIT")]
    units: Option<Unit>,
    /// Convert to this unit. Results, and the lengths and loads of other options, are then in it
    #[arg(long, value_name = "UNIT")]
    to: Option<Unit>,
    /// Multiply every length, for a drawing that is not 1:1
    #[arg(long, value_name = "F", allow_negative_numbers = true)]
    scale: Option<f64>,
    /// Read only this layer or solid, or those that `*` and `?` fit; repeatable
    #[arg(long, value_name = "NAME")]
    layer: Vec<String>,
    /// Read only this block; repeatable
    #[arg(long, value_name = "NAME")]
    block: Vec<String>,
    /// Read only this view of a sheet, as `sectio inspect` numbers them
    #[arg(long, value_name = "N")]
    view: Option<usize>,
    /// Read only what lies wholly inside this box, in drawing units
    #[arg(long, value_name = "X0,Y0,X1,Y1", value_parser = corners, allow_hyphen_values = true)]
    window: Option<[f64; 4]>,
    /// Read the area enclosed around this point, whatever else is drawn; repeatable, and the areas are united
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
    pick: Vec<[f64; 2]>,
    /// The direction of a bar that is given as a solid [default: found from its faces]
    #[arg(long, value_name = "x|y|z|DX,DY,DZ", allow_hyphen_values = true)]
    axis: Option<BarAxis>,
    /// Where to cut a solid: the model's coordinate along the axis [default: where the section is whole]
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    station: Option<f64>,
    /// Keep only this separate part, counted from 1 and from the largest; repeatable
    #[arg(long, value_name = "N")]
    part: Vec<usize>,
    /// Largest gap to close, in drawing units
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    gap: Option<f64>,
    /// Close slits and clearances up to this wide, in drawing units
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    join: Option<f64>,
    /// Take the lines as centre lines of walls this thick, or with `drawn` as thick as their own width or stroke
    #[arg(long, value_name = "T|drawn", allow_negative_numbers = true)]
    wall: Option<Wall>,
    /// A built-in material for everything, or for one layer; repeatable
    #[arg(long, value_name = "[LAYER=]NAME")]
    material: Vec<String>,
    /// Join the points of a point list by a spline instead of straight lines
    #[arg(long)]
    spline: bool,
    /// Move every free face outwards by D, or those of holes by INNER; negative removes material
    #[arg(long, value_name = "D[,INNER]", allow_hyphen_values = true)]
    grow: Option<Growth>,
    /// Give a parameter of a section file, or a dimension of a shape, another value; repeatable
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, f64)>,
}

impl ReadArgs {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.units = self.units;
        options.to = self.to;
        options.scale = self.scale;
        options.layers = self.layer.clone();
        options.blocks = self.block.clone();
        options.parts = self.part.clone();
        options.view = self.view;
        options.window = self.window;
        options.picks = self.pick.clone();
        options.gap = self.gap;
        options.materials = self.material.clone();
        options.spline = self.spline;
        options.join = self.join;
        options.wall = self.wall;
        options.axis = self.axis;
        options.station = self.station;
        options.grow = self.grow;
        options.parameters = self.set.clone();
        options
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Analysis")]
pub struct AccuracyArgs {
    /// Relative accuracy of torsion and shear
    #[arg(long, value_name = "T", default_value = "1e-4")]
    tol: f64,
}

impl AccuracyArgs {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.tol = self.tol;
        options.wording = FLAGS;
        options
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Analysis")]
pub struct AnalysisArgs {
    #[command(flatten)]
    accuracy: AccuracyArgs,
    #[arg(long, help = only_help(), value_name = "GROUP,…", value_delimiter = ',')]
    only: Vec<Group>,
    /// Give `origin` about axes through this point, turned anticlockwise by DEG
    #[arg(long, value_name = "X,Y[,DEG]", value_parser = axes, allow_hyphen_values = true)]
    about: Option<[f64; 3]>,
    /// Take the parts of this material as a thermal break of shear stiffness C, a force per length²
    #[arg(long = "break", value_name = "MATERIAL=C", value_parser = assignment)]
    thermal_break: Option<(String, f64)>,
    /// The spans to give the effective second moments of a thermal break for
    #[arg(long, value_name = "L,…", value_delimiter = ',', requires = "thermal_break", allow_negative_numbers = true)]
    span: Vec<f64>,
}

impl AnalysisArgs {
    pub fn options(&self) -> Options {
        let mut options = self.accuracy.options();
        options.only = self.only.clone();
        options.about = self.about.unwrap_or_default();
        options.thermal_break = self.thermal_break.as_ref().map(|(name, c)| Strips::new(name, *c, self.span.clone()));
        options
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Sizing")]
pub struct SizingArgs {
    /// A parameter, or `grow`, and the range to seek it in; up to four times
    #[arg(long, value_name = "NAME=LOW..HIGH", requires = "need")]
    vary: Vec<Variable>,
    /// A limit on a key of `analyze --json`, in quotes: "geometric.ixx>=1e6"; repeatable
    #[arg(long, value_name = "KEY>=VALUE", requires = "vary")]
    need: Vec<Need>,
    /// The key to make least [default: geometric.area]
    #[arg(long, value_name = "KEY", requires = "vary")]
    least: Option<String>,
}

impl SizingArgs {
    /// `None` if nothing is to vary.
    pub fn goal(&self) -> Option<SizingGoal> {
        let mut goal = SizingGoal::default();
        goal.vary = self.vary.clone();
        goal.needs = self.need.clone();
        goal.least = self.least.as_deref().map_or(goal.least, str::to_lowercase);
        Some(goal).filter(|goal| !goal.vary.is_empty())
    }
}

fn only_help() -> String {
    let names: Vec<&str> =
        Group::ALL.iter().filter(|group| **group != Group::Geometric).map(|group| group.name()).collect();
    format!("Compute only these groups: {}. geometric, origin and check always come", names.join(", "))
}

/// Finite numbers separated by commas.
pub fn numbers(text: &str) -> Result<Vec<f64>, String> {
    let number = |item: &str| {
        item.trim().parse().ok().filter(|n: &f64| n.is_finite()).ok_or(format!("`{item}` is not a number"))
    };
    text.split(',').map(number).collect()
}

pub fn point(text: &str) -> Result<[f64; 2], String> {
    numbers(text)?.try_into().map_err(|_| "give X,Y".into())
}

/// A name and one number.
fn assignment(text: &str) -> Result<(String, f64), String> {
    let (name, value) = text.rsplit_once('=').ok_or("give NAME=VALUE")?;
    let [value] = numbers(value)?.try_into().map_err(|_| "give one number, with a decimal point")?;
    Ok((name.trim().into(), value))
}

fn corners(text: &str) -> Result<[f64; 4], String> {
    numbers(text)?.try_into().map_err(|_| "give X0,Y0,X1,Y1".into())
}

fn axes(text: &str) -> Result<[f64; 3], String> {
    match numbers(text)?[..] {
        [x, y] => Ok([x, y, 0.0]),
        [x, y, degrees] => Ok([x, y, degrees]),
        _ => Err("give X,Y or X,Y,DEG".into()),
    }
}
