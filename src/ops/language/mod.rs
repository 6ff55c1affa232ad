//! The operators of the language itself: options, text, logic, tables, names and errors.

mod acqu;
mod chai;
mod date;
mod erre;
mod exis;
mod exte;
pub mod fortran;
mod logic;
mod mess;
mod names;
mod opti;
mod settings;
mod tables;
mod temp;
mod vale;
mod words;

pub use logic::equal;
pub use mess::padded;
pub use opti::{restore_setting, set_dimension};

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    acqu::ACQUERIR, acqu::OBTENIR,
    chai::CHAINE,
    date::DATE,
    erre::ERREUR, erre::SOUCIS,
    exis::EXISTE,
    exte::EXTERNE,
    logic::LESS, logic::GREATER, logic::AT_MOST, logic::AT_LEAST, logic::EGA, logic::NEG, logic::NON, logic::OU, logic::MULTIPLE,
    mess::MESSAGE, mess::SAUTER,
    names::TYPE, names::OUBLIER, names::DETRUIRE, names::NOMMER, names::MENAGE,
    opti::OPTION, opti::DENSITE,
    tables::TABLE, tables::INDEX, tables::METHODE, tables::HERITE,
    temp::TEMPS,
    vale::VALEUR,
    words::MOT, words::TEXTE, words::TITRE, words::COMMENTAIRE,
];
