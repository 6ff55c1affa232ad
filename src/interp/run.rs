//! Runs the statements of a frame one after the other, and decides what an error ends.

use std::rc::Rc;

use gibi_lang::Span;

use super::Interpreter;
use crate::error::{Error, Result, Severity};
use crate::objects::Object;
use crate::objects::script::{Phrase, Script, Statement};
use crate::ops;
use crate::world::OnError;

impl Interpreter {
    pub(super) fn run_frame(&mut self) -> Result<()> {
        let script = Rc::clone(&self.frame.script);
        let is_deck = self.callers.is_empty();
        let bases = (self.pending.len(), self.groups.len());
        while self.frame.next < self.frame.end {
            self.frame.current = self.frame.next;
            self.frame.next += 1;
            let statement = &script.statements[self.frame.current];
            if is_deck && statement.span.end > self.read_up_to {
                if self.next_file.is_some() {
                    break;
                }
                self.read_lines(statement.span);
            }
            if let Err(error) = self.statement(statement) {
                self.pending.truncate(bases.0);
                self.groups.truncate(bases.1);
                self.recover(error, &script, statement)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn statement(&mut self, statement: &Statement) -> Result<()> {
        let phrase = statement.phrase.as_ref().map_err(Error::clone)?;
        if self.short_cut(phrase)? {
            return Ok(());
        }
        match self.general_phrase(phrase)? {
            Some(Object::Word(_)) if phrase.targets.is_empty() => self.check_lone_word(phrase),
            _ => Ok(()),
        }
    }

    /// `TOTO ;` does nothing, but it is more likely a procedure that does not exist.
    #[cold]
    fn check_lone_word(&mut self, phrase: &Phrase) -> Result<()> {
        let variables = &self.world.variables;
        if let [term] = &phrase.terms[..]
            && let Some(name) = term.head.name().filter(|&name| variables.assigned_at(name).is_none())
            && let Object::Word(word) = variables.get(name)
            && word.operator().is_none()
        {
            if let Some(error) = ops::unavailable(word) {
                return Err(error.at(term.span));
            }
            self.warn(Error::new(format!("{word} is no operator or procedure, so this does nothing")).at(term.span));
        }
        Ok(())
    }

    /// Echoes the lines up to the end of a statement.
    fn read_lines(&mut self, statement: Span) {
        let end = self.sources.line_end(statement);
        if self.world.options.echo() > 0 && self.world.deck.is_some() {
            for line in self.sources.text(Span::new(self.read_up_to, end)).lines() {
                self.world.console.print(format_args!(" * {}", line.trim_end()));
            }
        }
        self.read_up_to = end;
    }

    /// Passes the error on, unless OPTI ERRE says to go on. The library never goes on past an error.
    #[cold]
    fn recover(&mut self, mut error: Error, script: &Script, statement: &Statement) -> Result<()> {
        if error.severity == Severity::Stop {
            return Err(error);
        }
        self.frame.landing = false;
        error = error.at(statement.span);
        if let Ok(phrase) = &statement.phrase {
            if !script.in_library {
                error = self.explain(error, phrase, statement.span);
            }
            let plain_targets = phrase.targets.iter().map(|target| &target.term).filter(|term| term.steps.is_empty());
            for (name, span) in plain_targets.filter_map(|term| Some((term.head.name()?, term.span))) {
                if !(error.after_assignment && error.calls.is_empty()) {
                    self.world.variables.set(name, Object::Cancelled, span);
                }
            }
        }
        self.world.error_level = self.world.error_level.max(error.severity as u8);
        match self.world.options.on_error {
            _ if script.in_library => return Err(error),
            OnError::Control => {}
            OnError::Ignore if error.severity != Severity::Fatal => self.report(&error),
            _ => return Err(error),
        }
        if self.callers.is_empty() && self.loops.is_empty() {
            let line_end = self.sources.line_end(statement.span);
            self.frame.next +=
                script.statements[self.frame.next..].iter().take_while(|next| next.span.start < line_end).count();
        }
        Ok(())
    }
}
