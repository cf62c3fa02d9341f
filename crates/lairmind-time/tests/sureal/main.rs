//! The scheduler alone.

mod cheats;
mod rules;
mod simulation;

use lairmind_grid::Pos;
use lairmind_time::Spot;

fn spot(x: i32, y: i32) -> Spot {
    Spot { level: 0, at: Pos::new(x, y) }
}
