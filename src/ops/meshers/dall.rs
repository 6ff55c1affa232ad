use super::operands::{CURVED_SUPPORTS, generate, position, support};
use crate::ops::prelude::*;

pub const DALLER: Operator = Operator {
    name: "DALLER",
    summary: "Grid between four sides, given in turn. Opposite sides may differ if the total count is even.",
    usage: &[
        "SURFACE = DALL SIDE1 SIDE2 SIDE3 SIDE4 ('PLAN'|'QUEL')",
        "SURFACE = DALL SIDE1 SIDE2 SIDE3 SIDE4 'SPHE' CENTRE",
        "SURFACE = DALL SIDE1 SIDE2 SIDE3 SIDE4 'CYLI'|'CONI' AXIS_POINT_OR_APEX AXIS_POINT",
        "SURFACE = DALL SIDE1 SIDE2 SIDE3 SIDE4 'TORI' CENTRE AXIS_POINT MERIDIAN_CENTRE",
        "SURFACE = DALL 'POLY' COLUMNS ROWS P00 P01 ... P10 P11 ... ('PARA' U1 U2 V1 V2) ('REGU')",
    ],
    example: "OPTI DIME 2 ELEM QUA4 ;
P1 = 0. 0. ; P2 = 3. 0. ; P3 = 3. 2. ; P4 = 0. 2. ;
PLATE = DALL (D 3 P1 P2) (D 2 P2 P3) (D 3 P3 P4) (D 2 P4 P1) 'PLAN' ;
@CHECK (NBEL PLATE) 6 ;
@CHECK (MESU PLATE) 6. ;",
    run: dall,
};

fn dall(args: &mut Args, world: &mut World) -> Result<Values> {
    if args.flag("POLY") {
        return polynomial(args, world);
    }
    let keyword = args.keyword(&[&CURVED_SUPPORTS[..], &["PLAN", "QUEL"]].concat()).unwrap_or("PLAN");
    let support = support(args, world, keyword)?;
    let sides = [args.take::<Mesh>()?, args.take::<Mesh>()?, args.take::<Mesh>()?, args.take::<Mesh>()?];
    Ok(generate(world, |mesher| mesher.patch(sides, support))?.into())
}

/// The surface whose point is the sum of Pji u^i v^j, in cells of the current density.
pub fn polynomial(args: &mut Args, world: &mut World) -> Result<Values> {
    let (columns, row_count) = (args.take::<i64>()?, args.take::<i64>()?);
    if columns < 2 || row_count < 2 {
        return Err(args.error("the table of coefficients needs at least two columns and two rows"));
    }
    let rows = (0..row_count).map(|_| (0..columns).map(|_| position(args, world)).collect());
    let rows = rows.collect::<Result<Vec<_>>>()?;
    let (mut ranges, mut is_regular) = ([[0.0, 1.0]; 2], false);
    while let Some(keyword) = args.keyword(&["PARA", "REGU"]) {
        is_regular |= keyword == "REGU";
        for bound in ranges.as_flattened_mut().iter_mut().filter(|_| keyword == "PARA") {
            *bound = args.take::<f64>()?;
        }
    }
    Ok(generate(world, |mesher| mesher.polynomial_surface(&rows, ranges, is_regular))?.into())
}
