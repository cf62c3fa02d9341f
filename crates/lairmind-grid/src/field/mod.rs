//! Fields: a number for each square that says how far it is from somewhere.

mod arrivals;
mod cost;
mod directory;
mod distance;
mod record;
mod wave;

pub use cost::CostField;
pub use distance::DistanceField;
