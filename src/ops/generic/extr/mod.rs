mod curves;
mod element_field;
mod list;
mod load;
mod node_field;
mod tuples;

pub use element_field::value_in_cell;

use crate::ops::lists::visible_list;
use crate::ops::prelude::*;

pub const EXTRAIRE: Operator = Operator {
    name: "EXTRAIRE",
    summary: "A part of an object. It ends its phrase, so put it in parentheses to go on.",
    usage: &[
        "ITEM = EXTR LIST POSITION|POSITIONS",
        "TYPE = EXTR LISTOBJE 'TYPE'",
        "REALS = EXTR LISTCHPO 'VALE' (NAME|NAMES) (POINT)",
        "PART = EXTR WORD FIRST (LAST)|POSITIONS",
        "VALUE = EXTR CHPOINT NAME POINT",
        "REALS = EXTR CHPOINT 'VALE' (NAME|NAMES) (MESH|POINT) ('NOID')",
        "PART = EXTR CHPOINT 'MAIL' ('NOMU')|'COMP'|'TITR'|'TYPE'|'NATU'",
        "VALUE = EXTR MCHAML NAME ZONE CELL POINT",
        "PART = EXTR MCHAML 'MAIL'|'COMP'|'CONS'|'TITR'|'TYPE'|'DEVA'|'COVA'|'NBZO'",
        "PART = EXTR MMODEL 'MAIL'|'ZONE'|'LOIS' | 'FORM'|'CONS'|'ELEM'|'COMP' WORDS",
        "NAMES = EXTR MMODEL 'DEPL'|'FORC'|'CONT'|'DEFO'|'DEIN'|'VARI'|'GRAD'|'MATE'|'GEOM' | 'PARA' (MATERIAL)",
        "PART = EXTR MMODEL 'CONT'|'DEFO'|'DEIN'|'VARI' MCHAML",
        "PART = EXTR EVOLUTIO 'ABSC'|'ORDO'|'LEGX'|'LEGY'|'LEGE'|'COUL'|TITLE (CURVE)",
        "CURVES = EXTR EVOLUTIO 'COUR' CURVE|CURVES|TITLE",
        "CURVES = EXTR EVOLUTIO 'PAS' EVERY",
        "CURVES = EXTR EVOLUTIO 'AVAN'|'APRE'|'COMP' ('ENTI') BOUND (BOUND) ('ZERO')",
        "PART = EXTR CHARGEME 'CHAR'|'CHAM'|'EVOL'|'TRAJ'|'VITE'|'LREE'|'LOBJ' (NUMBER)",
        "PART = EXTR CHARGEME 'COMP'|'LIE'|'LIBR'|NAME|NAMES",
        "TIMES OBJECTS = EXTR CHARGEME NAME 'TABL'",
        "PART = EXTR RIGIDITE 'MAIL' ('NOMU'|'MULT'|'UNIL')|'COMP' ('DUAL')|'DIAG'",
        "MATRIX = EXTR RIGIDITE 'RIGI' 'NOMU'|'RIGI' 'MULT'|'SYME'|'ANTI'|PRIMAL_NAMES DUAL_NAMES",
        "AMPLIFICATION = EXTR DEFORME 'AMPL'",
        "PART = EXTR NUAGE 'COMP'|NAME",
        "TUPLES = EXTR NUAGE 'MAXI'|'MINI'|'INFE'|'SUPE'|'ENTR' NAME (BOUND (BOUND))",
    ],
    example: "@CHECK (EXTR (PROG 4. 5.) 2) 5. ;\n@CHECK (EXTR 'STEEL' 2 3) 'TE' ;",
    run: extr,
};

fn extr(args: &mut Args, world: &mut World) -> Result<Values> {
    let subject = subject(args).ok_or_else(|| args.missing("an object"))?;
    Ok(match &subject {
        Object::NodeField(field) => node_field::part(field, args, world)?.into(),
        Object::ElementField(field) => element_field::part(field, args)?.into(),
        Object::Model(model) => crate::ops::models::extracted(model, args)?,
        Object::Evolution(evolution) => curves::part(evolution, args)?.into(),
        Object::Load(load) => load::part(load, args)?,
        Object::Matrix(matrix) => crate::ops::matrices::extracted(matrix, args)?,
        Object::Tuples(tuples) => tuples::part(tuples, args)?.into(),
        Object::Deformed(deformed) => crate::ops::pictures::amplification(deformed, args)?,
        Object::Word(word) => list::of_word(word, args, world)?.into(),
        Object::NodeFields(fields) if args.flag("VALE") => node_field::history(&fields.to_vec(), args)?.into(),
        other => list::part(other.as_list().ok_or_else(|| args.unfit(other))?, args)?.into(),
    })
}

/// The object to look into, rather than the numbers, points, meshes and lists that say where.
fn subject(args: &mut Args) -> Option<Object> {
    let is_holder = |object: &Object| {
        !object.is_verb()
            && object.as_list().is_none()
            && !matches!(object.kind(), Kind::Integer | Kind::Real | Kind::Point | Kind::Mesh)
    };
    if args.front().is_some_and(Object::is_verb) && args.remaining().nth(1).is_some_and(is_holder) {
        let (keyword, subject) = (args.any()?, args.any());
        args.put_back(keyword);
        return subject;
    }
    args.take_where(is_holder).or_else(|| visible_list(args)).or_else(|| args.any())
}
