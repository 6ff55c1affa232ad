use crate::objects::Instance;
use crate::ops::prelude::*;

pub const DIMENSION: Operator = Operator {
    name: "DIMENSION",
    summary: "How many entries, characters, curves, loads or unknowns an object has.",
    usage: &["COUNT = DIME LIST|TABLE|WORD|EVOLUTIO|CHARGEME|RIGIDITE", "COUNT = DIME NUAGE 'COMP'|'UPLE'"],
    example: "@CHECK (DIME (PROG 1. 2.)) 2 ;\n@CHECK (DIME 'STEEL') 5 ;",
    run: dime,
};

fn dime(args: &mut Args, _: &mut World) -> Result<Values> {
    let subject = args.take_where(|object| !matches!(object, Object::Integer(_) | Object::Real(_)));
    let subject = subject.or_else(|| args.any()).ok_or_else(|| args.missing("an object"))?;
    let count = match &subject {
        Object::Table(table) | Object::Instance(Instance(table)) => table.len(),
        Object::Word(word) => word.chars().count(),
        Object::Evolution(evolution) => evolution.curves.len(),
        Object::Matrix(matrix) => matrix.size()?,
        Object::Load(load) => load.parts.len(),
        Object::Tuples(tuples) if args.choice(&["COMP", "UPLE"])? == "COMP" => tuples.columns.len(),
        Object::Tuples(tuples) => tuples.count(),
        other => other.as_list().ok_or_else(|| args.unfit(other))?.count(),
    };
    Ok(count.into())
}
