use gibi_mesh::{CellKind, Nature, NodeSet};

use crate::ops::fields::{NATURES, known_name};
use crate::ops::prelude::*;

pub(super) fn part(field: &NodeField, args: &mut Args, world: &mut World) -> Result<Object> {
    let names: Vec<_> = field.names().collect();
    let names_component = args.peek_word().is_some_and(|word| names.contains(&word.name()))
        && args.remaining().any(|item| item.kind() == Kind::Point);
    let keyword = if names_component { None } else { args.keyword(&["MAIL", "COMP", "VALE", "TITR", "TYPE", "NATU"]) };
    Ok(match keyword {
        Some("MAIL") => {
            let mut nodes = field.node_set();
            if args.flag("NOMU") {
                nodes = NodeSet::new(nodes.ids().iter().copied().filter(|node| !node.is_multiplier()));
            }
            Mesh::points(&nodes, world.options.colour).into()
        }
        Some("COMP") => names.into(),
        Some("VALE") => values(field, args)?.into(),
        Some("TITR") => field.title.as_deref().unwrap_or(" ").into(),
        Some("TYPE") => " ".into(),
        Some(_) => NATURES[field.nature as usize].into(),
        None => {
            let name = args.take::<Word>()?.name();
            let name = known_name(name, &names).map_err(|error| error.at(args.span()))?;
            let node = args.take::<NodeId>()?;
            match field.column(name).and_then(|column| column.at(node)) {
                Some(value) => value.into(),
                None if field.columns.iter().any(|column| column.nodes.contains(node)) => 0.0.into(),
                // Where no force is given, none acts; but the node is more likely a mistake.
                None if field.nature == Nature::Discrete => {
                    world.warn(format!("the field has no value at {}, so zero is taken", world.nodes.describe(node)));
                    0.0.into()
                }
                None => {
                    let error = args.error(format!("the field has no value at {}", world.nodes.describe(node)));
                    return Err(error.help("to get the nearest node of a mesh, use POIN MESH 'PROC' POINT"));
                }
            }
        }
    })
}

/// The names that follow 'VALE', if any.
fn listed_names(args: &mut Args) -> Option<Vec<Name>> {
    args.maybe::<List<Name>>().map(|list| list.to_vec()).or_else(|| Some(vec![args.maybe::<Word>()?.name()]))
}

fn values(field: &NodeField, args: &mut Args) -> Result<Vec<f64>> {
    let own: Vec<_> = field.names().collect();
    let (lenient, names) = (args.flag("NOID"), listed_names(args).unwrap_or_else(|| own.clone()));
    let lenient = args.flag("NOID") || lenient;
    let nodes = args.maybe_mesh().map(|mesh| match mesh.zones() {
        [points] if points.kind() == CellKind::Poi1 => points.connectivity().to_vec(),
        _ => mesh.node_set().ids().to_vec(),
    });
    let mut values = Vec::new();
    for name in names {
        let column = field.column(if lenient { name } else { known_name(name, &own)? });
        match &nodes {
            Some(nodes) => {
                values.extend(nodes.iter().map(|&node| column.and_then(|column| column.at(node)).unwrap_or(0.0)))
            }
            None => values.extend(column.into_iter().flat_map(|column| column.iter()).map(|(_, value)| value)),
        }
    }
    Ok(values)
}

/// The values at one node in each field of a list, component after component.
pub(super) fn history(fields: &[Arc<NodeField>], args: &mut Args) -> Result<Vec<f64>> {
    let Some(fullest) = fields.iter().max_by_key(|field| field.columns.len()) else { return Ok(Vec::new()) };
    let own: Vec<_> = fullest.names().collect();
    let names = listed_names(args).unwrap_or_else(|| own.clone());
    let node = match *fullest.node_set().ids() {
        [only] => args.maybe::<NodeId>().unwrap_or(only),
        _ => args.take::<NodeId>()?,
    };
    let mut values = Vec::new();
    for name in names {
        if fields.iter().all(|field| field.column(name).is_none()) {
            known_name(name, &own)?;
        }
        values.extend(fields.iter().map(|field| field.column(name).and_then(|column| column.at(node)).unwrap_or(0.0)));
    }
    Ok(values)
}
