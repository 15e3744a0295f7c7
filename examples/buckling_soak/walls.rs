//! Random thin-walled sections, in which local, distortional and global modes compete.

use serde_json::{Value, json};

use crate::random::Dice;

/// A wall's centre line.
struct Wall {
    start: [f64; 2],
    degrees: f64,
    length: f64,
}

impl Wall {
    fn point(&self, share: f64) -> [f64; 2] {
        let (sine, cosine) = self.degrees.to_radians().sin_cos();
        [self.start[0] + share * self.length * cosine, self.start[1] + share * self.length * sine]
    }
}

/// Walls of differing thickness, each of which starts at the end or on the side of an earlier one. They may cross.
pub fn branched(dice: &mut Dice) -> Value {
    let usual_thickness = dice.spread(0.4, 5.0);
    let mut walls = vec![Wall { start: [0.0; 2], degrees: 0.0, length: 100.0 }];
    for _ in 0..dice.0.u8(1..7) {
        let parent = &walls[dice.0.usize(..walls.len())];
        let share = [0.0, 1.0, 1.0, dice.between(0.2, 0.8)][dice.0.usize(..4)];
        let turn = [90.0, -90.0, dice.between(30.0, 150.0)][dice.0.usize(..3)];
        walls.push(Wall {
            start: parent.point(share),
            degrees: parent.degrees + turn,
            length: dice.spread(8.0, 100.0),
        });
    }
    let part = |wall: &Wall| {
        let thickness = usual_thickness * dice.spread(0.6, 1.6);
        json!({
            "shape": "rectangle", "b": wall.length + thickness, "h": thickness,
            "anchor": "centroid", "at": wall.point(0.5), "rotate": wall.degrees,
        })
    };
    json!({"units": "mm", "parts": walls.iter().map(part).collect::<Vec<_>>()})
}
