//! Enclosing circle, walls and tongue ratio, on shapes whose answer is plain and against brute force.

use std::f64::consts::{PI, SQRT_2, TAU};

use glam::DVec2;
use sectio::{Analysis, Extrusion, Group, Options, Outline, Section};

use crate::support::{assert_close, assert_within, number, sectio};

type Loop = Vec<[f64; 3]>;

/// The bulge of a quarter circle.
const QUARTER: f64 = SQRT_2 - 1.0;

fn extrusion_only(section: &Section) -> sectio::Result<Analysis> {
    let mut options = Options::default();
    options.only = vec![Group::Extrusion];
    sectio::analyze(section, &options)
}

fn turned(section: &Section, degrees: f64) -> Extrusion {
    extrusion_only(&section.rotate(degrees).unwrap()).unwrap().extrusion.unwrap()
}

fn analysis(loops: &[Loop]) -> sectio::Result<Analysis> {
    let holes: Vec<&[[f64; 3]]> = loops[1..].iter().map(Vec::as_slice).collect();
    extrusion_only(&Section::from_loops(&loops[0], &holes)?)
}

/// The values, after checking that turning, moving, scaling and mirroring change none.
#[track_caller]
fn values(loops: &[Loop]) -> Extrusion {
    let plain = analysis(loops).unwrap();
    assert_eq!(plain.warnings, []);
    let plain = plain.extrusion.unwrap();
    for (angle, scale, mirror) in [(0.7_f64, 1.0, 1.0), (2.0, 1e-4, -1.0), (4.4, 1e3, 1.0)] {
        let (sin, cos) = angle.sin_cos();
        let map = |&[x, y, bulge]: &[f64; 3]| {
            [scale * mirror * (x * cos - y * sin + 300.0), scale * (x * sin + y * cos), mirror * bulge]
        };
        let moved: Vec<Loop> = loops.iter().map(|vertices| vertices.iter().map(map).collect()).collect();
        let moved = analysis(&moved).unwrap().extrusion.unwrap();
        assert_close(moved.circle_diameter / scale, plain.circle_diameter, 1e-10);
        assert_close(moved.wall_min / scale, plain.wall_min, 1e-5);
        assert_close(moved.wall_max / scale, plain.wall_max, 1e-5);
        assert_close(moved.tongue_ratio.unwrap(), plain.tongue_ratio.unwrap(), 1e-5);
    }
    plain
}

fn polygon(points: &[[f64; 2]]) -> Loop {
    points.iter().map(|&[x, y]| [x, y, 0.0]).collect()
}

fn circle(x: f64, y: f64, radius: f64) -> Loop {
    vec![[x - radius, y, 1.0], [x + radius, y, 1.0]]
}

fn regular(count: u32, radius: f64) -> Loop {
    (0..count)
        .map(|i| (TAU * f64::from(i) / f64::from(count)).sin_cos())
        .map(|(sin, cos)| [radius * cos, radius * sin, 0.0])
        .collect()
}

#[track_caller]
fn assert_walls(found: &Extrusion, thinnest: f64, thickest: f64) {
    assert_close(found.wall_min, thinnest, 1e-8);
    assert_close(found.wall_max, thickest, 1e-8);
}

#[test]
fn a_tube_has_one_wall() {
    let tube = values(&[circle(0.0, 0.0, 50.0), circle(0.0, 0.0, 44.0)]);
    assert_walls(&tube, 6.0, 6.0);
    assert_close(tube.circle_diameter, 100.0, 1e-12);
    assert_close(tube.outer_perimeter, 100.0 * PI, 1e-12);
    assert_close(tube.inner_perimeter, 88.0 * PI, 1e-12);
    assert_eq!((tube.tongue_ratio, tube.tongue_at, tube.kg_per_m), (Some(0.0), None, None));
}

#[test]
fn an_eccentric_bore_makes_a_thin_side_and_a_thick_side() {
    let tube = values(&[circle(0.0, 0.0, 50.0), circle(3.0, 4.0, 40.0)]);
    assert_walls(&tube, 5.0, 15.0);
    assert_within(tube.wall_min_at[0], 0.6 * 47.5, 1e-6);
    assert_within(tube.wall_max_at[1], -0.8 * 42.5, 1e-6);
}

