//! The files that gibi reads and writes. Each format turns data into text or bytes, and back.

pub mod avs;
pub mod csv;
mod error;
mod lines;
mod node_order;
pub mod plain_mesh;
mod sampling;
pub mod save;
pub mod vtk;

pub use error::FormatError;
