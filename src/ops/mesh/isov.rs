use gibi_meshers::edit::{self, Level};

use crate::ops::prelude::*;

pub const ISOVALEUR: Operator = Operator {
    name: "ISOVALEUR",
    summary: "The mesh on which a field takes a value, or on which it is at most or at least that value. \
              The field has one component, at the nodes of linear cells.",
    usage: &["MESH = ISOV MCHAML ('EGAL' | 'EGINFE' | 'EGSUPE') VALUE"],
    example: "OPTI DIME 2 ELEM TRI3 ;
S = (0. 0.) DROI 3 (1. 0.) TRAN 3 (0. 2.) ;
X = CHAN 'CHAM' (COOR 1 S) S ;
@CHECK (MESU (ISOV X 0.4)) 2. ;
@CHECK (MESU (ISOV X 'EGINFE' 0.4)) 0.8 ;",
    run: |args, world| {
        let level = match args.keyword(&["EGAL", "EGIN", "EGSU"]) {
            Some("EGIN") => Level::AtMost,
            Some("EGSU") => Level::AtLeast,
            _ => Level::Equal,
        };
        let (field, value) = (args.take::<ElementField>()?, args.take::<f64>()?);
        Ok(edit::isovalue(&field, value, level, world.options.colour, &mut world.nodes)?.into())
    },
};
