//! Chooses where to cut a bar, and says how it differs elsewhere.

use super::direction::Fit;
use super::slicer::Slicer;
use super::survey::{SAME_AREA, Sample, Survey};
use crate::base::codes;
use crate::base::message::{Message, message};
use crate::base::number::significant;
use crate::base::setting::OptionName;
use crate::base::warning::Warning;

/// A rough mesh of a straight bar varies in area by less than this share.
const ROUGH_MESH: f64 = 0.01;

/// The level of the full section, with a warning if the bar is not the same all along. `None` if it is no bar.
pub fn choose(slicer: &dyn Slicer, fit: &Fit) -> Option<(f64, Option<Warning>)> {
    let survey = Survey::new(slicer);
    let Some(full) = survey.full() else {
        // Cutting there again gives the reason why that fails.
        return survey.missed.map(|level| (level, None));
    };
    let is_near_full = |sample: &Sample| (sample.area - full.area).abs() <= ROUGH_MESH * full.area;
    if fit.leans() && !survey.samples.iter().all(is_near_full) {
        return None;
    }
    let findings = findings(&survey, &full);
    let area = significant(full.area, 5);
    let what = if full.is_steady() { "its full section" } else { "its largest cut, as no cut is sure to be whole" };
    let warning = findings.map(|findings| {
        let message = message!(
            "the bar is not the same all along; read {what}, of area {area}, at station ",
            full.level.to_string(),
            ". ",
            findings
        );
        Warning::new(codes::BAR_VARIES, message)
    });
    Some((full.level, warning))
}

/// `None` if every cut is like the full section.
fn findings(survey: &Survey, full: &Sample) -> Option<Message> {
    let samples = &survey.samples;
    let is_whole = |sample: &Sample| sample.area >= (1.0 - SAME_AREA) * full.area;
    let first_whole = samples.iter().position(is_whole)?;
    let last_whole = samples.iter().rposition(is_whole)?;
    let place = |sample: &Sample| {
        let (area, percent) = (significant(sample.area, 5), significant(100.0 * sample.area / full.area, 3));
        message!("{area} ({percent} %) at ", OptionName::Station.set(sample.level))
    };

    // A mitre runs out to nothing, which must not hide a hole.
    let between_ends = survey.least(&samples[first_whole..=last_whole]).filter(|least| !is_whole(least));
    let at_ends = survey.least(&[&samples[..first_whole], &samples[last_whole + 1..]].concat());
    let at_ends = at_ends.filter(|at_ends| between_ends.is_none_or(|least| at_ends.area < least.area));
    let mut findings = Vec::new();
    let exception = if at_ends.is_some() { " away from the ends" } else { "" };
    findings.extend(between_ends.map(|least| message!("The least area{exception} is ", place(&least))));
    findings.extend(at_ends.map(|least| message!("Towards an end the area falls to its least, ", place(&least))));

    let greatest = samples.iter().max_by(|a, b| a.area.total_cmp(&b.area)).filter(|most| !most.has_area_of(full));
    findings.extend(greatest.map(|most| message!("Something is attached to it, which makes the area ", place(most))));
    if findings.is_empty() {
        let moved = samples.iter().find(|sample| !sample.is_like(full));
        findings.extend(
            moved.map(|moved| message!("The section has moved or turned at ", OptionName::Station.set(moved.level))),
        );
    }
    let missed =
        survey.missed.map(|level| format!("Not every cut was made, as at station {level}, so the area may be less"));
    findings.extend(missed.map(Message::from));
    Message::sentences(findings)
}
