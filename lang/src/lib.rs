//! Gibiane text to statements with spans. This crate knows nothing of finite elements.
//!
//! A phrase has no fixed tree: which word is the operator depends on what the names hold when it runs.
//! So [`parse`] yields flat phrases, and a malformed statement is a value that fails only if it runs.

mod ast;
mod decode;
mod error;
mod lexer;
mod operator_names;
mod statements;
lalrpop_util::lalrpop_mod!(grammar);

pub use ast::{Atom, Item, Phrase, Span, Statement, Step};
pub use decode::decode;
pub use error::{SyntaxError, SyntaxErrorKind};
pub use operator_names::{OPERATOR_NAMES, OperatorId};
pub use statements::{MAX_GROUP_DEPTH, Program, parse, parse_macro};
