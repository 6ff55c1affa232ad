use crate::objects::scalar::Arithmetic;
use crate::ops::generic::values::same_length;
use crate::ops::prelude::*;

/// Integer arithmetic between two lists, or a list and a number.
pub(super) fn of_integers(operation: Arithmetic, left: &Object, right: &Object) -> Result<Object> {
    let count = left.as_list().or(right.as_list()).map_or(1, |list| list.count());
    let [left, right] = [left, right].map(|operand| match operand {
        Object::Integers(list) => list.to_vec(),
        number => vec![number.get::<i64>().unwrap_or_default(); count],
    });
    same_length(left.len(), right.len())?;
    let results = left.into_iter().zip(right).map(|(x, y)| Ok(operation.on_integers(x, y)?));
    Ok(results.collect::<Result<Vec<_>>>()?.into())
}
