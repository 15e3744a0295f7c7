//! Options as data, so that each front end can spell them in its own way.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::units::Unit;

/// An option that a message can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum OptionName {
    /// What the input's numbers are in.
    Units,
    /// The unit to convert to.
    To,
    /// The factor on every length.
    Scale,
    /// A layer to read.
    Layer,
    /// A block to read.
    Block,
    /// A separate part to keep.
    Part,
    /// The largest gap between loose ends to close.
    Gap,
    /// A material for everything, or for a layer.
    Material,
    /// Whether a point list is a spline.
    Spline,
    /// A view of a sheet.
    View,
    /// The rectangle of a drawing to read.
    Window,
    /// A point in an area to read.
    Pick,
    /// The widest slit or clearance to close.
    Join,
    /// The thickness of walls that are drawn as centre lines.
    Wall,
    /// The accuracy of torsion and shear.
    Tol,
    /// The groups of results to compute.
    Only,
    /// The cells of a fibre section.
    Cells,
    /// Whether a warning is a failure.
    Strict,
    /// The number of threads.
    Jobs,
    /// Whether a batch keeps the rows of an earlier run.
    Resume,
    /// The direction of a bar that is given as a solid.
    Axis,
    /// Where along it to cut.
    Station,
    /// The density of a body that is given as an STL file.
    Density,
    /// How far the free faces move.
    Grow,
    /// The value of a parameter.
    Set,
    /// The material and the stiffness of a thermal break.
    Break,
    /// The spans of a beam with a thermal break.
    Span,
}

impl OptionName {
    /// Its name in lower case, such as `gap`: the key in a section file, and the stem of the flag.
    pub fn key(self) -> &'static str {
        match self {
            Self::Units => "units",
            Self::To => "to",
            Self::Scale => "scale",
            Self::Layer => "layer",
            Self::Block => "block",
            Self::Part => "part",
            Self::Gap => "gap",
            Self::Material => "material",
            Self::Spline => "spline",
            Self::View => "view",
            Self::Window => "window",
            Self::Pick => "pick",
            Self::Join => "join",
            Self::Wall => "wall",
            Self::Tol => "tol",
            Self::Only => "only",
            Self::Cells => "cells",
            Self::Strict => "strict",
            Self::Jobs => "jobs",
            Self::Resume => "resume",
            Self::Axis => "axis",
            Self::Station => "station",
            Self::Density => "density",
            Self::Grow => "grow",
            Self::Set => "set",
            Self::Break => "break",
            Self::Span => "span",
        }
    }

    /// The option with a value that can be used as it stands.
    pub(crate) fn set(self, value: impl Into<SettingValue>) -> Setting {
        Setting { option: self, value: value.into() }
    }

    /// The option with the form of its value, such as `LAYER=NAME`.
    pub(crate) fn like(self, form: &'static str) -> Setting {
        Setting { option: self, value: SettingValue::Form(form.into()) }
    }
}

/// An option with the value that a message gives it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Setting {
    /// The option.
    pub option: OptionName,
    /// Its value.
    pub value: SettingValue,
}

/// The value of a [`Setting`]. It displays without quotes or brackets, with commas between numbers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SettingValue {
    /// The message only names the option.
    Unstated,
    /// The form of a value that the user must fill in, such as `LAYER=NAME`.
    Form(String),
    /// A switch that is on.
    On,
    /// A number.
    Number(f64),
    /// The coordinates of a point or of a rectangle.
    Numbers(Vec<f64>),
    /// A word or a name.
    Text(String),
}

impl Setting {
    /// Whether it can be applied as it stands.
    pub(crate) fn is_complete(&self) -> bool {
        !matches!(self.value, SettingValue::Unstated | SettingValue::Form(_))
    }
}

impl From<OptionName> for Setting {
    fn from(option: OptionName) -> Self {
        Self { option, value: SettingValue::Unstated }
    }
}

impl From<f64> for SettingValue {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<usize> for SettingValue {
    fn from(number: usize) -> Self {
        Self::Number(number as f64)
    }
}

impl<const N: usize> From<[f64; N]> for SettingValue {
    fn from(numbers: [f64; N]) -> Self {
        Self::Numbers(numbers.into())
    }
}

impl From<&str> for SettingValue {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<Unit> for SettingValue {
    fn from(unit: Unit) -> Self {
        Self::Text(unit.symbol().into())
    }
}

impl fmt::Display for SettingValue {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unstated => Ok(()),
            Self::Form(form) => out.write_str(form),
            Self::On => out.write_str("true"),
            Self::Number(number) if *number != 0.0 && number.abs() < 1e-3 => write!(out, "{number:e}"),
            Self::Number(number) => write!(out, "{number}"),
            Self::Numbers(numbers) => out.write_str(&numbers.iter().map(f64::to_string).collect::<Vec<_>>().join(",")),
            Self::Text(text) => out.write_str(text),
        }
    }
}

/// How errors, warnings and reports spell an option. The default gives `` `gap` = 0.04 ``.
///
/// ```
/// use sectio::{ReadOptions, Section, Wording};
///
/// let mut options = ReadOptions::default();
/// options.parts = vec![2];
/// let error = Section::read("circle:r=1", &options).unwrap_err();
/// let menus = Wording::new(|setting| format!("the menu item “{}”", setting.option.key()));
/// assert!(error.worded(menus).to_string().contains("the menu item “part”"));
/// ```
#[derive(Clone, Copy)]
pub struct Wording(fn(&Setting) -> String);

impl Wording {
    /// From the function that spells one setting.
    pub const fn new(spell: fn(&Setting) -> String) -> Self {
        Self(spell)
    }

    pub(crate) fn spell(self, setting: &Setting) -> String {
        self.0(setting)
    }
}

impl Default for Wording {
    fn default() -> Self {
        Self(|Setting { option, value }| match value {
            SettingValue::Unstated => format!("`{}`", option.key()),
            value => format!("`{}` = {value}", option.key()),
        })
    }
}

impl PartialEq for Wording {
    /// Two wordings are told apart by a sample, since the addresses of functions are not unique.
    fn eq(&self, other: &Self) -> bool {
        let sample = OptionName::Units.set(Unit::Mm);
        self.spell(&sample) == other.spell(&sample)
    }
}

impl fmt::Debug for Wording {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Wording").field(&self.spell(&OptionName::Units.set(Unit::Mm))).finish()
    }
}
