//! Finds where a block ends by scanning forward, once: real decks leave blocks unbalanced.

use super::Interpreter;
use crate::error::{Error, Result};
use crate::objects::script::{NameId, Statement};

/// What a statement does to the nesting.
#[derive(Clone, Copy, PartialEq)]
pub enum Marker {
    If,
    Else,
    EndIf,
    Repeat(Option<NameId>),
    End(Option<NameId>),
    Define,
    EndDefine,
}

impl Interpreter {
    pub(super) fn marker(&self, statement: &Statement) -> Option<Marker> {
        let label = || statement.phrase.as_ref().ok()?.terms.get(1)?.head.name();
        Some(match self.operator_of(statement.lead.as_ref()?)?.name() {
            "SI" => Marker::If,
            "SINO" => Marker::Else,
            "FINS" => Marker::EndIf,
            "REPE" => Marker::Repeat(label()),
            "FIN" => Marker::End(label()),
            "DEBP" | "DEBM" => Marker::Define,
            "FINP" | "FINM" => Marker::EndDefine,
            _ => return None,
        })
    }

    /// The markers after a statement of the running frame, leaving out whole definitions of procedures.
    fn markers_after(&self, opening: usize) -> impl Iterator<Item = (usize, Marker)> {
        let mut in_definition = false;
        let markers = (opening + 1..self.frame.end)
            .filter_map(|rank| Some((rank, self.marker(&self.frame.script.statements[rank])?)));
        markers.filter(move |&(_, marker)| {
            let hidden = in_definition || marker == Marker::Define;
            in_definition = hidden && marker != Marker::EndDefine;
            !hidden
        })
    }

    #[inline]
    fn cached(&self, opening: usize, scan: impl FnOnce() -> Result<Option<usize>>) -> Result<Option<usize>> {
        let known = &self.frame.script.statements[opening].block_end;
        if known.get().is_none() {
            known.set(scan()?);
        }
        Ok(known.get())
    }

    /// The SINON or FINSI that ends the branch which the current statement opens, if there is one.
    #[inline]
    pub(super) fn branch_end(&self, stops_at_else: bool) -> Result<Option<usize>> {
        self.cached(self.frame.current, || {
            let mut depth = 0;
            let mut inner_loops = Vec::new();
            for (rank, marker) in self.markers_after(self.frame.current) {
                match marker {
                    Marker::If => depth += 1,
                    Marker::EndIf if depth > 0 => depth -= 1,
                    Marker::EndIf => return Ok(Some(rank)),
                    Marker::Else if depth == 0 && stops_at_else => return Ok(Some(rank)),
                    Marker::Repeat(label) => inner_loops.push(label),
                    Marker::End(label) if inner_loops.last() == Some(&label) => _ = inner_loops.pop(),
                    Marker::End(Some(label)) if self.running_loop(label).is_some() => {
                        return Err(self.unclosed_branch("its loop", rank));
                    }
                    Marker::EndDefine => return Err(self.unclosed_branch("its procedure", rank)),
                    _ => {}
                }
            }
            Ok(None)
        })
    }

    fn unclosed_branch(&self, container: &str, end: usize) -> Error {
        let place = self.sources.place(self.frame.script.statements[end].span);
        Error::new(format!("this branch has no FINSI before the end of {container}, at {place}"))
    }

    /// The FIN of the loop that the statement `opening` starts.
    pub(super) fn loop_end(&self, opening: usize, label: NameId) -> Result<usize> {
        let is_end = |&(_, marker): &(usize, Marker)| marker == Marker::End(Some(label));
        let end = self.cached(opening, || Ok(self.markers_after(opening).find(is_end).map(|(rank, _)| rank)))?;
        let label = self.world.variables.spelling(label);
        end.ok_or_else(|| {
            Error::new(format!("the loop {label} has no end")).help(format!("close it with FIN {label} ;"))
        })
    }

    /// The FINP of the procedure that the current statement starts.
    pub(super) fn definition_end(&self) -> Result<usize> {
        let statements = &self.frame.script.statements;
        let is_end = |&rank: &usize| self.marker(&statements[rank]) == Some(Marker::EndDefine);
        let end = self.cached(self.frame.current, || Ok((self.frame.current + 1..self.frame.end).find(is_end)))?;
        end.ok_or_else(|| Error::new("this procedure has no end").help("close it with FINP ;"))
    }

    /// The rank of a loop of the running frame.
    #[inline]
    pub(super) fn running_loop(&self, label: NameId) -> Option<usize> {
        (self.frame.first_loop..self.loops.len()).rev().find(|&rank| self.loops[rank].label == label)
    }
}
