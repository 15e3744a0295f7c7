//! Walls that grow and thin.

use std::f64::consts::{PI, TAU};

use sectio::geo::algorithm::buffer::{BufferStyle, LineJoin};
use sectio::geo::{Area, Buffer, Centroid};
use sectio::{Group, Growth, Material, Section};
use serde_json::json;

use super::{geometric, json_of, read, run};
use crate::library_support::{analysed, assert_says, codes, moments_of_toml};
use crate::support::{assert_close, assert_within, number, polygon, section_of};

/// Points at rising angles around the origin, each with a radius from this range.
fn star(random: &mut fastrand::Rng, least: f64, most: f64) -> Vec<[f64; 2]> {
    let count = random.u32(4..12);
    let point = |index: u32| {
        let (sine, cosine) = (TAU * (f64::from(index) + 0.7 * random.f64()) / f64::from(count)).sin_cos();
        let radius = least + (most - least) * random.f64();
        [radius * cosine, radius * sine]
    };
    (0..count).map(point).collect()
}

#[test]
fn convex_shapes_follow_steiners_formula() {
    let mut random = fastrand::Rng::with_seed(16);
    let polygons: Vec<_> = (0..30).map(|_| (section_of(&polygon(&star(&mut random, 10.0, 10.0))), 1e-12)).collect();
    let curved = [
        ("sector:r=10,angle=70", 1e-12),
        ("semicircle:r=4", 1e-12),
        ("ellipse:a=30,b=12", 1e-7),
        ("ellipse:a=50,b=2", 1e-7),
        ("half-parabola:b=5,h=7", 1e-7),
    ];
    for (section, accuracy) in polygons.into_iter().chain(curved.map(|(name, accuracy)| (read(name), accuracy))) {
        let distance = 0.01 * 3000_f64.powf(random.f64());
        let grown = section.grow(distance).unwrap();
        let (before, after) = (geometric(&section), geometric(&grown));
        assert_close(after.area, before.area + before.perimeter * distance + PI * distance * distance, accuracy);
        assert_close(after.perimeter, before.perimeter + TAU * distance, 10.0 * accuracy);
        assert_eq!(grown.warnings(), [], "{}", section.name());
    }
}

#[test]
fn any_polygon_with_a_hole_agrees_with_geos_buffer() {
    let mut random = fastrand::Rng::with_seed(61);
    let mut changed_form = 0;
    for trial in 0..120 {
        let part = json!({"outline": star(&mut random, 30.0, 100.0), "holes": [star(&mut random, 2.0, 9.0)]});
        let section = section_of(&json!({"parts": [part]}));
        let distance = 30.0 * random.f64() - 15.0;
        let expected = section
            .to_geo(1e-6)
            .unwrap()
            .buffer_with_style(BufferStyle::new(distance).line_join(LineJoin::Round(0.01)));
        let Some(centroid) = expected.centroid() else {
            assert_says(section.grow(distance), "leaves no material");
            continue;
        };
        let grown = section.grow(distance).unwrap_or_else(|error| panic!("trial {trial}: {error}"));
        let found = geometric(&grown);
        // geo follows each round corner by chords of 0.01 rad.
        assert_within(found.area, expected.unsigned_area(), 1e-3 * distance * distance + 1e-4);
        assert_within(found.cx, centroid.x(), 0.02);
        assert_within(found.cy, centroid.y(), 0.02);
        if (found.parts, found.holes) != (1, 1) {
            assert!(codes(grown.warnings()).iter().any(|code| ["walls-vanish", "gaps-shut"].contains(code)), "{trial}");
            changed_form += 1;
        }
    }
    assert!(changed_form > 20);
}

#[test]
fn outer_and_inner_faces_move_apart() {
    let pipe = json_of("analyze tube:d=200,t=10 --grow=-4,0");
    assert_close(number(&pipe, "geometric.ixx"), PI / 4.0 * (96_f64.powi(4) - 90_f64.powi(4)), 1e-12);
    let lined = geometric(&read("tube:d=200,t=10").grow(Growth::new(0.0, 3.0)).unwrap());
    assert_close(lined.area, PI * (100.0 * 100.0 - 87.0 * 87.0), 1e-12);

    // The outline stays sharp as it shrinks, and the hole gets round corners.
    let thinned = geometric(&read("rectangular-tube:b=40,h=20,t=2").grow(-0.125).unwrap());
    let hole = 36.25 * 16.25 - (4.0 - PI) * 0.125 * 0.125;
    assert_close(thinned.area, 39.75 * 19.75 - hole, 1e-12);
}

