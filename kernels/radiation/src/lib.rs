//! Thermal radiation in a cavity: view factors, the exchange between grey faces, and its form on nodes.
//!
//! A face is one side of a cell. The faces of a [`Cavity`] are numbered wall after wall, and a matrix on them is a
//! list of rows.

mod cavity;
mod error;
pub mod exchange;
mod index;
mod mirror;
pub mod nodal;
mod pairs;
mod patch;
mod quadrature;
#[cfg(test)]
mod tests;
mod view_factors;

pub use cavity::{Cavity, Wall};
pub use error::{RadiationError, Result};
pub use mirror::Mirror;
pub use view_factors::{Surroundings, ViewFactors};
