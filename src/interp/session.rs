//! The way in for programs: run decks, then read their variables.

use std::path::Path;

use super::blocks::Marker;
use super::calls::with_stack;
use super::{Frame, Interpreter};
use crate::error::{Error, Result, Severity};
use crate::objects::Object;
use crate::world::{Namespace, OnError, Release, World};

/// Decks that hand over to one another more often than this go round in a circle.
const MAX_FILES: usize = 10_000;

/// One run of Gibiane. It prints on standard output, and reports errors on standard error.
pub struct Session(Interpreter);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The text ran to its end, or was abandoned after an error. More may follow.
    Open,
    /// FIN or a fatal error has ended the run.
    Ended,
}

impl Session {
    pub fn new(release: Release) -> Self {
        Self(Interpreter::new(World::new(release)))
    }

    pub fn run_file(&mut self, path: &Path) -> Outcome {
        self.0.world.deck = Some(path.into());
        self.0.next_file = Some(path.into());
        self.run_text("", "")
    }

    /// `name` stands for the text in messages.
    pub fn run_text(&mut self, name: &str, text: &str) -> Outcome {
        let Err(error) = with_stack(|| self.run_chain(name, text)) else { return Outcome::Open };
        if error.severity != Severity::Stop {
            self.0.world.error_level = self.0.world.error_level.max(error.severity as u8);
            self.0.report(&error);
        }
        self.0.next_file = None;
        let ends = matches!(error.severity, Severity::Stop | Severity::Fatal)
            || self.0.world.options.on_error == OnError::Fatal;
        if ends { Outcome::Ended } else { Outcome::Open }
    }

    /// Runs a text, then each file that OPTI DONN hands over to.
    fn run_chain(&mut self, name: &str, text: &str) -> Result<()> {
        self.run_deck(name, text)?;
        for _ in 0..MAX_FILES {
            let Some(path) = self.0.next_file.take() else { return Ok(()) };
            self.run_deck(&path.to_string_lossy(), &read_deck(&path)?)?;
        }
        Err(Error::new("OPTI DONN goes from file to file without end"))
    }

    fn run_deck(&mut self, name: &str, text: &str) -> Result<()> {
        let (script, origin) = self.0.compile(name, text, None)?;
        let statements = 0..script.statements.len();
        self.0.frame = Frame::new(script, statements, 0);
        self.0.read_up_to = origin;
        let outcome = self.0.run_frame();
        for open in std::mem::take(&mut self.0.loops) {
            self.0.world.variables.free(open.label);
            if outcome.is_ok() {
                let span = self.0.frame.script.statements[open.opening].span;
                self.0.warn(Error::new("this loop has no FIN, so it ran only once").at(span));
            }
        }
        outcome
    }

    /// Whether a text ends its last statement and closes every block that it opens.
    pub fn is_complete(&mut self, text: &str) -> bool {
        with_stack(|| {
            let Ok((script, _)) = self.0.compile("", text, None) else { return true };
            self.0.sources.forget_last();
            let mut depth = 0;
            for marker in script.statements.iter().filter_map(|statement| self.0.marker(statement)) {
                depth = match marker {
                    Marker::If | Marker::Repeat(_) | Marker::Define => depth + 1,
                    Marker::EndIf | Marker::End(Some(_)) | Marker::EndDefine => 0.max(depth - 1),
                    Marker::Else | Marker::End(None) => depth,
                };
            }
            depth == 0 && !gibi_lang::parse(text, 0).unfinished
        })
    }

    /// Whether no error has been met, ignored ones included.
    pub fn succeeded(&self) -> bool {
        self.0.world.error_level == 0
    }

    /// What a name holds. One that was never assigned is the word that it spells.
    pub fn variable(&mut self, name: &str) -> Object {
        let name = self.0.world.variables.intern(Namespace::Deck, name);
        self.0.world.variables.get(name).clone()
    }

    /// Starts counting the time of each operator and procedure.
    pub fn start_profile(&mut self) {
        self.0.profile = Some(Default::default());
    }

    /// The counts since [`Session::start_profile`], as two tables.
    pub fn profile(&self) -> Option<String> {
        self.0.profile.as_ref().map(|profile| profile.report())
    }

    /// Chooses the method of RESO, as `OPTI RESO` does.
    pub fn choose_solver(&mut self, iterative: bool) {
        self.0.world.options.settings.insert("RESO", if iterative { "ITER" } else { "DIRE" }.into());
    }

    pub fn world(&self) -> &World {
        &self.0.world
    }
}

fn read_deck(path: &Path) -> Result<String> {
    let bytes = std::fs::read(path).map_err(|error| Error::new(format!("cannot read {}: {error}", path.display())))?;
    let text = gibi_lang::decode(&bytes);
    if text.contains('\0') {
        return Err(Error::new(format!("{} is not a text file", path.display())));
    }
    Ok(text)
}
