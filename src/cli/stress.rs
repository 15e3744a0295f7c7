//! `sectio stress`.

use std::path::PathBuf;

use sectio::{Error, Group, LoadCase, Loads, Section, Study, Warning};

use super::console::json;
use super::documents::DocumentArgs;
use super::failure::{Failure, Result};
use super::shared_args::{AccuracyArgs, INPUT_HELP, ReadArgs, numbers, point};
use super::{Console, Outcome};

#[derive(clap::Args)]
pub struct Args {
    #[arg(help = INPUT_HELP)]
    input: PathBuf,
    /// Also give the stresses at this point; repeatable
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
    at: Vec<[f64; 2]>,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Print a row of CSV for each load case instead of a table
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    #[command(flatten)]
    documents: DocumentArgs,
    #[command(flatten)]
    loads: LoadArgs,
    /// A table of load cases, with any of the columns name, n, mx, my, vx, vy, t, bimoment
    #[arg(long, value_name = "FILE.csv", conflicts_with = "LoadArgs")]
    cases: Option<PathBuf>,
    /// Take mx and vx on principal axis 1, and my and vy on axis 2
    #[arg(long)]
    principal: bool,
    /// Let the shear force act through this point, which adds its torque
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
    shear_at: Option<[f64; 2]>,
    #[command(flatten)]
    accuracy: AccuracyArgs,
    #[command(flatten)]
    reading: ReadArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Loads (in N and the section's unit of length; in kip with in or ft)")]
struct LoadArgs {
    /// Axial force; tension is positive
    #[arg(long, value_name = "VALUE", value_parser = load, allow_hyphen_values = true)]
    n: Option<f64>,
    /// Moment about x; positive stretches +y
    #[arg(long, value_name = "VALUE", value_parser = load, allow_hyphen_values = true)]
    mx: Option<f64>,
    /// Moment about y; positive compresses +x
    #[arg(long, value_name = "VALUE", value_parser = load, allow_hyphen_values = true)]
    my: Option<f64>,
    /// Shear force along x, through the shear centre
    #[arg(long, value_name = "VALUE", value_parser = load, allow_hyphen_values = true)]
    vx: Option<f64>,
    /// Shear force along y, through the shear centre
    #[arg(long, value_name = "VALUE", value_parser = load, allow_hyphen_values = true)]
    vy: Option<f64>,
    /// St Venant torque; positive turns anticlockwise
    #[arg(long, value_name = "VALUE", value_parser = load, allow_hyphen_values = true)]
    t: Option<f64>,
    /// Bimoment, in force × length²
    #[arg(long, value_name = "VALUE", value_parser = load, allow_hyphen_values = true)]
    bimoment: Option<f64>,
}

pub fn run(args: Args, console: &Console) -> Result<Outcome> {
    let (mut cases, table_warnings) = cases(&args)?;
    let section = args.documents.load(&args.input, &args.reading.options(), args.cases.as_deref(), console)?;
    let mut options = args.accuracy.options();
    if args.documents.report.is_none() {
        options.only = args.documents.picture().groups();
        options.only.push(Group::Torsion);
    }
    let about_input = |error: Error| error.within(args.input.display());
    bring_to_drawing_axes(&mut cases, &section, &args).map_err(about_input)?;
    let loads: Vec<Loads> = cases.iter().map(|case| case.loads).collect();
    let study = Study::for_loads(&section, &options, &loads).map_err(about_input)?;
    let stresses = study.load_cases(&cases, &args.at).map_err(about_input)?.with_warnings(table_warnings);
    console.warn(&args.input, stresses.warnings())?;
    args.documents.write(&study, Some(&stresses))?;
    console.print(&match (args.json, args.csv) {
        (true, _) if args.cases.is_some() => stresses.to_json()?,
        (true, _) => json(&stresses.summary())?,
        (_, true) => stresses.to_csv()?,
        _ => stresses.table()?,
    })?;
    Ok(Outcome::Done)
}

/// Applies `--principal` and `--shear-at`.
fn bring_to_drawing_axes(cases: &mut [LoadCase], section: &Section, args: &Args) -> sectio::Result<()> {
    if !args.principal && args.shear_at.is_none() {
        return Ok(());
    }
    let mut options = args.accuracy.options();
    options.only = vec![if args.shear_at.is_some() { Group::Shear } else { Group::Geometric }];
    let analysis = sectio::analyze(section, &options)?;
    for case in cases {
        if args.principal {
            case.loads = case.loads.taken_on_principal_axes(&analysis);
        }
        if let Some(point) = args.shear_at {
            case.loads = case.loads.with_shear_at(&analysis, point)?;
        }
    }
    Ok(())
}

/// Those of the file with its warnings, or else one without a name.
fn cases(args: &Args) -> Result<(Vec<LoadCase>, Vec<Warning>)> {
    if let Some(path) = &args.cases {
        return Ok(LoadCase::read_table_with_warnings(path)?);
    }
    let LoadArgs { n, mx, my, vx, vy, t, bimoment } = args.loads;
    let given = [n, mx, my, vx, vy, t, bimoment];
    if given.iter().all(Option::is_none) {
        return Err(Failure::usage(
            "there is no load; give any of --n --mx --my --vx --vy --t --bimoment, or --cases FILE.csv",
        ));
    }
    let mut loads = Loads::default();
    [loads.n, loads.mx, loads.my, loads.vx, loads.vy, loads.t, loads.bimoment] = given.map(Option::unwrap_or_default);
    Ok((vec![loads.into()], Vec::new()))
}

pub fn load(text: &str) -> std::result::Result<f64, String> {
    let number = numbers(text).ok().filter(|numbers| numbers.len() == 1);
    number.map(|numbers| numbers[0]).ok_or("give a plain number such as -1.5e6".into())
}
