use gibi_mesh::{Support, Zone};

use crate::ops::fields::{Field, nature};
use crate::ops::prelude::*;

pub(super) fn with_nature(args: &mut Args) -> Result<Field> {
    let nature = nature(args)?.ok_or_else(|| args.missing("'NATURE' and a nature"))?;
    Ok(Field::Nodes(args.take::<NodeField>()?).with_nature(Some(nature)))
}

pub(super) fn titled(args: &mut Args) -> Result<NodeField> {
    let title = Some(args.take::<Word>()?.as_str().into());
    Ok(NodeField { title, ..Arc::unwrap_or_clone(args.take::<NodeField>()?) })
}

pub(super) fn relabelled(keyword: &str, args: &mut Args) -> Result<ElementField> {
    let label: Arc<str> = args.take::<Word>()?.as_str().into();
    let mut field = Arc::unwrap_or_clone(args.take::<ElementField>()?);
    match keyword {
        "TYPE" => field.subtype = label,
        _ => field.zones.iter_mut().for_each(|part| part.zone.constituent = Some(label.clone())),
    }
    Ok(field)
}

pub(super) fn on_cells(args: &mut Args) -> Result<ElementField> {
    if args.keyword(&Support::NAMES).is_some_and(|support| support != Support::Nodes.name()) {
        bail!("a field on a mesh lies at the nodes; other supports need a model");
    }
    let (field, mesh) = (args.take::<NodeField>()?, args.mesh()?);
    let subtype = args.word_as(|word| (word.operator().is_none() || word.len() > 4).then(|| word.to_string()));
    let mut zones = Vec::new();
    for cells in mesh.zones() {
        zones.extend(Some(field.on_zone(Zone::at_nodes(cells))?).filter(|part| !part.columns.is_empty()));
    }
    Ok(ElementField::new(&subtype.unwrap_or_default(), zones))
}

pub(super) fn on_nodes(args: &mut Args, world: &World) -> Result<Object> {
    let sum_only = args.keyword(&["MOYE", "SOMM"]) == Some("SOMM");
    Ok(match Field::take(args)? {
        Field::Nodes(field) => field.into(),
        Field::Cells(field) => field.to_node_field(sum_only, world.options.mode, &world.nodes)?.into(),
    })
}