#[test]
fn solid_shapes_are_as_thin_as_they_are_thick() {
    assert_walls(&values(&[circle(0.0, 0.0, 7.0)]), 14.0, 14.0);
    assert_walls(&values(&[polygon(&[[0.0, 0.0], [9.0, 0.0], [9.0, 2.0], [0.0, 2.0]])]), 2.0, 2.0);
    let triangle = values(&[polygon(&[[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]])]);
    assert_walls(&triangle, 2.0, 2.0);
    assert_close(triangle.circle_diameter, 5.0, 1e-12);
    assert_close(values(&[regular(3, 10.0)]).circle_diameter, 20.0, 1e-12);
}

#[test]
fn corners_and_rounded_tips_are_not_walls() {
    let angle = vec![
        [0.0, 0.0, 0.0],
        [40.0, 0.0, 1.0],
        [40.0, 4.0, 0.0],
        [4.0, 4.0, 0.0],
        [4.0, 29.0, QUARTER],
        [3.0, 30.0, 0.0],
        [0.0, 30.0, 0.0],
    ];
    assert_walls(&values(&[angle]), 4.0, 8.0 * (2.0 - SQRT_2));
}

#[test]
fn a_bead_on_a_plate_is_not_a_wall() {
    for bulge in [1.0, 0.95] {
        let plate = vec![
            [0.0, 0.0, 0.0],
            [30.0, 0.0, 0.0],
            [30.0, 3.0, 0.0],
            [9.0, 3.0, bulge],
            [8.0, 3.0, 0.0],
            [0.0, 3.0, 0.0],
        ];
        assert_close(values(&[plate]).wall_min, 3.0, 1e-9);
    }
}

#[test]
fn a_bead_flush_with_a_face_is_not_a_wall() {
    for bulge in [1.0, 1.0 - 1e-5, 1.0 + 1e-5, 0.95] {
        let plate = vec![[0.0, 0.0, 0.0], [30.0, 0.0, 0.0], [30.0, 3.0, bulge], [29.0, 3.0, 0.0], [0.0, 3.0, 0.0]];
        assert_close(values(&[plate]).wall_min, 3.0, 1e-9);
    }
}

#[test]
fn a_face_counts_up_to_its_end() {
    // The circle touches the last side at (3, 1) and passes through (−1, 3): chord² over the height above that side.
    let lobe = [[3.0, 1.0], [3.94, 2.88], [-0.06, 4.88], [-1.0, 3.0], [-12.0, 3.0], [-12.0, -14.0], [-2.0, -14.0]];
    assert_close(values(&[polygon(&lobe)]).wall_min, 20.0 / (14.0 / 10_f64.sqrt()), 1e-9);
}

#[test]
fn a_neck_as_wide_as_a_bead_beside_it_is_a_wall() {
    let mut lobes = polygon(&[[1.0, 2.0], [-2.0, 3.0], [-2.0, 1.0], [-9.0, -20.0], [20.0, -9.0]]);
    (lobes[0][2], lobes[1][2]) = (1.0, 1.0);
    assert_close(values(&[lobes]).wall_min, 10_f64.sqrt(), 1e-9);
}

#[test]
fn a_horn_that_opens_beyond_20_degrees_is_a_wall_where_it_closes_again() {
    let horn = vec![[-3.0, 0.0, -1.0], [-4.0, -5.0, QUARTER], [0.0, -4.0, 0.0], [9.0, -4.0, 0.0], [9.0, 9.0, 0.0]];
    // The arcs' centres are 1 apart. From the circle's centre they are outer − r and inner + r away, 20° apart.
    let (outer, inner) = (8.5_f64.sqrt(), 6.5_f64.sqrt());
    let sum_squared = (outer + inner).powi(2);
    let spread = (sum_squared - (sum_squared - 1.0) / 10_f64.to_radians().cos().powi(2)).sqrt();
    assert_close(values(&[horn]).wall_min, outer - inner + spread, 1e-7);
}

#[test]
fn a_tapered_fin_is_thinnest_at_its_tip() {
    let (sin, cos) = 3_f64.to_radians().sin_cos();
    let root = cos + (20.0 + sin) * sin / cos;
    let tip = [cos, 20.0 + sin, (174_f64 / 4.0).to_radians().tan()];
    let fin = vec![
        [-20.0, -6.0, 0.0],
        [20.0, -6.0, 0.0],
        [20.0, 0.0, 0.0],
        [root, 0.0, 0.0],
        tip,
        [-cos, 20.0 + sin, 0.0],
        [-root, 0.0, 0.0],
        [-20.0, 0.0, 0.0],
    ];
    let fin = values(&[fin]);
    assert_close(fin.wall_min, 2.0, 1e-7);
    assert_within(fin.wall_min_at[1], 20.0, 1e-5);
}

