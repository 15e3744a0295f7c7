//! `sectio buckle`, the buckling columns of a batch, and the pointer under the strengths.

use std::f64::consts::PI;
use std::fs;

use serde_json::{Value, json};

use crate::support::{assert_close, number, run_in, sectio};

const BAR: &str = "rectangle:b=10,h=20";
const STEEL: [&str; 2] = ["--units=mm", "--material=s355"];

fn euler_of_bar(length: f64) -> f64 {
    PI * PI * 210_000.0 * 20e3 / 12.0 / (length * length)
}

#[test]
fn the_json_has_its_keys_and_the_same_bits_on_any_number_of_threads() {
    let run = |jobs| {
        sectio(
            [&["buckle", BAR, "--n", "-1", "--half-waves=2000,1000", "--length=1000", "--json", jobs][..], &STEEL]
                .concat(),
        )
    };
    let result = run("--jobs=1").json();
    assert_eq!(result, run("--jobs=3").json());
    assert_eq!((number(&result, "loads.n"), &result["minima"], &result["warnings"]), (-1.0, &json!([]), &json!([])));
    assert_close(number(&result["curve"][0], "factor"), euler_of_bar(2000.0), 1e-3);
    assert_close(number(&result, "member.stress"), euler_of_bar(1000.0) / 200.0, 1e-3);
    assert_close(number(&result, "member.slenderness"), (355.0 * 200.0 / euler_of_bar(1000.0)).sqrt(), 1e-3);
    assert_eq!((&result["member"]["kind"], &result["member"]["half_waves"]), (&json!("global"), &json!(1)));
    assert_close(number(&result, "yield_factor"), 355.0 * 200.0, 1e-12);
}

#[test]
fn the_table_the_picture_and_the_report_show_the_minimum() {
    let folder = tempfile::tempdir().unwrap();
    let part = json!({"shape": "channel", "h": 60, "b": 30, "tw": 2, "tf": 2, "material": "s355"});
    let file = json!({"name": "<b>&", "units": "mm", "parts": [part]});
    fs::write(folder.path().join("c.json"), file.to_string()).unwrap();
    let run = run_in(folder.path(), ["buckle", "c.json", "--n=-1000", "--svg=c.svg", "--report=c.html"]);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    assert!(run.out.contains("\n  local ") && run.out.contains("on the unsafe side"), "{}", run.out);

    let picture = fs::read_to_string(folder.path().join("c.svg")).unwrap();
    let document = roxmltree::Document::parse(&picture).unwrap();
    let texts: Vec<&str> = document.descendants().filter_map(|node| node.text()).collect();
    for text in ["<b>&", "Minimum 1: local", "Half-wave (mm)", "100", "1000", "First yield"] {
        assert!(texts.contains(&text), "no `{text}` in {texts:?}");
    }
    assert!(!picture.contains("NaN"));
    let report = fs::read_to_string(folder.path().join("c.html")).unwrap();
    assert!(report.contains(&picture) && report.contains("Minima of the signature curve") && !report.contains("<b>&"));

    run_in(folder.path(), ["buckle", "c.json", "--n=-1", "--svg=c.json"]).assert_refused(2, &["c.json"]);
}

#[test]
fn what_cannot_buckle_is_refused_with_its_cure() {
    let buckle = |more: &[&str]| sectio([&["buckle", BAR][..], more].concat());
    buckle(&STEEL).assert_refused(2, &["no load", "--n"]);
    buckle(&["--n=-1"]).assert_refused(1, &[BAR, "needs a material", "--material"]);
    buckle(&["--n=1", STEEL[0], STEEL[1]]).assert_refused(1, &[BAR, "compress nothing", "negative n"]);
    buckle(&["--n=-1", "--half-waves=10,-5"]).assert_refused(2, &["positive length"]);
    buckle(&["--n=-1", "--length=1e9", STEEL[0], STEEL[1]]).assert_refused(2, &["length of 1e9", "0.02 to 200000"]);
}

#[test]
fn a_batch_has_buckling_columns_only_with_loads() {
    let batch = |more: &[&str]| sectio([&["batch", BAR][..], &STEEL, more].concat());
    assert!(!batch(&[]).out.contains("buckling"));
    batch(&["--columns=buckling"]).assert_refused(2, &["need loads"]);
    batch(&["--n=-1", "--columns=buckling.member.factor"]).assert_refused(2, &["give a length"]);
    batch(&["--n=-1", "--columns=buckling.local.factr"]).assert_refused(2, &["`buckling.local.factor`"]);

    let row = batch(&["--n=-1", "--length=1000", "--columns=geometric.area", "--json"]).json();
    assert_close(row["buckling.member.factor"].as_f64().unwrap(), euler_of_bar(1000.0), 1e-3);
    assert_eq!(
        (&row["buckling.member.kind"], row.get("buckling.local.factor")),
        (&json!("global"), Some(&Value::Null))
    );
}

#[test]
fn a_resumed_row_is_kept_only_under_the_same_loads() {
    let folder = tempfile::tempdir().unwrap();
    let factor = |load: &str| {
        let arguments = ["batch", BAR, "-o", "t.jsonl", "--resume", "--columns=buckling.yield_factor", load];
        let run = run_in(folder.path(), [&arguments[..], &STEEL].concat());
        let row: Value = serde_json::from_str(&fs::read_to_string(folder.path().join("t.jsonl")).unwrap()).unwrap();
        (row["buckling.yield_factor"].as_f64().unwrap().round(), run.err.contains("kept"))
    };
    assert_eq!(["--n=-1", "--n=-1", "--n=-2"].map(factor), [(71_000.0, false), (71_000.0, true), (35_500.0, false)]);
}

#[test]
fn the_strengths_of_slender_walls_point_to_buckle() {
    let points = |input: &str, more: &[&str]| {
        let run = sectio([&["analyze", input, "--only=strength"][..], more].concat());
        assert_eq!(run.status, 0, "{}", run.err);
        run.out.contains("`buckle`")
    };
    // In S355 a plate is slender from b/t = 34 if it is held along both edges, and from 11 as an outstand.
    for (input, is_slender) in [
        ("rhs:b=100,h=100,t=2", true),
        ("rhs:b=100,h=100,t=5", false),
        ("angle:h=100,b=100,t=5", true),
        ("angle:h=100,b=100,t=12", false),
        ("ring:r=100,r_inner=99", true),
        ("HEB 300", false),
        (BAR, false),
    ] {
        assert_eq!(points(input, &STEEL), is_slender, "{input}");
    }
    assert!(!points("rhs:b=100,h=100,t=2", &[]));
}
