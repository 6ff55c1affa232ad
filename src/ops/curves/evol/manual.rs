//! Curves from lists.

use crate::objects::{Axis, Series};
use crate::ops::prelude::*;

/// An option's word and its value come before a title or a list, whereas a title comes just before its list.
fn option<'k>(args: &mut Args, keywords: &[&'k str]) -> Option<&'k str> {
    let has_value = args.remaining().take(2).filter(|item| item.is_verb()).count() == 2;
    has_value.then(|| args.keyword(keywords)).flatten()
}

/// `N` lists, each under the title that stands before it. Titles may also all come first, or all after their lists.
fn axes<const N: usize>(args: &mut Args) -> Result<[Axis; N]> {
    let (mut lists, mut titles) = (Vec::new(), Vec::new());
    while lists.len() < N {
        match args.front() {
            Some(front) if front.is_verb() && titles.len() < N => titles.push((lists.len(), args.take::<Word>()?)),
            _ => lists.push(args.one_of(&[Kind::Reals, Kind::Integers, Kind::Words])?),
        }
    }
    while titles.len() < N && args.front().and_then(Object::as_word).is_some_and(|word| word.operator().is_none()) {
        titles.push((N, args.take::<Word>()?));
    }
    let title = |rank: usize| match titles.len() == N {
        true => titles[rank].1.as_str(),
        false => titles.iter().find(|(place, _)| *place == rank).map_or("", |(_, title)| title),
    };
    Ok(std::array::from_fn(|rank| Axis::new(title(rank), lists[rank].clone())))
}

pub(super) fn real(args: &mut Args, world: &World) -> Result<Vec<Series>> {
    let (mut subtype, mut legend, mut style) = (None, String::new(), Vec::new());
    while let Some(keyword) = option(args, &["TYPE", "LEGE", "STYL", "MARQ", "TAIL"]) {
        let word = args.take::<Word>()?;
        match keyword {
            "TYPE" => subtype = Some(word.name().short()),
            "LEGE" => legend = word.to_string(),
            "MARQ" => style.push(format!("MARQ {word}")),
            _ => style.push(word.to_string()),
        }
    }
    let [x, y] = axes(args)?;
    let subtype = subtype.unwrap_or(Name::new(match y.values.kind() {
        Kind::Words => "MOTS",
        Kind::Integers => "ENTI",
        _ => "REEL",
    }));
    Ok(vec![Series { subtype, legend, style: style.join(" "), ..Series::new(x, y, world.options.colour)? }])
}

pub(super) fn complex(args: &mut Args, world: &World) -> Result<Vec<Series>> {
    let polar = args.keyword(&["REIM", "MOPH"]) == Some("MOPH");
    let (subtypes, legends) = if polar { (Series::POLAR, ["Amp", "Phase"]) } else { (Series::CARTESIAN, ["Re", "Im"]) };
    let legends = match option(args, &["LEGE"]) {
        Some(_) => [args.take::<Word>()?, args.take::<Word>()?],
        None => legends.map(Word::new),
    };
    let [x, first, second] = axes(args)?;
    let half = |(rank, y): (usize, Axis)| {
        let series = Series::new(x.clone(), y, world.options.colour)?;
        Ok(Series { subtype: subtypes[rank], legend: legends[rank].to_string(), ..series })
    };
    [first, second].into_iter().enumerate().map(half).collect()
}
