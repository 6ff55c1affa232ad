//! The generators of lines, surfaces and volumes.

mod cerc;
mod cote;
mod cour;
mod cout;
mod curves;
mod dall;
mod droi;
mod operands;
mod quel;
mod racc;
mod surf;
mod sweeps;
mod volu;

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    droi::DROITE, droi::LIGNE,
    cerc::CERCLE, cerc::CER3,
    curves::PARABOLE, curves::CUBP, curves::CUBT,
    cour::COURBE,
    quel::QUELCONQUE,
    sweeps::TRANSLATION, sweeps::ROTATION, sweeps::REGLER, sweeps::GENERATRICE,
    dall::DALLER,
    surf::SURFACE,
    cout::COUTURE,
    volu::VOLUME,
    cote::COTE, cote::FACE,
    racc::RACCORD, racc::LIAISON,
];
