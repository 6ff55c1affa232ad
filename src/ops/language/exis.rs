use crate::objects::Instance;
use crate::ops::prelude::*;

pub const EXISTE: Operator = Operator {
    name: "EXISTE",
    summary: "Whether a name has a value, or an object holds something. A name never assigned is a word, so it exists.",
    usage: &[
        "LOGICAL = EXIS NAME",
        "LOGICAL = EXIS NAME*'TYPE'",
        "LOGICAL = EXIS PATH*'FICHIER'",
        "LOGICAL = EXIS TABLE|OBJECT INDEX (INNER_INDICES)",
        "LOGICAL = EXIS FIELD|NUAGE COMPONENT",
        "LOGICAL = EXIS CHARGEME NAME|'LIBRE'|'LIE'|'MOBILE'",
        "LOGICAL = EXIS MCHAML MESH",
        "LOGICAL = EXIS MODEL 'FORM'|'CONS'|'ELEM'|'MATE' WORDS",
        "LOGICAL = EXIS LIST ITEM (TOLERANCE)",
        "LOGICALS = EXIS LISTMOTS LISTMOTS ('ET'|'OU')",
    ],
    example: "T = TABLE ; T . 'A' = TABLE ; T . 'A' . 1 = 0 ;
@CHECK (EXIS T 'A' 1) ;
@CHECK (NON (EXIS T 'A' 2)) ;
@CHECK (EXIS T*'TABLE') ;",
    run: exis,
};

fn exis(args: &mut Args, _: &mut World) -> Result<Values> {
    let subject = args.any().ok_or_else(|| args.missing("a name or an object"))?;
    let star_then_word = args.front().and_then(Object::as_word).is_some_and(|word| word.as_str() == "*");
    if star_then_word && args.remaining().nth(1).is_some_and(Object::is_verb) {
        let wanted = (args.any(), args.take::<Word>()?).1;
        let is_file = || subject.as_word().is_some_and(|path| std::path::Path::new(path.as_str()).exists());
        return Ok(
            if wanted.as_str() == "FICHIER" { is_file() } else { Kind::named(&wanted) == Some(subject.kind()) }.into()
        );
    }
    let found = match &subject {
        _ if args.is_empty() => subject.kind() != Kind::Cancelled,
        Object::Table(table) | Object::Instance(Instance(table)) => has_entry(table, args),
        Object::NodeField(field) => field.column(args.take::<Word>()?.name()).is_some(),
        Object::ElementField(field) => {
            match args.maybe::<Mesh>().or_else(|| Some(Arc::new(args.maybe::<gibi_elements::Model>()?.mesh()))) {
                Some(mesh) => mesh.zones().iter().any(|cells| field.restricted(cells).next().is_some()),
                None => args.take::<Word>()?.name().rank_in(field.names().into_iter()).is_some(),
            }
        }
        Object::Model(model) => crate::ops::models::exists(model, args)?,
        Object::Integers(list) => list.to_vec().contains(&args.take::<i64>()?),
        Object::Reals(list) => {
            let (wanted, tolerance) = (args.take::<f64>()?, args.maybe::<f64>().unwrap_or(0.0));
            list.with(|values| values.iter().any(|value| (value - wanted).abs() <= tolerance))
        }
        Object::Load(load) => match args.take::<Word>()? {
            word if word.is("LIBRE") || word.is("LIE") => load.parts.iter().any(|part| part.free == word.is("LIBRE")),
            word if word.as_str() == "MOBILE" => load.parts.iter().any(|part| part.motion.is_some()),
            word => load.names().contains(&word.name().short()),
        },
        Object::Tuples(tuples) => args.take::<Word>()?.name().rank_in(tuples.names()).is_some(),
        Object::Words(list) => return has_words(&list.to_vec(), args),
        other => other.kind() != Kind::Cancelled,
    };
    Ok(found.into())
}

/// Follows the indices into inner tables. After a miss, the remaining indices are dropped.
fn has_entry(table: &Table, args: &mut Args) -> bool {
    let mut entry = args.any().and_then(|index| table.get(&index));
    let continues_phrase = |next: &Object| next.as_word().is_some_and(|word| word.is("ET") || word.is("OU"));
    while args.front().is_some_and(|next| !continues_phrase(next)) {
        let index = args.any().unwrap_or_default();
        entry = entry.and_then(|inner| inner.get::<Table>()?.get(&index));
    }
    entry.is_some()
}

fn has_words(known: &[Name], args: &mut Args) -> Result<Values> {
    let is_known = |name: Name| name.rank_in(known.iter().copied()).is_some();
    let mut joint = args.has::<List<Name>>().then(|| args.keyword(&["ET", "OU"])).flatten();
    if joint.is_none() && args.remaining().nth(1).is_some_and(|second| second.kind() == Kind::Words) {
        joint = args.keyword(&["ET", "OU"]);
    }
    let Some(wanted) = args.maybe::<List<Name>>() else { return Ok(is_known(args.take::<Word>()?.name()).into()) };
    let mut answers = wanted.to_vec().into_iter().map(is_known);
    Ok(match joint {
        Some("ET") => answers.all(|found| found).into(),
        Some(_) => answers.any(|found| found).into(),
        None => answers.collect(),
    })
}
