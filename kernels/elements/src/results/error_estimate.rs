//! Zienkiewicz and Zhu's estimate (1987) of the error that the mesh makes on stresses.

use std::sync::Arc;

use gibi_mesh::{ElementField, Name, Support};

use super::tensors::contraction;
use crate::integrals::{cell_integrals, interpolated, on_support};
use crate::mechanics::elasticity::strains_on;
use crate::mechanics::{STRESSES, stress_point_field};
use crate::{Inputs, Model, Result};

/// The relative error in the energy norm, and the share of each cell: their squares add up to its square.
///
/// The exact stresses are taken to be the nodal means of those among the inputs.
pub fn relative_error(model: &Model, inputs: Inputs) -> Result<(f64, ElementField)> {
    let stresses = stress_point_field(model, STRESSES, |zone| {
        let names = &zone.components().stresses;
        Ok((names.clone(), inputs.numbers(zone, Support::Stresses, names)?))
    })?;
    let model = &model.keeping(|zone| zone.is_mechanical());
    let mode = model.zones.first().map(|zone| zone.mode).unwrap_or_default();
    let smooth = stresses.to_node_field(false, mode, inputs.nodes)?;
    // The gap has a higher degree than the stresses: one point a cell would not see it.
    let gap = interpolated(&smooth, model, Support::Mass)?
        .plus(-1.0, &on_support(&stresses, model, Support::Mass, inputs.nodes)?)?;
    let errors = energies(model, gap, Support::Mass, inputs)?;
    let sum = |field: &ElementField| field.columns().filter_map(|column| column.data.numbers()).flatten().sum::<f64>();
    let whole = sum(&errors) + sum(&energies(model, stresses, Support::Stresses, inputs)?);
    let relative = |square: f64| if whole > 0.0 { (square.max(0.0) / whole).sqrt() } else { 0.0 };
    Ok((relative(sum(&errors)), errors.map(relative)?))
}

/// Twice the elastic energy of stresses in each cell.
fn energies(model: &Model, stresses: ElementField, support: Support, material: Inputs) -> Result<ElementField> {
    let stresses = Arc::new(stresses);
    let with = |first: &Arc<ElementField>| [std::slice::from_ref(first), material.fields].concat();
    let strains = strains_on(model, support, Inputs::new(&with(&stresses), material.nodes))?;
    let density = contraction(model, Inputs::new(&[stresses, strains.into()], material.nodes))?;
    cell_integrals(model, Name::SCALAR, Inputs::new(&with(&density.into()), material.nodes))
}
