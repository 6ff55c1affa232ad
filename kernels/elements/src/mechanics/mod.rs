//! The operations of solid mechanics on whole models.

pub mod axes;
pub mod behaviour;
pub mod damping;
pub mod elasticity;
pub mod expansion;
pub mod kinematics;
pub mod loads;
pub mod lumping;
pub mod matrices;
pub mod pressure;
pub mod stresses;
pub mod transport;

use gibi_mesh::{Data, ElementField, Name, Support};

use crate::{Model, ModelZone, Result};

pub const STRESSES: &str = "CONTRAINTES";
pub const STRAINS: &str = "DEFORMATIONS";

/// A field at the stress points of each mechanical zone: `columns` gives its names and data there.
pub fn stress_point_field(
    model: &Model,
    subtype: &str,
    columns: impl Fn(&ModelZone) -> Result<(Vec<Name>, Vec<Data>)>,
) -> Result<ElementField> {
    let part = |zone: &ModelZone| {
        columns(zone).map(|(names, data)| zone.zone(Support::Stresses).holding(names.into_iter().zip(data)))
    };
    Ok(ElementField::new(subtype, model.mechanical_zones()?.map(part).collect::<Result<_>>()?))
}
