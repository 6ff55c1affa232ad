//! Mesh generation, transformation and searches.

mod chart;
pub mod edit;
mod error;
mod lines;
mod links;
mod mesher;
mod spacing;
mod surfaces;
mod sweep;
#[cfg(test)]
mod testing;
mod volumes;

pub use chart::Support;
pub use error::MesherError;
pub use lines::{Axis, End, Path};
pub use mesher::Mesher;
pub use spacing::Spacing;
pub use surfaces::{Filling, Sizes};
pub use sweep::{Layers, Motion};
