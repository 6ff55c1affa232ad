use crate::objects::Evolution;
use crate::ops::prelude::*;

pub(super) fn relabelled(keyword: &str, args: &mut Args) -> Result<Evolution> {
    let label = args.take::<Word>()?.to_string();
    let mut evolution = Evolution::clone(&*args.take::<Evolution>()?);
    let only = args.maybe::<i64>();
    only.map(|number| evolution.numbered(number)).transpose()?;
    if keyword == "TITR" {
        return Ok(Evolution { title: label, ..evolution });
    }
    for (_, series) in (1..).zip(&mut evolution.curves).filter(|(number, _)| only.is_none_or(|only| only == *number)) {
        match keyword {
            "LEGE" => series.legend.clone_from(&label),
            "NOMA" => series.x.title.clone_from(&label),
            "NOMO" => series.y.title.clone_from(&label),
            "MARQ" => series.style += &format!(" MARQ {label}"),
            _ => series.style += &format!(" {label}"),
        }
    }
    Ok(evolution)
}
