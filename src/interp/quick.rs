//! A short cut for scalar phrases such as `X + (T . I * 2.)`.
//!
//! It has no effect and reports no error: on anything unusual it gives up, and the general path runs.

use gibi_lang::Step;

use super::Interpreter;
use crate::objects::Object;
use crate::objects::scalar::{Arithmetic, Number};
use crate::objects::script::{Operand, Phrase, Term};

#[derive(Clone, Copy)]
pub enum Infix {
    Arithmetic(Arithmetic),
    Less,
    Greater,
    AtMost,
    AtLeast,
    Equal,
    Unequal,
    And,
    Or,
}

impl Infix {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "+" => Self::Arithmetic(Arithmetic::Add),
            "-" => Self::Arithmetic(Arithmetic::Subtract),
            "*" => Self::Arithmetic(Arithmetic::Multiply),
            "/" => Self::Arithmetic(Arithmetic::Divide),
            "**" => Self::Arithmetic(Arithmetic::Power),
            "<" => Self::Less,
            ">" => Self::Greater,
            "<EG" => Self::AtMost,
            ">EG" => Self::AtLeast,
            "EGA" => Self::Equal,
            "NEG" => Self::Unequal,
            "ET" => Self::And,
            "OU" => Self::Or,
            _ => return None,
        })
    }

    #[inline]
    fn apply(self, left: Scalar, right: Scalar) -> Option<Scalar> {
        let truth = match (left, right) {
            (Scalar::Number(left), Scalar::Number(right)) => match self {
                Self::Arithmetic(operation) => return operation.on_numbers(left, right).ok().map(Scalar::Number),
                Self::Less => left.compare(right).is_lt(),
                Self::Greater => left.compare(right).is_gt(),
                Self::AtMost => left.compare(right).is_le(),
                Self::AtLeast => left.compare(right).is_ge(),
                Self::Equal => left.equals(right),
                Self::Unequal => !left.equals(right),
                Self::And | Self::Or => return None,
            },
            (Scalar::Logical(left), Scalar::Logical(right)) => match self {
                Self::And => left && right,
                Self::Or => left || right,
                _ => return None,
            },
            _ => return None,
        };
        Some(Scalar::Logical(truth))
    }
}

#[derive(Clone, Copy)]
pub enum Scalar {
    Number(Number),
    Logical(bool),
}

impl Scalar {
    #[inline]
    fn of(object: &Object) -> Option<Self> {
        match *object {
            Object::Logical(value) => Some(Self::Logical(value)),
            _ => Number::of(object).map(Self::Number),
        }
    }
}

impl From<Scalar> for Object {
    #[inline]
    fn from(scalar: Scalar) -> Self {
        match scalar {
            Scalar::Number(number) => number.into(),
            Scalar::Logical(value) => value.into(),
        }
    }
}

impl Interpreter {
    /// The value of the terms of an infix phrase.
    pub(super) fn quick(&self, phrase: &Phrase) -> Option<Scalar> {
        let (first, rest) = phrase.terms.split_first()?;
        let mut value = self.quick_term(first, phrase)?;
        for [operator, right] in rest.as_chunks().0 {
            let infix = self.operators[self.operator_of(&operator.head)?.index()].infix?;
            value = infix.apply(value, self.quick_term(right, phrase)?)?;
        }
        Some(value)
    }

    #[inline]
    fn quick_term(&self, term: &Term, phrase: &Phrase) -> Option<Scalar> {
        match term.head {
            Operand::Group(rank) if term.steps.is_empty() => self.quick(&phrase.groups[rank]),
            _ if term.steps.is_empty() => Scalar::of(self.plain_value(&term.head)?),
            _ => self.quick_entry(term, phrase),
        }
    }

    fn quick_entry(&self, term: &Term, phrase: &Phrase) -> Option<Scalar> {
        let mut entry = None;
        for (step, index, _) in &term.steps {
            let (Step::Index, Object::Table(table)) = (step, entry.as_ref().or(self.plain_value(&term.head))?) else {
                return None;
            };
            entry = Some(match index {
                Operand::Group(rank) => table.get(&self.quick(&phrase.groups[*rank])?.into())?,
                _ => table.get(self.plain_value(index)?)?,
            });
        }
        Scalar::of(&entry?)
    }
}
