//! The forms of CHAN that take a model.

use gibi_elements::integrals::{at_own_points, interpolated, on_support, restricted};
use gibi_elements::{Model, ModelZone};
use gibi_mesh::Support;

use super::{has_model, support};
use crate::ops::prelude::*;

/// `None` if the arguments hold no model.
pub fn changed(args: &mut Args, world: &mut World) -> Result<Option<Values>> {
    // In CHAN 'CHAM' 'RIGIDITE' ..., the support says it all.
    let is_support = |item: &Object| item.as_word().is_some_and(|word| Support::NAMES.iter().any(|name| word.is(name)));
    if args.remaining().nth(1).is_some_and(is_support) && has_model(args, 2) {
        args.flag("CHAM");
    }
    if !has_model(args, 1) {
        return Ok(None);
    }
    let keywords = [&["CHPO", "CHAM", "CONS"], &Support::NAMES[..]].concat();
    let (keyword, model) = (args.choice(&keywords)?, args.take::<Model>()?);
    let field: Values = match keyword {
        "CHPO" if args.has::<NodeField>() => args.take::<NodeField>()?.into(),
        "CHPO" => at_nodes(&model, args, world)?.into(),
        "CONS" => {
            let constituent: Arc<str> = args.take::<Word>()?.as_str().into();
            let renamed = |zone: &Arc<ModelZone>| {
                Arc::new(ModelZone { constituent: constituent.clone(), ..ModelZone::clone(zone) })
            };
            Model { zones: model.zones.iter().map(renamed).collect() }.into()
        }
        _ => {
            let source = args.one_of(&[Kind::ElementField, Kind::NodeField])?;
            let named = Support::ALL.into_iter().find(|support| support.name() == keyword);
            let target = named.or_else(|| support(args)).unwrap_or(Support::Nodes);
            let mut field = match &source {
                Object::NodeField(field) => interpolated(field, &model, target)?,
                _ => on_support(&source.get::<ElementField>().unwrap_or_default(), &model, target, &world.nodes)?,
            };
            // A subtype such as CONTRAINTES starts like an operator, but is longer than the way that one is written.
            if let Some(subtype) =
                args.word_as(|word| (word.operator().is_none() || word.len() > 4).then(|| word.clone()))
            {
                field.subtype = subtype.as_str().into();
            }
            field.into()
        }
    };
    Ok(Some(field))
}

fn at_nodes(model: &Model, args: &mut Args, world: &mut World) -> Result<NodeField> {
    let field = args.take::<ElementField>()?;
    let way = args.keyword(&["MOYE", "SOMM", "SUPP"]);
    let own = restricted(&field, model)?;
    if own.zones.is_empty() && !field.zones.is_empty() {
        bail!("the field lies on no zone of the model, or belongs to another constituent");
    }
    if way == Some("SUPP") {
        return Ok(at_own_points(&own, world.options.density, &mut world.nodes)?);
    }
    let mode = model.zones.first().map_or(world.options.mode, |zone| zone.mode);
    Ok(own.to_node_field(way == Some("SOMM"), mode, &world.nodes)?)
}
