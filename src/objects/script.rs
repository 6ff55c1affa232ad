//! Statements ready to run: names are interned and words are made, so a loop neither hashes nor allocates.

use std::cell::Cell;

use gibi_lang::{Span, Step};

use super::Object;
use crate::error::Result;

/// A variable, by its rank in the table of variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NameId(pub u32);

#[derive(Debug)]
pub struct Script {
    pub statements: Vec<Statement>,
    pub in_library: bool,
}

#[derive(Debug)]
pub struct Statement {
    pub span: Span,
    /// A malformed statement fails only if it runs.
    pub phrase: Result<Phrase>,
    /// What stands first, unless the statement assigns: it tells where blocks begin and end.
    pub lead: Option<Operand>,
    /// The statement that ends the block which this one opens, once it has been looked for.
    pub block_end: Cell<Option<usize>>,
}

#[derive(Debug)]
pub struct Phrase {
    pub targets: Vec<Target>,
    pub terms: Vec<Term>,
    /// The parenthesised phrases of the targets and the terms, in the order that they run.
    pub groups: Vec<Phrase>,
    /// It has one plain target at most, and no group assigns: a short cut may look at it and give up.
    pub is_pure: bool,
}

#[derive(Debug)]
pub struct Target {
    pub term: Term,
    /// The type after a `*`.
    pub kind: Option<Operand>,
}

/// An operand and its chain of indices.
#[derive(Debug)]
pub struct Term {
    pub head: Operand,
    /// The place of the head.
    pub span: Span,
    pub steps: Vec<(Step, Operand, Span)>,
}

#[derive(Clone, Debug)]
pub enum Operand {
    Constant(Object),
    Name(NameId),
    /// A rank in [`Phrase::groups`].
    Group(usize),
    CurrentObject,
}

impl Operand {
    #[inline]
    pub fn name(&self) -> Option<NameId> {
        if let Self::Name(name) = self { Some(*name) } else { None }
    }
}
