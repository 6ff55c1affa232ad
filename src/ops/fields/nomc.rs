use super::{Field, nature};
use crate::ops::prelude::*;

pub const NOMC: Operator = Operator {
    name: "NOMC",
    summary: "Renames the only component of a field, or those that are listed.",
    usage: &["RENAMED = NOMC NAME FIELD ('NATU' NATURE)", "RENAMED = NOMC OLD_NAMES NEW_NAMES FIELD ('NATU' NATURE)"],
    example: "OPTI DIME 2 ; P = 0. 0. ;
U = MANU 'CHPO' P 2 'UX' 1. 'UY' 2. ;
@CHECK (EXTR (NOMC (MOTS 'UY') (MOTS 'FY') U) 'FY' P) 2. ;",
    run: |args, _| Ok(renamed(args)?.into()),
};

/// NOMC, which CHAN 'COMP' is too.
pub fn renamed(args: &mut Args) -> Result<Field> {
    let Some(old) = args.maybe::<List<Name>>().map(|list| list.to_vec()) else {
        let (name, field) = (args.take::<Word>()?.name(), Field::take(args)?);
        let pairs: Vec<_> = field.names().into_iter().map(|old| (old, name)).collect();
        let hint = "to rename some of several components, give two LISTMOTS";
        return Ok(field.selected(&pairs).map_err(|error| error.help(hint))?.with_nature(nature(args)?));
    };
    let (new, field) = (args.take::<List<Name>>()?.to_vec(), Field::take(args)?);
    if old.len() != new.len() {
        bail!("there are {} old names and {} new ones", old.len(), new.len());
    }
    let pair = |name: Name| (name, name.rank_in(old.iter().copied()).map_or(name, |rank| new[rank]));
    Ok(field.selected(&field.names().into_iter().map(pair).collect::<Vec<_>>())?.with_nature(nature(args)?))
}
