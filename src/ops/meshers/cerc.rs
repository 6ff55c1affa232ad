use gibi_meshers::{End, Path, Spacing};

use super::operands::{
    axis, count_and_angle, counted, densities, generate, is_place, line_from, line_on, spacing, start,
};
use crate::ops::prelude::*;

pub const CERCLE: Operator = Operator {
    name: "CERCLE",
    summary: "Arc of a circle: the shorter one about a centre, the one through a point, or a turn by an angle in degrees.",
    usage: &[
        "ARC = CERC (N) ('CENT') START CENTRE END ('DINI' SIZE) ('DFIN' SIZE)",
        "ARC = CERC (N) 'PASS' START MIDDLE END",
        "ARC = CERC (N) 'ROTA' ANGLE START CENTRE (SECOND_AXIS_POINT_IN_3D)",
        "CIRCLE = CERC (N) 'ROTA' 360. START CENTRE (SECOND_AXIS_POINT_IN_3D) 'ELIM'",
    ],
    example: "OPTI DIME 2 ELEM SEG2 ;
ARC = CERC 3 (1. 0.) (0. 0.) (0. 1.) ;
@CHECK (COOR 2 (POIN ARC 2)) (SIN 30.) ;
HEXAGON = CERC 6 'ROTA' 360. (1. 0.) (0. 0.) 'ELIM' ;
@CHECK (NBNO HEXAGON) 6 ;
@CHECK (MESU HEXAGON) 6. ;",
    run: cerc,
};

fn cerc(args: &mut Args, world: &mut World) -> Result<Values> {
    // After a whole arc, ROTA is the next operator.
    let is_whole = args.visible().filter(|object| is_place(object)).count() > 2
        && !args.visible().any(|object| object.kind() == Kind::Real);
    let (spacing, flags) = densities(args, &["CENT", "PASS", "ROTA"][..if is_whole { 2 } else { 3 }])?;
    if flags.contains(&"ROTA") {
        return turn(args, world, spacing);
    }
    let spacing = counted(args, spacing);
    let arc = if flags.contains(&"PASS") { Path::arc_through } else { Path::arc_about };
    line_on(args, world, spacing, |from, [between], to| arc(from, between, to))
}

fn turn(args: &mut Args, world: &mut World, spacing: Spacing) -> Result<Values> {
    let (later, flags) = densities(args, &["ELIM"])?;
    let spacing = Spacing { first: later.first.or(spacing.first), last: later.last.or(spacing.last), ..spacing };
    let (spacing, radians) = count_and_angle(args, spacing)?;
    let from = start(args)?;
    let path = Path::turning(world.nodes.position(from.node), axis(args, world)?.0, radians)?;
    if flags.is_empty() {
        return line_from(world, &from, &path, spacing);
    }
    if (radians.abs() - std::f64::consts::TAU).abs() > 1e-9 {
        bail!("CERC takes ELIM only with an angle of 360 degrees");
    }
    Ok(generate(world, |mesher| mesher.line(&from, &End::point(from.node), &path, spacing))?.into())
}

pub const CER3: Operator = Operator {
    name: "CER3",
    summary: "Arc of the circle through three points. The middle one does not become a node.",
    usage: &["ARC = CER3 (N) START MIDDLE END ('DINI' SIZE) ('DFIN' SIZE)"],
    example: "OPTI DIME 2 ELEM SEG2 ;
ARC = CER3 3 (1. 0.) (0. 1.) (0. -1.) ;
@CHECK (COOR 1 (POIN ARC 3)) -1. ;",
    run: cer3,
};

fn cer3(args: &mut Args, world: &mut World) -> Result<Values> {
    let spacing = spacing(args)?;
    line_on(args, world, spacing, |from, [middle], to| Path::arc_through(from, middle, to))
}
