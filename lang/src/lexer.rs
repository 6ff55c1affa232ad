//! Text to tokens. What `+`, `-`, `.` and `*` mean depends on what stands just before them.

use logos::{FilterResult, Logos};

use crate::{Span, SyntaxError, SyntaxErrorKind};

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Integer(i64),
    Real(f64),
    Logical(bool),
    Word(String),
    Name(String),
    Dot,
    /// `%` between an object and its field.
    FieldOf,
    /// `%` before a field of the current object.
    OwnField,
    /// `%` alone.
    CurrentObject,
    Equals,
    Open,
    Close,
    Semicolon,
}

#[derive(Default)]
pub struct Context {
    /// The text is that of a TEXTE: it keeps its case, and has no comments.
    in_macro: bool,
    /// Where the last name or number ended.
    operand_end: Option<usize>,
    /// Groups closed so far in this statement.
    groups: usize,
}

#[derive(Logos)]
#[logos(extras = Context, error = SyntaxErrorKind)]
#[logos(skip r#"[\x00-\x20"\x7f]+"#)]
enum Lexeme {
    #[token("'", string)]
    #[regex(r"[0-9+\-.]", number_or_sign)]
    #[regex(r"[A-Za-z_@$&#!?:,<>\[\]{}|\\^~`]", name)]
    #[regex(r"[^\x00-\x7f]", beyond_ascii)]
    #[regex(r"\*\*?", star_or_comment)]
    #[token("/", |_| Token::Word("/".into()))]
    #[token("%", percent)]
    #[regex("[=();]", punctuation)]
    Token(Token),
}

type Lexer<'a> = logos::Lexer<'a, Lexeme>;

/// The tokens of `text`, with spans shifted by `origin`.
pub fn tokens(text: &str, origin: u32, in_macro: bool) -> impl Iterator<Item = Result<(Token, Span), SyntaxError>> {
    Lexeme::lexer_with_extras(text, Context { in_macro, ..Context::default() }).spanned().map(move |(lexeme, range)| {
        let span = Span::new(origin + range.start as u32, origin + range.end as u32);
        match lexeme {
            Ok(Lexeme::Token(token)) => Ok((token, span)),
            Err(SyntaxErrorKind::OpenQuote) => {
                Err(SyntaxError { kind: SyntaxErrorKind::OpenQuote, span: Span::new(span.start, span.start + 1) })
            }
            Err(kind) => Err(SyntaxError { kind, span }),
        }
    })
}

fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || "_@$&#!?:,<>[]{}|\\^~`£°§µ¤àâäçèéêëîïôöùûüÿ".contains(c)
}

fn is_typographic(c: char) -> bool {
    matches!(c, '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{2018}'..='\u{201f}' | '\u{2032}' | '\u{b4}' | '\u{ad}')
}

fn is_blank(c: char) -> bool {
    c <= ' ' || c == '"' || c == '\x7f' || !(c.is_ascii() || is_name_character(c) || is_typographic(c))
}

fn punctuation(lexer: &mut Lexer) -> Token {
    match lexer.slice() {
        text if lexer.extras.in_macro => Token::Word(text.into()),
        "=" => Token::Equals,
        "(" => Token::Open,
        ")" => {
            lexer.extras.groups += 1;
            Token::Close
        }
        _ => {
            lexer.extras.groups = 0;
            Token::Semicolon
        }
    }
}

fn percent(lexer: &mut Lexer) -> Token {
    let touches = |c: Option<char>, also: &str| c.is_some_and(|c| is_name_character(c) || also.contains(c));
    let before = lexer.source()[..lexer.span().start].chars().next_back();
    match (touches(before, ")"), touches(lexer.remainder().chars().next(), "('")) {
        (true, _) => Token::FieldOf,
        (false, true) => Token::OwnField,
        (false, false) => Token::CurrentObject,
    }
}

fn star_or_comment(lexer: &mut Lexer) -> FilterResult<Token, SyntaxErrorKind> {
    let before = &lexer.source()[..lexer.span().start];
    if lexer.extras.in_macro || !(before.is_empty() || before.ends_with('\n')) {
        return FilterResult::Emit(Token::Word(lexer.slice().into()));
    }
    lexer.bump(lexer.remainder().find('\n').unwrap_or(lexer.remainder().len()));
    FilterResult::Skip
}

