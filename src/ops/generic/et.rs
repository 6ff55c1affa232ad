use crate::ops::prelude::*;

pub const ET: Operator = Operator {
    name: "ET",
    summary: "Whether both logicals hold. Both are always computed.",
    usage: &["LOGICAL = A ET B"],
    example: "@CHECK (NON (ET VRAI FAUX)) ;",
    run: |args, _| Ok((args.take::<bool>()? & args.take::<bool>()?).into()),
};
