//! Points, directions, placements and the numbers of B-splines (ISO 10303-42).

use glam::{DAffine3, DVec3};

use super::entity::{Entity, Id};
use super::syntax::File;
use crate::base::error::{Error, Result};
use crate::geometry::tolerance::SIZE_RANGE;
use crate::read::limits;

pub fn point(file: &File, id: Id) -> Result<DVec3> {
    let entity = file.get(id)?;
    match entity.numbers(1)?[..] {
        [x, y, z] if [x, y, z].iter().all(|value| value.abs() <= *SIZE_RANGE.end()) => Ok(DVec3::new(x, y, z)),
        _ => Err(entity.fault("needs three numbers of at most 1e15")),
    }
}

pub fn points(file: &File, ids: &[Id]) -> Result<Vec<DVec3>> {
    ids.iter().map(|&id| point(file, id)).collect()
}

/// A unit vector.
pub fn direction(file: &File, id: Id) -> Result<DVec3> {
    let zero = || file.get(id).map_or_else(|error| error, |entity| entity.fault("is a direction of no length"));
    point(file, id)?.try_normalize().ok_or_else(zero)
}

/// The unit direction of a VECTOR.
pub fn vector_direction(file: &File, id: Id) -> Result<DVec3> {
    direction(file, file.get(id)?.reference(1)?)
}

/// A radius or a semi-axis.
pub fn length(entity: &Entity, place: usize) -> Result<f64> {
    let length = entity.number(place)?;
    if SIZE_RANGE.contains(&length) {
        Ok(length)
    } else {
        Err(entity.fault("has a size that is not from 1e-15 to 1e15"))
    }
}

/// A location with an axis, which becomes z, and perhaps a direction that x is taken from.
pub fn placement(file: &File, id: Id) -> Result<DAffine3> {
    let entity = file.get(id)?;
    if !matches!(entity.kind(), "AXIS2_PLACEMENT_3D" | "AXIS1_PLACEMENT") {
        return Err(entity.fault("stands where a placement must"));
    }
    let given = |place: usize| entity.is_given(place).then(|| direction(file, entity.reference(place)?)).transpose();
    let z_axis = given(2)?.unwrap_or(DVec3::Z);
    let across = given(3)?.unwrap_or(DVec3::X).reject_from_normalized(z_axis);
    let x_axis = if across.length() > 1e-9 { across } else { DVec3::Y.reject_from_normalized(z_axis) };
    let x_axis = x_axis.try_normalize().unwrap_or_else(|| z_axis.any_orthonormal_vector());
    Ok(DAffine3::from_cols(x_axis, z_axis.cross(x_axis), z_axis, point(file, entity.reference(1)?)?))
}

/// The degree and the knots of a B-spline in one direction.
pub struct Knots {
    pub degree: usize,
    pub values: Vec<f64>,
}

impl Knots {
    /// `places` are those of the degree, the multiplicities and the knots. `count` is that of the control points.
    pub fn read(entity: &Entity, places: [usize; 3], count: usize) -> Result<Self> {
        let degree = entity.number(places[0])? as usize;
        if degree > limits::SPLINE_DEGREE {
            let (label, most) = (entity.label(), limits::SPLINE_DEGREE);
            return Err(Error::limit(format!("{label} has degree {degree}; export it with at most {most}")));
        }
        let mut values = Vec::new();
        if entity.kind().ends_with("WITH_KNOTS") {
            for (times, knot) in entity.numbers(places[1])?.into_iter().zip(entity.numbers(places[2])?) {
                values.extend(std::iter::repeat_n(knot, (times as usize).min(degree + 2)));
            }
        } else if degree > 0 && count > degree {
            values.extend((0..=count + degree).map(|index| implied_knot(entity.kind(), index, degree, count) as f64));
        }
        let fits = degree > 0 && count > degree && values.len() == count + degree + 1 && values.is_sorted();
        if fits && (values[count] - values[degree]).is_normal() {
            Ok(Self { degree, values })
        } else {
            Err(entity.fault("has knots that do not fit its points"))
        }
    }
}

/// The uniform, quasi-uniform and Bézier forms leave their knots out.
fn implied_knot(kind: &str, index: usize, degree: usize, count: usize) -> usize {
    if kind.starts_with("UNIFORM") {
        return index;
    }
    let clamped = index.clamp(degree, count) - degree;
    if kind.starts_with("BEZIER") { clamped.div_ceil(degree) } else { clamped }
}

/// Pairs control points with their weights, which are 1 where there are none.
pub fn weighted(entity: &Entity, points: Vec<DVec3>, weights: Option<Vec<f64>>) -> Result<Vec<(DVec3, f64)>> {
    let weights = weights.unwrap_or_else(|| vec![1.0; points.len()]);
    if weights.len() != points.len() || !weights.iter().all(|weight| SIZE_RANGE.contains(weight)) {
        return Err(entity.fault("needs a positive weight for each point"));
    }
    Ok(points.into_iter().zip(weights).collect())
}
