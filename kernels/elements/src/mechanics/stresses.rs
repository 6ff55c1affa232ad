//! What comes from stresses: nodal forces and equivalent values.

use gibi_laws::Tensor;
use gibi_mesh::{ElementField, Name, Nature, NodeField, Support};

use crate::operations::Integrator;
use crate::tabulate::pointwise;
use crate::{Inputs, Model, ModelZone, Physics, Quantity, Result};

/// BSIG. In a model that has both solids and loaded surfaces, the field says which of them are meant.
pub fn nodal_forces(model: &Model, inputs: Inputs) -> Result<NodeField> {
    model.zones.iter().try_for_each(|zone| zone.check_stiffness())?;
    let parts =
        [model.keeping(ModelZone::is_mechanical), model.keeping(|zone| matches!(zone.physics, Physics::Pressure))];
    let is_given = |zone: &ModelZone| inputs.has_any(zone, &zone.components().stresses);
    let loaded = parts[1].keeping(is_given);
    let solids_are_meant = loaded.zones.is_empty() || parts[0].zones.iter().any(|zone| is_given(zone));
    let mut zones = if solids_are_meant { parts[0].zones.clone() } else { Vec::new() };
    zones.extend(loaded.zones);
    if let Some(zone) = model.zones.first().filter(|_| zones.is_empty()) {
        return Err(inputs.missing(zone, zone.components().stresses.first().copied().unwrap_or(Name::SCALAR)));
    }
    zones.iter().try_fold(NodeField::new(Nature::Discrete, Vec::new()), |sum, zone| {
        let stresses = inputs.numbers(zone, Support::Stresses, &zone.components().stresses)?;
        Ok(sum.plus(1.0, &Integrator::new(zone, Support::Stresses, inputs)?.integrate(Quantity::Strain, &stresses)?))
    })
}

/// The support on which the inputs give a component: that of the stresses, unless it is plainly another.
pub fn support_of(zone: &ModelZone, inputs: Inputs, name: Name) -> Support {
    let target = zone.zone(Support::Stresses);
    let mut parts = inputs.fields.iter().flat_map(|field| &field.zones).filter(|part| part.zone.is_akin(&target));
    parts.find(|part| part.column(name).is_some()).map_or(Support::Stresses, |part| part.zone.support)
}

/// VMIS, on the support of the stresses.
pub fn von_mises(model: &Model, inputs: Inputs) -> Result<ElementField> {
    let part = |zone: &ModelZone| {
        let names = &zone.components().stresses;
        let target = zone.zone(support_of(zone, inputs, names[0]));
        let equivalent = pointwise(&target, &inputs.numbers(zone, target.support, names)?, 1, |stresses, out| {
            out[0] = Tensor::from_stress(stresses).equivalent_stress();
            Ok(())
        })?;
        Ok(target.holding([Name::SCALAR].into_iter().zip(equivalent)))
    };
    Ok(ElementField::new("VON MISES", model.mechanical_zones()?.map(part).collect::<Result<_>>()?))
}
