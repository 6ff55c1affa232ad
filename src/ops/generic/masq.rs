use gibi_mesh::Data;
use gibi_mesh::pointwise::{Binary, PRODUCT};

use super::values::{NUMERIC, against, typed_like};
use crate::ops::lists::total;
use crate::ops::prelude::*;

pub const MASQUE: Operator = Operator {
    name: "MASQUE",
    summary: "Puts 1 where a list or a field passes a test and 0 elsewhere; with SOMME, counts the ones. \
              COMPRIS includes its bounds.",
    usage: &[
        "MASK = MASQ LIST|FIELD 'SUPERIEUR'|'EGSUPE'|'EGALE'|'EGINFE'|'INFERIEUR'|'DIFFERENT' ('SOMME') NUMBER|OTHER",
        "MASK = MASQ LIST|FIELD 'COMPRIS' ('SOMME') LOW HIGH",
        "MASK = MASQ MCHAML 'EXISTE' (NAME)",
    ],
    example: "@CHECK (EGA (MASQ (LECT 1 5 3) 'SUPERIEUR' 2) (LECT 0 1 1)) ;\n@CHECK (MASQ (PROG 1. 2. 3.) 'COMPRIS' 'SOMME' 2. 9.) 2 ;",
    run: masq,
};

fn masq(args: &mut Args, _: &mut World) -> Result<Values> {
    let counted = args.flag("SOMME");
    let test = args.choice(&["SUPE", "EGSU", "EGAL", "EGIN", "INFE", "DIFF", "COMP", "EXIS"])?;
    let counted = args.flag("SOMME") || counted;
    let subject =
        args.take_where(|object| NUMERIC[2..].contains(&object.kind())).map_or_else(|| args.one_of(&NUMERIC), Ok)?;
    let mut passing = |test| against(&subject, &args.one_of(&NUMERIC)?, comparison(test));
    let mask = match (test, &subject) {
        ("EXIS", Object::ElementField(field)) => presence(field, args.maybe_name()).into(),
        ("EXIS", other) => return Err(args.unfit(other)),
        ("COMP", _) => against(&passing("EGSU")?, &passing("EGIN")?, PRODUCT)?,
        _ => passing(test)?,
    };
    let ones = match &mask {
        _ if !counted => return Ok(typed_like(&subject, mask).into()),
        Object::NodeField(field) => field.sum_of_squares(),
        Object::ElementField(field) => field.total(&|x| x)?,
        Object::Reals(_) => total(&mask)?.get::<f64>().unwrap_or_default(),
        other => other.get::<f64>().ok_or_else(|| args.unfit(other))?,
    };
    Ok((ones as i64).into())
}

fn comparison(test: &str) -> &'static dyn Binary {
    match test {
        "SUPE" => &|x: f64, y: f64| f64::from(x > y),
        "EGSU" => &|x: f64, y: f64| f64::from(x >= y),
        "EGAL" => &|x: f64, y: f64| f64::from(x == y),
        "EGIN" => &|x: f64, y: f64| f64::from(x <= y),
        "INFE" => &|x: f64, y: f64| f64::from(x < y),
        _ => &|x: f64, y: f64| f64::from(x != y),
    }
}

/// Which zones have a component, or each of the components.
fn presence(field: &ElementField, name: Option<Word>) -> ElementField {
    let names = name.map_or_else(|| field.names(), |word| vec![word.name()]);
    field.with_zones(field.zones.iter().map(|part| {
        part.zone.clone().holding(names.iter().map(|&name| (name, Data::Uniform(part.column(name).is_some().into()))))
    }))
}
