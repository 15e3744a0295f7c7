//! Nastran's types, shapes with unequal walls, and European hollow sections.

use std::f64::consts::PI;

use sectio::{ReadOptions, Section};

use super::{geometric, read};
use crate::library_support::assert_says;
use crate::support::{assert_close, assert_within, fixture};

#[test]
fn each_pbarl_type_is_that_of_sectionproperties() {
    let table = std::fs::read_to_string(fixture("reference/pbarl.csv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert_eq!(rows.len(), 21);
    for row in rows {
        let dimensions: Vec<f64> = row[1].split(' ').map(|dimension| dimension.parse().unwrap()).collect();
        let own = geometric(&Section::pbarl(row[0], &dimensions).unwrap());
        let found = [own.area, own.cx - own.xmin, own.cy - own.ymin, own.ixx, own.iyy, own.ixy];
        for (found, expected) in found.into_iter().zip(&row[2..]) {
            let expected: f64 = expected.parse().unwrap();
            assert!((found - expected).abs() < 1e-7 * expected.abs().max(1.0), "{row:?}: {found}");
        }
    }
}

#[test]
fn the_round_pbarl_types_take_radii() {
    for (kind, dimensions, area) in
        [("ROD", &[5.0][..], 25.0), ("TUBE", &[5.0, 4.0], 9.0), ("tube2", &[5.0, 2.0], 16.0)]
    {
        assert_close(geometric(&Section::pbarl(kind, dimensions).unwrap()).area, PI * area, 1e-12);
    }
    assert_says(Section::pbarl("BOX", &[1.0]), "has 4 dimensions");
    assert_says(Section::pbarl("BOX", &[4.0, 4.0, 2.0, 1.0]), "2·dim3 must be less than dim2");
    assert_says(Section::pbarl("CHANN", &[1.0]), "pbarl-chan");
}

#[test]
fn a_tube_and_a_zed_may_have_unequal_sides() {
    let tube = geometric(&read("rhs:b=50,h=90,t=2,t_top=8,t_left=4"));
    assert_close(tube.area, 4500.0 - 44.0 * 80.0, 1e-12);
    assert_close(tube.cy, 44.0 * 80.0 * 3.0 / tube.area, 1e-12);
    assert_close(tube.cx, -44.0 * 80.0 / tube.area, 1e-12);

    let zed = geometric(&read("zed:h=200,b=60,t=2,lip=20,b_bottom=70,lip_bottom=0"));
    assert_close(zed.area, 2.0 * (200.0 + 58.0 + 68.0 + 18.0), 1e-12);
    assert_within(zed.xmin, -69.0, 1e-12);
    assert_within(zed.xmax, 59.0, 1e-12);
}

#[test]
fn a_bulb_flat_is_a_web_and_a_rounded_wedge() {
    let bulb = geometric(&read("bulb-flat:h=200,t=10,c=28,r=8,r_root=0"));
    let tangent = 8.0 / 15_f64.to_radians().tan();
    let wedge = 0.5 * (20.0 + tangent).powi(2) * 30_f64.to_radians().tan();
    assert_close(bulb.area, 2000.0 + wedge - (8.0 * tangent - 64.0 * 75_f64.to_radians()), 1e-12);
    assert_within(bulb.xmax, 33.0, 1e-12);
}

#[test]
fn european_hollow_sections_come_in_any_size() {
    let area = |h: f64, b: f64, t: f64, [outer, inner]: [f64; 2]| {
        2.0 * t * (h + b - 2.0 * t) - (4.0 - PI) * t * t * (outer * outer - inner * inner)
    };
    for (name, expected) in [
        ("RHS 100x50x5", area(100.0, 50.0, 5.0, [1.5, 1.0])),
        ("shs 83 × 83 × 4,1", area(83.0, 83.0, 4.1, [1.5, 1.0])),
        ("SHS 80x4", area(80.0, 80.0, 4.0, [1.5, 1.0])),
        ("CFRHS 100x50x6", area(100.0, 50.0, 6.0, [2.0, 1.0])),
        ("CFSHS 200x200x10", area(200.0, 200.0, 10.0, [2.5, 1.5])),
        ("CFRHS 300x200x12.5", area(300.0, 200.0, 12.5, [3.0, 2.0])),
        ("CHS 114.3x5", PI * 109.3 * 5.0),
    ] {
        assert_close(geometric(&read(name)).area, expected, 1e-12);
    }
    assert_eq!(geometric(&read("RHS 100x50x5")).ymax, 50.0);
    for (name, words) in [("SHS 80x60x4", "SHS 80x80x4"), ("RHS 100x50", "RHS 100x50x5"), ("CHS 10x5", "2·t")] {
        assert_says(Section::read(name, &ReadOptions::default()), words);
    }
}
