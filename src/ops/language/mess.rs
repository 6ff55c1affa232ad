use super::{chai, fortran};
use crate::ops::prelude::*;

pub const MESSAGE: Operator = Operator {
    name: "MESSAGE",
    summary: "Prints a line: the word that CHAI would make, or with --compat 2019 padded columns.",
    usage: &["MESS (ITEMS) ;"],
    example: "X = 6 * 7 ;\nMESS 'The product is ' X ;\n@CHECK X 42 ;",
    run: |args, world| {
        let is_padded = world.defaults.padded_messages && !chai::has_layout(args);
        let line = if is_padded { format!(" {}", padded(args)?) } else { chai::joined(args)? };
        world.print(line.trim_end());
        Ok(Values::none())
    },
};

pub const SAUTER: Operator = Operator {
    name: "SAUTER",
    summary: "Prints empty lines. A page break is one empty line.",
    usage: &["SAUT (COUNT) 'LIGNE'|'PAGE' ;"],
    example: "N = 2 ;\nSAUT N 'LIGNE' ;\n@CHECK (EXIS N) ;",
    run: |args, world| {
        const MOST_LINES: i64 = 1000;
        args.choice(&["LIGNE", "PAGE"])?;
        (0..args.maybe::<i64>().unwrap_or(1).min(MOST_LINES)).for_each(|_| world.print(""));
        Ok(Values::none())
    },
};

/// Takes every item that is left, and lays them out as MESS did in 2019.
pub fn padded(args: &mut Args) -> Result<String> {
    let mut line = String::new();
    while let Some(item) = args.any() {
        line += &match item {
            Object::Integer(value) => format!("{value:0$}   ", if value.unsigned_abs() < 10_000 { 5 } else { 9 }),
            Object::Real(value) => fortran::general(value) + "    ",
            Object::Logical(value) => if value { "VRAI " } else { "FAUX " }.into(),
            other => other.as_word().ok_or_else(|| chai::unwritable(&other, args))?.to_string(),
        };
    }
    Ok(line)
}
