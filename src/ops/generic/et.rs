use gibi_mesh::check_size;
use gibi_meshers::edit;

use crate::objects::{AnyList, Load};
use crate::ops::prelude::*;

pub const ET: Operator = Operator {
    name: "ET",
    summary: "Joins two objects: meshes and points, fields, matrices, lists and their entries, curves, loads, words. \
              Of two logicals, which are always both computed, it tells whether both hold.",
    usage: &[
        "BOTH = A ET B",
        "MESH = MESH ET OTHER 'TELQUEL'",
        "CHPOINT = CHPOINT ET OTHER 'NOER'",
        "WORD = ET WORD OTHER",
        "ALL = ET ESCLAVE_TABLE|LISTOBJE",
    ],
    example: "@CHECK (NON (ET VRAI FAUX)) ;\n@CHECK (EGA ((LECT 1 2) ET 3) (LECT 1 2 3)) ;",
    run: et,
};

pub const ETG: Operator = Operator {
    name: "ETG",
    summary: "Joins all the objects that a table holds at integer indices, or those of a LISTOBJE.",
    usage: &["ALL = ETG TABLE|LISTOBJE"],
    example: "T = TABLE 'ESCLAVE' ; T . 1 = LECT 1 ; T . 2 = LECT 2 3 ;\n@CHECK (DIME (ETG T)) 3 ;",
    run: |args, world| Ok(all_joined(&args.one_of(&[Kind::Table, Kind::Objects])?, world)?.into()),
};

fn et(args: &mut Args, world: &mut World) -> Result<Values> {
    let as_given = args.word_as(|word| word.agrees_with("TELQUEL", 7).then_some(())).is_some();
    let left = args.any().ok_or_else(|| args.missing("two objects"))?;
    if matches!(left, Object::Table(_) | Object::Objects(_)) && args.visible().next().is_none() {
        return Ok(all_joined(&left, world)?.into());
    }
    let right = args.any().ok_or_else(|| args.missing("two objects"))?;
    Ok(match (&left, &right, mesh_of(&left, world).zip(mesh_of(&right, world))) {
        (.., Some((left, right))) => meshes(&left, &right, as_given || args.flag("TELQUEL"))?.into(),
        (Object::NodeField(left), Object::NodeField(right), _) if args.flag("NOER") => {
            left.joined(right, true, &world.nodes)?.into()
        }
        _ => joined(&left, &right, world).map_err(|error| error.at(args.span()))?.into(),
    })
}

fn mesh_of(object: &Object, world: &World) -> Option<Arc<Mesh>> {
    object.get::<Mesh>().or_else(|| Some(Arc::new(Mesh::point(object.get::<NodeId>()?, world.options.colour))))
}

fn meshes(left: &Mesh, right: &Mesh, as_given: bool) -> Result<Mesh> {
    check_size((left.cell_count() + right.cell_count()) as f64)?;
    Ok(edit::joined(left, right, as_given))
}

/// ET of two objects.
pub fn joined(left: &Object, right: &Object, world: &World) -> Result<Object> {
    if let Some((left, right)) = mesh_of(left, world).zip(mesh_of(right, world)) {
        return Ok(meshes(&left, &right, false)?.into());
    }
    Ok(match (left, right) {
        (Object::Logical(left), Object::Logical(right)) => (left & right).into(),
        (Object::NodeField(left), Object::NodeField(right)) => left
            .joined(right, false, &world.nodes)
            .map_err(|error| {
                Error::from(error)
                    .help("to add two fields whatever their natures, use +; to set a nature, CHAN 'ATTRIBUT'")
            })?
            .into(),
        (Object::ElementField(left), Object::ElementField(right)) => left.joined(right)?.into(),
        (Object::Model(left), Object::Model(right)) => left.joined(right)?.into(),
        (Object::Matrix(left), Object::Matrix(right)) => left.joined(right).into(),
        (Object::Evolution(left), Object::Evolution(right)) => {
            let titled = if left.curves.is_empty() { right } else { left };
            titled.with_curves([&left.curves[..], &right.curves].concat()).into()
        }
        (Object::Load(left), Object::Load(right)) => Load { parts: [&left.parts[..], &right.parts].concat() }.into(),
        (Object::Tuples(left), Object::Tuples(right)) => left.joined(right)?.into(),
        (Object::Table(left), Object::Table(right)) => tables(left, right, world)?.into(),
        (&Object::Integer(left), &Object::Integer(right)) => vec![left, right].into(),
        (Object::Integers(_), Object::Real(_) | Object::Reals(_)) => {
            joined(&left.reals().unwrap_or_default().into(), right, world)?
        }
        (Object::Real(_) | Object::Reals(_), Object::Integers(_)) => {
            joined(left, &right.reals().unwrap_or_default().into(), world)?
        }
        _ => return crate::ops::pictures::joined(left, right).map_or_else(|| lists_or_scalars(left, right), Ok),
    })
}

fn lists_or_scalars(left: &Object, right: &Object) -> Result<Object> {
    if let Some((left, right)) = left.get::<f64>().zip(right.get::<f64>()) {
        return Ok(vec![left, right].into());
    }
    if let Some((left, right)) = left.as_word().zip(right.as_word()) {
        check_size((left.len() + right.len()) as f64)?;
        return Ok(format!("{left}{right}").into());
    }
    match (left.as_list(), right.as_list()) {
        (Some(list), _) if right.kind() != Kind::Objects || left.kind() == Kind::Objects => {
            list.inserted(list.count(), right)
        }
        (_, Some(list)) => list.inserted(0, left),
        _ => bail!("ET cannot join {} and {}", left.describe(), right.describe()),
    }
}

fn all_joined(holder: &Object, world: &World) -> Result<Object> {
    let objects = match holder {
        Object::Table(table) => table.numbered().into_iter().map(|(_, object)| object).collect(),
        list => list.as_list().map(AnyList::items).unwrap_or_default(),
    };
    let (first, others) = objects.split_first().ok_or_else(|| Error::new("there is nothing to join"))?;
    let first = mesh_of(first, world).map_or_else(|| first.clone(), Object::from);
    others.iter().try_fold(first, |all, object| joined(&all, object, world))
}

/// Two modal bases or two tables of static links: the entries of the second are numbered after those of the first.
fn tables(left: &Table, right: &Table, world: &World) -> Result<Table> {
    let appended = |left: &Table, right: &Table| -> Result<Table> {
        let (both, last) = (left.copy(), left.numbered().last().map_or(0, |entry| entry.0));
        (last.saturating_add(1)..).zip(right.numbered()).for_each(|(index, (_, entry))| both.set(index, entry));
        if let Some((own, added)) = left.maybe::<Mesh>("MAILLAGE")?.zip(right.maybe::<Mesh>("MAILLAGE")?) {
            both.set("MAILLAGE", joined(&own.into(), &added.into(), world)?);
        }
        Ok(both)
    };
    match left.subtype().filter(|_| left.subtype() == right.subtype()).as_deref() {
        Some("LIAISONS_STATIQUES") => appended(left, right),
        Some("BASE_MODALE") => {
            let both = left.copy();
            both.set("MODES", appended(&left.take::<Table>("MODES")?, &right.take::<Table>("MODES")?)?);
            Ok(both)
        }
        _ => bail!("ET joins two tables only if both have the subtype BASE_MODALE, or LIAISONS_STATIQUES"),
    }
}
