//! MANU of a field on a model.

use gibi_elements::Model;
use gibi_mesh::{Data, Support};

use super::support;
use crate::objects::data_of;
use crate::ops::prelude::*;

/// What follows `MANU 'CHML'` or `MANU 'CHAM'` when a model is given.
pub fn manual(keyword: &str, args: &mut Args) -> Result<Values> {
    let model = &*args.take::<Model>()?;
    let (mut subtype, mut place, mut spreads) = (Word::new(" "), Support::Nodes, false);
    let mut components = Vec::new();
    loop {
        let has_value =
            args.remaining().skip_while(|object| !object.is_verb()).nth(1).is_some_and(|next| !next.is_verb());
        if let Some(named) = (!has_value).then(|| support(args)).flatten() {
            place = named;
            continue;
        }
        match args.keyword(&["TYPE", "POSI", "REPA"]) {
            Some("TYPE") => subtype = args.take::<Word>()?,
            Some("POSI") => place = support(args).ok_or_else(|| args.missing("the name of a support"))?,
            Some(_) => spreads = true,
            None => {
                let Some(name) = args.word_as(|word| (!word.is("ET")).then(|| word.name())) else { break };
                if keyword == "CHAM" {
                    return Ok(ElementField::new(&subtype, vec![one_point(model, place, name, args)?]).into());
                }
                components.push((name, args.any().ok_or_else(|| args.missing(format!("a value for {name}")))?));
            }
        }
    }
    if components.is_empty() {
        return Err(args.missing("a name and its value"));
    }
    let (mut parts, mut cells_before) = (Vec::new(), 0);
    for zone in &model.zones {
        let data = |value: &Object| match value {
            Object::Reals(list) if spreads && !list.is_empty() => Ok(Data::PerCell(
                list.to_vec().into_iter().cycle().skip(cells_before).take(zone.cells().len()).collect(),
            )),
            _ => data_of(value),
        };
        let columns = components.iter().map(|(name, value)| Ok((*name, data(value)?))).collect::<Result<Vec<_>>>()?;
        parts.push(zone.zone(place).holding(columns));
        cells_before += zone.cells().len();
    }
    Ok(ElementField::new(&subtype, parts).into())
}

/// `CELL POINT (ZONE) VALUE`: zero on the rest of that zone.
fn one_point(model: &Model, support: Support, name: Name, args: &mut Args) -> Result<gibi_mesh::FieldZone> {
    let (cell, point) = (args.take::<i64>()?, args.take::<i64>()?);
    let names_zone = args.visible().count() > 1;
    let zone = if names_zone { args.take::<i64>()? } else { 1 };
    let rank_among = |number: i64, count: usize, what: &str| {
        usize::try_from(number - 1)
            .ok()
            .filter(|&rank| rank < count)
            .ok_or_else(|| Error::new(format!("there is no {what} {number}, only 1 to {count}")))
    };
    let zone = model.zones[rank_among(zone, model.zones.len(), "zone")?].zone(support);
    let mut values = vec![0.0; zone.point_count()];
    let points = zone.points.count();
    values[rank_among(cell, zone.cells.len(), "cell")? * points + rank_among(point, points, "point")?] =
        args.take::<f64>()?;
    Ok(zone.holding([(name, Data::PerPoint(values.into()))]))
}
