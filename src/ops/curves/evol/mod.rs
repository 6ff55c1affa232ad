mod fields;
mod manual;

use super::colour::colours;
use crate::objects::Evolution;
use crate::ops::prelude::*;

pub const EVOLUTION: Operator = Operator {
    name: "EVOLUTION",
    summary: "Makes curves: from lists, which it keeps and does not copy; from a field along a line; or from results in time.",
    usage: &[
        "CURVE = EVOL (COLOUR) 'MANU' ('TYPE' SUBTYPE) ('LEGE' LEGEND) ('STYL'|'MARQ'|'TAIL' WORD) (X_TITLE) X (Y_TITLE) Y",
        "CURVES = EVOL (COLOUR) 'COMP' ('REIM'|'MOPH') ('LEGE' LEGEND LEGEND) (X_TITLE) X (TITLE) FIRST (TITLE) SECOND",
        "CURVES = EVOL (COLOUR) 'CHPO' CHPOINT (NAME|NAMES) LINE",
        "CURVES = EVOL (COLOURS) 'TEMP' TABLE (INDEX) (STEPS) (NAME|NAMES) POINT|MESH",
        "CURVE = EVOL (COLOUR) 'TEMP' TABLE INDEX NAME ZONE CELL POINT",
        "CURVES = EVOL (COLOURS) 'TEMP' LISTCHPO TIMES (STEPS) (NAME|NAMES) POINT|MESH",
    ],
    example: "F = EVOL 'ROUG' 'MANU' 'Time' (PROG 0. 1.) 'Force' (PROG 0. 5.) ;
@CHECK (EXTR (EXTR F 'ORDO') 2) 5. ;
@CHECK (EXTR F 'LEGY' 1) 'Force' ;",
    run: evol,
};

fn evol(args: &mut Args, world: &mut World) -> Result<Values> {
    let colours =
        if args.has::<List<Name>>() || args.front().is_some_and(Object::is_verb) { colours(args)? } else { Vec::new() };
    let curves = match args.choice(&["MANU", "COMP", "CHPO", "TEMP", "SOLU", "RECO", "PJBA"])? {
        "MANU" => manual::real(args, world)?,
        "COMP" => manual::complex(args, world)?,
        "CHPO" => fields::along_line(args, world)?,
        "TEMP" => fields::in_time(args, world)?,
        "PJBA" => return Err(Error::not_built("EVOL 'PJBA', the projection of results on modes,")),
        form => return Err(Error::out_of_scope(format!("EVOL '{form}'"), "modal dynamics with DYNE")),
    };
    Ok(Evolution { title: world.options.title.clone(), curves }.painted(&colours).into())
}
