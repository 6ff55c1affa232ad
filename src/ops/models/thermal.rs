//! The words of MODE that follow THERMIQUE.

use gibi_elements::Physics;
use gibi_elements::thermal::{Conductivity, Skin, Source, Thermal};

use super::mode::{Options, word_among};
use crate::ops::prelude::*;

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "CONDUCTION", "ISOTROPE", "ORTHOTROPE", "ANISOTROPE", "PHASE", "CONVECTION", "INFERIEURE", "SUPERIEURE",
    "SOURCE", "GAUSSIENNE", "ISOTROPE_TRANSVERSE", "ADVECTION", "RAYONNEMENT",
];

/// `words` are those that were read already. The others come in any order.
pub fn thermal(mut words: Vec<&'static str>, args: &mut Args, options: &mut Options) -> Result<Physics> {
    loop {
        options.read(args, Physics::Thermal(Thermal::PhaseChange))?;
        let Some(word) = word_among(args, WORDS) else { break };
        if word == "RAYONNEMENT" && words.iter().all(|&word| word == "ISOTROPE") {
            return super::radiation::radiation(args, options);
        }
        if word == "ADVECTION" {
            return Err(Error::not_built(format!("THERMIQUE {word}")).at(args.span()));
        }
        words.push(word);
    }
    let has = |word| words.contains(&word);
    let thermal = if has("CONVECTION") {
        Thermal::Convection(skin(&words, options, args)?)
    } else if has("SOURCE") {
        let gaussian = if has("ISOTROPE_TRANSVERSE") { Source::Elongated } else { Source::Gaussian };
        Thermal::Source(if has("GAUSSIENNE") { gaussian } else { Source::Given })
    } else {
        let conductivity = Conductivity::ALL.into_iter().rfind(|conductivity| has(conductivity.keyword()));
        Thermal::Conduction {
            conductivity: conductivity.unwrap_or(Conductivity::Isotropic),
            changes_phase: has("PHASE"),
        }
    };
    let keywords = thermal.keywords();
    match words.iter().find(|&&word| word != "ISOTROPE" && !keywords.contains(&word)) {
        Some(word) => Err(args.error(format!("{word} does not go with {}", keywords.join(" ")))),
        None => Ok(Physics::Thermal(thermal)),
    }
}

fn skin(words: &[&str], options: &Options, args: &Args) -> Result<Skin> {
    let named =
        [Skin::Lower, Skin::Upper].into_iter().find(|skin| skin.keyword().is_some_and(|word| words.contains(&word)));
    if named.is_none() && options.elements.iter().any(|element| element.starts_with("COQ")) {
        return Err(args.missing("the face of the shells that exchanges: INFERIEURE or SUPERIEURE"));
    }
    Ok(named.unwrap_or(Skin::Solid))
}

/// What follows CHANGEMENT_PHASE.
pub fn phase_change(args: &mut Args) -> Result<Physics> {
    if word_among(args, &["SOLUBILITE"]).is_some() {
        return Err(Error::out_of_scope("CHANGEMENT_PHASE SOLUBILITE", "chemistry"));
    }
    word_among(args, &["PARFAIT"]);
    if args.flag("INCO") && !(args.flag("T") && args.flag("Q")) {
        return Err(Error::not_built("CHANGEMENT_PHASE of other unknowns than 'T' 'Q'"));
    }
    Ok(Physics::Thermal(Thermal::PhaseChange))
}
