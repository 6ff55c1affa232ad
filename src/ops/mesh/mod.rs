//! The operators that edit, transform and query meshes.

mod borders;
mod cell_forms;
mod coor;
mod coul;
mod counts;
mod criterion;
mod cuts;
mod dans;
mod dedu;
mod depl;
mod elem;
mod elim;
mod form;
mod incl;
mod isov;
mod mesu;
mod motions;
mod orientation;
mod part;
mod poin;
mod proi;
mod reading;
mod repair;
mod transformations;
mod vectors;

pub use cell_forms::{change_cells, manual_cell};

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    borders::CONTOUR, borders::ENVELOPPE, borders::ARETE,
    coor::COORDONNEE,
    coul::COULEUR,
    counts::NBEL, counts::NBNO, counts::NOEUD,
    cuts::COUPER, cuts::DEDOUBLE, cuts::GENJ,
    dans::DANS, dans::REFERENCE,
    dedu::DEDUIRE,
    depl::DEPLACER,
    elem::ELEMENT, elem::DIFFERENCE,
    elim::ELIMINATION, elim::CONFONDRE, elim::TASSER,
    form::FORME,
    incl::INCLUSION, incl::DEDA,
    isov::ISOVALEUR,
    mesu::MESURE, mesu::BARYCENTRE,
    orientation::INVERSE, orientation::ORIENTER, orientation::VERSENS, orientation::SENS,
    part::PARTITION, part::CCON,
    poin::POINT,
    proi::PROI,
    repair::REGENERER, repair::VERM,
    transformations::PLUS, transformations::MOINS, transformations::TOURNER, transformations::SYMETRIE,
    transformations::HOMOTHETIE, transformations::AFFINITE, transformations::PROJETER,
    vectors::NORME, vectors::PSCAL, vectors::PVECT, vectors::PMIXTE,
];
