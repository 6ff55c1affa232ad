use gibi_mesh::vector::add;
use gibi_meshers::{Axis, Path};

use super::operands::{count_and_angle, counted, densities, line_from, line_on, position, spacing, start};
use crate::ops::prelude::*;

pub const DROITE: Operator = Operator {
    name: "DROITE",
    summary: "Straight line. N > 0 gives equal cells; otherwise they are graded by the densities, and -N counts them.",
    usage: &[
        "LINE = DROI (N) START END ('DINI' SIZE) ('DFIN' SIZE)",
        "LONGER_LINE = DROI (N) LINE END",
        "CLOSED_LINE = DROI (N) LINE",
    ],
    example: "OPTI DIME 2 ELEM SEG2 ;
TRIANGLE = (0. 0.) DROI 4 (4. 0.) DROI (4. 3.) 'DINI' 0.5 'DFIN' 0.5 DROI 5 ;
@CHECK (NBEL TRIANGLE) 15 ;
@CHECK (MESU TRIANGLE) 12. ;",
    run: droi,
};

fn droi(args: &mut Args, world: &mut World) -> Result<Values> {
    let spacing = spacing(args)?;
    line_on(args, world, spacing, |from, [], to| Ok(Path::straight(from, to)))
}

pub const LIGNE: Operator = Operator {
    name: "LIGNE",
    summary: "The line that a point describes in a translation, or in a rotation by an angle in degrees.",
    usage: &[
        "LINE = LIGN (N) START VECTOR ('DINI' SIZE) ('DFIN' SIZE) 'TRAN'",
        "ARC = LIGN (N) CENTRE START (NORMAL_IN_3D) ANGLE ('DINI' SIZE) ('DFIN' SIZE) 'ROTA'",
    ],
    example: "OPTI DIME 3 ELEM SEG3 ;
ARC = LIGN 8 (0. 0. 0.) (2. 0. 0.) (0. 0. 1.) 90. 'ROTA' ;
@CHECK (COOR 2 (POIN ARC 'FINA')) 2. ;
@CHECK (MESU (LIGN 3 (1. 1. 1.) (0. 3. 4.) 'TRAN')) 5. ;",
    run: lign,
};

fn lign(args: &mut Args, world: &mut World) -> Result<Values> {
    let (spacing, flags) = densities(args, &["TRAN", "ROTA"])?;
    match flags[..] {
        ["TRAN"] => {
            let (spacing, from) = (counted(args, spacing), start(args)?);
            let origin = world.nodes.position(from.node);
            let path = Path::straight(origin, add(origin, position(args, world)?));
            line_from(world, &from, &path, spacing)
        }
        ["ROTA"] => {
            let (spacing, radians) = count_and_angle(args, spacing)?;
            let (centre, from) = (position(args, world)?, start(args)?);
            let axis =
                if world.dimension() == 3 { Axis::new(centre, position(args, world)?)? } else { Axis::upright(centre) };
            let path = Path::turning(world.nodes.position(from.node), axis, radians)?;
            line_from(world, &from, &path, spacing)
        }
        _ => Err(args.missing("one of the words TRAN, ROTA")),
    }
}
