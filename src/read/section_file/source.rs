//! Where a part's outline comes from: a shape, the catalogue, a file, loops or formulas.

use std::path::Path;

use super::{between, loops};
use crate::base::codes;
use crate::base::error::{Error, Result};
use crate::base::message::message;
use crate::base::setting::OptionName;
use crate::base::units::Unit;
use crate::base::warning::Warning;
use crate::read::document::{Table, Value};
use crate::read::{self, BarAxis, Context, ReadOptions, Wall};
use crate::section::Section;
use crate::shapes::{self, Shape};
use crate::{catalog, outline};

const KINDS: [&str; 5] = ["shape", "catalog", "file", "outline", "between"];
const FILE_KEYS: [&str; 16] = [
    "file", "units", "scale", "layer", "block", "part", "gap", "spline", "join", "wall", "view", "window", "pick",
    "axis", "station", "set",
];
/// Files that each include the next one twice would otherwise take for ever.
const MAX_INCLUDES: usize = 10_000;

pub enum Source {
    Shape(&'static Shape),
    Catalog,
    File,
    Outline,
    Between,
}

/// The file that a part stands in.
pub struct Surroundings<'a> {
    context: &'a Context<'a>,
    /// The units that the file states, or else those of its first part that has any.
    stated: Option<Unit>,
}

impl Source {
    /// Tells the kind of a part, and refuses keys that are neither that kind's nor among the `common` ones.
    pub fn of(part: &Table, common: &[&str]) -> Result<Self> {
        let (source, keys) = match part.one_of(&KINDS)? {
            Some("shape") => {
                let shape = part.require("shape", |name| shapes::find(name.text()?))?;
                (Self::Shape(shape), shape.parameters.iter().map(|parameter| parameter.name).chain(["shape"]).collect())
            }
            Some("catalog") => (Self::Catalog, vec!["catalog"]),
            Some("file") => (Self::File, FILE_KEYS.into()),
            Some("outline") => (Self::Outline, vec!["outline", "holes"]),
            Some(_) => (Self::Between, vec!["between"]),
            None if part.has("solid") => {
                return Err(Error::input("a `solid` belongs in a body file; give this one to `sectio mass`"));
            }
            None => {
                let misspelt = |(key, _): (&str, _)| KINDS.iter().find(|kind| strsim::osa_distance(kind, key) <= 2);
                let cure = match part.entries().find_map(misspelt) {
                    Some(kind) => format!("did you mean `{kind}`?"),
                    None => format!("give one of {}", KINDS.join(", ")),
                };
                let keys: Vec<&str> = part.entries().map(|(key, _)| key).take(12).collect();
                return Err(Error::input(format!("none of its keys ({}) says what it is; {cure}", keys.join(", "))));
            }
        };
        part.allow_only(&[&keys, common])?;
        Ok(source)
    }

    /// The part where it is drawn, in the units of the file around it.
    pub fn read(self, part: &Table, surroundings: &mut Surroundings) -> Result<Section> {
        match self {
            Self::Shape(shape) => {
                let mut values = Vec::new();
                for parameter in shape.parameters {
                    values.extend(part.read(parameter.name, Value::number)?.map(|value| (parameter.name, value)));
                }
                shape.section(&values)
            }
            Self::Catalog => surroundings.take_rolled(catalog::section(part.require("catalog", Value::text)?)?),
            Self::File => {
                surroundings.include(part.require("file", Value::text)?, reading(part, surroundings.context)?)
            }
            Self::Outline => Ok(Section::new(outline::from_loops(&loops::of_part(part)?)?)),
            Self::Between => part.require("between", |between| between::section(between.table()?)),
        }
    }
}

impl<'a> Surroundings<'a> {
    pub fn new(stated: Option<Unit>, context: &'a Context<'a>) -> Self {
        Self { context, stated: stated.or(context.options.units) }
    }

    pub fn units(&self) -> Option<Unit> {
        self.context.options.units.or(self.stated)
    }

    /// A rolled section has one true size, whatever the file's units.
    fn take_rolled(&mut self, mut section: Section) -> Result<Section> {
        if let Some((stated, given)) =
            self.stated.zip(self.context.options.units).filter(|(stated, given)| stated != given)
        {
            let message = message!(
                &section.name,
                " keeps its true size, while ",
                OptionName::Units,
                " reads the file's other numbers as `{given}` and not `{stated}`; to convert everything, give ",
                OptionName::To.set(given),
                " instead"
            );
            section.warnings.push(Warning::new(codes::PART_CONVERTED, message));
        }
        self.stated = self.stated.or(section.units);
        self.units().into_iter().try_fold(section, Section::converted)
    }

