//! Finding entries of lists, and dropping them.

use gibi_series::order::Finder;

use super::sort_keys;
use crate::ops::prelude::*;

pub const POSITION: Operator = Operator {
    name: "POSITION",
    summary: "Where entries first stand in a list, or 0. Reals match to rounding unless a tolerance is given.",
    usage: &[
        "POSITION = POSI ITEM|LIST 'DANS' LIST (TOLERANCE) ('NOCA')",
        "POSITIONS = POSI ITEM 'DANS' LIST (TOLERANCE) ('NOCA') 'TOUS'",
    ],
    example: "@CHECK (POSI 'UY' 'DANS' (MOTS 'UX' 'UY')) 2 ;\n@CHECK (EGA (POSI 5 'DANS' (LECT 5 6 5) 'TOUS') (LECT 1 3)) ;",
    run: posi,
};

pub const SAUF: Operator = Operator {
    name: "SAUF",
    summary: "The entries of a list that are not in another. Reals match to rounding unless a tolerance is given.",
    usage: &["REST = LIST SAUF OTHER (TOLERANCE|'NOCA')"],
    example: "@CHECK (EGA ((LECT 1 2 3 2) SAUF (LECT 2)) (LECT 1 3)) ;",
    run: |args, _| {
        let (list, other) = (args.one_of(&SEARCHABLE)?, args.one_of(&SEARCHABLE)?);
        let [keys, unwanted] = sort_keys([&list, &other], args.flag("NOCA"))?;
        let finder = Finder::new(&unwanted, tolerance(&list, args));
        Ok(picked(&list, &Vec::from_iter((0..keys.len()).filter(|&rank| !finder.has(keys[rank])))).into())
    },
};

pub const UNIQUE: Operator = Operator {
    name: "UNIQUE",
    summary: "Lists or meshes with only the first of each entry or cell. Reals match to rounding unless a tolerance is given.",
    usage: &["A B ... = UNIQ LIST|MESH ... (TOLERANCE) ('NOCA')"],
    example: "@CHECK (EGA (UNIQ (LECT 3 1 3)) (LECT 3 1)) ;\n@CHECK (DIME (UNIQ (PROG 1. 1.01 2.) 0.1)) 2 ;",
    run: uniq,
};

const SEARCHABLE: [Kind; 3] = [Kind::Reals, Kind::Integers, Kind::Words];

fn tolerance(list: &Object, args: &mut Args) -> Option<f64> {
    if list.kind() == Kind::Reals { args.maybe::<f64>() } else { Some(0.0) }
}

fn picked(list: &Object, ranks: &[usize]) -> Object {
    list.as_list().map(|list| list.picked(ranks)).unwrap_or_default()
}

fn posi(args: &mut Args, _: &mut World) -> Result<Values> {
    let wanted = args.any().ok_or_else(|| args.missing("what to look for"))?;
    args.choice(&["DANS"])?;
    let list = args.one_of(&SEARCHABLE)?;
    let options: Vec<_> = std::iter::from_fn(|| args.keyword(&["NOCA", "TOUS"])).collect();
    let as_list = match (wanted.get::<f64>(), wanted.as_word()) {
        (Some(number), _) => vec![number].into(),
        (_, Some(word)) => vec![word.name()].into(),
        _ => wanted.clone(),
    };
    let [sought, keys] = sort_keys([&as_list, &list], options.contains(&"NOCA"))?;
    let finder = Finder::new(&keys, tolerance(&list, args));
    let first = |&key: &f64| finder.first(key).map_or(0, |rank| rank as i64 + 1);
    Ok(match (wanted.as_list(), options.contains(&"TOUS")) {
        (None, false) => first(&sought[0]).into(),
        (None, true) => Vec::from_iter(finder.all(sought[0]).into_iter().map(|rank| rank as i64 + 1)).into(),
        (Some(_), false) => Vec::from_iter(sought.iter().map(first)).into(),
        (Some(_), true) => bail!("'TOUS' looks for one item, not for a list of them"),
    })
}

fn uniq(args: &mut Args, _: &mut World) -> Result<Values> {
    let (ignore_case, tolerance) = (args.flag("NOCA"), args.maybe::<f64>());
    let is_subject = |object: &Object| object.kind() == Kind::Mesh || SEARCHABLE.contains(&object.kind());
    let subjects: Vec<_> = std::iter::from_fn(|| args.take_where(is_subject)).collect();
    if subjects.is_empty() {
        return Err(args.missing("a list or a mesh"));
    }
    let distinct = |subject: &Object| -> Result<Object> {
        if let Object::Mesh(mesh) = subject {
            return Ok(gibi_meshers::edit::without_duplicates(mesh).into());
        }
        let [keys] = sort_keys([subject], ignore_case)?;
        Ok(picked(
            subject,
            &Finder::new(&keys, if subject.kind() == Kind::Reals { tolerance } else { Some(0.0) }).distinct(),
        ))
    };
    subjects.iter().map(distinct).collect()
}
