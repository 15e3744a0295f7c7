//! Section files, in TOML or JSON.

mod between;
mod loops;
pub mod materials;
mod parameters;
mod placement;
mod repeat;
pub mod source;

use std::sync::Arc;

use materials::Materials;
use placement::Placed;
use source::{Source, Surroundings};

use super::document::{self, Table, Value};
use super::{Context, Syntax};
use crate::base::codes;
use crate::base::error::{Error, Result};
use crate::base::units::Unit;
use crate::base::warning::Warning;
use crate::section::built_up::{self, Part};
use crate::section::{Growth, Section};

const FILE_KEYS: [&str; 7] = ["schema", "name", "units", "parameters", "material", "materials", "parts"];
const PART_KEYS: [&str; 10] =
    ["name", "material", "subtract", "anchor", "at", "offset", "rotate", "mirror", "grow", "repeat"];

pub fn read(text: &str, syntax: Syntax, context: &Context) -> Result<Section> {
    from_table(&with_parameters(document::parse(text, syntax)?, &context.options.parameters)?, None, context)
}

/// A section within a body file, in that file's units. The table has the keys of a whole file or of one part.
pub fn embedded(table: &Table, units: Unit, context: &Context) -> Result<Section> {
    let file = if table.has("parts") { table.clone() } else { table.as_only_part() };
    from_table(&with_parameters(file, &[])?, Some(units), context)?.converted(units)
}

fn with_parameters(file: Table, overrides: &[(String, f64)]) -> Result<Table> {
    let scope = parameters::scope(&file, overrides)?;
    Ok(file.scoped(&Arc::new(scope)))
}

/// One distance, or two: for the outlines and for the holes.
fn growth(value: &Value) -> Result<Growth> {
    match value {
        Value::List(_) => value.numbers().map(|[outer, inner]| Growth::new(outer, inner)),
        _ => value.number().map(Growth::from),
    }
}

fn from_table(file: &Table, default_units: Option<Unit>, context: &Context) -> Result<Section> {
    if file.has("geometric") {
        return Err(Error::input("this is a result, which holds no outline; give the input that it came from"));
    }
    if file.has("density") {
        return Err(Error::input(
            "a section file has no `density` of its own; put it in a material, or give a body file to `sectio mass`",
        ));
    }
    file.allow_only(&[&FILE_KEYS])?;
    let mut surroundings = Surroundings::new(file.read("units", Value::unit)?.or(default_units), context);
    let mut sources = Vec::new();
    file.parts(|part, _| {
        sources.push(Source::of(part, &PART_KEYS)?.read(part, &mut surroundings)?);
        Ok(())
    })?;

    // Without `units` the parts settle them, so only now can a built-in material be put in numbers.
    let units = surroundings.units();
    let mut materials = Materials::new(file, units.unwrap_or(Unit::Mm))?;
    let default = file.read("material", |name| materials.named(name))?;
    let (mut sources, mut parts) = (sources.into_iter(), Vec::<Part>::new());
    let mut placed = Placed::default();
    file.parts(|part, label| {
        let Some(mut section) = sources.next() else { return Ok(()) };
        let subtract = part.read("subtract", Value::flag)?.unwrap_or(false);
        let own = part.read("material", |name| materials.named(name))?;
        if let Some(material) = own.or_else(|| default.clone().filter(|_| section.materials.is_empty())) {
            section = section.of_material(material)?;
        }
        if let Some(growth) = part.read("grow", growth)? {
            section = section.grown(growth)?;
        }
        let transform = placed.place(part, &section)?;
        let copies = part.read("repeat", |repeat| repeat::copies(repeat.table()?))?;
        let part = Part { label: label.into(), section, transform, subtract };
        built_up::check_material(&part, &parts)?;
        match copies {
            Some(copies) => repeat::add(&part, &copies, &mut parts)?,
            None => parts.push(part),
        }
        Ok(())
    })?;

    let mut section = built_up::combine(parts)?;
    section.units = units;
    section.name = file.read("name", Value::text)?.unwrap_or_default().into();
    if file.has("materials") && section.materials.is_empty() {
        let message = "`materials` changed nothing: no part names one with `material`";
        section.warnings.push(Warning::new(codes::MATERIAL_UNUSED, message));
    }
    if units.is_none() && materials.used_built_in {
        let message = "the units are unknown, so the built-in materials' constants assume mm and N; add `units`";
        section.warnings.push(Warning::new(codes::UNITS_ASSUMED, message));
    }
    section.warnings.extend(materials.warnings);
    Ok(section)
}
