//! Writing results for other programs, reading theirs, and saving a run.

mod disk;
mod exce;
mod lire;
mod sauv;
mod snapshot;
mod sort;
mod vtk;

pub const OPERATORS: &[super::Operator] = &[lire::LIRE, sauv::RESTITUER, sauv::SAUVER, sort::SORTIR];
