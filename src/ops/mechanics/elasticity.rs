use gibi_elements::mechanics::{elasticity, kinematics};
use gibi_mesh::Support;

use super::strains::{MEASURE_WORDS, measure};
use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const SIGMA: Operator = Operator {
    name: "SIGMA",
    summary: "Elastic stresses of a displacement. Under a thermal load, subtract the result of THET.",
    usage: &["STRESSES = SIGM ('LINE'|'QUAD') MODEL MATERIAL|HOOKE (GEOMETRY) DISPLACEMENT ('NOER')"],
    example: on_a_square!("@CHECK (EXTR (SIGM 'LINE' MO MA U) 'SMXX' 1 1 1) 200. ;"),
    run: |args, world| {
        let read = ModelArguments::with_field(args, MEASURE_WORDS, "material")?;
        let (displacement, inputs) = (read.displacement(args)?, read.inputs(world));
        read.answer(elasticity::stresses(&read.model, inputs, |zone| {
            kinematics::strains(zone, displacement, measure(&read), inputs)
        }))
    },
};

pub const HOOKE: Operator = Operator {
    name: "HOOKE",
    summary: "Hooke's matrices of a material, in the component MAHO. RIGI, SIGM and ELAS take them in place of it.",
    usage: &["HOOKE = HOOK MODEL MATERIAL"],
    example: on_a_square!("@CHECK (EXTR (SIGM 'LINE' MO (HOOK MO MA) U) 'SMXX' 1 1 1) 200. ;"),
    run: |args, world| {
        let read = ModelArguments::with_field(args, &["REFE"], "material")?;
        read.answer(elasticity::hooke_field(&read.model, read.inputs(world)))
    },
};

pub const ELASTICITE: Operator = Operator {
    name: "ELASTICITE",
    summary: "Hooke's law: stresses from strains, or strains from stresses.",
    usage: &["STRESSES = ELAS MODEL STRAINS MATERIAL", "STRAINS = ELAS MODEL STRESSES MATERIAL"],
    example: on_a_square!("@CHECK (EXTR (ELAS MO (SIGM 'LINE' MO MA U) MA) 'EPXX' 1 1 1) 1.E-3 ;"),
    run: |args, world| {
        let read = ModelArguments::with_field(args, &[], "stresses or strains")?;
        let inputs = read.inputs(world);
        if read.model.mechanical_zones()?.any(|zone| inputs.has_any(zone, &zone.components().stresses)) {
            return read.answer(elasticity::strains(&read.model, inputs));
        }
        read.answer(elasticity::stresses(&read.model, inputs, |zone| {
            let components = zone.components();
            let is_inelastic =
                !inputs.has_any(zone, &components.strains) && inputs.has_any(zone, &components.inelastic_strains);
            inputs.numbers(
                zone,
                Support::Stresses,
                if is_inelastic { &components.inelastic_strains } else { &components.strains },
            )
        }))
    },
};
