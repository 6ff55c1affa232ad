//! Arcs of parabolas and of cubics.

use gibi_meshers::Path;

use super::operands::{counted, densities, line_on, spacing};
use crate::ops::prelude::*;

pub const PARABOLE: Operator = Operator {
    name: "PARABOLE",
    summary: "Arc of the parabola whose end tangents meet at a given point.",
    usage: &["ARC = PARA (N) START APEX END ('DINI' SIZE) ('DFIN' SIZE)"],
    example: "OPTI DIME 2 ELEM SEG2 ;
X Y = COOR (POIN (PARA 5 (-1. 1.) (0. -1.) (1. 1.)) 2) ;
@CHECK Y (X * X) ;",
    run: para,
};

fn para(args: &mut Args, world: &mut World) -> Result<Values> {
    let spacing = spacing(args)?;
    line_on(args, world, spacing, |from, [apex], to| Ok(Path::parabola(from, apex, to)))
}

pub const CUBP: Operator = Operator {
    name: "CUBP",
    summary: "Arc of the cubic through four points. It is divided by its parameter, or with UNIF by its length.",
    usage: &["ARC = CUBP (N) START SECOND THIRD END ('UNIF') ('DINI' SIZE) ('DFIN' SIZE)"],
    example: "OPTI DIME 2 ELEM SEG2 ;
ARC = CUBP 3 (0. 0.) (1. 1.) (2. 0.) (3. 1.) ;
@CHECK (COOR 2 (POIN ARC 2)) 1. ;",
    run: cubp,
};

fn cubp(args: &mut Args, world: &mut World) -> Result<Values> {
    let (spacing, flags) = densities(args, &["UNIF"])?;
    let spacing = counted(args, spacing);
    line_on(args, world, spacing, |from, [second, third], to| {
        let path = Path::cubic_through([from, second, third, to])?;
        Ok(if flags.is_empty() { path } else { path.by_arc_length() })
    })
}

pub const CUBT: Operator = Operator {
    name: "CUBT",
    summary: "Arc of the cubic that has given directions at its two ends. The lengths of the two vectors play no part.",
    usage: &["ARC = CUBT (N) START START_TANGENT END_TANGENT END ('DINI' SIZE) ('DFIN' SIZE)"],
    example: "OPTI DIME 2 ELEM SEG2 ;
ARCH = CUBT 2 (0. 0.) (0. 1.) (0. -1.) (4. 0.) ;
@CHECK (COOR 2 (POIN ARCH 2)) 1. ;",
    run: cubt,
};

fn cubt(args: &mut Args, world: &mut World) -> Result<Values> {
    let spacing = spacing(args)?;
    line_on(args, world, spacing, Path::cubic_tangent)
}
