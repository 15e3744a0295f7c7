//! The tables of a thermal break.

use crate::analysis::rows::Rows;
use crate::base::number::{DIGITS, length_unit, significant, stress_unit};
use crate::base::table::Table;
use crate::base::units::Unit;
use crate::properties::thermal_break::{BreakSpan, ThermalBreak};

const FLOW_DIGITS: usize = 4;

pub fn tables(found: &ThermalBreak, units: Option<Unit>) -> Vec<Table> {
    let mut rows = Rows::new(format!("Thermal break of {}", found.material), units);
    rows.text("Shear stiffness", "c", significant(found.c, DIGITS), &stress_unit(units));
    rows.text("Modulus of the shells", "E", significant(found.e, DIGITS), &stress_unit(units));
    rows.exact("Shells apart, about x", "Ixx", found.ixx_apart, 4);
    rows.exact("Joined rigidly, about x", "Ixx", found.ixx_rigid, 4);
    rows.exact("Shells apart, about y", "Iyy", found.iyy_apart, 4);
    rows.exact("Joined rigidly, about y", "Iyy", found.iyy_rigid, 4);
    rows.table.notes.push("Every other value takes the strips as bonded rigidly.".into());
    [rows.table].into_iter().chain((!found.spans.is_empty()).then(|| spans(&found.spans, units))).collect()
}

fn spans(spans: &[BreakSpan], units: Option<Unit>) -> Table {
    let mut rows = Vec::new();
    for span in spans {
        // Shells that lie one behind the other have no lever across, but for rounding.
        let flow =
            |flow: f64| significant(if flow < 1e-9 * (span.flow_x + span.flow_y) { 0.0 } else { flow }, FLOW_DIGITS);
        for (load, moments, flows) in [
            ("sine", [span.ixx, span.iyy], [span.flow_y, span.flow_x]),
            ("uniform", [span.ixx_uniform, span.iyy_uniform], [span.flow_y_uniform, span.flow_x_uniform]),
            ("at midspan", [span.ixx_point, span.iyy_point], [span.flow_y_point, span.flow_x_point]),
        ] {
            let named = [significant(span.length, DIGITS), load.into()];
            rows.push([named, moments.map(|moment| significant(moment, DIGITS)), flows.map(flow)].concat());
        }
    }
    let unit = units.map(|unit| format!(", in {unit}, {} and 1/{unit}", length_unit(units, 4))).unwrap_or_default();
    Table {
        title: format!("Effective second moments of a simply supported beam{unit}"),
        header: ["Span", "Load", "Ixx", "Iyy", "q/Vy", "q/Vx"].map(String::from).into(),
        rows,
        numeric: vec![0, 2, 3, 4, 5],
        notes: vec!["q is the shear flow in all strips together, at a support.".into()],
    }
}
