//! Where a solid model was cut.

use crate::base::number::{coordinate, position};
use crate::base::table::Table;
use crate::base::words::listed;
use crate::section::source::SolidCut;

pub fn table(cut: &SolidCut) -> Table {
    let along = |station: f64| coordinate(station, cut.end - cut.start);
    let mut rows = vec![
        ["The bar runs along".into(), format!("{}, from {} to {}", way(cut.axis), along(cut.start), along(cut.end))],
        ["It was cut at".into(), cut.station.to_string()],
        ["The section's x and y are".into(), format!("{} and {}", way(cut.x_axis), way(cut.y_axis))],
    ];
    if cut.solids.len() > 1 {
        rows.push(["The cut meets".into(), listed(cut.solids.iter().cloned())]);
    }
    let header = ["Cut through the solid", "In the model's coordinates"].map(String::from).into();
    Table { header, title: "Model".into(), rows: rows.into_iter().map(Vec::from).collect(), ..Table::default() }
}

fn way(direction: [f64; 3]) -> String {
    match direction.iter().position(|part| *part == 1.0) {
        Some(axis) => ["x", "y", "z"][axis].into(),
        None => format!("({})", direction.map(|part| position(part, 5e-6)).join(", ")),
    }
}
