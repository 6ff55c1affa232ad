use gibi_solver::Matrix;

use crate::objects::Structure;
use crate::ops::prelude::*;

pub const STRUCTURE: Operator = Operator {
    name: "STRUCTURE",
    summary: "Holds the stiffness and the mass of a structure, or of several identical ones.",
    usage: &["STRUCTURE = STRU STIFFNESS MASS (COUNT)"],
    example: on_a_square!("@CHECK (TYPE (STRU (RIGI MO MA) (MASS MO MA))) 'STRUCTUR' ;"),
    run: |args, _| {
        let (mut stiffness, mut mass) = (args.take::<Matrix>()?, args.take::<Matrix>()?);
        if stiffness.subtype() == "MASSE" && mass.subtype() != "MASSE" {
            std::mem::swap(&mut stiffness, &mut mass);
        }
        let count = args.maybe::<i64>().unwrap_or(1);
        if count < 1 {
            return Err(args.error("the number of structures must be positive"));
        }
        Ok(Structure { stiffness, mass, count }.into())
    },
};
