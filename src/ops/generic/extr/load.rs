use crate::objects::{History, Load, LoadPart, Motion};
use crate::ops::prelude::*;

pub(super) fn part(load: &Load, args: &mut Args) -> Result<Values> {
    if let Some(names) = args.maybe::<List<Name>>().map(|list| list.to_vec()) {
        return Ok(load.filtered(|part| names.iter().any(|name| name.short() == part.name)).into());
    }
    let Some(keyword) = args.keyword(&["COMP", "LIE", "LIBR", "CHAR", "CHAM", "EVOL", "TRAJ", "VITE", "LREE", "LOBJ"])
    else {
        let named = load.named(args.take::<Word>()?.name())?;
        return if args.flag("TABL") { tables(&named) } else { Ok(named.into()) };
    };
    match keyword {
        "COMP" => return Ok(load.names().into()),
        "LIE" | "LIBR" => return Ok(load.filtered(|part| part.free == (keyword == "LIBR")).into()),
        _ => {}
    }
    let number = args.maybe::<i64>().unwrap_or(1);
    let part = usize::try_from(number).ok().and_then(|number| load.parts.get(number.checked_sub(1)?));
    let part =
        part.ok_or_else(|| args.error(format!("there is no load {number} in a CHARGEME of {}", load.parts.len())))?;
    Ok(match (keyword, &part.history, &part.motion, part.history.instants()?) {
        ("CHAR", ..) => Load { parts: vec![part.clone()] }.into(),
        ("CHAM", History::Constant(field) | History::Scaled(field, _), ..) => field.clone().into(),
        ("EVOL", History::Scaled(_, curve), ..) => curve.clone().into(),
        ("TRAJ", _, Some(Motion::Path(path)), _) => path.clone().into(),
        ("VITE", _, Some(Motion::Translation { speed, .. } | Motion::Rotation { speed, .. }), _) => {
            speed.clone().into()
        }
        ("LREE", .., Some((times, _))) => times.into(),
        ("LOBJ", .., Some((_, objects))) => objects.into(),
        _ => bail!("the load {number} was not made with what '{keyword}' asks for"),
    })
}

fn tables(load: &Load) -> Result<Values> {
    let [LoadPart { history, .. }] = &load.parts[..] else {
        return Err(Error::new("several loads have this name").help("make them one with CHAN 'TABL'"));
    };
    if let History::Tables(times, objects) = history {
        return Ok(Values::from(times.clone()).and(objects.clone()));
    }
    let untabulated = || Error::new("the load is not given instant by instant").help("convert it with CHAN 'TABL'");
    let (times, objects) = history.instants()?.ok_or_else(untabulated)?;
    Ok(Values::from(Table::from_iter((0_i64..).zip(times))).and(Table::from_iter((0_i64..).zip(objects))))
}
