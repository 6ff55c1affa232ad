use gibi_mesh::pointwise::Unary;

use crate::objects::scalar::{Arithmetic, Number};
use crate::ops::prelude::*;

pub(super) fn is_vector(table: &Table) -> bool {
    table.subtype().is_some_and(|subtype| subtype.as_str() == "VECTEUR")
}

pub(super) fn scaled(table: &Table, scale: &dyn Unary) -> Table {
    let image = |value: Object| value.get::<f64>().map_or(value, |value| scale.at(value).into());
    table.entries().into_iter().map(|(key, value)| (key, image(value))).collect()
}

/// A sum or a difference, in which an absent entry counts as zero.
pub(super) fn combined(operation: Arithmetic, left: &Table, right: &Table) -> Result<Table> {
    let result = left.copy();
    for (key, added) in right.entries() {
        if key.as_word().is_some_and(|word| word.as_str() == "SOUSTYPE") {
            continue;
        }
        let Some((own, added)) = Number::of(&left.get(&key).unwrap_or(Object::Integer(0))).zip(Number::of(&added))
        else {
            bail!("at {} the VECTEUR tables must hold numbers", key.describe());
        };
        result.set(key, operation.on_numbers(own, added)?);
    }
    Ok(result)
}

pub(super) fn sum_of_entries(table: &Table, args: &mut Args, world: &mut World) -> Result<Object> {
    if table.subtype().is_none_or(|subtype| subtype.as_str() != "ESCLAVE") {
        bail!("+ takes two tables of the subtype VECTEUR, or one of the subtype ESCLAVE");
    }
    let mut terms = table.numbered().into_iter().map(|(_, term)| term);
    let first = terms.next().ok_or_else(|| Error::new("the table holds nothing to add up"))?;
    terms.try_fold(first, |sum, term| super::combined(Arithmetic::Add, &sum, &term, args, world))
}
