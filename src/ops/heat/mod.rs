//! Heat transfer: matrices and loads.

/// The start of the examples: a rectangle of one cell, 2 long and 1 high, whose right side exchanges heat.
macro_rules! on_a_plate {
    ($rest:literal) => {
        concat!(
            "OPTI DIME 2 ELEM QUA4 ;
P2 = 2. 0. ;
S = (DROI 1 (0. 0.) P2) TRAN 1 (0. 1.) ;
MO = MODE S 'THERMIQUE' ;
MA = MATE MO 'K' 50. 'RHO' 8. 'C' 3. ;
",
            $rest
        )
    };
}

mod conv;
mod flux;
mod matrices;
mod sour;

pub const OPERATORS: &[super::Operator] =
    &[matrices::CAPACITE, matrices::CONDUCTIVITE, conv::CONVECTION, flux::FLUX, sour::SOURCE];
