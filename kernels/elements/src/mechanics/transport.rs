//! PICA and CAPI: carrying stresses, strains and tangents between the current geometry and a displaced one.

use gibi_laws::{Matrix6, Tensor};
use gibi_mesh::vector::{cross, dot};
use gibi_mesh::{Data, ElementField, Name, NodeField, Support};

use super::axes;
use crate::error::invalid;
use crate::operations::Integrator;
use crate::tabulate::pointwise;
use crate::{ElementError, Inputs, Model, ModelZone, Moduli, Quantity, Result, StrainMeasure};

pub(crate) type Matrix3 = [[f64; 3]; 3];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// From the second Piola-Kirchhoff stress to Cauchy's.
    Forward,
    Back,
}

pub(crate) fn determinant(a: Matrix3) -> f64 {
    dot(a[0], cross(a[1], a[2]))
}

pub(crate) fn transposed(a: Matrix3) -> Matrix3 {
    std::array::from_fn(|i| std::array::from_fn(|j| a[j][i]))
}

fn inverse_transposed(a: Matrix3) -> Matrix3 {
    let volume = determinant(a);
    [cross(a[1], a[2]), cross(a[2], a[0]), cross(a[0], a[1])].map(|row| row.map(|x| x / volume))
}

/// The rotation of the polar decomposition, by Newton's iteration.
pub(crate) fn rotation_of(mut a: Matrix3) -> Matrix3 {
    for _ in 0..100 {
        let dual = inverse_transposed(a);
        let change: f64 = (0..9).map(|rank| (a[rank / 3][rank % 3] - dual[rank / 3][rank % 3]).abs()).sum();
        a = std::array::from_fn(|i| std::array::from_fn(|j| (a[i][j] + dual[i][j]) / 2.0));
        if change < 1e-9 {
            break;
        }
    }
    a
}

/// The map that acts on stresses, from the gradient of the displacement.
fn deformation(gradient: &[f64], measure: StrainMeasure, way: Way) -> Result<Matrix3> {
    let mut map = axes::matrix(gradient);
    (0..3).for_each(|i| map[i][i] += 1.0);
    if determinant(map) <= 0.0 {
        return Err(ElementError::Inverted);
    }
    if measure == StrainMeasure::Jaumann {
        map = rotation_of(map);
    }
    Ok(if way == Way::Back { transposed(inverse_transposed(map)) } else { map })
}

/// Carries the stresses, the strains and the tangent that a field holds. Its other components stay as they are.
pub fn transport(
    model: &Model,
    inputs: Inputs,
    displacement: &NodeField,
    way: Way,
    measure: Option<StrainMeasure>,
) -> Result<ElementField> {
    let field = &inputs.fields[0];
    let mut parts = Vec::new();
    for zone in model.mechanical_zones()? {
        let target = zone.zone(Support::Stresses);
        let moved = transport_zone(zone, inputs, displacement, way, measure.unwrap_or(zone.strains))?;
        let mut columns = Vec::new();
        for name in field.names() {
            let data = moved.iter().find(|column| column.0 == name).map(|column| column.1.clone());
            columns.extend(
                data.map_or_else(|| field.data_on(&target, name), |data| Ok(Some(data)))?.map(|data| (name, data)),
            );
        }
        parts.push(target.holding(columns));
    }
    Ok(field.with_zones(parts))
}

fn transport_zone(
    zone: &ModelZone,
    inputs: Inputs,
    displacement: &NodeField,
    way: Way,
    measure: StrainMeasure,
) -> Result<Vec<(Name, Data)>> {
    let components = zone.components();
    let size = components.stresses.len();
    let given = |names: &[Name]| {
        inputs.has_any(zone, &names[..1]).then(|| inputs.numbers(zone, Support::Stresses, names)).transpose()
    };
    let (stresses, strains, tangent) =
        (given(&components.stresses)?, given(&components.strains)?, given(&Moduli::tangent_names(size))?);
    if stresses.is_none() && strains.is_none() {
        return invalid(format!("the field has neither stresses nor strains on {}", zone.describe()));
    }
    let mut moved = Vec::new();
    if measure == StrainMeasure::User {
        return Ok(moved);
    }
    let integrator = Integrator::new(zone, Support::Stresses, inputs)?;
    let (gradient, target) = (integrator.evaluate(Quantity::Gradient, displacement)?, &integrator.zone);
    let carried = |data: &[Data], carry: fn(Matrix3, &[f64]) -> [f64; 6]| {
        pointwise(target, &[&gradient, data].concat(), size, |values, out| {
            out.copy_from_slice(&carry(deformation(values, measure, way)?, &values[9..])[..size]);
            Ok(())
        })
    };
    if let Some(strains) = strains {
        let strains = carried(&strains, |map, strain| {
            Matrix6::congruence(inverse_transposed(map)).apply(Tensor::from_strain(strain)).to_strain()
        })?;
        moved.extend(components.strains.iter().copied().zip(strains));
    }
    let Some(stresses) = stresses else { return Ok(moved) };
    let stresses = carried(&stresses, |map, stress| {
        (Matrix6::congruence(map).apply(Tensor::from_stress(stress)) * (1.0 / determinant(map))).to_stress()
    })?;
    if let Some(tangent) = tangent.map(|entries| Moduli::of_entries(size, entries)) {
        let tangent = Moduli::tabulated(
            target,
            (size, tangent.is_symmetric),
            &[gradient, tangent.entries, stresses.clone()].concat(),
            |values| {
                let map = deformation(values, measure, way)?;
                let pushed = Moduli::matrix(size, &values[9..]).transformed(&Matrix6::congruence(map));
                // A law in turning axes gives the Jaumann rate, while the geometric stiffness completes Truesdell's.
                let stress = Tensor::from_stress(&values[9 + size * size..])
                    * f64::from(measure == StrainMeasure::Jaumann && way == Way::Forward);
                let (stretching, volume) = (Matrix6::anticommutator(stress), determinant(map));
                Ok(Matrix6::from_fn(|i, j| pushed.0[i][j] / volume - stretching.0[i][j]))
            },
        )?;
        moved.extend(Moduli::tangent_names(size).into_iter().zip(tangent.entries));
    }
    moved.extend(components.stresses.iter().copied().zip(stresses));
    Ok(moved)
}
