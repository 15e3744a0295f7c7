//! Feeds the readers damaged files, and the arrangement heaps of curves that touch, overlap and nearly meet.
//!
//! `cargo run --release --example fuzz -- [SECONDS] [FIRST_SEED] [FOLDER]` mutates the files below the folder, by default
//! `fixtures`. An input that ends in an internal fault, fails the cross-check or takes more than a second is kept in a
//! new temporary folder. After a hang, the input that caused it is there as `current`.

mod mutation;

use std::collections::BTreeMap;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use fastrand::Rng;
use sectio::{Body, ErrorKind, Group, INPUT_EXTENSIONS, LoadCase, MassOptions, Options, ReadOptions, Section, Unit};

/// One input in this many is a heap.
const HEAP_EVERY: u64 = 8;
const LONGEST: Duration = Duration::from_secs(1);

#[derive(Default)]
struct Tally {
    read: usize,
    refused: usize,
    faults: usize,
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let argument = |position: usize, default: &str| std::env::args().nth(position).unwrap_or(default.into());
    let end = Instant::now() + Duration::from_secs(argument(1, "60").parse()?);
    let samples = samples_below(&argument(3, "fixtures"))?;
    let folder = tempfile::Builder::new().prefix("sectio-fuzz-").tempdir()?.keep();
    let mut tallies: BTreeMap<&str, Tally> = BTreeMap::new();
    for seed in (argument(2, "0").parse()?..u64::MAX).take_while(|_| Instant::now() < end) {
        let mut rng = Rng::with_seed(seed);
        // The format is drawn first, so that one with few samples gets its share.
        let (extension, bytes) = match rng.choice(&samples).filter(|_| seed % HEAP_EVERY > 0) {
            Some((&extension, paths)) => {
                let sample = fs::read(&paths[rng.usize(..paths.len())])?;
                (extension, mutation::mutated(&sample, &mut rng))
            }
            None => ("svg", heap(&mut rng).into()),
        };
        let path = folder.join("current").with_extension(extension);
        fs::write(&path, bytes)?;
        let tally = tallies.entry(extension).or_default();
        match try_readers(&path, extension) {
            Ok(true) => tally.read += 1,
            Ok(false) => tally.refused += 1,
            Err(fault) => {
                tally.faults += 1;
                println!("seed {seed}: {fault}");
                fs::rename(&path, folder.join(seed.to_string()).with_extension(extension))?;
            }
        }
    }
    println!("| Format | Read | Refused | Faults |\n|---|--:|--:|--:|");
    for (extension, Tally { read, refused, faults }) in &tallies {
        println!("| {extension} | {read} | {refused} | {faults} |");
    }
    println!("\nFaults are kept in {}", folder.display());
    Ok(ExitCode::from(u8::from(tallies.values().any(|tally| tally.faults > 0))))
}

/// The files of each extension that has any.
fn samples_below(folder: &str) -> Result<BTreeMap<&'static str, Vec<PathBuf>>, Box<dyn Error>> {
    let mut samples = BTreeMap::new();
    for &extension in INPUT_EXTENSIONS {
        let pattern = format!("{}/**/*.{extension}", glob::Pattern::escape(folder));
        let any_case = glob::MatchOptions { case_sensitive: false, ..Default::default() };
        let paths: Vec<PathBuf> = glob::glob_with(&pattern, any_case)?.collect::<Result<_, _>>()?;
        if !paths.is_empty() {
            samples.insert(extension, paths);
        }
    }
    Ok(samples)
}

/// Whether any reader that takes such files accepts this one; or else the fault.
fn try_readers(path: &Path, extension: &str) -> Result<bool, String> {
    let started = Instant::now();
    let mut moments = Options::default();
    moments.only = vec![Group::Geometric];
    let section = Section::read(path, &ReadOptions::default());
    let mut outcomes = vec![section.and_then(|section| sectio::analyze(&section, &moments)).map(drop)];
    let weigh = |body: Body| sectio::mass(&body, &MassOptions::default()).map(drop);
    match extension {
        "toml" | "json" => outcomes.push(Body::read(path, None).and_then(weigh)),
        "stl" => outcomes.push(Body::read_stl(path, Unit::Mm, 1000.0).and_then(weigh)),
        "csv" => outcomes.push(LoadCase::read_table(path).map(drop)),
        _ => {}
    }

    if started.elapsed() > LONGEST {
        return Err(format!("it took {:?}", started.elapsed()));
    }
    let mut errors = outcomes.iter().filter_map(|outcome| outcome.as_ref().err());
    match errors.find(|error| error.kind() == ErrorKind::Check) {
        Some(fault) => Err(fault.to_string()),
        None => Ok(outcomes.iter().any(Result::is_ok)),
    }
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