#[test]
fn a_notch_or_a_small_hole_thins_a_wall() {
    let notched = polygon(&[[0.0, 0.0], [90.0, 0.0], [90.0, 5.0], [31.0, 5.0], [30.0, 2.0], [29.0, 5.0], [0.0, 5.0]]);
    assert_walls(&values(&[notched]), 2.0, 5.0);
    let plate = polygon(&[[0.0, 0.0], [90.0, 0.0], [90.0, 5.0], [0.0, 5.0]]);
    assert_walls(&values(&[plate, circle(71.0, 3.0, 0.5)]), 1.5, 5.0);
}

#[test]
fn a_sharp_notch_is_a_neck_and_a_pocket() {
    let found = values(&[polygon(&[
        [0.0, 0.0],
        [30.0, 0.0],
        [30.0, 12.0],
        [11.0, 12.0],
        [10.0, 2.0],
        [9.0, 12.0],
        [0.0, 12.0],
    ])]);
    assert_close(found.wall_min, 2.0, 1e-9);
    assert_close(found.tongue_ratio.unwrap(), 2.5, 1e-6);
}

#[test]
fn a_knife_edge_is_named_and_left_out() {
    let blade = values(&[polygon(&[[0.0, 0.0], [60.0, 0.0], [45.0, 3.0], [0.0, 3.0]])]);
    assert_walls(&blade, 3.0, 3.0);
    assert_eq!(blade.knife_edge_at, Some([60.0, 0.0]));
}

#[test]
fn a_hole_that_touches_the_outline_leaves_no_wall() {
    let square = polygon(&[[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 9.0]]);
    let found = analysis(&[square, polygon(&[[4.0, 0.0], [6.0, 3.0], [2.0, 3.0]])]).unwrap().extrusion.unwrap();
    assert_eq!((found.wall_min, found.wall_min_at), (0.0, [4.0, 0.0]));
}

#[test]
fn a_pinch_beside_a_slit_leaves_no_wall() {
    // A slit from (0, 0) to (1, 1) cuts off a triangle, and a pocket closes at its end.
    let triangle = [[-4.0, 0.0], [0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 0.0]];
    let pocket = [[1.0, 1.0], [1.0, 2.0], [2.0, 2.0], [2.0, 1.0], [1.0, 1.0], [5.0, 0.0], [5.0, 6.0], [-4.0, 6.0]];
    for side in [1.0, -1.0] {
        let outline = triangle.iter().chain(&pocket).map(|&[x, y]| [side * x, y, 0.0]).collect();
        let found = analysis(&[outline]).unwrap().extrusion.unwrap();
        assert_eq!((found.wall_min, found.wall_min_at), (0.0, [side, 1.0]));
    }
}

#[test]
fn the_throat_of_an_unequal_channel_is_at_its_shorter_flange() {
    let channel = [[0.0, 0.0], [4.0, 0.0], [4.0, 12.0], [3.0, 12.0], [3.0, 1.0], [1.0, 1.0], [1.0, 7.0], [0.0, 7.0]];
    assert_close(values(&[polygon(&channel)]).tongue_ratio.unwrap(), 6.0 / 2.0, 1e-9);
}

#[test]
fn the_gap_under_a_round_overhang_slants() {
    // From the lip, 1 above the floor, a chord that lands x farther out gives (area + x/2) / (1 + x²).
    let peak = |area: f64| 0.5 * (area + area.hypot(0.5));
    let overhang = |root: f64, bulge: f64| {
        let mut outline = polygon(&[[-2.0, -1.0], [2.0, -1.0], [2.0, 0.0], [root, 0.0], [1.0, 1.0], [-2.0, 3.0]]);
        outline[3][2] = -bulge;
        values(&[outline]).tongue_ratio.unwrap()
    };
    assert_close(overhang(0.0, QUARTER), peak(PI / 4.0), 1e-7);
    assert_close(overhang(1.0, 1.0), peak(PI / 8.0), 1e-7);
    // A rounded bulge leaves a kink where the floor meets the arc, and changes the area by less than its error.
    for error in [-1e-5, 1e-5] {
        assert_within(overhang(1.0, 1.0 + error), peak(PI / 8.0), 1e-5);
    }
}

