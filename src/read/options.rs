//! What to take from an input, and how.

use super::{BarAxis, Sandbox};
use crate::base::error::{Error, Result};
use crate::base::number::shortest;
use crate::base::setting::{OptionName, Setting, SettingValue};
use crate::base::units::Unit;
use crate::geometry::{Bounds, pt};
use crate::section::Growth;

/// How to read an input. Start from the default and set fields.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// What the input's numbers are in. It overrides the file and changes no number.
    pub units: Option<Unit>,
    /// Converts the section to these units.
    pub to: Option<Unit>,
    /// Multiplies every length, for a drawing that is not 1:1.
    pub scale: Option<f64>,
    /// Reads only these layers, or the solids of these names. A name may hold `*` and `?`, but a layer with exactly that name wins.
    pub layers: Vec<String>,
    /// Reads only these blocks.
    pub blocks: Vec<String>,
    /// Keeps only these separate parts, counted from 1 and from the largest.
    pub parts: Vec<usize>,
    /// The largest gap to close, in drawing units.
    pub gap: Option<f64>,
    /// Built-in materials: `NAME` for everything, or `LAYER=NAME` for one layer.
    pub materials: Vec<String>,
    /// Joins the points of a point list by a spline instead of straight lines.
    pub spline: bool,
    /// Closes slits and clearances up to this wide, in drawing units, where that changes the count of holes or parts.
    pub join: Option<f64>,
    /// Takes the lines as the centre lines of walls.
    pub wall: Option<Wall>,
    /// Reads only this view of a sheet, as an [`Inspection`](crate::Inspection) numbers them.
    pub view: Option<usize>,
    /// Reads only what lies wholly inside the box with these opposite corners: `[x0, y0, x1, y1]`, in drawing units.
    pub window: Option<[f64; 4]>,
    /// Reads the areas that are enclosed around these points, whatever else is drawn, and unites them.
    pub picks: Vec<[f64; 2]>,
    /// The direction of a bar that is given as a solid. Otherwise it is found from the faces.
    pub axis: Option<BarAxis>,
    /// Where to cut a solid: the model's coordinate along the axis. Otherwise a place with the full section is taken.
    pub station: Option<f64>,
    /// Moves the free faces, last of all and so in the result's units.
    pub grow: Option<Growth>,
    /// Values for the `[parameters]` of a section file, or for the dimensions of a library shape. The last one wins.
    pub parameters: Vec<(String, f64)>,
    /// Takes every file from here and none from the disk, for an input that is not trusted.
    pub sandbox: Option<Sandbox>,
}

/// How thick the walls around centre lines are. They have mitred corners and square ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Wall {
    /// This thick, in drawing units.
    Thickness(f64),
    /// As thick as each line's own width or stroke.
    Drawn,
}

impl std::fmt::Display for Wall {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Thickness(thickness) => thickness.fmt(out),
            Self::Drawn => out.write_str("drawn"),
        }
    }
}

impl std::str::FromStr for Wall {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("drawn") {
            return Ok(Self::Drawn);
        }
        let thickness = text.trim().parse().map(Self::Thickness);
        thickness.map_err(|_| Error::usage(format!("`{text}` is not a wall; give its thickness, or the word drawn")))
    }
}

impl ReadOptions {
    /// The material named without a layer.
    pub(crate) fn overall_material(&self) -> Option<&str> {
        self.materials.iter().find(|entry| !entry.contains('=')).map(String::as_str)
    }

    /// Each layer that was given a material, with that material's name.
    pub(crate) fn layer_materials(&self) -> impl Iterator<Item = (&str, &str)> {
        self.materials.iter().filter_map(|entry| entry.rsplit_once('='))
    }

    pub(crate) fn chooses_by_place(&self) -> bool {
        self.view.is_some() || self.window.is_some() || !self.picks.is_empty()
    }

    pub(crate) fn window_bounds(&self) -> Option<Bounds> {
        self.window.map(|[x0, y0, x1, y1]| Bounds::of_points([pt(x0, y0), pt(x1, y1)]))
    }

