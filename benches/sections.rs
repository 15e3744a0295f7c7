//! The reference sections with every group at the default tolerance, in a warm process.

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use sectio::{Group, Options, ReadOptions, Section, SizingGoal};

fn sections(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("sections");
    group.sample_size(20).warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    let mut moments_only = Options::default();
    moments_only.only = vec![Group::Geometric];
    for path in glob::glob("fixtures/reference/sections/*.json").unwrap().map(Result::unwrap) {
        let section = Section::read(&path, &ReadOptions::default()).unwrap();
        group.bench_function(section.name(), |timer| {
            timer.iter(|| sectio::analyze(&section, &Options::default()).unwrap())
        });
    }
    let read = || Section::read("fixtures/extrusion.dxf", &ReadOptions::default()).unwrap();
    group.bench_function("extrusion.dxf to moments", |timer| {
        timer.iter(|| sectio::analyze(&read(), &moments_only).unwrap())
    });
}

/// How far the T-slot's walls must grow for J to be half as large again, beside one analysis of it.
fn sizing(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("sizing");
    group.sample_size(10).warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(2));
    let input = "fixtures/reference/sections/t-slot.json";
    let (reading, options) = (ReadOptions::default(), Options::default());
    let analyze = || sectio::analyze(&Section::read(input, &reading).unwrap(), &options).unwrap();
    let mut goal = SizingGoal::default();
    goal.vary = vec!["grow=-0.3..1".parse().unwrap()];
    goal.needs = vec![format!("torsion.j>={}", 1.5 * analyze().torsion.unwrap().j).parse().unwrap()];
    group.bench_function("one analysis", |timer| timer.iter(analyze));
    group.bench_function("grow against J", |timer| timer.iter(|| goal.solve(input, &reading, &options).unwrap()));
}

criterion_group!(benches, sections, sizing);
criterion_main!(benches);
