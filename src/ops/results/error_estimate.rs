//! The form of ERRE that takes a model.

use gibi_elements::results::error_estimate::relative_error;

use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

/// `RELATIVE BY_CELL = ERRE MODEL STRESSES MATERIAL`
pub fn estimated_error(args: &mut Args, world: &World) -> Result<Values> {
    let read = ModelArguments::with_field(args, &[], "stresses")?;
    let (whole, by_cell) = relative_error(&read.model, read.inputs(world))?;
    Ok(Values::from(whole).and(by_cell))
}
