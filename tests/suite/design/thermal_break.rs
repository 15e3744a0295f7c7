//! Two shells with a shear layer, against the Fourier series of each load.

use std::f64::consts::PI;

use sectio::{Group, Options, Strips, ThermalBreak};
use serde_json::json;

use super::{json_of, run};
use crate::library_support::assert_says;
use crate::support::{assert_close, run_in, section_of};

const E: f64 = 70_000.0;
const C: f64 = 50.0;
/// Of plates 50 × 4 and 30 × 6 whose centroids are 31 apart.
const APART: f64 = 50.0 * 64.0 / 12.0 + 30.0 * 216.0 / 12.0;
const AREA: f64 = 200.0 * 180.0 / 380.0;
const LEVER: f64 = 31.0;
const MULLION: &str = "fixtures/examples/broken-mullion.toml";

fn plates(rotate: f64, spans: &[f64], strips: &str) -> sectio::Result<ThermalBreak> {
    let plate = |b: f64, h: f64, y: f64, material: &str| json!({"outline": [[-b / 2.0, y], [b / 2.0, y], [b / 2.0, y + h], [-b / 2.0, y + h]], "material": material, "rotate": rotate});
    // The strip comes first, so it is the reference of all other results.
    let parts = [plate(2.0, 26.0, 4.0, "strip"), plate(50.0, 4.0, 0.0, "al"), plate(30.0, 6.0, 30.0, "al")];
    let file = json!({"units": "mm", "materials": {"al": {"e": E}, "strip": {"e": 3000}}, "parts": parts});
    let mut options = Options::default();
    options.only = vec![Group::Geometric];
    options.thermal_break = Some(Strips::new(strips, C, spans));
    Ok(sectio::analyze(&section_of(&file), &options)?.thermal_break.unwrap())
}

/// The share of the rigid joint that a sine load of this half-wave finds.
fn share(half_wave: f64) -> f64 {
    1.0 / (1.0 + PI * PI * E * AREA / (C * half_wave * half_wave))
}

fn under_sine(half_wave: f64) -> f64 {
    APART + share(half_wave) * AREA * LEVER * LEVER
}

/// The sum over odd n of ±f(span / n) / nᵖ, over the same sum with f = 1.
fn mean_over_harmonics(span: f64, power: i32, sign: f64, value: impl Fn(f64) -> f64) -> f64 {
    let weight = |index: i32| sign.powi(index) / f64::from(2 * index + 1).powi(power);
    let sum = |value: &dyn Fn(f64) -> f64| {
        (0..400_000).map(|index| weight(index) * value(span / f64::from(2 * index + 1))).sum::<f64>()
    };
    sum(&value) / sum(&|_| 1.0)
}

#[test]
fn each_load_has_the_stiffness_and_the_flow_of_its_harmonics() {
    let found = plates(0.0, &[1.0, 2.2, 300.0, 3000.0, 20_000.0], "strip").unwrap();
    assert_eq!(found.e, E);
    assert_close(found.ixx_apart, APART, 1e-12);
    assert_close(found.ixx_rigid, APART + AREA * LEVER * LEVER, 1e-12);
    let flexibility = |half_wave| 1.0 / under_sine(half_wave);
    let flow = |half_wave| share(half_wave) * AREA * LEVER / under_sine(half_wave);
    for span in &found.spans {
        assert_close(span.ixx, under_sine(span.length), 1e-12);
        assert_close(1.0 / span.ixx_uniform, mean_over_harmonics(span.length, 5, -1.0, flexibility), 1e-8);
        assert_close(1.0 / span.ixx_point, mean_over_harmonics(span.length, 4, 1.0, flexibility), 1e-8);
        assert_close(span.flow_y, flow(span.length), 1e-12);
        assert_close(span.flow_y_uniform, mean_over_harmonics(span.length, 2, 1.0, flow), 1e-5);
        assert_close(span.flow_y_point, mean_over_harmonics(span.length, 1, -1.0, flow), 1e-5);
        // The shells' centroids are on one upright line, so sideways nothing slips.
        assert_close(span.iyy_point, (4.0 * 50_f64.powi(3) + 6.0 * 30_f64.powi(3)) / 12.0, 1e-12);
    }
}

#[test]
fn a_quarter_turn_swaps_the_axes() {
    let [upright, level] = [0.0, 90.0].map(|turn| plates(turn, &[1500.0], "STRIP").unwrap().spans.remove(0));
    assert_close(level.iyy_uniform, upright.ixx_uniform, 1e-12);
    assert_close(level.flow_x_point, upright.flow_y_point, 1e-12);
}

#[test]
fn anything_but_two_shells_is_refused() {
    assert_says(plates(0.0, &[], "al"), "without `al` the section has 1");
    assert_says(plates(0.0, &[], "rubber"), "one of strip, al");
    assert_says(plates(0.0, &[-1.0], "strip"), "positive lengths");
    run("analyze rectangle:b=1,h=1 --break strip=50").assert_refused(1, &["--material LAYER=NAME"]);
    run(&format!("analyze {MULLION} --break polyamide=0")).assert_refused(2, &["positive force"]);
    run(&format!("analyze {MULLION} --break polyamide")).assert_refused(2, &["NAME=VALUE"]);
    run(&format!("analyze {MULLION} --span 1000")).assert_refused(2, &["--break"]);
}

#[test]
fn it_reaches_the_table_the_report_a_batch_and_sizing() {
    let strips = "--break pa6=80 --span 1500,3000 --only geometric";
    let analysis = json_of(&format!("analyze {MULLION} {strips}"));
    let row = json_of(&format!("batch {MULLION} {strips}"));
    assert_eq!(row["thermal_break.spans.1.ixx_uniform"], analysis["thermal_break"]["spans"][1]["ixx_uniform"]);
    assert!(row["thermal_break.spans.1.ixx_uniform"].is_number());

    let sized = json_of(&format!("size {MULLION} {strips} --vary depth=40..200 --need thermal_break.spans.1.ixx>=2e6"));
    assert_close(sized["result"]["thermal_break"]["spans"][1]["ixx"].as_f64().unwrap(), 2e6, 1e-9);

    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(MULLION, folder.path().join("m.toml")).unwrap();
    let table = run_in(
        folder.path(),
        format!("analyze m.toml {strips} --svg i.svg --show thermal_break --report r.html").split(' '),
    );
    assert!(table.out.contains("Thermal break"), "{}{}", table.out, table.err);
    let [picture, report] = ["i.svg", "r.html"].map(|name| std::fs::read_to_string(folder.path().join(name)).unwrap());
    assert!(picture.contains("Span (mm)") && !picture.contains("NaN") && report.contains(&picture));
}
