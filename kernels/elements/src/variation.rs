//! VARI: materials that vary with temperature or any other field.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use gibi_laws::Need;
use gibi_mesh::{Beyond, Cloud, Curve, Data, Datum, ElementField, Name, Support, Zone};
use rustc_hash::FxHashMap;

use crate::error::invalid;
use crate::integrals::on_support;
use crate::{ElementError, Inputs, Model, ModelZone, Result};

const TENSION_CURVE: Name = Name::new("TRAC");

/// The name of what a component varies with, unless it is plain data for the model.
pub fn parameter_of(zone: &ModelZone, name: Name, datum: &Datum) -> Option<Name> {
    let is_data = || {
        zone.material_parameters().iter().any(|known| known.need == Need::Curve && name.resembles(known.name.into()))
    };
    match datum {
        Datum::Curve(curve) if !is_data() => Some(Name::new(&curve.x_title)),
        Datum::Cloud(cloud) => Some(cloud.parameter),
        _ => None,
    }
}

/// Every parameter that the components of a material vary with.
pub fn parameters(model: &Model, material: &ElementField) -> Vec<Name> {
    let mut names = Vec::new();
    for zone in &model.zones {
        let own = material.zones.iter().filter(|part| part.zone.is_akin(&zone.zone(Support::Nodes)));
        for name in own
            .flat_map(|part| &part.columns)
            .filter_map(|column| parameter_of(zone, column.name, column.data.datum(0)?))
        {
            names.extend((!names.contains(&name)).then_some(name));
        }
    }
    names
}

/// Replaces each component that is a function by its value. Curves are constant past their ends.
pub fn evaluate(model: &Model, material: &ElementField, support: Support, given: Inputs) -> Result<ElementField> {
    let mut parts = Vec::new();
    for zone in &model.zones {
        let alone = Model { zones: vec![zone.clone()] };
        if crate::integrals::restricted_to_zone(material, zone)?.is_empty() {
            continue;
        }
        for mut part in on_support(material, &alone, support, given.nodes)?.zones {
            // Clouds come last, since a tension curve needs Young's modulus.
            let mut ranks: Vec<_> = (0..part.columns.len()).collect();
            ranks.sort_by_key(|&rank| part.columns[rank].name == TENSION_CURVE);
            for rank in ranks {
                let column = &part.columns[rank];
                let Some(parameter) = column.data.datum(0).and_then(|datum| parameter_of(zone, column.name, datum))
                else {
                    continue;
                };
                let Some(argument) = argument(zone, support, parameter, given)? else {
                    return invalid(format!(
                        "{} varies with {parameter}, which is not given on {}",
                        column.name,
                        zone.describe()
                    ));
                };
                let young =
                    part.column(Name::new("YOUN")).map(|young| &young.data).filter(|_| column.name == TENSION_CURVE);
                part.columns[rank].data = evaluated(&part.zone, &column.data, (parameter, &argument), young)?;
            }
            parts.push(part);
        }
    }
    Ok(material.with_zones(parts))
}

/// In a shell that is given the temperatures of its faces, T stands for the mean through the thickness.
fn argument(zone: &ModelZone, support: Support, name: Name, given: Inputs) -> Result<Option<Data>> {
    let levels = Name::all(["TINF", "T", "TSUP"]);
    let is_shell = zone.element.name.starts_with("COQ");
    if name != levels[1] || !is_shell || !levels.iter().all(|&level| given.has_any(zone, &[level])) {
        return given.maybe(zone, support, name);
    }
    let mean =
        crate::tabulate::pointwise(&zone.zone(support), &given.numbers(zone, support, &levels)?, 1, |t, mean| {
            mean[0] = (t[0] + 4.0 * t[1] + t[2]) / 6.0;
            Ok(())
        });
    Ok(mean?.pop())
}

fn evaluated(zone: &Zone, function: &Data, (name, argument): (Name, &Data), young: Option<&Data>) -> Result<Data> {
    if let Data::Other(datum) = function
        && let Datum::Curve(curve) = &**datum
    {
        return argument.map(|x| curve.at(x, Beyond::EndValue)).ok_or(ElementError::NotEvaluated(name));
    }
    let points = zone.points.count();
    let argument = argument.view(points).ok_or(ElementError::NotEvaluated(name))?;
    let young = young.and_then(|young| young.view(points));
    let is_uniform =
        matches!(function, Data::Other(_)) && argument.is_uniform() && young.is_none_or(|young| young.is_uniform());
    let (mut numbers, mut curves, mut known) = (Vec::new(), Vec::new(), FxHashMap::default());
    for rank in 0..if is_uniform { 1 } else { zone.point_count() } {
        let (x, young) =
            (argument.at(rank / points, rank % points), young.map(|young| young.at(rank / points, rank % points)));
        match function.datum(rank).map(|datum| (Arc::as_ptr(datum), &**datum)) {
            Some((_, Datum::Curve(curve))) => numbers.push(curve.at(x, Beyond::EndValue)),
            Some((address, Datum::Cloud(cloud))) => {
                let key = (address, x.to_bits(), young.map(f64::to_bits));
                curves.push(match known.entry(key) {
                    Entry::Occupied(entry) => Arc::clone(entry.get()),
                    Entry::Vacant(entry) => entry.insert(Arc::new(Datum::Curve(blend(cloud, x, young)?))).clone(),
                });
            }
            _ => {}
        }
    }
    match (numbers.len(), curves.len()) {
        (0, 1) if is_uniform => Ok(Data::Other(curves.remove(0))),
        (count, 0) if count == zone.point_count() => Ok(Data::PerPoint(numbers.into())),
        (0, count) if count == zone.point_count() => Ok(Data::OtherPerPoint(Arc::new(curves))),
        _ => invalid("a component mixes functions of different kinds on one zone"),
    }
}

/// The curve between the two that bracket `x`, at equal abscissa. With `young`, it is a tension curve.
fn blend(cloud: &Cloud, x: f64, young: Option<f64>) -> Result<Curve> {
    let (low, high, share) = Curve::bracket(&cloud.values, x);
    let (first, second) = (&cloud.curves[low], &cloud.curves[high]);
    if share <= 0.0 || share >= 1.0 {
        return Ok(if share <= 0.0 { first } else { second }.clone());
    }
    let mut xs = [first.x(), second.x()].concat();
    xs.sort_by(f64::total_cmp);
    xs.dedup_by(|next, kept| *next - *kept <= 1e-10 * next.abs());
    let between = |x: f64| (1.0 - share) * first.at(x, Beyond::EndSlope) + share * second.at(x, Beyond::EndSlope);
    let mut ys: Vec<_> = xs.iter().map(|&x| between(x)).collect();
    // The yield points of the two curves round the corner off: it is put back where the two slopes meet.
    if let Some(young) = young.filter(|_| xs.len() > 3) {
        let slope = (ys[3] - ys[2]) / (xs[3] - xs[2]);
        let corner = (ys[2] - slope * xs[2]) / (young - slope);
        if corner > 0.0 && corner < xs[3] {
            (xs[1], ys[1]) = (corner, young * corner);
            if corner >= xs[2] {
                _ = (xs.remove(2), ys.remove(2));
            }
        }
    }
    Ok(Curve::new(xs, ys)?.titled(&first.x_title, &first.y_title))
}
