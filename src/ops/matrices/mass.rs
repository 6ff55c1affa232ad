//! The forms of MASS and LUMP that take no model.

use gibi_solver::Matrix;

use super::appu::on_each_node;
use crate::ops::prelude::*;

/// `MASS UNKNOWN... | ('DEPL') ('ROTA') MASS GEOMETRY`: that mass on each node.
pub fn point_masses(args: &mut Args, world: &mut World) -> Result<Values> {
    Ok(on_each_node(args, world, "MASSE")?.into())
}

/// `LUMP MATRIX (LISTMOTS)`: the sums of the rows. The unknowns of the list keep their diagonal.
pub fn lumped(matrix: &Matrix, args: &mut Args) -> Result<Values> {
    Ok(matrix.lumped(&args.maybe::<List<Name>>().map(|names| names.to_vec()).unwrap_or_default()).into())
}
