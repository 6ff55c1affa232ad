use super::operands::generate;
use crate::ops::prelude::*;

pub const COUTURE: Operator = Operator {
    name: "COUTURE",
    summary: "One row of triangles between two lines that run the same way, or between a line and a point.",
    usage: &["SURFACE = COUT LINE OTHER_LINE|POINT"],
    example: "OPTI DIME 2 ELEM TRI3 ;
BASE = DROI 4 (0. 0.) (4. 0.) ;
@CHECK (NBEL (COUT BASE (DROI 3 (0. 1.) (4. 1.)))) 7 ;
@CHECK (MESU (COUT BASE (1. 3.))) 6. ;",
    run: cout,
};

fn cout(args: &mut Args, world: &mut World) -> Result<Values> {
    let line = args.take::<Mesh>()?;
    if let Some(apex) = args.maybe::<NodeId>() {
        return Ok(generate(world, |mesher| mesher.fan(&line, apex))?.into());
    }
    let other = args.take::<Mesh>()?;
    Ok(generate(world, |mesher| mesher.seam(&line, &other))?.into())
}
