//! The facets of an STL file, text or binary. Their normals are not read, since many programs write none.

use glam::DVec3;

use crate::base::error::{Error, Result};
use crate::geometry::tolerance::SIZE_RANGE;
use crate::read::{limits, text};

/// A text of 80 bytes, and the number of facets.
const HEADER: usize = 84;
/// A normal, three corners, and two spare bytes.
const FACET: usize = 50;
const CURE: &str = "export or copy it again";

pub struct Parsed {
    pub facets: Vec<[DVec3; 3]>,
    /// How far the digits of a text may have moved a coordinate, apart from single precision.
    pub last_digit: f64,
}

/// Whether its length is that of the facets that its header counts. The first word does not tell: many binary files
/// start with `solid` too.
pub fn is_binary(bytes: &[u8]) -> bool {
    stated_count(bytes).is_some_and(|count| count > 0 && bytes.len() as u64 == HEADER as u64 + FACET as u64 * count)
}

fn stated_count(bytes: &[u8]) -> Option<u64> {
    Some(u32::from_le_bytes(*bytes.get(HEADER - 4..)?.first_chunk()?).into())
}

pub fn parse(bytes: &[u8]) -> Result<Parsed> {
    let decoded = if is_binary(bytes) { None } else { text::decode(bytes).ok() };
    let parsed = match decoded
        .filter(|text| text.trim_start().get(..5).is_some_and(|word| word.eq_ignore_ascii_case("solid")))
    {
        Some(text) => of_text(&text)?,
        None => of_binary(bytes)?,
    };
    let is_usable =
        |facet: &[DVec3; 3]| facet.iter().all(|corner| corner.abs().cmple(DVec3::splat(*SIZE_RANGE.end())).all());
    match parsed.facets.iter().position(|facet| !is_usable(facet)) {
        Some(index) => Err(Error::input(format!("facet {} has a coordinate beyond 1e15, or NaN; {CURE}", index + 1))),
        None => Ok(parsed),
    }
}

fn of_binary(bytes: &[u8]) -> Result<Parsed> {
    let stated = stated_count(bytes).ok_or_else(|| Error::input(format!("it is too short for an STL file; {CURE}")))?;
    let (records, rest) = bytes[HEADER..].as_chunks::<FACET>();
    let found = records.len() as u64;
    // A program that writes to a pipe cannot go back to fill in the count.
    if stated != found && !(stated == 0 && rest.is_empty()) {
        return Err(Error::input(format!(
            "its header counts {stated} facets and it holds {found}, so it is cut short or no STL file; {CURE}"
        )));
    }
    limits::check_pieces(records.len())?;
    let facet = |record: &[u8; FACET]| {
        let (numbers, _) = record.as_chunks::<4>();
        [3, 6, 9].map(|first| DVec3::from([0, 1, 2].map(|axis| f64::from(f32::from_le_bytes(numbers[first + axis])))))
    };
    Ok(Parsed { facets: records.iter().map(facet).collect(), last_digit: 0.0 })
}

fn of_text(text: &str) -> Result<Parsed> {
    let mut parsed = Parsed { facets: Vec::new(), last_digit: 0.0 };
    let mut corners = Vec::new();
    let mut most_decimals = 0;
    let mut is_open = false;
    for (line, number) in text.lines().zip(1..) {
        let fault = |what: &str| Error::input(format!("line {number}: {what}; {CURE}"));
        let mut words = line.split_whitespace();
        while let Some(word) = words.next() {
            let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
            if is("vertex") {
                let mut coordinate = || {
                    let word = words.next().unwrap_or_default();
                    most_decimals = most_decimals.max(decimals(word));
                    // Programs that format numbers by the user's locale write decimal commas.
                    let value = word.parse().or_else(|_| word.replace(',', ".").parse());
                    value.map_err(|_| fault(&format!("a vertex needs three numbers, and `{word:.20}` is none")))
                };
                corners.push(DVec3::new(coordinate()?, coordinate()?, coordinate()?));
            } else if is("endloop") {
                parsed
                    .facets
                    .push(corners[..].try_into().map_err(|_| fault("this facet does not have three vertices"))?);
                corners.clear();
                limits::check_pieces(parsed.facets.len())?;
            } else if is("solid") || is("endsolid") || is("end") {
                is_open = is("solid");
                // The rest of the line is a name.
                break;
            }
        }
    }
    if is_open || !corners.is_empty() {
        return Err(Error::input(format!("it ends before `endsolid`, so it is cut short; {CURE}")));
    }
    // With fewer decimals than this, the numbers were round to begin with.
    const ROUNDED_FROM: usize = 3;
    if most_decimals >= ROUNDED_FROM {
        parsed.last_digit = 0.5 * 0.1_f64.powi(most_decimals.min(30) as i32);
    }
    Ok(parsed)
}

/// The digits after the point, of a number without an exponent. One with an exponent has about single precision.
fn decimals(number: &str) -> usize {
    if number.contains(['e', 'E']) {
        usize::MAX
    } else {
        number.split_once(['.', ',']).map_or(0, |(_, digits)| digits.len())
    }
}
