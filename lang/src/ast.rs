//! What the grammar yields: statements made of flat phrases.

use crate::SyntaxError;

/// A range of bytes. Offsets are shifted by the origin given to the parser, so they also identify the file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    pub fn to(self, last: Span) -> Self {
        Self::new(self.start, last.end)
    }
}

/// The text up to and including a semicolon.
#[derive(Debug, PartialEq)]
pub struct Statement {
    pub span: Span,
    pub phrase: Result<Phrase, SyntaxError>,
}

/// `[targets =] items`: a statement or the inside of a group.
#[derive(Debug, Default, PartialEq)]
pub struct Phrase {
    pub targets: Option<Vec<Item>>,
    pub items: Vec<Item>,
}

/// An atom and the chain that follows it, as in `T . 'A' . I` or `O % METHOD`.
#[derive(Debug, PartialEq)]
pub struct Item {
    pub head: (Atom, Span),
    pub steps: Vec<(Step, Atom, Span)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// `. index`
    Index,
    /// `% field`
    Field,
}

#[derive(Debug, PartialEq)]
pub enum Atom {
    Integer(i64),
    Real(f64),
    Logical(bool),
    /// A quoted string, or one of `+ - * / **`: never looked up as a variable.
    Word(String),
    Name(String),
    Group(Phrase),
    /// The object that a method runs on: a `%` with nothing glued before it.
    CurrentObject,
}
