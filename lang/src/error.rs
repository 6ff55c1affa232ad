use crate::{MAX_GROUP_DEPTH, Span};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{kind}")]
pub struct SyntaxError {
    pub kind: SyntaxErrorKind,
    pub span: Span,
}

#[derive(Clone, Debug, Default, PartialEq, thiserror::Error)]
pub enum SyntaxErrorKind {
    #[error("this quote is never closed")]
    OpenQuote,
    #[error("this parenthesis is never closed")]
    OpenParenthesis,
    #[error("this parenthesis closes nothing")]
    StrayParenthesis,
    #[error("a phrase can hold only one =")]
    SecondEquals,
    #[error("parentheses are nested more than {MAX_GROUP_DEPTH} deep")]
    TooDeep,
    #[error("this number is too large")]
    NumberTooLarge,
    #[error("the typographic character {0} (U+{code:04X}) cannot stand in code", code = *.0 as u32)]
    Typographic(char),
    #[error("this statement has no final semicolon")]
    MissingSemicolon,
    #[default]
    #[error("this is not valid Gibiane")]
    Unexpected,
}

impl SyntaxErrorKind {
    /// The likely fix.
    pub fn hint(&self) -> Option<&'static str> {
        match self {
            Self::OpenQuote => Some("close it with ', and write '' for an apostrophe inside a string"),
            Self::SecondEquals => Some("a semicolon may be missing before this statement; to compare, use EGA"),
            Self::Typographic(_) => Some("retype it as a plain - or '"),
            Self::MissingSemicolon => Some("end it with ;"),
            _ => None,
        }
    }
}
