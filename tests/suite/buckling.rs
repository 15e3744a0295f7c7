//! Buckling. A whole curve is slow without optimisation, so most tests solve single half-waves.

mod command;
mod curves;
mod theory;

use sectio::{Buckling, BucklingMode, BucklingOptions, Group, Loads, Material, Options, ReadOptions, Section, Study};

use crate::support::fixture;

const E: f64 = 200_000.0;
const NU: f64 = 0.3;
const G: f64 = E / (2.0 + 2.0 * NU);
/// What Sectio promises.
const ACCURACY: f64 = 2e-3;

fn loads(n: f64, mx: f64, my: f64) -> Loads {
    let mut loads = Loads::default();
    [loads.n, loads.mx, loads.my] = [n, mx, my];
    loads
}

fn column() -> Loads {
    loads(-1.0, 0.0, 0.0)
}

/// A library shape in mm, with [`E`] and [`NU`].
fn shape(name: &str) -> Section {
    let section = Section::read(name, &ReadOptions::default()).unwrap().with_units(sectio::Unit::Mm).unwrap();
    section.with_material(&Material::isotropic("m", E, NU)).unwrap()
}

fn sample(name: &str) -> Section {
    Section::read(fixture("buckling").join(name), &ReadOptions::default()).unwrap()
}

fn study(section: &Section) -> Study {
    let mut options = Options::default();
    options.only = vec![Group::Torsion];
    Study::new(section, &options).unwrap()
}

#[track_caller]
fn mode(section: &Section, loads: Loads, half_wave: f64) -> BucklingMode {
    let mode = study(section).buckling_mode(&loads, half_wave).unwrap();
    assert!(mode.error <= ACCURACY, "{}", mode.error);
    mode
}

#[track_caller]
fn curve(section: &Section, loads: Loads, half_waves: &[f64], length: Option<f64>) -> Buckling {
    let mut options = BucklingOptions::default();
    options.half_waves = half_waves.into();
    options.length = length;
    let buckling = study(section).buckling(&loads, &options).unwrap();
    assert!(buckling.error <= ACCURACY, "{}", buckling.error);
    buckling
}