    /// Those that are not at their default, as a user would give them. The sandbox is not among them.
    pub fn settings(&self) -> Vec<Setting> {
        let Self {
            units,
            to,
            scale,
            layers,
            blocks,
            parts,
            gap,
            materials,
            spline,
            join,
            wall,
            view,
            window,
            picks,
            axis,
            station,
            grow,
            parameters,
            sandbox: _,
        } = self;
        let mut settings = Vec::new();
        settings.extend(units.map(|unit| OptionName::Units.set(unit)));
        settings.extend(to.map(|unit| OptionName::To.set(unit)));
        settings.extend(scale.map(|factor| OptionName::Scale.set(factor)));
        settings.extend(layers.iter().map(|name| OptionName::Layer.set(name.as_str())));
        settings.extend(blocks.iter().map(|name| OptionName::Block.set(name.as_str())));
        settings.extend(parts.iter().map(|&number| OptionName::Part.set(number)));
        settings.extend(gap.map(|width| OptionName::Gap.set(width)));
        settings.extend(materials.iter().map(|entry| OptionName::Material.set(entry.as_str())));
        settings.extend(spline.then(|| OptionName::Spline.set(SettingValue::On)));
        settings.extend(join.map(|width| OptionName::Join.set(width)));
        settings.extend(wall.map(|wall| match wall {
            Wall::Thickness(thickness) => OptionName::Wall.set(thickness),
            Wall::Drawn => OptionName::Wall.set("drawn"),
        }));
        settings.extend(view.map(|number| OptionName::View.set(number)));
        settings.extend(window.map(|corners| OptionName::Window.set(corners)));
        settings.extend(picks.iter().map(|&point| OptionName::Pick.set(point)));
        settings.extend(axis.map(BarAxis::setting));
        settings.extend(station.map(|station| OptionName::Station.set(station)));
        settings.extend(grow.map(Growth::setting));
        let assignments = parameters.iter().map(|(name, value)| format!("{name}={}", shortest(*value)));
        settings.extend(assignments.map(|assignment| OptionName::Set.set(assignment.as_str())));
        settings
    }

    pub(crate) fn validate(&self) -> Result<()> {
        if self.scale.is_some_and(|scale| !(scale.is_finite() && scale > 0.0)) {
            return Err(Error::usage("the scale must be a positive number"));
        }
        let overall = self.overall_material().unwrap_or_default();
        if let Some(other) = self.materials.iter().find(|entry| !entry.contains('=') && *entry != overall) {
            return Err(Error::usage(format!(
                "`{overall}` and `{other}` are both given for everything; keep one, or write LAYER=NAME"
            )));
        }
        if self.gap.is_some_and(|gap| !(gap.is_finite() && gap >= 0.0)) {
            return Err(Error::usage("the gap must be zero or a positive number"));
        }
        if self.join.is_some_and(|width| !(width.is_finite() && width >= 0.0)) {
            return Err(Error::usage("the width to join must be zero or a positive number"));
        }
        if matches!(self.wall, Some(Wall::Thickness(thickness)) if !(thickness.is_finite() && thickness > 0.0)) {
            return Err(Error::usage("the thickness of the wall must be a positive number"));
        }
        if !self.window.iter().flatten().chain(self.picks.iter().flatten()).all(|value| value.abs() < 1e100) {
            return Err(Error::usage("a corner of the window or a picked point is out of range; give finite numbers"));
        }
        if self.window.is_some_and(|[x0, y0, x1, y1]| x0 == x1 || y0 == y1) {
            return Err(Error::usage("the window has no area; give two opposite corners, as X0,Y0,X1,Y1"));
        }
        if self.axis.is_some_and(|axis| axis.direction().is_none()) {
            return Err(Error::usage("the axis has no direction; give three finite numbers that are not all zero"));
        }
        if self.station.is_some_and(|station| !station.is_finite()) {
            return Err(Error::usage("the station must be a finite number"));
        }
        if let Some((name, _)) = self.parameters.iter().find(|(_, value)| !value.is_finite()) {
            return Err(Error::usage(format!("the parameter `{name}` must be a finite number")));
        }
        self.grow.into_iter().try_for_each(Growth::validate)
    }
}
