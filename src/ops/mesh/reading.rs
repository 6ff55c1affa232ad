//! Arguments and results that several mesh operators have in common.

use gibi_mesh::{CellKind, NodeSet, Vec3};
use gibi_meshers::edit::{Locus, Motion};

use crate::ops::prelude::*;

pub fn position(args: &mut Args, world: &World) -> Result<Vec3> {
    Ok(world.nodes.position(args.take::<NodeId>()?))
}

pub fn positions<const N: usize>(args: &mut Args, world: &World) -> Result<[Vec3; N]> {
    let mut positions = [[0.0; 3]; N];
    for slot in &mut positions {
        *slot = position(args, world)?;
    }
    Ok(positions)
}

/// A mesh if there is one in sight; only failing that, a point.
pub fn geometry(args: &mut Args) -> Result<Arc<Mesh>> {
    args.maybe::<Mesh>().map_or_else(|| args.mesh(), Ok)
}

pub fn cell_kind(args: &mut Args) -> Option<CellKind> {
    CellKind::named(args.keyword(CellKind::NAMES)?)
}

/// A distance, by default a tenth of the current density.
pub fn tolerance(args: &mut Args, world: &World) -> f64 {
    args.maybe::<f64>().unwrap_or(world.options.density / 10.0).abs()
}

/// The rank, from 0, of the item that a user counts from 1.
pub fn rank(number: i64, count: usize, what: &str) -> Result<usize> {
    match usize::try_from(number) {
        Ok(number) if (1..=count).contains(&number) => Ok(number - 1),
        _ => bail!("there is no {what} number {number}: there are {count}"),
    }
}

pub const LOCI: &[&str] = &["DROI", "PLAN", "SPHE", "CERC", "CYLI", "CONE", "CONI", "TORE", "TORI"];

/// The line or the surface that one of [`LOCI`] names, from the points that follow.
pub fn locus(keyword: &str, args: &mut Args, world: &World) -> Result<Locus> {
    let [a, b] = positions(args, world)?;
    Ok(match keyword {
        "DROI" => Locus::line(a, b)?,
        "SPHE" | "CERC" => Locus::sphere(a, b),
        "PLAN" => Locus::plane(a, b, position(args, world)?)?,
        "CYLI" => Locus::cylinder(a, b, position(args, world)?)?,
        "CONE" | "CONI" => Locus::cone(a, b, position(args, world)?)?,
        _ => Locus::torus(a, b, position(args, world)?, position(args, world)?)?,
    })
}

pub fn displacement_names(world: &World) -> Vec<Name> {
    Motion::displacement_names(world.options.mode.is_radial(), world.dimension())
}

pub fn point_mesh(set: &Arc<NodeSet>, world: &World) -> Values {
    Mesh::points(set, world.options.colour).into()
}

/// An empty mesh is an error, unless the user has allowed it with `keyword`.
pub fn not_empty(mesh: Mesh, is_allowed: bool, complaint: &str, keyword: &str) -> Result<Values> {
    if mesh.is_empty() && !is_allowed {
        return Err(Error::new(complaint).help(format!("the word {keyword} allows an empty result")));
    }
    Ok(mesh.into())
}
