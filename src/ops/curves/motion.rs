//! Loads that travel.

use gibi_mesh::{NodeColumn, NodeSet, Vec3, vector};
use gibi_meshers::edit::Affine;
use gibi_series::{order, piecewise};

use super::char::function_of_time;
use crate::objects::{Evolution, Motion};
use crate::ops::fields::Field;
use crate::ops::prelude::*;

pub(super) fn read(keyword: &str, args: &mut Args, world: &World) -> Result<Motion> {
    if keyword == "TRAJ" {
        return Ok(Motion::Path(args.take::<NodeField>()?));
    }
    let (point, speed) = (args.take::<NodeId>()?, function_of_time(args.take::<Evolution>()?)?);
    let unit = |direction| vector::unit(direction).ok_or_else(|| Error::new("the direction of the motion is zero"));
    let position = world.nodes.position(point);
    if keyword == "TRAN" {
        return Ok(Motion::Translation { direction: unit(position)?, speed });
    }
    let axis = match world.dimension() {
        3 => unit(vector::sub(world.nodes.position(args.take::<NodeId>()?), position))?,
        _ => [0.0, 0.0, 1.0],
    };
    Ok(Motion::Rotation { centre: point, axis, speed })
}

/// The place on a path where its only component, which grows along it, has a value; and the start of the path.
pub(super) fn place_on(path: &NodeField, value: f64, world: &World) -> Result<[Vec3; 2]> {
    let [column] = &path.columns[..] else { bail!("a path is a field of one component") };
    let (nodes, values): (Vec<_>, Vec<_>) = column.iter().unzip();
    let ranks = order::sorted(&values, false);
    let values: Vec<_> = ranks.iter().map(|&rank| values[rank]).collect();
    let (low, high, share) = piecewise::locate(&values, value)?;
    let [start, low, high] = [0, low, high].map(|rank| world.nodes.position(nodes[ranks[rank]]));
    Ok([vector::lerp(low, high, share), start])
}

/// The field on new nodes, at the places reached at `time`.
pub(super) fn moved(field: Field, motion: &Motion, time: f64, world: &mut World) -> Result<Field> {
    let travel = |speed: &Evolution| -> Result<f64> {
        let (times, speeds) = speed.only()?.points()?;
        Ok(piecewise::integral_to(&times, &speeds, time)?)
    };
    let movement = match motion {
        Motion::Translation { direction, speed } => Affine::translation(vector::scale(*direction, travel(speed)?)),
        Motion::Rotation { centre, axis, speed } => {
            let centre = world.nodes.position(*centre);
            Affine::rotation(travel(speed)?, centre, vector::add(centre, *axis))?
        }
        Motion::Path(path) => {
            Affine::translation(place_on(path, time, world).map(|[place, start]| vector::sub(place, start))?)
        }
    };
    let old = match &field {
        Field::Nodes(field) => field.node_set(),
        Field::Cells(field) => field.mesh().node_set().clone(),
    };
    let new = Vec::from_iter(old.ids().iter().map(|&node| world.add_point(movement.image(world.nodes.position(node)))));
    let image = |node: NodeId| old.rank(node).map_or(node, |rank| new[rank]);
    Ok(match field {
        Field::Nodes(field) => {
            let nodes = |column: &NodeColumn| NodeSet::new(column.nodes.ids().iter().copied().map(image));
            let columns = field.columns.iter().map(|column| NodeColumn { nodes: nodes(column), ..column.clone() });
            Field::Nodes(field.with_columns(columns).into())
        }
        Field::Cells(field) => {
            let mut field = Arc::unwrap_or_clone(field);
            field.zones.iter_mut().for_each(|part| part.zone.cells = part.zone.cells.with_nodes(image));
            Field::Cells(field.into())
        }
    })
}
