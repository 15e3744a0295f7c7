//! Looks into an input without insisting on a section, and reads each of its blocks or views by itself.

use std::path::Path;

use super::drawing::{Cleared, Drawing};
use super::{Format, ReadOptions, cad, finish, limited, load, load_bytes, read_file, svg, text};
use crate::base::error::{ErrorKind, Result, guarded};
use crate::section::Section;

/// Sections, each under the name of its block or the number of its view.
pub type Pieces = Vec<(String, Result<Section>)>;

pub struct Contents {
    pub name: String,
    /// What reading it gives.
    pub section: Result<Section>,
    /// Of a DXF, DWG or SVG file, unless it has nothing in the place that is read.
    pub drawing: Option<Drawing>,
    pub blocks: Pieces,
}

/// A parsed file that has layers.
enum Layered {
    Cad(Box<cad::Document>),
    Svg(String),
}

impl Layered {
    fn parse(bytes: &[u8], format: Option<Format>) -> Result<Option<Self>> {
        Ok(match Format::of(bytes, format)? {
            format @ (Format::Dxf | Format::Dwg) => Some(Self::Cad(Box::new(cad::Document::parse(bytes, format)?))),
            Format::Svg => Some(Self::Svg(text::decode(&svg::unpacked(bytes)?)?)),
            _ => None,
        })
    }

    fn drawing(&self, options: &ReadOptions) -> Result<Drawing> {
        match self {
            Self::Cad(document) => document.drawing(options),
            Self::Svg(text) => svg::drawing(text, options),
        }
    }
}

pub fn contents(input: &Path, options: &ReadOptions) -> Result<Contents> {
    options.validate()?;
    if input == Path::new("-") && options.sandbox.is_none() {
        return contents_of_bytes(&limited(std::io::stdin().lock(), Path::new("standard input"))?, "stdin", options);
    }
    let section = load(input, options).map(|loaded| loaded.section);
    let bytes = match &options.sandbox {
        Some(sandbox) => sandbox.file(input).map(<[u8]>::to_vec),
        None => input.is_file().then(|| read_file(input)).transpose()?,
    };
    with_layers(section, bytes.as_deref(), &input.to_string_lossy(), options)
}

pub fn contents_of_bytes(bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Contents> {
    options.validate()?;
    with_layers(load_bytes(bytes, name, options), Some(bytes), name, options)
}

fn with_layers(section: Result<Section>, bytes: Option<&[u8]>, input: &str, options: &ReadOptions) -> Result<Contents> {
    let path = Path::new(input);
    let layered = bytes.and_then(|bytes| Layered::parse(bytes, Format::of_path(path)).ok()?);
    let drawing = layered.as_ref().and_then(|layered| layered.drawing(options).ok());
    let blocks = match &layered {
        Some(Layered::Cad(document)) => document.profiles(&ReadOptions { gap: options.gap, ..ReadOptions::default() }),
        _ => Vec::new(),
    };
    let name = match &section {
        Ok(section) => section.name.clone(),
        // There is nothing to show of it.
        Err(error) if drawing.is_none() && blocks.is_empty() && error.kind() != ErrorKind::Geometry => {
            return Err(error.clone());
        }
        Err(_) => path.file_stem().unwrap_or_default().to_string_lossy().into(),
    };
    Ok(Contents { name, section, drawing, blocks })
}

/// Each block of a DXF or DWG drawing that holds a profile, or each that the options name. Other inputs have none.
pub fn load_blocks(path: &Path, options: &ReadOptions) -> Result<Pieces> {
    load_pieces(path, options, "block", |layered| match layered {
        Layered::Cad(document) => Ok(document.profiles(options)),
        Layered::Svg(_) => Ok(Vec::new()),
    })
}

/// Each view of a drawing but lettering and loose lines, or the one that the options name. Other inputs have none.
pub fn load_views(path: &Path, options: &ReadOptions) -> Result<Pieces> {
    load_pieces(path, options, "view", |layered| {
        let cleared = Cleared::new(layered.drawing(options)?, options)?;
        if let Some(number) = options.view {
            return Ok(vec![(number.to_string(), cleared.section())]);
        }
        let views = cleared.all_views();
        let numbered = views.iter().zip(1..).filter(|(view, _)| view.kind.is_worth_choosing() || views.len() == 1);
        Ok(numbered.map(|(view, number): (_, usize)| (number.to_string(), cleared.view_section(view))).collect())
    })
}

/// Each piece is a section of its own, with the options applied.
fn load_pieces(
    path: &Path,
    options: &ReadOptions,
    noun: &str,
    pieces_of: impl FnOnce(&Layered) -> Result<Pieces>,
) -> Result<Pieces> {
    options.validate()?;
    let Some(format @ (Format::Dxf | Format::Dwg | Format::Svg)) = Format::of_path(path) else { return Ok(Vec::new()) };
    let bytes = read_file(path)?;
    let pieces =
        guarded("reading", || Layered::parse(&bytes, Some(format))?.as_ref().map_or(Ok(Vec::new()), pieces_of));
    let finished = |(name, section): (String, Result<Section>)| {
        let mut section = section.and_then(|section| finish(section, options));
        if let Some(unnamed) = section.as_mut().ok().filter(|section| section.name.is_empty()) {
            unnamed.name = format!("{}, {noun} {name}", path.file_stem().unwrap_or_default().display());
        }
        let place = format!("{}, {noun} `{name}`", path.display());
        (name, section.map_err(|error| error.within(place)))
    };
    Ok(pieces.map_err(|error| error.within(path.display()))?.into_iter().map(finished).collect())
}
