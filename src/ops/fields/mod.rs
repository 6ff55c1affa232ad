//! Fields on nodes and on cells, as far as they need no model.

mod combinations;
mod exco;
mod field;
mod manual;
mod nomc;
mod nuag;
mod sums;
mod vari;

pub use field::{Field, NATURES, known_name, names, nature};
pub use manual::{Components, manual_element_field, manual_node_field};
pub use nomc::renamed;
pub use vari::through_curve;

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    combinations::COLI, combinations::COMBTABLE, combinations::MAX1, combinations::NNOR,
    exco::EXCO,
    nomc::NOMC,
    nuag::NUAGE,
    sums::RESULTANTE, sums::SOMT, sums::XTX, sums::XTY,
    vari::VARIABLE,
];
