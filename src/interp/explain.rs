//! Guesses why a statement failed: a slip in a name, an operator hidden by a variable, a missing semicolon.

use gibi_lang::Span;

use super::{Interpreter, help};
use crate::error::{Error, Misfit, nearest};
use crate::library;
use crate::objects::Object;
use crate::objects::script::{NameId, Phrase};
use crate::ops::{self, Pending};

impl Interpreter {
    /// The error for a phrase that leaves more than the `wanted` values.
    #[cold]
    pub(super) fn left_over(&self, base: usize, wanted: usize) -> Error {
        self.describe_surplus(base, wanted).misfit(Misfit::LeftOver)
    }

    fn describe_surplus(&self, base: usize, wanted: usize) -> Error {
        let items: Vec<&Pending> = self.pending[base..].iter().rev().collect();
        let stray = items.iter().find_map(|item| Some((item, item.object.as_word()?)));
        if let Some((item, word)) = stray.filter(|(_, word)| word.operator().is_none()) {
            if let Some(error) = ops::unavailable(word) {
                return error.at(item.span);
            }
            let error = Error::new(format!("{word} is no operator or procedure, and no operator took it as a keyword"));
            return match word.split_once('#') {
                Some((name, _)) => error.help(format!("put a blank between {name} and its parenthesis")),
                None => error,
            }
            .at(item.span);
        }
        let all: Vec<_> = items.iter().take(8).map(|item| item.object.describe()).collect();
        let error = Error::new(format!("this phrase leaves {} values, where {wanted} can be used", items.len()));
        let error = error.at(items[wanted].span).label(format!("left over: {}", items[wanted].object.describe()));
        match stray {
            Some((_, word)) => error.help(format!("{word} did not run: put what comes before it in parentheses")),
            None if self.world.dimension() == 0 && items.iter().all(|item| item.object.get::<f64>().is_some()) => {
                error.help("to make a point, set the dimension first, as in OPTI DIME 2 ;")
            }
            None => error.help(format!("the values are {}", all.join(", "))),
        }
    }

    /// Adds what the text of the failed statement suggests.
    #[cold]
    pub(super) fn explain(&self, mut error: Error, phrase: &Phrase, statement: Span) -> Error {
        let Some(place) = error.span.filter(|_| error.calls.is_empty()) else { return error };
        let mut names = Vec::new();
        names_in(phrase, &mut names);
        let unassigned =
            names.iter().find(|(_, span)| *span == place).and_then(|&(name, _)| self.never_assigned(name, &error));
        let hidden = || names.iter().find_map(|&(name, _)| self.hidden_operator(name, &error));
        let hint = unassigned.or_else(hidden).or_else(|| self.missing_semicolon(phrase, statement, &error));
        if let Some(hint) = hint {
            error.help = Some(error.help.take().map_or(hint.clone(), |help| format!("{hint}\n{help}")));
        }
        error
    }

    fn never_assigned(&self, name: NameId, error: &Error) -> Option<String> {
        let variables = &self.world.variables;
        let spelling = variables.spelling(name);
        let is_bare_word =
            matches!(variables.get(name), Object::Word(word) if word == spelling && word.operator().is_none());
        let is_explained = error.label.as_ref().is_some_and(|label| label.starts_with("did you mean"));
        if !is_bare_word || is_explained || ops::unavailable(spelling).is_some() {
            return None;
        }
        let operators: Vec<_> = help::operators().map(|help| help.name).collect();
        let short_names = operators.iter().map(|name| name.get(..4).unwrap_or(name));
        let known =
            variables.assigned().map(|(name, _)| name.as_str()).chain(library::FILES.iter().map(|file| file.name));
        let guess = nearest(
            spelling,
            known.chain(short_names).chain(operators.iter().copied()).filter(|known| *known != spelling.as_str()),
        );
        Some(format!(
            "{spelling} has never been assigned{}",
            guess.map(|name| format!("; did you mean {name}?")).unwrap_or_default()
        ))
    }

    fn hidden_operator(&self, name: NameId, error: &Error) -> Option<String> {
        let variables = &self.world.variables;
        let (spelling, value) = (variables.spelling(name), variables.get(name));
        let operator = spelling.operator().filter(|_| !value.is_verb() && error.misfit.is_some())?;
        let in_full = help::operators().any(|help| help.name.starts_with(spelling.as_str()));
        let place = self.sources.place(variables.assigned_at(name).filter(|_| in_full)?);
        let (value, operator) = (value.describe(), operator.name());
        Some(format!(
            "{spelling} was given {value} at {place}, which hides the operator; write '{operator}' in quotes to call it"
        ))
    }

    fn missing_semicolon(&self, phrase: &Phrase, statement: Span, error: &Error) -> Option<String> {
        let last_target = phrase.targets.last().map(|target| target.term.span);
        let suspect =
            last_target.filter(|_| phrase.targets.len() > 1).or(error.span.filter(|_| error.misfit.is_some()))?;
        let before = self.sources.text(Span::new(statement.start, suspect.start.max(statement.start)));
        before
            .contains('\n')
            .then(|| format!("this statement starts at {}: is a semicolon missing?", self.sources.place(statement)))
    }
}

fn names_in(phrase: &Phrase, names: &mut Vec<(NameId, Span)>) {
    let indexed_targets = phrase.targets.iter().map(|target| &target.term).filter(|term| !term.steps.is_empty());
    names.extend(phrase.terms.iter().chain(indexed_targets).filter_map(|term| Some((term.head.name()?, term.span))));
    phrase.groups.iter().for_each(|group| names_in(group, names));
}
