//! Cuts tokens into statements and parses each alone, so that one bad statement spoils no other.

use lalrpop_util::ParseError;

use crate::grammar::PhraseParser;
use crate::lexer::{Token, tokens};
use crate::{Phrase, Span, Statement, SyntaxError, SyntaxErrorKind};

pub const MAX_GROUP_DEPTH: usize = 1000;

#[derive(Debug)]
pub struct Program {
    pub statements: Vec<Statement>,
    /// The text stops inside its last statement, which is then an error.
    pub unfinished: bool,
}

/// Parses `text`, whose first byte has the offset `origin`.
pub fn parse(text: &str, origin: u32) -> Program {
    let mut statements = Vec::new();
    let mut pending = Vec::new();
    let mut fault = None;
    let mut extent: Option<Span> = None;
    for token in tokens(text, origin, false) {
        let span = token.as_ref().map_or_else(|error| error.span, |(_, span)| *span);
        let whole = extent.map_or(span, |first| first.to(span));
        extent = Some(whole);
        match token {
            Ok((Token::Semicolon, _)) => {
                let tokens = std::mem::take(&mut pending);
                statements.push(Statement { span: whole, phrase: fault.take().map_or_else(|| phrase(tokens), Err) });
                extent = None;
            }
            Ok(token) => pending.push(token),
            Err(error) => fault = fault.or(Some(error)),
        }
    }
    if let Some(span) = extent {
        let ends_the_run = matches!(&pending[..], [(Token::Name(word) | Token::Word(word), _)] if word == "FIN");
        let missing = (!ends_the_run).then_some(SyntaxError { kind: SyntaxErrorKind::MissingSemicolon, span });
        statements.push(Statement { span, phrase: fault.or(missing).map_or_else(|| phrase(pending), Err) });
    }
    Program { statements, unfinished: extent.is_some() }
}

/// Parses the text of a TEXTE: case is kept, and `( ) ; =` are plain words. Every item gets the span `at`.
pub fn parse_macro(text: &str, at: Span) -> Result<Phrase, SyntaxError> {
    let placed = tokens(text, 0, true).map(|token| match token {
        Ok((token, _)) => Ok((token, at)),
        Err(error) => Err(SyntaxError { span: at, ..error }),
    });
    phrase(placed.collect::<Result<_, _>>()?)
}

fn phrase(tokens: Vec<(Token, Span)>) -> Result<Phrase, SyntaxError> {
    check_parentheses(&tokens)?;
    let whole = tokens.first().zip(tokens.last()).map_or(Span::default(), |(first, last)| first.1.to(last.1));
    let located = without_idle_dots(tokens).map(|(token, span)| (span.start, token, span.end));
    PhraseParser::new().parse(located).map_err(|error| match error {
        ParseError::UnrecognizedToken { token: (start, token, end), .. } => SyntaxError {
            kind: if token == Token::Equals { SyntaxErrorKind::SecondEquals } else { SyntaxErrorKind::Unexpected },
            span: Span::new(start, end),
        },
        _ => SyntaxError { kind: SyntaxErrorKind::Unexpected, span: whole },
    })
}

fn check_parentheses(tokens: &[(Token, Span)]) -> Result<(), SyntaxError> {
    let mut open = Vec::new();
    for &(ref token, span) in tokens {
        let kind = match token {
            Token::Open if open.len() == MAX_GROUP_DEPTH => SyntaxErrorKind::TooDeep,
            Token::Close if open.pop().is_none() => SyntaxErrorKind::StrayParenthesis,
            Token::Open => {
                open.push(span);
                continue;
            }
            _ => continue,
        };
        return Err(SyntaxError { kind, span });
    }
    open.pop().map_or(Ok(()), |span| Err(SyntaxError { kind: SyntaxErrorKind::OpenParenthesis, span }))
}

/// Drops each `.` that does not stand between two items: the language ignores it.
fn without_idle_dots(tokens: Vec<(Token, Span)>) -> impl Iterator<Item = (Token, Span)> {
    let mut tokens = tokens.into_iter().peekable();
    let mut after_item = false;
    std::iter::from_fn(move || {
        loop {
            let (token, span) = tokens.next()?;
            let before_item =
                tokens.peek().is_some_and(|(next, _)| !matches!(next, Token::Close | Token::Equals | Token::Dot));
            if token != Token::Dot || (after_item && before_item) {
                after_item = !matches!(token, Token::Open | Token::Equals | Token::Dot);
                return Some((token, span));
            }
        }
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::{Atom, Step};

    fn faults(text: &str) -> Vec<Option<SyntaxErrorKind>> {
        parse(text, 0).statements.into_iter().map(|statement| statement.phrase.err().map(|error| error.kind)).collect()
    }

    #[test]
    fn a_bad_statement_spoils_no_other() {
        use SyntaxErrorKind::*;
        let expected =
            [Some(SecondEquals), None, Some(OpenParenthesis), Some(StrayParenthesis), Some(MissingSemicolon)];
        assert_eq!(faults("A = B = 1 ; A = 1 ; (1 ; 1) ; notes"), expected);
    }

    #[test]
    fn chains_and_targets() {
        let program = parse("T . 'A' . (I + 1) X = 1 . ;", 10);
        let phrase = program.statements[0].phrase.as_ref().unwrap();
        let targets = phrase.targets.as_ref().unwrap();
        assert_eq!((targets.len(), phrase.items.len()), (2, 1));
        assert_eq!(targets[0].steps[0], (Step::Index, Atom::Word("A".into()), Span::new(14, 17)));
        assert!(matches!(targets[0].steps[1].1, Atom::Group(_)));
    }

    #[test]
    fn nesting_has_a_limit() {
        let text = format!("{}1{} ;", "(".repeat(100_000), ")".repeat(100_000));
        assert_eq!(faults(&text), [Some(SyntaxErrorKind::TooDeep)]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn spans_stay_on_the_text(text in "[a-e0-9+*/.;'()=%<é– \n-]{0,60}") {
            for statement in parse(&text, 0).statements {
                prop_assert!(text.get(statement.span.start as usize..statement.span.end as usize).is_some());
            }
        }

        #[test]
        fn reals_are_read_exactly(value in prop::num::f64::NORMAL) {
            let program = parse(&format!("{value:E} ;"), 0);
            prop_assert_eq!(&program.statements[0].phrase.as_ref().unwrap().items[0].head.0, &Atom::Real(value));
        }
    }
}