    /// Reads any input and brings it to these units.
    pub fn include(&mut self, input: &str, options: ReadOptions) -> Result<Section> {
        if self.context.files.borrow().len() > MAX_INCLUDES {
            return Err(Error::limit(format!("more than {MAX_INCLUDES} files are included; combine some of them")));
        }
        let (mut section, bytes) = read::include(Path::new(input), &Context { options: &options, ..*self.context })?;
        if section.published.is_some() && bytes.is_none() && options.scale.is_none() {
            return self.take_rolled(section);
        }
        // A file that shares this one's units, or has none for its materials, follows where those are overridden.
        let follows =
            section.units == self.stated || section.warnings.iter().any(|warning| warning.is(codes::UNITS_ASSUMED));
        if follows && options.units.is_none() && self.units().is_some_and(|units| section.units != Some(units)) {
            return self.include(input, ReadOptions { units: self.units(), ..options });
        }
        section = read::finish_included(section, &options)?;
        section.warnings = section.warnings.into_iter().map(|warning| warning.within(input)).collect();
        self.stated = self.stated.or(section.units);
        let Some((own, wanted)) = section.units.zip(self.units()).filter(|(own, wanted)| own != wanted) else {
            return Ok(section);
        };
        if options.units.is_none() {
            let message = format!("{input} says that it is in {own} and was converted to {wanted}; state its `units`");
            section.warnings.push(Warning::new(codes::PART_CONVERTED, message));
        }
        section.converted(wanted)
    }
}

/// The part's own choices for reading its file.
fn reading(part: &Table, context: &Context) -> Result<ReadOptions> {
    let name = |value: &Value| value.text().map(String::from);
    let count = |value: &Value| match value.positive() {
        Ok(number) if number.fract() == 0.0 => Ok(number as usize),
        _ => Err(value.unexpected("a whole number from 1")),
    };
    Ok(ReadOptions {
        units: part.read("units", Value::unit)?,
        scale: part.read("scale", Value::positive)?,
        layers: one_or_more(part, "layer", name)?,
        blocks: one_or_more(part, "block", name)?,
        parts: one_or_more(part, "part", count)?,
        gap: part.read("gap", Value::not_negative)?.or(context.options.gap),
        spline: part.read("spline", Value::flag)?.unwrap_or(context.options.spline),
        join: part.read("join", Value::not_negative)?,
        wall: part.read("wall", wall)?.or(context.options.wall),
        view: part.read("view", count)?,
        window: part.read("window", Value::numbers)?,
        picks: part.read("pick", points)?.unwrap_or_default(),
        axis: part.read("axis", axis)?.or(context.options.axis),
        station: part.read("station", Value::number)?.or(context.options.station),
        parameters: part.read("set", parameters)?.unwrap_or_default(),
        sandbox: context.options.sandbox.clone(),
        ..ReadOptions::default()
    })
}

fn axis(value: &Value) -> Result<BarAxis> {
    let Value::List(_) = value else { return value.choice(&[("x", BarAxis::X), ("y", BarAxis::Y), ("z", BarAxis::Z)]) };
    let axis = BarAxis::Along(value.numbers()?);
    axis.direction().map(|_| axis).ok_or_else(|| value.unexpected("a direction that is not zero"))
}

/// One point, or a list of them.
fn points(value: &Value) -> Result<Vec<[f64; 2]>> {
    match value.list()? {
        [Value::List(_), ..] => value.each("point", Value::numbers),
        _ => Ok(vec![value.numbers()?]),
    }
}

fn wall(value: &Value) -> Result<Wall> {
    match value.text() {
        Ok(word) if value.number().is_err() && word.chars().all(char::is_alphabetic) => {
            value.choice(&[("drawn", Wall::Drawn)])
        }
        _ => value.positive().map(Wall::Thickness),
    }
}

/// The values that a part gives to the parameters of its file.
fn parameters(value: &Value) -> Result<Vec<(String, f64)>> {
    let table = value.table()?;
    table.entries().map(|(name, _)| Ok((name.into(), table.require(name, Value::number)?))).collect()
}

fn one_or_more<T>(part: &Table, key: &str, item: impl Fn(&Value) -> Result<T>) -> Result<Vec<T>> {
    let items = |value: &Value| value.list().unwrap_or(std::slice::from_ref(value)).iter().map(&item).collect();
    Ok(part.read(key, items)?.unwrap_or_default())
}
