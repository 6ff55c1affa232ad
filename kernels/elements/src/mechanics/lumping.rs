//! Diagonal mass matrices.

use gibi_mesh::{CellKind, Support};
use gibi_solver::{Matrix, Unknown};

use crate::model::DENSITY;
use crate::operations::Integrator;
use crate::tabulate::views;
use crate::{Inputs, Model, Quantity, Result};

/// LUMP: the diagonal of the mass of each cell, scaled to keep its total (Hinton, Rock and Zienkiewicz).
/// A TRI3 takes the sums of its rows instead.
pub fn lumped_mass(model: &Model, inputs: Inputs) -> Result<Matrix> {
    model.mechanical_zones()?.try_fold(Matrix::default(), |sum, zone| {
        let integrator = Integrator::new(zone, Support::Mass, inputs)?;
        let density = inputs.parameters(zone, Support::Mass, &[DENSITY])?;
        let (density, directions) =
            (views(&density, integrator.zone.points.count())[0], zone.components().values.len());
        let power = if zone.cells().kind() == CellKind::Tri3 { 1 } else { 2 };
        let masses = integrator.nodal_sums(Quantity::Value, |operator, cell, masses| {
            let mut total = 0.0;
            for (rank, row) in operator.rows.chunks_exact(masses.len()).enumerate() {
                let mass = operator.weights[rank / directions] * density.at(cell, rank / directions);
                masses.iter_mut().zip(row).for_each(|(entry, shape)| *entry += mass * shape.powi(power));
                total += mass;
            }
            let unscaled: f64 = masses.iter().sum();
            if unscaled != 0.0 {
                masses.iter_mut().for_each(|entry| *entry *= total / unscaled);
            }
        })?;
        let diagonal = masses.columns.into_iter().filter_map(|column| Some((Unknown::loaded_by(column.name)?, column)));
        Ok(sum.joined(&Matrix::from_diagonal(&diagonal.collect::<Vec<_>>(), "MASSE")))
    })
}
