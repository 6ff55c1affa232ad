//! From the parser's tree to statements that are ready to run.

use std::cell::Cell;
use std::rc::Rc;

use gibi_lang::{self as ast, Atom, Span, SyntaxError};

use super::Interpreter;
use crate::error::{Error, Result};
use crate::library::LibraryFile;
use crate::objects::script::{Operand, Phrase, Script, Statement, Target, Term};
use crate::world::{Namespace, Variables};

struct Compiler<'a> {
    variables: &'a mut Variables,
    library: Option<&'static LibraryFile>,
}

impl Interpreter {
    /// Returns the script and the offset of its text.
    pub(super) fn compile(
        &mut self,
        name: &str,
        text: &str,
        library: Option<&'static LibraryFile>,
    ) -> Result<(Rc<Script>, u32)> {
        let origin = self.sources.add(name, text, library.is_some())?;
        let mut compiler = Compiler { variables: &mut self.world.variables, library };
        let statements = ast::parse(text, origin).statements.into_iter();
        let statements = statements.map(|statement| {
            let text = self.sources.text(statement.span);
            compiler.statement(statement, text)
        });
        Ok((Rc::new(Script { statements: statements.collect(), in_library: library.is_some() }), origin))
    }

    /// The tokens of a TEXTE that stands at `span`.
    pub(super) fn compile_macro(&mut self, text: &str, span: Span) -> Result<Phrase> {
        let phrase = ast::parse_macro(text, span).map_err(syntax_error)?;
        Compiler { variables: &mut self.world.variables, library: None }.phrase(phrase)
    }
}

fn syntax_error(error: SyntaxError) -> Error {
    let placed = Error::new(error.to_string()).at(error.span);
    match error.kind.hint() {
        Some(hint) => placed.help(hint),
        None => placed,
    }
}

impl Compiler<'_> {
    fn statement(&mut self, statement: ast::Statement, text: &str) -> Statement {
        let phrase = statement.phrase.map_err(syntax_error).and_then(|phrase| self.phrase(phrase));
        let lead = match &phrase {
            Ok(phrase) if phrase.targets.is_empty() => {
                phrase.terms.first().filter(|term| term.steps.is_empty()).map(|term| term.head.clone())
            }
            // A malformed SI still opens a block when it is skipped.
            Err(_) if !text.contains('=') => {
                let first = text.trim_start_matches('\'').split(|c: char| !c.is_alphanumeric() && c != '_').next();
                first.map(|name| self.name(&name.to_ascii_uppercase()))
            }
            _ => None,
        };
        Statement { span: statement.span, phrase, lead, block_end: Cell::new(None) }
    }

    fn phrase(&mut self, phrase: ast::Phrase) -> Result<Phrase> {
        let mut groups = Vec::new();
        let targets = self.targets(phrase.targets.unwrap_or_default(), &mut groups)?;
        let plain_targets =
            groups.is_empty() && targets.len() <= 1 && targets.iter().all(|target| target.kind.is_none());
        let terms = phrase.items.into_iter().map(|item| self.term(item, &mut groups)).collect::<Result<Vec<_>>>()?;
        let is_pure = plain_targets && groups.iter().all(|group| group.is_pure && group.targets.is_empty());
        Ok(Phrase { targets, terms, groups, is_pure })
    }

    fn targets(&mut self, items: Vec<ast::Item>, groups: &mut Vec<Phrase>) -> Result<Vec<Target>> {
        let mut targets = Vec::new();
        let mut items = items.into_iter().peekable();
        while let Some(item) = items.next() {
            let term = self.term(item, groups)?;
            let assignable = match term.head {
                Operand::Name(name) => !self.variables.spelling(name).starts_with('#'),
                Operand::Constant(_) => false,
                Operand::Group(_) | Operand::CurrentObject => !term.steps.is_empty(),
            };
            if !assignable {
                let error = Error::new("only a name, an entry of a table or a field can be assigned").at(term.span);
                let is_first = targets.is_empty();
                return Err(if is_first {
                    error
                } else {
                    error.help("a semicolon may be missing before the next target")
                });
            }
            let star = items.next_if(|item| matches!(&item.head.0, Atom::Word(word) if word == "*"));
            let kind = star.and_then(|_| items.next()).map(|item| self.operand(item.head.0, groups)).transpose()?;
            targets.push(Target { term, kind });
        }
        Ok(targets)
    }

    fn term(&mut self, item: ast::Item, groups: &mut Vec<Phrase>) -> Result<Term> {
        let span = item.head.1;
        let head = self.operand(item.head.0, groups)?;
        let steps = item.steps.into_iter().map(|(step, atom, span)| Ok((step, self.operand(atom, groups)?, span)));
        Ok(Term { head, steps: steps.collect::<Result<_>>()?, span })
    }

    fn operand(&mut self, atom: Atom, groups: &mut Vec<Phrase>) -> Result<Operand> {
        Ok(match atom {
            Atom::Integer(value) => Operand::Constant(value.into()),
            Atom::Real(value) => Operand::Constant(value.into()),
            Atom::Logical(value) => Operand::Constant(value.into()),
            Atom::Word(text) => Operand::Constant(self.variables.word(&text).into()),
            Atom::Name(spelling) => self.name(&spelling),
            Atom::CurrentObject => Operand::CurrentObject,
            Atom::Group(phrase) => {
                groups.push(self.phrase(phrase)?);
                Operand::Group(groups.len() - 1)
            }
        })
    }

    fn name(&mut self, spelling: &str) -> Operand {
        let private = self.library.filter(|file| !file.shares(spelling));
        Operand::Name(
            self.variables.intern(private.map_or(Namespace::Deck, |file| Namespace::Library(file.name)), spelling),
        )
    }
}
