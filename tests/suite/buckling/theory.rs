//! Single half-waves against plate theory, beam theory and another finite-element program.

use std::f64::consts::PI;

use sectio::{Axis, BucklingKind, Material};

use super::{ACCURACY, E, G, NU, column, loads, mode, sample, shape, study};
use crate::library_support::codes;
use crate::support::assert_close;

/// The k of σ = k π² E (t/b)² / (12 (1 − ν²)).
fn plate_coefficient(stress: f64, width: f64, thickness: f64) -> f64 {
    stress * 12.0 * (1.0 - NU * NU) / (PI * PI * E) * (width / thickness).powi(2)
}

#[test]
fn the_walls_of_a_thin_square_tube_are_plates_with_k_of_4() {
    let tube = shape("rectangle:b=100.25,h=100.25")
        .difference(&shape("rectangle:b=99.75,h=99.75").translate(0.25, 0.25).unwrap());
    let tube = tube.unwrap();
    for (half_wave, k) in [(100.0, 4.0), (50.0, 6.25)] {
        let mode = mode(&tube, column(), half_wave);
        assert_close(plate_coefficient(mode.stress, 100.0, 0.25), k, ACCURACY);
        assert_eq!(mode.kind, BucklingKind::Local);
    }
}

#[test]
fn a_long_outstand_has_k_of_0_425() {
    // The legs of an equal angle turn about its heel. What the heel and the tips add goes as t/b, which is 0.1 % here.
    let mode = mode(&shape("angle:h=100.05,b=100.05,t=0.1"), column(), 5000.0);
    let k = 6.0 * (1.0 - NU) / (PI * PI) + (100.0_f64 / 5000.0).powi(2);
    assert_close(plate_coefficient(mode.stress, 100.0, 0.1), k, ACCURACY);
    assert_close(k, 0.425, 3e-3);
}

#[test]
fn long_columns_have_eulers_load_however_long_they_are() {
    let bar = mode(&shape("circle:r=5"), column(), 2000.0);
    assert_close(bar.factor, PI.powi(3) * E * 5_f64.powi(4) / 4.0 / 2000_f64.powi(2), 1e-4);
    assert_eq!(bar.kind, BucklingKind::Global);

    // Plain finite elements lose every digit of this one.
    let cee = sample("cee-9cs.json");
    let euler = PI * PI * 29_500.0 * study(&cee).analysis().geometric.iyy / 80_000_f64.powi(2);
    assert_close(mode(&cee, column(), 80_000.0).factor, euler, 1e-4);
}

#[test]
fn a_narrow_beam_tips_at_the_classical_moment() {
    let (depth, width, length) = (100.0_f64, 4.0_f64, 10_000.0);
    let iyy = depth * width.powi(3) / 12.0;
    let j = depth * width.powi(3) / 3.0 * (1.0 - 0.630 * width / depth);
    let mode = mode(&shape("rectangle:b=4,h=100"), loads(0.0, 1.0, 0.0), length);
    assert_close(mode.factor, PI / length * (E * iyy * G * j).sqrt(), ACCURACY);
    assert_close(mode.stress, mode.factor * 6.0 / (width * depth * depth), 1e-12);
}

#[test]
fn a_material_with_its_own_shear_modulus_twists_by_that_and_is_warned_of() {
    let mut timber = Material::isotropic("timber", E, NU);
    timber.g = G / 4.0;
    let beam = shape("rectangle:b=4,h=100");
    let moment = |section| mode(section, loads(0.0, 1.0, 0.0), 10_000.0);
    let with_grain = beam.with_material(&timber).unwrap();
    let with_grain = moment(&with_grain);
    assert_close(with_grain.factor, 0.5 * moment(&beam).factor, ACCURACY);
    assert_eq!(codes(&with_grain.warnings), ["not-isotropic"]);
}

#[test]
fn an_incompressible_material_does_not_lock() {
    let bar = shape("rectangle:b=10,h=20").with_material(&Material::isotropic("rubber", 5.0, 0.5)).unwrap();
    assert_close(mode(&bar, column(), 1000.0).factor, PI * PI * 5.0 * 20e3 / 12.0 / 1e6, ACCURACY);
}

