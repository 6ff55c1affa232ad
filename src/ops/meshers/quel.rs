use super::operands::generate;
use crate::ops::prelude::*;

pub const QUELCONQUE: Operator = Operator {
    name: "QUELCONQUE",
    summary: "Broken line through given points. With SEG3, every second point is a middle node.",
    usage: &[
        "LINE = QUEL 'SEG2'|'SEG3' POINT POINT ...",
        "LINE = QUEL 'SEG2'|'SEG3' XS (YS (ZS))",
        "LINE = QUEL 'SEG2'|'SEG3' MESH_OF_POINTS",
    ],
    example: "OPTI DIME 2 ;
@CHECK (MESU (QUEL 'SEG2' (0. 0.) (3. 4.) (3. 0.))) 9. ;
@CHECK (NBEL (QUEL 'SEG3' (PROG 0. 1. 2. 3. 4.) (PROG 0. 1. 0. 1. 0.))) 2 ;",
    run: quel,
};

fn quel(args: &mut Args, world: &mut World) -> Result<Values> {
    let degree = if args.choice(&["SEG2", "SEG3"])? == "SEG2" { 1 } else { 2 };
    let nodes = if let Some(mesh) = args.maybe::<Mesh>() {
        if mesh.zones().iter().any(|zone| zone.kind().dimension() > 0) {
            return Err(args.error("QUEL needs a mesh of POI1 cells"));
        }
        mesh.cells().map(|(_, cell)| cell[0]).collect()
    } else if args.has::<List<f64>>() {
        points_at(args, world)?
    } else {
        args.all::<NodeId>()
    };
    Ok(generate(world, |mesher| mesher.line_through(nodes, degree))?.into())
}

fn points_at(args: &mut Args, world: &mut World) -> Result<Vec<NodeId>> {
    let lists =
        (0..world.dimension().max(1)).map(|_| Ok(args.take::<List<f64>>()?.to_vec())).collect::<Result<Vec<_>>>()?;
    if lists.iter().any(|list| list.len() != lists[0].len()) {
        return Err(args.error("the lists of coordinates differ in length"));
    }
    let position = |rank: usize| [0, 1, 2].map(|axis| lists.get(axis).map_or(0.0, |list| list[rank]));
    Ok((0..lists[0].len()).map(|rank| world.add_point(position(rank))).collect())
}
