//! Curves, and the loads that are made of them.

mod char;
mod colour;
mod evol;
mod motion;
mod tire;

pub use tire::{blended, load_at};

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    char::CHARGEMENT,
    evol::EVOLUTION,
    tire::TIRER,
];
