use gibi_series::piecewise::running_sums;

use crate::objects::scalar::Arithmetic;
use crate::ops::prelude::*;

pub const SOMME: Operator = Operator {
    name: "SOMME",
    summary: "The sum of a list, or its running sums. Of curves, it gives the integral of each.",
    usage: &["NUMBER = SOMM REALS|INTEGERS", "LIST = SOMM 'CUMU' REALS|INTEGERS", "REALS = SOMM EVOLUTIO"],
    example: "@CHECK (SOMM (PROG 1. 2.5)) 3.5 ;\n@CHECK (EGA (SOMM 'CUMU' (LECT 1 2 3)) (LECT 1 3 6)) ;",
    run: |args, _| {
        let cumulated = args.flag("CUMU");
        Ok(match args.one_of(&[Kind::Reals, Kind::Integers, Kind::Evolution])? {
            Object::Evolution(evolution) => {
                let integral = |series: &crate::objects::Series| {
                    let (x, y) = series.points()?;
                    Ok(gibi_series::piecewise::primitive(&x, &y).pop().unwrap_or(0.0))
                };
                evolution.curves.iter().map(integral).collect::<Result<Vec<_>>>()?.into()
            }
            list if cumulated => cumulative(&list)?.into(),
            list => total(&list)?.into(),
        })
    },
};

fn cumulative(list: &Object) -> Result<Object> {
    let Object::Integers(list) = list else { return Ok(running_sums(list.reals().unwrap_or_default()).into()) };
    let mut sums = list.to_vec();
    for rank in 1..sums.len() {
        sums[rank] = Arithmetic::Add.on_integers(sums[rank - 1], sums[rank])?;
    }
    Ok(sums.into())
}

/// The sum of a LISTREEL or a LISTENTI.
pub fn total(list: &Object) -> Result<Object> {
    Ok(match cumulative(list)? {
        Object::Integers(sums) => sums.with(|sums| sums.last().copied().unwrap_or(0)).into(),
        sums => sums.reals().and_then(|mut sums| sums.pop()).unwrap_or(0.0).into(),
    })
}
