//! Stiffness and mass matrices.

use gibi_mesh::{Data, Support};
use gibi_solver::Matrix;

use super::elasticity::hooke;
use crate::model::DENSITY;
use crate::operations::Integrator;
use crate::{Inputs, Model, ModelZone, Moduli, Quantity, Result};

/// The sum over the mechanical zones of `∫ Bᵀ D B`, where `moduli` gives D.
pub fn assemble(
    model: &Model,
    inputs: Inputs,
    (quantity, support, subtype): (Quantity, Support, &str),
    moduli: impl Fn(&ModelZone) -> Result<Moduli>,
) -> Result<Matrix> {
    model.mechanical_zones()?.try_fold(Matrix::default(), |sum, zone| {
        Ok(sum.joined(&Integrator::new(zone, support, inputs)?.matrix(quantity, &moduli(zone)?, subtype)?))
    })
}

const STIFFNESS: (Quantity, Support, &str) = (Quantity::Strain, Support::Stiffness, "RIGIDITE");

pub fn stiffness(model: &Model, inputs: Inputs) -> Result<Matrix> {
    assemble(model, inputs, STIFFNESS, |zone| hooke(zone, inputs))
}

/// From the tangent that COMP has made.
pub fn tangent_stiffness(model: &Model, inputs: Inputs, symmetrise: bool) -> Result<Matrix> {
    assemble(model, inputs, STIFFNESS, |zone| {
        tangent(zone, inputs).map(|moduli| if symmetrise { moduli.symmetrised() } else { moduli })
    })
}

/// The tangent that COMP has made.
pub fn tangent(zone: &ModelZone, inputs: Inputs) -> Result<Moduli> {
    let size = zone.components().stresses.len();
    Ok(Moduli::of_entries(size, inputs.numbers(zone, Support::Stresses, &Moduli::tangent_names(size))?))
}

pub fn mass(model: &Model, inputs: Inputs) -> Result<Matrix> {
    assemble(model, inputs, (Quantity::Value, Support::Mass, "MASSE"), |zone| {
        Ok(Moduli::diagonal(zone.components().values.len(), &inputs.parameters(zone, Support::Mass, &[DENSITY])?[0]))
    })
}

/// The stiffness that stresses give by turning with the body: `∫ σij ∂v/∂xi · ∂u/∂xj`.
pub fn geometric_stiffness(model: &Model, inputs: Inputs, subtype: &str) -> Result<Matrix> {
    const STRESS_OF: [[usize; 3]; 3] = [[0, 3, 4], [3, 1, 5], [4, 5, 2]];
    assemble(model, inputs, (Quantity::Gradient, Support::Stresses, subtype), |zone| {
        let stresses = inputs.numbers(zone, Support::Stresses, &zone.components().stresses)?;
        let entry = |row: usize, column: usize| {
            stresses.get(STRESS_OF[row % 3][column % 3]).filter(|_| row / 3 == column / 3).cloned()
        };
        Ok(Moduli::from_fn(9, true, |row, column| entry(row, column).unwrap_or(Data::Uniform(0.0))))
    })
}
