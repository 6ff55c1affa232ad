//! From the terms of a phrase to its pending items: names, groups, entries of tables, fields and macros.

use std::rc::Rc;

use gibi_lang::{OperatorId, Span, Step};

use super::Interpreter;
use crate::error::{Error, Result};
use crate::objects::script::{Operand, Phrase, Term};
use crate::objects::{Instance, Kind, Need, Object, Procedure, Word};
use crate::ops::Pending;

/// A TEXTE that is still unfolding after this many expansions holds itself.
const MAX_EXPANSIONS: usize = 10_000;

impl Interpreter {
    /// The value of a constant or a name.
    #[inline(always)]
    pub(super) fn plain_value<'a>(&'a self, operand: &'a Operand) -> Option<&'a Object> {
        match operand {
            Operand::Constant(object) => Some(object),
            Operand::Name(name) => Some(self.world.variables.get(*name)),
            _ => None,
        }
    }

    /// The operator that a constant or a name stands for at present.
    #[inline(always)]
    pub(super) fn operator_of(&self, operand: &Operand) -> Option<OperatorId> {
        if let Object::Word(word) = self.plain_value(operand)? { word.operator() } else { None }
    }

    /// `groups` is where the values of the phrase's groups start. A group that left no value gives `None`.
    #[inline]
    pub(super) fn value(&self, operand: &Operand, groups: usize, span: Span) -> Result<Option<Object>> {
        match operand {
            Operand::Group(rank) => Ok(self.groups[groups + rank].clone()),
            Operand::CurrentObject => match self.receiver() {
                Some(receiver) => Ok(Some(receiver.clone().into())),
                None => Err(Error::new("% stands for the current object, and there is none outside a method").at(span)),
            },
            plain => Ok(self.plain_value(plain).cloned()),
        }
    }

    #[inline]
    pub(super) fn index(&self, operand: &Operand, groups: usize, span: Span) -> Result<Object> {
        self.value(operand, groups, span)?.ok_or_else(|| Error::new("this group leaves no value").at(span))
    }

    pub(super) fn receiver(&self) -> Option<&Instance> {
        self.frame.call.as_ref()?.0.receiver.as_ref()
    }

    /// Makes the terms pending, with the first at the front.
    #[inline]
    pub(super) fn load(&mut self, phrase: &Phrase, groups: usize) -> Result<()> {
        let base = self.pending.len();
        if self.load_plainly(phrase, groups).is_none() {
            self.pending.truncate(base);
            self.push_terms(phrase, groups)?;
            self.expand_macros(base)?;
            self.pending[base..].reverse();
        }
        Ok(())
    }

    /// Gives up on a TEXTE, a method, OUBL of an entry, and any error.
    #[inline(always)]
    fn load_plainly(&mut self, phrase: &Phrase, groups: usize) -> Option<()> {
        for term in phrase.terms.iter().rev() {
            let (mut object, mut span, mut name) =
                (self.loaded(&term.head, groups)?.copied(), term.span, term.head.name());
            for (step, index, end) in &term.steps {
                let (Step::Index, Object::Table(table)) = (step, &object) else { return None };
                (object, span, name) = (table.get(self.loaded(index, groups)?)?, span.to(*end), None);
            }
            if object.kind() == Kind::Text || (!term.steps.is_empty() && self.forgets_an_entry(phrase)) {
                return None;
            }
            self.pending.push(Pending { object, span, name });
        }
        Some(())
    }

    #[inline(always)]
    fn loaded<'a>(&'a self, operand: &'a Operand, groups: usize) -> Option<&'a Object> {
        if let Operand::Group(rank) = operand { self.groups[groups + rank].as_ref() } else { self.plain_value(operand) }
    }

    #[inline]
    fn forgets_an_entry(&self, phrase: &Phrase) -> bool {
        phrase.terms.len() == 2 && self.operator_of(&phrase.terms[0].head).is_some_and(|id| id.name() == "OUBL")
    }

