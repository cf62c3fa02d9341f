//! Grid geometry.
