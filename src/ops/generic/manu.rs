use crate::ops::fields::{manual_element_field, manual_node_field};
use crate::ops::prelude::*;

pub const MANUEL: Operator = Operator {
    name: "MANUEL",
    summary: "Makes a field, a cell or a matrix from its values.",
    usage: &[
        "MCHAML = MANU 'CHML' MODEL ('REPA') NAME VALUE ... ('TYPE' SUBTYPE) (SUPPORT)",
        "MCHAML = MANU 'CHAM' MODEL ('POSI' SUPPORT) NAME CELL POINT (ZONE) VALUE",
        "MESH = MANU KIND POINT ...|MESH (COLOUR)",
        "CHPOINT = MANU 'CHPO' MESH|POINT (COUNT) NAME NUMBER|REALS ... ('NATU' NATURE) ('TITR' TITLE)",
        "CHPOINT = MANU 'CHPO' MESH|POINT NAMES REALS ('NATU' NATURE) ('TITR' TITLE)",
        "MCHAML = MANU 'CHML' MESH ('REPA') NAME OBJECT ... ('TYPE' SUBTYPE) ('CONS' CONSTITUENT)",
        "CURVES = MANU 'CHML' 'EVOL' PARAMETER NUMBER MCHAML ...|FIELDS_BY_NUMBER",
        "MATRIX = MANU 'RIGI' ('TYPE' SUBTYPE) MESH|POINT NAMES ... ('DUAL' NAMES ...) ('ANTI'|'QUEL') REALS ...",
        "MATRIX = MANU 'RIGI' CHPOINT ('DIAG') | LISTCHPO POINTS ('TYPE' SUBTYPE)",
        "MATRIX = MANU 'RIGI' CHPOINT 'COLO'|'LIGN' ('SYME'|'ANTI'|'QUEL') POINT NAME ('DUAL'|'PRIM' NAME) (NAMES NAMES)",
    ],
    example: "OPTI DIME 2 ; A = 0. 0. ; B = 1. 0. ;
F = MANU 'CHPO' (A ET B) 2 'FX' 1. 'FY' (PROG 2. 3.) 'NATU' 'DISCRET' ;
@CHECK (EXTR F 'FY' B) 3. ;",
    run: manu,
};

fn manu(args: &mut Args, world: &mut World) -> Result<Values> {
    if let Some(mesh) = crate::ops::mesh::manual_cell(args, world)? {
        return Ok(mesh);
    }
    Ok(match args.choice(&["CHPO", "CHML", "CHAM", "RIGI", "MODE", "OBJE"])? {
        "CHPO" => manual_node_field(args, world)?.into(),
        form @ ("CHML" | "CHAM") if args.has::<gibi_elements::Model>() => crate::ops::models::manual(form, args)?,
        "CHML" => manual_element_field(args)?.into(),
        "RIGI" => crate::ops::matrices::manual(args, world)?,
        form => return Err(Error::not_built(format!("MANU '{form}'"))),
    })
}
