//! The words of MODE that follow RAYONNEMENT.

use gibi_elements::thermal::radiation::{Outlook, Radiation, Towards};
use gibi_elements::thermal::{Skin, Thermal};
use gibi_elements::{Model, Physics, Recipe};

use super::mode::{Options, word_among};
use crate::ops::prelude::*;

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "INFINI", "FAC_A_FAC", "CAVITE", "INFERIEURE", "SUPERIEURE", "ISOTROPE", "FERME", "SYMETRIE", "SYMETRIQUE",
    // Obstacles and CABS are found without being told, and PASAPAS has one method.
    "CONVEXE", "CVXE", "ABSO", "FAC_FORME",
];

pub fn radiation(args: &mut Args, options: &mut Options) -> Result<Physics> {
    let mut radiation = Radiation { towards: None, skin: Skin::Solid, is_closed: false };
    loop {
        let physics = Physics::Thermal(Thermal::Radiation(radiation));
        options.read(args, physics)?;
        // The surfaces of a gap, and the segments between them, say nothing that its links do not.
        args.all::<Mesh>();
        if let Some(links) = args.maybe::<Model>() {
            options.outlook.links = Model::clone(&links);
        }
        let Some(word) = word_among(args, WORDS) else { return Ok(physics) };
        match word {
            "FERME" => radiation.is_closed = true,
            "INFERIEURE" => radiation.skin = Skin::Lower,
            "SUPERIEURE" => radiation.skin = Skin::Upper,
            "SYMETRIE" | "SYMETRIQUE" => options.outlook.mirrors.push(args.all::<NodeId>()),
            _ => {
                let named = Towards::ALL.into_iter().find(|towards| towards.keyword() == word);
                if let Some(other) = radiation.towards.filter(|&other| named.is_some_and(|named| named != other)) {
                    return Err(args.error(format!("{word} does not go with {}", other.keyword())));
                }
                radiation.towards = named.or(radiation.towards);
            }
        }
    }
}

/// Shells radiate by both skins unless one is named, and each skin is a zone.
pub fn radiating_model(mesh: &Mesh, recipe: Recipe, radiation: Radiation, options: &Options) -> Result<Model> {
    let is_shell = options.elements.iter().any(|element| element.starts_with("COQ"));
    let skins =
        if is_shell && radiation.skin == Skin::Solid { &[Skin::Lower, Skin::Upper][..] } else { &[radiation.skin] };
    let mut model = Model::default();
    for &skin in skins {
        let physics = Physics::Thermal(Thermal::Radiation(Radiation { skin, ..radiation }));
        model.zones.extend(Model::new(mesh, &Recipe { physics, ..recipe.clone() }, &options.elements)?.zones);
    }
    let mut outlook = options.outlook.clone();
    if outlook.links.zones.is_empty() && radiation.towards == Some(Towards::Face) {
        outlook.links = model.keeping(|zone| zone.spans_a_gap());
    }
    check(&outlook, radiation, skins[0], recipe.mode.dimension())?;
    model.zones.iter_mut().for_each(|zone| Arc::make_mut(zone).outlook = outlook.clone());
    Ok(model)
}

fn check(outlook: &Outlook, radiation: Radiation, skin: Skin, dimension: usize) -> Result<()> {
    if outlook.mirrors.iter().any(|points| points.len() != dimension) {
        bail!("SYMETRIE needs {dimension} POINTs, on the line or the plane of symmetry");
    }
    let links = &outlook.links.zones;
    match radiation.towards {
        Some(Towards::Face) if skin != Skin::Solid => {
            Err(Error::not_built("FAC_A_FAC between shells, which CAVITE can replace,"))
        }
        Some(Towards::Face) if links.is_empty() || !links.iter().all(|zone| zone.spans_a_gap()) => {
            bail!(
                "FAC_A_FAC needs the THERMIQUE CONVECTION model of the cells that RACC or LIAI makes between the faces"
            )
        }
        Some(towards @ (Towards::Face | Towards::Infinity)) if radiation.is_closed || !outlook.mirrors.is_empty() => {
            bail!("FERME and SYMETRIE describe a CAVITE, and do not go with {}", towards.keyword())
        }
        _ => Ok(()),
    }
}
