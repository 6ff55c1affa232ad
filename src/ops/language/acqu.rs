//! Reading values from a file or from standard input.

use gibi_lang::{Atom, Span};

use crate::ops::prelude::*;
use crate::world::Namespace;

pub const ACQUERIR: Operator = Operator {
    name: "ACQUERIR",
    summary: "Reads variables from the next line of the file that OPTI ACQU names. A list may take several lines.",
    usage: &["ACQU NAME*TYPE NAME LIST*LISTREEL|LISTENTI COUNT ;", "LINE = ACQU 'BRUT'"],
    example: "OPTI IMPR 'values.txt' ; MESS '3 2.5' ; OPTI IMPR 6 ;
OPTI ACQU 'values.txt' ;
ACQU N*ENTIER X*FLOTTANT ;
@CHECK (N * X) 7.5 ;",
    run: |args, world| {
        if args.flag("BRUT") {
            return Ok(next_line(world)?.into());
        }
        read_variables(args, world, |world| next_line(world).map(Some))
    },
};

pub const OBTENIR: Operator = Operator {
    name: "OBTENIR",
    summary: "Reads variables from a line of standard input. Those that are not given are left without a value.",
    usage: &["OBTE NAME*TYPE NAME ;"],
    example: "* With nothing to read:\nOBTE X*FLOTTANT ;\n@CHECK (NON (EXIS X)) ;",
    run: |args, world| {
        let mut line = Some(std::io::stdin().lines().next().transpose()?.unwrap_or_default());
        read_variables(args, world, |_| Ok(line.take()))
    },
};

fn next_line(world: &mut World) -> Result<String> {
    let file = world.options.file("ACQU");
    let path = file.path.display();
    if file.unread_lines.is_none() {
        let bytes = std::fs::read(&file.path).map_err(|error| Error::new(format!("cannot read {path}: {error}")))?;
        file.unread_lines = Some(gibi_lang::decode(&bytes).lines().map(String::from).collect());
    }
    let line = file.unread_lines.as_mut().and_then(|lines| lines.pop_front());
    line.ok_or_else(|| Error::new(format!("{path} has no line left to read")))
}

/// The values on a line, last first.
fn values_of(line: &str, world: &mut World) -> Result<Vec<Object>> {
    let items = gibi_lang::parse_macro(line, Span::default())?.items.into_iter().rev();
    let value = |atom| match atom {
        Atom::Integer(value) => Some(value.into()),
        Atom::Real(value) => Some(value.into()),
        Atom::Logical(value) => Some(value.into()),
        Atom::Word(word) => (word != ";").then(|| word.into()),
        Atom::Name(name) => {
            let name = world.variables.intern(Namespace::Deck, &name.to_ascii_uppercase());
            Some(world.variables.get(name).clone())
        }
        Atom::Group(_) | Atom::CurrentObject => None,
    };
    Ok(items.map(|item| item.head.0).filter_map(value).collect())
}

fn read_variables(
    args: &mut Args,
    world: &mut World,
    mut line: impl FnMut(&mut World) -> Result<Option<String>>,
) -> Result<Values> {
    let mut values = Vec::new();
    let mut next = |wanted: Option<Kind>, world: &mut World| -> Result<Option<Object>> {
        while values.is_empty() {
            let Some(line) = line(world)? else { return Ok(None) };
            values = values_of(&line, world)?;
        }
        match (values.pop(), wanted) {
            (Some(value), Some(kind)) if value.kind().serves_as(kind) => Ok(Some(value.converted(kind))),
            (Some(value), Some(kind)) => bail!("{} was read where {} is needed", value.describe(), kind.with_article()),
            (value, _) => Ok(value),
        }
    };
    while let Some(item) = args.item_where(|_| true) {
        let name = item.name.ok_or_else(|| args.error("a name without quotes is needed here"))?;
        let is_typed = args.front().and_then(Object::as_word).is_some_and(|word| word.is("*"));
        let mut kind = None;
        if is_typed {
            let word = (args.any(), args.take::<Word>()?).1;
            kind = Some(Kind::named(&word).ok_or_else(|| args.error(format!("{word} names no type")))?);
        }
        let value = match kind {
            Some(list @ (Kind::Integers | Kind::Reals)) => {
                let count = args.maybe::<i64>().unwrap_or(i64::MAX);
                let entry = Some(if list == Kind::Reals { Kind::Real } else { Kind::Integer });
                let entries: Vec<_> =
                    (0..count).map_while(|_| next(entry, world).transpose()).collect::<Result<_>>()?;
                match list {
                    Kind::Reals => List::from_iter(entries.iter().filter_map(Object::get::<f64>)).into(),
                    _ => List::from_iter(entries.iter().filter_map(Object::get::<i64>)).into(),
                }
            }
            _ => next(kind, world)?.unwrap_or_default(),
        };
        world.variables.set(name, value, item.span);
    }
    Ok(Values::none())
}
