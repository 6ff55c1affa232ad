//! Pictures, and the objects that exist to be drawn.

mod anno;
mod curve_style;
mod defo;
mod dess;
mod output;
mod subjects;
mod trac;
mod vect;

pub use subjects::{amplification, joined, recoloured};

pub const OPERATORS: &[super::Operator] = &[anno::ANNOTATION, defo::DEFORME, dess::DESSIN, trac::TRACER, vect::VECTEUR];
