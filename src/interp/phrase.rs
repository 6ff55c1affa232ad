//! Reduces a phrase: the first word runs as an operator, its results go to the front, and so on.

use gibi_lang::{OperatorId, Span};
use gibi_mesh::NodeMerge;

use super::Interpreter;
use super::control::Site;
use super::dispatch::{Action, Ending};
use super::profile::Profile;
use crate::error::{Error, Misfit, Result};
use crate::objects::script::Phrase;
use crate::objects::{Merge, Object, Value};
use crate::ops::{self, Args, Operator, Pending, Values};
use crate::world::Request;

impl Interpreter {
    #[inline]
    fn group(&mut self, phrase: &Phrase) -> Result<Option<Object>> {
        match (phrase.is_pure && phrase.targets.is_empty()).then(|| self.quick(phrase)).flatten() {
            Some(value) => Ok(Some(value.into())),
            None => self.general_phrase(phrase),
        }
    }

    /// Runs a phrase. The result is what a group stands for.
    pub(super) fn general_phrase(&mut self, phrase: &Phrase) -> Result<Option<Object>> {
        let groups = self.groups.len();
        for group in &phrase.groups {
            let value = self.group(group).map_err(|mut error| {
                error.after_assignment = false;
                error
            })?;
            self.groups.push(value);
        }
        let base = self.pending.len();
        self.load(phrase, groups)?;
        self.reduce(base)?;
        let value = self.conclude(phrase, base, groups);
        self.groups.truncate(groups);
        value
    }

    #[inline]
    pub(super) fn reduce(&mut self, base: usize) -> Result<()> {
        while let Some(rank) = self.pending[base..].iter().rposition(|item| item.object.is_verb()) {
            let Pending { object, span, .. } = &self.pending[base + rank];
            let site = Site { base, span: *span };
            let (id, procedure) = match object {
                Object::Procedure(procedure) => (None, Some(procedure.clone())),
                _ => (object.as_word().and_then(|word| word.operator()), None),
            };
            if id.is_none() && procedure.is_none() {
                break;
            }
            if base + rank + 1 == self.pending.len() {
                self.pending.truncate(base + rank);
            } else {
                self.pending.remove(base + rank);
            }
            if let Some(procedure) = procedure {
                self.call(procedure, site)?;
            } else if let Some(id) = id {
                self.operate(id, site).map_err(|error| error.at(site.span))?;
                match self.operators[id.index()].ending {
                    Ending::Ends => break,
                    Ending::EndsOnWord if self.pending[base..].last().is_some_and(|front| front.object.is_verb()) => {
                        break;
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn operate(&mut self, id: OperatorId, site: Site) -> Result<()> {
        match self.operators[id.index()].action {
            Action::Control(operator) => (operator.run)(self, site),
            Action::Native(operator) => self.run_native(operator, id.name(), site),
            Action::Missing => {
                Err(ops::unavailable(id.name())
                    .unwrap_or_else(|| Error::not_built(format!("the operator {}", id.name()))))
            }
        }
    }

    fn run_native(&mut self, operator: &Operator, name: &str, site: Site) -> Result<()> {
        self.profile.iter_mut().for_each(Profile::enter);
        let outcome = (operator.run)(&mut Args::new(&mut self.pending, site.base, name, site.span), &mut self.world);
        let finite = self.world.nodes.new_positions_are_finite();
        let outcome = match outcome {
            Ok(values) if finite && values.0.iter().all(Object::is_finite) => {
                self.push_results(values, site.span);
                Ok(())
            }
            Ok(_) => Err(Error::new(format!("{name} gave a result that is infinite or not a number"))
                .help("look for a division by zero, an overflow, or a function used outside its domain")),
            Err(error) if error.misfit == Some(Misfit::Missing) => {
                Err(error.help(format!("usage: {}", operator.usage.join("\n       "))))
            }
            Err(error) => Err(error),
        };
        if !self.world.requests.is_empty() {
            self.serve_requests(site.span);
        }
        self.profile.iter_mut().for_each(|profile| profile.leave(name, false));
        outcome
    }

    #[inline]
    pub(super) fn push_results(&mut self, mut values: Values, span: Span) {
        while let Some(object) = values.0.pop() {
            self.pending.push(Pending { object, span, name: None });
        }
    }

    #[cold]
    fn serve_requests(&mut self, span: Span) {
        for request in std::mem::take(&mut self.world.requests) {
            match request {
                Request::Warn(message) => self.warn(Error::new(message).at(span)),
                Request::Merge(merge) => self.merge_nodes(merge),
                Request::Read(path) => self.next_file = Some(path),
            }
        }
    }

    /// Visits every object that the run can still reach.
    fn merge_nodes(&mut self, merge: NodeMerge) {
        let mut merge = Merge::new(merge);
        self.world.follow(&mut merge);
        self.pending.iter_mut().for_each(|item| item.object.follow(&mut merge));
        self.groups.iter_mut().flatten().for_each(|object| object.follow(&mut merge));
        for frame in self.callers.iter_mut().chain([&mut self.frame]) {
            let arguments = frame.arguments.iter_mut().map(|item| &mut item.object);
            arguments.chain(&mut frame.results.0).for_each(|object| object.follow(&mut merge));
            frame.call.iter_mut().for_each(|(procedure, _)| procedure.follow(&mut merge));
        }
        self.world.nodes.renumber(&merge.finish());
    }
}
