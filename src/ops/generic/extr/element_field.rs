use gibi_mesh::{Column, Datum};

use crate::objects::object_at;
use crate::ops::fields::known_name;
use crate::ops::prelude::*;
use crate::ops::radiation::row_as_field;

pub(super) fn part(field: &ElementField, args: &mut Args) -> Result<Object> {
    if args.remaining().any(|item| item.kind() == Kind::Integer) {
        let name = args.take::<Word>()?.name();
        return value_in_cell(field, name, [args.take::<i64>()?, args.take::<i64>()?, args.take::<i64>()?]);
    }
    Ok(match args.choice(&["MAIL", "COMP", "CONS", "TITR", "TYPE", "DEVA", "COVA", "NBZO"])? {
        "MAIL" => field.mesh().into(),
        "COMP" => field.names().into(),
        "CONS" => {
            distinct(field.zones.iter().map(|part| Name::new(part.zone.constituent.as_deref().unwrap_or("")))).into()
        }
        "DEVA" => distinct(field.columns().flat_map(parameters)).into(),
        "COVA" => {
            distinct(field.columns().filter(|column| !parameters(column).is_empty()).map(|column| column.name)).into()
        }
        "NBZO" => field.zones.len().into(),
        _ => (&*field.subtype).into(),
    })
}

fn distinct(names: impl Iterator<Item = Name>) -> Vec<Name> {
    indexmap::IndexSet::<Name>::from_iter(names).into_iter().collect()
}

/// The names of the variables that a component depends on.
fn parameters(column: &Column) -> Vec<Name> {
    match column.data.datum(0).map(|datum| &**datum) {
        Some(Datum::Curve(curve)) => vec![Name::new(&curve.x_title)],
        Some(Datum::Cloud(cloud)) => vec![cloud.parameter],
        Some(Datum::Words(words)) => words.iter().map(|word| Name::new(word)).collect(),
        _ => Vec::new(),
    }
}

/// What a component holds at a zone, a cell and a point, each counted from 1.
pub fn value_in_cell(field: &ElementField, name: Name, [zone, cell, point]: [i64; 3]) -> Result<Object> {
    let rank = |what: &str, number: i64, count: usize| match (1..=count as i64).contains(&number) {
        true => Ok(number as usize - 1),
        false => Err(Error::new(format!("there is no {what} {number}: the field has {count}"))),
    };
    let part = &field.zones[rank("zone", zone, field.zones.len())?];
    let cell = rank("cell", cell, part.zone.cells.len())?;
    // Components on other points of the same cells are kept in zones of their own.
    let twins = field.zones.iter().filter(|twin| twin.zone.cells.same_as(&part.zone.cells));
    let holder = [part].into_iter().chain(twins).find_map(|part| Some((part.zone.points.count(), part.column(name)?)));
    let Some((points, column)) = holder else {
        known_name(name, &field.names())?;
        bail!("the field has no component {name} in its zone {zone}");
    };
    let point = if column.data.varies_in_cell() || point < 1 { rank("point", point, points)? } else { 0 };
    if let Some(row) = column.data.datum(cell * points + point).and_then(|datum| row_as_field(field, datum)) {
        return Ok(row.into());
    }
    Ok(object_at(column.name, &column.data, cell, point, points))
}
