//! Each fast algorithm against a plain one, on seeded random maps and on drawn ones.

mod fields;
mod geometry;
mod maps;
mod paths;
mod plain;
mod sight;
