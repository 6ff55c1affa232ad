use gibi_meshers::edit::{self, Inclusion};

use super::reading::{not_empty, position};
use crate::ops::prelude::*;

pub const INCLUSION: Operator = Operator {
    name: "INCLUSION",
    summary: "The cells of a mesh that lie inside a plane contour or a volume. BARY tests their centres only. \
              For a contour, STRI counts its border as outside. For a volume, LARG asks for one node only, \
              and the slack (0.01 by default) is a share of the size of its cells.",
    usage: &[
        "INSIDE = INCL MESH CONTOUR|SURFACE ('LARG' | 'STRI' | 'BARY') ('NOID')",
        "INSIDE = INCL MESH VOLUME 'VOLU' ('STRI' | 'LARG' | 'BARY') ('NOID') (SLACK)",
    ],
    example: "OPTI DIME 2 ELEM QUA4 ;
S = (0. 0.) DROI 4 (4. 0.) TRAN 4 (0. 4.) ;
@CHECK (MESU (INCL S (CONT (S HOMO 0.7 (0. 0.))))) 4. ;",
    run: |args, world| {
        let options: Vec<_> = std::iter::from_fn(|| args.keyword(&["VOLU", "STRI", "LARG", "BARY", "NOID"])).collect();
        let has = |option| options.contains(&option);
        let (mesh, region, slack) = (args.mesh()?, args.take::<Mesh>()?, args.maybe::<f64>().unwrap_or(1e-2));
        let is_volume = has("VOLU") || region.zones().iter().any(|zone| zone.kind().dimension() == 3);
        let rule = match () {
            _ if has("BARY") => Inclusion::Centre,
            _ if has("LARG") && is_volume => Inclusion::AnyNode,
            _ => Inclusion::AllNodes,
        };
        let inside = match is_volume {
            true => edit::cells_in_volume(&mesh, &region, rule, slack, &world.nodes)?,
            false => edit::cells_in_contour(&mesh, &region, rule, !has("STRI"), &world.nodes)?,
        };
        not_empty(inside, has("NOID"), "no cell lies inside", "NOID")
    },
};

pub const DEDA: Operator = Operator {
    name: "DEDA",
    summary: "Whether a point lies inside a closed line or surface: whether the angle under which it sees it \
              exceeds a tolerance, 1.E-9 by default. Holes must turn the other way.",
    usage: &["LOGICAL = DEDA POINT BOUNDARY (TOLERANCE)"],
    example: "OPTI DIME 2 ELEM QUA4 ;
BORDER = CONT ((0. 0.) DROI 2 (1. 0.) TRAN 2 (0. 1.)) ;
@CHECK (DEDA (0.2 0.9) BORDER) ;
@CHECK (NON (DEDA (0.2 1.1) BORDER)) ;",
    run: |args, world| {
        let (point, boundary) = (position(args, world)?, args.take::<Mesh>()?);
        let tolerance = args.maybe::<f64>().unwrap_or(1e-9);
        Ok((edit::winding_angle(&boundary, point, &world.nodes)?.abs() > tolerance).into())
    },
};
