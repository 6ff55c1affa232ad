//! Conductivity and capacity matrices.

use gibi_mesh::{Data, Support};
use gibi_solver::Matrix;

use super::phase::Melting;
use super::{SPECIFIC_HEAT, Thermal, zones_that};
use crate::model::DENSITY;
use crate::operations::Integrator;
use crate::tabulate::pointwise;
use crate::{Inputs, Model, ModelZone, Moduli, Quantity, Result};

/// The means over the thickness of a shell of the products of the functions of TINF, T and TSUP, times 30.
const THROUGH_THICKNESS: [[f64; 3]; 3] = [[4.0, 2.0, -1.0], [2.0, 16.0, 2.0], [-1.0, 2.0, 4.0]];

/// `∫ ∇Nᵀ K ∇N` over what conducts, and `∫ H NᵀN` over what exchanges.
pub fn conductivity(model: &Model, inputs: Inputs) -> Result<Matrix> {
    let zones = zones_that(model, |zone| zone.conducts() || zone.exchanges_heat(), "THERMIQUE")?;
    zones.into_iter().try_fold(Matrix::default(), |sum, zone| {
        let integrator = Integrator::new(zone, Support::Stiffness, inputs)?;
        let matrix = if let Some(Thermal::Conduction { conductivity, .. }) = zone.thermal() {
            integrator.matrix(Quantity::Strain, &conductivity.moduli(zone, inputs)?, "CONDUCTIVITE")
        } else {
            let exchange = inputs.parameters(zone, Support::Stiffness, &[zone.exchange_coefficient(inputs)])?;
            integrator.matrix(Quantity::Value, &Moduli::diagonal(1, &exchange[0]), zone.physics.keywords()[1])
        };
        Ok(sum.joined(&matrix?))
    })
}

/// `∫ ρ c NᵀN`. With a melting, c is the mean slope of the enthalpy between its two fields of temperature.
pub fn capacity(model: &Model, inputs: Inputs, melting: Option<&Melting>) -> Result<Matrix> {
    let zones = zones_that(model, ModelZone::conducts, "THERMIQUE CONDUCTION")?;
    zones.into_iter().try_fold(Matrix::default(), |sum, zone| {
        let mut data = inputs.parameters(zone, Support::Mass, &[DENSITY, SPECIFIC_HEAT])?;
        data.extend(melting.map(|melting| melting.specific_heat(zone)).transpose()?);
        let per_volume = pointwise(&zone.zone(Support::Mass), &data, 1, |values, out| {
            out[0] = values[0] * values[1..].iter().sum::<f64>();
            Ok(())
        })?;
        let integrator = Integrator::new(zone, Support::Mass, inputs)?;
        Ok(sum.joined(&integrator.matrix(Quantity::Value, &over_thickness(zone, &per_volume[0]), "CAPACITE")?))
    })
}

/// A factor as a matrix on the temperatures of a point, which integrates it through the thickness of a shell.
pub(super) fn over_thickness(zone: &ModelZone, factor: &Data) -> Moduli {
    if !zone.has_three_temperatures() {
        return Moduli::diagonal(1, factor);
    }
    Moduli::from_fn(3, true, |i, j| factor.map(|x| x * THROUGH_THICKNESS[i][j] / 30.0).unwrap_or(Data::Uniform(0.0)))
}
