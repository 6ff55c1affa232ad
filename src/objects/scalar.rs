//! Arithmetic and comparison of numbers, shared by the operators and the evaluator's short cut.

use std::cmp::Ordering;

use super::Object;

/// A divisor smaller than this counts as zero, and a function's result above its inverse as an overflow.
pub const SMALLEST: f64 = 1e-304;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Real(f64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ArithmeticError {
    #[error("division by zero")]
    DivisionByZero,
    #[error("the result is too large for an ENTIER, which has 64 bits")]
    IntegerOverflow,
    #[error("the result is too large for a FLOTTANT")]
    Overflow,
    #[error("zero cannot be raised to a negative power")]
    ZeroToNegativePower,
    #[error("a negative number can be raised only to a whole power")]
    NegativeBase,
}

impl Number {
    #[inline]
    pub fn of(object: &Object) -> Option<Self> {
        match *object {
            Object::Integer(value) => Some(Self::Integer(value)),
            Object::Real(value) => Some(Self::Real(value)),
            _ => None,
        }
    }

    #[inline]
    pub fn real(self) -> f64 {
        match self {
            Self::Integer(value) => value as f64,
            Self::Real(value) => value,
        }
    }

    #[inline]
    pub fn compare(self, other: Number) -> Ordering {
        match (self, other) {
            (Self::Integer(left), Self::Integer(right)) => left.cmp(&right),
            _ => self.real().partial_cmp(&other.real()).unwrap_or(Ordering::Equal),
        }
    }

    /// EGA: an integer equals no real, but a real may equal an integer.
    #[inline]
    pub fn equals(self, other: Number) -> bool {
        !matches!((self, other), (Self::Integer(_), Self::Real(_))) && self.compare(other).is_eq()
    }
}

impl From<Number> for Object {
    #[inline]
    fn from(number: Number) -> Self {
        match number {
            Number::Integer(value) => Self::Integer(value),
            Number::Real(value) => Self::Real(value),
        }
    }
}

impl Arithmetic {
    #[inline]
    pub fn on_numbers(self, left: Number, right: Number) -> Result<Number, ArithmeticError> {
        match (left, right) {
            (Number::Integer(left), Number::Integer(right)) => self.on_integers(left, right).map(Number::Integer),
            _ => self.on_reals(left.real(), right.real()).map(Number::Real),
        }
    }

    #[inline]
    pub fn on_integers(self, left: i64, right: i64) -> Result<i64, ArithmeticError> {
        let result = match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide if right == 0 => return Err(ArithmeticError::DivisionByZero),
            Self::Divide => left.checked_div(right),
            Self::Power => match left {
                0 if right < 0 => return Err(ArithmeticError::ZeroToNegativePower),
                0 => Some(i64::from(right == 0)),
                1 | -1 => Some(if right % 2 == 0 { 1 } else { left }),
                _ if right < 0 => Some(0),
                _ => u32::try_from(right).ok().and_then(|power| left.checked_pow(power)),
            },
        };
        result.ok_or(ArithmeticError::IntegerOverflow)
    }

    #[inline]
    pub fn on_reals(self, left: f64, right: f64) -> Result<f64, ArithmeticError> {
        let result = match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide if right.abs() < SMALLEST => return Err(ArithmeticError::DivisionByZero),
            Self::Divide => left / right,
            Self::Power if left == 0.0 && right < 0.0 => return Err(ArithmeticError::ZeroToNegativePower),
            Self::Power if left >= 0.0 => left.powf(right),
            Self::Power if (right - right.round()).abs() <= 2e-15 * right.abs() => left.powf(right.round()),
            Self::Power => return Err(ArithmeticError::NegativeBase),
        };
        if result.is_finite() { Ok(result) } else { Err(ArithmeticError::Overflow) }
    }
}
