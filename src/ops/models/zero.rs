use gibi_elements::mechanics::elasticity::moduli_field;
use gibi_elements::{Model, ModelZone, Moduli};
use gibi_mesh::{Data, Support};

use super::extr::component_names;
use crate::ops::prelude::*;

pub const ZERO: Operator = Operator {
    name: "ZERO",
    summary: "A field of zeros on a model, with the components of a kind of quantity.",
    usage: &[
        "FIELD = ZERO MODEL 'CONTRAINTES'|'DEFORMATIONS'|'DEFINELA'|'VARINTER'|'GRADIENT'|'PRINCIPALES'",
        "FIELD = ZERO MODEL 'DEPLACEMENTS'|'FORCES'|'TEMPERATURES'|'MATERIAU'|'CARACTERISTIQUES'|'MAHOOKE'|'HOTANGEN'",
        "SCALAR = ZERO MODEL 'NOEUD'|'GRAVITE'|'RIGIDITE'|'MASSE'|'STRESSES'",
    ],
    example: "OPTI DIME 2 ELEM QUA4 ;
MO = MODE ((DROI 1 (0. 0.) (1. 0.)) TRAN 1 (0. 1.)) 'MECANIQUE' ;
@CHECK (EXTR (ZERO MO 'CONTRAINTES') 'SMXY' 1 1 4) 0. ;",
    run: zero,
};

/// The keyword, the subtype of the field, the word of EXTR for its components, and its support.
const KINDS: &[(&str, &str, &str, Support)] = &[
    ("CONTRAIN", "CONTRAINTES", "CONT", Support::Stresses),
    ("DEFORMAT", "DEFORMATIONS", "DEFO", Support::Stresses),
    ("DEFINELA", "DEFORMATIONS INELASTIQUES", "DEIN", Support::Stresses),
    ("VARINTER", "VARIABLES INTERNES", "VARI", Support::Stresses),
    ("GRADIENT", "GRADIENT", "GRAD", Support::Stresses),
    ("PRINCIPA", "CONTRAINTES PRINCIPALES", "CONP", Support::Stresses),
    ("DEPLACEM", "DEPLACEMENTS", "DEPL", Support::Nodes),
    ("FORCES", "FORCES", "FORC", Support::Nodes),
    ("TEMPERAT", "TEMPERATURES", "TEMP", Support::Stresses),
    ("MATERIAU", "CARACTERISTIQUES", "MATE", Support::Stiffness),
    ("CARACTER", "CARACTERISTIQUES", "GEOM", Support::Stiffness),
];

fn zero(args: &mut Args, _: &mut World) -> Result<Values> {
    let early = args.maybe::<Model>();
    if args.keyword(&["MAHOOKE", "HOTANGEN"]).is_some() {
        let model = early.map_or_else(|| args.take::<Model>(), Ok)?;
        let zeros = |zone: &ModelZone| Ok(Moduli::diagonal(zone.components().stresses.len(), &Data::Uniform(0.0)));
        return Ok(moduli_field(&model, zeros)?.into());
    }
    let (subtype, components, support) = match super::support(args) {
        Some(support) => ("SCALAIRE", None, support),
        None => {
            let keyword = args.choice(&KINDS.iter().map(|kind| kind.0).collect::<Vec<_>>())?;
            KINDS
                .iter()
                .find(|kind| kind.0 == keyword)
                .map_or(("", None, Support::Nodes), |kind| (kind.1, Some(kind.2), kind.3))
        }
    };
    let model = early.map_or_else(|| args.take::<Model>(), Ok)?;
    let parts = model.zones.iter().map(|zone| {
        let names = components.map_or(vec![Name::SCALAR], |word| component_names(zone, word));
        zone.zone(support).holding(names.into_iter().map(|name| (name, Data::Uniform(0.0))))
    });
    Ok(ElementField::new(subtype, parts.filter(|part| !part.columns.is_empty()).collect()).into())
}
