use gibi_formats::save::{self, Part};

use super::{disk, snapshot};
use crate::ops::prelude::*;
use crate::world::Namespace;

pub const SAUVER: Operator = Operator {
    name: "SAUVER",
    summary: "Saves variables, or all of them, in the file that OPTI SAUV names. Each call adds to the earlier ones.",
    usage: &["SAUV (VARIABLES) ('LABEL' LABEL) ('MUET') ('FORMAT') ;"],
    example: "T = TABL ; T . 'ITSELF' = T ; T . 1 = PROG 1. 2. ;
OPTI SAUV 'state.sauv' ; SAUV T ; OUBL T ;
OPTI REST 'state.sauv' ; REST ;
@CHECK (EXTR T . 'ITSELF' . 1 2) 2. ;",
    run: sauv,
};

pub const RESTITUER: Operator = Operator {
    name: "RESTITUER",
    summary: "Gives back the variables and options of the file that OPTI REST names: the last ones, or those at a label.",
    usage: &["REST ('LABEL' LABEL) ('FORMAT') ;"],
    example: "OPTI SAUV 'state.sauv' ;
X = 1 ; SAUV X 'LABEL' 'early' ;
X = 2 ; SAUV X ;
OPTI REST 'state.sauv' ; REST 'LABEL' 'early' ;
@CHECK X 1 ;",
    run: rest,
};

fn sauv(args: &mut Args, world: &mut World) -> Result<Values> {
    let (mut named, mut unnamed, mut label, mut is_quiet) = (Vec::new(), Vec::new(), None, false);
    while let Some(item) = args.item_where(|_| true) {
        let variables = &mut world.variables;
        let assigned = item.name.filter(|&name| variables.assigned_at(name).is_some());
        match (assigned.map(|name| (name, variables.spelling(name).clone())), item.object) {
            (Some((name, spelling)), object) if variables.intern(Namespace::Deck, &spelling) == name => {
                named.push((spelling, object))
            }
            (None, Object::Word(word)) if word.is("LABE") => label = Some(args.take::<Word>()?),
            (None, Object::Word(word)) if word.is("MUET") || word.is("FORM") => is_quiet |= word.is("MUET"),
            (None, Object::Word(word)) => return Err(args.error(format!("SAUV finds no variable named {word}"))),
            (_, object) => unnamed.push(object),
        }
    }
    if named.is_empty() && unnamed.is_empty() {
        let lasting =
            world.variables.assigned().filter(|(_, object)| !matches!(object, Object::Cancelled | Object::Block(_)));
        named.extend(lasting.map(|(name, object)| (name.clone(), object.clone())));
    }
    let file = world.options.file("SAUV");
    let (path, mut variables) = (file.path.clone(), file.saved.clone());
    let earlier = if file.has_labels {
        std::fs::read(&path).map_err(|error| disk::unreadable(&path, error))?
    } else {
        Vec::new()
    };
    snapshot::set_all(&mut variables, named.into_iter(), true);
    let body = snapshot::encode(&mut variables, &unnamed, world)?;
    if variables.is_empty() && !unnamed.is_empty() {
        bail!("no variable holds what SAUV is given, so REST could not give it back");
    }
    let mut parts = if earlier.is_empty() {
        Vec::new()
    } else {
        save::read(&earlier).map_err(|error| disk::unreadable(&path, error))?
    };
    parts.retain(|part| !part.label.is_empty());
    parts.push(Part { label: label.as_deref().unwrap_or_default().trim(), body: body.bytes() });
    save::write(&path, &parts).map_err(|error| disk::unwritable(&path, error))?;
    if !is_quiet && world.options.echo() > 0 {
        world.print(format!("Variables saved in {}: {}", path.display(), variables.len()));
    }
    let file = world.options.file("SAUV");
    (file.saved, file.has_labels) = (variables, parts.iter().any(|part| !part.label.is_empty()));
    Ok(Values::none())
}

fn rest(args: &mut Args, world: &mut World) -> Result<Values> {
    let mut label = None;
    while let Some(keyword) = args.keyword(&["FORMAT", "LABEL"]) {
        if keyword == "LABEL" {
            label = args.maybe::<Word>().filter(|label| !label.trim().is_empty());
        }
    }
    let path = world.options.file("REST").path.clone();
    let file = std::fs::read(&path).map_err(|error| disk::unreadable(&path, error))?;
    let parts = save::read(&file).map_err(|error| disk::unreadable(&path, error))?;
    let part = match &label {
        None => parts.last().ok_or_else(|| disk::unreadable(&path, "it is empty"))?,
        Some(label) => parts.iter().find(|part| part.label == label.trim()).ok_or_else(|| {
            let labels = parts.iter().map(|part| part.label).filter(|label| !label.is_empty());
            args.error(format!("{} has no label {label}", path.display())).suggesting(label, labels)
        })?,
    };
    for (name, object) in snapshot::decode(part.body, world).map_err(|error| disk::unreadable(&path, &error.message))? {
        let name = world.variables.intern(Namespace::Deck, &name);
        world.variables.set(name, object, args.span());
    }
    Ok(Values::none())
}