#[test]
fn a_wall_that_vanishes_and_a_hole_or_a_slot_that_shuts_are_named() {
    let flanges = read("i-beam:h=200,b=100,tw=4,tf=12").grow(-2.5).unwrap();
    assert_eq!((geometric(&flanges).parts, codes(flanges.warnings())), (2, vec!["walls-vanish"]));
    assert_within(flanges.warnings()[0].at.unwrap()[0], 0.0, 1e-9);

    let rod = read("ring:r=10,r_inner=2").grow(2.0).unwrap();
    assert_close(geometric(&rod).area, PI * 144.0, 1e-12);
    assert_eq!(codes(rod.warnings()), ["gaps-shut"]);

    // No count changes here.
    let slotted = read("channel:h=10,b=40,tw=4,tf=4").grow(1.5).unwrap();
    assert_eq!((geometric(&slotted).holes, codes(slotted.warnings())), (0, vec!["gaps-shut"]));
    let fin = read("tee:h=60,b=60,tw=1,tf=10").grow(-0.6).unwrap();
    assert_eq!((geometric(&fin).parts, codes(fin.warnings())), (1, vec!["walls-vanish"]));
}

#[test]
fn with_several_materials_only_free_faces_move() {
    let strip =
        |name: &str, e: f64| read("rectangle:b=40,h=10").with_material(&Material::isotropic(name, e, 0.3)).unwrap();
    let pair = strip("hard", 3.0).union(&strip("soft", 1.0).translate(0.0, 10.0).unwrap()).unwrap();
    let ea = |section: &Section| analysed(section, Group::Stiffness).stiffness.unwrap().ea;
    assert_close(ea(&pair.grow(-1.0).unwrap()), 4.0 * 38.0 * 9.0, 1e-12);
    assert_close(ea(&pair.grow(1.0).unwrap()), 4.0 * (400.0 + 60.0 + PI / 2.0), 1e-12);

    let steel = read("ring:r=10,r_inner=9").with_material(&Material::isotropic("tube", 7.0, 0.3)).unwrap();
    let filled =
        steel.union(&read("circle:r=9").with_material(&Material::isotropic("core", 1.0, 0.3)).unwrap()).unwrap();
    assert_close(ea(&filled.grow(-0.5).unwrap()), PI * (7.0 * (9.5 * 9.5 - 81.0) + 81.0), 1e-12);
    assert_close(ea(&filled.grow(-2.0).unwrap()), PI * 64.0, 1e-12);
}

#[test]
fn a_part_grows_in_its_file_and_an_option_in_the_results_units() {
    let part = moments_of_toml("parts = [{shape='tube', d=20, t=2, grow=[1, -1]}]");
    assert_close(part.geometric.area, PI * (121.0 - 81.0), 1e-12);
    let converted = json_of("analyze circle:r=1 --units=in --to=mm --grow=0.6");
    assert_close(number(&converted, "geometric.area"), PI * 26.0 * 26.0, 1e-12);
}

#[test]
fn a_grown_section_is_no_longer_the_catalogues() {
    let rusted = json_of("analyze W14x30 --grow=-0.05 --only=torsion");
    assert_eq!((rusted.get("published"), &rusted["warnings"]), (None, &json!([])));
}

#[test]
fn what_cannot_grow_is_refused() {
    run("analyze rectangle:b=10,h=2 --grow=-1").assert_refused(1, &["rectangle", "--grow", "leaves no material"]);
    run("analyze rectangle:b=10,h=2 --grow=1e9").assert_refused(1, &["check the units"]);
    run("analyze rectangle:b=10,h=2 --grow=nan").assert_refused(2, &["finite"]);
    run("analyze rectangle:b=10,h=2 --grow=1,2,3").assert_refused(2, &["OUTER,INNER"]);
    assert_eq!(codes(read("circle:r=1").grow(Growth::new(0.0, 0.1)).unwrap().warnings()), ["option-unused"]);
}
