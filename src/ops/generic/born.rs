use super::values::{NUMERIC, through, typed_like};
use crate::objects::Evolution;
use crate::ops::fields::Field;
use crate::ops::prelude::*;

pub const BORNER: Operator = Operator {
    name: "BORNER",
    summary: "Holds values within bounds. Where curves or components are named, the result has only those.",
    usage: &[
        "BOUNDED = BORN NUMBER|LIST|FIELD|EVOLUTIO BOUNDS",
        "BOUNDED = BORN FIELD NAME BOUNDS ...",
        "BOUNDED = BORN EVOLUTIO CURVE BOUNDS ...",
        "BOUNDS: 'MAXIMUM' HIGH | 'MINIMUM' LOW | 'COMPRIS' LOW HIGH",
    ],
    example: "@CHECK (EGA (BORN (LECT 1 5 9) 'COMPRIS' 2 6) (LECT 2 5 6)) ;",
    run: born,
};

const BOUNDS: [&str; 3] = ["MAXIMUM", "MINIMUM", "COMPRIS"];

fn born(args: &mut Args, world: &mut World) -> Result<Values> {
    let subject = args.one_of(&NUMERIC)?;
    let mut parts = Vec::new();
    while let Some(part) = named_part(&subject, args)? {
        parts.push(bounded(&part, args)?);
    }
    let mut parts = parts.into_iter();
    let Some(first) = parts.next() else { return Ok(bounded(&subject, args)?.into()) };
    let join = |all: Object, part: Object| match (&all, &part) {
        (Object::NodeField(all), Object::NodeField(part)) if part.names().all(|name| all.column(name).is_none()) => {
            Ok(all.plus(1.0, part).into())
        }
        (Object::NodeField(_), _) => bail!("a component is bounded twice"),
        _ => super::joined(&all, &part, world),
    };
    Ok(parts.try_fold(first, join)?.into())
}

/// The curve or the component that the next bounds are for, if one is named.
fn named_part(subject: &Object, args: &mut Args) -> Result<Option<Object>> {
    let is_bound = |item: &Object| item.as_word().is_some_and(|word| BOUNDS.iter().any(|bound| word.is(bound)));
    if !args.remaining().nth(1).is_some_and(is_bound) {
        return Ok(None);
    }
    Ok(match (subject, Field::of(subject)) {
        (Object::Evolution(curves), _) => {
            Some(Evolution::with_curves(curves, vec![curves.numbered(args.take::<i64>()?)?.clone()]).into())
        }
        (_, Some(field)) => Some(field.filtered(&[field.name(args.take::<Word>()?.name())?], true)?.into()),
        _ => None,
    })
}

fn bounded(subject: &Object, args: &mut Args) -> Result<Object> {
    let keyword = args.choice(&BOUNDS)?;
    let low = if keyword == "MAXIMUM" { f64::MIN } else { args.take::<f64>()? };
    let high = if keyword == "MINIMUM" { f64::MAX } else { args.take::<f64>()? };
    let result = through(subject, &|x: f64| x.clamp(low.min(high), high.max(low)))?;
    Ok(if low.fract() == 0.0 && high.fract() == 0.0 { typed_like(subject, result) } else { result })
}
