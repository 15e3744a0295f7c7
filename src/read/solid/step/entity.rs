//! One entity of a STEP file, and its values by their place.

use smallvec::SmallVec;

use crate::base::error::{Error, Result};

pub const DAMAGED: &str = "export the file again";

pub type Id = u64;

#[derive(Clone, Debug)]
pub enum Value<'a> {
    Reference(Id),
    Number(f64),
    /// With its escapes.
    Text(&'a str),
    /// Such as `.T.`, without the dots.
    Word(&'a str),
    List(Vec<Value<'a>>),
    Absent,
}

/// A simple entity has one part. A complex one has a part for each of its types, with only that type's own values.
pub struct Entity<'a> {
    pub id: Id,
    pub parts: SmallVec<[(&'a str, Vec<Value<'a>>); 1]>,
}

impl<'a> Value<'a> {
    pub fn reference(&self) -> Option<Id> {
        if let Self::Reference(id) = self { Some(*id) } else { None }
    }

    pub fn number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    /// A list whose items all convert.
    pub fn list<T>(&self, item: impl Fn(&Self) -> Option<T>) -> Option<Vec<T>> {
        if let Self::List(items) = self { items.iter().map(item).collect() } else { None }
    }
}

impl<'a> Entity<'a> {
    /// The type of its first part.
    pub fn kind(&self) -> &'a str {
        self.parts[0].0
    }

    pub fn kinds(&self) -> impl Iterator<Item = &'a str> {
        self.parts.iter().map(|(kind, _)| *kind)
    }

    /// The part of this type, as an entity of its own.
    pub fn part(&self, kind: &str) -> Option<Self> {
        let part = self.parts.iter().find(|(own, _)| *own == kind)?;
        Some(Self { id: self.id, parts: [part.clone()].into() })
    }

    /// The values of these types in a row, as a simple entity of the last of them would have them.
    pub fn flattened(self, kinds: &[&str]) -> Self {
        if self.parts.len() == 1 {
            return self;
        }
        let parts = kinds.iter().filter_map(|kind| self.parts.iter().find(|(own, _)| own == kind));
        let kind = parts.clone().next_back().map_or(self.kind(), |(kind, _)| kind);
        let values = parts.flat_map(|(_, values)| values.clone()).collect();
        Self { id: self.id, parts: [(kind, values)].into() }
    }

    /// Such as `#12 (CIRCLE)`.
    pub fn label(&self) -> String {
        format!("#{} ({:.60})", self.id, self.kind())
    }

    pub fn fault(&self, what: &str) -> Error {
        Error::input(format!("{} {what}; {DAMAGED}", self.label()))
    }

    pub fn is_given(&self, place: usize) -> bool {
        !matches!(self.parts[0].1.get(place), None | Some(Value::Absent))
    }

    /// `wanted` says in words what `convert` takes.
    pub fn value<T>(&self, place: usize, wanted: &str, convert: impl Fn(&Value<'a>) -> Option<T>) -> Result<T> {
        let value = self.parts[0].1.get(place).and_then(convert);
        value.ok_or_else(|| self.fault(&format!("lacks {wanted} as its value {}", place + 1)))
    }

    pub fn reference(&self, place: usize) -> Result<Id> {
        self.value(place, "a reference", Value::reference)
    }

    pub fn references(&self, place: usize) -> Result<Vec<Id>> {
        self.value(place, "a list of references", |value| value.list(Value::reference))
    }

    pub fn number(&self, place: usize) -> Result<f64> {
        self.value(place, "a number", Value::number)
    }

    pub fn numbers(&self, place: usize) -> Result<Vec<f64>> {
        self.value(place, "a list of numbers", |value| value.list(Value::number))
    }

    pub fn word(&self, place: usize) -> Option<&'a str> {
        if let Some(Value::Word(word)) = self.parts[0].1.get(place) { Some(word) } else { None }
    }

    pub fn flag(&self, place: usize) -> Result<bool> {
        self.value(place, ".T. or .F.", |value| match value {
            Value::Word("T") => Some(true),
            Value::Word("F") => Some(false),
            _ => None,
        })
    }

    /// `None` for a text that is missing or is a program's word for having no name.
    pub fn name(&self, place: usize) -> Option<String> {
        let Value::Text(text) = self.parts[0].1.get(place)? else { return None };
        Some(unescaped(text.trim())).filter(|name| !name.is_empty() && name != "NONE")
    }
}

/// Resolves `''`, and letters that are written as `\X\E4`, `\S\d` or `\X2\00E4\X0\`.
fn unescaped(mut text: &str) -> String {
    let mut name = String::new();
    while let Some(letter) = text.chars().next() {
        let (letters, rest) = escape(text).unwrap_or_else(|| (letter.into(), &text[letter.len_utf8()..]));
        name += &letters;
        text = rest;
    }
    name.replace("''", "'")
}

/// What the escape at the start of a text stands for, and the text after it.
fn escape(text: &str) -> Option<(String, &str)> {
    let code = |digits: &[u8]| u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok();
    let (codes, rest) = if let Some(rest) = text.strip_prefix("\\X2\\") {
        let (digits, rest) = rest.split_once('\\')?;
        (digits.as_bytes().chunks(4).map(code).collect::<Option<_>>()?, rest.strip_prefix("X0\\")?)
    } else if let Some(rest) = text.strip_prefix("\\X\\") {
        let (digits, rest) = rest.split_at_checked(2)?;
        (vec![code(digits.as_bytes())?], rest)
    } else {
        let (letter, rest) = text.strip_prefix("\\S\\")?.split_at_checked(1)?;
        (vec![128 + u16::from(letter.as_bytes()[0])], rest)
    };
    Some((String::from_utf16_lossy(&codes), rest))
}
