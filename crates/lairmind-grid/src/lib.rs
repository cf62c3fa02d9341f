//! Algorithms for grid games: symmetric field of view, line of sight, Dijkstra maps, and pathfinding by A* and jump
//! point search.
//!
//! A map is a [`BitGrid`] whose set bits are passable or transparent. [`View`], [`DistanceField`], [`CostField`] and
//! [`PathFinder`] own their buffers: keep one and reuse it, and it stops allocating. Squares off the map are blocked,
//! and every answer is the same on every platform.
//!
//! ```
//! use lairmind_grid::{BitGrid, Corners, Dir, DistanceField, Moves, Pos, sees};
//!
//! let rows = ["..#..", "..#..", "....."];
//! let open = BitGrid::from_fn(5, 3, |p| rows[p.y as usize].as_bytes()[p.x as usize] == b'.');
//! let (player, orc) = (Pos::new(0, 0), Pos::new(4, 0));
//! assert!(!sees(&open, orc, player, Corners::Cut));
//!
//! let mut field = DistanceField::default();
//! field.start(&open, &[player], Moves::default());
//! assert_eq!(field.reach(&open, orc, 30), Some(4));
//! assert_eq!(field.downhill(&open, orc).next(), Some(Dir::SW));
//! ```

mod bit_grid;
mod bits;
mod dir;
mod dirs;
mod field;
mod grid;
mod layout;
mod moves;
mod path;
mod pos;
mod rect;
mod sight;

pub use bit_grid::BitGrid;
pub use dir::Dir;
pub use dirs::Dirs;
pub use field::{CostField, DistanceField};
pub use grid::Grid;
pub use layout::{Hand, Layout, Part, Survey};
pub use moves::{Corners, Moves};
pub use path::{Metric, Path, PathFinder, Search};
pub use pos::Pos;
pub use rect::Rect;
pub use sight::{View, line_of_fire, sees};
