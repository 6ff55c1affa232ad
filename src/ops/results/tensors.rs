use gibi_elements::results::tensors;

use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

/// They choose a level in a shell, and mean nothing in a solid.
const SKINS: &[&str] = &["SUPE", "MOYE", "INFE"];

pub const PRINCIPALES: Operator = Operator {
    name: "PRINCIPALES",
    summary: "Principal values SI11 SI22 SI33 of stresses or strains, falling, and their directions COX1 COY1 ... COZ3.",
    usage: &[
        "PRINCIPAL = PRIN MODEL STRESSES|STRAINS (GEOMETRY) ('TRID')",
        "In a plane, SI33 is the value across it, unless TRID asks for all three to be sorted",
    ],
    example: on_a_square!("@CHECK (EXTR (PRIN MO (SIGM 'LINE' MO MA (U * -1.))) 'SI22' 1 1 1) -200. ;"),
    run: |args, world| {
        let read = ModelArguments::with_field(args, &[SKINS, &["TRID"]].concat(), "stresses or strains")?.where_given();
        read.answer(tensors::principal(&read.model, read.inputs(world), read.has("TRID")))
    },
};

pub const TRESCA: Operator = Operator {
    name: "TRESCA",
    summary: "Tresca's stress: the largest of the three principal stresses less the smallest.",
    usage: &["EQUIVALENT = TRES MODEL STRESSES (GEOMETRY)"],
    example: on_a_square!("@CHECK (MAXI (TRES MO (SIGM 'LINE' MO MA U))) 200. ;"),
    run: |args, world| {
        let read = ModelArguments::with_field(args, SKINS, "stresses")?.where_given();
        read.answer(tensors::tresca(&read.model, read.inputs(world)))
    },
};

pub const INVARIANTS: Operator = Operator {
    name: "INVARIANTS",
    summary: "The trace of stresses or strains, the sum of the squares of their nine entries, and their determinant.",
    usage: &["TRACE SQUARES DETERMINANT = INVA MODEL STRESSES|STRAINS (GEOMETRY)"],
    example: on_a_square!("I1 I2 I3 = INVA MO (SIGM 'LINE' MO MA U) ;\n@CHECK (MAXI I2) 4.E4 ;"),
    run: |args, world| {
        let read = ModelArguments::with_field(args, SKINS, "stresses or strains")?.where_given();
        Ok(tensors::invariants(&read.model, read.inputs(world))?.into_iter().collect())
    },
};
