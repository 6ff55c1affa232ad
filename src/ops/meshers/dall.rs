use super::operands::{CURVED_SUPPORTS, generate, support};
use crate::ops::prelude::*;

pub const DALLER: Operator = Operator {
    name: "DALLER",
    summary: "Grid between four sides that follow one another. Opposite sides may differ if the total count is even.",
    usage: &[
        "SURFACE = DALL SIDE1 SIDE2 SIDE3 SIDE4 ('PLAN'|'QUEL')",
        "SURFACE = DALL SIDE1 SIDE2 SIDE3 SIDE4 'SPHE' CENTRE",
        "SURFACE = DALL SIDE1 SIDE2 SIDE3 SIDE4 'CYLI'|'CONI' AXIS_POINT_OR_APEX AXIS_POINT",
        "SURFACE = DALL SIDE1 SIDE2 SIDE3 SIDE4 'TORI' CENTRE AXIS_POINT MERIDIAN_CENTRE",
    ],
    example: "OPTI DIME 2 ELEM QUA4 ;
P1 = 0. 0. ; P2 = 3. 0. ; P3 = 3. 2. ; P4 = 0. 2. ;
PLATE = DALL (D 3 P1 P2) (D 2 P2 P3) (D 3 P3 P4) (D 2 P4 P1) 'PLAN' ;
@CHECK (NBEL PLATE) 6 ;
@CHECK (MESU PLATE) 6. ;",
    run: dall,
};

fn dall(args: &mut Args, world: &mut World) -> Result<Values> {
    let keyword = args.keyword(&[&CURVED_SUPPORTS[..], &["PLAN", "QUEL"]].concat()).unwrap_or("PLAN");
    let support = support(args, world, keyword)?;
    let sides = [args.take::<Mesh>()?, args.take::<Mesh>()?, args.take::<Mesh>()?, args.take::<Mesh>()?];
    Ok(generate(world, |mesher| mesher.patch(sides, support))?.into())
}
