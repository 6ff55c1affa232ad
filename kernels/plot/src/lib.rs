//! Meshes, fields and curves as SVG and PNG pictures.

mod bounds;
mod subjects;

pub use subjects::*;
