//! An interpreter for Gibiane, the language of the Cast3M finite-element code.
//!
//! ```
//! let mut session = gibi::Session::new(gibi::Release::default());
//! session.run_text("sum", "OPTI ECHO 0 ; X = 2 + 3 ;");
//! assert!(session.succeeded());
//! assert!(matches!(session.variable("X"), gibi::objects::Object::Integer(5)));
//! ```

pub mod cli;
pub mod error;
mod interp;
pub mod library;
pub mod objects;
pub mod ops;
pub mod world;

pub use interp::{Outcome, Session, help};
pub use world::Release;
