//! The operators that merge or renumber nodes in every object.

use gibi_mesh::{NodeMerge, NodeSet};
use gibi_meshers::edit;

use super::reading::{point_mesh, tolerance};
use crate::ops::prelude::*;

pub const ELIMINATION: Operator = Operator {
    name: "ELIMINATION",
    summary: "Merges the nodes of a mesh that lie within a distance, by default a tenth of the density. \
              Given two meshes, it only merges a node of one with a node of the other. Every object follows.",
    usage: &["ELIM MESH (OTHER_MESH) (DISTANCE) ;"],
    example: "OPTI DIME 2 ELEM SEG2 ;
L = ((0. 0.) DROI 2 (1. 0.)) ET ((1. 0.) DROI 2 (2. 0.)) ;
ELIM L 1.E-6 ;
@CHECK (NBNO L) 5 ;",
    run: |args, world| {
        let (first, second, tolerance) = (args.mesh()?, args.maybe_mesh(), tolerance(args, world));
        if tolerance == 0.0 {
            world.warn("without a distance or a density, only nodes at exactly the same place are merged");
        }
        let merge = edit::merge_close_nodes(&first, second.as_deref(), tolerance, &mut world.nodes);
        world.merge_nodes(merge);
        Ok(second.unwrap_or(first).into())
    },
};

pub const CONFONDRE: Operator = Operator {
    name: "CONFONDRE",
    summary: "Makes two points one node, at the place of the second. Every object follows.",
    usage: &["CONF POINT1 POINT2 ;"],
    example: "OPTI DIME 2 ;\nA = 0. 0. ; B = 1. 0. ;\nCONF A B ;\n@CHECK (COOR 1 A) 1. ;\n@CHECK (NOEU A) (NOEU B) ;",
    run: |args, world| {
        let (lost, kept) = (args.take::<NodeId>()?, args.take::<NodeId>()?);
        let mut merge = NodeMerge::new(&world.nodes, Vec::new());
        merge.join(lost, kept);
        world.merge_nodes(merge);
        Ok(kept.into())
    },
};

pub const TASSER: Operator = Operator {
    name: "TASSER",
    summary: "Numbers the nodes again without gaps: those of a mesh first, cell by cell, then the others in use. \
              The result lists them in their old order. The solver does not depend on these numbers.",
    usage: &["OLD_ORDER = TASS (MESH) ('NOOP')"],
    example: "OPTI DIME 2 ;
A = 0. 0. ; UNUSED = 9. 9. ; UNUSED = 0 ; B = 1. 0. ; E = 2. 0. ;
OLD = TASS (E ET A) ;
@CHECK (NOEU E) 1 ; @CHECK (NOEU B) 3 ;
TASS OLD ;
@CHECK (NOEU E) 3 ;",
    run: |args, world| {
        args.flag("NOOP");
        let first = args.maybe::<Mesh>().map(|mesh| mesh.nodes_cell_by_cell()).unwrap_or_default();
        let mut in_use = world.nodes_in_use();
        in_use.extend(first.ids());
        in_use.sort_by_key(|&node| world.nodes.number(node));
        world.merge_nodes(NodeMerge::new(&world.nodes, first.ids().to_vec()));
        Ok(point_mesh(&NodeSet::new(in_use), world))
    },
};
