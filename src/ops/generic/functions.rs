//! Functions of numbers, lists, fields and the ordinates of curves.

use gibi_mesh::pointwise::{self, Unary};

use super::values::{NUMERIC, against, through, typed_like};
use crate::objects::scalar::ArithmeticError;
use crate::ops::prelude::*;

macro_rules! function {
    ($name:ident, $function:ident, $summary:literal, $argument:literal => $result:literal) => {
        pub const $name: Operator = Operator {
            name: stringify!($name),
            summary: $summary,
            usage: &[concat!("Y = ", stringify!($name), " NUMBER|LIST|FIELD|EVOLUTIO")],
            example: concat!("@CHECK (", stringify!($name), " ", $argument, ") ", $result, " ;"),
            run: |args, _| apply(&args.one_of(&NUMERIC)?, pointwise::$function, args),
        };
    };
}

function!(SIN, SIN, "Sine of an angle in degrees.", "30." => "0.5");
function!(COS, COS, "Cosine of an angle in degrees.", "60." => "0.5");
function!(TAN, TAN, "Tangent of an angle in degrees.", "45." => "1.");
function!(ASIN, ASIN, "Arc sine, in degrees.", "0.5" => "30.");
function!(ACOS, ACOS, "Arc cosine, in degrees.", "0.5" => "60.");
function!(EXP, EXP, "Exponential.", "1." => "2.718281828459");
function!(LOG, LOG, "Natural logarithm.", "(EXP 2.)" => "2.");
function!(SINH, SINH, "Hyperbolic sine.", "(LOG 2.)" => "0.75");
function!(COSH, COSH, "Hyperbolic cosine.", "(LOG 2.)" => "1.25");
function!(TANH, TANH, "Hyperbolic tangent.", "(LOG 2.)" => "0.6");
function!(ASIH, ASINH, "Inverse hyperbolic sine.", "0.75" => "(LOG 2.)");
function!(ACOH, ACOSH, "Inverse hyperbolic cosine.", "1.25" => "(LOG 2.)");
function!(ATAH, ATANH, "Inverse hyperbolic tangent.", "0.6" => "(LOG 2.)");
function!(ERF, ERF, "Error function.", "1." => "0.84270079295");
function!(ERFC, ERFC, "One minus the error function.", "1." => "0.15729920705");

pub const ABS: Operator = Operator {
    name: "ABS",
    summary: "Absolute value. Integers stay integers.",
    usage: &["SIZE = ABS NUMBER|LIST|FIELD|EVOLUTIO"],
    example: "@CHECK ((ABS -2) EGA 2) ;\n@CHECK (MINI (ABS (PROG -3. 4.))) 3. ;",
    run: |args, _| {
        let size = |value: i64| value.checked_abs().ok_or(Error::from(ArithmeticError::IntegerOverflow));
        match args.one_of(&NUMERIC)? {
            Object::Integer(value) => Ok(size(value)?.into()),
            Object::Integers(list) => Ok(list.to_vec().into_iter().map(size).collect::<Result<Vec<_>>>()?.into()),
            other => apply(&other, pointwise::ABS, args),
        }
    },
};

pub const SIGNE: Operator = Operator {
    name: "SIGNE",
    summary: "-1 for what is negative, and otherwise 1. Integers stay integers unless FLOTTANT is asked for.",
    usage: &["SIGN = SIGN ('ENTIER'|'FLOTTANT') NUMBER|LIST|FIELD|EVOLUTIO"],
    example: "@CHECK ((SIGN 0) EGA 1) ;\n@CHECK (SIGN -2.5) -1. ;",
    run: |args, _| {
        let wanted = args.front().is_some_and(Object::is_verb).then(|| args.keyword(&["ENTIER", "FLOTTANT"])).flatten();
        let operand = args.one_of(&NUMERIC)?;
        let signs = through(&operand, pointwise::SIGN)?;
        Ok(match wanted {
            Some("ENTIER") => super::convert::whole(&signs, &f64::trunc)?,
            Some(_) => signs,
            None => typed_like(&operand, signs),
        }
        .into())
    },
};

pub const ATG: Operator = Operator {
    name: "ATG",
    summary: "Arc tangent, in degrees. With two operands it is the angle of the point (X, Y), from -180 to 180.",
    usage: &["ANGLE = ATG NUMBER|LIST|FIELD|EVOLUTIO", "ANGLE = ATG Y X"],
    example: "@CHECK (ATG 1.) 45. ;\n@CHECK (ATG -1. -1.) -135. ;",
    run: |args, _| {
        let y = args.one_of(&NUMERIC)?;
        let Some(x) = args.take_where(|object| NUMERIC.contains(&object.kind())) else {
            return apply(&y, pointwise::ATAN, args);
        };
        if y.get::<f64>() == Some(0.0) && x.get::<f64>() == Some(0.0) {
            bail!("the point (0, 0) has no angle");
        }
        Ok(against(&y, &x, pointwise::ANGLE)?.into())
    },
};

fn apply(operand: &Object, function: &dyn Unary, args: &Args) -> Result<Values> {
    let result = through(operand, function)?;
    if !result.is_finite() {
        let error = args.error(format!("{} has no finite value for {}", args.caller(), operand.describe()));
        return Err(error.label("outside the domain of the function, or too large"));
    }
    Ok(result.into())
}
