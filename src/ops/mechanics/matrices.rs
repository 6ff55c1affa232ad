use gibi_elements::mechanics::{lumping, matrices};
use gibi_solver::Matrix;

use crate::ops::matrices::{lumped, on_each_node, point_masses};
use crate::ops::models::{ModelArguments, has_model};
use crate::ops::prelude::*;

pub const RIGIDITE: Operator = Operator {
    name: "RIGIDITE",
    summary: "Elastic stiffness matrix of a model, or springs on nodes.",
    usage: &[
        "STIFFNESS = RIGI MODEL MATERIAL|HOOKE (GEOMETRY) ('NOER')",
        "SPRINGS = RIGI UNKNOWNS|('DEPL') ('ROTA') STIFFNESS MESH",
    ],
    example: on_a_square!("@CHECK (EXTR ((RIGI MO MA) * U) 'FX' P2) 100. ;"),
    run: |args, world| {
        if args.peek_word().is_some() && !has_model(args, 1) {
            return Ok(on_each_node(args, world, "RIGIDITE")?.into());
        }
        let read = ModelArguments::with_field(args, &["NOER"], "material")?;
        read.answer(matrices::stiffness(&read.model, read.inputs(world)))
    },
};

pub const MASSE: Operator = Operator {
    name: "MASSE",
    summary: "Consistent mass matrix of a model, or masses on nodes.",
    usage: &["MASS = MASS MODEL MATERIAL (GEOMETRY)", "MASS = MASS UNKNOWNS|('DEPL') ('ROTA') MASS MESH"],
    example: on_a_square!("@CHECK (EXTR ((MASS MO MA) * (MANU 'CHPO' S 1 'UY' 1.)) 'FY' P2) 2. ;"),
    run: |args, world| {
        if args.peek_word().is_some() && !has_model(args, 0) {
            return point_masses(args, world);
        }
        let read = ModelArguments::with_field(args, &[], "material")?;
        read.answer(matrices::mass(&read.model, read.inputs(world)))
    },
};

pub const LUMP: Operator = Operator {
    name: "LUMP",
    summary: "Diagonal mass matrix of a model, which keeps the mass of each cell; or the sums of the rows of a matrix.",
    usage: &["MASS = LUMP MODEL MATERIAL (GEOMETRY)", "DIAGONAL = LUMP MATRIX (UNKNOWNS_THAT_KEEP_THEIR_DIAGONAL)"],
    example: on_a_square!("@CHECK (EXTR ((LUMP MO MA) * U) 'FX' P2) 2.E-3 ;"),
    run: |args, world| {
        if let Some(matrix) = args.maybe::<Matrix>() {
            return lumped(&matrix, args);
        }
        let read = ModelArguments::with_field(args, &[], "material")?;
        read.answer(lumping::lumped_mass(&read.model, read.inputs(world)))
    },
};

pub const KSIGMA: Operator = Operator {
    name: "KSIGMA",
    summary: "Geometric stiffness of a state of stress. With FLAM it has the subtype of a mass, for buckling.",
    usage: &["STIFFNESS = KSIG MODEL STRESSES (GEOMETRY) ('FLAM')"],
    example: on_a_square!(
        "K = KSIG MO (SIGM 'LINE' MO MA U) ;\n@CHECK (EXTR (K * (NOMC 'UY' (COOR 1 S))) 'FY' P2) 100. ;"
    ),
    run: |args, world| {
        let read = ModelArguments::with_field(args, &["FLAM", "NOER"], "stresses")?;
        read.answer(matrices::geometric_stiffness(
            &read.model,
            read.inputs(world),
            if read.has("FLAM") { "MASSE" } else { "RIGIDITE" },
        ))
    },
};
