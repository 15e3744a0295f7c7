//! The cleaned outline: polylines for lines and arcs, splines for the rest, and a layer for each material.

use std::collections::HashMap;

use acadrust::entities::{EntityType, LwPolyline, Spline};
use acadrust::tables::Layer;
use acadrust::types::{DxfVersion, Vector2, Vector3};
use acadrust::{CadDocument, DxfWriter};

use super::comment;
use crate::base::error::{Error, Result};
use crate::base::units::Unit;
use crate::geometry::{Bezier, Curve, Loop, Point};
use crate::section::Section;

pub fn outline(section: &Section) -> Result<String> {
    let failed = |cause: &dyn std::fmt::Display| Error::check(format!("the DXF could not be made: {cause}"));
    let figure = &section.figure;
    let mut document = CadDocument::with_version(DxfVersion::AC1015);
    let header = &mut document.header;
    header.insertion_units = section.units.map_or(0, unit_code);
    header.measurement = section.units.is_none_or(Unit::is_metric).into();
    header.model_space_extents_min = in_space(figure.origin + figure.bounds.min);
    header.model_space_extents_max = in_space(figure.origin + figure.bounds.max);

    let layers = layer_names(section);
    for name in &layers {
        let mut layer = Layer::new(name);
        layer.handle = document.allocate_handle();
        document.layers.add(layer).map_err(|cause| failed(&cause))?;
    }
    let is_spline = |curve: &Curve| matches!(curve, Curve::Bezier(_));
    for region in &figure.regions {
        for curves in region.loops.iter().flat_map(|curves| simple_loops(curves)) {
            for run in curves.chunk_by(|a, b| !is_spline(a) && !is_spline(b)) {
                let mut entity = match &run[0] {
                    Curve::Bezier(bezier) => spline(bezier, figure.origin),
                    _ => polyline(run, run.len() == curves.len(), figure.origin),
                };
                entity.common_mut().layer = layers[region.material].clone();
                document.add_entity(entity).map_err(|cause| failed(&cause))?;
            }
        }
    }
    let bytes = DxfWriter::new(&document).write_to_vec().map_err(|cause| failed(&cause))?;
    let axes = "Axes: x and y are those of the input drawing.";
    let notes = comment::block("", comment::title(section).iter().map(String::as_str).chain([axes]));
    let notes: String = notes.lines().map(|line| format!("999\r\n{}\r\n", line.trim())).collect();
    Ok(notes + &String::from_utf8_lossy(&bytes))
}

/// Two holes that touch have one loop, which a reader would take for a tangled outline. So it is parted there.
fn simple_loops(curves: &[Curve]) -> Vec<Loop> {
    let key = |point: Point| point.to_array().map(f64::to_bits);
    let mut loops = Vec::new();
    let mut open: Loop = Vec::new();
    let mut starts = HashMap::new();
    for curve in curves {
        starts.insert(key(curve.start()), open.len());
        open.push(curve.clone());
        if let Some(&first) = starts.get(&key(curve.end())) {
            let closed = open.split_off(first);
            for curve in &closed {
                starts.remove(&key(curve.start()));
            }
            loops.push(closed);
        }
    }
    if !open.is_empty() {
        loops.push(open);
    }
    loops
}

/// The value of `$INSUNITS`.
fn unit_code(unit: Unit) -> i16 {
    match unit {
        Unit::In => 1,
        Unit::Ft => 2,
        Unit::Mm => 4,
        Unit::Cm => 5,
        Unit::M => 6,
    }
}

/// The number keeps apart two names that differ only in what a layer's name cannot hold.
fn layer_names(section: &Section) -> Vec<String> {
    match &section.materials[..] {
        [] | [_] => vec!["SECTION".into()],
        several => (1..).zip(several).map(|(n, m)| format!("{n}-{}", comment::identifier(&m.name, 28))).collect(),
    }
}

fn in_space(point: Point) -> Vector3 {
    Vector3::new(point.x, point.y, 0.0)
}

fn polyline(run: &[Curve], is_closed: bool, origin: Point) -> EntityType {
    let bulge = |curve: &Curve| if let Curve::Arc(arc) = curve { (arc.sweep / 4.0).tan() } else { 0.0 };
    let last = run.last().filter(|_| !is_closed).map(|curve| (curve.end(), 0.0));
    let mut polyline = LwPolyline { is_closed, ..LwPolyline::new() };
    for (point, bulge) in run.iter().map(|curve| (curve.start(), bulge(curve))).chain(last) {
        polyline.add_point_with_bulge(Vector2::new(origin.x + point.x, origin.y + point.y), bulge);
    }
    EntityType::LwPolyline(polyline)
}

fn spline(bezier: &Bezier, origin: Point) -> EntityType {
    let mut spline = Spline::new();
    spline.degree = bezier.degree() as i32;
    spline.knots = [0.0, 1.0].into_iter().flat_map(|knot| vec![knot; bezier.degree() + 1]).collect();
    spline.control_points = bezier.points().map(|point| in_space(origin + point)).collect();
    spline.flags.planar = true;
    spline.flags.rational = bezier.is_rational();
    if spline.flags.rational {
        spline.weights = bezier.control().iter().map(|&(_, weight)| weight).collect();
    }
    EntityType::Spline(spline)
}
