//! Thermal radiation: view factors, and the exchange that they give.

/// The start of the examples: a square cavity of four grey faces, 1 long, whose floor comes first.
macro_rules! in_a_square {
    ($rest:literal) => {
        concat!(
            "OPTI DIME 2 ELEM SEG2 ;
P1 = 0. 0. ;
WALLS = (DROI 1 P1 (1. 0.)) DROI 1 (1. 1.) DROI 1 (0. 1.) DROI 1 P1 ;
MO = MODE WALLS 'THERMIQUE' 'RAYONNEMENT' 'CAVITE' ;
MA = MATE MO 'EMIS' 0.5 ;
",
            $rest
        )
    };
}

mod faces;
mod ffor;
mod prra;
mod raye;
mod rayn;

pub use faces::row_as_field;

pub const OPERATORS: &[super::Operator] = &[ffor::FFORME, prra::PRRAY, raye::RAYE, rayn::RAYN];

/// The operators keep Cast3M's value, in W/m²/K⁴. PASAPAS has its own.
const STEFAN: f64 = 5.67e-8;
