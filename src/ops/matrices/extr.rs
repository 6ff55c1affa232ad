//! EXTR of a matrix.

use gibi_mesh::Colour;
use gibi_solver::{Matrix, Symmetry};

use crate::ops::prelude::*;

const KEYWORDS: &[&str] = &["MAIL", "RIGI", "SYME", "ANTI", "COMP", "DIAG", "CONT"];

pub fn extracted(matrix: &Matrix, args: &mut Args) -> Result<Values> {
    if let Some(primals) = args.maybe::<List<Name>>() {
        return Ok(matrix.submatrix(&primals.to_vec(), &args.take::<List<Name>>()?.to_vec()).into());
    }
    let unknowns = matrix.unknowns();
    if let Some(unknown) = args.word_as(|word| unknowns.iter().find(|unknown| unknown.primal == word.name())) {
        return Ok(matrix.submatrix(&[unknown.primal], &[args.take::<Word>()?.name()]).into());
    }
    Ok(match args.choice(KEYWORDS)? {
        "MAIL" => mesh(matrix, args)?.into(),
        "RIGI" if args.choice(&["NOMU", "MULT"])? == "NOMU" => matrix.only_terms().into(),
        "RIGI" => matrix.only_constraints().into(),
        "SYME" => matrix.only_of(Symmetry::Symmetric).into(),
        "ANTI" => matrix.only_of(Symmetry::Antisymmetric).into(),
        "COMP" if args.flag("DUAL") => unknowns.iter().map(|unknown| unknown.dual).collect::<List<_>>().into(),
        "COMP" => unknowns.iter().map(|unknown| unknown.primal).collect::<List<_>>().into(),
        "DIAG" => matrix.diagonal().into(),
        other => return Err(Error::not_built(format!("EXTR '{other}' of a RIGIDITE"))),
    })
}

fn mesh(matrix: &Matrix, args: &mut Args) -> Result<Mesh> {
    Ok(match args.keyword(&["NOMU", "MULT", "UNIL"]) {
        None => matrix.mesh(),
        Some("NOMU") => matrix.physical_mesh(),
        Some("MULT") => Mesh::points(&matrix.multipliers(), Colour::default()),
        Some(_) if args.flag("TRI3") => return Err(Error::not_built("EXTR 'MAIL' 'UNIL' 'TRI3'")),
        Some(_) => Mesh::points(&matrix.only_unilateral().multipliers(), Colour::default()),
    })
}
