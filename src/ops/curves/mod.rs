//! Curves, and the loads that are made of them.

mod assembly;
mod char;
mod colour;
mod evol;
mod integrals;
mod ipol;
mod motion;
mod oscillator;
mod spectra;
mod tire;

pub use tire::load_at;

pub use colour::colours;

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    assembly::CONCATENER, assembly::FDT,
    char::CHARGEMENT,
    evol::EVOLUTION,
    integrals::INTG, integrals::PRIMITIVE, integrals::INSI,
    ipol::IPOL,
    oscillator::OSCILLATEUR, oscillator::SPO,
    spectra::TFR, spectra::TFRI, spectra::DSPR, spectra::HANNING, spectra::RIMP,
    tire::TIRER,
];
