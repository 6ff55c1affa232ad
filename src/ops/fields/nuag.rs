use super::Field;
use crate::objects::{TupleColumn, Tuples};
use crate::ops::prelude::*;

pub const NUAGE: Operator = Operator {
    name: "NUAGE",
    summary: "Makes a set of tuples with named components: column by column, tuple by tuple, or from the points of a field.",
    usage: &[
        "SET = NUAG 'COMP' NAME OBJECT ... 'COMP' NAME OBJECT ...",
        "SET = NUAG NAME*TYPE ... OBJECT ...",
        "SET = NUAG FIELD",
    ],
    example: "SET = NUAG 'T'*'FLOTTANT' 'K'*'FLOTTANT' 0. 5. 100. 7. ;
@CHECK (DIME SET 'UPLE') 2 ;
@CHECK (EXTR (EXTR SET 'MAXI' 'T') 'K') 7. ;",
    run: |args, _| {
        let columns = match Field::maybe(args) {
            Some(field) => of_field(&field)?,
            None if is_declaration(args) => by_tuples(args)?,
            None => by_columns(args)?,
        };
        Ok(Tuples::new(columns)?.into())
    },
};

fn is_declaration(args: &Args) -> bool {
    args.front().is_some_and(Object::is_verb)
        && args.remaining().nth(1).and_then(Object::as_word).is_some_and(|word| word.is("*"))
}

fn by_tuples(args: &mut Args) -> Result<Vec<TupleColumn>> {
    let mut columns = Vec::new();
    while is_declaration(args) {
        let (name, _, word) = (args.take::<Word>()?.name(), args.any(), args.take::<Word>()?);
        let kind = Kind::named(&word)
            .ok_or_else(|| args.error(format!("{word} names no type")).suggesting(&word, Kind::NAMES))?;
        columns.push(TupleColumn { name, kind, items: Vec::new() });
    }
    while args.front().is_some_and(|front| front.kind().serves_as(columns[0].kind) || !front.is_verb()) {
        for TupleColumn { name, kind, items } in &mut columns {
            let item = args.take_where(|object| object.kind().serves_as(*kind));
            items.push(
                item.ok_or_else(|| args.missing(format!("{} for {name}", kind.with_article())))?.converted(*kind),
            );
        }
    }
    Ok(columns)
}

fn by_columns(args: &mut Args) -> Result<Vec<TupleColumn>> {
    let mut columns = Vec::new();
    args.choice(&["COMP"])?;
    loop {
        let name = args.take::<Word>()?.name();
        let holds_words = args.front().is_some_and(Object::is_verb);
        let is_item = |object: &Object| object.as_word().map_or(!holds_words, |word| holds_words && !word.is("COMP"));
        let items: Vec<_> = std::iter::from_fn(|| args.take_where(is_item)).collect();
        let kind = items.iter().map(Object::kind).reduce(|kind, next| if kind.serves_as(next) { next } else { kind });
        let kind = kind.ok_or_else(|| args.missing(format!("the values of {name}")))?;
        columns.push(TupleColumn { name, kind, items: items.into_iter().map(|item| item.converted(kind)).collect() });
        if !args.flag("COMP") {
            return Ok(columns);
        }
    }
}

/// One tuple for each point; an absent value counts as zero.
fn of_field(field: &Field) -> Result<Vec<TupleColumn>> {
    let names = field.names();
    Ok(names.iter().zip(field.columns_of(&names)?).map(|(&name, values)| TupleColumn::of_reals(name, values)).collect())
}
