use gibi_mesh::pointwise::{DIFFERENCE, Fixed, Unary};

use crate::objects::{Evolution, Series};
use crate::ops::prelude::*;

const KEYWORDS: [&str; 13] =
    ["ABSC", "ORDO", "LEGX", "LEGY", "LEGE", "TITR", "COUL", "TYPE", "COUR", "PAS", "AVAN", "APRE", "COMP"];

pub(super) fn part(evolution: &Evolution, args: &mut Args) -> Result<Object> {
    let axes = || evolution.curves.iter().flat_map(|series| [&series.x, &series.y]);
    // A title that only begins like a keyword, such as COMPRESSION, is a title.
    let is_title = args.peek_word().is_some_and(|word| word.len() > 4 && axes().any(|axis| axis.is_titled(word)));
    let Some(keyword) = (!is_title).then(|| args.keyword(&KEYWORDS)).flatten() else {
        let title = args.take::<Word>()?;
        let known = axes().map(|axis| axis.title.as_str()).chain(KEYWORDS);
        let absent = || args.error(format!("no axis is titled {title}")).suggesting(&title, known);
        return axes().find(|axis| axis.is_titled(&title)).map(|axis| axis.values.clone()).ok_or_else(absent);
    };
    let each = |name: fn(&Series) -> Name| Vec::from_iter(evolution.curves.iter().map(name));
    Ok(match keyword {
        "COUR" => evolution.with_curves(chosen_curves(evolution, args)?).into(),
        "PAS" => {
            let every = usize::try_from(args.take::<i64>()?).ok().filter(|&every| every > 0);
            let every = every.ok_or_else(|| args.error("the step must be at least 1"))?;
            evolution.mapped(|series| Ok(series.picked(&Vec::from_iter((0..series.x.count()).step_by(every)))))?.into()
        }
        "AVAN" | "APRE" | "COMP" => window(evolution, keyword, args)?.into(),
        "TITR" => evolution.title.as_str().into(),
        "COUL" if !args.has::<i64>() => each(|series| series.colour.name().into()).into(),
        "TYPE" if !args.has::<i64>() => each(|series| series.subtype).into(),
        _ => {
            let series = evolution.numbered(args.maybe::<i64>().unwrap_or(1))?;
            match keyword {
                "ABSC" => series.x.values.clone(),
                "ORDO" => series.y.values.clone(),
                "LEGX" => series.x.title.as_str().into(),
                "LEGY" => series.y.title.as_str().into(),
                "LEGE" => series.legend.as_str().into(),
                "TYPE" => series.subtype.into(),
                _ => series.colour.name().into(),
            }
        }
    })
}

fn chosen_curves(evolution: &Evolution, args: &mut Args) -> Result<Vec<Series>> {
    match args.one_of(&[Kind::Integer, Kind::Integers, Kind::Word])? {
        Object::Word(title) => {
            let titled =
                evolution.curves.iter().filter(|series| series.x.is_titled(&title) || series.y.is_titled(&title));
            let curves: Vec<_> = titled.cloned().collect();
            if curves.is_empty() { Err(args.error(format!("no axis is titled {title}"))) } else { Ok(curves) }
        }
        Object::Integers(numbers) => {
            numbers.to_vec().into_iter().map(|number| evolution.numbered(number).cloned()).collect()
        }
        number => Ok(vec![evolution.numbered(number.get::<i64>().unwrap_or_default())?.clone()]),
    }
}

/// The points between two bounds, which are positions or abscissae.
fn window(evolution: &Evolution, keyword: &str, args: &mut Args) -> Result<Evolution> {
    let by_position = args.keyword(&["ENTI", "INDI"]).is_some();
    let low = if keyword == "AVAN" { f64::MIN } else { args.take::<f64>()? };
    let high = if keyword == "APRE" { f64::MAX } else { args.take::<f64>()? };
    let shifted = args.flag("ZERO");
    evolution.mapped(|series| {
        let places = if by_position {
            (1..=series.x.count()).map(|position| position as f64).collect()
        } else {
            series.x.reals()?
        };
        let is_inside = |place: f64| place + 1e-14 * place.abs() >= low && place - 1e-14 * place.abs() <= high;
        let part = series.picked(&Vec::from_iter((0..places.len()).filter(|&rank| is_inside(places[rank]))));
        if !shifted {
            return Ok(part);
        }
        let x = part.x.reals()?;
        let origin = x.first().copied().unwrap_or(0.0);
        Ok(part.with_points((Fixed::Right(DIFFERENCE, origin).over(&x), part.y.values.clone())))
    })
}
