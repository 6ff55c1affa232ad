use gibi_meshers::{Layers, Motion};

use super::operands::{counted, densities, generate, only_column, position, rotation, translation};
use crate::ops::prelude::*;

pub const VOLUME: Operator = Operator {
    name: "VOLUME",
    summary: "Volume swept by a surface (a volume goes on from its face 2), inside a closed skin, or about a shell.",
    usage: &[
        "VOLUME = SURFACE VOLU (N) ('DINI' SIZE) ('DFIN' SIZE) ('PROG' LEVELS) 'TRAN' VECTOR",
        "VOLUME = SURFACE VOLU (N) ('DINI' SIZE) ('DFIN' SIZE) ('PROG' LEVELS) 'ROTA' ANGLE AXIS_POINT AXIS_POINT",
        "VOLUME = SURFACE VOLU (N) ('DINI' SIZE) ('DFIN' SIZE) ('PROG' LEVELS) OTHER_SURFACE",
        "VOLUME = SURFACE VOLU 'GENE' LINE",
        "VOLUME = SKIN VOLU ('VERB')",
        "VOLUME = MIDDLE_SURFACE VOLU THICKNESS|FIELD_OF_THICKNESSES OUTWARD_VECTOR",
    ],
    example: "OPTI DIME 3 ELEM CUB8 ;
BLOCK = (0. 0. 0.) DROI 2 (2. 0. 0.) TRAN 3 (0. 3. 0.) VOLU 4 'TRAN' (0. 0. 1.) ;
@CHECK (NBEL BLOCK) 24 ;
@CHECK (MESU BLOCK) 6. ;
OPTI ELEM TET4 ;
@CHECK (MESU (VOLU (ENVE BLOCK))) 6. ;",
    run: volu,
};

fn volu(args: &mut Args, world: &mut World) -> Result<Values> {
    if world.dimension() != 3 {
        bail!("VOLU needs OPTI DIME 3");
    }
    let (spacing, flags) = densities(args, &["TRAN", "ROTA", "GENE", "PROG", "VERB"])?;
    let surface = args.take::<Mesh>()?;
    if flags.iter().all(|&flag| flag == "VERB") && !args.has::<Mesh>() {
        if args.has::<NodeId>() {
            return thickened(args, world, &surface);
        }
        if spacing.first.or(spacing.last).is_some() || args.has::<i64>() {
            return Err(args.missing("a second surface, or one of the words TRAN, ROTA, GENE"));
        }
        return enclosed(world, &surface, !flags.is_empty());
    }
    if flags.is_empty() && args.has::<NodeId>() {
        return Err(Error::not_built("VOLU between two grids from given corners"));
    }
    let (spacing, motion) = match flags.iter().filter(|&&flag| !["PROG", "VERB"].contains(&flag)).collect::<Vec<_>>()[..]
    {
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

fn enclosed(world: &mut World, skin: &Mesh, is_verbose: bool) -> Result<Values> {
    let volume = generate(world, |mesher| mesher.enclosed_volume(skin, None))?;
    for zone in volume.zones().iter().filter(|_| is_verbose) {
        world.print(format_args!("VOLU made {} {} cells", zone.len(), zone.kind()));
    }
    Ok(volume.into())
}

fn thickened(args: &mut Args, world: &mut World, middle: &Mesh) -> Result<Values> {
    let outwards = position(args, world)?;
    let given = args.maybe::<NodeField>();
    let column = given.as_deref().map(only_column).transpose()?;
    let uniform = if column.is_none() { Some(args.take::<f64>()?) } else { None };
    Ok(generate(world, |mesher| mesher.thickened(middle, |node| uniform.or_else(|| column?.at(node)), outwards))?
        .into())
}