    #[cold]
    fn push_terms(&mut self, phrase: &Phrase, groups: usize) -> Result<()> {
        for term in &phrase.terms {
            if !term.steps.is_empty() {
                self.push_chain(term, groups, self.forgets_an_entry(phrase))?;
            } else if let Some(object) = self.value(&term.head, groups, term.span)? {
                self.pending.push(Pending { object, span: term.span, name: term.head.name() });
            }
        }
        Ok(())
    }

    /// With `keep_last`, the last table and its index stay two items.
    fn push_chain(&mut self, term: &Term, groups: usize, keep_last: bool) -> Result<()> {
        let object = self.index(&term.head, groups, term.span)?;
        let mut item = Pending { object, span: term.span, name: term.head.name() };
        for (rank, (step, operand, span)) in term.steps.iter().enumerate() {
            let index = self.index(operand, groups, *span)?;
            let object = match (step, &item.object) {
                (Step::Index, Object::Table(table) | Object::Instance(Instance(table)))
                    if !(keep_last && rank + 1 == term.steps.len()) =>
                {
                    table.read(&index).map_err(|error| error.at(*span))?
                }
                (Step::Field, Object::Instance(instance)) => self.member(instance, &index, *span)?,
                (Step::Field, other) => {
                    return Err(Error::new(format!("% needs an OBJET, and follows {}", other.describe())).at(item.span));
                }
                // The language ignores a dot that follows no table.
                (Step::Index, _) => {
                    self.pending.push(item);
                    item = Pending { object: index, span: *span, name: operand.name() };
                    continue;
                }
            };
            item = Pending { object, span: item.span.to(*span), name: None };
        }
        self.pending.push(item);
        Ok(())
    }

    /// A field, or a method bound to its object. The methods that all objects have are operators that take it first.
    fn member(&mut self, instance: &Instance, index: &Object, span: Span) -> Result<Object> {
        let is_built_in = |word: &&Word| ["METHODE", "HERITE", "OUBLIER"].contains(&word.as_str());
        if let Some(word) = index.as_word().filter(is_built_in).filter(|_| instance.0.get(index).is_none()) {
            self.pending.push(Pending { object: word.clone().into(), span, name: None });
            return Ok(instance.clone().into());
        }
        Ok(match instance.0.read(index).map_err(|error| error.at(span))? {
            Object::Procedure(method) => {
                Procedure { receiver: Some(instance.clone()), ..Rc::unwrap_or_clone(method) }.into()
            }
            field => field,
        })
    }

    /// Replaces each TEXTE by its tokens, unless the operator before it takes a TEXTE as it is.
    #[cold]
    fn expand_macros(&mut self, base: usize) -> Result<()> {
        for _ in 0..MAX_EXPANSIONS {
            let mut items = self.pending.iter().enumerate().skip(base);
            let Some((rank, Pending { object: Object::Text(text), span, .. })) =
                items.find(|(_, item)| item.object.kind() == Kind::Text).map(|(rank, item)| (rank, item.clone()))
            else {
                return Ok(());
            };
            if self.pending[base..rank]
                .iter()
                .find(|item| item.object.is_verb())
                .is_some_and(|verb| takes_text(&verb.object))
            {
                return Ok(());
            }
            let phrase = self.compile_macro(&text.0, span)?;
            let mut rest = self.pending.split_off(rank + 1);
            self.pending.pop();
            self.push_terms(&phrase, 0)?;
            self.pending.append(&mut rest);
        }
        Err(Error::new("this TEXTE never stops expanding: it names itself").at(self.pending[base].span))
    }
}

fn takes_text(verb: &Object) -> bool {
    match verb {
        Object::Procedure(procedure) => procedure.definition.get().is_some_and(|definition| {
            definition.parameters.iter().any(|parameter| matches!(parameter.need, Need::Kind(Kind::Text)))
        }),
        _ => verb.as_word().and_then(|word| word.operator()).is_some_and(|id| {
            ["TEXT", "RESP", "FINP", "FINM", "EGA", "NEG", "LIST", "TYPE", "DEBP", "DEBM", "ARGU"].contains(&id.name())
        }),
    }
}
