//! Delaunay triangulation and its refinement.

use gibi_mesh::CellKind;
use gibi_meshers::edit::{Border, contour, coordinate_field, skin};
use gibi_meshers::{Filling, Sizes};

use super::operands::{generate, only_column};
use crate::ops::prelude::*;

pub const TRIANGULATION: Operator = Operator {
    name: "TRIANGULATION",
    summary: "Delaunay mesh of points, or the fewest fair triangles inside lines. With a size, a mesh of that size.",
    usage: &[
        "MESH = TRIA POINTS ('CONV') (SIZE)",
        "SURFACE = TRIA LINES (MOST_NODES)",
        "MESH = TRIA CONTOUR|SURFACE|SKIN|VOLUME SIZE",
    ],
    example: "OPTI DIME 2 ELEM TRI3 ;
FAN = TRIA ((0. 0.) ET (4. 0.) ET (0. 3.) ET (1. 1.)) ;
@CHECK (NBEL FAN) 3 ;
@CHECK (MESU (TRIA (CONT FAN) 0.5)) 6. ;",
    run: tria,
};

fn tria(args: &mut Args, world: &mut World) -> Result<Values> {
    // The triangulation of points always fills their convex hull.
    args.flag("CONV");
    let mesh = args.take::<Mesh>()?;
    let dimension = mesh.zones().iter().map(|zone| zone.kind().dimension()).max().unwrap_or(0);
    if dimension == 1 && !args.visible().any(|object| object.kind() == Kind::Real) {
        let most_nodes = most_nodes(args, &mesh)?;
        return Ok(generate(world, |mesher| mesher.sparse_triangulation(&mesh, most_nodes))?.into());
    }
    let size = args.maybe::<f64>();
    if size.is_some_and(|size| size <= 0.0) {
        return Err(args.error("the size of the cells must be positive"));
    }
    let result = generate(world, |mesher| {
        let border = match dimension {
            0 => return mesher.delaunay(&mesh, size),
            1 => mesh.clone(),
            2 => Arc::new(contour(&mesh, Border::Outer)),
            _ => return mesher.enclosed_volume(&skin(&mesh, mesher.nodes), size),
        };
        if border.is_empty() {
            return mesher.enclosed_volume(&mesh, size);
        }
        mesher.element = Some(CellKind::Tri3);
        mesher.free_surface(
            &border,
            &Filling { sizes: size.map_or(Sizes::OfContour, Sizes::Uniform), ..Filling::default() },
        )
    })?;
    Ok(result.into())
}

pub const RAFT: Operator = Operator {
    name: "RAFT",
    summary: "Adds inner nodes to plane TRI3 cells, down to the sizes of a field or to the densities of the nodes.",
    usage: &["FINER = RAFT (FIELD_OF_SIZES) SURFACE (MOST_NODES)"],
    example: "OPTI DIME 2 ELEM TRI3 DENS 0.1 ;
SQUARE = RAFT (TRIA ((0. 0.) D (1. 0.) D (1. 1.) D (0. 1.) D)) ;
@CHECK (NBEL SQUARE) (4. / (3. ** 0.5) * 100.) 0.35 ;
@CHECK (MESU SQUARE) 1. ;",
    run: raft,
};

fn raft(args: &mut Args, world: &mut World) -> Result<Values> {
    let mesh = args.take::<Mesh>()?;
    let most_nodes = most_nodes(args, &mesh)?;
    let densities = || Arc::new(coordinate_field(mesh.node_set(), world.dimension(), &world.nodes));
    let field = args.maybe::<NodeField>().unwrap_or_else(densities);
    let sizes = only_column(&field)?;
    Ok(generate(world, |mesher| mesher.refined(&mesh, |node| sizes.at(node), most_nodes))?.into())
}

fn most_nodes(args: &mut Args, mesh: &Mesh) -> Result<Option<usize>> {
    match args.maybe::<i64>() {
        Some(most) if most < mesh.node_set().len() as i64 => {
            Err(args.error(format!("the mesh already has more nodes than that: {}", mesh.node_set().len())))
        }
        most => Ok(most.map(|most| most as usize)),
    }
}
