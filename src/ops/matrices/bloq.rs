use gibi_solver::Relations;
use gibi_solver::relations::along;

use super::static_links;
use super::unknowns::{Selection, constrain};
use crate::ops::prelude::*;

pub const BLOQUE: Operator = Operator {
    name: "BLOQUE",
    summary: "Conditions that impose a value on unknowns, or bound them. The value is zero unless DEPI gives another.",
    usage: &[
        "CONDITIONS = BLOQ ('MAXI'|'MINI') UNKNOWN... | LISTMOTS | ('DEPL') ('ROTA') GEOMETRY",
        "CONDITIONS = BLOQ ('MAXI'|'MINI') ('DEPL') ('ROTA') 'DIRECTION' VECTOR|CHPOINT GEOMETRY",
        "CONDITIONS = BLOQ ('MAXI'|'MINI') 'RADIAL'|'ORTHO' CENTRE (SECOND_POINT_OF_AXIS) GEOMETRY",
        "CONDITIONS = BLOQ STATIC_LINKS",
    ],
    example: "OPTI DIME 2 ;
P1 = 0. 0. ;
SLIDER = BLOQ 'DEPL' 'DIRECTION' (1. -1.) P1 ;
U1 = RESO ((APPU 'DEPL' 10. P1) ET SLIDER) (MANU 'CHPO' P1 1 'FX' 4.) ;
@CHECK (EXTR U1 'UY' P1) 0.2 ;",
    run: bloq,
};

fn bloq(args: &mut Args, world: &mut World) -> Result<Values> {
    if let Some(table) = args.maybe::<Table>() {
        return Ok(static_links::block(&table, world)?.into());
    }
    // The geometry may come first, where the point of a direction would be mistaken for it.
    let early = args.maybe_mesh();
    let selection = Selection::read(args, world)?;
    let mesh = early.map_or_else(|| args.mesh(), Ok)?;
    let (nodes, mut relations) = (mesh.node_set(), Relations::default());
    if let Some(direction) = &selection.direction {
        for vector in selection.unknowns.chunks(world.options.mode.dimension()) {
            let directions = direction.at(nodes, vector, world)?;
            nodes
                .ids()
                .iter()
                .zip(directions)
                .for_each(|(&node, direction)| relations.push(along(node, vector, direction)));
        }
    } else {
        for &unknown in &selection.unknowns {
            nodes.ids().iter().for_each(|&node| relations.push([(node, unknown, 1.0)]));
        }
    }
    Ok(constrain(&relations, selection.bound, world)?.into())
}
