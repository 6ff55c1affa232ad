use super::chai;
use crate::error::Severity;
use crate::ops::prelude::*;

pub const ERREUR: Operator = Operator {
    name: "ERREUR",
    summary: "Raises an error. By convention ERRE 5 reports a failed check, and ERRE 0 reports success and goes on.",
    usage: &[
        "ERRE MESSAGE ;",
        "ERRE NUMBER ('AVEC' ITEMS) ;",
        "ERRE 'AVERTISSEMENT' MESSAGE ; only warns",
        "RELATIVE BY_CELL = ERRE MODEL STRESSES MATERIAL: estimates the error of the mesh instead, in the energy norm, \
         from the gap between the stresses and their nodal means. The squares of BY_CELL add up to that of RELATIVE",
    ],
    example: "X = 1 ;\nSI (X > 1) ; ERRE 'X is too large' ; FINSI ;\nERRE 0 ;\n@CHECK X 1 ;",
    run: erre,
};

pub const SOUCIS: Operator = Operator {
    name: "SOUCIS",
    summary: "Whether an operator that was given the word SOUC has failed. A number raises that flag, and 0 clears it.",
    usage: &["LOGICAL = SOUC", "SOUC NUMBER ;"],
    example: "SOUC 1 ;\n@CHECK (SOUC) ;\nSOUC 0 ;\n@CHECK (NON (SOUC)) ;",
    run: |args, world| {
        if let Some(level) = args.maybe::<i64>() {
            world.worry = if level == 0 { 0 } else { world.worry.max(level) };
        }
        Ok((world.worry != 0).into())
    },
};

fn erre(args: &mut Args, world: &mut World) -> Result<Values> {
    if args.word_as(|word| (word.as_str() == "AVERTISSEMENT").then_some(())).is_some() {
        world.warn(chai::joined(args)?);
        return Ok(Values::none());
    }
    let Some(number) = args.maybe::<i64>() else {
        match args.front() {
            Some(Object::Word(_)) => bail!("{}", chai::joined(args)?.trim()),
            Some(_) => return crate::ops::results::estimated_error(args, world),
            None => bail!("the deck has raised an error"),
        }
    };
    let mut details = String::new();
    if args.flag("AVEC") {
        details = format!(
            " with {}",
            std::iter::from_fn(|| args.any()).map(|item| item.describe()).collect::<Vec<_>>().join(", ")
        );
    }
    let severity = match number {
        5 | 12 | 624 | 1039 | -301 => Severity::Fatal,
        4 | 23 | 512 | 758 | 913 => Severity::Minor,
        ..=0 | 22 => {
            if number >= 0 || world.options.echo() >= 0 {
                world.print(format_args!("ERRE {number}{details}: no error"));
            }
            return Ok(Values::none());
        }
        _ => Severity::Ordinary,
    };
    let meaning = if number == 5 { ", which reports a failed check" } else { "" };
    Err(Error::new(format!("the deck has raised error {number}{details}{meaning}")).severity(severity))
}
