use gibi_mesh::vector::{cross, dot, sub, unit};
use gibi_solver::relations::{along, complement};
use gibi_solver::{Bound, Relations};

use super::unknowns::{constrain, family};
use crate::ops::prelude::*;

pub const SYMT: Operator = Operator {
    name: "SYMT",
    summary: "Conditions of symmetry, on the nodes that lie on a line in 2D or on a plane in 3D.",
    usage: &["CONDITIONS = SYMT ('DEPL') ('ROTA') POINT POINT (POINT) GEOMETRY (TOLERANCE)"],
    example: "OPTI DIME 2 ;
P1 = 1. 1. ;
MIRROR = SYMT 'DEPL' (0. 0.) (2. 2.) P1 1.E-6 ;
U1 = RESO ((APPU 'DEPL' 10. P1) ET MIRROR) (MANU 'CHPO' P1 1 'FX' 4.) ;
@CHECK (EXTR U1 'UY' P1) 0.2 ;",
    run: |args, world| mirror(args, world, true),
};

pub const ANTISYMETRIE: Operator = Operator {
    name: "ANTISYMETRIE",
    summary: "Conditions of antisymmetry, on the nodes that lie on a line in 2D or on a plane in 3D.",
    usage: &["CONDITIONS = ANTI ('DEPL') ('ROTA') POINT POINT (POINT) GEOMETRY (TOLERANCE)"],
    example: "OPTI DIME 2 ;
P1 = 1. 1. ;
MIRROR = ANTI 'DEPL' (0. 0.) (2. 2.) P1 1.E-6 ;
U1 = RESO ((APPU 'DEPL' 10. P1) ET MIRROR) (MANU 'CHPO' P1 1 'FX' 4.) ;
@CHECK (EXTR U1 'UY' P1) -0.2 ;",
    run: |args, world| mirror(args, world, false),
};

fn mirror(args: &mut Args, world: &mut World, symmetric: bool) -> Result<Values> {
    let dimension = world.dimension();
    if dimension < 2 {
        bail!("{} needs two or three dimensions; use BLOQ in one", args.caller());
    }
    let mut families = vec![args.choice(&["DEPL", "ROTA"])?];
    families.extend(args.keyword(&["DEPL", "ROTA"]));
    let origin = world.nodes.position(args.take::<NodeId>()?);
    let mut edge = || Ok::<_, Error>(sub(world.nodes.position(args.take::<NodeId>()?), origin));
    let normal = if dimension == 3 { cross(edge()?, edge()?) } else { cross([0.0, 0.0, 1.0], edge()?) };
    let normal = unit(normal).ok_or_else(|| args.error("the points coincide or lie on one line"))?;
    let mesh = args.mesh()?;
    let tolerance = args.maybe::<f64>().or((world.options.density > 0.0).then_some(world.options.density / 10.0));
    let tolerance = tolerance.ok_or_else(|| args.missing("a tolerance, since no density is set"))?;
    let on_mirror = |&node: &NodeId| dot(sub(world.nodes.position(node), origin), normal).abs() <= tolerance;
    let nodes: Vec<_> = mesh.node_set().ids().iter().copied().filter(on_mirror).collect();
    if nodes.is_empty() {
        bail!("no node of the geometry lies within {tolerance:e} of the line or the plane");
    }
    let mut relations = Relations::default();
    for keyword in families {
        let unknowns = family(keyword, world);
        let (vector, others) = unknowns.split_at(if unknowns.len() < dimension { 0 } else { dimension });
        let directions = if symmetric == (keyword == "DEPL") { vec![normal] } else { complement(normal, dimension) };
        for direction in directions {
            nodes.iter().for_each(|&node| relations.push(along(node, vector, direction)));
        }
        // The one rotation of the plane is held either way; the translation round the axis lies in the mirror.
        for &unknown in others.iter().filter(|_| keyword == "ROTA" || !symmetric) {
            nodes.iter().for_each(|&node| relations.push([(node, unknown, 1.0)]));
        }
    }
    Ok(constrain(&relations, Bound::Equal, world)?.into())
}
