use gibi_meshers::{Layers, Motion};

use super::operands::{counted, densities, generate, rotation, translation};
use crate::ops::prelude::*;

pub const VOLUME: Operator = Operator {
    name: "VOLUME",
    summary: "Volume swept by a surface. A volume is extended from its face 2.",
    usage: &[
        "VOLUME = SURFACE VOLU (N) ('DINI' SIZE) ('DFIN' SIZE) ('PROG' LEVELS) 'TRAN' VECTOR",
        "VOLUME = SURFACE VOLU (N) ('DINI' SIZE) ('DFIN' SIZE) ('PROG' LEVELS) 'ROTA' ANGLE AXIS_POINT AXIS_POINT",
        "VOLUME = SURFACE VOLU (N) ('DINI' SIZE) ('DFIN' SIZE) ('PROG' LEVELS) OTHER_SURFACE",
        "VOLUME = SURFACE VOLU 'GENE' LINE",
    ],
    example: "OPTI DIME 3 ELEM CUB8 ;
BLOCK = (0. 0. 0.) DROI 2 (2. 0. 0.) TRAN 3 (0. 3. 0.) VOLU 4 'TRAN' (0. 0. 1.) ;
@CHECK (NBEL BLOCK) 24 ;
@CHECK (MESU BLOCK) 6. ;",
    run: volu,
};

fn volu(args: &mut Args, world: &mut World) -> Result<Values> {
    let (spacing, flags) = densities(args, &["TRAN", "ROTA", "GENE", "PROG"])?;
    let surface = args.take::<Mesh>()?;
    let (spacing, motion) = match flags.iter().filter(|&&flag| flag != "PROG").collect::<Vec<_>>()[..] {
        [&"TRAN"] => (counted(args, spacing), translation(args, world)?),
        [&"ROTA"] => rotation(args, world, spacing)?,
        [&"GENE"] => (counted(args, spacing), Motion::Along(args.take::<Mesh>()?)),
        [] => (counted(args, spacing), Motion::Towards(args.take::<Mesh>()?)),
        _ => bail!("VOLU takes only one of the words TRAN, ROTA and GENE"),
    };
    let layers = match flags.contains(&"PROG") {
        true => Layers::Listed(args.take::<List<f64>>()?.to_vec()),
        false => Layers::Spaced(spacing),
    };
    Ok(generate(world, |mesher| mesher.swept_volume(&surface, &motion, &layers))?.into())
}
