//! Functions applied to each number of an object.

use gibi_mesh::pointwise::{Binary, Fixed, Unary};

use crate::ops::prelude::*;

/// The types whose numbers a function applies to.
pub(super) const NUMERIC: [Kind; 7] =
    [Kind::Real, Kind::Integer, Kind::Reals, Kind::Integers, Kind::NodeField, Kind::ElementField, Kind::Evolution];

/// Applies a function to a number, a list, a field or the ordinates of curves. Integers become reals.
pub fn through(object: &Object, function: &dyn Unary) -> Result<Object> {
    Ok(match object {
        &Object::Real(value) => function.at(value).into(),
        &Object::Integer(value) => function.at(value as f64).into(),
        Object::Reals(list) => list.with(|values| function.over(values)).into(),
        Object::Integers(_) => function.over(&object.reals().unwrap_or_default()).into(),
        Object::NodeField(field) => field.through(function).into(),
        Object::ElementField(field) => field.through(function)?.into(),
        Object::Evolution(curves) => {
            curves.mapped(|series| Ok(series.with_y(function.over(&series.y.reals()?))))?.into()
        }
        other => bail!("{} holds no numbers to compute with", other.describe()),
    })
}

/// Applies a function to each number of `left` and to its counterpart in `right`, or to `right` itself if that is a number.
/// Where a CHPOINT on the right has no value, it counts as zero.
pub fn against(left: &Object, right: &Object, function: &dyn Binary) -> Result<Object> {
    if let Some(value) = right.get::<f64>() {
        return through(left, &Fixed::Right(function, value));
    }
    Ok(match (left, right, left.reals().zip(right.reals())) {
        (.., Some((left, right))) => {
            same_length(left.len(), right.len())?;
            function.over(&left, &right).into()
        }
        (Object::NodeField(left), Object::NodeField(right), _) => left.against(right, function).into(),
        (Object::ElementField(left), Object::ElementField(right), _) => left.combined(right, None, function)?.into(),
        _ => bail!("{} cannot be paired with {}", left.describe(), right.describe()),
    })
}

pub(super) fn same_length(left: usize, right: usize) -> Result<()> {
    if left != right {
        bail!("the lists must be equally long, but hold {left} and {right} entries");
    }
    Ok(())
}

/// A result that is known to hold whole numbers, as integers if `model` holds integers.
pub(super) fn typed_like(model: &Object, result: Object) -> Object {
    match (model, &result) {
        (Object::Integer(_), &Object::Real(value)) => Object::Integer(value as i64),
        (Object::Integers(_), Object::Reals(list)) => {
            Vec::from_iter(list.to_vec().into_iter().map(|value| value as i64)).into()
        }
        _ => result,
    }
}
