//! Curves from fields.

use gibi_mesh::{CellKind, Vec3};
use gibi_series::piecewise::arc_lengths;

use crate::objects::{AnyList, Axis, Series};
use crate::ops::fields::known_name;
use crate::ops::generic::value_in_cell;
use crate::ops::prelude::*;

/// The components that are named, or else all but the multipliers.
fn components(args: &mut Args, known: Vec<Name>) -> Result<Vec<Name>> {
    let is_name = |word: &Word| word.operator().is_none() || word.name().rank_in(known.iter().copied()).is_some();
    let listed = args.maybe::<List<Name>>().map(|list| list.to_vec());
    match listed.or_else(|| args.word_as(|word| is_name(word).then(|| vec![word.name()]))) {
        Some(names) => names.into_iter().map(|name| known_name(name, &known)).collect(),
        None => Ok(known.into_iter().filter(|name| name.as_str() != "LX").collect()),
    }
}

pub(super) fn along_line(args: &mut Args, world: &World) -> Result<Vec<Series>> {
    let leading = if args.has::<NodeField>() { None } else { args.maybe::<Word>() };
    let field = args.take::<NodeField>()?;
    leading.into_iter().for_each(|name| args.put_back(name));
    let names = components(args, field.names().collect())?;
    let nodes = nodes_in_line(&*args.mesh()?)?;
    let positions: Vec<Vec3> = nodes.iter().map(|&node| world.nodes.position(node)).collect();
    let x = Axis::new("ABS", arc_lengths(&positions));
    let series = |column: &gibi_mesh::NodeColumn| {
        if !nodes.iter().any(|&node| column.nodes.contains(node)) {
            bail!("the component {} has no value on the line", column.name);
        }
        let values = Vec::from_iter(nodes.iter().map(|&node| column.at(node).unwrap_or(0.0)));
        Series::new(x.clone(), Axis::new(column.name.as_str(), values), world.options.colour)
    };
    names.into_iter().filter_map(|name| field.column(name)).map(series).collect()
}

/// The nodes of a line from end to end. Points are taken in their order.
fn nodes_in_line(line: &Mesh) -> Result<Vec<NodeId>> {
    if line.cells().all(|(kind, _)| kind == CellKind::Poi1) {
        return Ok(line.cells().map(|(_, cell)| cell[0]).collect());
    }
    Ok(gibi_meshers::edit::nodes_along(line)?)
}

/// The times and the fields of a table of results.
fn results(table: &Table, args: &mut Args) -> Result<(Vec<f64>, Vec<Object>)> {
    if table.subtype().is_some_and(|subtype| subtype.as_str() == "DYNAMIC") {
        let index = args.keyword(&["DEPL", "VITE", "ACCE"]).unwrap_or("DEPL");
        let steps = table.numbered().into_iter().filter_map(|(_, step)| step.get::<Table>());
        let instants = steps.map(|step| Ok((step.take::<f64>("TEMP")?, step.read(&index.into())?)));
        return Ok(instants.collect::<Result<Vec<_>>>()?.into_iter().unzip());
    }
    let named = args.word_as(|word| table.get(&word.clone().into())?.get::<Table>());
    let fields = named.map_or_else(|| table.take::<Table>("DEPLACEMENTS"), Ok)?;
    let times = table.take::<Table>("TEMPS")?;
    let instants = fields.numbered().into_iter().map(|(index, field)| Ok((times.take::<f64>(index)?, field)));
    Ok(instants.collect::<Result<Vec<_>>>()?.into_iter().unzip())
}

pub(super) fn in_time(args: &mut Args, world: &World) -> Result<Vec<Series>> {
    let (mut times, mut fields, first_step) = match args.maybe::<Table>() {
        Some(table) => results(&table, args).map(|(times, fields)| (times, fields, 0))?,
        None => (args.take::<List<f64>>()?.to_vec(), args.take::<List<Arc<NodeField>>>()?.items(), 1),
    };
    if times.len() != fields.len() {
        bail!("there are {} times and {} fields", times.len(), fields.len());
    }
    if let Some(steps) = args.maybe::<List<i64>>() {
        let rank = |step: i64| {
            let rank = usize::try_from(step.saturating_sub(first_step)).ok().filter(|&rank| rank < times.len());
            rank.ok_or_else(|| Error::new(format!("there is no step {step} among the results")))
        };
        let ranks = steps.to_vec().into_iter().map(rank).collect::<Result<Vec<_>>>()?;
        (times, fields) = ranks.into_iter().map(|rank| (times[rank], fields[rank].clone())).unzip();
    }
    let x = Axis::new("TEMPS", times);
    let series =
        |name: Name, values: Vec<f64>| Series::new(x.clone(), Axis::new(name.as_str(), values), world.options.colour);
    if let Some(fields) = fields.iter().map(Object::get::<ElementField>).collect::<Option<Vec<_>>>() {
        let (name, place) =
            (args.take::<Word>()?.name(), [args.take::<i64>()?, args.take::<i64>()?, args.take::<i64>()?]);
        let value = |field: &Arc<ElementField>| {
            value_in_cell(field, name, place)?.get::<f64>().ok_or(gibi_mesh::MeshError::NotNumeric(name).into())
        };
        return Ok(vec![series(name, fields.iter().map(value).collect::<Result<_>>()?)?]);
    }
    let fields = fields.iter().map(Object::get::<NodeField>).collect::<Option<Vec<_>>>();
    let fields = fields.ok_or_else(|| Error::new("the results must all be CHPOINT, or all MCHAML"))?;
    // The initial state may be an empty field.
    let fullest = fields.iter().max_by_key(|field| field.columns.len());
    let names = components(args, fullest.map(|field| field.names().collect()).unwrap_or_default())?;
    let mut curves = Vec::new();
    for &node in args.mesh()?.nodes_cell_by_cell().ids() {
        for &name in &names {
            let values: Vec<_> = fields.iter().map(|field| field.column(name)?.at(node)).collect();
            if values.iter().all(Option::is_none) {
                bail!("the results have no {name} at {}", world.nodes.describe(node));
            }
            let legend = format!("{name} at node {}", world.nodes.number(node));
            curves
                .push(Series { legend, ..series(name, values.into_iter().map(Option::unwrap_or_default).collect())? });
        }
    }
    Ok(curves)
}
