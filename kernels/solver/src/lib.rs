//! Assembly, constraints and the solution of finite-element systems.

mod constraints;
mod dofs;
mod error;
mod layout;
mod matrix;
mod term;
mod unknown;

pub use constraints::{Bound, Constraints, Relations};
pub use error::SolverError;
pub use layout::Layout;
pub use matrix::Matrix;
pub use unknown::Unknown;
