//! A section as a plain SVG with exact curves, for the soak to read back. The pictures are rounded to pixels.

use std::f64::consts::PI;

use crate::geometry::{Bezier, Curve, Point};
use crate::section::Section;

/// One filled path for each part. `None` if a curve is of a kind that SVG does not have.
pub fn exact_svg(section: &Section) -> Option<String> {
    let mut svg = String::from("<svg xmlns='http://www.w3.org/2000/svg'><g transform='scale(1 -1)'>");
    for part in &section.figure.parts {
        svg += "<path d='";
        for curves in &part.loops {
            svg += &format!("M{}", coordinates(curves[0].start()));
            for curve in curves {
                svg += &command(curve)?;
            }
            svg += "Z";
        }
        svg += "'/>";
    }
    Some(svg + "</g></svg>")
}

fn coordinates(point: Point) -> String {
    format!("{} {} ", point.x, point.y)
}

fn command(curve: &Curve) -> Option<String> {
    let end = coordinates(curve.end());
    match curve {
        Curve::Line(..) => Some(format!("L{end}")),
        Curve::Arc(arc) => {
            let radius = 0.5 * curve.chord().length() / (0.5 * arc.sweep).sin().abs();
            let flags = [arc.sweep.abs() > PI, arc.sweep > 0.0].map(u8::from);
            Some(format!("A{radius} {radius} 0 {} {} {end}", flags[0], flags[1]))
        }
        Curve::Bezier(bezier) => {
            let controls: String = bezier.points().skip(1).map(coordinates).collect();
            match (bezier.degree(), bezier.is_rational()) {
                (2, false) => Some(format!("Q{controls}")),
                (3, false) => Some(format!("C{controls}")),
                (2, true) => Some(format!("A{}{end}", ellipse_of(bezier)?)),
                _ => None,
            }
        }
    }
}

/// The radii, the angle and the flags of a conic, if it is an ellipse.
fn ellipse_of(conic: &Bezier) -> Option<String> {
    let &[(start, first_weight), (apex, middle_weight), (end, last_weight)] = conic.control() else { return None };
    // Of half the angle that the arc spans on the circle of which the ellipse is an image.
    let cosine = middle_weight / (first_weight * last_weight).sqrt();
    let sine_squared = 1.0 - cosine * cosine;
    if sine_squared <= 0.0 {
        return None;
    }
    // Two conjugate radii.
    let u = (apex - start.midpoint(end)) * (cosine / sine_squared);
    let v = (end - start) * (0.5 / sine_squared.sqrt());
    let (sine, cosine) = (0.5 * (2.0 * u.dot(v)).atan2(u.dot(u) - v.dot(v))).sin_cos();
    let major = u * cosine + v * sine;
    let minor = v * cosine - u * sine;
    let is_anticlockwise = u8::from(u.perp_dot(v) > 0.0);
    Some(format!("{} {} {} 0 {is_anticlockwise} ", major.length(), minor.length(), major.to_angle().to_degrees()))
}
