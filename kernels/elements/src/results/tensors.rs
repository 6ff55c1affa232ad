//! Principal values, invariants and products of stresses and strains.

use gibi_laws::Tensor;
use gibi_mesh::{Data, ElementField, FieldZone, Name, Support, Vec3, Zone};

use super::{SCALAR, by_zone};
use crate::error::invalid;
use crate::mechanics::axes::matrix;
use crate::mechanics::stresses::support_of;
use crate::mechanics::transport::{Matrix3, determinant};
use crate::mechanics::{STRAINS, STRESSES};
use crate::tabulate::pointwise;
use crate::{Inputs, Model, ModelZone, Result};

pub const PRINCIPAL_NAMES: [Name; 12] =
    Name::all(["SI11", "SI22", "SI33", "COX1", "COY1", "COZ1", "COX2", "COY2", "COZ2", "COX3", "COY3", "COZ3"]);

/// The components of one symmetric tensor.
#[derive(Clone)]
pub(super) struct TensorNames {
    pub names: Vec<Name>,
    /// Its shears are engineering ones.
    pub is_strain: bool,
}

impl TensorNames {
    /// The stresses, the strains and the inelastic strains.
    pub fn all(zone: &ModelZone) -> [Self; 3] {
        let components = zone.components();
        [(&components.stresses, false), (&components.strains, true), (&components.inelastic_strains, true)]
            .map(|(names, is_strain)| Self { names: names.clone(), is_strain })
    }

    /// The first tensor that the inputs hold.
    fn among(zone: &ModelZone, inputs: Inputs) -> Result<Self> {
        zone.continuum()?;
        let given = Self::all(zone).into_iter().find(|tensor| inputs.has_any(zone, &tensor.names));
        given.ok_or_else(|| inputs.missing(zone, zone.components().stresses[0]))
    }

    pub fn read(&self, values: &[f64]) -> Tensor {
        let values = &values[..self.names.len()];
        if self.is_strain { Tensor::from_strain(values) } else { Tensor::from_stress(values) }
    }

    pub fn write(&self, tensor: Tensor, values: &mut [f64]) {
        values.copy_from_slice(&if self.is_strain { tensor.to_strain() } else { tensor.to_stress() }[..values.len()]);
    }

    pub fn support(&self, zone: &ModelZone, inputs: Inputs) -> Support {
        support_of(zone, inputs, self.names[0])
    }
}

fn full(tensor: Tensor) -> Matrix3 {
    let [xx, yy, zz, xy, xz, yz] = tensor.to_stress();
    [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]]
}

/// A function of the tensor among the inputs, on its own support.
fn derived(
    zone: &ModelZone,
    inputs: Inputs,
    names: &[Name],
    function: impl Fn(Tensor, &mut [f64]) + Sync,
) -> Result<FieldZone> {
    let tensor = TensorNames::among(zone, inputs)?;
    let target = zone.zone(tensor.support(zone, inputs));
    let data = inputs.numbers(zone, target.support, &tensor.names)?;
    let columns = pointwise(&target, &data, names.len(), |values, out| {
        function(tensor.read(values), out);
        Ok(())
    })?;
    Ok(target.holding(names.iter().copied().zip(columns)))
}

fn scalar(model: &Model, inputs: Inputs, function: fn(Tensor) -> f64) -> Result<ElementField> {
    by_zone(model, SCALAR, |zone| derived(zone, inputs, &[Name::SCALAR], |tensor, out| out[0] = function(tensor)))
}

/// The two values in the plane, falling, then the one across it.
fn plane_principal(tensor: Tensor) -> [(f64, Vec3); 3] {
    let [xx, yy, zz, xy, ..] = tensor.to_stress();
    let (mean, radius) = ((xx + yy) / 2.0, f64::hypot((xx - yy) / 2.0, xy));
    let (sin, cos) = ((2.0 * xy).atan2(xx - yy) / 2.0).sin_cos();
    [(mean + radius, [cos, sin, 0.0]), (mean - radius, [-sin, cos, 0.0]), (zz, [0.0, 0.0, 1.0])]
}

