//! Words, macros, the title and comments.

use super::{chai, fortran};
use crate::objects::Text;
use crate::ops::prelude::*;

pub const MOT: Operator = Operator {
    name: "MOT",
    summary: "Gives a word or a procedure as it is, without running it.",
    usage: &["WORD = MOT WORD", "PROCEDURE = MOT PROCEDURE"],
    example: "F = MOT 'ABS' ;\n@CHECK (F -2) 2 ;",
    run: |args, _| Ok(args.one_of(&[Kind::Word, Kind::Procedure])?.into()),
};

pub const TEXTE: Operator = Operator {
    name: "TEXTE",
    summary: "Makes a macro of words and numbers. Where it is used, its tokens take its place.",
    usage: &["MACRO = TEXT ITEMS"],
    example: "W = TEXT '2 + N' ;\nN = 5 ;\n@CHECK (W * 2) 14 ;",
    run: |args, _| Ok(Text(Word::new(&spaced(args, |value| fortran::scientific(value, 0, 5))?)).into()),
};

pub const TITRE: Operator = Operator {
    name: "TITRE",
    summary: "Sets the title that pictures and curves carry.",
    usage: &["TITR ITEMS ;"],
    example: "TITR 'Case' 2 ;\n@CHECK (VALE 'TITR') 'Case 2' ;",
    run: |args, world| {
        world.options.title = spaced(args, |value| fortran::general(value).trim().into())?;
        Ok(Values::none())
    },
};

pub const COMMENTAIRE: Operator = Operator {
    name: "COMMENTAIRE",
    summary: "Ignores the rest of its phrase. Its quotes must pair, and its parentheses still run.",
    usage: &["COMM ANYTHING ;"],
    example: "X = 1 ;\nCOMM X is not 2 ;\n@CHECK X 1 ;",
    run: |args, _| {
        while args.any().is_some() {}
        Ok(Values::none())
    },
};

/// Takes every item that is left, and puts a blank between them.
fn spaced(args: &mut Args, write_real: fn(f64) -> String) -> Result<String> {
    let mut pieces = Vec::new();
    while let Some(item) = args.any() {
        pieces.push(match item {
            Object::Integer(value) => value.to_string(),
            Object::Real(value) => write_real(value),
            Object::Logical(value) => if value { "VRAI" } else { "FAUX" }.into(),
            Object::Text(Text(word)) => word.to_string(),
            other => other.as_word().ok_or_else(|| chai::unwritable(&other, args))?.to_string(),
        });
    }
    gibi_mesh::check_size(pieces.iter().map(|piece| piece.len() as f64).sum())?;
    Ok(pieces.join(" "))
}
