//! The commonest statements, run without making their items pending. Each does what the general path would.

use std::rc::Rc;

use super::Interpreter;
use super::control::Site;
use super::quick::{Quick, Scalar};
use crate::error::Result;
use crate::objects::script::{Phrase, Term};
use crate::objects::{Kind, Need, Object, Procedure};

impl Interpreter {
    /// Runs a pure statement of a known shape, and returns whether it was one.
    #[inline(always)]
    pub(super) fn short_cut(&mut self, phrase: &Phrase) -> Result<bool> {
        let Some((first, rest)) = phrase.terms.split_first().filter(|_| phrase.is_pure) else { return Ok(false) };
        if let Some(target) = phrase.targets.first() {
            return self.quick_assignment(&target.term, phrase);
        }
        let site = Site { base: self.pending.len(), span: first.span };
        match (self.quick_operator(first), rest) {
            (Quick::If, [condition]) => match self.quick_term(condition, phrase).and_then(|value| value.truth()) {
                Some(true) => Ok(()),
                Some(false) => self.skip_branch(true, site),
                None => return Ok(false),
            },
            // A skip goes past a SINON or a FINSI that stands alone, so these were reached by running.
            (Quick::Else, []) => self.skip_branch(false, site),
            (Quick::EndIf, []) => Ok(()),
            (Quick::End, [label]) if label.steps.is_empty() => match self.plain_value(&label.head) {
                Some(&Object::Block(block)) => self.end_pass(block, site.span),
                _ => return Ok(false),
            },
            (Quick::Return, [result])
                if self.frame.hands_scalar_over
                    && self.frame.results.0.is_empty()
                    && self.lone_scalar(result).is_some() =>
            {
                self.leave_procedure().map(|()| self.handed_over = self.lone_scalar(result))
            }
            (Quick::Return, results) if self.frame.call.is_some() && results.iter().all(|term| self.is_plain(term)) => {
                for term in results {
                    let result = self.plain_value(&term.head).map(Object::copied).unwrap_or_default();
                    self.frame.results.0.push(result);
                }
                self.leave_procedure()
            }
            _ => return Ok(false),
        }
        .map_err(|error| error.at(site.span))?;
        Ok(true)
    }

    #[inline(always)]
    fn lone_scalar(&self, term: &Term) -> Option<Scalar> {
        self.plain_value(&term.head).filter(|_| term.steps.is_empty()).and_then(Scalar::of)
    }

    #[inline(always)]
    fn is_plain(&self, term: &Term) -> bool {
        term.steps.is_empty() && self.plain_value(&term.head).is_some()
    }

    #[inline(always)]
    fn quick_assignment(&mut self, target: &Term, phrase: &Phrase) -> Result<bool> {
        let first = &phrase.terms[0];
        if let Some(Object::Procedure(procedure)) = self.plain_value(&first.head).filter(|_| first.steps.is_empty()) {
            if !self.fits_in_order(procedure, &phrase.terms[1..]) {
                return Ok(false);
            }
            let site = Site { base: self.pending.len(), span: first.span };
            self.call_in_order(Rc::clone(procedure), &phrase.terms[1..], site)?;
            if let Some(value) = self.handed_over.take() {
                return self.store(target, value.into(), 0).map(|()| true);
            }
            self.reduce(site.base)?;
            return self.conclude(phrase, site.base, self.groups.len()).map(|_| true);
        }
        let is_inert = |object: &Object| !object.is_verb() && object.kind() != Kind::Text;
        if let ([only], []) = (&phrase.terms[..], &phrase.groups[..]) {
            let value = self.look_at(only, phrase, |value| is_inert(value).then(|| value.copied()));
            return value.map_or(Ok(false), |value| self.store(target, value, 0).map(|()| true));
        }
        let Some(value) = self.quick(phrase) else { return Ok(false) };
        self.store(target, value.into(), 0).map(|()| true)
    }

    /// Whether each parameter would take the argument of its own rank, and none be left. They are bound one by one,
    /// so none may have the name of a later argument.
    #[inline(always)]
    fn fits_in_order(&self, procedure: &Procedure, arguments: &[Term]) -> bool {
        let Some(definition) = procedure.definition.get() else { return false };
        let fits = |need: &Need, term: &Term| match (need, self.plain_value(&term.head)) {
            (&Need::Kind(kind), Some(value)) => value.kind() == kind && kind != Kind::Text && term.steps.is_empty(),
            _ => false,
        };
        let mut pairs = definition.parameters.iter().zip(arguments).enumerate();
        definition.parameters.len() == arguments.len()
            && self.world.variables.inherits_all()
            && pairs.all(|(rank, (parameter, term))| {
                fits(&parameter.need, term)
                    && arguments[rank + 1..].iter().all(|later| later.head.name() != Some(parameter.name))
            })
    }
}
