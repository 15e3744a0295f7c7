//! `sectio buckle`.

use std::path::PathBuf;

use sectio::{BucklingOptions, Error, Group, Loads, Study};

use super::console::json;
use super::documents::DocumentFiles;
use super::failure::{Failure, Result};
use super::shared_args::{AccuracyArgs, INPUT_HELP, ReadArgs};
use super::stress::load;
use super::{Console, Outcome};

#[derive(clap::Args)]
pub struct Args {
    #[arg(help = INPUT_HELP)]
    input: PathBuf,
    /// Give the curve at just these half-waves [default: a range chosen from the section]
    #[arg(long, value_name = "L,…", value_delimiter = ',', value_parser = length, allow_hyphen_values = true)]
    half_waves: Vec<f64>,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Draw the curve, with the buckled section at each minimum; if the input is refused, draw the fault
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Write a report for a checking engineer, as one HTML file
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    #[command(flatten)]
    member: MemberArgs,
    #[command(flatten)]
    accuracy: AccuracyArgs,
    #[command(flatten)]
    reading: ReadArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Buckling (loads in N and the section's unit of length; in kip with in or ft)")]
pub struct MemberArgs {
    /// Axial force; tension is positive, so a column has a negative one
    #[arg(long, value_name = "VALUE", value_parser = load, allow_hyphen_values = true)]
    n: Option<f64>,
    /// Moment about x; positive stretches +y
    #[arg(long, value_name = "VALUE", value_parser = load, allow_hyphen_values = true)]
    mx: Option<f64>,
    /// Moment about y; positive compresses +x
    #[arg(long, value_name = "VALUE", value_parser = load, allow_hyphen_values = true)]
    my: Option<f64>,
    /// Also give the governing mode of a pin-ended member this long, and its classical loads
    #[arg(long, value_name = "L", value_parser = length, allow_hyphen_values = true)]
    pub length: Option<f64>,
}

impl MemberArgs {
    /// `None` if no load is given.
    pub fn loads(&self) -> Option<Loads> {
        let given = [self.n, self.mx, self.my];
        let mut loads = Loads::default();
        [loads.n, loads.mx, loads.my] = given.map(Option::unwrap_or_default);
        given.iter().any(Option::is_some).then_some(loads)
    }
}

pub fn run(args: Args, console: &Console) -> Result<Outcome> {
    let no_load = || Failure::usage("there is no load; give any of --n --mx --my, such as --n=-1000 for a column");
    let loads = args.member.loads().ok_or_else(no_load)?;
    let files = DocumentFiles { svg: args.svg.as_deref(), report: args.report.as_deref() };
    let section = files.load(&args.input, &args.reading.options(), None, console)?;
    let mut options = args.accuracy.options();
    if args.report.is_none() {
        options.only = vec![Group::Torsion];
    }
    let mut wanted = BucklingOptions::default();
    wanted.half_waves = args.half_waves;
    wanted.length = args.member.length;

    let about_input = |error: Error| error.within(args.input.display());
    let study = Study::new(&section, &options).map_err(about_input)?;
    let buckling = study.buckling(&loads, &wanted).map_err(about_input)?;
    console.warn(&args.input, &buckling.warnings)?;
    files.write(&section, || study.buckling_svg(&buckling), || study.buckling_report(&buckling))?;
    console.print(&if args.json { json(&buckling)? } else { buckling.table() })?;
    Ok(Outcome::Done)
}

fn length(text: &str) -> std::result::Result<f64, String> {
    load(text).ok().filter(|length| *length > 0.0).ok_or("give a positive length such as 2500".into())
}