/// PRIN. Unless `sorts_all`, a plane keeps the value across it last.
pub fn principal(model: &Model, inputs: Inputs, sorts_all: bool) -> Result<ElementField> {
    let first = model.mechanical_zones()?.next().map(|zone| TensorNames::among(zone, inputs)).transpose()?;
    let subtype = if first.is_some_and(|tensor| tensor.is_strain) { STRAINS } else { STRESSES };
    by_zone(model, &format!("{subtype} PRINCIPALES"), |zone| {
        let is_plane = zone.components().stresses.len() < 6;
        derived(zone, inputs, &PRINCIPAL_NAMES, |tensor, out| {
            let mut pairs = if is_plane { plane_principal(tensor) } else { tensor.principal() };
            if sorts_all {
                pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
            }
            for (rank, (value, direction)) in pairs.into_iter().enumerate() {
                out[rank] = value;
                out[3 + 3 * rank..][..3].copy_from_slice(&direction);
            }
        })
    })
}

/// TRES: the largest principal value less the smallest.
pub fn tresca(model: &Model, inputs: Inputs) -> Result<ElementField> {
    scalar(model, inputs, |tensor| {
        let [largest, _, smallest] = tensor.principal();
        largest.0 - smallest.0
    })
}

/// INVA: the trace, the sum of the squares of all entries, and the determinant.
pub fn invariants(model: &Model, inputs: Inputs) -> Result<Vec<ElementField>> {
    let functions: [fn(Tensor) -> f64; 3] =
        [Tensor::trace, |tensor| tensor.dot(tensor), |tensor| determinant(full(tensor))];
    functions.into_iter().map(|function| scalar(model, inputs, function)).collect()
}

/// Where two fields meet: on the points of the first, unless it is given at the nodes or once a cell.
fn common_zone(zone: &ModelZone, supports: [Support; 2]) -> Zone {
    let inner = supports.into_iter().find(|support| !matches!(support, Support::Nodes | Support::Centre));
    zone.zone(inner.unwrap_or(if supports[0] == supports[1] { supports[0] } else { Support::Stresses }))
}

fn scalar_part(target: Zone, data: &[Data], function: impl Fn(&[f64]) -> f64 + Sync) -> Result<FieldZone> {
    let column = pointwise(&target, data, 1, |values, out| {
        out[0] = function(values);
        Ok(())
    })?;
    Ok(target.holding([Name::SCALAR].into_iter().zip(column)))
}

/// ENER: the double contraction of the tensors of the two inputs.
pub fn contraction(model: &Model, inputs: Inputs) -> Result<ElementField> {
    if inputs.fields.len() != 2 {
        return invalid("a contraction needs two fields, such as stresses and strains");
    }
    let sides = [0, 1].map(|rank| Inputs { fields: &inputs.fields[rank..=rank], ..inputs });
    by_zone(model, SCALAR, |zone| {
        let [left, right] = [TensorNames::among(zone, sides[0])?, TensorNames::among(zone, sides[1])?];
        let target = common_zone(zone, [left.support(zone, sides[0]), right.support(zone, sides[1])]);
        let mut data = sides[0].numbers(zone, target.support, &left.names)?;
        data.extend(sides[1].numbers(zone, target.support, &right.names)?);
        scalar_part(target, &data, |values| left.read(values).dot(right.read(&values[left.names.len()..])))
    })
}

/// WORK: the trace of the product of the stresses and the gradient among the inputs.
pub fn work(model: &Model, inputs: Inputs) -> Result<ElementField> {
    by_zone(model, SCALAR, |zone| {
        let (tensor, gradient) = (TensorNames::among(zone, inputs)?, &zone.components().gradient);
        let target = common_zone(zone, [tensor.support(zone, inputs), support_of(zone, inputs, gradient[0])]);
        let data = inputs.numbers(zone, target.support, &[&gradient[..], &tensor.names].concat())?;
        scalar_part(target, &data, |values| {
            let (gradient, stress) = (matrix(values), full(tensor.read(&values[9..])));
            gradient.as_flattened().iter().zip(stress.as_flattened()).map(|(a, b)| a * b).sum()
        })
    })
}
