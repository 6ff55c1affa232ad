//! The nodal forces of densities of force, in a volume or on its skin.

use gibi_mesh::{Data, Name, Nature, NodeField, Support};

use super::pressure::{LoadedSkin, trace};
use crate::error::invalid;
use crate::formulations::THICKNESS;
use crate::operations::Integrator;
use crate::{Inputs, Model, ModelZone, Quantity, Result};

/// FX, FY and so on.
pub fn force_names(zone: &ModelZone) -> Vec<Name> {
    zone.components().values.iter().map(|unknown| unknown.dual).collect()
}

/// Refuses a density whose components would all be lost.
fn check_names(model: &Model, given: &[Name]) -> Result<()> {
    let Some(known) = model.mechanical_zones()?.next().map(force_names) else { return Ok(()) };
    if given.iter().any(|name| known.contains(name)) {
        return Ok(());
    }
    let (known, given) = (Name::listed(known), Name::listed(given.iter().copied()));
    invalid(format!("a density of force must have some of the components {known}, and this one has {given}"))
}

/// CNEQ: the density is among the inputs.
pub fn body_forces(model: &Model, inputs: Inputs) -> Result<NodeField> {
    let loaded = model.keeping(|zone| zone.is_mechanical() && inputs.has_any(zone, &force_names(zone)));
    if loaded.zones.is_empty() {
        check_names(model, &inputs.fields.iter().flat_map(|field| field.names()).collect::<Vec<_>>())?;
        return invalid("the density of force lies on no zone of the model, or belongs to another constituent");
    }
    loaded.zones.iter().try_fold(NodeField::new(Nature::Discrete, Vec::new()), |sum, zone| {
        let density = inputs.numbers_or_zero(zone, Support::Mass, &force_names(zone))?;
        Ok(sum.plus(1.0, &Integrator::new(zone, Support::Mass, inputs)?.integrate(Quantity::Value, &density)?))
    })
}

/// FSUR. A thickness counts if it is among the inputs.
pub fn surface_forces(model: &Model, skin: &LoadedSkin, density: &NodeField, inputs: Inputs) -> Result<NodeField> {
    check_names(model, &density.names().collect::<Vec<_>>())?;
    skin.parts.iter().try_fold(NodeField::new(Nature::Discrete, Vec::new()), |sum, (faces, _)| {
        let integrator = Integrator::new(faces, Support::Mass, inputs)?;
        let (given, thickness) = (density.on_zone(integrator.zone.clone())?, thickness(model, faces, inputs)?);
        let per_length = |name| given.column(name)?.data.zip(&thickness, |force, thickness| force * thickness);
        let forces: Vec<_> =
            force_names(faces).into_iter().map(|name| per_length(name).unwrap_or(Data::Uniform(0.0))).collect();
        Ok(sum.plus(1.0, &integrator.integrate(Quantity::Value, &forces)?))
    })
}

/// The thickness of the solids behind some faces.
fn thickness(model: &Model, faces: &ModelZone, inputs: Inputs) -> Result<Data> {
    if !model.mechanical_zones()?.any(|solid| inputs.has_any(solid, &[THICKNESS.name.into()])) {
        return Ok(Data::Uniform(1.0));
    }
    model.mechanical_zones()?.try_fold(Data::Uniform(0.0), |known, solid| {
        let own = inputs.parameters(solid, Support::Stresses, &[THICKNESS])?.remove(0);
        Ok(known.zip(&trace(solid, own, faces, inputs.nodes)?, f64::max).unwrap_or(known))
    })
}
