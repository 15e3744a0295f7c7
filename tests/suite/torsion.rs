//! Torsion and shear against closed forms, series and published values.

use std::f64::consts::PI;

use serde_json::{Value, json};

use crate::support::{analysis, assert_close, assert_within, number, polygon, warning_codes};

fn with_nu(mut file: Value, nu: f64) -> Value {
    (file["materials"], file["parts"][0]["material"]) = (json!({"m": {"e": 1, "nu": nu}}), json!("m"));
    file
}

fn rectangle(b: f64, h: f64) -> Value {
    polygon(&[[0.0, 0.0], [b, 0.0], [b, h], [0.0, h]])
}

#[track_caller]
fn assert_bounds(result: &Value, exact: f64, known_to: f64) {
    let (lower, upper) = (number(result, "torsion.j_lower"), number(result, "torsion.j_upper"));
    assert!(lower <= exact * (1.0 + known_to) && exact * (1.0 - known_to) <= upper, "{lower} to {upper}, not {exact}");
}

fn shear_factors(result: &Value) -> [f64; 2] {
    ["shear.as_x", "shear.as_y"].map(|key| number(result, "geometric.area") / number(result, key))
}

#[test]
fn rectangles_match_their_series() {
    for (b, j, cw) in [(1.0, 0.140_577_014_955, 1.344_023_455_7e-4), (2.0, 0.457_363_354_239, 0.020_322_671_769)] {
        let result = analysis(&rectangle(b, 1.0), 1e-8);
        assert_bounds(&result, j, 1e-11);
        assert_close(number(&result, "torsion.j"), j, 1e-8);
        assert_close(number(&result, "torsion.cw"), cw, 1e-7);
    }
    let [along, across] = shear_factors(&analysis(&rectangle(2.0, 1.0), 1e-8));
    assert_close(along, 1.200_564_18, 2e-8);
    assert_close(across, 1.274_791_63, 2e-8);
    let without_contraction = analysis(&with_nu(rectangle(2.0, 1.0), 0.0), 1e-4);
    shear_factors(&without_contraction).into_iter().for_each(|factor| assert_close(factor, 1.2, 1e-10));
    assert_close(1e6 / number(&analysis(&rectangle(100.0, 50.0), 1e-8), "torsion.wt"), 16.268_208, 1e-4);
}

#[test]
fn triangle_and_ellipse_match_their_closed_forms() {
    let root = 3_f64.sqrt();
    let ellipse = json!({"parts": [{"shape": "ellipse", "a": 2, "b": 1}]});
    for (file, j, cw, wt) in [
        (polygon(&[[0.0, 0.0], [2.0, 0.0], [1.0, root]]), root / 5.0, root * 64.0 / 40320.0, 0.4),
        (ellipse, 1.6 * PI, PI / 3.0 * 0.36, PI),
    ] {
        let result = analysis(&file, 1e-6);
        assert_bounds(&result, j, 0.0);
        assert_close(number(&result, "torsion.cw"), cw, 1e-5);
        assert_close(number(&result, "torsion.wt"), wt, 1e-3);
        assert_eq!(result["torsion"]["wt_singular"], false);
    }
}

#[test]
fn rings_add_by_their_own_shear_modulus() {
    let ring = |r: f64, material: &str| json!({"shape": "circle", "r": r, "material": material});
    let materials = json!({"a": {"e": 200, "nu": 0.25}, "b": {"e": 30, "nu": 0.2}, "c": {"e": 70, "nu": 0.4}});
    let file =
        json!({"units": "mm", "materials": materials, "parts": [ring(3.0, "a"), ring(2.0, "b"), ring(1.0, "c")]});
    let result = analysis(&file, 1e-6);
    assert_close(number(&result, "stiffness.gj"), PI / 2.0 * (80.0 * 65.0 + 12.5 * 15.0 + 25.0), 1e-6);
    assert_close(number(&result, "stiffness.eixx"), PI / 4.0 * (200.0 * 65.0 + 30.0 * 15.0 + 70.0), 1e-12);
    assert_close(number(&result, "stiffness.ea"), PI * (200.0 * 5.0 + 30.0 * 3.0 + 70.0), 1e-12);
}

/// The energy of the exact flexure stresses in a round bar is V²/(GA) times (7 + 14ν + 8ν²) / (6(1 + ν)²).
#[test]
fn a_round_bar_has_its_exact_shear_area() {
    let result = analysis(&json!({"parts": [{"shape": "circle", "r": 5}]}), 1e-7);
    shear_factors(&result).into_iter().for_each(|factor| assert_close(factor, 11.92 / 10.14, 1e-7));
}

