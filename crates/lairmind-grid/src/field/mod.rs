//! Fields: a number for each square that says how far it is from somewhere.

mod cost;
mod directory;
mod distance;
mod lanes;
mod page;
mod wave;

pub use cost::CostField;
pub use distance::DistanceField;
