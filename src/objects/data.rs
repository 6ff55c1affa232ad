//! Objects as the components of a MCHAML, and back.

use gibi_mesh::{Cloud, Curve, Data, Datum, Name};
use gibi_series::order;

use super::{Evolution, Kind, Object, TupleColumn, Tuples};
use crate::bail;
use crate::error::{Error, Result};

/// What a component holds when it is given this object. VRAI is stored as 1 and FAUX as 2.
pub fn data_of(object: &Object) -> Result<Data> {
    let datum = match object {
        &Object::Integer(value) => return Ok(Data::Uniform(value as f64)),
        &Object::Real(value) => return Ok(Data::Uniform(value)),
        &Object::Logical(value) => return Ok(Data::Uniform(if value { 1.0 } else { 2.0 })),
        &Object::Point(node) => Datum::Point(node),
        Object::Evolution(evolution) => Datum::Curve(evolution.curve()?),
        Object::Tuples(tuples) => family(tuples)?,
        Object::Reals(_) | Object::Integers(_) => Datum::Reals(object.reals().unwrap_or_default()),
        Object::Word(word) => Datum::Word(word.to_string()),
        Object::Words(names) => Datum::Words(names.to_vec().iter().map(Name::to_string).collect()),
        other => return Err(Error::not_built(format!("a component that holds {}", other.describe()))),
    };
    Ok(datum.into())
}

/// A NUAGE of a parameter and curves; or of a parameter and numbers, which is one curve.
fn family(tuples: &Tuples) -> Result<Datum> {
    let is_number = |column: &TupleColumn| column.kind.serves_as(Kind::Real);
    let (parameter, dependent) = match &tuples.columns[..] {
        [first, second] if is_number(first) && tuples.count() > 0 => (first, second),
        [first, second] if is_number(second) && tuples.count() > 0 => (second, first),
        [_, _, _, ..] => return Err(Error::not_built("a component that holds a NUAGE of more than one parameter")),
        _ => bail!("a NUAGE in a field needs a FLOTTANT component, an EVOLUTIO component, and at least one tuple"),
    };
    let values = parameter.reals()?;
    let ranks = order::sorted(&values, false);
    let in_order = |values: Vec<f64>| ranks.iter().map(|&rank| values[rank]).collect();
    if dependent.kind != Kind::Evolution {
        let curve = Curve::new(in_order(values), in_order(dependent.reals()?))?;
        return Ok(Datum::Curve(curve.titled(parameter.name.as_str(), dependent.name.as_str())));
    }
    let curves = ranks.iter().filter_map(|&rank| dependent.items[rank].get::<Evolution>()).map(|item| item.curve());
    Ok(Datum::Cloud(Cloud {
        parameter: parameter.name,
        values: in_order(values),
        curves: curves.collect::<Result<_>>()?,
    }))
}

/// The object that the component `name` holds at a point of a cell, in a zone whose cells have `points` points.
pub fn object_at(name: Name, data: &Data, cell: usize, point: usize, points: usize) -> Object {
    if let Some(view) = data.view(points) {
        return view.at(cell, point).into();
    }
    match data.datum(cell * points + point).map(|datum| &**datum) {
        Some(Datum::Curve(curve)) => Evolution::from(curve).into(),
        Some(Datum::Cloud(cloud)) => {
            let items = cloud.curves.iter().map(|curve| Evolution::from(curve).into()).collect();
            let parameter = TupleColumn::of_reals(cloud.parameter, cloud.values.iter().copied());
            Tuples { columns: vec![parameter, TupleColumn { name, kind: Kind::Evolution, items }] }.into()
        }
        Some(&Datum::Point(node)) => node.into(),
        Some(Datum::Reals(values)) => values.clone().into(),
        Some(Datum::Word(word)) => word.as_str().into(),
        Some(Datum::Words(words)) => Vec::from_iter(words.iter().map(|word| Name::new(word))).into(),
        None => Object::Cancelled,
    }
}
