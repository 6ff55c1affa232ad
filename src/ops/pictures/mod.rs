//! Pictures, and the objects that exist to be drawn.

mod anno;
mod defo;
mod subjects;
mod vect;

pub use subjects::{amplification, joined, recoloured};

pub const OPERATORS: &[super::Operator] = &[anno::ANNOTATION, defo::DEFORME, vect::VECTEUR];
