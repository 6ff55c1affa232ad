use super::fortran::{self, Format};
use crate::ops::prelude::*;

const LAST_COLUMN: i64 = 10_000;

pub const CHAINE: Operator = Operator {
    name: "CHAINE",
    summary: "Joins words and numbers into one word, with no separator.",
    usage: &[
        "WORD = CHAI ITEMS ('FORMAT' '(F8.3)' ITEMS)",
        "ITEM*N ends in column N and ITEM/N starts there; ITEM<N and ITEM>N count from the end of the text so far",
    ],
    example: "@CHECK (CHAI 'N=' 12 ',' 2.5) 'N=12, 2.50000E+00' ;\n@CHECK (CHAI 'FORMAT' '(F4.2)' 'A' PI*7) 'A  3.14' ;",
    run: |args, _| {
        if args.is_empty() {
            return Err(args.missing("something to join"));
        }
        Ok(joined(args)?.into())
    },
};

/// Whether the items hold a format or a column mark.
pub fn has_layout(args: &Args) -> bool {
    let items: Vec<_> = args.remaining().collect();
    items.iter().any(|item| is_format(item)) || items.windows(3).any(|three| column_mark(three[1], three[2]).is_some())
}

fn is_format(item: &Object) -> bool {
    matches!(item, Object::Word(word) if word.as_str() == "FORMAT")
}

fn column_mark(mark: &Object, column: &Object) -> Option<(char, i64)> {
    let mark =
        ['*', '/', '<', '>'].into_iter().find(|c| matches!(mark, Object::Word(word) if word.chars().eq([*c])))?;
    Some((mark, column.get::<i64>()?))
}

/// Takes every item that is left.
pub fn joined(args: &mut Args) -> Result<String> {
    let (mut text, mut format) = (String::new(), None);
    while let Some(item) = args.any() {
        let piece = match &item {
            _ if is_format(&item) => {
                format = Some(Format::parse(&args.take::<Word>()?).map_err(|error| error.at(args.span()))?);
                continue;
            }
            Object::Integer(value) => value.to_string(),
            &Object::Real(value) => {
                format.as_ref().map_or_else(|| fortran::scientific(value, 12, 5), |format| format.write(value))
            }
            Object::Logical(value) => if *value { "V" } else { "F" }.into(),
            other => other.as_word().ok_or_else(|| unwritable(other, args))?.to_string(),
        };
        let mark = args.front().zip(args.remaining().nth(1)).and_then(|(mark, column)| column_mark(mark, column));
        if let Some((mark, column)) = mark {
            _ = (args.any(), args.any());
            if column > LAST_COLUMN {
                return Err(args.error(format!("a text has at most {LAST_COLUMN} columns")));
            }
            let before = if "*/".contains(mark) { text.chars().count() as i64 } else { 0 };
            let own = if "*<".contains(mark) { piece.chars().count() as i64 } else { 1 };
            text.extend((0..column.max(0) - before - own).map(|_| ' '));
        }
        text += &piece;
        gibi_mesh::check_size(text.len() as f64)?;
    }
    Ok(text)
}

pub fn unwritable(item: &Object, args: &Args) -> Error {
    args.error(format!("{} cannot write {}", args.caller(), item.describe())).help("LIST shows any object")
}
