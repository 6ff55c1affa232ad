//! A short cut for scalar phrases such as `X + (T . I * 2.)` and `NON (EXIS T 'A')`.
//!
//! It has no effect and reports no error: on anything unusual it gives up, and the general path runs.

use gibi_lang::Step;

use super::Interpreter;
use crate::objects::scalar::{Arithmetic, Number};
use crate::objects::script::{Operand, Phrase, Term};
use crate::objects::{Kind, Object};

/// The operators that the short cuts know.
#[derive(Clone, Copy, PartialEq)]
pub enum Quick {
    None,
    Arithmetic(Arithmetic),
    Less,
    Greater,
    AtMost,
    AtLeast,
    Equal,
    Unequal,
    And,
    Or,
    Not,
    Exists,
    If,
    Else,
    EndIf,
    End,
    Return,
}

/// Two plain numbers, so that it travels in registers.
#[derive(Clone, Copy)]
pub struct Scalar {
    kind: ScalarKind,
    bits: u64,
}

#[derive(Clone, Copy, PartialEq)]
enum ScalarKind {
    Integer,
    Real,
    Logical,
}

impl Quick {
    pub fn named(name: &str) -> Self {
        match name {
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
            "NON" => Self::Not,
            "EXIS" => Self::Exists,
            "SI" => Self::If,
            "SINO" => Self::Else,
            "FINS" => Self::EndIf,
            "FIN" => Self::End,
            "FINP" => Self::Return,
            _ => Self::None,
        }
    }

    #[inline(always)]
    fn apply(self, left: Scalar, right: Scalar) -> Option<Scalar> {
        let Some((left, right)) = left.number().zip(right.number()) else {
            let (left, right) = (left.truth()?, right.truth()?);
            return match self {
                Self::And => Some(Scalar::logical(left && right)),
                Self::Or => Some(Scalar::logical(left || right)),
                _ => None,
            };
        };
        Some(Scalar::logical(match self {
            Self::Arithmetic(operation) => return operation.on_numbers(left, right).ok().map(Scalar::of_number),
            Self::Less => left.compare(right).is_lt(),
            Self::Greater => left.compare(right).is_gt(),
            Self::AtMost => left.compare(right).is_le(),
            Self::AtLeast => left.compare(right).is_ge(),
            Self::Equal => left.equals(right),
            Self::Unequal => !left.equals(right),
            _ => return None,
        }))
    }
}

impl Scalar {
    #[inline(always)]
    pub fn of(object: &Object) -> Option<Self> {
        match *object {
            Object::Real(value) => Some(Self::of_number(Number::Real(value))),
            Object::Integer(value) => Some(Self::of_number(Number::Integer(value))),
            Object::Logical(value) => Some(Self::logical(value)),
            _ => None,
        }
    }

    #[inline(always)]
    fn of_number(number: Number) -> Self {
        match number {
            Number::Integer(value) => Self { kind: ScalarKind::Integer, bits: value as u64 },
            Number::Real(value) => Self { kind: ScalarKind::Real, bits: value.to_bits() },
        }
    }

    #[inline(always)]
    fn logical(value: bool) -> Self {
        Self { kind: ScalarKind::Logical, bits: value.into() }
    }

    #[inline(always)]
    fn number(self) -> Option<Number> {
        match self.kind {
            ScalarKind::Integer => Some(Number::Integer(self.bits as i64)),
            ScalarKind::Real => Some(Number::Real(f64::from_bits(self.bits))),
            ScalarKind::Logical => None,
        }
    }

    #[inline(always)]
    pub fn truth(self) -> Option<bool> {
        (self.kind == ScalarKind::Logical).then_some(self.bits != 0)
    }
}

impl From<Scalar> for Object {
    #[inline(always)]
    fn from(scalar: Scalar) -> Self {
        scalar.number().map_or(Self::Logical(scalar.bits != 0), Self::from)
    }
}

impl Interpreter {
    #[inline(always)]
    pub(super) fn quick_operator(&self, term: &Term) -> Quick {
        let id = self.operator_of(&term.head).filter(|_| term.steps.is_empty());
        id.map_or(Quick::None, |id| self.operators[id.index()].quick)
    }

    /// The value of the terms of a pure phrase.
    pub(super) fn quick(&self, phrase: &Phrase) -> Option<Scalar> {
        let (first, rest) = phrase.terms.split_first()?;
        let Some(mut value) = self.quick_term(first, phrase) else { return self.quick_prefix(first, rest, phrase) };
        let (pairs, []) = rest.as_chunks() else { return None };
        for [operator, right] in pairs {
            value = self.quick_operator(operator).apply(value, self.quick_term(right, phrase)?)?;
        }
        Some(value)
    }

    fn quick_prefix(&self, operator: &Term, operands: &[Term], phrase: &Phrase) -> Option<Scalar> {
        let truth = match (self.quick_operator(operator), operands) {
            (Quick::Not, [operand]) => !self.quick_term(operand, phrase)?.truth()?,
            (Quick::Exists, [name]) if name.steps.is_empty() => {
                Some(self.plain_value(&name.head)?.kind()).filter(|&kind| kind != Kind::Text)? != Kind::Cancelled
            }
            (Quick::Exists, [table, index]) if index.steps.is_empty() => {
                let index = self.plain_value(&index.head).filter(|index| index.kind() != Kind::Text)?;
                let has_index =
                    |table: &Object| if let Object::Table(table) = table { Some(table.contains(index)) } else { None };
                self.look_at(table, phrase, has_index)?
            }
            _ => return None,
        };
        Some(Scalar::logical(truth))
    }

    #[inline(always)]
    pub(super) fn quick_term(&self, term: &Term, phrase: &Phrase) -> Option<Scalar> {
        match term.head {
            _ if !term.steps.is_empty() => self.quick_entry(term, phrase),
            Operand::Group(rank) => self.quick(&phrase.groups[rank]),
            _ => Scalar::of(self.plain_value(&term.head)?),
        }
    }

    fn quick_entry(&self, term: &Term, phrase: &Phrase) -> Option<Scalar> {
        self.look_at(term, phrase, Scalar::of)
    }

    /// Reads a name or an entry of a table in place.
    #[inline]
    pub(super) fn look_at<R>(
        &self,
        term: &Term,
        phrase: &Phrase,
        read: impl Fn(&Object) -> Option<R> + Copy,
    ) -> Option<R> {
        self.follow(self.plain_value(&term.head)?, &term.steps, phrase, read)
    }

    fn follow<R>(
        &self,
        object: &Object,
        steps: &[(Step, Operand, gibi_lang::Span)],
        phrase: &Phrase,
        read: impl Fn(&Object) -> Option<R> + Copy,
    ) -> Option<R> {
        let Some(((step, index, _), rest)) = steps.split_first() else { return read(object) };
        let (Step::Index, Object::Table(table)) = (step, object) else { return None };
        let onwards =
            |entry: &Object| if rest.is_empty() { read(entry) } else { self.follow(entry, rest, phrase, read) };
        match index {
            Operand::Group(rank) => table.inspect(&self.quick(&phrase.groups[*rank])?.into(), onwards),
            _ => table.inspect(self.plain_value(index)?, onwards),
        }
    }
}