/// Pilkey, Analysis and Design of Elastic Beams, B.2 and B.7, as quoted by sectionproperties. They are finite-element
/// results themselves.
#[test]
fn pilkeys_channel_and_arc_match() {
    let channel =
        [[-0.5, -9.5], [8.0, -9.5], [8.0, -8.5], [0.5, -8.5], [0.5, 8.5], [8.0, 8.5], [8.0, 9.5], [-0.5, 9.5]];
    let (x, bulge) = (0.75_f64.sqrt(), (PI / 6.0).tan());
    let arc = json!([[16.25 * x, 8.125, bulge], [-16.25 * x, 8.125], [-15.75 * x, 7.875, -bulge], [15.75 * x, 7.875]]);
    for (file, centre, expected) in [
        (polygon(&channel), "shear.xs", [11.28862, 12763.15, -2.86769, 3.40789, 2.15337]),
        (json!({"parts": [{"outline": arc}]}), "shear.ys", [1.38355, 1046.492, 17.83662, 1.50823, 4.60034]),
    ] {
        let result = analysis(&with_nu(file, 1.0 / 3.0), 1e-4);
        let found = ["torsion.j", "torsion.cw", centre]
            .map(|key| number(&result, key))
            .into_iter()
            .chain(shear_factors(&result));
        found.zip(expected).for_each(|(found, expected)| assert_close(found, expected, 3e-3));
    }
}

/// Thin-walled theory is right to about the ratio of wall to size.
#[test]
fn a_wall_of_a_thousandth_follows_thin_walled_theory() {
    let (b, h, t) = (400.0, 1000.0, 1.0);
    let (inner, outer) = (0.5 * (h - t), 0.5 * (h + t));
    let upper = [[0.5 * t, inner], [b, inner], [b, outer], [-0.5 * t, outer]];
    let points: Vec<[f64; 2]> = upper.into_iter().chain(upper.into_iter().rev().map(|[x, y]| [x, -y])).collect();
    let result = analysis(&polygon(&points), 1e-4);
    let (xs, cx) = (-3.0 * b * b / (6.0 * b + h), b * b / (2.0 * b + h));
    assert_close(number(&result, "torsion.j"), (2.0 * b + h) / 3.0, 1e-3);
    assert_close(number(&result, "torsion.xs"), xs, 1e-4);
    assert_close(number(&result, "torsion.cw"), b.powi(3) * h * h / 12.0 * (3.0 * b + 2.0 * h) / (6.0 * b + h), 1e-4);
    let flange = |x: f64| x.powi(4) / 2.0 + h * h * x * x / 4.0;
    let third = flange(b - cx) - flange(cx) - cx * (cx * cx * h + h.powi(3) / 12.0);
    assert_close(number(&result, "torsion.beta_y"), third / number(&result, "geometric.iyy") - 2.0 * (xs - cx), 1e-4);
    assert_within(number(&result, "torsion.beta_x"), 0.0, 1e-4 * h);
    assert_eq!(result["torsion"]["wt_singular"], true);
}

#[test]
fn separate_parts_add_their_j_and_have_no_shear_centre() {
    for x in [30, 10] {
        let square = |x: i32, y: i32| json!({"shape": "rectangle", "b": 10, "h": 10, "at": [x, y]});
        let result = analysis(&json!({"parts": [square(0, 0), square(x, 10)]}), 1e-4);
        assert_bounds(&result, 2e4 * 0.140_577_014_955, 1e-11);
        assert!(
            result["torsion"]["xs"].is_null() && result["torsion"]["cw"].is_null() && result["shear"]["as_x"].is_null()
        );
        assert_eq!(warning_codes(&result), ["separate-parts"]);
    }
}

/// The series of a circular sector gives (64/π) Σ 1/(k²(k + 4)²) r⁴ over odd k for a full turn: 0.878 r⁴.
#[test]
fn a_slit_of_no_width_stays_open_and_is_named() {
    let result = analysis(&json!({"parts": [{"outline": [[0, 0], [1, 0, 1], [-1, 0, 1], [1, 0]]}]}), 1e-6);
    let terms = (0..4000).map(|n| f64::from(2 * n + 1)).map(|k| (k * (k + 4.0)).powi(-2));
    assert_close(number(&result, "torsion.j"), 64.0 / PI * terms.sum::<f64>(), 1e-6);
    assert_eq!(warning_codes(&result), ["zero-width-slit", "closed-gap"]);
}

