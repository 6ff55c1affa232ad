use gibi_mesh::pointwise::{Binary, Pairing, Unary};

use crate::ops::fields::{Field, known_name, nature};
use crate::ops::generic::values::same_length;
use crate::ops::prelude::*;

/// With a LISTMOTS, only those components change.
pub(super) fn with_number(field: &ElementField, function: &dyn Unary, args: &mut Args) -> Result<ElementField> {
    let Some(listed) = args.maybe::<List<Name>>() else { return Ok(field.through(function)?) };
    let own = field.names();
    let names = listed.to_vec().into_iter().map(|name| known_name(name, &own)).collect::<Result<Vec<_>>>()?;
    Ok(field.through_some(|name| names.contains(&name), function)?)
}

/// The three LISTMOTS that say which components meet, and their weights.
pub(super) fn terms(args: &mut Args) -> Result<Option<Vec<Pairing>>> {
    let Some(left) = args.maybe::<List<Name>>().map(|list| list.to_vec()) else { return Ok(None) };
    let (right, result) = (args.take::<List<Name>>()?.to_vec(), args.take::<List<Name>>()?.to_vec());
    let weights = args.maybe::<List<f64>>().map_or_else(|| vec![1.0; left.len()], |list| list.to_vec());
    [right.len(), result.len(), weights.len()].into_iter().try_for_each(|length| same_length(left.len(), length))?;
    let term =
        |rank: usize| Pairing { left: left[rank], right: right[rank], result: result[rank], weight: weights[rank] };
    Ok(Some((0..left.len()).map(term).collect()))
}

pub(super) fn on_nodes(
    left: &NodeField,
    right: &NodeField,
    function: &dyn Binary,
    args: &mut Args,
    world: &mut World,
) -> Result<Object> {
    let terms = match terms(args)? {
        Some(terms) => terms,
        None => Pairing::implied(&Vec::from_iter(left.names()), &Vec::from_iter(right.names()))
            .map_err(|error| Error::from(error).help("name one of the fields SCAL, or give three LISTMOTS"))?,
    };
    let result = left.combined(right, &terms, function);
    if result.columns.is_empty() && !left.columns.is_empty() && !right.columns.is_empty() {
        world.warn("the result is empty: the two fields have these components on no common node");
    }
    Ok(Field::Nodes(result.into()).with_nature(nature(args)?).into())
}
