//! Assembly, constraints and the solution of finite-element systems.

mod acceleration;
mod constraints;
mod dofs;
mod entries;
mod error;
mod explicit;
mod layout;
mod matrix;
mod modes;
mod parts;
pub mod relations;
mod system;
mod term;
#[cfg(test)]
mod tests;
mod unknown;

pub use acceleration::anderson_correction;
pub use constraints::{Bound, Constraints, Relations};
pub use entries::{ConstraintEntries, TermEntries};
pub use error::SolverError;
pub use explicit::{Line, square_from};
pub use gibi_algebra::Method;
pub use layout::Layout;
pub use matrix::Matrix;
pub use modes::{ComplexMode, Eigenproblem, End, RealMode, participations};
pub use system::{Options, Solution};
pub use term::{Symmetry, Term};
pub use unknown::Unknown;
