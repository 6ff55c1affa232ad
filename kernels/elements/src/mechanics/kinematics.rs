//! Strains and gradients of a displacement.

use gibi_laws::{Matrix6, Tensor};
use gibi_mesh::{Data, ElementField, NodeField, Support};

use super::axes;
use crate::operations::Integrator;
use crate::tabulate::{by_cells, pointwise};
use crate::{Inputs, Model, ModelZone, Quantity, Result, StrainMeasure};

/// The strains at the stress points, in the given measure or else in that of the model.
pub fn strains(
    zone: &ModelZone,
    displacement: &NodeField,
    measure: Option<StrainMeasure>,
    inputs: Inputs,
) -> Result<Vec<Data>> {
    let integrator = Integrator::new(zone, Support::Stresses, inputs)?;
    if !matches!(measure.unwrap_or(zone.strains), StrainMeasure::Quadratic | StrainMeasure::Truesdell) {
        return integrator.evaluate(Quantity::Strain, displacement);
    }
    let (columns, points) = (integrator.columns(displacement)?, integrator.zone.points);
    let scratch = || (integrator.workspace(), vec![0.0; points.count() * zone.components().gradient.len()]);
    let size = (zone.components().strains.len(), 2 * integrator.cost(Quantity::Gradient));
    by_cells(&integrator.zone, size, scratch, |(workspace, gradient), cell, strains| {
        workspace.gather(cell, &columns);
        workspace.evaluate(Quantity::Strain, cell, strains)?;
        workspace.evaluate(Quantity::Gradient, cell, gradient)?;
        zone.formulation.add_second_order(points, gradient, &workspace.operator.weights, strains);
        Ok(())
    })
}

/// GRAD, on every zone that has a gradient.
pub fn gradient(model: &Model, field: &NodeField, inputs: Inputs) -> Result<ElementField> {
    let part = |zone: &std::sync::Arc<ModelZone>| {
        let integrator = Integrator::new(zone, Support::Stresses, inputs)?;
        let data = integrator.evaluate(Quantity::Gradient, field)?;
        Ok(integrator.zone.holding(zone.components().gradient.iter().copied().zip(data)))
    };
    let zones = model.zones.iter().filter(|zone| !zone.components().gradient.is_empty());
    Ok(ElementField::new("GRADIENT", zones.map(part).collect::<Result<_>>()?))
}

/// `ln(FᵀF) / 2`, from the gradient of the transformation among the inputs, or from that of a displacement.
pub fn logarithmic_strains(zone: &ModelZone, of_displacement: bool, inputs: Inputs) -> Result<Vec<Data>> {
    let (components, target) = (zone.components(), zone.zone(Support::Stresses));
    let gradient = inputs.numbers(zone, Support::Stresses, &components.gradient)?;
    pointwise(&target, &gradient, components.strains.len(), |gradient, strains| {
        let mut map = axes::matrix(gradient);
        (0..3).for_each(|i| map[i][i] += f64::from(of_displacement));
        let transposed = std::array::from_fn(|i| std::array::from_fn(|j| map[j][i]));
        let strain = Matrix6::congruence(transposed).apply(Tensor::IDENTITY).mapped(|square| square.ln() / 2.0);
        strains.copy_from_slice(&strain.to_strain()[..strains.len()]);
        Ok(())
    })
}
