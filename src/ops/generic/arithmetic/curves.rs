use gibi_mesh::pointwise::Unary;
use gibi_series::{complex, piecewise};

use super::function_of;
use crate::objects::scalar::Arithmetic;
use crate::objects::{Evolution, Series};
use crate::ops::prelude::*;

pub(super) fn scaled(evolution: &Evolution, scale: &dyn Unary) -> Result<Evolution> {
    let Some(pairs) = evolution.complex_pairs() else {
        return evolution.mapped(|series| Ok(series.with_y(scale.over(&series.y.reals()?))));
    };
    let factor = scale.at(1.0);
    let halves =
        pairs.iter().map(|pair| Ok(with_values(pair, pair[0].complex_with(&pair[1])?.into_iter().map(|z| z * factor))));
    Ok(evolution.with_curves(halves.collect::<Result<Vec<_>>>()?.concat()))
}

fn with_values([first, second]: &[Series; 2], values: impl Iterator<Item = complex::Complex>) -> [Series; 2] {
    let (a, b) = complex::split(&values.collect::<Vec<_>>(), first.is_polar());
    [first.with_y(a), second.with_y(b)]
}

pub(super) fn combined(
    operation: Arithmetic,
    left: &Evolution,
    right: &Evolution,
    args: &mut Args,
) -> Result<Evolution> {
    if left.curves.len() != right.curves.len() {
        bail!("the two EVOLUTIO hold {} and {} curves", left.curves.len(), right.curves.len());
    }
    let curves = match (left.complex_pairs(), right.complex_pairs()) {
        (None, None) => {
            left.curves.iter().zip(&right.curves).map(|(a, b)| real(operation, a, b)).collect::<Result<_>>()?
        }
        (Some(left), Some(right)) => {
            left.iter().zip(right).map(|(a, b)| complex(operation, a, b)).collect::<Result<Vec<_>>>()?.concat()
        }
        _ => bail!("a real curve and a complex one cannot be combined"),
    };
    Ok(left.with_curves(curves).painted(args.colour().as_slice()))
}

fn real(operation: Arithmetic, left: &Series, right: &Series) -> Result<Series> {
    let ((x, y), (other_x, other_y)) = (left.points()?, right.points()?);
    if piecewise::same_abscissae(&x, &other_x) {
        return Ok(left.with_y(function_of(operation).over(&y, &other_y)));
    }
    Ok(left.with_points(piecewise::combined(&left.curve()?, &right.curve()?, function_of(operation))?))
}

fn complex(operation: Arithmetic, left: &[Series; 2], right: &[Series; 2]) -> Result<[Series; 2]> {
    if !piecewise::same_abscissae(&left[0].x.reals()?, &right[0].x.reals()?) {
        bail!("two complex curves must have the same abscissae");
    }
    let pairs = left[0].complex_with(&left[1])?.into_iter().zip(right[0].complex_with(&right[1])?);
    let value = |(a, b): (complex::Complex, complex::Complex)| match operation {
        Arithmetic::Add => a + b,
        Arithmetic::Subtract => a - b,
        Arithmetic::Multiply => a * b,
        Arithmetic::Divide => a / b,
        Arithmetic::Power => a.powc(b),
    };
    Ok(with_values(left, pairs.map(value)))
}
