use crate::objects::scalar::Arithmetic;
use crate::ops::prelude::*;

pub const ADD: Operator = Operator {
    name: "+",
    summary: "Sum.",
    usage: &["SUM = A + B"],
    example: "@CHECK (+ 2 3.5) 5.5 ;",
    run: |args, _| apply(Arithmetic::Add, args),
};

pub const SUBTRACT: Operator = Operator {
    name: "-",
    summary: "Difference. There is no unary minus: write -1 * A.",
    usage: &["DIFFERENCE = A - B"],
    example: "@CHECK (- 2 3.5) -1.5 ;",
    run: |args, _| apply(Arithmetic::Subtract, args),
};

pub const MULTIPLY: Operator = Operator {
    name: "*",
    summary: "Product. Operators apply from left to right, with no precedence.",
    usage: &["PRODUCT = A * B"],
    example: "@CHECK (2 + 3 * 4) 20 ;",
    run: |args, _| apply(Arithmetic::Multiply, args),
};

pub const DIVIDE: Operator = Operator {
    name: "/",
    summary: "Quotient. That of two integers is cut towards zero.",
    usage: &["QUOTIENT = A / B"],
    example: "@CHECK (/ -7 2) -3 ;\n@CHECK (7 / 2.) 3.5 ;",
    run: |args, _| apply(Arithmetic::Divide, args),
};

pub const POWER: Operator = Operator {
    name: "**",
    summary: "Power.",
    usage: &["POWER = A ** B"],
    example: "@CHECK (** 2 10) 1024 ;",
    run: |args, _| apply(Arithmetic::Power, args),
};

fn apply(operation: Arithmetic, args: &mut Args) -> Result<Values> {
    let (left, right) = args.two_numbers().ok_or_else(|| args.missing("two operands"))?;
    Ok(operation.on_numbers(left, right)?.into())
}
