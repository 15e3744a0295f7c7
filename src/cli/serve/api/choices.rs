//! What was clicked, as the command line's own options. They go through its parser, so the two cannot differ.

use clap::{CommandFactory, Parser};
use sectio::{OptionName, Options, ReadOptions, Setting, SettingValue};
use serde::{Deserialize, Serialize};

use super::super::super::shared_args::{AccuracyArgs, ReadArgs};
use super::notice::Notice;
use super::{Answer, Stop};

/// An option with its value as it would be typed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Choice {
    pub option: String,
    /// `None` for a switch.
    pub value: Option<String>,
    /// That of a picked area, which only a section file can give.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub material: Option<String>,
}

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Flags {
    #[command(flatten)]
    reading: ReadArgs,
    #[command(flatten)]
    accuracy: AccuracyArgs,
}

impl Choice {
    pub fn new(option: &str, value: impl ToString) -> Self {
        Self { option: option.into(), value: Some(value.to_string()), material: None }
    }

    pub fn is(&self, option: OptionName) -> bool {
        self.option == option.key()
    }

    /// The words of a command line. A value that starts with a hyphen is joined on, lest it pass for a flag.
    pub fn arguments(&self) -> Vec<String> {
        let flag = format!("--{}", self.option);
        match &self.value {
            None => vec![flag],
            Some(value) if value.starts_with('-') => vec![format!("{flag}={value}")],
            Some(value) => vec![flag, value.clone()],
        }
    }
}

impl From<&Setting> for Choice {
    fn from(setting: &Setting) -> Self {
        let value = (setting.value != SettingValue::On).then(|| setting.value.to_string());
        Self { option: setting.option.key().into(), value, material: None }
    }
}

pub fn choices_of(reading: &ReadOptions, tol: f64) -> Vec<Choice> {
    let mut choices: Vec<Choice> = reading.settings().iter().map(Choice::from).collect();
    if tol != Options::default().tol {
        choices.push(Choice::new(OptionName::Tol.key(), format!("{tol:e}")));
    }
    choices
}

pub(super) fn parse(choices: &[Choice]) -> Answer<(ReadOptions, Options)> {
    let flags = Flags::try_parse_from(choices.iter().flat_map(Choice::arguments)).map_err(|complaint| {
        // The lines after the first are about the command line.
        let text = complaint.to_string();
        Stop::Refused(Notice::plain(text.lines().next().unwrap_or_default().trim_start_matches("error: ")))
    })?;
    Ok((flags.reading.options(), flags.accuracy.options()))
}

/// An option that the page may set.
#[derive(Serialize)]
pub struct Offered {
    pub option: String,
    help: String,
    /// The form of its value, such as `X,Y`; `None` for a switch.
    form: Option<String>,
    repeats: bool,
}

/// Every option of the parser, so that the page has a control even for one that it does not know.
pub fn offered() -> Vec<Offered> {
    let describe = |argument: &clap::Arg| {
        let action = argument.get_action();
        let form = argument.get_value_names().and_then(<[_]>::first).filter(|_| action.takes_values());
        Some(Offered {
            option: argument.get_long()?.into(),
            help: argument.get_help()?.to_string(),
            form: form.map(ToString::to_string),
            repeats: matches!(action, clap::ArgAction::Append),
        })
    };
    Flags::command().get_arguments().filter_map(describe).collect()
}
