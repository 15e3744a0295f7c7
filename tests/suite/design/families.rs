//! The parametric concrete, wall and timber sections of `fixtures/examples/families`.

use std::f64::consts::PI;

use sectio::{Analysis, Group, ReadOptions, Section};

use crate::library_support::analysed;
use crate::support::{assert_close, assert_within, fixture};

/// The modular ratio of the built-in steel and concrete.
const RATIO: f64 = 210.0 / 33.0;

fn member(name: &str, set: &[(&str, f64)]) -> Analysis {
    let mut options = ReadOptions::default();
    options.parameters = set.iter().map(|&(name, value)| (name.into(), value)).collect();
    analysed(&Section::read(fixture(&format!("examples/families/{name}.toml")), &options).unwrap(), Group::Geometric)
}

/// The area of so many bars of each diameter.
fn bars(sizes: &[(u32, f64)]) -> f64 {
    sizes.iter().map(|&(count, diameter)| f64::from(count) * PI / 4.0 * diameter * diameter).sum()
}

/// The bars of a wall with two layers at 300 mm at the most, which end 38 mm from its ends.
fn in_walls(lengths: &[f64]) -> f64 {
    lengths.iter().map(|length| bars(&[(2 * (((length - 76.0) / 300.0).ceil() as u32 + 1), 16.0)])).sum()
}

#[track_caller]
fn assert_holds(result: &Analysis, gross: f64, steel: f64) {
    assert_close(result.geometric.area, gross, 1e-12);
    assert_close(result.steps.as_ref().unwrap().area, gross + (RATIO - 1.0) * steel, 1e-12);
}

#[test]
fn concrete_members_have_their_bars() {
    let beam = member("concrete-beam", &[]);
    assert_holds(&beam, 180e3, bars(&[(2, 16.0), (4, 25.0), (2, 12.0)]));
    assert_eq!(beam.warnings, []);
    let bare = member("concrete-beam", &[("top_bars", 0.0), ("side_bars", 0.0), ("bottom_bars", 1.0)]);
    assert_holds(&bare, 180e3, bars(&[(1, 25.0)]));
    assert_within(bare.geometric.cx, 0.0, 1e-10);
    assert_holds(&member("concrete-tee", &[]), 210e3 + 135e3, bars(&[(8, 16.0), (4, 25.0), (2, 12.0)]));
    assert_holds(&member("concrete-column", &[("rows", 5.0)]), 240e3, bars(&[(12, 20.0)]));

    let ring = bars(&[(10, 20.0)]) * (240.0 * 240.0 / 2.0 + 25.0);
    assert_close(member("concrete-pile", &[]).geometric.ixx, PI / 4.0 * 300_f64.powi(4) + (RATIO - 1.0) * ring, 1e-12);
}

#[test]
fn walls_and_cores_are_built_from_one_wall() {
    assert_holds(&member("wall", &[("layers", 1.0)]), 400e3, in_walls(&[2000.0]) / 2.0);
    for (name, thick, thin) in [
        ("wall-cee", &[1500.0, 1500.0][..], &[1900.0][..]),
        ("wall-tee", &[1500.0], &[2150.0]),
        ("lift-core", &[2400.0, 2400.0], &[2100.0, 500.0, 500.0]),
        ("double-lift-core", &[2400.0, 2400.0], &[4500.0, 550.0, 550.0, 1200.0, 2000.0]),
        ("stairwell", &[2800.0, 2800.0], &[4700.0, 3700.0]),
    ] {
        let result = member(name, &[]);
        let gross = 250.0 * thick.iter().sum::<f64>() + 200.0 * thin.iter().sum::<f64>();
        assert_holds(&result, gross, in_walls(thick) + in_walls(thin));
        assert_eq!((result.geometric.parts, result.geometric.holes, result.warnings), (1, 0, vec![]), "{name}");
    }
    assert_eq!(member("double-lift-core", &[("divided", 0.0)]).geometric.parts, 2);
}

#[test]
fn a_timber_panel_has_the_stiffness_of_its_layers() {
    let along = 1000.0 * (100_f64.powi(3) - 20_f64.powi(3)) / 12.0;
    let across = 1000.0 * 20_f64.powi(3) / 12.0;
    assert_close(member("clt", &[("layers", 3.0)]).geometric.ixx, along + across * 370.0 / 11e3, 1e-12);
}
