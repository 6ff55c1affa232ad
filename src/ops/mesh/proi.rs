use gibi_meshers::edit::{self, EditError, Sampler};

use crate::ops::prelude::*;

pub const PROI: Operator = Operator {
    name: "PROI",
    summary: "Interpolates a field, given at the nodes of its cells, on another mesh. Nodes that it does not reach get \
              no value. POLY fits a polynomial of degree two round each node of a plane mesh, and gives its value A \
              and its derivatives BX BY BXY BXX BYY.",
    usage: &[
        "CHPOINT = PROI MESH MCHAML",
        "CHPOINT = PROI 'POLY' OLD_MESH NEW_MESH CHPOINT 1 'PLAN'|'AXIS' ('POID' NEAR FAR)",
    ],
    example: "OPTI DIME 2 ELEM QUA8 ;
S = (0. 0.) DROI 3 (1. 0.) TRAN 2 (0. 1.) ;
SQUARE = CHAN 'CHAM' ((COOR 1 S) ** 2) S ;
@CHECK (MAXI (PROI (MANU 'POI1' (0.4 0.7)) SQUARE)) 0.16 ;",
    run: |args, world| {
        if args.flag("POLY") {
            return polynomial(args, world);
        }
        let (mesh, field) = (args.mesh()?, args.take::<ElementField>()?);
        let projected = Sampler::new(&field, &world.nodes)?.at_nodes(mesh.node_set());
        let missed = mesh.node_set().len() - projected.node_set().len();
        if missed > 0 {
            world.warn(format!("{missed} nodes lie outside the mesh of the field, and get no value"));
        }
        Ok(projected.into())
    },
};

fn polynomial(args: &mut Args, world: &World) -> Result<Values> {
    args.choice(&["PLAN", "AXIS"])?;
    let (old, new, field) = (args.take::<Mesh>()?, args.mesh()?, args.take::<NodeField>()?);
    if args.take::<i64>()? != 1 {
        return Err(Error::not_built("a symmetry other than 1 in PROI POLY"));
    }
    let weights = if args.flag("POID") { [args.take::<f64>()?, args.take::<f64>()?] } else { [1.0; 2] };
    let [column] = &field.columns[..] else { return Err(EditError::NotScalar.into()) };
    if world.dimension() != 2 || weights.iter().any(|&weight| weight < 0.0) {
        bail!("PROI POLY needs two dimensions, and weights that are not negative");
    }
    Ok(edit::fitted_with_derivatives(column, &old, new.node_set(), weights, &world.nodes)?.into())
}