fn beyond_ascii(lexer: &mut Lexer) -> FilterResult<Token, SyntaxErrorKind> {
    match lexer.slice().chars().next() {
        Some(c) if is_typographic(c) => FilterResult::Error(SyntaxErrorKind::Typographic(c)),
        Some(c) if is_name_character(c) => FilterResult::Emit(name(lexer)),
        _ => FilterResult::Skip,
    }
}

fn string(lexer: &mut Lexer) -> Result<Token, SyntaxErrorKind> {
    let rest = lexer.remainder();
    // There is no empty word, so a lone '' is an apostrophe.
    if rest.starts_with('\'') && !rest.starts_with("''") {
        lexer.bump(1);
        return Ok(Token::Word("'".into()));
    }
    let mut word = String::new();
    let mut characters = rest.char_indices().peekable();
    while let Some((at, c)) = characters.next() {
        if c == '\'' && characters.next_if(|&(_, next)| next == '\'').is_none() {
            lexer.bump(at + 1);
            return Ok(Token::Word(word));
        }
        if c == '\n' && characters.peek().is_some_and(|&(_, next)| next == '*') {
            while characters.next_if(|&(_, next)| next != '\n').is_some() {}
            continue;
        }
        word.push(if c == '\n' { ' ' } else { c });
    }
    lexer.bump(rest.len());
    Err(SyntaxErrorKind::OpenQuote)
}

fn name(lexer: &mut Lexer) -> Token {
    // `A<10` is an item, a column mark and a column.
    let marks_column = |text: &str| text.starts_with(['<', '>']) && text[1..].starts_with(|c: char| c.is_ascii_digit());
    if !marks_column(&lexer.source()[lexer.span().start..]) {
        let rest = lexer.remainder();
        let end = rest.char_indices().find(|&(at, c)| !is_name_character(c) || marks_column(&rest[at..]));
        lexer.bump(end.map_or(rest.len(), |(at, _)| at));
    }
    let mut spelling = if lexer.extras.in_macro { lexer.slice().into() } else { lexer.slice().to_ascii_uppercase() };
    if let Some(length) = glued_group(lexer.remainder()).filter(|_| !lexer.extras.in_macro) {
        lexer.bump(length);
        lexer.extras.groups += 1;
        spelling = format!("{spelling}#{}", lexer.extras.groups);
    }
    lexer.extras.operand_end = Some(lexer.span().end);
    match spelling.as_str() {
        "VRAI" => Token::Logical(true),
        "FAUX" => Token::Logical(false),
        _ => Token::Name(spelling),
    }
}

/// The length of a parenthesis that holds one character, as in `F(T)`.
fn glued_group(text: &str) -> Option<usize> {
    let mut inside = text.strip_prefix('(')?.chars();
    let c = inside.next().filter(|&c| !"()';".contains(c))?;
    (inside.next() == Some(')')).then_some(2 + c.len_utf8())
}

fn number_or_sign(lexer: &mut Lexer) -> Result<Token, SyntaxErrorKind> {
    let start = lexer.span().start;
    let sign = !lexer.slice().starts_with(|c: char| c.is_ascii_digit());
    let glued = sign && lexer.extras.operand_end == Some(start);
    if !glued && let Some((length, token)) = number(&lexer.source()[start..]) {
        lexer.bump(length - 1);
        lexer.extras.operand_end = Some(start + length);
        return match token {
            Token::Real(value) if !value.is_finite() => Err(SyntaxErrorKind::NumberTooLarge),
            token => Ok(token),
        };
    }
    Ok(match lexer.slice() {
        "." => Token::Dot,
        text if sign => Token::Word(text.into()),
        _ => name(lexer),
    })
}

