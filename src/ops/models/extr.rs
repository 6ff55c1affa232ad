//! EXTR and EXIS of a model.

use gibi_elements::{Model, ModelZone, Moduli, Physics, Quantity, integrals, variation};
use indexmap::IndexSet;

use crate::ops::prelude::*;

const SELECTORS: &[&str] = &["FORM", "CONS", "ELEM", "COMP", "MATE", "NON_LOCAL"];
const LISTS: &[&str] =
    &["GEOM", "CONT", "DEFO", "DEIN", "DEPL", "FORC", "GRAD", "GRAF", "CONP", "TEMP", "VARI", "KTAN", "NLOC"];

/// The names that a word of EXTR stands for.
pub fn component_names(zone: &ModelZone, keyword: &str) -> Vec<Name> {
    let components = zone.components();
    let of_parameters =
        |parameters: &[gibi_laws::Parameter]| parameters.iter().map(|parameter| Name::new(parameter.name)).collect();
    let unknowns = || zone.layout.dofs().iter().map(|dof| dof.1);
    match keyword {
        "DEPL" => unknowns().map(|unknown| unknown.primal).collect::<IndexSet<_>>().into_iter().collect(),
        "FORC" => unknowns().map(|unknown| unknown.dual).collect::<IndexSet<_>>().into_iter().collect(),
        "GRAD" => components.names(Quantity::Gradient),
        "MATE" => of_parameters(&zone.material_parameters()),
        "GEOM" => of_parameters(zone.formulation.characteristics()),
        "TEMP" if zone.thermal().is_some() => components.names(Quantity::Value),
        "TEMP" if !matches!(zone.physics, Physics::Pressure) => vec![Name::new("T")],
        _ if !zone.is_mechanical() => Vec::new(),
        "CONT" => components.stresses.clone(),
        "DEFO" => components.strains.clone(),
        "DEIN" => components.inelastic_strains.clone(),
        "VARI" => zone.variables(),
        "KTAN" => Moduli::tangent_names(components.stresses.len()),
        "CONP" => gibi_elements::results::tensors::PRINCIPAL_NAMES.to_vec(),
        _ => Vec::new(),
    }
}

/// The words that describe a zone under a selector.
fn words_of<'a>(zone: &'a ModelZone, selector: &str) -> Vec<&'a str> {
    match selector {
        "FORM" => zone.physics.keywords()[..1].to_vec(),
        "CONS" => vec![&zone.constituent],
        "ELEM" => vec![zone.element.name],
        "COMP" | "MATE" => zone.physics.keywords()[1..].to_vec(),
        _ => Vec::new(),
    }
}

/// The zones that any of the following words describes.
fn selected(model: &Model, selector: &str, args: &mut Args) -> Result<Model> {
    let mut wanted = vec![args.take::<Word>()?];
    wanted.extend(std::iter::from_fn(|| args.word_as(|word| (!word.is("ET") && !word.is("OU")).then(|| word.clone()))));
    Ok(model
        .keeping(|zone| words_of(zone, selector).iter().any(|own| wanted.iter().any(|word| word.agrees_with(own, 16)))))
}

fn listed(model: &Model, names: impl Fn(&ModelZone) -> Vec<Name>) -> Values {
    model.zones.iter().flat_map(|zone| names(zone)).collect::<IndexSet<_>>().into_iter().collect::<List<_>>().into()
}

/// What follows `EXTR MODEL`.
pub fn extracted(model: &Model, args: &mut Args) -> Result<Values> {
    Ok(match args.choice(&[&["MAIL", "ZONE", "PARA", "LOIS"], SELECTORS, LISTS].concat())? {
        "MAIL" => model.mesh().into(),
        "ZONE" => {
            let alone = model.zones.iter().map(|zone| Model { zones: vec![zone.clone()] });
            Table::from_iter(
                (1_i64..).zip(alone.flat_map(|part| [Object::from(part.mesh()), part.into()].into_iter().rev())),
            )
            .into()
        }
        "PARA" => List::new(
            args.maybe::<ElementField>().map(|material| variation::parameters(model, &material)).unwrap_or_default(),
        )
        .into(),
        "LOIS" => model.keeping(|zone| zone.law().is_some()).into(),
        "MATE" if args.peek_word().is_none() || args.has::<ElementField>() => match args.maybe::<ElementField>() {
            Some(field) => components_of(model, &["MATE", "GEOM"], &field)?.into(),
            None => listed(model, |zone| component_names(zone, "MATE")),
        },
        selector if SELECTORS.contains(&selector) && args.peek_word().is_none() => {
            listed(model, |zone| words_of(zone, selector).into_iter().map(Name::new).collect())
        }
        selector if SELECTORS.contains(&selector) => selected(model, selector, args)?.into(),
        list => match args.maybe::<ElementField>() {
            Some(field) => components_of(model, &[list], &field)?.into(),
            None => listed(model, |zone| component_names(zone, list)),
        },
    })
}

/// The part of a field that holds the components which these words name on each zone.
fn components_of(model: &Model, keywords: &[&str], field: &ElementField) -> Result<ElementField> {
    let mut parts = Vec::new();
    for zone in &model.zones {
        let names: Vec<_> = keywords.iter().flat_map(|keyword| component_names(zone, keyword)).collect();
        for mut part in integrals::restricted_to_zone(field, zone)? {
            part.columns.retain(|column| names.contains(&column.name));
            parts.extend((!part.columns.is_empty()).then_some(part));
        }
    }
    Ok(field.with_zones(parts))
}

/// What follows `EXIS MODEL`.
pub fn exists(model: &Model, args: &mut Args) -> Result<bool> {
    let selector = args.choice(SELECTORS)?;
    Ok(!selected(model, selector, args)?.zones.is_empty())
}
