//! REDU, INTG and LIST with a model.

use gibi_elements::{Model, integrals};

use super::{ModelArguments, has_model};
use crate::ops::prelude::*;

/// `REDU MODEL MESH` and `REDU FIELD MODEL`; `None` if the arguments hold no model.
pub fn reduced(args: &mut Args) -> Result<Option<Values>> {
    let Some(model) = args.maybe::<Model>() else { return Ok(None) };
    Ok(Some(match args.one_of(&[Kind::ElementField, Kind::Mesh, Kind::NodeField])? {
        Object::ElementField(field) => integrals::restricted(&field, &model)?.into(),
        Object::NodeField(field) => field.restricted(model.mesh().node_set()).into(),
        mesh => model.restricted(&mesh.get::<Mesh>().unwrap_or_default()).into(),
    }))
}

/// `INTG ('ELEM') MODEL FIELD (COMPONENT) (GEOMETRY)`; `None` if the arguments hold no model.
pub fn integrated(args: &mut Args, world: &World) -> Result<Option<Values>> {
    if !has_model(args, usize::from(args.peek_word().is_some_and(|word| word.is("ELEM")))) {
        return Ok(None);
    }
    let mut read = ModelArguments::with_field(args, &["ELEM"], "values to integrate")?;
    let names = read.fields[0].names();
    let named = args.word_as(|word| word.name().rank_in(names.iter().copied()).map(|rank| names[rank]));
    let name = match (named, &names[..]) {
        (Some(name), _) | (None, &[name]) => name,
        _ => return Err(args.missing(format!("the name of one component among {}", Name::listed(names)))),
    };
    read.fields.extend(args.all::<ElementField>());
    Ok(Some(if read.has("ELEM") || args.flag("ELEM") {
        integrals::cell_integrals(&read.model, name, read.inputs(world))?.into()
    } else {
        integrals::integral(&read.model, name, read.inputs(world))?.into()
    }))
}

pub fn listing(model: &Model) -> Vec<String> {
    let line = |(rank, zone): (usize, &Arc<gibi_elements::ModelZone>)| {
        format!("  zone {}: {}, mode {}, constituent {}", rank + 1, zone.describe(), zone.mode.name(), zone.constituent)
    };
    [format!("MMODEL of {} zones", model.zones.len())]
        .into_iter()
        .chain(model.zones.iter().enumerate().map(line))
        .collect()
}
