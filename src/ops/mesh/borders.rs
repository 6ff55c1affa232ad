use gibi_meshers::edit::{self, Border};

use super::reading::not_empty;
use crate::ops::prelude::*;

pub const CONTOUR: Operator = Operator {
    name: "CONTOUR",
    summary: "The border of a surface, as lines that run the way its cells turn. \
              INTE gives the edges where three cells or more meet, and TOUT both kinds.",
    usage: &["LINES = CONT ('NOID') ('EXTE' | 'INTE' | 'TOUT') SURFACE"],
    example: "OPTI DIME 2 ELEM QUA4 ;
S = (0. 0.) DROI 3 (3. 0.) TRAN 2 (0. 2.) ;
@CHECK (MESU (CONT S)) 10. ;",
    run: |args, _| {
        let may_be_empty = args.flag("NOID");
        let border = match args.keyword(&["EXTE", "INTE", "TOUT"]) {
            Some("INTE") => Border::Inner,
            Some("TOUT") => Border::Both,
            _ => Border::Outer,
        };
        let may_be_empty = may_be_empty || args.flag("NOID");
        not_empty(edit::contour(&*args.take::<Mesh>()?, border), may_be_empty, "the mesh has no such contour", "NOID")
    },
};

pub const ENVELOPPE: Operator = Operator {
    name: "ENVELOPPE",
    summary: "The skin of a volume: the faces that belong to one cell only. With ORIE, they all look inwards.",
    usage: &["SKIN = ENVE VOLUME ('ORIE') ('NOID')"],
    example: "OPTI DIME 3 ELEM CUB8 ;
V = (0. 0. 0.) DROI 2 (1. 0. 0.) TRAN 2 (0. 2. 0.) VOLU 2 'TRAN' (0. 0. 3.) ;
@CHECK (MESU (ENVE V)) 22. ;",
    run: |args, world| {
        if args.has::<Table>() {
            return Err(Error::not_built("the envelope of oscillator spectra"));
        }
        let options: Vec<_> = std::iter::from_fn(|| args.keyword(&["ORIE", "NOID"])).collect();
        let mut volume = args.take::<Mesh>()?;
        if options.contains(&"ORIE") {
            volume = edit::with_positive_jacobians(&volume, &world.nodes).into();
        }
        not_empty(edit::skin(&volume, &world.nodes), options.contains(&"NOID"), "the mesh has no skin", "NOID")
    },
};

pub const ARETE: Operator = Operator {
    name: "ARETE",
    summary: "The sharp edges of a mesh, as SEG2: where its skin bends by more than an angle, 20 degrees by default.",
    usage: &["EDGES = ARET MESH (ANGLE)"],
    example: "OPTI DIME 3 ELEM CUB8 ;
V = (0. 0. 0.) DROI 2 (1. 0. 0.) TRAN 2 (0. 2. 0.) VOLU 2 'TRAN' (0. 0. 3.) ;
@CHECK (MESU (ARET V)) 24. ;",
    run: |args, world| {
        let (mesh, limit) = (args.take::<Mesh>()?, args.maybe::<f64>().unwrap_or(20.0));
        Ok(edit::sharp_edges(&mesh, limit, &world.nodes).into())
    },
};
