//! Link cells between facing meshes, for joints and for exchanges of heat.

use super::operands::generate;
use crate::ops::prelude::*;

pub const RACCORD: Operator = Operator {
    name: "RACCORD",
    summary: "RAC2 or RAC3 cells between the segments of two lines that lie within a distance, by default DENS / 10.",
    usage: &["LINKS = RACC (DISTANCE) LINE OTHER_LINE"],
    example: "OPTI DIME 2 ELEM SEG2 ;
LINKS = RACC 0.01 (DROI 4 (0. 0.) (4. 0.)) (DROI 3 (4. 0.) (1. 0.)) ;
@CHECK (NBEL LINKS) 3 ;",
    run: link,
};

pub const LIAISON: Operator = Operator {
    name: "LIAISON",
    summary: "LIA3 to LIA8 cells between the cells of two surfaces that lie within a distance, by default DENS / 10.",
    usage: &["LINKS = LIAI (DISTANCE) SURFACE OTHER_SURFACE"],
    example: "OPTI DIME 3 ELEM QUA4 ;
LOWER = (0. 0. 0.) DROI 2 (2. 0. 0.) TRAN 3 (0. 3. 0.) ;
UPPER = (0. 0. 0.1) DROI 3 (0. 3. 0.1) TRAN 2 (2. 0. 0.) ;
@CHECK (NBEL (LIAI 0.2 LOWER UPPER)) 6 ;",
    run: link,
};

fn link(args: &mut Args, world: &mut World) -> Result<Values> {
    let reach = args.maybe::<f64>().unwrap_or(world.options.density / 10.0);
    let (first, second) = (args.take::<Mesh>()?, args.take::<Mesh>()?);
    if args.has::<Mesh>() {
        return Err(Error::not_built("the link of three meshes for porous joints"));
    }
    Ok(generate(world, |mesher| mesher.links(&first, &second, reach))?.into())
}
