//! What each operator name leads to.

use std::sync::LazyLock;

use gibi_lang::{OPERATOR_NAMES, OperatorId};

use super::control::{self, ControlOperator};
use super::quick::Quick;
use crate::ops::{self, Help, Operator};

pub struct Entry {
    pub action: Action,
    pub ending: Ending,
    pub quick: Quick,
}

pub enum Action {
    Native(&'static Operator),
    Control(&'static ControlOperator),
    Missing,
}

/// Whether a phrase goes on after the operator. One that may return any word must not have it run.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    GoesOn,
    Ends,
    EndsOnWord,
}

pub fn entries() -> &'static [Entry] {
    static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        let blank = |&name| {
            let ending = match name {
                "MOT" | "CHAI" | "EXTR" | "TYPE" | "VALE" | "LIST" => Ending::Ends,
                "ACQU" | "CHAN" => Ending::EndsOnWord,
                _ => Ending::GoesOn,
            };
            Entry { action: Action::Missing, ending, quick: Quick::named(name) }
        };
        let mut entries: Vec<_> = OPERATOR_NAMES.iter().map(blank).collect();
        let natives = ops::FAMILIES.iter().flat_map(|family| family.1).map(|op| (op.name, Action::Native(op)));
        for (name, action) in natives.chain(control::OPERATORS.iter().map(|op| (op.name, Action::Control(op)))) {
            if let Some(id) = OperatorId::of(name) {
                entries[id.index()].action = action;
            }
        }
        entries
    });
    &ENTRIES
}

/// The declarations of all operators, by family.
pub fn families() -> Vec<(&'static str, Vec<Help>)> {
    let natives =
        ops::FAMILIES.iter().map(|(family, operators)| (*family, operators.iter().map(Operator::help).collect()));
    [("Control", control::OPERATORS.iter().map(Operator::help).collect())].into_iter().chain(natives).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_declaration_has_its_own_operator_name() {
        let mut seen = std::collections::HashSet::new();
        for help in families().into_iter().flat_map(|family| family.1) {
            assert!(OperatorId::of(help.name).is_some_and(|id| seen.insert(id)), "{}", help.name);
        }
    }
}
