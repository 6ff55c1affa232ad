//! The condition on a field that POIN and ELEM select by.

use gibi_meshers::edit::{Criterion, EditError, Relation};

use crate::ops::prelude::*;

const RELATIONS: &[&str] = &["MAXI", "MINI", "SUPE", "EGSU", "EGAL", "EGIN", "INFE", "DIFF", "COMP"];

/// The condition on a field that has the components `present`, and whether the word STRI came with it.
pub fn criterion(args: &mut Args, present: &[Name]) -> Result<(Criterion, bool)> {
    let mut options = Vec::new();
    let mut read_options = |args: &mut Args| {
        options.extend(std::iter::from_fn(|| args.keyword(&["ABS", "AVEC", "SANS", "STRI", "LARG", "NOID", "NOVE"])));
    };
    read_options(args);
    let keyword = args.choice(RELATIONS)?;
    read_options(args);
    let mut bound = || args.take::<f64>();
    let relation = match keyword {
        "MAXI" => Relation::Largest,
        "MINI" => Relation::Smallest,
        "SUPE" => Relation::Above(bound()?),
        "EGSU" => Relation::AtLeast(bound()?),
        "EGAL" => Relation::Equal(bound()?),
        "EGIN" => Relation::AtMost(bound()?),
        "INFE" => Relation::Below(bound()?),
        "DIFF" => Relation::Different(bound()?),
        _ => Relation::Between(bound()?, bound()?),
    };
    let has = |option| options.contains(&option);
    let is_listed = has("AVEC") || has("SANS") || args.has::<List<Name>>();
    let names = if is_listed { args.take::<List<Name>>()?.to_vec() } else { Vec::new() };
    let criterion = Criterion { relation, absolute: has("ABS"), names, excluding: has("SANS") || !is_listed };
    if !criterion.excluding && !present.iter().any(|&name| criterion.reads(name)) {
        return Err(EditError::NoComponent(criterion.names).into());
    }
    Ok((criterion, has("STRI")))
}
