//! Reading a geometric transformation, for DEPL and for the operators that make copies.

use gibi_mesh::Vec3;
use gibi_mesh::vector::{add, scale};
use gibi_meshers::edit::{Affine, Locus, Motion, Rays, Screen};

use super::reading::{LOCI, displacement_names, locus, position, positions};
use crate::ops::prelude::*;

const OUT_OF_PLANE: Vec3 = [0.0, 0.0, 1.0];

/// By a vector or a displacement field, times `factor`.
pub fn translation(factor: f64, args: &mut Args, world: &World) -> Result<Motion> {
    if let Some(field) = args.maybe::<NodeField>() {
        return Ok(Motion::displacement(&field, factor, &displacement_names(world))?);
    }
    let vector = args.maybe::<NodeId>().ok_or_else(|| args.missing("a POINT or a CHPOINT to move by"))?;
    Ok(Motion::Affine(Affine::translation(scale(world.nodes.position(vector), factor))))
}

/// Two points of an axis. In the plane, only the centre is given.
pub fn axis(args: &mut Args, world: &World) -> Result<[Vec3; 2]> {
    match world.dimension() {
        3 => positions(args, world),
        2 => position(args, world).map(|centre| [centre, add(centre, OUT_OF_PLANE)]),
        _ => bail!("nothing can turn in one dimension"),
    }
}

pub fn rotation(args: &mut Args, world: &World) -> Result<Affine> {
    let (degrees, [base, tip]) = (args.take::<f64>()?, axis(args, world)?);
    Ok(Affine::rotation(degrees, base, tip)?)
}

pub fn homothety(args: &mut Args, world: &World) -> Result<Affine> {
    Ok(Affine::homothety(args.take::<f64>()?, position(args, world)?))
}

pub fn stretch(args: &mut Args, world: &World) -> Result<Affine> {
    let (ratio, [fixed, towards]) = (args.take::<f64>()?, positions(args, world)?);
    Ok(Affine::stretch(ratio, fixed, towards)?)
}

pub fn symmetry(args: &mut Args, world: &World) -> Result<Affine> {
    Ok(match args.choice(&["POIN", "DROI", "PLAN"])? {
        "POIN" => Affine::symmetry(&positions::<1>(args, world)?)?,
        "DROI" => Affine::symmetry(&positions::<2>(args, world)?)?,
        _ => Affine::symmetry(&positions::<3>(args, world)?)?,
    })
}

pub fn projection(args: &mut Args, world: &World) -> Result<Motion> {
    let is_conical = !args.has::<NodeId>() && args.choice(&["CYLI", "CONI"])? == "CONI";
    let point = position(args, world)?;
    let rays = if is_conical { Rays::From(point) } else { Rays::Parallel(point) };
    if let Some(mesh) = args.maybe::<Mesh>() {
        return Ok(Motion::Projection(rays, Screen::of_mesh(&mesh, &world.nodes)?));
    }
    let screen = match args.choice(LOCI)? {
        "DROI" | "CERC" if world.dimension() != 2 => bail!("a projection on a line or a circle needs two dimensions"),
        "DROI" => {
            let [a, b] = positions(args, world)?;
            Locus::plane(a, b, add(a, OUT_OF_PLANE))?
        }
        keyword => locus(keyword, args, world)?,
    };
    Ok(Motion::Projection(rays, screen.into()))
}
