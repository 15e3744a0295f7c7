//! The materials that are built in, and the names that they answer to.

use super::material::Material;
use crate::base::error::{Error, Result};
use crate::base::units::Unit;

/// Moduli and strength in MPa. docs/materials.md gives the source of each figure.
struct BuiltIn {
    /// Its name, and then any others that it answers to.
    names: &'static [&'static str],
    e: f64,
    nu: f64,
    /// Only where it does not follow from `e` and `nu`.
    g: Option<f64>,
    fy: Option<f64>,
    density: f64,
}

const KSI: f64 = 6.894_757_293_168_361;

const fn metal(names: &'static [&'static str], e: f64, fy: f64, density: f64) -> BuiltIn {
    BuiltIn { names, e, nu: 0.3, g: None, fy: Some(fy), density }
}

/// The constants of EN 1999-1-1, which are the same for every alloy.
const fn aluminium(names: &'static [&'static str], fy: f64) -> BuiltIn {
    metal(names, 70_000.0, fy, 2700.0)
}

const STEEL: BuiltIn = metal(&["steel"], 210_000.0, 235.0, 7850.0);

/// The European structural steels. The number in `S355` is the yield strength of the thinnest products.
const STEEL_GRADES: [u16; 21] =
    [185, 220, 235, 250, 275, 280, 315, 320, 350, 355, 390, 420, 450, 460, 500, 550, 620, 690, 700, 890, 960];
/// What may follow that number, as in `S355J2H`: toughness, treatment and use, none of which changes the strength.
/// A symbol comes before any that it starts with, and `jo` is a common slip for `j0`.
const STEEL_QUALITIES: [&str; 25] = [
    "jr", "j0", "jo", "j2", "j4", "j5", "k2", "gd", "g1", "g2", "g3", "g4", "n", "m", "q", "l1", "l", "h", "wp", "w",
    "c", "z15", "z25", "z35", "ar",
];

const BUILT_IN: [BuiltIn; 25] = [
    STEEL,
    metal(&["s235"], 210_000.0, 235.0, 7850.0),
    metal(&["s275"], 210_000.0, 275.0, 7850.0),
    metal(&["s355"], 210_000.0, 355.0, 7850.0),
    metal(&["s420"], 210_000.0, 420.0, 7850.0),
    metal(&["s460"], 210_000.0, 460.0, 7850.0),
    metal(&["a36"], 29_000.0 * KSI, 36.0 * KSI, 7850.0),
    metal(&["a992"], 29_000.0 * KSI, 50.0 * KSI, 7850.0),
    metal(&["stainless", "stainless-steel", "304", "1.4301"], 200_000.0, 210.0, 7900.0),
    aluminium(&["6005a-t6", "6005a"], 200.0),
    aluminium(&["6060-t4"], 60.0),
    aluminium(&["6060-t5"], 120.0),
    aluminium(&["6060-t6", "6060", "aluminium", "aluminum"], 140.0),
    aluminium(&["6060-t66"], 150.0),
    aluminium(&["6061-t4"], 110.0),
    aluminium(&["6061-t6", "6061", "6061-t6510", "6061-t6511"], 240.0),
    aluminium(&["6063-t4"], 65.0),
    aluminium(&["6063-t5", "6063-t52"], 110.0),
    aluminium(&["6063-t6", "6063"], 170.0),
    aluminium(&["6063-t66"], 200.0),
    aluminium(&["6082-t4"], 110.0),
    aluminium(&["6082-t6", "6082"], 250.0),
    BuiltIn { names: &["concrete", "c30/37"], e: 33_000.0, nu: 0.2, g: None, fy: None, density: 2400.0 },
    BuiltIn { names: &["timber", "c24"], e: 11_000.0, nu: 0.0, g: Some(690.0), fy: None, density: 420.0 },
    BuiltIn { names: &["polyamide", "pa6"], e: 2930.0, nu: 0.39, g: None, fy: None, density: 1150.0 },
];