#[test]
fn the_ratio_may_peak_between_a_lip_and_a_round_wall() {
    let groove = vec![[0.0, -4.0, 0.0], [5.0, -2.0, 1.0], [2.0, 0.0, -QUARTER], [3.0, 3.0, 0.0], [-3.0, 0.0, 0.0]];
    // A chord from the lip at (3, 3) to the half circle closes a triangle, plus one segment and less another.
    let ratio = |angle: f64| {
        let (sin, cos) = angle.sin_cos();
        let (x, y) = (3.5 - 1.5 * cos + sin, -1.0 + cos + 1.5 * sin);
        let area = 0.5 * (3.0 * (x - 2.0) - y) + 2.5 * (PI / 2.0 - 1.0) - 1.625 * (angle - sin);
        area / ((x - 3.0).powi(2) + (y - 3.0).powi(2))
    };
    let peak = (0..2000).map(|step| ratio(1e-3 * f64::from(step))).fold(0.0, f64::max);
    assert_close(values(&[groove]).tongue_ratio.unwrap(), peak, 1e-6);
}

#[test]
fn the_tongue_of_a_channel_is_its_depth_over_its_width() {
    let channel = polygon(&[
        [0.0, 0.0],
        [14.0, 0.0],
        [14.0, 32.0],
        [12.0, 32.0],
        [12.0, 2.0],
        [2.0, 2.0],
        [2.0, 32.0],
        [0.0, 32.0],
    ]);
    let found = values(&[channel]);
    assert_close(found.tongue_ratio.unwrap(), 3.0, 1e-9);
    assert_close(found.tongue_gap.unwrap(), 10.0, 1e-9);
    assert_within(found.tongue_at.unwrap()[1], 32.0, 1e-8);
}

#[test]
fn the_mouth_of_a_lipped_channel_is_its_gap() {
    let lower = [[0.0, 0.0], [8.0, 0.0], [8.0, 2.0], [7.0, 2.0], [7.0, 1.0], [1.0, 1.0]];
    let upper = lower.iter().rev().map(|&[x, y]| [x, 20.0 - y]);
    let found = values(&[polygon(&lower.into_iter().chain(upper).collect::<Vec<_>>())]);
    assert_close(found.tongue_ratio.unwrap(), (6.0 * 18.0 + 16.0) / 256.0, 1e-9);
}

#[test]
fn the_gap_of_a_slot_is_its_throat() {
    // A 16 × 10 pocket, closed to 4 by two lips that end in half circles of radius 1.
    let right =
        [[10.0, 0.0, 0.0], [10.0, 14.0, 0.0], [3.0, 14.0, 1.0], [3.0, 12.0, 0.0], [8.0, 12.0, 0.0], [8.0, 2.0, 0.0]];
    let left = [
        [-8.0, 2.0, 0.0],
        [-8.0, 12.0, 0.0],
        [-3.0, 12.0, 1.0],
        [-3.0, 14.0, 0.0],
        [-10.0, 14.0, 0.0],
        [-10.0, 0.0, 0.0],
    ];
    let found = values(&[[right, left].concat()]);
    assert_close(found.tongue_gap.unwrap(), 4.0, 1e-9);
    assert_close(found.tongue_ratio.unwrap(), (160.0 + 6.0 - PI / 2.0) / 16.0, 1e-8);
}

#[test]
fn a_slit_is_a_gap_without_width() {
    let cracked = polygon(&[[0.0, 0.0], [20.0, 0.0], [20.0, 3.0], [8.0, 3.0], [20.0, 3.0], [20.0, 10.0], [0.0, 10.0]]);
    let found = analysis(&[cracked]).unwrap();
    assert_eq!(found.warnings.last().unwrap().code, "closed-gap");
    let found = found.extrusion.unwrap();
    assert_eq!(found.tongue_ratio, None);
    assert_close(found.wall_min, 3.0, 1e-8);
}

#[test]
fn a_contact_on_the_axis_is_found_whatever_the_sign_of_zero() {
    let pocket = [[0.0, 0.0], [1.0, 2.0], [0.0, 3.0], [-1.0, 2.0]];
    let rest = [[-0.0, 0.0], [-4.0, -1.0], [-4.0, 5.0], [-0.0, 6.0], [4.0, 5.0], [4.0, -1.0]];
    let found = analysis(&[polygon(&[&pocket[..], &rest].concat())]).unwrap();
    assert_eq!(found.extrusion.unwrap().tongue_ratio, None);
}

