//! Editing, transforming and querying meshes that already exist.

mod boundary;
mod chain;
mod degree;
mod error;
mod orientation;
#[cfg(test)]
mod samples;
mod split;
mod union;

pub use boundary::{Border, all_edges, all_faces, contour, skin};
pub use degree::{Degree, with_degree};
pub use error::EditError;
pub use orientation::reversed;
pub use split::{converted, tetrahedra, triangles};
pub use union::joined;
