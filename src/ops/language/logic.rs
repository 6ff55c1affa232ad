//! Comparisons and logic. ET is with the operators that take any type.

use std::cmp::Ordering;

use gibi_mesh::vector::distance;

use crate::objects::scalar::Number;
use crate::ops::prelude::*;

pub const LESS: Operator = Operator {
    name: "<",
    summary: "Whether a number is less than another.",
    usage: &["LOGICAL = A < B"],
    example: "@CHECK (< 1 1.5) ;\n@CHECK (NON (< 2 2)) ;",
    run: |args, _| Ok(order(args)?.is_lt().into()),
};

pub const GREATER: Operator = Operator {
    name: ">",
    summary: "Whether a number is greater than another.",
    usage: &["LOGICAL = A > B"],
    example: "@CHECK (> 1.5 1) ;\n@CHECK (NON (> 2 2)) ;",
    run: |args, _| Ok(order(args)?.is_gt().into()),
};

pub const AT_MOST: Operator = Operator {
    name: "<EG",
    summary: "Whether a number is at most another.",
    usage: &["LOGICAL = A <EG B"],
    example: "@CHECK (<EG 2 2.) ;\n@CHECK (NON (<EG 3 2)) ;",
    run: |args, world| lenient_order(args, world, Ordering::is_le),
};

pub const AT_LEAST: Operator = Operator {
    name: ">EG",
    summary: "Whether a number is at least another.",
    usage: &["LOGICAL = A >EG B"],
    example: "@CHECK (>EG 2 2.) ;\n@CHECK (NON (>EG 2 3)) ;",
    run: |args, world| lenient_order(args, world, Ordering::is_ge),
};

pub const EGA: Operator = Operator {
    name: "EGA",
    summary: "Whether two objects are equal. The type of the first decides: 1. equals 1, but 1 does not equal 1.",
    usage: &[
        "LOGICAL = EGA A B",
        "LOGICAL = EGA REAL|POINT REAL|POINT (TOLERANCE)",
        "LOGICAL = EGA WORD WORD (LENGTH)",
    ],
    example: "@CHECK (EGA 1. 1.05 0.1) ;\n@CHECK (EGA 'PLAN' 'PLANE' 4) ;\n@CHECK (NON (EGA 1 1.)) ;",
    run: |args, world| Ok(equality(args, world)?.into()),
};

pub const NEG: Operator = Operator {
    name: "NEG",
    summary: "The opposite of EGA.",
    usage: &["LOGICAL = NEG A B (TOLERANCE)"],
    example: "@CHECK (NEG 'A' 'B') ;\n@CHECK (NON (NEG 1. 1.05 0.1)) ;",
    run: |args, world| Ok((!equality(args, world)?).into()),
};

pub const NON: Operator = Operator {
    name: "NON",
    summary: "The negation of a logical.",
    usage: &["LOGICAL = NON LOGICAL"],
    example: "@CHECK (NON FAUX) ;",
    run: |args, _| Ok((!args.take::<bool>()?).into()),
};

pub const OU: Operator = Operator {
    name: "OU",
    summary: "Whether either logical holds. Both are always computed.",
    usage: &["LOGICAL = A OU B"],
    example: "@CHECK (OU FAUX VRAI) ;\n@CHECK (NON (OU FAUX FAUX)) ;",
    run: |args, _| Ok((args.take::<bool>()? | args.take::<bool>()?).into()),
};

pub const MULTIPLE: Operator = Operator {
    name: "MULTIPLE",
    summary: "Whether an integer is a multiple of another.",
    usage: &["LOGICAL = MULT N DIVISOR"],
    example: "@CHECK (MULT 12 4) ;\n@CHECK (NON (MULT 12 5)) ;",
    run: |args, _| {
        let (multiple, divisor) = (args.take::<i64>()?, args.take::<i64>()?);
        Ok(multiple.unsigned_abs().is_multiple_of(divisor.unsigned_abs()).into())
    },
};

fn order(args: &mut Args) -> Result<Ordering> {
    let mut number = || args.number().ok_or_else(|| args.missing("two numbers"));
    Ok(number()?.compare(number()?))
}

/// Cast3M answers FAUX for what is not two numbers.
fn lenient_order(args: &mut Args, world: &mut World, holds: fn(Ordering) -> bool) -> Result<Values> {
    let (left, right) = args.any().zip(args.any()).ok_or_else(|| args.missing("two numbers"))?;
    let order = Number::of(&left).zip(Number::of(&right)).map(|(left, right)| left.compare(right));
    if order.is_none() {
        world.warn(format!("{} and {} cannot be compared, so the answer is FAUX", left.describe(), right.describe()));
    }
    Ok(order.is_some_and(holds).into())
}

fn equality(args: &mut Args, world: &World) -> Result<bool> {
    let (left, right) = args.any().zip(args.any()).ok_or_else(|| args.missing("two objects"))?;
    Ok(match (&left, &right) {
        (Object::Real(left), _) => {
            let tolerance = args.maybe::<f64>().unwrap_or(0.0);
            right.get::<f64>().is_some_and(|right| (left - right).abs() <= tolerance)
        }
        (&Object::Point(left), &Object::Point(right)) => {
            let own = (world.nodes.density(left) + world.nodes.density(right)) / 20.0;
            let tolerance = args.maybe::<f64>().unwrap_or(if own > 0.0 { own } else { world.options.density / 10.0 });
            distance(world.nodes.position(left), world.nodes.position(right)) <= tolerance
        }
        (Object::Word(word), Object::Word(other)) => match args.maybe::<i64>() {
            Some(length) => word.agrees_with(other, length.max(0) as usize),
            None => word == other,
        },
        _ => equal(&left, &right),
    })
}

/// EGA without a tolerance: scalars, lists of integers and macros by contents, all else by identity.
pub fn equal(left: &Object, right: &Object) -> bool {
    match (left, right) {
        (Object::Integers(left), Object::Integers(right)) => left.to_vec() == right.to_vec(),
        (Object::Text(left), Object::Text(right)) => left == right,
        (Object::Real(left), Object::Integer(right)) => *left == *right as f64,
        _ if left.is_verb() => left.as_word() == right.as_word(),
        _ => left.kind() == right.kind() && left.identity() == right.identity(),
    }
}
