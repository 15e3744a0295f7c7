//! Feeds the readers damaged drawings, and the arrangement heaps of curves that touch, overlap and nearly meet.
//!
//! `cargo run --release --example fuzz -- [SECONDS] [FIRST_SEED] [FOLDER]` mutates the files in the folder, by default
//! fixtures/drawings. An input that ends in an internal fault, fails the cross-check or takes more than a second is kept
//! in a new temporary folder. After a hang, the input that caused it is there as `current`.

mod mutation;

use std::error::Error;
use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use fastrand::Rng;
use sectio::{ErrorKind, Group, Options, ReadOptions, Section};

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let argument = |position: usize, default: &str| std::env::args().nth(position).unwrap_or(default.into());
    let end = Instant::now() + Duration::from_secs(argument(1, "60").parse()?);
    let entries = fs::read_dir(argument(3, "fixtures/drawings"))?;
    let mut samples: Vec<PathBuf> = entries.map(|entry| Ok(entry?.path())).collect::<std::io::Result<_>>()?;
    samples.retain(|path| path.extension().is_some_and(|it| it != "md" && it != "json" && it != "py"));
    samples.sort();
    let folder = tempfile::Builder::new().prefix("sectio-fuzz-").tempdir()?.keep();
    let mut options = Options::default();
    options.only = vec![Group::Geometric];
    let (mut read, mut refused, mut faults) = (0, 0, 0);
    for seed in (argument(2, "0").parse()?..u64::MAX).take_while(|_| Instant::now() < end) {
        let mut rng = Rng::with_seed(seed);
        let (extension, bytes) = match rng.choice(&samples).filter(|_| seed % 2 == 0) {
            Some(path) => (path.extension().unwrap_or_default(), mutation::mutated(&fs::read(path)?, &mut rng)),
            None => ("svg".as_ref(), heap(&mut rng).into()),
        };
        let path = folder.join("current").with_extension(extension);
        fs::write(&path, bytes)?;
        let started = Instant::now();
        let fault = match Section::read(&path, &ReadOptions::default()).and_then(|it| sectio::analyze(&it, &options)) {
            _ if started.elapsed() > Duration::from_secs(1) => format!("it took {:?}", started.elapsed()),
            Err(error) if error.kind() == ErrorKind::Check => error.to_string(),
            outcome => {
                *if outcome.is_ok() { &mut read } else { &mut refused } += 1;
                continue;
            }
        };
        faults += 1;
        println!("seed {seed}: {fault}");
        fs::rename(&path, folder.join(seed.to_string()).with_extension(extension))?;
    }
    println!("{read} read, {refused} refused, {faults} faults kept in {}", folder.display());
    Ok(ExitCode::from(u8::from(faults > 0)))
}

/// Paths between the points of a small grid, so that coincidences are the rule, with noise of a random size.
fn heap(rng: &mut Rng) -> String {
    let noise = if rng.bool() { 0.0 } else { 10_f64.powi(rng.i32(-14..-1)) };
    let point = |rng: &mut Rng| [(); 2].map(|()| (f64::from(rng.u8(..5)) + noise * rng.f64()).to_string()).join(" ");
    let segment = |rng: &mut Rng| match rng.u8(..8) {
        0 | 1 => format!("A{0} {0} 0 {1} {2} {3}", rng.u8(1..4), rng.u8(..2), rng.u8(..2), point(rng)),
        2 => format!("A2 1 0 0 {} {}", rng.u8(..2), point(rng)),
        3 => format!("C{} {} {}", point(rng), point(rng), point(rng)),
        _ => format!("L{}", point(rng)),
    };
    let paint = if rng.bool() { "fill='none' stroke='black'" } else { "fill-rule='evenodd'" };
    let paths = (0..rng.u8(1..6)).map(|_| {
        let segments: String = (0..rng.u8(1..5)).map(|_| segment(rng)).collect();
        format!("<path d='M{}{segments}{}'/>", point(rng), if rng.bool() { "Z" } else { "" })
    });
    format!("<svg {paint}>{}</svg>", paths.collect::<String>())
}
