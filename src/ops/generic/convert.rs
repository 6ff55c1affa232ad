//! Conversions between integers, reals and words.

use gibi_mesh::pointwise::Unary;

use super::values::through;
use crate::objects::scalar::ArithmeticError;
use crate::ops::prelude::*;

pub const ENTIER: Operator = Operator {
    name: "ENTIER",
    summary: "Rounds to integers: towards zero, down, up, or to the nearest. A field keeps whole reals.",
    usage: &["WHOLE = ENTI ('TRON'|'INFE'|'SUPE'|'PROC') NUMBER|REALS|WORD|WORDS|FIELD"],
    example: "@CHECK ((ENTI -2.7) EGA -2) ;\n@CHECK (EGA (ENTI 'PROC' (PROG 0.5 -3.5)) (LECT 1 -4)) ;",
    run: |args, _| {
        let rounding: &dyn Unary = match args.keyword(&["TRONCATURE", "INFERIEUR", "SUPERIEUR", "PROCHE"]) {
            Some("INFERIEUR") => &f64::floor,
            Some("SUPERIEUR") => &f64::ceil,
            Some("PROCHE") => &f64::round,
            _ => &f64::trunc,
        };
        Ok(whole(&numbers(args)?, rounding)?.into())
    },
};

pub const FLOTTANT: Operator = Operator {
    name: "FLOTTANT",
    summary: "Converts integers, or words that spell numbers, to reals.",
    usage: &["REAL = FLOT INTEGER|WORD", "REALS = FLOT INTEGERS|WORDS"],
    example: "@CHECK ((FLOT 3) / 2) 1.5 ;\n@CHECK (FLOT '.2D3') 200. ;",
    run: |args, _| Ok(through(&numbers(args)?, &|x| x)?.into()),
};

/// The operand, with words read as numbers.
fn numbers(args: &mut Args) -> Result<Object> {
    let read = |text: &str| {
        let value = text.trim().replace(['D', 'd'], "E").parse::<f64>().ok().filter(|value| value.is_finite());
        value.ok_or_else(|| Error::new(format!("the word {text} does not spell a number")))
    };
    use Kind::*;
    Ok(match args.one_of(&[Real, Integer, Reals, Integers, NodeField, ElementField, Word, Words])? {
        Object::Word(word) => read(&word)?.into(),
        Object::Words(list) => list.to_vec().iter().map(|name| read(name.as_str())).collect::<Result<Vec<_>>>()?.into(),
        other => other,
    })
}

pub(super) fn whole(numbers: &Object, rounding: &dyn Unary) -> Result<Object> {
    let integer = |value: f64| {
        (value.abs() < i64::MAX as f64).then_some(value as i64).ok_or(Error::from(ArithmeticError::IntegerOverflow))
    };
    if matches!(numbers, Object::Integer(_) | Object::Integers(_)) {
        return Ok(super::copi::copied(numbers));
    }
    Ok(match through(numbers, rounding)? {
        Object::Real(value) => integer(value)?.into(),
        Object::Reals(list) => list.to_vec().into_iter().map(integer).collect::<Result<Vec<_>>>()?.into(),
        field => field,
    })
}