/// Of the built-in materials.
pub fn names() -> impl Iterator<Item = &'static str> {
    BUILT_IN.iter().map(|entry| entry.names[0])
}

/// Without case, spaces and hyphens, and without the words that come before an aluminium alloy's number.
fn plain(name: &str) -> String {
    let name = name.to_lowercase().replace([' ', '-', '–', '_'], "");
    let alloy = without_any(&name, &["aluminium", "aluminum", "alu", "al", "enaw", "aw", "aa"]);
    if alloy.starts_with('6') { alloy.into() } else { name }
}

/// What is left when these words are taken off the start, as often as they come.
fn without_any<'a>(mut text: &'a str, words: &[&str]) -> &'a str {
    while let Some(rest) = words.iter().find_map(|word| text.strip_prefix(word)) {
        text = rest;
    }
    text
}

/// The number in a plain name such as `s355j2+n`. After the `+` stands a delivery condition or a coating.
fn steel_grade(name: &str) -> Option<u16> {
    let designation = name.split('+').next()?.strip_prefix('s')?;
    let (number, qualities) = designation.split_at_checked(3)?;
    let grade = number.parse().ok().filter(|grade| STEEL_GRADES.contains(grade))?;
    without_any(qualities, &STEEL_QUALITIES).is_empty().then_some(grade)
}

impl Material {
    /// The name of each built-in material, without the other names that it answers to.
    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        names()
    }

    /// A built-in material, with its constants in the unit of stress that goes with `unit`: ksi with inches.
    pub fn built_in(name: &str, unit: Unit) -> Result<Self> {
        let wanted = plain(name);
        if let Some(grade) = steel_grade(&wanted) {
            return Ok(BuiltIn { fy: Some(grade.into()), ..STEEL }.material(&format!("s{grade}"), unit));
        }
        let found = BUILT_IN.iter().find(|entry| entry.names.iter().any(|name| plain(name) == wanted));
        let entry = found.ok_or_else(|| {
            // A near name would be another grade, of another strength, so all are listed.
            Error::input(format!(
                "there is no material `{name}`; use one of {}",
                names().collect::<Vec<_>>().join(", ")
            ))
        })?;
        Ok(entry.material(entry.names[0], unit))
    }
}

impl BuiltIn {
    fn material(&self, name: &str, unit: Unit) -> Material {
        let &Self { e, nu, g, fy, density, .. } = self;
        let isotropic = Material::isotropic(name, e, nu);
        Material { g: g.unwrap_or(isotropic.g), fy, density: Some(density), units: Some(Unit::Mm), ..isotropic }
            .converted(Unit::Mm, unit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_grade_is_known_as_a_certificate_writes_it() {
        for (written, name, fy) in [
            ("S235JR", "s235", 235.0),
            ("S235JRG2", "s235", 235.0),
            ("S275 J0H", "s275", 275.0),
            ("S355J2", "s355", 355.0),
            ("S 355 J2+N", "s355", 355.0),
            ("S355K2W-Z25", "s355", 355.0),
            ("S420MC", "s420", 420.0),
            ("S460NLH", "s460", 460.0),
            ("S690QL1", "s690", 690.0),
            ("S350GD+Z275", "s350", 350.0),
            ("6063-T5", "6063-t5", 110.0),
            ("Aluminium EN AW-6060 T66", "6060-t66", 150.0),
            ("AA 6061-T6511", "6061-t6", 240.0),
        ] {
            let material = Material::built_in(written, Unit::Mm).unwrap();
            assert_eq!((material.name.as_str(), material.fy), (name, Some(fy)), "{written}");
        }
    }

    #[test]
    fn a_near_name_is_not_taken_for_a_grade() {
        // S30400 and S35500 are American numbers of stainless steels.
        for name in ["S335", "S3550", "S30400", "S35500", "S355X", "S35", "s3é", "6063-T7", "6082-T66", "6005"] {
            assert!(Material::built_in(name, Unit::Mm).is_err(), "{name}");
        }
    }
}
