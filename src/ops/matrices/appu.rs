use gibi_solver::{Bound, Matrix};

use super::unknowns::Selection;
use crate::ops::prelude::*;

pub const APPUI: Operator = Operator {
    name: "APPUI",
    summary: "Springs to the ground. Each node gets the whole stiffness.",
    usage: &[
        "SPRINGS = APPU UNKNOWN... | ('DEPL') ('ROTA') STIFFNESS GEOMETRY",
        "SPRINGS = APPU ('DEPL') ('ROTA') 'DIRECTION' VECTOR STIFFNESS GEOMETRY",
        "SPRINGS = APPU 'RADIAL' CENTRE (SECOND_POINT_OF_AXIS) STIFFNESS GEOMETRY",
    ],
    example: "OPTI DIME 2 ;
P1 = 3. 4. ;
SPRING = APPU 'RADIAL' (0. 0.) 100. P1 ;
@CHECK (EXTR (SPRING * (MANU 'CHPO' P1 1 'UX' 1.)) 'FY' P1) 48. ;",
    run: |args, world| Ok(on_each_node(args, world, "RIGIDITE")?.into()),
};

/// Reads unknowns or a direction, a value and a geometry, and puts the value on each node.
pub fn on_each_node(args: &mut Args, world: &World, subtype: &str) -> Result<Matrix> {
    let early = args.maybe_mesh();
    let Selection { bound, unknowns, direction } = Selection::read(args, world)?;
    if bound != Bound::Equal {
        bail!("{} takes neither MAXI nor MINI", args.caller());
    }
    let value = args.take::<f64>()?;
    let mesh = early.map_or_else(|| args.mesh(), Ok)?;
    let Some(direction) = direction else {
        return Ok(Matrix::uniform_diagonal(mesh.node_set(), &unknowns, value, subtype));
    };
    let mut sum = Matrix::default();
    for vector in unknowns.chunks(world.options.mode.dimension()) {
        let directions = direction.at(mesh.node_set(), vector, world)?;
        let entry = |node: usize, row: usize, column: usize| value * directions[node][row] * directions[node][column];
        sum = sum.joined(&Matrix::on_nodes(mesh.node_set(), vector, subtype, entry));
    }
    Ok(sum)
}
