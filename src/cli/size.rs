//! `sectio size`.

use std::path::PathBuf;

use sectio::Study;

use super::console::json;
use super::documents::DocumentArgs;
use super::failure::{Failure, Result};
use super::shared_args::{AnalysisArgs, ReadArgs, SizingArgs};
use super::{Console, Outcome};

#[derive(clap::Args)]
pub struct Args {
    /// A section file with [parameters] or a library shape; with --vary grow=…, any input
    input: PathBuf,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    documents: DocumentArgs,
    #[command(flatten)]
    sizing: SizingArgs,
    #[command(flatten)]
    analysis: AnalysisArgs,
    #[command(flatten)]
    reading: ReadArgs,
}

pub fn run(args: Args, console: &Console) -> Result<Outcome> {
    let goal = args.sizing.goal().ok_or_else(|| {
        Failure::usage("there is nothing to size; give --vary NAME=LOW..HIGH and --need \"KEY>=VALUE\"")
    })?;
    let (reading, options) = (args.reading.options(), args.analysis.options());
    let sizing = goal.solve(&args.input, &reading, &options)?;
    console.warn(&args.input, &sizing.result.warnings)?;
    let section = args.documents.load(&args.input, &sizing.reading(&reading), None, console)?;
    let study = Study::new(&section, &options)?;
    args.documents.files().write(&section, || study.svg(&args.documents.picture()), || study.sizing_report(&sizing))?;
    console.print(&if args.json { json(&sizing)? } else { format!("{}\n{}", sizing.table(), study.table()?) })?;
    Ok(Outcome::Done)
}
