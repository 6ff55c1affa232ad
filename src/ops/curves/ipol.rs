use gibi_mesh::{Beyond, Curve};
use gibi_series::scatter::{Interpolator, Weighting};
use gibi_series::spline::Spline;
use gibi_series::{order, piecewise};

use super::tire::blended;
use crate::objects::{Evolution, TupleColumn, Tuples};
use crate::ops::fields::Field;
use crate::ops::generic::through;
use crate::ops::prelude::*;

pub const IPOL: Operator = Operator {
    name: "IPOL",
    summary: "Interpolates a function, which keeps its end values past its ends; fields in time; \
              or a function of several variables, which are the components of a field.",
    usage: &[
        "Y = IPOL NUMBER|REALS|FIELD CURVE|ABSCISSAE ORDINATES ('SPLINE' ('DGAU' SLOPE) ('DDRO' SLOPE))",
        "REALS = IPOL NUMBER CURVE|ABSCISSAE ORDINATES 'TOUS'",
        "FIELD = IPOL FIELDS_BY_TIME TIME",
        "FIELD = IPOL NUAGE FIELD ('GAUSS'|'RATIO'|'PID' (POWER)|'GRILL')",
    ],
    example: "X = PROG 0. 1. 2. ; Y = PROG 0. 10. 0. ;\n@CHECK (IPOL 0.25 X Y) 2.5 ;\n@CHECK (DIME (IPOL 5. Y X 'TOUS')) 2 ;",
    run: ipol,
};

fn ipol(args: &mut Args, _: &mut World) -> Result<Values> {
    if let Some(table) = args.maybe::<Table>() {
        return Ok(in_time(&table, args.take::<f64>()?)?.into());
    }
    if args.remaining().any(|item| item.kind() == Kind::Tuples) {
        return Ok(in_cloud(args)?.into());
    }
    let is_place =
        |object: &Object| matches!(object.kind(), Kind::Real | Kind::Integer | Kind::NodeField | Kind::ElementField);
    let places = args.take_where(is_place).map_or_else(|| args.one_of(&[Kind::Reals, Kind::Real]), Ok)?;
    let (x, y) = match args.maybe::<Evolution>() {
        Some(evolution) => evolution.only()?.points()?,
        None => (args.take::<List<f64>>()?.to_vec(), args.take::<List<f64>>()?.to_vec()),
    };
    if x.len() != y.len() {
        bail!("the function has {} abscissae and {} ordinates", x.len(), y.len());
    }
    Ok(match args.keyword(&["SPLINE", "TOUS"]) {
        Some("TOUS") => piecewise::crossings(&x, &y, places.get::<f64>().ok_or_else(|| args.unfit(&places))?).into(),
        Some(_) => {
            let mut slopes = [None; 2];
            while let Some(end) = args.keyword(&["DGAU", "DDRO"]) {
                slopes[usize::from(end == "DDRO")] = Some(args.take::<f64>()?);
            }
            let spline = Spline::through(Curve::new(x, y)?, slopes)?;
            through(&places, &|place| spline.at(place))?.into()
        }
        None => {
            let curve = Curve::new(x, y)?;
            through(&places, &|place| curve.at(place, Beyond::EndValue))?.into()
        }
    })
}

fn in_time(table: &Table, time: f64) -> Result<Object> {
    let (times, fields): (Vec<_>, Vec<_>) =
        table.entries().into_iter().filter_map(|(key, field)| Some((key.get::<f64>()?, field))).unzip();
    let ranks = order::sorted(&times, false);
    let (low, high, share) = piecewise::locate(&Vec::from_iter(ranks.iter().map(|&rank| times[rank])), time)?;
    blended(&fields, (ranks[low], ranks[high], share))
}

fn in_cloud(args: &mut Args) -> Result<Field> {
    let method = args.keyword(&["GAUSS", "RATIO", "PID", "GRILL"]);
    let (tuples, field) = (args.take::<Tuples>()?, Field::take(args)?);
    if tuples.count() == 0 {
        bail!("the NUAGE is empty");
    }
    let own = field.names();
    let is_variable = |&(rank, column): &(usize, &TupleColumn)| match method {
        Some("GRILL") => rank + 1 < tuples.columns.len(),
        _ => column.name.rank_in(own.iter().copied()).is_some(),
    };
    let (variables, functions): (Vec<_>, Vec<_>) = tuples.columns.iter().enumerate().partition(is_variable);
    if variables.is_empty() || functions.is_empty() {
        bail!("the field must have some of the components {} of the NUAGE, but not all", Name::listed(tuples.names()));
    }
    let numbers = |columns: &[(usize, &TupleColumn)]| -> Result<Vec<_>> {
        let on_grid =
            |column: &TupleColumn| column.items[0].reals().ok_or_else(|| Error::new("a grid is one tuple of LISTREEL"));
        columns
            .iter()
            .map(|(_, column)| if method == Some("GRILL") { on_grid(column) } else { column.reals() })
            .collect()
    };
    let (known, values) = (numbers(&variables)?, numbers(&functions)?);
    let rule = match method {
        Some("GRILL") => Interpolator::grid(known, values[0].len())?,
        Some("PID") => Interpolator::Scattered(known, Weighting::InverseDistance(args.maybe::<f64>().unwrap_or(1.0))),
        Some("RATIO") => Interpolator::Scattered(known, Weighting::Rational),
        _ => Interpolator::Scattered(known, Weighting::Gaussian),
    };
    let names = variables.iter().map(|(_, column)| field.name(column.name)).collect::<Result<Vec<_>>>()?;
    let field = field.filtered(&names, true)?;
    let results = rule.values(&values, &field.columns_of(&names)?);
    Ok(field.with_columns(functions.iter().map(|(_, column)| column.name).zip(results).collect()))
}
