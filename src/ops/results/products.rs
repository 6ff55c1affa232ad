use gibi_elements::results::tensors;

use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const ENERGIE: Operator = Operator {
    name: "ENERGIE",
    summary: "The double contraction of stresses and strains: twice the density of elastic energy.",
    usage: &["DENSITY = ENER MODEL STRESSES STRAINS"],
    example: on_a_square!("@CHECK (INTG MO (ENER MO (SIGM 'LINE' MO MA U) (EPSI 'LINE' MO U))) 0.2 ;"),
    run: |args, world| {
        let read = ModelArguments::with_field(args, &[], "stresses or strains")?;
        read.answer(tensors::contraction(&read.model, read.inputs(world)))
    },
};

pub const WORK: Operator = Operator {
    name: "WORK",
    summary: "The trace of the product of stresses and a gradient.",
    usage: &["DENSITY = WORK MODEL STRESSES GRADIENT"],
    example: on_a_square!("@CHECK (MAXI (WORK MO (SIGM 'LINE' MO MA U) (GRAD MO U))) 0.2 ;"),
    run: |args, world| {
        let read = ModelArguments::with_field(args, &[], "stresses")?;
        read.answer(tensors::work(&read.model, read.inputs(world)))
    },
};
