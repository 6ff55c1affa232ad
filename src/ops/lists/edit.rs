//! Putting entries into lists.

use crate::objects::AnyList;
use crate::ops::prelude::*;

pub const INSERER: Operator = Operator {
    name: "INSERER",
    summary: "A copy of a list with an entry, or a whole list, put in at a position.",
    usage: &["LONGER = INSE LIST POSITION ITEM|LIST"],
    example: "@CHECK (EGA (INSE (LECT 1 3) 2 7) (LECT 1 7 3)) ;",
    run: |args, _| {
        let subject = subject(args)?;
        let list = subject.as_list().ok_or_else(|| args.unfit(&subject))?;
        let position = args.take::<i64>()?;
        let rank = if position == list.count() as i64 + 1 { list.count() } else { list.rank(position)? };
        let added = args.take_where(|other| other.kind() == subject.kind()).map_or_else(|| item(list, args), Ok)?;
        Ok(list.inserted(rank, &added)?.into())
    },
};

pub const REMPLACER: Operator = Operator {
    name: "REMPLACER",
    summary: "Changes entries of a list, for every name and curve that holds it; or replaces text in a word.",
    usage: &["REMP LIST POSITION ITEM ;", "REMP LIST POSITIONS ITEM|LIST ;", "WORD = REMP WORD OLD NEW"],
    example: "L = PROG 1. 2. ; SAME = L ;\nREMP L 1 9. ;\n@CHECK (EXTR SAME 1) 9. ;\n@CHECK (REMP 'A-B' '-' '+') 'A+B' ;",
    run: remp,
};

fn subject(args: &mut Args) -> Result<Object> {
    args.take_where(|object| object.as_list().is_some()).ok_or_else(|| args.missing("a list"))
}

fn item(list: &dyn AnyList, args: &mut Args) -> Result<Object> {
    let kind = list.item_kind();
    let item = args.take_where(|object| kind.is_none_or(|kind| object.kind().serves_as(kind)));
    item.ok_or_else(|| args.missing(kind.map_or("an object".into(), Kind::with_article)))
}

fn remp(args: &mut Args, _: &mut World) -> Result<Values> {
    if args.front().is_some_and(Object::is_verb) {
        let (text, old, new) = (args.take::<Word>()?, args.take::<Word>()?, args.take::<Word>()?);
        gibi_mesh::check_size(text.matches(old.as_str()).count() as f64 * new.len() as f64)?;
        return Ok(text.replace(old.as_str(), &new).into());
    }
    let subject = subject(args)?;
    let list = subject.as_list().ok_or_else(|| args.unfit(&subject))?;
    let positions = match args.maybe::<List<i64>>() {
        Some(positions) => positions.to_vec(),
        None => vec![args.take::<i64>()?],
    };
    let ranks = positions.into_iter().map(|position| list.rank(position)).collect::<Result<Vec<_>>>()?;
    let items = match args.take_where(|other| other.kind() == subject.kind()).as_ref().and_then(Object::as_list) {
        Some(others) if others.count() == ranks.len() => others.items(),
        Some(others) => bail!("REMP has {} positions and {} values", ranks.len(), others.count()),
        None => vec![item(list, args)?; ranks.len()],
    };
    ranks.into_iter().zip(&items).try_for_each(|(rank, item)| list.replace(rank, item))?;
    Ok(Values::none())
}
