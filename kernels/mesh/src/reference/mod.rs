//! Reference cells, their interpolation and their quadrature rules: three separate things, tabulated together.

mod cell_kind;
mod points;
pub mod polygon;
mod quadrature;
mod shape_functions;

pub use cell_kind::{CellKind, MAX_CELL_NODES, Shape, SubCell};
pub use points::Points;
pub use quadrature::Rule;
pub use shape_functions::shape_functions;
