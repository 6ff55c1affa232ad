//! Post-processing: what is drawn from stresses, strains and the geometry of a model.

pub mod error_estimate;
pub mod frames;
pub mod geometry;
pub mod rotation;
pub mod sizes;
pub mod tensors;

use gibi_mesh::{ElementField, FieldZone};

use crate::{Model, ModelZone, Result};

const SCALAR: &str = "SCALAIRE";

/// A field with one part on each mechanical zone.
fn by_zone(model: &Model, subtype: &str, part: impl Fn(&ModelZone) -> Result<FieldZone>) -> Result<ElementField> {
    Ok(ElementField::new(subtype, model.mechanical_zones()?.map(part).collect::<Result<_>>()?))
}
