//! Post-processing: what is drawn from stresses, strains and the geometry of a model.

mod error_estimate;
mod geometry;
mod products;
mod rten;
mod tail;
mod tensors;

pub use error_estimate::estimated_error;

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    geometry::JACOBIEN, geometry::VLOC, geometry::VSUR,
    products::ENERGIE, products::WORK,
    rten::POLAIRE, rten::RTENS,
    tail::TAILLE,
    tensors::INVARIANTS, tensors::PRINCIPALES, tensors::TRESCA,
];
