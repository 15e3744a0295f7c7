//! Inputs that are damaged or past a limit are refused in words, never by a panic or a hang.

use fastrand::Rng;
use sectio::{ErrorKind, ReadOptions, Section};

use crate::sketch::{block, circle, dxf, run, sections, tags};
use crate::support::fixture;

#[path = "../../examples/fuzz/mutation.rs"]
mod mutation;

#[test]
fn cut_and_mutated_fixtures_never_panic() {
    let folder = tempfile::tempdir().unwrap();
    let entries = ["drawings", "solids"].into_iter().flat_map(|name| std::fs::read_dir(fixture(name)).unwrap());
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it != "md" && it != "json" && it != "py"));
    paths.sort();
    let (mut rng, mut refused) = (Rng::with_seed(5), 0);
    for path in &paths {
        let (bytes, copy) = (std::fs::read(path).unwrap(), folder.path().join(path.file_name().unwrap()));
        for round in 0..20 {
            std::fs::write(&copy, mutation::mutated(&bytes, &mut rng)).unwrap();
            if let Err(error) = Section::read(&copy, &ReadOptions::default()) {
                assert_ne!(error.kind(), ErrorKind::Check, "round {round}: {error}");
                refused += 1;
            }
        }
    }
    assert!(refused > 4 * paths.len(), "the mutations are too mild: {refused}");
}

#[test]
fn a_dxf_cut_anywhere_in_its_entities_is_refused() {
    for name in ["polylines.dxf", "binary.dxf"] {
        let bytes = std::fs::read(fixture("drawings").join(name)).unwrap();
        let find =
            |word: &[u8], from: usize| from + bytes[from..].windows(word.len()).position(|it| it == word).unwrap();
        let start = find(b"ENTITIES", 0);
        for end in (start..find(b"ENDSEC", start)).step_by(97) {
            run(name, &bytes[..end], &[]).assert_refused(1, &[name]);
        }
    }
}

#[test]
fn limits_are_named() {
    let nested = |levels: usize, insert: &str| {
        let level = |i: usize| block(&format!("B{i}"), &[tags(&format!("0 INSERT|2 B{}{insert}", i + 1))]);
        let blocks =
            (0..levels).map(level).collect::<String>() + &block(&format!("B{levels}"), &[circle(0.0, 0.0, 1.0)]);
        run("a.dxf", sections(&[("BLOCKS", &blocks), ("ENTITIES", &tags("0 INSERT|2 B0"))]), &[])
    };
    assert_eq!(nested(63, "").status, 0);
    nested(5000, "").assert_refused(1, &["more than 64 deep"]);
    nested(40, "|70 100|44 3").assert_refused(1, &["more than 2000000"]);
    dxf(&[tags("0 SPLINE|71 26|10 0|20 0")], &[]).assert_refused(1, &["degree 26"]);
    dxf(&[tags("0 CIRCLE|40 nan")], &[]).assert_refused(1, &["line 8", "`nan`"]);
    dxf(&[circle(0.0, 0.0, 1e300)], &[]).assert_refused(1, &["1e15"]);

    run("a.svg", format!("<svg>{}", "<g>".repeat(100_000)), &[]).assert_refused(1, &["more than 64 deep"]);
    let level = |i: usize| format!("<g id='g{i}'>{}</g>", format!("<use href='#g{}'/>", i + 1).repeat(10));
    let doubling = format!("<svg>{}<circle id='g20' r='1'/></svg>", (0..20).map(level).collect::<String>());
    run("a.svg", doubling, &[]).assert_refused(1, &["more than 2000000"]);
    run("a.wkt", "GEOMETRYCOLLECTION(".repeat(100_000), &[]).assert_refused(1, &["more than 64 deep"]);
}
