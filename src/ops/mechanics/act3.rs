use gibi_solver::anderson_correction;

use crate::ops::prelude::*;

pub const ACT3: Operator = Operator {
    name: "ACT3",
    summary: "Speeds up iterations on a fixed matrix, by Anderson's method on the last four residuals.",
    usage: &[
        "CORRECTION = ACT3 LOAD2 LOAD1 LOAD0 RESIDUAL3 RESIDUAL2 RESIDUAL1 RESIDUAL0",
        "0 is the newest. A LOAD is that residual less the correction before it. Solve next for RESIDUAL0 - CORRECTION",
    ],
    example: "OPTI DIME 2 ;
* Each plain iteration halves the residual, so all that are left add up to twice the last one.
P = 0. 0. ;
R = MANU 'CHPO' P 1 'FX' 1. ;
@CHECK (EXTR (R - (ACT3 (R * 4.) (R * 2.) R (R * 8.) (R * 4.) (R * 2.) R)) 'FX' P) 2. ;",
    run: |args, _| {
        let fields = (0..7).map(|_| args.take::<NodeField>()).collect::<Result<Vec<_>>>()?;
        let fields: Vec<_> = fields.iter().map(|field| &**field).collect();
        Ok(anderson_correction(&fields[..3], &fields[3..]).into())
    },
};
