//! Material laws and their integrators. This crate knows nothing of meshes.
//!
//! A law is one file of `catalogue/` that implements [`Continuum`], in three dimensions, and one line in [`LAWS`].
//! The frame supplies the other hypotheses, the loop over points and the tests.

mod block;
mod catalogue;
mod elasticity;
mod error;
mod hardening_curve;
mod hypothesis;
mod integrators;
mod law;
mod matrix;
mod parameter;
mod principal;
mod tensor;

pub use block::{Block, PointState};
pub use catalogue::LAWS;
pub use elasticity::{Elasticity, Isotropic};
pub use error::LawError;
pub use hypothesis::Hypothesis;
pub use law::{Continuum, Law, State, Step, Variable};
pub use matrix::Matrix6;
pub use parameter::{Constants, Material, Need, Parameter, Range};
pub use tensor::{Dual, Scalar, Tensor};
