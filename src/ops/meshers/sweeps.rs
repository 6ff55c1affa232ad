//! The surfaces that a line sweeps.

use gibi_meshers::{Layers, Motion, Spacing};

use super::operands::{densities, generate, rotation, spacing, translation};
use crate::ops::prelude::*;

pub const TRANSLATION: Operator = Operator {
    name: "TRANSLATION",
    summary: "Surface swept by a line along a vector. A surface is extended from its side 3.",
    usage: &["SURFACE = LINE TRAN (N) ('DINI' SIZE) ('DFIN' SIZE) VECTOR"],
    example: "OPTI DIME 2 ELEM QUA4 ;
PLATE = (0. 0.) DROI 3 (3. 0.) TRAN 2 (0. 1.) TRAN 1 (0. 4.) ;
@CHECK (NBEL PLATE) 9 ;
@CHECK (MESU PLATE) 15. ;",
    run: tran,
};

fn tran(args: &mut Args, world: &mut World) -> Result<Values> {
    let (spacing, line) = (spacing(args)?, args.take::<Mesh>()?);
    let motion = translation(args, world)?;
    sweep(world, &line, &motion, spacing)
}

pub const ROTATION: Operator = Operator {
    name: "ROTATION",
    summary: "Surface swept by a line that turns by an angle in degrees. A surface is extended from its side 3.",
    usage: &["SURFACE = LINE ROTA (N) ANGLE ('DINI' SIZE) ('DFIN' SIZE) CENTRE (SECOND_AXIS_POINT_IN_3D)"],
    example: "OPTI DIME 2 ELEM QUA8 ;
RING = (1. 0.) DROI 2 (2. 0.) ROTA 12 90. (0. 0.) ;
@CHECK (MESU RING) (0.75 * PI) 1.E-5 ;",
    run: rota,
};

fn rota(args: &mut Args, world: &mut World) -> Result<Values> {
    let (spacing, line) = (densities(args, &[])?.0, args.take::<Mesh>()?);
    let (spacing, motion) = rotation(args, world, spacing)?;
    // Cast3M makes three points of its own here, and decks that use NOEU count them.
    (0..3).for_each(|_| _ = world.add_point([0.0; 3]));
    sweep(world, &line, &motion, spacing)
}

pub const REGLER: Operator = Operator {
    name: "REGLER",
    summary: "Ruled surface between two lines that have as many cells and run the same way.",
    usage: &["SURFACE = LINE REGL (N) ('DINI' SIZE) ('DFIN' SIZE) OTHER_LINE"],
    example: "OPTI DIME 2 ELEM TRI3 ;
TRAPEZIUM = (DROI 4 (0. 0.) (4. 0.)) REGL 3 (DROI 4 (1. 2.) (3. 2.)) ;
@CHECK (NBEL TRAPEZIUM) 24 ;
@CHECK (MESU TRAPEZIUM) 6. ;",
    run: regl,
};

fn regl(args: &mut Args, world: &mut World) -> Result<Values> {
    let (spacing, line) = (spacing(args)?, args.take::<Mesh>()?);
    sweep(world, &line, &Motion::Towards(args.take::<Mesh>()?), spacing)
}

pub const GENERATRICE: Operator = Operator {
    name: "GENERATRICE",
    summary: "Surface swept by a line that slides along another, without turning.",
    usage: &["SURFACE = LINE GENE GUIDE"],
    example: "OPTI DIME 2 ELEM QUA4 ;
O = 0. 0. ;
BAND = (O DROI 2 (2. 0.)) GENE (O DROI 1 (1. 1.) DROI 2 (0. 3.)) ;
@CHECK (NBNO BAND) 12 ;
@CHECK (MESU BAND) 6. ;",
    run: gene,
};

fn gene(args: &mut Args, world: &mut World) -> Result<Values> {
    let line = args.take::<Mesh>()?;
    sweep(world, &line, &Motion::Along(args.take::<Mesh>()?), Spacing::default())
}

fn sweep(world: &mut World, line: &Arc<Mesh>, motion: &Motion, spacing: Spacing) -> Result<Values> {
    Ok(generate(world, |mesher| mesher.swept_surface(line, motion, &Layers::Spaced(spacing)))?.into())
}
