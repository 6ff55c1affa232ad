use crate::objects::scalar::{ArithmeticError, Number};
use crate::ops::prelude::*;

pub const ABS: Operator = Operator {
    name: "ABS",
    summary: "Absolute value.",
    usage: &["SIZE = ABS X"],
    example: "@CHECK ((ABS -2) EGA 2) ;",
    run: |args, _| match args.number().ok_or_else(|| args.missing("a number"))? {
        Number::Integer(value) => Ok(value.checked_abs().ok_or(ArithmeticError::IntegerOverflow)?.into()),
        Number::Real(value) => Ok(value.abs().into()),
    },
};
