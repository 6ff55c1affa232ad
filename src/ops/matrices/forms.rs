use gibi_solver::Matrix;

use crate::ops::prelude::*;

pub const XTMX: Operator = Operator {
    name: "XTMX",
    summary: "The quadratic form of a matrix, such as twice an energy.",
    usage: &["FORM = XTMX CHPOINT MATRIX"],
    example: "OPTI DIME 2 ;
P1 = 0. 0. ;
@CHECK (XTMX (MANU 'CHPO' P1 2 'UX' 3. 'UY' 4.) (APPU 'DEPL' 10. P1)) 250. ;",
    run: |args, _| {
        let field = args.take::<NodeField>()?;
        Ok(args.take::<Matrix>()?.form(&field, &field).into())
    },
};

pub const YTMX: Operator = Operator {
    name: "YTMX",
    summary: "The bilinear form of a matrix: the work of MATRIX * X on Y.",
    usage: &["FORM = YTMX X Y MATRIX"],
    example: "OPTI DIME 2 ;
P1 = 0. 0. ;
M1 = MANU 'RIGI' P1 (MOTS 'UX' 'UY') 'QUEL' (PROG 1. 2. 3. 4.) ;
@CHECK (YTMX (MANU 'CHPO' P1 1 'UX' 1.) (MANU 'CHPO' P1 1 'UY' 1.) M1) 3. ;",
    run: |args, _| {
        let (right, left) = (args.take::<NodeField>()?, args.take::<NodeField>()?);
        Ok(args.take::<Matrix>()?.form(&left, &right).into())
    },
};
