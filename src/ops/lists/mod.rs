//! Making, editing and searching lists.

mod edit;
mod keys;
mod make;
mod prog;
mod somm;

pub use keys::{sort_keys, visible_list};
pub use somm::total;

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    edit::INSERER, edit::REMPLACER,
    make::LECT, make::MOTS, make::SUITE, make::ENUMERER,
    prog::PROG,
    somm::SOMME,
];
