//! Dense and sparse linear algebra. It is the only crate that names faer, whose generic code is thus compiled once.

pub mod dense;
pub mod parallel;
mod sparse;

pub use sparse::{BlockMatrix, Groups, Pattern, SparseRows, Summand};