/// J is at least T² / ∫|∇φ|², with T = 2∫φ, for any φ that is zero on the outline. For the section 0 < y < t(x) this
/// takes φ = g(x) y (t − y), integrated exactly in y and by the midpoint rule in x.
fn lower_bound_on_j([from, to]: [f64; 2], t: impl Fn(f64) -> f64, g: impl Fn(f64) -> f64) -> f64 {
    let steps = 20_000;
    let dx = (to - from) / f64::from(steps);
    let slope = |f: &dyn Fn(f64) -> f64, x: f64| (f(x + 0.25 * dx) - f(x - 0.25 * dx)) / (0.5 * dx);
    let mut torque = 0.0;
    let mut energy = 0.0;
    for step in 0..steps {
        let x = from + (f64::from(step) + 0.5) * dx;
        let (t, dt) = (t(x), slope(&t, x));
        let (g, dg) = (g(x), slope(&g, x));
        torque += g * t.powi(3) / 3.0 * dx;
        energy += g * g * (1.0 + dt * dt) * t.powi(3) / 3.0 * dx;
        energy += (g * dg * dt * t.powi(4) / 6.0 + dg * dg * t.powi(5) / 30.0) * dx;
    }
    torque * torque / energy
}

/// J is never above ∫t³/3 over a wall of thickness t, and a trial stress function bounds it from below.
#[test]
fn long_cusps_are_solved_to_their_ends() {
    let assert_between = |part: Value, lower: f64, upper: f64| {
        let result = analysis(&json!({ "parts": [part] }), 1e-4);
        assert!(!warning_codes(&result).contains(&"tolerance-not-reached"));
        let j = number(&result, "torsion.j");
        assert!(lower * (1.0 - 1e-4) < j && j < upper, "{j} is not between {lower} and {upper}");
    };
    for h in [0.05, 1.0] {
        let lower = lower_bound_on_j([-5.0, 5.0], |x| h * (-x * x).exp(), |_| 1.0);
        let upper = h.powi(3) / 3.0 * (PI / 3.0).sqrt();
        assert!(lower > 0.75 * upper);
        assert_between(json!({"between": {"x": [-5, 5], "upper": format!("{h} * exp(-x^2)")}}), lower, upper);
    }
    // The spandrel is thinnest along x, where t = 1 − y^0.1 and ∫t³/3 = 1/858. φ must also vanish on its upright side.
    let lower = lower_bound_on_j([0.0, 1.0], |x| x.powi(10), |x| (1.0 - x) / x.powi(8));
    let upper = 1.0 / 858.0;
    assert!(lower > 0.2 * upper);
    assert_between(json!({"shape": "spandrel", "b": 1, "h": 1, "n": 10}), lower, upper);
}

#[test]
fn a_hole_that_touches_the_outside_opens_the_section_and_one_that_nearly_does_leaves_it_closed() {
    let tube = |gap: f64| json!({"parts": [{"outline": [[-5, 0, 1], [5, 0, 1]], "holes": [[[-4.0 - gap, 0, 1], [5.0 - gap, 0, 1]]]}]});
    let [open, closed] = [0.0, 1e-3].map(|gap| analysis(&tube(gap), 1e-4));
    assert_eq!((warning_codes(&open), warning_codes(&closed)), (vec!["point-contact", "closed-gap"], vec![]));
    assert!(number(&closed, "torsion.j_lower") > 3.0 * number(&open, "torsion.j_upper"));
}

/// Round tips far from the centroid need higher orders. A first mesh without them misses, and the next has far more.
#[test]
fn ten_times_the_fins_need_about_ten_times_the_unknowns() {
    let unknowns = |fins: u32| {
        let length = 6.0 * f64::from(fins);
        let mut outline = vec![[0.0, 0.0, 0.0], [length, 0.0, 0.0], [length, 5.0, 0.0]];
        for x in (0..fins).rev().map(|fin| 6.0 * f64::from(fin)) {
            outline.extend([[x + 4.0, 5.0, 0.0], [x + 4.0, 30.0, 1.0], [x + 2.0, 30.0, 0.0], [x + 2.0, 5.0, 0.0]]);
        }
        outline.push([0.0, 5.0, 0.0]);
        number(&analysis(&json!({"parts": [{"outline": outline}]}), 1e-4), "torsion.unknowns")
    };
    assert!(unknowns(300) < 11.0 * unknowns(30));
}
