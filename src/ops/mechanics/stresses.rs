use gibi_elements::mechanics::stresses;

use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const BSIGMA: Operator = Operator {
    name: "BSIGMA",
    summary: "Nodal forces that balance stresses, or the forces of a pressure on a CHARGEMENT model.",
    usage: &["FORCES = BSIG MODEL STRESSES|PRESSURE (GEOMETRY) ('NOER')"],
    example: on_a_square!("@CHECK (EXTR (BSIG MO (SIGM 'LINE' MO MA U)) 'FX' P2) 100. ;"),
    run: |args, world| {
        let read = ModelArguments::with_field(args, &["NOER"], "stresses")?;
        read.answer(stresses::nodal_forces(&read.model, read.inputs(world)))
    },
};

pub const VMISES: Operator = Operator {
    name: "VMISES",
    summary: "The von Mises stress.",
    usage: &["EQUIVALENT = VMIS MODEL STRESSES (GEOMETRY)"],
    example: on_a_square!("@CHECK (MAXI (VMIS MO (SIGM 'LINE' MO MA U))) 200. ;"),
    run: |args, world| {
        let read = ModelArguments::with_field(args, &[], "stresses")?.where_given();
        read.answer(stresses::von_mises(&read.model, read.inputs(world)))
    },
};
