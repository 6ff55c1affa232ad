use gibi_mesh::pointwise::{self, Extremum};

use super::values::{against, through, typed_like};
use crate::objects::Evolution;
use crate::ops::fields::{Field, names};
use crate::ops::prelude::*;

pub const MAXIMUM: Operator = Operator {
    name: "MAXIMUM",
    summary: "The greatest value, or absolute value. It is zero for an empty field. \
              Of several lists or fields, it is taken value by value.",
    usage: &[
        "VALUE = MAXI LIST|FIELD ('ABS') (('AVEC'|'SANS') NAMES)",
        "POSITION X Y = MAXI EVOLUTIO ('ABS')",
        "GREATEST = MAXI ('ABS') A B ...",
    ],
    example: "@CHECK (MAXI (PROG 1. -3.)) 1. ;\n@CHECK (MAXI 'ABS' (PROG 1. -3.)) 3. ;",
    run: |args, _| extremum(true, args),
};

pub const MINIMUM: Operator = Operator {
    name: "MINIMUM",
    summary: "The least value, or absolute value. It is zero for an empty field. \
              Of several lists or fields, it is taken value by value.",
    usage: &[
        "VALUE = MINI LIST|FIELD ('ABS') (('AVEC'|'SANS') NAMES)",
        "POSITION X Y = MINI EVOLUTIO ('ABS')",
        "LEAST = MINI ('ABS') A B ...",
    ],
    example: "@CHECK (MINI (PROG 1. -3.)) -3. ;\n@CHECK (EGA (MINI (LECT 1 5) (LECT 2 4)) (LECT 1 4)) ;",
    run: |args, _| extremum(false, args),
};

fn extremum(greatest: bool, args: &mut Args) -> Result<Values> {
    const HOLDERS: [Kind; 5] = [Kind::NodeField, Kind::ElementField, Kind::Reals, Kind::Integers, Kind::Evolution];
    let mut wanted = Extremum { greatest, absolute: false };
    let mut filter = None;
    loop {
        match args.keyword(&["ABS", "ABSO", "AVEC", "SANS"]) {
            Some("ABS" | "ABSO") => wanted.absolute = true,
            Some(keyword) => filter = Some((names(args)?, keyword == "AVEC")),
            None => break,
        }
    }
    let Some(subject) = args.take_where(|object| HOLDERS.contains(&object.kind())) else {
        let numbers: Vec<Object> = std::iter::from_fn(|| args.number().map(Object::from)).collect();
        return if numbers.is_empty() {
            Err(args.missing("a list, a field or curves"))
        } else {
            by_value(&numbers, wanted)
        };
    };
    if let Object::Evolution(evolution) = &subject {
        return of_curves(evolution, wanted);
    }
    let kind = subject.kind();
    if args.visible().any(|other| other.kind() == kind) {
        let others = std::iter::from_fn(|| args.take_where(|other| other.kind() == kind));
        return by_value(&Vec::from_iter([subject].into_iter().chain(others)), wanted);
    }
    let Some(mut field) = Field::of(&subject) else {
        let found =
            wanted.among(&subject.reals().unwrap_or_default()).ok_or_else(|| args.error("the list is empty"))?;
        return Ok(if kind == Kind::Integers { (found.1 as i64).into() } else { found.1.into() });
    };
    if let Some((names, kept)) = filter.or_else(|| Some((args.maybe::<List<Name>>()?.to_vec(), true))) {
        let (own, part) = (field.names(), field.filtered(&names, kept)?);
        if kept && !own.is_empty() && part.names().is_empty() {
            bail!("the field has none of the components {}; it has {}", Name::listed(names), Name::listed(own));
        }
        field = part;
    }
    Ok(wanted.over(field.stored()?).unwrap_or(0.0).into())
}

fn by_value(operands: &[Object], wanted: Extremum) -> Result<Values> {
    let measured = |operand| through(operand, &|x| wanted.measure(x));
    let function = if wanted.greatest { pointwise::GREATER } else { pointwise::LESSER };
    let mut best = measured(&operands[0])?;
    for operand in &operands[1..] {
        if let (Object::NodeField(own), Object::NodeField(other)) = (&best, operand) {
            // Where one field has no value it counts as zero.
            best = own.plus(0.0, other).into();
        }
        best = against(&best, &measured(operand)?, function)?;
    }
    let all_alike = operands.iter().all(|operand| operand.kind() == operands[0].kind());
    Ok(if all_alike { typed_like(&operands[0], best) } else { best }.into())
}

fn of_curves(evolution: &Evolution, wanted: Extremum) -> Result<Values> {
    let mut found: (Vec<i64>, Vec<f64>, Vec<f64>) = Default::default();
    for series in &evolution.curves {
        let (x, y) = series.points()?;
        let (rank, value) = wanted.among(&y).ok_or_else(|| Error::new("the curve has no points"))?;
        found.extend([(rank as i64 + 1, x[rank], value)]);
    }
    let (positions, x, y) = found;
    Ok(match positions[..] {
        [position] => Values::from(position).and(x[0]).and(y[0]),
        _ => Values::from(positions).and(x).and(y),
    })
}
