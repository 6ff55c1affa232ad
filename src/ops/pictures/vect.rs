use gibi_elements::Model;
use gibi_mesh::{Colour, Mode};
use gibi_plot::{ArrowSet, Arrows, displacement_names, force_names};

use super::subjects::found;
use crate::ops::prelude::*;

pub const VECTEUR: Operator = Operator {
    name: "VECTEUR",
    summary: "Arrows, for TRAC. With a negative amplification they end at their points; with none they fit the picture.",
    usage: &[
        "ARROWS = VECT CHPOINT (AMPLIFICATION) ('DEPL' | 'FORC' | COMPONENTS | X_NAME Y_NAME (Z_NAME)) (COLOUR)",
        "ARROWS = VECT PRINCIPAL_VALUES|INTERNAL_VARIABLES (GEOMETRY) MODEL (AMPLIFICATION) (COMPONENT) (COLOURS)",
        "ARROWS = VECT MCHAML (GEOMETRY) MODEL (AMPLIFICATION) COMPONENTS (COLOURS)",
    ],
    example: "OPTI DIME 2 ELEM SEG2 ;
BAR = DROI 4 (0. 0.) (5. 0.) ;
LOAD = VECT (MANU 'CHPO' BAR 1 'FY' -10.) 0.1 'FX' 'FY' 'ROUG' ;
@CHECK (TYPE LOAD) 'VECTEUR' ;",
    run: |args, world| match args.maybe::<NodeField>() {
        Some(field) => on_nodes(&field, args, world),
        None if args.has::<ElementField>() => on_cells(&*args.take::<ElementField>()?, args, world),
        None => Err(args.missing("a CHPOINT or a MCHAML")),
    },
};

/// The colours of the first, second and third set of arrows on cells.
const DIRECTION_COLOURS: [&str; 3] = ["ROUG", "VERT", "BLEU"];

fn on_nodes(field: &NodeField, args: &mut Args, world: &mut World) -> Result<Values> {
    let mode = world.options.mode;
    let (mut amplification, mut colour, mut names) = (None, None, None);
    while found(&mut amplification, || args.maybe::<f64>())
        || found(&mut names, || args.maybe::<List<Name>>().map(|list| list.to_vec()))
        || found(&mut colour, || args.colour())
        || found(&mut names, || component_words(field, mode, args))
    {}
    let is_held = |names: &Vec<Name>| names.iter().any(|&name| field.column(name).is_some());
    let mut triples: Vec<_> = match names {
        Some(names) => vec![names],
        None => [displacement_names(mode), force_names(mode)].into_iter().filter(is_held).collect(),
    };
    if triples.is_empty() && field.columns.len() == mode.dimension() {
        triples.push(field.names().collect());
    }
    if !triples.iter().any(is_held) && !field.columns.is_empty() {
        world.warn(format!("VECT finds nothing to draw among the components {}", Name::listed(field.names())));
    }
    let colour = colour.unwrap_or(world.options.colour);
    let set = |names: &Vec<Name>| ArrowSet { amplification, colour, ..ArrowSet::on_nodes(field, names) };
    Ok(Arrows(triples.iter().map(set).collect()).into())
}

fn component_words(field: &NodeField, mode: Mode, args: &mut Args) -> Option<Vec<Name>> {
    if let Some(keyword) = args.keyword(&["DEPL", "FORC"]) {
        return Some(if keyword == "DEPL" { displacement_names(mode) } else { force_names(mode) });
    }
    let is_component = |word: &Word| {
        let has_other_meaning = word.operator().is_some() || Colour::NAMES.iter().any(|colour| word.is(colour));
        !has_other_meaning || field.column(word.name()).is_some()
    };
    let words = std::iter::from_fn(|| args.word_as(|word| is_component(word).then(|| word.name())));
    Some(words.take(3).collect::<Vec<_>>()).filter(|names| !names.is_empty())
}

