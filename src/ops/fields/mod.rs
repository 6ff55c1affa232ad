//! Fields on nodes and on cells, as far as they need no model.

mod exco;
mod field;
mod manual;
mod nomc;
mod sums;

pub use field::{Field, NATURES, known_name, names, nature};
pub use manual::{Components, manual_element_field, manual_node_field};
pub use nomc::renamed;

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    exco::EXCO,
    nomc::NOMC,
    sums::RESULTANTE, sums::XTX, sums::XTY,
];
