//! A picture of a refused drawing, with the places at fault marked.

use super::canvas::{INK, Mark, Pen, RED};
use super::path::Path;
use super::sheet::{Block, Sheet};
use crate::base::error::{Error, place_text};
use crate::geometry::{Bounds, Point};

const LISTED: usize = 10;
const MARKED: usize = 2000;

/// `None` if the error carries no curves.
pub fn fault(error: &Error) -> Option<String> {
    let curves = error.sketch();
    let places: Vec<Point> =
        error.places().iter().map(|place| Point::from(*place)).filter(|place| place.is_finite()).collect();
    let bounds = Bounds::of_points(curves.iter().flatten().chain(&places).copied());
    if curves.is_empty() || !bounds.size().is_finite() {
        return None;
    }
    let mut sheet = Sheet::new("Not a section", "The curves as they were read, with the places at fault", bounds);
    sheet.plot.stroke(&Path::of_sketch(&sheet.view, curves), Pen(INK, 1.1, ""));
    places.iter().take(MARKED).for_each(|place| sheet.plot.mark(Mark::Ring(RED), sheet.view.page(*place)));

    let (mut reason, mut list) = (Block::new("Reason"), Block::new("Places"));
    reason.note(&error.to_string().chars().take(600).collect::<String>());
    places.iter().take(LISTED).for_each(|place| list.entry(Mark::Ring(RED), &place_text(*place), ""));
    if places.len() > LISTED {
        list.note(&format!("and {} more", places.len() - LISTED));
    }
    sheet.blocks.extend([reason, list]);
    Some(sheet.finish())
}
