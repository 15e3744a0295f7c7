//! `sectio serve`: the workbench. The page in `page/` draws and asks, and the calls in `api/` compute.

mod api;
mod assets;
mod guard;
mod http;
mod recent;
mod reply;

use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};

use api::{Given, Workbench};
use guard::Guard;
use sectio::Inspection;

use super::failure::{Failure, Result};
use super::shared_args::{AccuracyArgs, ReadArgs};
use super::{Console, Outcome};

#[derive(clap::Args)]
pub struct Args {
    /// A file, a catalogue name or a library shape to open at once
    input: Option<PathBuf>,
    /// Listen on this port of 127.0.0.1 [default: any free one]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address, and start no browser
    #[arg(long)]
    no_open: bool,
    #[command(flatten)]
    accuracy: AccuracyArgs,
    #[command(flatten)]
    reading: ReadArgs,
}

pub fn run(args: Args, console: &Console) -> Result<Outcome> {
    if console.strict {
        return Err(Failure::usage("the workbench shows every warning and fails on none; drop --strict"));
    }
    let given = given(&args)?;
    let listener = listen(args.port.unwrap_or(0))?;
    let guard = Guard::new(listener.local_addr().map_err(cannot_start)?.port())?;
    let address = guard.address();
    console.print(&format!("{address}\n"))?;
    console.remark("The workbench runs at this address until you press Ctrl-C.");
    if !args.no_open && open::that_detached(&address).is_err() {
        console.remark("note: no browser could be started; paste the address into one");
    }
    // The thread count of `--jobs` is that of the global pool.
    let workbench = Workbench::new(given, rayon::current_num_threads());
    http::serve(listener, guard, workbench).map_err(cannot_start)?;
    Ok(Outcome::Done)
}

fn given(args: &Args) -> Result<Option<Given>> {
    let (reading, tol) = (args.reading.options(), args.accuracy.options().tol);
    let choices = api::choices_of(&reading, tol);
    let Some(input) = &args.input else {
        if !choices.is_empty() {
            return Err(Failure::usage("these options act on an input; name one, or leave them out"));
        }
        return Ok(None);
    };
    if input == Path::new("-") {
        return Err(Failure::usage("the workbench reads its input again after each change; give it a file"));
    }
    // A drawing that is refused can be rescued on the page, but one that cannot be opened should stop us here.
    Inspection::read(input, &reading)?;
    Ok(Some(Given { input: input.clone(), choices }))
}

fn listen(port: u16) -> Result<TcpListener> {
    TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|cause| {
        Failure::refusal(format!("cannot listen on port {port}: {cause}; give another --port, or leave it out"))
    })
}

fn cannot_start(cause: std::io::Error) -> Failure {
    Failure::refusal(format!("cannot start the workbench: {cause}"))
}
