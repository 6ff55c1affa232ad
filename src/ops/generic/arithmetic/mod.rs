mod curves;
mod fields;
mod lists;
mod loads;
mod tables;

use gibi_mesh::pointwise::{self, Binary, Fixed, Unary};
use gibi_mesh::vector;

use super::values::through;
use crate::objects::scalar::{Arithmetic, ArithmeticError, Number, SMALLEST};
use crate::ops::prelude::*;

pub const ADD: Operator = Operator {
    name: "+",
    summary: "Sum of numbers, points, lists, curves, fields, loads, matrices or VECTEUR tables. \
              In fields an absent value counts as zero; curves add up over the range that they share.",
    usage: &["SUM = A + B", "SUM = MCHAML + NUMBER NAMES", "SUM = + ESCLAVE_TABLE"],
    example: "@CHECK (+ 2 3.5) 5.5 ;",
    run: |args, world| apply(Arithmetic::Add, args, world),
};

pub const SUBTRACT: Operator = Operator {
    name: "-",
    summary: "Difference, of the types that + takes. There is no unary minus: write -1 * A.",
    usage: &["DIFFERENCE = A - B", "DIFFERENCE = MCHAML - NUMBER NAMES"],
    example: "@CHECK (- 2 3.5) -1.5 ;",
    run: |args, world| apply(Arithmetic::Subtract, args, world),
};

pub const MULTIPLY: Operator = Operator {
    name: "*",
    summary: "Product. Operators apply from left to right, with no precedence. \
              Two fields are multiplied where both have values: like component by like, or all by a lone one.",
    usage: &[
        "PRODUCT = A * B",
        "PRODUCT = FIELD * OTHER NAMES OTHER_NAMES RESULT_NAMES (WEIGHTS) ('NATU' NATURE)",
        "IMAGE = FIELD * CURVE",
        "FORCES = RIGIDITE * CHPOINT",
    ],
    example: "@CHECK (2 + 3 * 4) 20 ;",
    run: |args, world| apply(Arithmetic::Multiply, args, world),
};

pub const DIVIDE: Operator = Operator {
    name: "/",
    summary: "Quotient. That of two integers is cut towards zero.",
    usage: &["QUOTIENT = A / B", "QUOTIENT = FIELD / OTHER NAMES OTHER_NAMES RESULT_NAMES (WEIGHTS) ('NATU' NATURE)"],
    example: "@CHECK (/ -7 2) -3 ;\n@CHECK (7 / 2.) 3.5 ;",
    run: |args, world| apply(Arithmetic::Divide, args, world),
};

pub const POWER: Operator = Operator {
    name: "**",
    summary: "Power of a number, or of each number of a list, a field or a curve.",
    usage: &["POWER = A ** B"],
    example: "@CHECK (** 2 10) 1024 ;",
    run: |args, world| apply(Arithmetic::Power, args, world),
};

fn apply(operation: Arithmetic, args: &mut Args, world: &mut World) -> Result<Values> {
    let compounds = args.visible().filter(|object| is_compound(object)).count();
    if compounds == 0 {
        if let Some((left, right)) = args.two_numbers() {
            return Ok(operation.on_numbers(left, right)?.into());
        }
        return match args.maybe::<Table>() {
            Some(table) if operation == Arithmetic::Add => Ok(tables::sum_of_entries(&table, args, world)?.into()),
            _ => Err(args.missing("two operands")),
        };
    }
    let is_operand = |object: &Object| is_compound(object) || (compounds == 1 && Number::of(object).is_some());
    let left = args.take_where(is_operand).unwrap_or_default();
    let right = if is_compound(&left) { args.take_where(is_operand) } else { args.take_where(is_compound) };
    let right = right.ok_or_else(|| args.missing("two operands"))?;
    Ok(combined(operation, &left, &right, args, world)?.into())
}

/// Whether the object is an operand, other than a number.
fn is_compound(object: &Object) -> bool {
    use Kind::*;
    matches!(object.kind(), Point | Reals | Integers | NodeField | ElementField | Evolution | Load | Matrix)
        || matches!(object, Object::Table(table) if tables::is_vector(table))
}

fn function_of(operation: Arithmetic) -> &'static dyn Binary {
    match operation {
        Arithmetic::Add => pointwise::SUM,
        Arithmetic::Subtract => pointwise::DIFFERENCE,
        Arithmetic::Multiply => pointwise::PRODUCT,
        Arithmetic::Divide => pointwise::QUOTIENT,
        Arithmetic::Power => pointwise::POWER,
    }
}

