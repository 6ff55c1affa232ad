mod curves;
mod fields;
mod load;

use crate::objects::Evolution;
use crate::ops::fields::renamed;
use crate::ops::prelude::*;

pub const CHANGER: Operator = Operator {
    name: "CHANGER",
    summary: "A copy of an object with another attribute, support or type.",
    usage: &[
        "MCHAML = CHAN 'NOEUD'|'GRAVITE'|'RIGIDITE'|'MASSE'|'STRESSES' MODEL MCHAML (SUBTYPE)",
        "MCHAML = CHAN 'CHAM' MODEL CHPOINT (SUPPORT) (SUBTYPE)",
        "CHPOINT = CHAN 'CHPO' MODEL MCHAML ('MOYE'|'SOMM')",
        "MESH = CHAN (KIND|'LIGNE'|'SURFACE'|'LINEAIRE'|'QUADRATIQUE'|'QUAF') MESH (CONNECTIONS)",
        "CHPOINT = CHAN 'ATTRIBUT' CHPOINT 'NATURE' 'DIFFUS'|'DISCRET'|'INDETER'",
        "CHPOINT = CHAN 'TITR' CHPOINT TITLE",
        "FIELD = CHAN 'COMP' NAME|OLD_NAMES NEW_NAMES FIELD ('NATU' NATURE)",
        "MCHAML = CHAN 'TYPE'|'CONS' MCHAML WORD",
        "MCHAML = CHAN 'CHAM' CHPOINT MESH (SUBTYPE)",
        "CHPOINT = CHAN 'CHPO' MCHAML ('MOYE'|'SOMM')",
        "CHPOINT = CHAN 'CHPO' MODEL MCHAML ('MOYE'|'SOMM'|'SUPP'): SUPP puts a new node at each point of the field",
        "CURVES = CHAN 'TITR'|'LEGE'|'NOMABS'|'NOMORD' EVOLUTIO (CURVE) WORD",
        "MATRIX = CHAN 'TYPE' RIGIDITE WORD",
        "MATRIX = CHAN 'INCO' RIGIDITE OLD_PRIMAL NEW_PRIMAL OLD_DUAL NEW_DUAL|'COMPL' ('SYME'|'ANTI'|'QUEL') ('DUPL')",
        "LOAD = CHAN 'TABL' CHARGEME NAME",
        "WORD = CHAN 'MAJU'|'MINU' WORD",
    ],
    example: "OPTI DIME 2 ;
F = CHAN 'ATTRIBUT' (MANU 'CHPO' (0. 0.) 1 'FX' 1.) 'NATURE' 'DISCRET' ;
@CHECK (MAXI (F ET F)) 2. ;
@CHECK (CHAN 'MAJU' 'steel') 'STEEL' ;",
    run: chan,
};

const KEYWORDS: [&str; 16] = [
    "ATTR", "COMP", "TYPE", "CONS", "CHAM", "CHPO", "TITR", "LEGE", "NOMA", "NOMO", "STYL", "MARQ", "TAIL", "TABL",
    "MAJU", "MINU",
];

fn chan(args: &mut Args, world: &mut World) -> Result<Values> {
    if let Some(matrix) = crate::ops::matrices::changed(args, world)? {
        return Ok(matrix);
    }
    if let Some(field) = crate::ops::models::changed(args, world)? {
        return Ok(field);
    }
    if let Some(mesh) = crate::ops::mesh::change_cells(args, world)? {
        return Ok(mesh);
    }
    let keyword = args.choice(&KEYWORDS)?;
    Ok(match keyword {
        "MAJU" => args.take::<Word>()?.to_uppercase().into(),
        "MINU" => args.take::<Word>()?.to_lowercase().into(),
        "COMP" => renamed(args)?.into(),
        "ATTR" => fields::with_nature(args)?.into(),
        "TYPE" | "CONS" => fields::relabelled(keyword, args)?.into(),
        "CHAM" => fields::on_cells(args)?.into(),
        "CHPO" => fields::on_nodes(args, world)?.into(),
        "TABL" => load::tabulated(args, world)?.into(),
        "TITR" if !args.remaining().any(|item| item.get::<Evolution>().is_some()) => fields::titled(args)?.into(),
        _ => curves::relabelled(keyword, args)?.into(),
    })
}
