//! Hooke's law on the zones of a model.

use gibi_laws::{Matrix6, Tensor};
use gibi_mesh::{Data, ElementField, Name, Support};

use super::{STRAINS, STRESSES, axes, stress_point_field};
use crate::error::invalid;
use crate::tabulate::pointwise;
use crate::{Inputs, Model, ModelZone, Moduli, Result};

const HOOKE: Name = Name::new("MAHO");

/// Hooke's matrix at the stress points, from the material or from a field that HOOK has made.
pub fn hooke(zone: &ModelZone, inputs: Inputs) -> Result<Moduli> {
    hooke_on(zone, Support::Stresses, inputs)
}

fn hooke_on(zone: &ModelZone, support: Support, inputs: Inputs) -> Result<Moduli> {
    let (target, size) = (zone.zone(support), zone.components().stresses.len());
    if let Some(packed) = inputs.maybe(zone, support, HOOKE)? {
        return Moduli::unpacked(size, &target, &packed)
            .map_or_else(|| invalid(format!("MAHO must be a list of {} reals", size * size)), Ok);
    }
    let (elasticity, hypothesis) = zone.continuum()?;
    let constants = inputs.parameters(zone, support, &elasticity.constants(hypothesis))?;
    let rotation = axes::rotation(zone, &axes::parameters(elasticity, zone.mode), support, inputs)?;
    Moduli::tabulated(&target, (size, true), &[&constants[..], &rotation].concat(), |values| {
        let (constants, rotation) = values.split_at(constants.len());
        let stiffness = elasticity.stiffness(constants, hypothesis)?;
        Ok(if rotation.is_empty() {
            stiffness
        } else {
            stiffness.transformed(&Matrix6::congruence(axes::matrix(rotation)))
        })
    })
}

/// HOOK
pub fn hooke_field(model: &Model, inputs: Inputs) -> Result<ElementField> {
    moduli_field(model, |zone| hooke(zone, inputs))
}

/// The matrices that `moduli` gives on each zone, in the form that HOOK gives them.
pub fn moduli_field(model: &Model, moduli: impl Fn(&ModelZone) -> Result<Moduli>) -> Result<ElementField> {
    stress_point_field(model, "MATRICE DE HOOKE", |zone| {
        Ok((vec![HOOKE], vec![moduli(zone)?.packed(&zone.zone(Support::Stresses))]))
    })
}

/// The stresses of the strains that `strains` gives on each zone.
pub fn stresses(
    model: &Model,
    inputs: Inputs,
    strains: impl Fn(&ModelZone) -> Result<Vec<Data>>,
) -> Result<ElementField> {
    stress_point_field(model, STRESSES, |zone| {
        Ok((
            zone.components().stresses.clone(),
            hooke(zone, inputs)?.apply(&zone.zone(Support::Stresses), &strains(zone)?)?,
        ))
    })
}

/// The strains of the stresses among the inputs. A strain that the element does not impose is left at zero.
pub fn strains(model: &Model, inputs: Inputs) -> Result<ElementField> {
    strains_on(model, Support::Stresses, inputs)
}

/// The same, at the stress points or at those of the mass.
pub fn strains_on(model: &Model, support: Support, inputs: Inputs) -> Result<ElementField> {
    let part = |zone: &ModelZone| {
        let (moduli, driven) = (hooke_on(zone, support, inputs)?, zone.continuum()?.1.driven());
        let stresses = inputs.numbers(zone, support, &zone.components().stresses)?;
        let strains =
            pointwise(&zone.zone(support), &[moduli.entries, stresses].concat(), moduli.size, |values, strains| {
                let Some(compliance) = Moduli::matrix(moduli.size, values).inverse_on(driven) else {
                    return invalid("Hooke's matrix has no inverse, so stresses give no strains");
                };
                let stress = Tensor::from_stress(&values[moduli.size * moduli.size..]);
                strains.copy_from_slice(&compliance.apply(stress).to_strain()[..moduli.size]);
                Ok(())
            })?;
        Ok(zone.zone(support).holding(zone.components().strains.iter().copied().zip(strains)))
    };
    Ok(ElementField::new(STRAINS, model.mechanical_zones()?.map(part).collect::<Result<_>>()?))
}
