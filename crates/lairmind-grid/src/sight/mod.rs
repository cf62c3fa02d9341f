//! Symmetric sight.
//!
//! One rule underlies everything here. Draw the line between two centres and take the nearest square
//! at each step along its longer axis. Where it runs exactly between two squares, round every such
//! tie the same way. The ends see each other if either of the two roundings is clear.

mod line;
mod shadowcast;
mod view;

pub use line::{line_of_fire, sees};
pub use view::View;