#[test]
fn finely_divided_outlines_give_the_walls_of_their_curves() {
    for count in [100, 5000] {
        let flat = (PI / f64::from(count)).cos();
        let tube = analysis(&[regular(count, 50.0), regular(count, 44.0)]).unwrap().extrusion.unwrap();
        assert_close(tube.wall_min, 6.0 * flat, 1e-5);
        assert_close(analysis(&[regular(count, 50.0)]).unwrap().extrusion.unwrap().wall_max, 100.0 * flat, 1e-6);
    }
}

#[test]
fn an_ellipse_is_thinnest_where_its_faces_are_20_degrees_apart_however_it_is_turned() {
    for (a, b) in [(5.0_f64, 2.0), (5.0, 4.0), (30.0, 2.0)] {
        // At this parameter each face leans by 10°. The circle that touches there has its centre on the long axis.
        let (sine, cosine) = (b / a / 10_f64.to_radians().tan()).atan().sin_cos();
        let exact = 2.0 * b / a * (a * sine).hypot(b * cosine);
        let ellipse = Section::shape("ellipse", &[("a", a), ("b", b)]).unwrap();
        for degrees in [0.0, 41.0, 124.8] {
            let found = turned(&ellipse, degrees);
            assert_within(found.wall_min, exact, 2e-7 * 2.0 * a);
        }
    }
}

#[test]
fn a_stout_ellipse_is_as_thick_as_its_short_axis_however_it_is_turned() {
    let (a, b) = (24.351, 35.544);
    let ellipse = Section::shape("ellipse", &[("a", a), ("b", b)]).unwrap();
    for degrees in [0.0, 323.096_870_614_441_6, 305.821_527_130_327_7] {
        let found = turned(&ellipse, degrees);
        assert_within(found.wall_max, 2.0 * a, 1e-6 * 2.0 * b);
    }
}

#[test]
fn a_crescent_between_an_ellipse_and_a_circle_is_thinnest_where_its_faces_are_20_degrees_apart() {
    let (a, b, bite_centre, bite_radius) = (30.247, 24.375, DVec2::new(-25.07, 11.89), 38.164_f64);
    // The circle that touches the ellipse at a parameter and the bite from outside, and the angle between the two faces.
    let fitting = |t: f64| {
        let foot = DVec2::new(a * t.cos(), b * t.sin());
        let inward = -DVec2::new(b * t.cos(), a * t.sin()).normalize();
        let from_bite = foot - bite_centre;
        let radius = (from_bite.length_squared() - bite_radius.powi(2)) / (2.0 * (bite_radius - inward.dot(from_bite)));
        (radius, (-inward).angle_to(from_bite + radius * inward).abs().to_degrees())
    };
    let diameter_at_end = |mut within: f64, mut beyond: f64| {
        assert!(fitting(within).1 < 20.0 && fitting(beyond).1 > 20.0);
        for _ in 0..60 {
            let middle = within.midpoint(beyond);
            if fitting(middle).1 < 20.0 { within = middle } else { beyond = middle }
        }
        2.0 * fitting(within).0
    };
    let exact = diameter_at_end(-0.3, 0.8).min(diameter_at_end(-0.3, -1.6));

    let ellipse = Section::from_outlines(&Outline::ellipse([0.0, 0.0], a, b), &[]).unwrap();
    let bite = Section::from_outlines(&Outline::circle(bite_centre.into(), bite_radius), &[]).unwrap();
    let crescent = ellipse.difference(&bite).unwrap();
    for degrees in [0.0, 35.966, 97.184, 200.0] {
        let found = turned(&crescent, degrees);
        assert_within(found.wall_min, exact, 2e-7 * 2.0 * a);
    }
}

#[test]
fn an_ellipse_and_the_mass_of_a_bar() {
    let ellipse = sectio(["analyze", "ellipse:a=5,b=2", "--json", "--only", "extrusion"]).json();
    assert_close(number(&ellipse, "extrusion.circle_diameter"), 10.0, 1e-12);
    assert_within(number(&ellipse, "extrusion.wall_max"), 4.0, 2e-5);

    let arguments = ["analyze", "rectangle:b=2,h=1", "--units", "in", "--material", "steel", "--only", "extrusion"];
    let bar = sectio(arguments.into_iter().chain(["--json"])).json();
    let kg_per_m = 7850.0 * 2.0 * 0.0254 * 0.0254;
    assert_close(number(&bar, "extrusion.kg_per_m"), kg_per_m, 1e-12);
    assert_close(number(&bar, "extrusion.factor"), 6.0 * 25.4 / kg_per_m, 1e-12);
    assert!(sectio(arguments).out.contains("6.806  lb/ft"));
}

