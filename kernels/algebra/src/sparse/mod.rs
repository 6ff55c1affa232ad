//! Sparse matrices.

mod block_matrix;
mod pattern;
mod rows;
mod sum;

pub use block_matrix::BlockMatrix;
pub use pattern::{Groups, Pattern};
pub use rows::SparseRows;
pub use sum::Summand;
