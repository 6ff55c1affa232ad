use std::cell::OnceCell;
use std::rc::Rc;

use super::script::{NameId, Script};
use super::{Composite, Instance, Kind, Merge, Value, Word};
use crate::library::LibraryFile;

#[derive(Clone, Debug)]
pub struct Procedure {
    pub name: Word,
    pub source: ProcedureSource,
    /// Empty until the first call of a procedure that came as text.
    pub definition: OnceCell<Rc<Definition>>,
    /// The object that a method runs on.
    pub receiver: Option<Instance>,
}

#[derive(Clone, Debug)]
pub enum ProcedureSource {
    Library(&'static LibraryFile),
    /// The text from DEBP to FINP.
    Deck(Rc<str>),
}

#[derive(Debug)]
pub struct Definition {
    pub script: Rc<Script>,
    /// The ranks of the first statement of the body and of FINP.
    pub first: usize,
    pub last: usize,
    pub parameters: Vec<Parameter>,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: NameId,
    pub need: Need,
    pub optional: bool,
}

#[derive(Debug)]
pub enum Need {
    Anything,
    Kind(Kind),
    /// A table of this subtype.
    Subtype(Word),
    /// A type that no object of gibi has.
    Unknown(Word),
}

/// The label of a running loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block(pub NameId);

impl Procedure {
    /// A procedure that is read from its source when it is first called.
    pub fn unread(name: Word, source: ProcedureSource) -> Self {
        Self { name, source, definition: OnceCell::new(), receiver: None }
    }

    pub fn text(&self) -> &str {
        match &self.source {
            ProcedureSource::Library(file) => file.text,
            ProcedureSource::Deck(text) => text,
        }
    }
}

impl Composite for Procedure {
    fn follow(&mut self, merge: &mut Merge) {
        self.receiver.iter_mut().for_each(|receiver| receiver.follow(merge));
    }
}

impl Value for Block {
    fn identity(&self) -> u64 {
        self.0.0.into()
    }
}