/// The number that `text` starts with, and its length.
fn number(text: &str) -> Option<(usize, Token)> {
    let bytes = text.as_bytes();
    let digits_at =
        |at: usize| bytes.get(at..).map_or(0, |rest| rest.iter().take_while(|b| b.is_ascii_digit()).count());
    let is_one_of = |at: usize, set: &[u8]| bytes.get(at).is_some_and(|byte| set.contains(byte));

    let mut end = usize::from(is_one_of(0, b"+-"));
    let mut digits = digits_at(end);
    end += digits;
    let has_point = is_one_of(end, b".");
    if has_point {
        let decimals = digits_at(end + 1);
        digits += decimals;
        end += 1 + decimals;
    }
    let mantissa = &text[..end];
    let mut exponent = None;
    if is_one_of(end, b"EDQedq") {
        end += 1;
        let skipped = usize::from(is_one_of(end, b"+- "));
        let length = digits_at(end + skipped);
        exponent = Some(if length == 0 { "0" } else { text[end..end + skipped + length].trim_start() });
        end += skipped + length;
    }
    let delimited =
        text[end..].chars().next().is_none_or(|c| is_blank(c) || is_typographic(c) || "();+-*/=".contains(c));
    if digits == 0 || !delimited {
        return None;
    }
    let token = match exponent {
        None if !has_point && digits <= 9 => Token::Integer(mantissa.parse().ok()?),
        None => Token::Real(mantissa.parse().ok()?),
        Some(exponent) => Token::Real(format!("{mantissa}e{exponent}").parse().ok()?),
    };
    Some((end, token))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &str) -> String {
        let show = |token| match token {
            Ok((Token::Integer(n), _)) => format!("{n}"),
            Ok((Token::Real(x), _)) => format!("{x:?}"),
            Ok((Token::Word(word), _)) => format!("'{word}'"),
            Ok((Token::Name(name), _)) => format!("<{name}>"),
            Ok((token, _)) => format!("{token:?}"),
            Err(SyntaxError { kind, .. }) => format!("{kind:?}"),
        };
        tokens(text, 0, false).map(show).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn signs_and_points_depend_on_what_precedes() {
        for (text, expected) in [
            ("a-b a -b", "<A> '-' <B> <A> '-' <B>"),
            ("a-1 a- 1", "<A> '-' 1 <A> '-' 1"),
            ("a -1 (aa)-1", "<A> -1 Open <AA> Close -1"),
            ("2*3 a*-1 a**2", "2 '*' 3 <A> '*' -1 <A> '**' 2"),
            ("1. .5 1D-3 1.E+3 1E5 1E 2", "1.0 0.5 0.001 1000.0 100000.0 100.0"),
            ("1E -20 3D X 1UN", "1.0 '-' 20 <3D> <X> <1UN>"),
            ("999999999 1000000000", "999999999 1000000000.0"),
            ("TAB. 1 TAB.1 TAB .1", "<TAB> Dot 1 <TAB> Dot 1 <TAB> 0.1"),
            ("T.'A'.1 T.1.2", "<T> Dot 'A' 0.1 <T> Dot 1.2"),
            ("T.1.A", "<T> Dot <1> Dot <A>"),
            ("&LOOP @P $M A<B", "<&LOOP> <@P> <$M> <A<B>"),
            ("O%M %X % Y", "<O> FieldOf <M> OwnField <X> CurrentObject <Y>"),
            ("'A'<10 B>2", "'A' <<> 10 <B> <>> 2"),
        ] {
            assert_eq!(shown(text), expected, "{text}");
        }
    }

    #[test]
    fn comments_strings_and_glued_groups() {
        for (text, expected) in [
            ("A\n* it's ; gone\n * B", "<A> '*' <B>"),
            ("'l''eau' '' '''' 'a\nb'", "'l'eau' ''' ''' 'a b'"),
            ("(AA) F(T) F(TT)", "Open <AA> Close <F#2> <F> Open <TT> Close"),
            ("é\u{a0}\"x", "<é> <X>"),
            ("\u{2013}1", "Typographic('–') 1"),
            ("'open", "OpenQuote"),
            ("1E999", "NumberTooLarge"),
        ] {
            assert_eq!(shown(text), expected, "{text}");
        }
    }
}
