use gibi_elements::formulations::Element;
use gibi_elements::thermal::Thermal;
use gibi_elements::thermal::radiation::Outlook;
use gibi_elements::{Model, Physics, Recipe, StrainMeasure};
use gibi_laws::{Elasticity, LAWS, Law};

use super::radiation::{radiating_model, radiation};
use super::thermal::{phase_change, thermal};
use crate::ops::Pending;
use crate::ops::prelude::*;

pub const MODELISER: Operator = Operator {
    name: "MODELISER",
    summary: "Gives a mesh its elements and its behaviour. `gibi help` lists the laws.",
    usage: &[
        "MODEL = MODE MESH 'MECANIQUE' ('ELASTIQUE' ('ISOTROPE'|'ORTHOTROPE'|'ANISOTROPE'|'UNIDIRECTIONNEL')) (LAW) (OPTIONS)",
        "MODEL = MODE SURFACE 'CHARGEMENT' 'PRESSION'",
        "MODEL = MODE MESH 'THERMIQUE' ('CONDUCTION') ('ISOTROPE'|'ORTHOTROPE'|'ANISOTROPE') ('PHASE') (OPTIONS)",
        "MODEL = MODE SURFACE|LINKS 'THERMIQUE' 'CONVECTION' ('INFERIEURE'|'SUPERIEURE') (OPTIONS)",
        "MODEL = MODE SURFACE 'THERMIQUE' 'RAYONNEMENT' 'INFINI' ('INFERIEURE'|'SUPERIEURE') (OPTIONS)",
        "MODEL = MODE SURFACE 'THERMIQUE' 'RAYONNEMENT' 'FAC_A_FAC' (FACE1 FACE2 SEGMENTS) LINKS_MODEL (OPTIONS)",
        "MODEL = MODE SURFACE 'THERMIQUE' 'RAYONNEMENT' 'CAVITE' ('FERME') ('SYMETRIE' P1 P2 (P3)) ('CONVEXE' 'ABSO' 'FAC_FORME') (OPTIONS)",
        "MODEL = MODE MESH 'THERMIQUE' 'SOURCE' ('GAUSSIENNE' ('ISOTROPE'|'ISOTROPE_TRANSVERSE')) (OPTIONS)",
        "MODEL = MODE MESH 'CHANGEMENT_PHASE' 'PARFAIT' 'INCO' 'T' 'Q'",
        "OPTIONS: (ELEMENTS|'BBAR') ('CONS' NAME) ('DPGE' POINT) ('EPSILON' 'LINEAIRE'|'QUADRATIQUE'|'JAUMANN'|...)",
    ],
    example: "OPTI DIME 2 ELEM QUA4 ;
S = (DROI 2 (0. 0.) (1. 0.)) TRAN 1 (0. 1.) ;
MO = MODE S 'MECANIQUE' 'ELASTIQUE' 'PLASTIQUE' 'PARFAIT' ;
@CHECK (EXIS (EXTR MO 'MATE') 'SIGY') ;",
    run: mode,
};

const FORMULATIONS: &[&str] =
    &["MECANIQUE", "CHARGEMENT", "THERMIQUE", "CONVECTION", "RAYONNEMENT", "CHANGEMENT_PHASE"];
const FORMULATIONS_NOT_BUILT: &[&str] = &["POREUX", "CONTACT", "MELANGE", "LIAISON", "METALLURGIE"];
const OUT_OF_SCOPE: &[(&str, &[&str])] = &[
    ("fluids", &["LIQUIDE", "NAVIER_STOKES", "EULER", "DARCY", "FISSURE", "THERMOHYDRIQUE"]),
    ("magnetism", &["MAGNETODYNAMIQUE"]),
    ("diffusion", &["DIFFUSION"]),
];
const FAMILIES_OF_LAWS: &[&str] =
    &["PLASTIQUE", "FLUAGE", "VISCOPLASTIQUE", "ENDOMMAGEMENT", "PLASTIQUE_ENDOM", "NON_LINEAIRE", "VISCO_EXTERNE"];

/// What may stand anywhere among the words of the behaviour.
#[derive(Default)]
pub(super) struct Options {
    pub elements: Vec<&'static str>,
    pub outlook: Outlook,
    constituent: Option<Word>,
    shared_node: Option<NodeId>,
    strains: Option<&'static str>,
}

fn mode(args: &mut Args, world: &mut World) -> Result<Values> {
    let early = args.maybe_mesh();
    let formulation = formulation(args)?;
    let mesh = early.map_or_else(|| args.mesh(), Ok)?;
    let mut options = Options::default();
    let physics = physics(formulation, args, &mut options)?;
    options.read(args, physics)?;
    if let Some(word) = args.word_as(|word| (!word.is("ET")).then(|| word.clone())) {
        let known = Element::names(physics)
            .chain(LAWS.iter().flat_map(|law| law.keywords))
            .chain(Elasticity::ALL.map(Elasticity::keyword));
        let error = args.error(format!("MODE has nothing called {word} after {}", physics.keywords().join(" ")));
        return Err(error
            .suggesting(&word, known)
            .help("if Cast3M has it, it is not built in gibi yet; `gibi help` lists the laws"));
    }
    if options.strains.is_some() {
        // The option is gone from recent releases, so the deck was written for the old defaults.
        world.defaults.lagrangian = "TOTAL";
    }
    let keyword = options.strains.unwrap_or(world.defaults.strains);
    let strains = StrainMeasure::KEYWORDS
        .iter()
        .position(|known| *known == keyword)
        .map_or(StrainMeasure::Linear, |rank| StrainMeasure::ALL[rank]);
    let constituent = options.constituent.take().map_or_else(|| new_constituent(world), |word| word.as_str().into());
    let shared_node = options.shared_node.or(world.options.generalised_point);
    let recipe = Recipe { constituent, mode: world.options.mode, physics, strains, shared_node };
    if let Physics::Thermal(Thermal::Radiation(radiation)) = physics {
        return Ok(radiating_model(&mesh, recipe, radiation, &options)?.into());
    }
    Ok(Model::new(&mesh, &recipe, &options.elements)?.into())
}