fn on_cells(field: &ElementField, args: &mut Args, world: &World) -> Result<Values> {
    let names = field.names();
    let (mut amplification, mut only, mut components, mut colours) = (None, None, None, None);
    let has = |name: Name| name.rank_in(names.iter().copied()).is_some();
    while found(&mut amplification, || args.maybe::<f64>())
        || found(&mut colours, || args.take_where(|list| colours_of(list).is_some()).and_then(|list| colours_of(&list)))
        || found(&mut components, || args.maybe::<List<Name>>().map(|list| list.to_vec()))
        || args.maybe::<ElementField>().is_some()
        || args.maybe::<Model>().is_some()
        || found(&mut only, || args.word_as(|word| has(word.name()).then(|| word.name())))
        || found(&mut colours, || args.colour().map(|colour| vec![colour]))
    {}
    let dimension = world.options.mode.dimension();
    let mut arrows = Arrows(match components {
        Some(components) => listed(field, &components, dimension).map_err(|error| error.at(args.span()))?,
        None => directions(field, dimension).ok_or_else(|| {
            args.missing("a LISTMOTS of components, unless the field holds principal values or crack normals")
        })?,
    });
    let by_default = || DIRECTION_COLOURS.iter().filter_map(|&name| Colour::named(name)).collect();
    let colours: Vec<_> = colours.unwrap_or_else(by_default);
    arrows.0.iter_mut().zip(colours.iter().cycle()).for_each(|(set, &colour)| set.colour = colour);
    arrows.0.retain(|set| only.is_none_or(|name| name.resembles(Name::new(&set.label))));
    let amplification = amplification.unwrap_or_else(|| arrows.fitted_to_cells(&world.nodes));
    arrows.0.iter_mut().for_each(|set| set.amplification = Some(amplification));
    Ok(arrows.into())
}

fn colours_of(list: &Object) -> Option<Vec<Colour>> {
    list.get::<List<Name>>()
        .filter(|list| !list.is_empty())?
        .to_vec()
        .into_iter()
        .map(|name| Colour::named(name.short().as_str()))
        .collect()
}

/// One set for each two or three names.
fn listed(field: &ElementField, components: &[Name], dimension: usize) -> Result<Vec<ArrowSet>> {
    let names = field.names();
    if let Some(absent) = components.iter().find(|name| name.rank_in(names.iter().copied()).is_none()) {
        let error = Error::new(format!("the field has no component {absent}"));
        return Err(error.suggesting(absent.as_str(), names.iter().map(Name::as_str)));
    }
    let Some(width) = [dimension, 3].into_iter().find(|width| components.len().is_multiple_of(*width)) else {
        bail!("VECT needs {dimension} components for each vector, and the list has {}", components.len());
    };
    Ok(components.chunks(width).map(|names| ArrowSet::on_cells(field, names)).collect())
}

/// The principal directions of a tensor, or the cracks among internal variables.
fn directions(field: &ElementField, dimension: usize) -> Option<Vec<ArrowSet>> {
    let names = field.names();
    let held = |text: String| Some(Name::new(&text)).filter(|name| names.contains(name));
    let along_axes = |name_of: &dyn Fn(char) -> String| -> Option<Vec<Name>> {
        "XYZ".chars().take(dimension).map(|axis| held(name_of(axis))).collect()
    };
    let principal = |rank: usize| {
        let value = names.iter().find(|name| name.as_str().ends_with(&format!("{rank}{rank}")))?;
        Some(ArrowSet::principal(field, *value, &along_axes(&|axis| format!("CO{axis}{rank}"))?))
    };
    let crack = |rank: usize| {
        let opening = [format!("W{rank}MA"), format!("OUV{rank}"), format!("W{rank}")].into_iter().find_map(held)?;
        let normal = ["VF", "VI"].iter().find_map(|prefix| along_axes(&|axis| format!("{prefix}{rank}{axis}")))?;
        Some(ArrowSet::cracks(field, opening, &normal))
    };
    let sets: Vec<_> = (1..=dimension).filter_map(|rank| principal(rank).or_else(|| crack(rank))).collect();
    (!sets.is_empty()).then_some(sets)
}
