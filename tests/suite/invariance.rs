//! Random sections: both routes agree, and results change under a move, turn, mirror or scale only as they must.

#[path = "../../examples/soak/judge.rs"]
mod judge;
#[path = "../../examples/soak/random.rs"]
mod random;

use geo::{Area, Centroid};
use random::Dice;
use sectio::{Analysis, Group, Options, Section};
use serde_json::{Value, json};

use crate::support::{assert_close, assert_within, sectio, section_of};

/// A similarity, with a new start and direction for each loop.
#[derive(Clone, Copy)]
struct Change {
    scale: f64,
    angle: f64,
    mirror: f64,
    shift: [f64; 2],
    start: usize,
    reversed: bool,
}

const NO_CHANGE: Change = Change { scale: 1.0, angle: 0.0, mirror: 1.0, shift: [0.0; 2], start: 0, reversed: false };

impl Change {
    fn random(dice: &mut Dice, remoteness: f64) -> Self {
        let scale = dice.spread(1e-6, 1e6);
        let shift = [0, 1].map(|_| 200.0 * scale * remoteness * dice.between(-1.0, 1.0));
        let (angle, mirror) = (dice.between(-3.2, 3.2), if dice.0.bool() { 1.0 } else { -1.0 });
        Self { scale, angle, mirror, shift, start: dice.0.usize(0..5), reversed: dice.0.bool() }
    }

    fn point(&self, x: f64, y: f64) -> [f64; 2] {
        let ((sine, cosine), y) = (self.angle.sin_cos(), self.mirror * y);
        [self.shift[0] + self.scale * (cosine * x - sine * y), self.shift[1] + self.scale * (sine * x + cosine * y)]
    }

    fn vertices(&self, vertices: &[[f64; 3]]) -> Vec<[f64; 3]> {
        let count = vertices.len();
        let vertex = |step: usize| {
            let index = if self.reversed { self.start + count - step } else { self.start + step } % count;
            let bulge = if self.reversed { -vertices[(index + count - 1) % count][2] } else { vertices[index][2] };
            let [x, y] = self.point(vertices[index][0], vertices[index][1]);
            [x, y, self.mirror * bulge]
        };
        (0..count).map(vertex).collect()
    }
}

/// An outline with a hole, one of arcs and lines and the other a spline.
fn drawing(seed: u64, change: &Change) -> Value {
    let mut dice = Dice(fastrand::Rng::with_seed(seed));
    let [outline, hole] = [(100.0, 0), (25.0, 1)].map(|(radius, turn)| {
        let vertices = change.vertices(&random::bulged_star(&mut dice, [0.0; 2], radius));
        let through: Vec<_> = vertices.iter().map(|[x, y, _]| [x, y]).collect();
        if seed % 3 == turn { json!({ "through": through }) } else { json!(vertices) }
    });
    json!({"parts": [{"outline": outline, "holes": [hole]}]})
}

fn analysed(file: &Value, groups: &[Group]) -> Analysis {
    let mut options = Options::default();
    options.only = groups.to_vec();
    sectio::analyze(&section_of(file), &options).unwrap()
}

#[test]
fn moments_follow_every_similarity_and_both_routes_agree() {
    for seed in 0..120 {
        let remoteness = [0.0, 1.0, 1e3, 1e6][seed as usize % 4];
        let change = Change::random(&mut Dice(fastrand::Rng::with_seed(!seed)), remoteness);
        let [first, second] = [NO_CHANGE, change].map(|change| analysed(&drawing(seed, &change), &[Group::Geometric]));
        assert!(first.check.mesh_vs_boundary < 1e-13 && second.check.mesh_vs_boundary < 1e-13, "seed {seed}");
        // The moved drawing is itself rounded, by this share of its size.
        let (a, b, accuracy) = (first.geometric, second.geometric, 1e-13 + 64.0 * f64::EPSILON * remoteness);
        for (before, after, power) in
            [(a.perimeter, b.perimeter, 1), (a.area, b.area, 2), (a.i11, b.i11, 4), (a.i22, b.i22, 4)]
        {
            assert_close(after, before * change.scale.powi(power), accuracy.max(if power == 1 { 1e-11 } else { 0.0 }));
        }
        let [cx, cy] = change.point(a.cx, a.cy);
        assert_within((b.cx - cx).hypot(b.cy - cy), 0.0, accuracy * 100.0 * change.scale);
        let (sine, cosine) = (2.0 * change.angle).sin_cos();
        let ixy = 0.5 * (a.iyy - a.ixx) * sine + change.mirror * a.ixy * cosine;
        assert_within(b.ixy, ixy * change.scale.powi(4), accuracy * b.ip);
        assert_eq!((b.parts, b.holes), (1, 1));
    }
}

