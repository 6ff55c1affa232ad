use gibi_mesh::{CellKind, Cells, Nature};
use gibi_plot::{Annotations, Arrows, Deformed};
use gibi_solver::Matrix;

use crate::objects::{AnyList, Evolution, Load, Tuples};
use crate::ops::prelude::*;

pub const VIDE: Operator = Operator {
    name: "VIDE",
    summary: "Makes empty objects, to start a chain of ET; or tells whether an object is empty.",
    usage: &[
        "A B ... = VIDE TYPE(/SUBTYPE)(*COUNT) ...",
        "TABLE = VIDE 'TABU' (INDICES) TYPE(/SUBTYPE)(*COUNT) ...",
        "LOGICAL = VIDE OBJECT",
    ],
    example: "L F = VIDE 'LISTREEL' 'CHPOINT'/'DISCRET' ;\n@CHECK (DIME (L ET 2.)) 1 ;\n@CHECK (VIDE F) ;",
    run: vide,
};

fn vide(args: &mut Args, world: &mut World) -> Result<Values> {
    if let Some(object) = args.take_where(|object| !object.is_verb()) {
        return Ok(is_empty(&object).ok_or_else(|| args.unfit(&object))?.into());
    }
    let tabulated = args.flag("TABULATE");
    let indices = args.take_where(|object| object.as_list().is_some());
    let mut objects = Vec::new();
    while let Some(kind) = args.word_as(|word| Kind::named(word)) {
        let (mut subtype, mut count) = (None, 1);
        while let Some(mark) = args.keyword(&["/", "*"]) {
            match mark {
                "/" => subtype = Some(args.take::<Word>()?),
                _ => count = gibi_mesh::check_size(args.take::<i64>()? as f64)?,
            }
        }
        for _ in 0..count {
            objects.push(empty(kind, subtype.as_ref(), world)?);
        }
    }
    if objects.is_empty() && !tabulated {
        return Err(args.missing("the name of a type"));
    }
    if !tabulated {
        return Ok(objects.into_iter().collect());
    }
    let given = indices.as_ref().and_then(Object::as_list).map(AnyList::items).unwrap_or_default();
    let keys = (0..).map(|rank: usize| given.get(rank).cloned().unwrap_or((rank + 1).into()));
    Ok(Table::from_iter(keys.zip(objects)).into())
}

fn empty(kind: Kind, subtype: Option<&Word>, world: &World) -> Result<Object> {
    Ok(match kind {
        Kind::Mesh => {
            let named =
                |word: &Word| CellKind::named(word).ok_or_else(|| Error::new(format!("{word} is not a kind of cell")));
            let cell_kind = subtype.map(named).transpose()?.or(world.options.cell_kind().ok());
            Mesh::new(cell_kind.map(|kind| Cells::new(kind, Vec::new(), world.options.colour))).into()
        }
        Kind::NodeField => {
            let nature = match subtype {
                Some(word) if word.is("DIFFUS") => Nature::Diffuse,
                Some(word) if word.is("DISCRET") => Nature::Discrete,
                Some(word) if !word.is("INDETERMINE") => bail!("{word} is not a nature of CHPOINT"),
                _ => Nature::Undetermined,
            };
            NodeField::new(nature, Vec::new()).into()
        }
        Kind::ElementField => ElementField::default().into(),
        Kind::Model => gibi_elements::Model::default().into(),
        Kind::Matrix => Matrix::default().into(),
        Kind::Table => subtype.map(|subtype| Table::with_subtype(subtype)).unwrap_or_default().into(),
        Kind::Integers => Vec::<i64>::new().into(),
        Kind::Reals => Vec::<f64>::new().into(),
        Kind::Words => Vec::<Name>::new().into(),
        Kind::NodeFields => Vec::<Arc<NodeField>>::new().into(),
        Kind::Objects => Vec::<Object>::new().into(),
        Kind::Evolution => Evolution::default().into(),
        Kind::Load => Load::default().into(),
        Kind::Tuples => Tuples::default().into(),
        Kind::Deformed => Deformed::default().into(),
        Kind::Arrows => Arrows::default().into(),
        Kind::Annotations => Annotations::default().into(),
        other => bail!("there is no empty {}", other.name()),
    })
}

fn is_empty(object: &Object) -> Option<bool> {
    Some(match object {
        Object::Mesh(mesh) => mesh.is_empty(),
        Object::NodeField(field) => field.columns.is_empty(),
        Object::ElementField(field) => field.zones.is_empty(),
        Object::Model(model) => model.zones.is_empty(),
        Object::Matrix(matrix) => matrix.is_empty(),
        Object::Table(table) => table.is_empty(),
        Object::Evolution(evolution) => evolution.curves.is_empty(),
        Object::Load(load) => load.parts.is_empty(),
        Object::Tuples(tuples) => tuples.count() == 0,
        Object::Deformed(shapes) => shapes.0.is_empty(),
        Object::Arrows(sets) => sets.0.is_empty(),
        Object::Annotations(notes) => notes.0.is_empty(),
        other => other.as_list()?.count() == 0,
    })
}
