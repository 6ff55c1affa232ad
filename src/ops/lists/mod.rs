//! Making, editing and searching lists.

mod brui;
mod edit;
mod exce;
mod hist;
mod keys;
mod make;
mod maths;
mod prog;
mod search;
mod somm;

pub use keys::{sort_keys, visible_list};
pub use somm::total;

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    brui::BRUIT,
    edit::INSERER, edit::REMPLACER,
    exce::EXCELLENCE,
    hist::HISTOGRAMME,
    make::LECT, make::MOTS, make::SUITE, make::ENUMERER,
    maths::LTL, maths::FONCTION, maths::IFRESNEL, maths::RACPOL, maths::DEG3,
    prog::PROG,
    search::POSITION, search::SAUF, search::UNIQUE,
    somm::SOMME,
];
