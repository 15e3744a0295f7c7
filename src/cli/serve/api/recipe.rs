//! The input and the options that give a document's section, here and on the command line alike.

use std::path::PathBuf;

use sectio::{OptionName, Options, ReadOptions, Sandbox, Section, SettingValue};
use toml::{Table, Value};

use super::choices::{self, Choice};
use super::document::Input;
use super::notice::Notice;
use super::{Answer, Stop};

/// The options that find the areas in a drawing. In a section file each part has them, and the rest act on the whole.
const OF_A_PART: [OptionName; 8] = [
    OptionName::Units,
    OptionName::Layer,
    OptionName::Block,
    OptionName::View,
    OptionName::Window,
    OptionName::Pick,
    OptionName::Gap,
    OptionName::Wall,
];

pub struct Recipe {
    input: PathBuf,
    flags: Vec<Choice>,
    reading: ReadOptions,
    pub options: Options,
    /// The text of `input`, where picked areas have materials. No flag can say that, so it takes a section file.
    pub section_file: Option<String>,
    /// What the files that are made from it are named after.
    pub stem: String,
}

impl Recipe {
    pub fn new(input: Input, choices: &[Choice]) -> Answer<Self> {
        if choices.iter().all(|choice| choice.material.is_none()) {
            return Self::of_flags(input, choices.into());
        }
        let text = section_file(&input, choices)?;
        let path = PathBuf::from(format!("{}.toml", input.stem()));
        let mut sandbox = in_memory(input)?;
        sandbox.insert(&path, text.as_bytes());
        let is_of_the_whole = |choice: &&Choice| !is_of_a_part(choice) && !choice.is(OptionName::Material);
        let flags = choices.iter().filter(is_of_the_whole).cloned().collect();
        Ok(Self { section_file: Some(text), ..Self::of_flags(Input { path, sandbox: Some(sandbox) }, flags)? })
    }

    fn of_flags(input: Input, flags: Vec<Choice>) -> Answer<Self> {
        let (mut reading, options) = choices::parse(&flags)?;
        let stem = input.stem();
        reading.sandbox = input.sandbox;
        Ok(Self { input: input.path, flags, reading, options, section_file: None, stem })
    }

    pub fn read(&self) -> sectio::Result<Section> {
        Section::read(&self.input, &self.reading)
    }

    /// The words that follow the name of a command.
    pub fn arguments(&self) -> Vec<String> {
        let input = self.input.to_string_lossy();
        let input = if input.starts_with('-') { format!("./{input}") } else { input.into() };
        [input].into_iter().chain(self.flags.iter().flat_map(Choice::arguments)).collect()
    }
}

fn is_of_a_part(choice: &Choice) -> bool {
    OF_A_PART.iter().any(|&option| choice.is(option))
}

/// A sandbox that holds the input, also if that is a file on disk.
fn in_memory(input: Input) -> Answer<Sandbox> {
    if let Some(sandbox) = input.sandbox {
        return Ok(sandbox);
    }
    let bytes = std::fs::read(&input.path)
        .map_err(|cause| Stop::Refused(Notice::plain(format!("{}: cannot read it: {cause}", input.path.display()))))?;
    let mut sandbox = Sandbox::default();
    sandbox.insert(input.path, bytes);
    Ok(sandbox)
}

/// A part for each material, in the order in which they were first picked. The first is the reference.
fn section_file(input: &Input, choices: &[Choice]) -> Answer<String> {
    let refused = |message: &str| Stop::Refused(Notice::plain(message));
    let (reading, _) = choices::parse(choices)?;
    if reading.materials.iter().any(|entry| entry.contains('=')) {
        return Err(refused("picked areas have no layer; give materials to the areas or to the layers, not to both"));
    }
    let (picks, others): (Vec<&Choice>, Vec<&Choice>) = choices.iter().partition(|choice| choice.is(OptionName::Pick));
    let common: Vec<Choice> = others.into_iter().filter(|choice| is_of_a_part(choice)).cloned().collect();
    let mut by_material: Vec<(&String, Vec<Choice>)> = Vec::new();
    for pick in picks {
        let material = pick.material.as_ref().or(reading.materials.first());
        let material = material.ok_or_else(|| refused("some picked areas have no material; give each area one"))?;
        match by_material.iter_mut().find(|(known, _)| *known == material) {
            Some((_, own)) => own.push(pick.clone()),
            None => by_material.push((material, [&common[..], std::slice::from_ref(pick)].concat())),
        }
    }
    let mut parts = Vec::new();
    for (material, own) in by_material {
        let mut part = Table::new();
        part.insert("file".into(), input.path.to_string_lossy().as_ref().into());
        part.insert("material".into(), material.as_str().into());
        part.extend(keys(&choices::parse(&own)?.0));
        parts.push(part);
    }
    Ok(Table::from_iter([("parts".into(), parts.into())]).to_string())
}

/// The options as the keys of a `file` part. One that is given more than once becomes a list.
fn keys(reading: &ReadOptions) -> Table {
    let settings = reading.settings();
    let mut keys = Table::new();
    for same in settings.chunk_by(|a, b| a.option == b.option) {
        let value = match same {
            [only] => toml_value(&only.value),
            _ => Value::Array(same.iter().map(|setting| toml_value(&setting.value)).collect()),
        };
        keys.insert(same[0].option.key().into(), value);
    }
    keys
}

fn toml_value(value: &SettingValue) -> Value {
    match value {
        SettingValue::Number(number) if number.fract() == 0.0 && number.abs() < 1e9 => Value::Integer(*number as i64),
        SettingValue::Number(number) => Value::Float(*number),
        SettingValue::Numbers(numbers) => numbers.clone().into(),
        text => text.to_string().into(),
    }
}
