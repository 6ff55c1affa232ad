use gibi_meshers::edit::{self, Flaw};

use crate::ops::prelude::*;

pub const REGENERER: Operator = Operator {
    name: "REGENERER",
    summary: "After ELIM, replaces cells that have collapsed edges by simpler ones: quadrangles by triangles, bricks \
              by prisms, and so on. VERI warns of the cells that still hold a node twice.",
    usage: &["SOUND = REGE MESH ('VERI')"],
    example: "OPTI DIME 2 ELEM QUA4 ;
FAN = (0. 0.) DROI 2 (1. 0.) ROTA 3 90. (0. 0.) ;
ELIM FAN 1.E-6 ;
@CHECK (NBEL ((REGE FAN) ELEM 'TRI3')) 3 ;",
    run: |args, world| {
        let (verifies, mesh) = (args.flag("VERI"), edit::without_collapsed_edges(&*args.take::<Mesh>()?));
        if let Some((kind, cell)) = mesh.cells().find(|(_, cell)| verifies && edit::has_repeated_nodes(cell)) {
            world.warn(format!("a {kind} still holds a node twice, at {}", world.nodes.describe(cell[0])));
        }
        Ok(mesh.into())
    },
};

pub const VERM: Operator = Operator {
    name: "VERMAILLAGE",
    summary: "Warns of cells that are given twice, and of neighbours whose edges or faces do not match.",
    usage: &["VERM MESH ;"],
    example: "OPTI DIME 2 ELEM SEG2 ;
L = (0. 0.) DROI 2 (1. 0.) ;
TWICE = L ET L ;
VERM TWICE ;
@CHECK (NBEL TWICE) 4 ;",
    run: |args, world| {
        let mesh = args.take::<Mesh>()?;
        let findings = edit::flaws(&mesh).into_iter().map(|(flaw, places)| {
            let what = match flaw {
                Flaw::Duplicate => "cells given twice",
                Flaw::UnlikeEdges => "edges whose cells do not share a middle node",
                Flaw::UnlikeFaces => "quadrangular faces that lie against triangular ones",
            };
            format!("{what}: {}, the first at {}", places.len(), world.nodes.describe(places[0]))
        });
        let findings: Vec<_> = findings.collect();
        if !findings.is_empty() {
            world.warn(findings.join("; "));
        }
        Ok(Values::none())
    },
};
