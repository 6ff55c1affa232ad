use gibi_meshers::edit;

use super::reading::point_mesh;
use crate::ops::prelude::*;

pub const MESURE: Operator = Operator {
    name: "MESURE",
    summary: "The length, area or volume of a mesh; or the area inside a closed line, or the volume inside a closed \
              surface. It is that of the mesh as drawn, even in an axisymmetric analysis.",
    usage: &["SIZE = MESU MESH ('LONG' | 'SURF' | 'VOLU')"],
    example: "OPTI DIME 2 ELEM QUA4 ;
S = (0. 0.) DROI 2 (3. 0.) TRAN 2 (1. 2.) ;
@CHECK (MESU S) 6. ;
@CHECK (MESU (CONT S) 'SURF') 6. ;",
    run: |args, world| {
        const MEASURES: [&str; 3] = ["LONG", "SURF", "VOLU"];
        let asked = args.word_as(|word| MEASURES.iter().position(|name| word.is(name))).map(|rank| rank + 1);
        let mesh = args.take::<Mesh>()?;
        let has = |dimension| mesh.zones().iter().any(|zone| zone.kind().dimension() == dimension);
        let own = (1..=3).rev().find(|&dimension| has(dimension));
        Ok(match asked.or(own) {
            _ if own.is_none() => 0.0,
            Some(dimension) if has(dimension) => edit::measure(&mesh, dimension, &world.nodes),
            Some(dimension) if (0..=3).all(|other| has(other) == (other + 1 == dimension)) => {
                edit::enclosed_measure(&mesh, &world.nodes)?
            }
            _ => bail!("the mesh has no cell of that dimension, and is not the boundary of such a region"),
        }
        .into())
    },
};

pub const BARYCENTRE: Operator = Operator {
    name: "BARYCENTRE",
    summary: "The mean of the nodes of a mesh, which is seldom its centre of gravity; or that of each of its cells.",
    usage: &["POINT = BARY MESH", "POINTS = BARY MESH 'ELEM'"],
    example: "OPTI DIME 2 ELEM SEG2 ;
L = (0. 0.) DROI 2 (4. 0.) ;
@CHECK (COOR 1 (BARY L)) 2. ;
@CHECK (COOR 1 ((BARY L 'ELEM') POIN 2)) 3. ;",
    run: |args, world| {
        let (by_cell, mesh) = (args.flag("ELEM"), args.mesh()?);
        if by_cell {
            return Ok(point_mesh(&edit::cell_centres(&mesh, world.options.density, &mut world.nodes), world));
        } else if mesh.is_empty() {
            bail!("an empty mesh has no centre");
        }
        Ok(world.add_point(edit::centre(&mesh, &world.nodes)).into())
    },
};
