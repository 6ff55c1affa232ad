//! Thermal strains.

use gibi_laws::{Matrix6, Parameter, Range};
use gibi_mesh::{Data, Name, Support};

use super::axes;
use crate::tabulate::pointwise;
use crate::{Inputs, ModelZone, Result};

pub const TEMPERATURE: Name = Name::new("T");
pub const SECANT_ORIGIN: Parameter =
    Parameter::required("TALP", Range::ANY, "the temperature that ALPH is secant from").or(0.0);
pub const REFERENCE: Parameter = Parameter::optional("TREF", Range::ANY, "the temperature with no thermal strain");

/// `ALPH (T - TALP)` at the stress points. If `lenient`, a zone with no coefficient at all has none.
pub fn thermal_strains(zone: &ModelZone, inputs: Inputs, lenient: bool) -> Result<Vec<Data>> {
    let (elasticity, hypothesis) = zone.continuum()?;
    let coefficients = elasticity.expansion_coefficients(hypothesis);
    if lenient && !coefficients.iter().any(|coefficient| inputs.has_any(zone, &[coefficient.name.into()])) {
        return Ok(vec![Data::Uniform(0.0); hypothesis.components]);
    }
    let mut data = inputs.numbers(zone, Support::Stresses, &[TEMPERATURE])?;
    data.extend(inputs.parameters(zone, Support::Stresses, &[SECANT_ORIGIN])?);
    data.extend(inputs.parameters(zone, Support::Stresses, &coefficients)?);
    let known = data.len();
    data.extend(axes::rotation(zone, &axes::parameters(elasticity, zone.mode), Support::Stresses, inputs)?);
    pointwise(&zone.zone(Support::Stresses), &data, hypothesis.components, |values, strains| {
        let (values, rotation) = values.split_at(known);
        let mut strain = elasticity.expansion(&values[2..]) * (values[0] - values[1]);
        if !rotation.is_empty() {
            strain = Matrix6::congruence(axes::matrix(rotation)).apply(strain);
        }
        strains.copy_from_slice(&strain.to_strain()[..hypothesis.components]);
        Ok(())
    })
}
