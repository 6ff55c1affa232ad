use crate::objects::AnyList;
use crate::ops::prelude::*;

pub(super) fn part(list: &dyn AnyList, args: &mut Args) -> Result<Object> {
    if let Some(position) = args.maybe::<i64>() {
        return Ok(list.item(list.rank(position).map_err(|error| error.at(args.span()))?));
    }
    if args.flag("TYPE") {
        return Ok(list.item_kind().map_or(" ", Kind::name).into());
    }
    let positions = args.maybe::<List<i64>>().ok_or_else(|| args.missing("an ENTIER or a LISTENTI"))?;
    Ok(list.picked(&positions.to_vec().into_iter().map(|position| list.rank(position)).collect::<Result<Vec<_>>>()?))
}

/// Some characters of a word; or, for the name of a type, the variables that hold one.
pub(super) fn of_word(word: &Word, args: &mut Args, world: &World) -> Result<Object> {
    let characters: Vec<_> = word.chars().collect();
    let rank = |position: i64| match (1..=characters.len() as i64).contains(&position) {
        true => Ok(position as usize - 1),
        false => Err(Error::new(format!("the word {word} has no character {position}"))),
    };
    let ranks: Vec<_> = if let Some(positions) = args.maybe::<List<i64>>() {
        positions.to_vec().into_iter().map(rank).collect::<Result<_>>()?
    } else if let Some(first) = args.maybe::<i64>() {
        (rank(first)?..=rank(args.maybe::<i64>().unwrap_or(characters.len() as i64))?).collect()
    } else {
        let kind = Kind::named(word).ok_or_else(|| args.unfit(&word.clone().into()))?;
        let values = world.variables.assigned().map(|(_, value)| value.clone()).filter(|value| value.kind() == kind);
        return Ok(Table::from_iter((1_i64..).zip(values)).into());
    };
    Ok(String::from_iter(ranks.into_iter().map(|rank| characters[rank])).into())
}
