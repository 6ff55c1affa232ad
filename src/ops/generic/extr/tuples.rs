use gibi_mesh::pointwise::Extremum;

use crate::objects::Tuples;
use crate::ops::prelude::*;

pub(super) fn part(tuples: &Tuples, args: &mut Args) -> Result<Object> {
    let keyword = match args.keyword(&["COMP", "MAXI", "MINI", "INFE", "SUPE", "ENTR"]) {
        Some("COMP") => return Ok(Vec::from_iter(tuples.names()).into()),
        Some(keyword) => keyword,
        None => {
            let column = tuples.column(args.take::<Word>()?.name())?;
            return Ok(match &column.items[..] {
                [only] => only.clone(),
                _ if column.kind == Kind::Real => column.reals()?.into(),
                items => items.to_vec().into(),
            });
        }
    };
    let name = args.take::<Word>()?.name();
    let values = tuples.column(name)?.reals()?;
    let low = if matches!(keyword, "SUPE" | "ENTR") { args.take::<f64>()? } else { f64::MIN };
    let high = if matches!(keyword, "INFE" | "ENTR") { args.take::<f64>()? } else { f64::MAX };
    let (ranks, inside): (Vec<_>, Vec<_>) =
        values.into_iter().enumerate().filter(|(_, value)| (low.min(high)..=high.max(low)).contains(value)).unzip();
    if keyword == "ENTR" {
        return Ok(tuples.picked(&ranks).into());
    }
    let found = Extremum { greatest: matches!(keyword, "MAXI" | "INFE"), absolute: false }.among(&inside);
    let (place, _) = found.ok_or_else(|| args.error(format!("no tuple has such a value of {name}")))?;
    Ok(tuples.picked(&[ranks[place]]).into())
}
