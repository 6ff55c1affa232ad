use gibi_mesh::pointwise::Unary;

use crate::objects::{History, Load};
use crate::ops::generic::through;
use crate::ops::prelude::*;

pub(super) fn scaled(load: &Load, scale: &dyn Unary) -> Result<Load> {
    let mut load = load.clone();
    for part in &mut load.parts {
        match &mut part.history {
            History::Constant(field) | History::Scaled(field, _) => *field = through(field, scale)?,
            history => {
                let (times, fields) = history.instants()?.unwrap_or_default();
                let fields = fields.iter().map(|field| through(field, scale)).collect::<Result<_>>()?;
                *history = History::Lists(List::new(times), fields);
            }
        }
    }
    Ok(load)
}
