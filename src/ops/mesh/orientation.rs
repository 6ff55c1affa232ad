use gibi_meshers::edit::{self, Facing};

use super::reading::position;
use crate::ops::prelude::*;

pub const INVERSE: Operator = Operator {
    name: "INVERSE",
    summary: "A mesh whose cells turn the other way, or a line that runs backwards; or the reciprocal of a field.",
    usage: &["REVERSED = INVE MESH", "RECIPROCAL = INVE CHPOINT"],
    example: "OPTI DIME 2 ELEM SEG2 ;
L = (1. 0.) DROI 2 (4. 0.) ;
@CHECK (COOR 1 ((INVE L) POIN 'INITIAL')) 4. ;
@CHECK (MINI (INVE (COOR 1 L))) 0.25 ;",
    run: |args, _| match args.maybe::<NodeField>() {
        Some(field) => Ok(field.map(f64::recip).into()),
        None => Ok(edit::reversed(&*args.mesh()?).into()),
    },
};

pub const ORIENTER: Operator = Operator {
    name: "ORIENTER",
    summary: "Turns the cells that fill the space so that their Jacobians are positive; or turns shells so that their \
              normals follow a direction or look at a point.",
    usage: &["ORIENTED = ORIE MESH", "ORIENTED = ORIE SHELLS ('DIRE') VECTOR", "ORIENTED = ORIE SHELLS 'POIN' POINT"],
    example: "OPTI DIME 2 ELEM QUA4 ;
CLOCKWISE = (0. 0.) DROI 2 (1. 0.) TRAN 2 (0. -1.) ;
@CHECK (SENS (CCON (CONT (ORIE CLOCKWISE)))) . 1 1 ;",
    run: |args, world| {
        let (keyword, mesh) = (args.keyword(&["DIRE", "POIN"]), args.take::<Mesh>()?);
        let way = match keyword {
            Some("POIN") => Facing::Towards(position(args, world)?),
            None if !args.has::<NodeId>() => return Ok(edit::with_positive_jacobians(&mesh, &world.nodes).into()),
            _ => Facing::Along(position(args, world)?),
        };
        Ok(edit::facing(&mesh, way, &world.nodes)?.into())
    },
};

pub const VERSENS: Operator = Operator {
    name: "VERSENS",
    summary: "Returns a mesh as it is, or fails if two neighbouring cells turn opposite ways.",
    usage: &["SAME = VERS MESH"],
    example: "OPTI DIME 2 ELEM TRI3 ;\n@CHECK (NBEL (VERS ((0. 0.) DROI 2 (1. 0.) TRAN 2 (0. 1.)))) 8 ;",
    run: |args, world| {
        let mesh = args.take::<Mesh>()?;
        edit::check_orientation(&mesh, &world.nodes)?;
        Ok(mesh.into())
    },
};

pub const SENS: Operator = Operator {
    name: "SENS",
    summary: "For each closed plane line of a table, 1 if it turns anticlockwise and -1 otherwise. \
              For two fields, the mean of their difference in each cell.",
    usage: &["SIGNS = SENS TABLE_OF_LINES", "MEANS = SENS MCHAML1 MCHAML2"],
    example: "OPTI DIME 2 ELEM QUA4 ;
LOOPS = CCON (CONT ((0. 0.) DROI 2 (1. 0.) TRAN 2 (0. -1.))) ;
@CHECK (SENS LOOPS) . 1 -1 ;",
    run: |args, world| {
        let Some(lines) = args.maybe::<Table>() else {
            let difference = args.take::<ElementField>()?.plus(-1.0, &*args.take::<ElementField>()?)?;
            return Ok(Table::from_iter((1_i64..).zip(edit::mean_by_cell(&difference)?)).into());
        };
        if world.dimension() != 2 {
            bail!("lines turn one way or the other only in two dimensions");
        }
        let sign = |number: i64| {
            Ok((number, edit::turning(&*lines.take::<Mesh>(number)?, world.options.mode.is_radial(), &world.nodes)?))
        };
        Ok(lines.entries().iter().filter_map(|(key, _)| key.get::<i64>()).map(sign).collect::<Result<Table>>()?.into())
    },
};