/// The `geo` crate shares no code with either of our routes. Its chords miss at most a strip along the perimeter.
#[test]
fn the_geo_crate_agrees_on_area_and_centroid() {
    let mut options = Options::default();
    options.only = vec![Group::Geometric];
    for seed in 0..30 {
        let change = Change::random(&mut Dice(fastrand::Rng::with_seed(!seed)), 10.0);
        let section = section_of(&drawing(seed, &change));
        let exact = sectio::analyze(&section, &options).unwrap().geometric;
        let size = (exact.xmax - exact.xmin).hypot(exact.ymax - exact.ymin);
        let assert_agree = |ours: &sectio::Geometric, polygons: &geo::MultiPolygon, missed: f64| {
            assert_within(polygons.signed_area(), ours.area, missed);
            let centroid = polygons.centroid().unwrap();
            assert_within((centroid.x() - ours.cx).hypot(centroid.y() - ours.cy), 0.0, missed / ours.area * size);
        };
        let accuracy = 1e-6 * size;
        assert_agree(&exact, &section.to_geo(accuracy).unwrap(), accuracy * exact.perimeter);

        // On the polygon itself, only rounding is left.
        let polygons = section.to_geo(1e-3 * size).unwrap();
        let straight = sectio::analyze(&Section::try_from(&polygons).unwrap(), &options).unwrap().geometric;
        assert_agree(&straight, &polygons, 1e-12 * straight.area);
    }
}

#[test]
fn torsion_and_shear_follow_every_similarity() {
    for seed in 0..6 {
        let change = Change::random(&mut Dice(fastrand::Rng::with_seed(!seed)), 100.0);
        let [first, second] =
            [NO_CHANGE, change].map(|change| analysed(&drawing(seed, &change), &[Group::Torsion, Group::Shear]));
        let (a, b, scale) = (first.torsion.unwrap(), second.torsion.unwrap(), change.scale);
        assert!(a.j_lower * scale.powi(4) <= b.j_upper && b.j_lower <= a.j_upper * scale.powi(4), "seed {seed}");
        assert_close(b.cw.unwrap(), a.cw.unwrap() * scale.powi(6), 2e-3);
        let (c, d) = (first.shear.unwrap(), second.shear.unwrap());
        assert_close(d.as_11.unwrap(), c.as_11.unwrap() * scale * scale, 2e-4);
        assert_close(d.as_22.unwrap(), c.as_22.unwrap() * scale * scale, 2e-4);
        for (before, after) in [([a.xs, a.ys], [b.xs, b.ys]), ([c.xs, c.ys], [d.xs, d.ys])] {
            let [x, y] = change.point(before[0].unwrap(), before[1].unwrap());
            assert_within((after[0].unwrap() - x).hypot(after[1].unwrap() - y), 0.0, 1e-3 * second.geometric.rp);
        }
    }
}

#[test]
fn one_random_section_of_each_kind_is_solved() {
    for seed in 0..random::KINDS.len() as u64 {
        let section = judge::read(&random::section_file(seed)).unwrap().unwrap();
        assert_eq!(judge::judge(&section, false).err(), None, "seed {seed}");
    }
}

/// With `again`, a much finer solution must confirm the errors that the result claims.
#[track_caller]
fn assert_solved(path: &std::path::Path, again: bool) {
    let file = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let section = judge::read(&file).unwrap().unwrap();
    assert_eq!(judge::judge(&section, again).err(), None, "{path:?}");
}

/// The folder's README says what is hard about each section.
#[test]
fn sections_that_strain_the_mesh_are_solved() {
    let paths: Vec<_> = glob::glob("fixtures/regressions/*.json").unwrap().map(Result::unwrap).collect();
    assert!(!paths.is_empty());
    for path in paths {
        assert_solved(&path, false);
    }
}

#[test]
fn a_peak_stress_that_is_hard_to_find_keeps_its_tolerance() {
    let regression = |name: &str| crate::support::fixture(&format!("regressions/{name}.json"));
    for name in ["peak-in-a-neck", "both-solutions-err-in-a-neck", "peak-between-samples"] {
        assert_solved(&regression(name), true);
    }
    let stepped = sectio::Section::read(regression("steps-that-grow-fillets"), &Default::default()).unwrap();
    assert_eq!(judge::judge(&stepped.grow(-0.002).unwrap(), true).err(), None);
    let cornered = sectio::Section::read(regression("corner-that-grows-a-tiny-fillet"), &Default::default()).unwrap();
    assert_eq!(judge::judge(&cornered.grow(-0.001_075).unwrap(), true).err(), None);
}

#[test]
fn a_warping_constant_that_is_slow_to_settle_keeps_its_tolerance() {
    for name in ["nearly-round-bar", "cw-of-two-materials"] {
        assert_solved(&crate::support::fixture(&format!("regressions/{name}.json")), true);
    }
}

/// The shear cases of the principal axes nearly cancel along x, so `as_x` is 55 times `as_22`.
#[test]
fn a_shear_area_that_is_a_small_difference_keeps_its_tolerance() {
    assert_solved(&crate::support::fixture("regressions/shear-cases-cancel.json"), true);
}

/// Both sections are large enough for the thread pool: the first for the triangle sum, the second for the solver.
#[test]
fn one_thread_and_two_give_the_same_bytes() {
    let folder = tempfile::tempdir().unwrap();
    for (count, groups) in [(70_000, "geometric"), (1600, "torsion,shear")] {
        let turn = |i: i32| std::f64::consts::TAU * f64::from(i) / f64::from(count);
        let outline: Vec<_> = (0..count).map(|i| [9.0 * turn(i).cos(), turn(i).sin()]).collect();
        let path = folder.path().join("large.json");
        std::fs::write(&path, crate::support::polygon(&outline).to_string()).unwrap();
        let run = |jobs| sectio(["analyze", path.to_str().unwrap(), "--json", "--only", groups, "--jobs", jobs]);
        let (one, two) = (run("1"), run("2"));
        assert!(one.json()["check"]["triangles"].as_i64().unwrap() >= i64::from(count - 2));
        assert_eq!(one.out, two.out);
    }
}
