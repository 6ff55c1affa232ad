use gibi_mesh::Mode;

use super::{Field, known_name, nature};
use crate::ops::prelude::*;

pub const EXCO: Operator = Operator {
    name: "EXCO",
    summary: "Some components of a field. A lone component of a CHPOINT is renamed SCAL unless a name is given. \
              With NOID, absent components are skipped.",
    usage: &[
        "PART = EXCO NAME ('NOID') FIELD (NEW_NAME) ('NATU' NATURE)",
        "PART = EXCO NAMES ('NOID') FIELD (NEW_NAMES) ('NATU' NATURE)",
    ],
    example: "OPTI DIME 2 ;
U = MANU 'CHPO' (0. 0.) 2 'UX' 1. 'UY' 2. ;
@CHECK (MAXI (EXCO 'UX' U)) 1. ;
@CHECK (EXTR (EXTR (EXCO 'UY' U 'T') 'COMP') 1) 'T' ;",
    run: exco,
};

fn exco(args: &mut Args, world: &mut World) -> Result<Values> {
    let mut lenient = args.flag("NOID");
    let listed = args.maybe::<List<Name>>().map(|list| list.to_vec());
    let is_lone = listed.is_none();
    let old = listed.map_or_else(|| super::names(args), Ok)?;
    lenient |= args.flag("NOID");
    let field = Field::take(args)?;
    check_harmonic(args, world)?;
    let mut nature_given = nature(args)?;
    let new = match is_lone && nature_given.is_none() {
        true => args.maybe_name().map(|word| vec![word.name()]),
        false => args.maybe::<List<Name>>().map(|list| list.to_vec()),
    };
    check_harmonic(args, world)?;
    lenient |= args.flag("NOID");
    nature_given = nature_given.or(nature(args)?);
    if let Some(new) = new.as_ref().filter(|new| new.len() != old.len()) {
        bail!("EXCO has {} components and {} new names", old.len(), new.len());
    }
    let (own, mut pairs) = (field.names(), Vec::new());
    for (rank, &wanted) in old.iter().enumerate() {
        if lenient && wanted.rank_in(own.iter().copied()).is_none() {
            continue;
        }
        let name = known_name(wanted, &own)?;
        let default = if is_lone && matches!(field, Field::Nodes(_)) { Name::SCALAR } else { name };
        let pair = (name, new.as_ref().map_or(default, |new| new[rank]));
        if !pairs.contains(&pair) {
            pairs.push(pair);
        }
    }
    Ok(match field.selected(&pairs)? {
        Field::Cells(part) if is_lone => ElementField::new("SCALAIRE", Arc::unwrap_or_clone(part).zones).into(),
        part => part.with_nature(nature_given).into(),
    })
}

/// Fields do not record their harmonic, so only the current one can be named.
fn check_harmonic(args: &mut Args, world: &World) -> Result<()> {
    let Mode::Fourier(current) = world.options.mode else { return Ok(()) };
    if args.all::<i64>().into_iter().any(|harmonic| Some(harmonic) != current.map(i64::from)) {
        return Err(Error::not_built("EXCO of a Fourier harmonic other than the current one"));
    }
    Ok(())
}
