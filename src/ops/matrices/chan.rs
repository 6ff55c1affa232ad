//! CHAN of a matrix.

use gibi_solver::{Matrix, Symmetry, Unknown};

use crate::ops::prelude::*;

pub fn symmetry(args: &mut Args) -> Option<Symmetry> {
    args.keyword(&["SYME", "ANTI", "QUEL"]).map(|keyword| match keyword {
        "SYME" => Symmetry::Symmetric,
        "ANTI" => Symmetry::Antisymmetric,
        _ => Symmetry::General,
    })
}

/// The forms of CHAN on a matrix, unless the arguments are not for one.
pub fn changed(args: &mut Args, world: &mut World) -> Result<Option<Values>> {
    if !args.remaining().take(2).any(|item| item.kind() == Kind::Matrix) {
        return Ok(None);
    }
    let (keyword, matrix) = (args.choice(&["TYPE", "INCO", "DEPE", "COND"])?, args.take::<Matrix>()?);
    Ok(Some(match keyword {
        "TYPE" => matrix.with_subtype(args.take::<Word>()?.name().as_str()).into(),
        "INCO" => with_other_unknowns(&matrix, args, world)?.into(),
        _ => return Err(Error::not_built(format!("CHAN '{keyword}'")).help("RESO eliminates relations by itself")),
    }))
}

/// Old names, each with its new name.
fn renaming(args: &mut Args) -> Result<Vec<(Name, Name)>> {
    let mut names = || match args.maybe::<List<Name>>() {
        Some(list) => Ok(list.to_vec()),
        None => args.maybe::<Word>().map(|word| vec![word.name()]).ok_or_else(|| args.missing("four lists of names")),
    };
    let (old, new) = (names()?, names()?);
    if old.len() != new.len() {
        return Err(args.error("each old name needs one new name"));
    }
    Ok(old.into_iter().zip(new).collect())
}

fn with_other_unknowns(matrix: &Matrix, args: &mut Args, world: &mut World) -> Result<Matrix> {
    let (primals, duals) = if args.flag("COMP") {
        let imaginary = |name: Name| (name, Name::new(&format!("I{name}")));
        let unknowns = matrix.unknowns().into_iter().filter(|&unknown| unknown != Unknown::MULTIPLIER);
        unknowns.map(|unknown| (imaginary(unknown.primal), imaginary(unknown.dual))).unzip()
    } else {
        (renaming(args)?, renaming(args)?)
    };
    let new_name =
        |pairs: &[(Name, Name)], name: Name| pairs.iter().find(|pair| pair.0 == name).map_or(name, |pair| pair.1);
    let rename = |old: Unknown| Unknown { primal: new_name(&primals, old.primal), dual: new_name(&duals, old.dual) };
    if matrix.has_constraints() && rename(Unknown::MULTIPLIER) != Unknown::MULTIPLIER {
        return Err(Error::not_built("renaming the multipliers LX"));
    }
    let renamed = matrix.renamed(rename, symmetry(args).unwrap_or(Symmetry::General));
    Ok(if args.keyword(&["MULT", "DUPL"]).is_some() {
        renamed.with_new_multipliers(&mut world.nodes)?
    } else {
        renamed
    })
}