fn physics(formulation: &str, args: &mut Args, options: &mut Options) -> Result<Physics> {
    match formulation {
        "MECANIQUE" => mechanics(args, options),
        "THERMIQUE" => thermal(Vec::new(), args, options),
        "CONVECTION" => thermal(vec!["CONVECTION"], args, options),
        "RAYONNEMENT" => radiation(args, options),
        "CHANGEMENT_PHASE" => phase_change(args),
        _ => {
            word_among(args, &["PRESSION"]).map(|_| Physics::Pressure).ok_or_else(|| args.missing("the word PRESSION"))
        }
    }
}

/// The physics that has these [`Physics::keywords`]: how a save names it.
pub fn physics_named(words: &[Word]) -> Result<Physics> {
    let pending = |word: &Word| Pending { object: word.clone().into(), span: Default::default(), name: None };
    let mut items = words.iter().rev().map(pending).collect();
    let args = &mut Args::new(&mut items, 0, "MODE", Default::default());
    let physics = physics(formulation(args)?, args, &mut Options::default())?;
    args.any().map_or(Ok(physics), |left| Err(Error::not_built(format!("a model with {}", left.describe()))))
}

/// A model without a named constituent differs from every other.
fn new_constituent(world: &mut World) -> Arc<str> {
    world.constituent_count += 1;
    world.constituent_count.to_string().into()
}

/// Takes a word of the list. These words count in full, but may be cut short, down to four characters.
pub(super) fn word_among<'k>(args: &mut Args, keywords: &[&'k str]) -> Option<&'k str> {
    args.word_as(|word| {
        let cut_short = || keywords.iter().find(|keyword| word.len() >= 4 && keyword.starts_with(word.as_str()));
        keywords.iter().find(|keyword| word.agrees_with(keyword, 16)).or_else(cut_short).copied()
    })
}

fn formulation(args: &mut Args) -> Result<&'static str> {
    let excluded = OUT_OF_SCOPE.iter().flat_map(|domain| domain.1);
    let all: Vec<_> = FORMULATIONS.iter().chain(FORMULATIONS_NOT_BUILT).chain(excluded).copied().collect();
    let Some(word) = word_among(args, &all) else {
        let word = args.maybe::<Word>().ok_or_else(|| args.missing("a formulation, such as MECANIQUE"))?;
        return Err(args.error(format!("MODE does not know the formulation {word}")).suggesting(&word, FORMULATIONS));
    };
    let what = format!("the formulation {word}");
    match OUT_OF_SCOPE.iter().find(|domain| domain.1.contains(&word)) {
        Some((domain, _)) => Err(Error::out_of_scope(what, domain).at(args.span())),
        None if FORMULATIONS.contains(&word) => Ok(word),
        None => Err(Error::not_built(what).at(args.span())),
    }
}

fn mechanics(args: &mut Args, options: &mut Options) -> Result<Physics> {
    let (mut elasticity, mut law) = (Elasticity::Isotropic, None);
    loop {
        options.read(args, Physics::Mechanics { elasticity, law })?;
        if word_among(args, &["ELASTIQUE"]).is_some() {
            continue;
        }
        if let Some(word) = word_among(args, &Elasticity::ALL.map(Elasticity::keyword)) {
            elasticity = Elasticity::ALL.into_iter().find(|known| known.keyword() == word).unwrap_or(elasticity);
        } else if let Some(family) = law.is_none().then(|| word_among(args, FAMILIES_OF_LAWS)).flatten() {
            law = Some(law_of(family, args)?);
        } else {
            return Ok(Physics::Mechanics { elasticity, law });
        }
    }
}

fn law_of(family: &str, args: &mut Args) -> Result<&'static Law> {
    let laws: Vec<_> = LAWS.iter().filter(|law| law.keywords[0] == family).collect();
    let name = word_among(args, &laws.iter().map(|law| law.keywords[1]).collect::<Vec<_>>());
    let law = laws.into_iter().find(|law| name.is_none_or(|name| name == law.keywords[1]));
    law.ok_or_else(|| Error::not_built(format!("the family of laws {family}")).at(args.span()))
}

impl Options {
    pub fn read(&mut self, args: &mut Args, physics: Physics) -> Result<()> {
        loop {
            self.shared_node = args.maybe::<NodeId>().or(self.shared_node);
            if let Some(element) = args.word_as(|word| Element::names(physics).find(|name| *name == word.as_str())) {
                self.elements.push(element);
                continue;
            }
            match args.keyword(&["CONS", "DPGE", "EPSI"]) {
                Some("CONS") => self.constituent = Some(args.take::<Word>()?),
                Some("DPGE") => self.shared_node = Some(args.take::<NodeId>()?),
                Some(_) => self.strains = Some(args.choice(&StrainMeasure::KEYWORDS)?),
                None => return Ok(()),
            }
        }
    }
}
