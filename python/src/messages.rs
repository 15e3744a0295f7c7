//! Errors and warnings in Python's words, with their cures as keyword arguments.

use std::collections::BTreeMap;

use jiter::{PythonParse, StringCacheMode};
use pyo3::prelude::*;
use sectio::{Error, ErrorKind, OptionName, Setting, SettingValue, Warning, Wording};

/// Spells a setting as it would be typed in a call: `gap=0.04`.
pub const KEYWORDS: Wording = Wording::new(keyword);

fn keyword(Setting { option, value, .. }: &Setting) -> String {
    // `break` is a word of Python.
    let key = if *option == OptionName::Break { "thermal_break" } else { option.key() };
    let takes_text = matches!(
        option,
        OptionName::Units | OptionName::To | OptionName::Layer | OptionName::Block | OptionName::Material
    );
    match value {
        SettingValue::Unstated => format!("`{key}`"),
        SettingValue::On => format!("{key}=True"),
        // A string of JSON is also one of Python.
        SettingValue::Text(text) if *option == OptionName::Set => format!("{key}=dict({text})"),
        SettingValue::Text(text) => format!("{key}={}", json(text)),
        SettingValue::Form(form) if takes_text => format!("{key}={}", json(form)),
        SettingValue::Numbers(_) if *option == OptionName::Grow => {
            format!("{key}=({})", value.to_string().replace(',', ", "))
        }
        value if matches!(option, OptionName::Window | OptionName::Pick) => {
            format!("{key}=({})", value.to_string().replace(',', ", "))
        }
        value => format!("{key}={value}"),
    }
}

/// One keyword with its value.
pub type Cure = BTreeMap<&'static str, Argument>;

#[derive(IntoPyObject)]
pub enum Argument {
    Switch(bool),
    Count(usize),
    Number(f64),
    Numbers(Vec<f64>),
    Text(String),
}

fn cure(Setting { option, value, .. }: &Setting) -> Cure {
    let counts = matches!(option, OptionName::Part | OptionName::View | OptionName::Cells | OptionName::Jobs);
    let argument = match value {
        SettingValue::On => Argument::Switch(true),
        SettingValue::Number(number) if counts => Argument::Count(*number as usize),
        SettingValue::Number(number) => Argument::Number(*number),
        SettingValue::Numbers(numbers) => Argument::Numbers(numbers.clone()),
        value => Argument::Text(value.to_string()),
    };
    Cure::from([(option.key(), argument)])
}

pub fn error_cures(error: &Error) -> Vec<Cure> {
    error.cures().map(cure).collect()
}

pub fn exception(py: Python<'_>, error: Error) -> PyErr {
    let class = match error.kind() {
        ErrorKind::Io => "FileError",
        ErrorKind::Input => "InputError",
        ErrorKind::Geometry => "GeometryError",
        ErrorKind::Limit => "LimitError",
        ErrorKind::Usage => "UsageError",
        _ => "CheckError",
    };
    let error = error.worded(KEYWORDS);
    let arguments = (error.to_string(), error.places().to_vec(), error_cures(&error));
    let raised = py.import("sectio._errors").and_then(|errors| errors.call_method1(class, arguments));
    raised.map_or_else(|fault| fault, PyErr::from_value)
}

pub fn worded(warnings: &[Warning]) -> Vec<Warning> {
    warnings.iter().map(|warning| warning.clone().worded(KEYWORDS)).collect()
}

/// JSON text, which reaches Python as the dicts and lists that `json.loads` would give.
pub struct Json(pub String);

impl<'py> IntoPyObject<'py> for Json {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        // Every result has the same keys, so their strings are made once.
        let parser = PythonParse { cache_mode: StringCacheMode::Keys, ..PythonParse::default() };
        let text = self.0.as_bytes();
        parser.python_parse(py, text).map_err(|cause| jiter::map_json_error(text, &cause))
    }
}

/// A result, and the cures of each of its `warnings`, which its JSON does not hold.
pub type Document = (Json, Vec<Vec<Cure>>);

pub fn document(result: &impl serde::Serialize, warnings: &[Warning]) -> Document {
    (Json(json(result)), cures(warnings))
}

/// A document with no other key than `warnings`.
pub fn warnings_alone(warnings: &[Warning]) -> Document {
    document(&BTreeMap::from([("warnings", worded(warnings))]), warnings)
}

pub fn cures(warnings: &[Warning]) -> Vec<Vec<Cure>> {
    warnings.iter().map(|warning| warning.cures().map(cure).collect()).collect()
}

pub fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("only a key that is not text can fail, and there is none")
}