/// The sign of the right operand in a sum or a difference.
fn sign_in(operation: Arithmetic) -> Option<f64> {
    match operation {
        Arithmetic::Add => Some(1.0),
        Arithmetic::Subtract => Some(-1.0),
        _ => None,
    }
}

/// An operation on any two operands. Options that follow them are taken from `args`.
pub fn combined(
    operation: Arithmetic,
    left: &Object,
    right: &Object,
    args: &mut Args,
    world: &mut World,
) -> Result<Object> {
    use Arithmetic::{Divide, Multiply};
    let (x, y) = (left.get::<f64>(), right.get::<f64>());
    if operation == Divide && y.is_some_and(|y| y.abs() < SMALLEST) {
        return Err(ArithmeticError::DivisionByZero.into());
    }
    let function = function_of(operation);
    let fixed = match (x, y) {
        (_, Some(y)) => Some((left, Fixed::Right(function, y))),
        (Some(x), _) => Some((right, Fixed::Left(x, function))),
        _ => None,
    };
    let scales = operation == Multiply || (operation == Divide && y.is_some());
    let is_whole = |object: &Object| matches!(object, Object::Integer(_) | Object::Integers(_));
    if let Some((left, right)) = Number::of(left).zip(Number::of(right)) {
        return Ok(operation.on_numbers(left, right)?.into());
    }
    Ok(match (left, right, fixed, sign_in(operation)) {
        _ if is_whole(left) && is_whole(right) => lists::of_integers(operation, left, right)?,
        (.., Some((&Object::Point(point), fixed)), _) if scales => {
            let position = world.nodes.position(point).map(|x| fixed.at(x));
            world.add_point(position).into()
        }
        (.., Some((Object::Matrix(matrix), fixed)), _) if scales => matrix.scaled(fixed.at(1.0)).into(),
        (.., Some((Object::Load(load), fixed)), _) if scales => loads::scaled(load, &fixed)?.into(),
        (.., Some((Object::Table(table), fixed)), _) if scales => tables::scaled(table, &fixed).into(),
        (.., Some((Object::Evolution(curves), fixed)), _) if scales => curves::scaled(curves, &fixed)?.into(),
        (.., Some((Object::ElementField(field), fixed)), _) => fields::with_number(field, &fixed, args)?.into(),
        (
            ..,
            Some((
                other @ (Object::Reals(_) | Object::Integers(_) | Object::NodeField(_) | Object::Evolution(_)),
                fixed,
            )),
            _,
        ) => through(other, &fixed)?,
        (Object::Reals(_) | Object::Integers(_), Object::Reals(_) | Object::Integers(_), ..) => {
            super::values::against(left, right, function)?
        }
        (Object::NodeField(left), Object::NodeField(right), _, Some(sign)) => left.plus(sign, right).into(),
        (Object::ElementField(left), Object::ElementField(right), _, Some(sign)) => left.plus(sign, right)?.into(),
        (Object::NodeField(left), Object::NodeField(right), ..) => {
            fields::on_nodes(left, right, function, args, world)?
        }
        (Object::ElementField(left), Object::ElementField(right), ..) => {
            left.combined(right, fields::terms(args)?.as_deref(), function)?.into()
        }
        (Object::Evolution(left), Object::Evolution(right), ..) => {
            curves::combined(operation, left, right, args)?.into()
        }
        (field @ (Object::NodeField(_) | Object::ElementField(_)), Object::Evolution(curve), ..)
        | (Object::Evolution(curve), field @ (Object::NodeField(_) | Object::ElementField(_)), ..)
            if operation == Multiply =>
        {
            let curve = curve.curve()?;
            through(field, &|x| curve.at(x, gibi_mesh::Beyond::EndValue))?
        }
        (Object::Matrix(matrix), Object::NodeField(field), ..)
        | (Object::NodeField(field), Object::Matrix(matrix), ..)
            if operation == Multiply =>
        {
            matrix.apply(field).into()
        }
        (Object::Matrix(left), Object::Matrix(right), _, Some(sign)) => left.joined(&right.scaled(sign)).into(),
        (Object::Load(_), Object::Load(added), _, Some(sign)) => {
            super::joined(left, &loads::scaled(added, &Fixed::Left(sign, pointwise::PRODUCT))?.into(), world)?
        }
        (&Object::Point(left), &Object::Point(right), _, Some(sign)) => {
            world.add_point(vector::add_scaled(world.nodes.position(left), sign, world.nodes.position(right))).into()
        }
        (Object::Table(left), Object::Table(right), _, Some(_)) => tables::combined(operation, left, right)?.into(),
        _ => bail!("{} has no meaning between {} and {}", args.caller(), left.describe(), right.describe()),
    })
}