/// A star-shaped loop, with arcs for some of its sides.
fn random_loop(random: &mut fastrand::Rng, [x, y]: [f64; 2], size: f64) -> Loop {
    let count = random.u32(3..14);
    let vertex = |i: u32| {
        let (sin, cos) = (TAU * (f64::from(i) + 0.7 * random.f64()) / f64::from(count)).sin_cos();
        let radius = size * (0.4 + 0.6 * random.f64());
        [x + radius * cos, y + radius * sin, if random.bool() { 0.0 } else { 0.8 * random.f64() - 0.4 }]
    };
    (0..count).map(vertex).collect()
}

/// Points along the loops, at most `step` apart, each with the normal on its left.
fn samples(loops: &[Loop], step: f64) -> Vec<[f64; 4]> {
    let mut samples = Vec::new();
    for (index, vertices) in loops.iter().enumerate() {
        let side = if index == 0 { 1.0 } else { -1.0 };
        for (&[x, y, bulge], next) in vertices.iter().zip(vertices.iter().cycle().skip(1)) {
            let (chord, heading) = ((next[0] - x).hypot(next[1] - y), (next[1] - y).atan2(next[0] - x));
            let (half, count) = (2.0 * (bulge + 1e-12).atan(), (1.2 * chord / step).ceil());
            for t in (0..=count as u32).map(|i| f64::from(i) / count) {
                let (reach, towards) = (chord * (t * half).sin() / half.sin(), heading + (t - 1.0) * half);
                let (sin, cos) = (heading + (2.0 * t - 1.0) * half).sin_cos();
                samples.push([x + reach * towards.cos(), y + reach * towards.sin(), -side * sin, side * cos]);
            }
        }
    }
    samples
}

#[test]
fn random_sections_agree_with_brute_force() {
    const STEP: f64 = 0.02;
    let (mut random, mut checked) = (fastrand::Rng::with_seed(6), 0);
    while checked < 60 {
        let mut loops = vec![random_loop(&mut random, [0.0; 2], 1.0)];
        for _ in 0..random.u32(0..4) {
            let centre = [random.f64() - 0.5, random.f64() - 0.5];
            loops.push(random_loop(&mut random, centre, 0.15));
        }
        let Ok(found) = analysis(&loops) else { continue };
        assert_eq!(found.warnings, [], "{loops:?}");
        let (found, samples) = (found.extrusion.unwrap(), samples(&loops, STEP));
        let distances = |[x, y]: [f64; 2]| samples.iter().map(move |sample| (sample[0] - x).hypot(sample[1] - y));
        let farthest = distances(found.circle_at).fold(0.0, f64::max);
        assert!((-1e-12..STEP * STEP * 10.0).contains(&(found.circle_diameter / 2.0 - farthest)), "{loops:?}");
        for (diameter, at) in [(found.wall_min, found.wall_min_at), (found.wall_max, found.wall_max_at)] {
            assert!((-1e-8..STEP).contains(&(distances(at).fold(f64::MAX, f64::min) - diameter / 2.0)), "{loops:?}");
        }
        for &[x, y, nx, ny] in samples.iter().step_by(3) {
            // In a sharp corner a circle would slip between the samples of the other side.
            if samples.iter().any(|other| {
                nx * other[2] + ny * other[3] < 0.0 && (other[0] - x).abs() + (other[1] - y).abs() < 2.0 * STEP
            }) {
                continue;
            }
            let circles = samples.iter().filter_map(|other| {
                let (dx, dy) = (other[0] - x, other[1] - y);
                let (height, chord) = (nx * dx + ny * dy, dx.hypot(dy));
                (height > 1e-9).then(|| (chord * chord / height, height / chord))
            });
            let (diameter, squareness) = circles.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
            assert!(diameter < found.wall_max + STEP / 2.0, "{loops:?}");
            let is_facing = squareness > 0.995 && diameter > 4.0 * STEP && found.knife_edge_at.is_none();
            assert!(!is_facing || diameter > found.wall_min - 1e-8, "{loops:?}");
        }
        checked += 1;
    }
}
