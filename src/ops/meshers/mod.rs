//! The generators of lines, surfaces and volumes.

mod cerc;
mod cong;
mod cote;
mod cour;
mod cout;
mod curves;
mod dall;
mod droi;
mod inte;
mod operands;
mod pave;
mod quel;
mod racc;
mod surf;
mod sweeps;
mod tria;
mod volu;

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    droi::DROITE, droi::LIGNE,
    cerc::CERCLE, cerc::CER3,
    curves::PARABOLE, curves::CUBP, curves::CUBT,
    cour::COURBE,
    quel::QUELCONQUE,
    cong::CONGE,
    inte::INTERSECTION,
    sweeps::TRANSLATION, sweeps::ROTATION, sweeps::REGLER, sweeps::GENERATRICE,
    dall::DALLER,
    surf::SURFACE,
    cout::COUTURE,
    tria::TRIANGULATION, tria::RAFT,
    volu::VOLUME,
    pave::PAVE,
    cote::COTE, cote::FACE,
    racc::RACCORD, racc::LIAISON,
];
