//! The operators that take objects of many types.

mod arithmetic;
mod born;
mod chan;
mod convert;
mod copi;
mod dime;
mod enle;
mod et;
mod extr;
mod extrema;
mod functions;
mod list;
mod manu;
mod masq;
mod ordo;
mod redu;
mod values;
mod vide;

pub use arithmetic::combined;
pub use et::joined;
pub use extr::value_in_cell;
pub use values::{against, through};

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    arithmetic::ADD, arithmetic::SUBTRACT, arithmetic::MULTIPLY, arithmetic::DIVIDE, arithmetic::POWER,
    born::BORNER,
    chan::CHANGER,
    convert::ENTIER, convert::FLOTTANT,
    copi::COPIER,
    dime::DIMENSION,
    enle::ENLEVER, enle::OTER,
    et::ET, et::ETG,
    extr::EXTRAIRE,
    extrema::MAXIMUM, extrema::MINIMUM,
    functions::ABS, functions::SIGNE, functions::SIN, functions::COS, functions::TAN,
    functions::ASIN, functions::ACOS, functions::ATG, functions::EXP, functions::LOG,
    functions::SINH, functions::COSH, functions::TANH, functions::ASIH, functions::ACOH, functions::ATAH,
    functions::ERF, functions::ERFC,
    list::LISTE,
    manu::MANUEL,
    masq::MASQUE,
    ordo::ORDONNER,
    redu::REDUIRE,
    vide::VIDE,
];