/// The values are NGSolve's at order 4, as `fixtures/buckling/README.md` says.
#[test]
fn sharp_corners_and_two_metals_agree_with_ngsolve() {
    for (name, loads, half_wave, factor) in [
        ("sharp-angle.json", loads(-1000.0, 0.0, 0.0), 150.0, 4860.08),
        ("two-metals.json", loads(-1000.0, 0.0, 0.0), 160.0, 44.6847),
        ("two-metals.json", loads(0.0, 1e6, 0.0), 100.0, 30.1302),
        ("open-mullion.json", loads(-5000.0, 0.0, 1e5), 400.0, 17.5116),
    ] {
        assert_close(mode(&sample(name), loads, half_wave).factor, factor, ACCURACY);
    }
}

#[test]
fn a_factor_survives_moving_turning_mirroring_and_scaling() {
    let angle = shape("angle:h=60,b=40,t=3");
    let (n, mx, my) = (-1000.0, 2e4, -1e4);
    let original = mode(&angle, loads(n, mx, my), 80.0);
    let (sine, cosine) = 37_f64.to_radians().sin_cos();
    for (section, loads, scale) in [
        (angle.translate(4e5, -7e5), loads(n, mx, my), 1.0),
        (angle.rotate(37.0), loads(n, cosine * mx - sine * my, sine * mx + cosine * my), 1.0),
        (angle.mirror(Axis::X), loads(n, -mx, my), 1.0),
        (angle.scale(1e-4), loads(1e-8 * n, 1e-12 * mx, 1e-12 * my), 1e-4),
        (angle.scale(1e3), loads(1e6 * n, 1e9 * mx, 1e9 * my), 1e3),
    ] {
        let placed = mode(&section.unwrap(), loads, 80.0 * scale);
        assert_close(placed.factor, original.factor, placed.error.max(original.error));
        assert_close(placed.stress / placed.factor, original.stress / original.factor, 1e-8);
        assert_eq!(placed.kind, original.kind);
    }
}

#[test]
fn separate_parts_buckle_alone_and_are_warned_of() {
    let (stout, slim) = (shape("rectangle:b=20,h=20"), shape("rectangle:b=5,h=20"));
    let both = mode(&stout.union(&slim.translate(40.0, 0.0).unwrap()).unwrap(), column(), 1000.0);
    assert_close(both.stress, PI * PI * E * 25.0 / 12.0 / 1e6, ACCURACY);
    assert_eq!(both.kind, BucklingKind::Global);
    assert!(codes(&both.warnings).contains(&"separate-parts"));
    for outline in &both.outlines {
        let expected = if outline.points[0][0] > 30.0 { 1.0 } else { 0.0 };
        assert!(outline.displacements.iter().all(|[u, v]| (u - expected).abs() < 1e-2 && v.abs() < 1e-2));
    }
}

#[test]
fn the_outline_of_a_buckled_plate_is_half_a_sine_wave() {
    let tube = shape("rectangle:b=101,h=101").difference(&shape("rectangle:b=99,h=99").translate(1.0, 1.0).unwrap());
    let mode = mode(&tube.unwrap(), column(), 100.0);
    assert_eq!(mode.outlines.len(), 2);
    let moved = mode.outlines.iter().flat_map(|outline| outline.points.iter().zip(&outline.displacements));
    let bottom: Vec<_> = moved.filter(|([_, y], _)| y.abs() < 1e-9).collect();
    assert!(bottom.len() > 50);
    for ([x, _], [_, v]) in bottom {
        assert!((v.abs() - (PI * (x - 0.5) / 100.0).sin().abs()).abs() < 0.01, "{v} at {x}");
    }
}

#[test]
fn a_wall_too_thin_for_the_arithmetic_is_not_passed_in_silence() {
    let foil = study(&shape("channel:h=100,b=50,tw=0.001,tf=0.001"));
    match foil.buckling_mode(&column(), 130.0) {
        Ok(mode) => {
            assert!(mode.error > ACCURACY && codes(&mode.warnings) == ["tolerance-not-reached"], "{}", mode.error)
        }
        Err(error) => assert!(error.to_string().contains("rounding"), "{error}"),
    }
}
