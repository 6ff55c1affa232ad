//! Solid mechanics: matrices, strains, stresses, laws and loads.

/// The start of the examples: a unit square of one cell in plane stress, stretched by 0.1 % along x, free along y.
macro_rules! on_a_square {
    ($rest:literal) => {
        concat!(
            "OPTI DIME 2 ELEM QUA4 MODE PLAN CONT ;
P2 = 1. 0. ;
S = (DROI 1 (0. 0.) P2) TRAN 1 (0. 1.) ;
MO = MODE S 'MECANIQUE' 'ELASTIQUE' 'PLASTIQUE' 'PARFAIT' ;
MA = MATE MO 'YOUN' 2.E5 'NU' 0. 'SIGY' 150. 'RHO' 8. 'ALPH' 1.E-5 ;
U = NOMC 'UX' ((COOR 1 S) * 1.E-3) ;
",
            $rest
        )
    };
}

mod act3;
mod amor;
mod comp;
mod densities;
mod elasticity;
mod forc;
mod ktan;
mod matrices;
mod pres;
mod strains;
mod stresses;
mod stru;
mod thermal_strains;

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    act3::ACT3,
    amor::AMORTISSEMENT,
    comp::COMPORTEMENT,
    densities::CNEQ, densities::FSUR,
    elasticity::ELASTICITE, elasticity::HOOKE, elasticity::SIGMA,
    forc::FORCE, forc::MOMENT,
    ktan::HOTANGENTE, ktan::KTANGENT,
    matrices::KSIGMA, matrices::LUMP, matrices::MASSE, matrices::RIGIDITE,
    pres::KP, pres::PRESSION,
    strains::CAPI, strains::EPSILON, strains::GRADIENT, strains::PICA,
    stresses::BSIGMA, stresses::VMISES,
    stru::STRUCTURE,
    thermal_strains::EPTH, thermal_strains::THETA,
];
