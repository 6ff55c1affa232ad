//! Matrices (RIGIDITE): conditions, solution and modes.
//!
//! The public functions are the forms for a matrix of operators that take many types.

mod appu;
mod bloq;
mod chan;
mod depi;
mod extr;
mod forms;
mod list;
mod manu;
mod mass;
mod modal_base;
mod reac;
mod rela;
mod reso;
mod spectrum;
mod static_links;
mod symt;
mod unknowns;
mod vibr;

pub use appu::on_each_node;
pub use chan::changed;
pub use extr::extracted;
pub use list::listing;
pub use manu::manual;
pub use mass::{lumped, point_masses};

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    appu::APPUI,
    bloq::BLOQUE,
    depi::DEPIMPOSE,
    forms::XTMX, forms::YTMX,
    reac::REACTION, reac::QULX,
    rela::RELATION,
    reso::RESOUDRE,
    spectrum::DIAGNEG, spectrum::DIMNOYAU, spectrum::ENSEMBLE,
    symt::SYMT, symt::ANTISYMETRIE,
    vibr::VIBRATION,
];
