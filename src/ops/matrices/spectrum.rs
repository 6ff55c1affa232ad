use gibi_solver::Matrix;

use super::modal_base::{base, mode_table};
use crate::ops::prelude::*;

pub const DIAGNEG: Operator = Operator {
    name: "DIAGNEG",
    summary: "The number of negative eigenvalues of a symmetric matrix, under its conditions.",
    usage: &["COUNT = DIAG MATRIX"],
    example: "OPTI DIME 2 ;
P1 = 0. 0. ;
@CHECK (DIAG ((APPU 'DEPL' -1. P1) ET (BLOQ 'UX' P1))) 1 ;",
    run: |args, world| Ok(args.take::<Matrix>()?.negative_count(&world.nodes)?.into()),
};

pub const DIMNOYAU: Operator = Operator {
    name: "DIMNOYAU",
    summary: "The number of independent motions that a matrix and its conditions leave free.",
    usage: &["COUNT = DIMN MATRIX"],
    example: "OPTI DIME 3 ;
@CHECK (DIMN (APPU 'DIRECTION' (1. 2. 3.) 10. (0. 0. 0.))) 2 ;",
    run: |args, world| Ok(args.take::<Matrix>()?.free_nodes(&world.nodes)?.len().into()),
};

pub const ENSEMBLE: Operator = Operator {
    name: "ENSEMBLE",
    summary: "The motions that a matrix and its conditions leave free, in a table laid out as that of VIBR.",
    usage: &["BASE = ENSE MATRIX"],
    example: "OPTI DIME 2 ;
P1 = 0. 0. ;
BASE1 = ENSE (APPU 'DIRECTION' (1. 2.) 10. P1) ;
U1 = BASE1 . 'MODES' . 1 . 'DEFORMEE_MODALE' ;
@CHECK ((EXTR U1 'UX' P1) / (EXTR U1 'UY' P1)) -2. ;",
    run: |args, world| {
        let matrix = args.take::<Matrix>()?;
        let motions = matrix.free_motions(&world.nodes)?;
        let table = |(motion, rank): (NodeField, usize)| {
            let table = mode_table(rank, world);
            table.set("FREQUENCE", 0.0);
            table.set("DEFORMEE_MODALE", motion);
            table
        };
        Ok(base(&matrix, motions.into_iter().zip(1..).map(table)).into())
    },
};
