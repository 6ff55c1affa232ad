//! The forms of VARI that take a model.

use gibi_elements::integrals::{interpolated, on_support};
use gibi_elements::{Inputs, variation};
use gibi_mesh::{Beyond, Support};

use super::{ModelArguments, has_model, support};
use crate::objects::Evolution;
use crate::ops::prelude::*;

/// `VARI 'NUAG' MODEL MATERIAL PARAMETERS (SUPPORT) (SUBTYPE)` and `VARI MODEL FIELD CURVE (SUPPORT)`;
/// `None` if the arguments hold no model.
pub fn varied(args: &mut Args, world: &World) -> Result<Option<Values>> {
    if !has_model(args, usize::from(args.peek_word().is_some_and(|word| word.is("NUAG")))) {
        return Ok(None);
    }
    let read = ModelArguments::read(args, &["NUAG"])?;
    let evolution = if read.has("NUAG") { None } else { Some(args.take::<Evolution>()?) };
    let place = support(args).unwrap_or(Support::Stiffness);
    let own = usize::from(evolution.is_none());
    let mut given = read.node_field.iter().map(|field| interpolated(field, &read.model, place)).collect::<Vec<_>>();
    given.extend(read.fields.iter().skip(own).map(|field| on_support(field, &read.model, place, &world.nodes)));
    let given: Vec<_> = given.into_iter().map(|field| Ok(Arc::new(field?))).collect::<Result<_>>()?;
    let source =
        if evolution.is_none() { read.fields.first() } else { given.first() }.ok_or_else(|| args.missing("a field"))?;
    let Some(evolution) = evolution else {
        let mut material = variation::evaluate(&read.model, source, place, Inputs::new(&given, &world.nodes))?;
        if let Some(subtype) = args.word_as(|word| word.operator().is_none().then(|| word.clone())) {
            material.subtype = subtype.as_str().into();
        }
        return Ok(Some(material.into()));
    };
    let curve = evolution.curve()?;
    let argument = if let [only] = source.names()[..] { only } else { Name::new(&curve.x_title) };
    let name = if curve.y_title.trim().is_empty() { Name::SCALAR } else { Name::new(&curve.y_title) };
    let part = |part: &gibi_mesh::FieldZone| {
        let values = part.column(argument).and_then(|column| column.data.map(|x| curve.at(x, Beyond::EndValue)));
        let values = values.ok_or_else(|| {
            Error::new(format!("the field has no component {argument}, which the abscissa of the curve names"))
        })?;
        Ok(part.zone.clone().holding([(name, values)]))
    };
    Ok(Some(ElementField::new("SCALAIRE", source.zones.iter().map(part).collect::<Result<_>>()?).into()))
}
