//! Dense and sparse linear algebra. It is the only crate that names faer, whose generic code is thus compiled once.

pub mod dense;
mod direct;
pub mod eigen;
mod error;
mod linear_solver;
mod multigrid;
mod narrow;
pub mod parallel;
mod sparse;
mod system;
#[cfg(test)]
mod tests;

pub use error::AlgebraError;
pub use linear_solver::{LinearSolver, Method};
pub use multigrid::NearKernel;
pub use sparse::{BlockMatrix, Groups, Pattern, SparseRows, Summand};
pub use system::System;
