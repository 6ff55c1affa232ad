//! SORT 'EXCE'.

use gibi_formats::csv::{Column, Entry, Layout};

use super::disk;
use crate::ops::prelude::*;

const SEPARATORS: [(&str, char); 5] = [("PVIR", ';'), ("VIRG", ','), ("ESPA", ' '), ("TABU", '\t'), ("OBLI", '/')];
const MOST_DECIMALS: i64 = 30;

/// One of the named separators, or a single character.
pub fn separator(args: &mut Args) -> Result<char> {
    let single = args.word_as(|word| word.parse::<char>().ok());
    let named = |name| SEPARATORS.iter().find(|known| known.0 == name).map_or(';', |known| known.1);
    single.map_or_else(|| args.choice(&SEPARATORS.map(|known| known.0)).map(named), Ok)
}

pub fn write(args: &mut Args, world: &mut World) -> Result<()> {
    let (mut layout, mut columns) = (Layout { separator: ';', decimals: 4, most_columns: usize::MAX }, Vec::new());
    while !args.is_empty() {
        match args.take_where(|object| !object.is_verb()) {
            Some(Object::Table(table)) => {
                for (index, object) in table.entries() {
                    let title = index.as_word().map_or("", |word| word);
                    if title != "SOUSTYPE" {
                        add_columns(title, &object, &mut columns).map_err(|error| error.at(args.span()))?;
                    }
                }
            }
            Some(object) => add_columns("", &object, &mut columns).map_err(|error| error.at(args.span()))?,
            None => match args.choice(&["DIGI", "NCOL", "SEPA"])? {
                "DIGI" => layout.decimals = within(1..=MOST_DECIMALS, args)?,
                "NCOL" => layout.most_columns = within(1..=i32::MAX.into(), args)?,
                _ => layout.separator = separator(args)?,
            },
        }
    }
    if columns.is_empty() {
        return Err(args.missing("a list, an EVOLUTIO or a TABLE of them"));
    }
    disk::write_output(&layout.write(&columns), ".csv", true, world)
}

fn within(range: std::ops::RangeInclusive<i64>, args: &mut Args) -> Result<usize> {
    let count = Some(args.take::<i64>()?).filter(|count| range.contains(count));
    Ok(count.ok_or_else(|| args.error(format!("this must be from {} to {}", range.start(), range.end())))? as usize)
}

fn add_columns(title: &str, object: &Object, columns: &mut Vec<Column>) -> Result<()> {
    let entries = match object {
        Object::Integers(list) => list.to_vec().into_iter().map(Entry::Integer).collect(),
        Object::Reals(list) => list.to_vec().into_iter().map(Entry::Real).collect(),
        Object::Words(list) => list.to_vec().iter().map(|word| Entry::Text(word.to_string())).collect(),
        Object::Evolution(evolution) => {
            let mut axes = evolution.curves.iter().flat_map(|curve| [&curve.x, &curve.y]);
            return axes.try_for_each(|axis| add_columns(&axis.title, &axis.values, columns));
        }
        other => bail!("SORT 'EXCE' writes lists and curves, and not {}", other.describe()),
    };
    columns.push(Column { title: title.into(), entries });
    Ok(())
}
